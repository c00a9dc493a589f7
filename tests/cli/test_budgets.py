"""The default city stays light enough for a game's frame."""

import json
import struct

from gltf import Gltf
from support import InScratchFolder, settings


class Budgets(InScratchFolder):
    def measure(self, *options):
        self.succeed("generate", *settings(*options), "-o", "city.glb", "--stats", "stats.json")
        model = Gltf(self.folder / "city.glb")
        sizes = [struct.unpack_from(">II", model.view(image["bufferView"]), 16) for image in model.json["images"]]
        return {"bytes": (self.folder / "city.glb").stat().st_size,
                "triangles": json.loads((self.folder / "stats.json").read_text())["counts"]["triangles"],
                "primitives": sum(len(model.json["meshes"][node["mesh"]]["primitives"])
                                  for node in model.mesh_nodes().values()),
                "materials": len(model.json["materials"]),
                # Four bytes a texel, and a third more for the smaller copies.
                "texture_bytes": sum(4 * width * height for width, height in sizes) * 4 // 3,
                "layers": {node["extras"]["layer"] for node in model.mesh_nodes().values()}}

    def assert_within(self, found, **budgets):
        for name, budget in budgets.items():
            with self.subTest(name):
                self.assertLessEqual(found[name], budget)

    def test_detail_1_without_extensions(self):
        self.assert_within(self.measure(), bytes=70e6, triangles=1.3e6, primitives=450, materials=32,
                           texture_bytes=128e6)

    def test_detail_1_instanced_and_compressed(self):
        self.assert_within(self.measure("export.props=instanced", "export.compression=meshopt"), bytes=18e6)

    def test_detail_2_with_its_trees(self):
        found = self.measure("export.lod=2")
        self.assert_within(found, triangles=300_000, primitives=64)
        self.assertEqual(found["layers"], {"terrain", "street", "water", "building", "vegetation", "prop"})

    def test_detail_0_in_the_centre(self):
        self.succeed("generate", "-o", "city.layout.json")
        features = json.loads((self.folder / "city.layout.json").read_text())["features"]
        buildings = [feature for feature in features if feature["properties"]["layer"] == "building"]
        tallest = max(buildings, key=lambda building: building["properties"]["height"])
        for x, y in ([0, 0], tallest["geometry"]["coordinates"][0][0][:2]):
            found = self.measure("export.lod=0", f"export.region=[[{x - 125},{y - 125}],[{x + 125},{y + 125}]]")
            self.assert_within(found, triangles=400_000)
