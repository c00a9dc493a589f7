"""Every option of a model, read back here and by other people's programs."""

import io
import json
import re
import tempfile
import unittest
from pathlib import Path

import numpy
from gltf import Gltf, area, bounds, normals
from numpy.testing import assert_allclose
from PIL import Image
from support import blender_import, cardo, complaints, output_of, settings, validator_report

MODELS = {
    "plain.glb": [],
    "single.glb": ["grouping=single"],
    "block.glb": ["grouping=block"],
    "building.glb": ["grouping=building"],
    "small.glb": ["chunk_size=130"],
    "west.glb": ["region=[[-900,-900],[37,900]]"],
    "east.glb": ["region=[[900,-900],[37,900]]"],
    "nodes.glb": ["lod=0", "lods=nodes"],
    "files.glb": ["lod=0", "lods=files"],
    "all-nodes.glb": ["lod=0", "lods=all-nodes", "engine=godot"],
    "far.glb": ["lod=2", "props=instanced", "compression=meshopt"],
    "separate.glb": ["materials=separate"],
    "bare.glb": ["props=none"],
    "instanced.glb": ["props=instanced"],
    "quantised.glb": ["compression=quantised"],
    "meshopt.glb": ["compression=meshopt"],
    "unity.glb": ["engine=unity"],
    "godot.glb": ["engine=godot"],
    "unreal.glb": ["engine=unreal", "grouping=building"],
    "own.glb": ['textures=[["asphalt", "own.png", 10], ["plaster", "own.png"]]'],
    "my #1 città.gltf": [],
    "all.gltf": ["engine=unreal", "grouping=block", "lods=nodes", "props=instanced", "compression=meshopt"],
    "plain.obj": [],
    "feet.obj": ["units=feet", "up=z", "engine=unreal", "grouping=single"],
}
EXTENSIONS = {
    "instanced.glb": {"EXT_mesh_gpu_instancing"},
    "quantised.glb": {"KHR_mesh_quantization"},
    "meshopt.glb": {"KHR_mesh_quantization", "EXT_meshopt_compression"},
    "far.glb": {"EXT_mesh_gpu_instancing", "KHR_mesh_quantization", "EXT_meshopt_compression"},
    "all.gltf": {"EXT_mesh_gpu_instancing", "KHR_mesh_quantization", "EXT_meshopt_compression"},
}
GLTFS = [name for name in MODELS if not name.endswith(".obj")] + ["files_LOD1.glb", "files_LOD2.glb"]
CITY = ["--seed", 3, "--size", 600]
LAYERS = ["terrain", "street", "water", "building", "vegetation", "prop"]


class Models(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        Image.new("RGB", (24, 24), (250, 0, 200)).save(cls.folder / "own.png")
        for name, options in MODELS.items():
            cardo(cls.folder, "generate", *CITY, *settings(*("export." + option for option in options)),
                  "-o", name, "-o", name + ".layout.json", check=True)
        cls.models = {name: Gltf(cls.folder / name) for name in GLTFS}
        cls.plain = cls.models["plain.glb"]

    def features(self, layer, model="plain.glb"):
        features = json.loads((self.folder / (model + ".layout.json")).read_text())["features"]
        return {item["properties"]["id"]: item for item in features if item["properties"]["layer"] == layer}

    def test_the_validator_finds_nothing_and_every_extension_is_required(self):
        for name in GLTFS:
            with self.subTest(name):
                report = validator_report(self.folder / name)
                self.assertEqual(complaints(report)[:5], [])
                for key in ("extensionsUsed", "extensionsRequired"):
                    self.assertEqual(set(self.models[name].json.get(key, [])), EXTENSIONS.get(name, set()))

    def test_assimp_finds_the_same_triangles_bounds_and_textures(self):
        for name in set(GLTFS) - set(EXTENSIONS):
            with self.subTest(name):
                info = output_of("assimp", "info", self.folder / name, "--raw", "--silent")
                triangles = self.models[name].triangles()
                self.assertEqual(int(re.search(r"Faces: +(\d+)", info)[1]), len(triangles))
                found = [re.search(end + r"imum point +\((.*)\)", info)[1].split() for end in ("Min", "Max")]
                assert_allclose(numpy.array(found, float), bounds(triangles), atol=0.01)
                self.assertEqual(int(re.search(r"Textures \(embed.\): +(\d+)", info)[1]),
                                 sum("bufferView" in image for image in self.models[name].json["images"]))

    def test_blender_finds_the_same_triangles_bounds_and_textures(self):
        names = [name for name in GLTFS if name not in EXTENSIONS or name == "quantised.glb"]
        for name, found in zip(names, blender_import(*(self.folder / name for name in names)), strict=True):
            with self.subTest(name):
                triangles = self.models[name].triangles()
                # Blender drops a triangle that repeats another.
                self.assertAlmostEqual(found["triangles"], len(triangles), delta=len(triangles) / 1000)
                z_up = triangles[:, :, [0, 2, 1]] * [1, -1, 1]
                assert_allclose([found["low"], found["high"]], bounds(z_up), atol=0.01)
                self.assertEqual(len(found["image_widths"]), len(self.models[name].json["images"]))
                self.assertNotIn(0, found["image_widths"])

    def test_grouping_and_compression_keep_every_layer(self):
        for name in ("single.glb", "block.glb", "building.glb", "quantised.glb", "meshopt.glb", "my #1 città.gltf"):
            for layer in LAYERS:
                with self.subTest(name=name, layer=layer):
                    usual, own = self.plain.triangles(layer), self.models[name].triangles(layer)
                    self.assertEqual(len(own), len(usual))
                    assert_allclose(own.mean(axis=(0, 1)), usual.mean(axis=(0, 1)), atol=0.005)
                    assert_allclose(normals(own).sum(axis=0), normals(usual).sum(axis=0), atol=area(usual) / 1000)

    def test_compression_shrinks_the_geometry(self):
        def geometry(name):
            model = self.models[name]
            views = model.json["bufferViews"]
            return len(model.buffer) - sum(views[image["bufferView"]]["byteLength"] for image in model.json["images"])
        self.assertLess(geometry("quantised.glb"), 0.75 * geometry("plain.glb"))
        self.assertLess(geometry("meshopt.glb"), 0.45 * geometry("plain.glb"))

    def test_nodes_have_unique_names_and_say_what_they_hold(self):
        for name, model in self.models.items():
            self.assertEqual(len({node["name"] for node in model.nodes}), len(model.nodes), name)
        self.assertEqual(sorted(self.models["single.glb"].names()), sorted(layer + "_all" for layer in LAYERS))
        uses = {key: item["properties"]["use"] for key, item in self.features("building").items()}
        for name in ("plain.glb", "single.glb", "block.glb"):
            extras = [node["extras"] for node in self.models[name].mesh_nodes("building").values()]
            self.assertEqual({key: use for own in extras for key, use in zip(own["ids"], own["uses"])}, uses)
        for node in self.models["block.glb"].mesh_nodes("building").values():
            self.assertEqual(node["name"], f"building_block_{node['extras']['id']}")
            self.assertIn(node["extras"]["id"], self.features("block"))
        nodes = self.models["building.glb"].mesh_nodes("building").values()
        self.assertEqual({node["name"]: node["extras"]["use"] for node in nodes},
                         {f"building_{key}": use for key, use in uses.items()})

    def test_regions_share_out_the_city(self):
        west, east = self.models["west.glb"], self.models["east.glb"]
        assert_allclose(bounds(west.triangles("terrain"))[:, 0], [-300, 37], atol=0.001)
        assert_allclose(bounds(east.triangles("terrain"))[:, 0], [37, 300], atol=0.001)
        for layer in ("building", "vegetation", "prop"):
            self.assertAlmostEqual(area(west.triangles(layer)) + area(east.triangles(layer)),
                                   area(self.plain.triangles(layer)), delta=1, msg=layer)
        halves = [set(self.features("building", name)) for name in ("west.glb", "east.glb")]
        self.assertEqual(halves[0] | halves[1], set(self.features("building")))
        self.assertLess(max(map(len, halves)), len(self.features("building")))

    def test_levels_of_detail_are_the_same_as_nodes_and_as_files(self):
        model = self.models["nodes.glb"]
        counts = [sum(len(model.triangles_of(index)) for index, node in model.mesh_nodes("building").items()
                      if node["name"].endswith(f"_LOD{level}")) for level in range(3)]
        files = [self.models[name] for name in ("files.glb", "files_LOD1.glb", "files_LOD2.glb")]
        self.assertEqual(counts, [len(own.triangles("building")) for own in files])
        self.assertTrue(counts[0] > counts[1] > counts[2] > 0)

    def test_every_layer_can_have_its_levels_as_nodes(self):
        model = self.models["all-nodes.glb"]
        files = [self.models[name] for name in ("files.glb", "files_LOD1.glb", "files_LOD2.glb")]
        for layer in ("terrain", "street", "building", "vegetation", "prop"):
            counts = [sum(len(model.triangles_of(index)) for index, node in model.mesh_nodes(layer).items()
                          if f"_LOD{level}" in node["name"]) for level in range(3)]
            self.assertEqual(counts, [len(own.triangles(layer)) for own in files], layer)
            self.assertTrue(counts[0] >= counts[1] > 1.5 * counts[2] > 0, layer)
        self.assertEqual({name[-9:] for name in model.names("street") if "-col" in name}, {"_LOD0-col"})

    def test_atlases_show_what_separate_materials_do(self):
        packed, separate = self.plain, self.models["separate.glb"]
        self.assertLess(len(packed.json["materials"]), len(separate.json["materials"]) / 2)
        for layer in LAYERS:
            with self.subTest(layer):
                assert_allclose(area(packed.triangles(layer)), area(separate.triangles(layer)), rtol=1e-4)
                assert_allclose(packed.mean_colour(layer), separate.mean_colour(layer), rtol=0.03)

    def test_instances_stand_where_merged_props_do(self):
        model = self.models["instanced.glb"]
        for layer in ("vegetation", "prop"):
            usual, own = self.plain.triangles(layer), model.triangles(layer)
            assert_allclose(bounds(own), bounds(usual), atol=3)
            self.assertAlmostEqual(area(own) / area(usual), 1, delta=0.1)
        self.assertLess(len(model.buffer), 0.9 * len(self.plain.buffer))
        self.assertLess(len(self.models["bare.glb"].triangles()), 0.8 * len(self.plain.triangles()))

    def test_colliders_are_named_for_the_engine(self):
        self.assertEqual(self.plain.names("collider"), [])
        self.assertLess(len(self.models["unity.glb"].triangles("collider")), len(self.plain.triangles()) / 2)
        godot = self.models["godot.glb"]
        self.assertEqual({name.rpartition("-")[2] for name in godot.names("collider")}, {"colonly"})
        self.assertEqual({name.rpartition("-")[2] for name in godot.names("terrain", "street")}, {"col"})
        unreal = self.models["unreal.glb"]
        owners = {re.fullmatch(r"UCX_(.*)_\d\d+", name)[1] for name in unreal.names("collider") if "UCX" in name}
        self.assertEqual(owners, set(unreal.names("building")))

    def test_unreals_hulls_are_closed_and_convex(self):
        model = self.models["unreal.glb"]
        for index, node in model.mesh_nodes("collider").items():
            if node["name"].startswith("UCX"):
                hull = model.triangles_of(index)
                assert_allclose(normals(hull).sum(axis=0), 0, atol=0.01)
                heights = numpy.einsum("fa,fva->fv", normals(hull), hull.reshape(1, -1, 3) - hull[:, :1])
                self.assertLess((heights - 0.01 * numpy.linalg.norm(normals(hull), axis=1)[:, None]).max(), 0.01)

    def test_an_own_texture_replaces_a_material_at_its_size(self):
        model = self.models["own.glb"]
        number = [material["name"] for material in model.json["materials"]].index("asphalt")
        texture = model.json["materials"][number]["pbrMetallicRoughness"]["baseColorTexture"]["index"]
        picture = Image.open(io.BytesIO(model.view(model.json["images"][texture]["bufferView"])))
        self.assertEqual(picture.convert("RGB").getpixel((3, 3)), (250, 0, 200))
        primitive = next(primitive for mesh in model.json["meshes"] for primitive in mesh["primitives"]
                         if primitive["material"] == number)
        attributes = primitive["attributes"]
        corners = model.accessor(primitive["indices"]).reshape(-1, 3)
        lengths = [numpy.linalg.norm(numpy.diff(model.accessor(attributes[name])[corners], axis=1), axis=2).sum()
                   for name in ("POSITION", "TEXCOORD_0")]
        self.assertAlmostEqual(lengths[0] / lengths[1], 10, delta=0.05)
        self.assertEqual(model.accessor(attributes["COLOR_0"]).min(), 255)

    def test_an_obj_has_its_units_and_up_axis(self):
        metres, feet = blender_import(self.folder / "plain.obj", self.folder / "feet.obj")
        usual = self.plain.triangles()
        assert_allclose([metres["low"], metres["high"]], bounds(usual[:, :, [0, 2, 1]] * [1, -1, 1]), atol=0.01)
        # Blender takes it for y-up, and so turns it once more.
        usual = self.models["unity.glb"].triangles()
        assert_allclose([feet["low"], feet["high"]], bounds(usual * [1, -1, -1] / 0.3048), atol=0.05)
        self.assertNotIn(0, metres["image_widths"] + feet["image_widths"])

    def test_bad_options_are_named(self):
        for option, word in [("region=[[0,0]]", "export.region"), ("region=[[700,700],[900,900]]", "export.region"),
                             ('textures=[["marble","own.png"]]', "marble"), ('textures=[["brick","no.png"]]', "no.png"),
                             ("origin=[10,95]", "latitude")]:
            with self.subTest(option):
                result = cardo(self.folder, "generate", *CITY, "--set", "export." + option,
                               "-o", "bad.glb", "-o", "bad.geojson")
                self.assertEqual(result.returncode, 2)
                self.assertIn(word, result.stderr)
                self.assertFalse((self.folder / "bad.glb").exists())
