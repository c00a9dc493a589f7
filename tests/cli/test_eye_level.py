"""Props, and the way that they leave for those on foot."""

import json
from collections import defaultdict

import numpy
from shapely.geometry import MultiLineString, Point
from shapely.prepared import prep

import sample_models
from gltf import Gltf, bounds, normals
from support import InScratchFolder, cardo, hash_of, settings
from test_gameplay import PRESETS

SMALL = ["--size", 500, *settings("terrain.water=none")]


class EyeLevel(InScratchFolder):
    def layers(self, *arguments):
        self.succeed("generate", *arguments, *settings("export.gameplay=yes"), "-o", "city.layout.json")
        layers = defaultdict(list)
        for feature in json.loads((self.folder / "city.layout.json").read_text())["features"]:
            record = {**feature["properties"], "at": feature["geometry"]["coordinates"]}
            layers[record["layer"]].append(record)
        return layers

    def model(self, *arguments):
        self.succeed("generate", *arguments, "-o", "city.glb")
        return Gltf(self.folder / "city.glb")

    def test_props_of_many_types_leave_the_walks_clear(self):
        types, bodies = set(), set()
        for preset in PRESETS:
            with self.subTest(preset):
                layers = self.layers("--preset", preset, "--size", 900, "--seed", 8)
                way = prep(MultiLineString([[at[:2] for at in walk["at"]] for walk in layers["walk"]]))
                self.assertEqual([one for one in layers["prop"] + layers["tree"]
                                  if way.intersects(Point(one["at"][:2]).buffer(0.45))][:3], [])
                types |= {prop["type"] for prop in layers["prop"]}
                bodies |= {prop["body"] for prop in layers["prop"] if "body" in prop}
        self.assertGreaterEqual(len(types), 35)
        self.assertGreaterEqual(len(bodies), 6)

    def test_plates_name_streets_and_lamps_give_light(self):
        layers = self.layers(*SMALL)
        plates = {prop["name"] for prop in layers["prop"] if prop["type"] == "name-plate"}
        self.assertGreater(len(plates), 3)
        self.assertLessEqual(plates, {street["name"] for street in layers["street"]})
        lamps = [prop for prop in layers["prop"] if prop["type"] == "lamp"]
        self.assertGreater(len(lamps), 20)
        for lamp in lamps:
            self.assertRegex(lamp["colour"], "^#[0-9a-f]{6}$")
            self.assertGreater(lamp["range"], lamp["light_height"])

    def test_a_model_stands_at_each_record_of_its_type(self):
        (self.folder / "post.obj").write_text(sample_models.obj(size=(0.4, 77, 0.4)))
        low = [*SMALL, *settings("terrain.method=flat")]
        lamps = [prop["at"] for prop in self.layers(*low)["prop"] if prop["type"] == "lamp"]
        points = self.model(*low, *settings('props.models=[["lamp", "post.obj"]]')).triangles("prop").reshape(-1, 3)
        tops = points[points[:, 1] > 70]
        gaps = numpy.linalg.norm(tops[:, None] - [[x, z + 77, -y] for x, y, z in lamps], axis=2)
        self.assertLess(max(gaps.min(axis=0).max(), gaps.min(axis=1).max()), 0.35)

    def test_trees_can_be_swapped_or_left_out(self):
        (self.folder / "post.obj").write_text(sample_models.obj(size=(0.4, 77, 0.4)))
        usual, bare, tall = (self.model(*SMALL, *settings(f"props.models={models}")).triangles("vegetation")
                             for models in ("[]", '[["tree", "none"]]', '[["tree", "post.obj"]]'))
        self.assertLess(len(bare), 0.7 * len(usual))
        self.assertGreater(bounds(tall)[1, 1], bounds(usual)[1, 1] + 40)

    def test_a_saved_city_keeps_its_models_and_its_plan(self):
        (self.folder / "post.obj").write_text(sample_models.obj(size=(0.4, 77, 0.4)))
        looks = settings('props.models=[["lamp", "post.obj"]]', "scene.time=22", "scene.season=autumn", "scene.wear=1")
        self.assertEqual(hash_of(self.folder, *SMALL, *looks), hash_of(self.folder, *SMALL))
        self.succeed("generate", *SMALL, "-o", "plain.cardo")
        self.succeed("generate", *SMALL, *looks, "-o", "direct.glb")
        self.succeed("generate", "plain.cardo", *looks, "-o", "dressed.cardo")
        (self.folder / "post.obj").unlink()
        self.succeed("generate", "dressed.cardo", "-o", "later.glb")
        self.assertTrue(Gltf(self.folder / "later.glb").buffer == Gltf(self.folder / "direct.glb").buffer)

    def test_a_wrong_type_or_a_missing_model_is_named(self):
        for models, word in (('[["lammp", "none"]]', "lammp"), ('[["lamp", "gone.glb"]]', "gone.glb")):
            result = cardo(self.folder, "generate", *SMALL, *settings(f"props.models={models}"), "-o", "city.glb")
            self.assertNotEqual(result.returncode, 0)
            self.assertIn(word, result.stderr)
            self.assertEqual(self.files(), {})

    def test_banks_and_gardens_are_furnished_with_records_that_none_removes(self):
        town = ["--preset", "island", "--size", 900]
        types = {prop["type"] for prop in self.layers(*town)["prop"]}
        self.assertLessEqual({"railing", "steps", "jetty", "boat", "hedge", "fence", "drain", "manhole"}, types)
        left_out = json.dumps([[name, "none"] for name in sorted(types | {"tree", "bush"})])
        usual, one_by_one, bare = (len(self.model(*town, *settings(setting)).triangles()) for setting in
                                   ("props.models=[]", f"props.models={left_out}", "export.props=none"))
        self.assertEqual(bare, one_by_one)
        self.assertLess(bare, 0.8 * usual)

    def test_kerbs_drop_at_crossings(self):
        flat = [*SMALL, *settings("terrain.method=flat")]
        ends = [walk["at"][end] for walk in self.layers(*flat)["walk"] if walk["type"] == "crossing" for end in (0, -1)]
        model = self.model(*flat, *settings("export.lod=0", "export.props=none"))
        faces = model.triangles("street")
        rises = numpy.ptp(faces[:, :, 1], axis=1)
        is_ramp = (rises > 0.08) & (normals(faces)[:, 1] > 0.9 * numpy.linalg.norm(normals(faces), axis=1))
        ramps = faces[is_ramp].mean(axis=1)[:, ::2] * [1, -1]
        gaps = numpy.linalg.norm(numpy.array(ends)[:, None, :2] - ramps, axis=2).min(axis=1)
        self.assertGreater(len(ends), 50)
        self.assertGreater((gaps < 3).mean(), 0.9)

    def test_ground_floors_on_a_hill_are_near_their_entrances(self):
        layers = self.layers("--preset", "hill-town", "--size", 900)
        floors = {building["id"]: building["base"] for building in layers["building"]}
        rises = numpy.array([floors[door["building"]] - door["at"][2] for door in layers["entrance"]])
        self.assertGreater(len(rises), 300)
        self.assertLess((rises > 1).mean(), 0.08)
