"""The ways to give a recipe, its settings and its files, and what is wrong with the wrong ones."""

import json
import os
import shutil
import types
import warnings
from pathlib import Path

import cardo
import numpy
from common import PARK, RECIPE, SMALL, SOURCE, InScratchFolder

LAND = {**SMALL, "terrain": {"file": "地形.asc"}}


def heightmap(slope):
    rows = (" ".join(str(10 + slope * column) for column in range(16)) for _ in range(16))
    return ("ncols 16\nnrows 16\nxllcorner 0\nyllcorner 0\ncellsize 20\n" + "\n".join(rows)).encode()


class Recipes(InScratchFolder):
    def test_every_form_gives_the_same_city(self):
        city = cardo.generate(SMALL)
        self.assertRegex(city.hash, "^[0-9a-f]{16}$")
        text = json.dumps(SMALL)
        (self.folder / "town.json").write_text(text, encoding="utf-16")
        city.export(self.folder / "town.cardo")
        forms = [text, f"\ufeff // A town\n/* ** */ {text}", text.encode(), bytearray(text.encode()), city.recipe,
                 self.folder / "town.json", str(self.folder / "town.json"), self.folder / "town.cardo",
                 (self.folder / "town.cardo").read_bytes(), types.MappingProxyType(SMALL),
                 {"seed": numpy.int64(7), "size": (numpy.float32(300), numpy.uint16(300))},
                 {"seed": 7, "size": numpy.array([300.0, 300.0])}]
        for index, form in enumerate(forms):
            self.assertEqual(cardo.generate(form).hash, city.hash, index)
        self.assertEqual(cardo.generate(settings=SMALL).hash, city.hash)
        self.assertEqual(cardo.generate({**SMALL, "seed": 1}, settings={"seed": 7}).hash, city.hash)
        self.assertNotEqual(cardo.generate({**SMALL, "seed": 1}).hash, city.hash)

    def test_a_seed_keeps_all_its_bits(self):
        self.assertEqual(cardo.generate({**SMALL, "seed": 2**63 - 1}).recipe["seed"], 2**63 - 1)

    def test_files_come_from_a_folder_with_any_name_or_from_memory(self):
        home = self.folder / "東京 の 町"
        home.mkdir()
        (home / "地形.asc").write_bytes(heightmap(1))
        (home / "町.json").write_text(json.dumps(LAND))
        city = cardo.generate(home / "町.json")
        self.assertNotEqual(city.hash, cardo.generate(SMALL).hash)
        self.assertEqual(cardo.generate(LAND, folder=home).hash, city.hash)
        self.assertEqual(cardo.generate({**SMALL, "terrain.file": home / "地形.asc"}).hash, city.hash)
        for contents in (heightmap(1), bytearray(heightmap(1)), numpy.frombuffer(heightmap(1), numpy.uint8).data):
            self.assertEqual(cardo.generate(LAND, files={"地形.asc": contents}).hash, city.hash)
        self.assertNotEqual(cardo.generate(home / "町.json", files={"地形.asc": heightmap(0.5)}).hash, city.hash)
        with self.assertRaisesRegex(cardo.InputError, "地形.asc"):
            cardo.generate(home / "町.json", folder=self.folder)
        city.export(home / "保存.cardo")
        self.assertCountEqual(os.listdir(home), ["地形.asc", "町.json", "保存.cardo"])
        self.assertEqual(cardo.generate(home / "保存.cardo").hash, city.hash)

    def test_a_relative_path_may_look_like_json(self):
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        Path("{town}.json").write_text(json.dumps(SMALL))
        self.assertEqual(cardo.generate("{town}.json").hash, cardo.generate(SMALL).hash)

    def test_an_edit_and_an_export_take_files(self):
        style = (SOURCE / "examples/flats.style").read_bytes()
        shutil.copy(SOURCE / "examples/flats.style", self.folder)
        edit = {"op": "set_building", "where": {"use": "residential"}, "style": Path("flats.style")}
        cities = [cardo.generate(SMALL) for _ in range(3)]
        cities[0].edit(edit, files={"flats.style": style})
        cities[1].edit(edit, folder=self.folder)
        self.assertEqual(cities[0].hash, cities[1].hash)
        self.assertNotEqual(cities[0].hash, cities[2].hash)

        (self.folder / "red.ppm").write_bytes(b"P6 2 2 255\n" + b"\xff\0\0" * 4)
        looks = {"export.textures": [("asphalt", "red.ppm")], "export.props": "none"}
        red = cities[2].export_to_memory("a.glb", settings=looks, folder=self.folder)
        files = {"red.ppm": (self.folder / "red.ppm").read_bytes()}
        self.assertTrue(cities[2].export_to_memory("a.glb", settings=looks, files=files) == red)
        self.assertFalse(cities[2].export_to_memory("a.glb", settings={"export.props": "none"}) == red)

    def test_a_city_on_demand_is_the_same(self):
        stages = {False: set(), True: set()}
        whole, lazy = (cardo.generate({"size": 1000}, on_demand=on_demand,
                                      progress=lambda stage, done: stages[on_demand].add(stage))
                       for on_demand in stages)
        self.assertIn("buildings", stages[False] - stages[True])
        self.assertEqual(list(lazy.find("building", (0, 0, 99, 99))), list(whole.find("building", (0, 0, 99, 99))))
        self.assertEqual(lazy.hash, whole.hash)

    def test_warnings_are_heard_once_from_the_callers_line(self):
        with warnings.catch_warnings(record=True) as heard:
            warnings.simplefilter("always")
            city = cardo.generate({**RECIPE, "edits": [{"op": "remove_building", "at": [9000, 9000]}]})
            city.edit(PARK)
        self.assertEqual([(each.category, each.filename, str(each.message)) for each in heard],
                         [(cardo.CardoWarning, __file__, city.find("warning")[0]["message"])])

    def test_bad_input_names_its_cause(self):
        endless = {}
        endless["terrain"] = endless
        for recipe, options, cause in [
                ("twon.json", {}, "'twon.json' is neither a JSON object.* nor a file"),
                ("", {}, "neither"),
                (self.folder / "none.json", {}, "cannot read .*none.json"),
                (self.folder, {}, "cannot read"),
                (b"", {}, "empty"),
                ('{"seed": ', {}, "line 1"),
                ({"sede": 7}, {}, "sede.*seed"),
                ({"size": float("nan")}, {}, "recipe cannot be written as JSON"),
                (endless, {}, "recipe cannot be written as JSON"),
                ({"preset": "\ud800"}, {}, "not valid Unicode"),
                (SMALL, {"settings": {"size": 5}}, "size"),
                (SMALL, {"settings": {"seed=1": 2}}, "key"),
                (SMALL, {"threads": -1}, "threads is -1"),
                (SMALL, {"threads": 2**32 + 1}, "threads is 4294967297")]:
            with self.subTest(cause), self.assertRaisesRegex(cardo.InputError, cause):
                cardo.generate(recipe, **options)

    def test_wrong_types_are_named(self):
        for recipe, options, cause in [
                (7, {}, "a recipe is"), ({"size": {300}}, {}, "set"), (SMALL, {"settings": ["seed=1"]}, "settings"),
                (SMALL, {"files": {"a.asc": "text"}}, "a.asc must be bytes"), (SMALL, {"files": ["a"]}, "files"),
                (SMALL, {"threads": 1.5}, "threads"), (SMALL, {"progress": True}, "progress")]:
            with self.subTest(cause), self.assertRaisesRegex(TypeError, cause):
                cardo.generate(recipe, **options)
        with self.assertRaisesRegex(TypeError, "cardo.generate"):
            cardo.City(SMALL)

    def test_text_is_never_cut_at_a_nul(self):
        city = cardo.generate(SMALL)
        tag = {"op": "set_building", "where": {"use": "residential"}}
        calls = [lambda: cardo.generate('{"size": 300}\0x'), lambda: cardo.generate({"terrain.file": "a.asc\0x"}),
                 lambda: cardo.generate(Path("a\0b")), lambda: cardo.generate(SMALL, folder="a\0b"),
                 lambda: cardo.generate(SMALL, files={"a\0b": b""}), lambda: cardo.generate(settings={"seed\0": 1}),
                 lambda: cardo.settings(b"{} \0x"), lambda: cardo.World(b"{} \0x"), lambda: city.find("lot\0x"),
                 lambda: city.sample("ground\0x", 1, 1), lambda: city.export(self.folder / "a.svg\0.glb"),
                 lambda: city.edit({**tag, "tag": "a\0b"}), lambda: city.edit(json.dumps({**tag, "tag": "a\0b"}))]
        for index, call in enumerate(calls):
            with self.subTest(index), self.assertRaisesRegex(cardo.InputError, "NUL"):
                call()
        city.edit({**tag, "tag": r"塔\u0000"})
        self.assertIn(r"塔\u0000", [building.properties.get("tag") for building in city.find("building")])

    def test_settings_are_listed_with_their_defaults(self):
        def by_key(*recipe):
            return {setting["key"]: setting for setting in cardo.settings(*recipe)}

        usual = by_key()
        self.assertEqual(usual["export.engine"]["choice"], ["none", "unity", "unreal", "godot"])
        self.assertEqual(repr((usual["export.lod"]["low"], usual["export.lod"]["high"])), "(0, 2)")
        self.assertIsInstance(usual["terrain.relief"]["high"], float)
        self.assertNotIn("choice", usual["seed"])
        self.assertIsNone(usual["seed"].geometry)
        self.assertEqual(by_key(SMALL)["seed"]["default"], "7")
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be"):
            self.assertEqual(by_key(json.dumps(SMALL).encode(encoding))["seed"]["default"], "7")
        with self.assertRaisesRegex(cardo.InputError, "not a saved city"):
            cardo.settings(SOURCE / "tests/samples/format-1/city.cardo")
