"""Edits in recipes, and saved cities."""

import hashlib
import json
import shutil
import unittest
import zipfile

import numpy as np
from PIL import Image

from support import InScratchFolder, cardo, hash_of

BOX = (
    "mtllib kit.mtl\nv 0 0 8\nv 8 0 8\nv 8 0 0\nv 0 0 0\nv 0 6 8\nv 8 6 8\nv 8 6 0\nv 0 6 0\n"
    "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nusemtl wall\n"
    + "".join(
        "f {}/1 {}/2 {}/3 {}/4\n".format(*face)
        for face in [(1, 2, 6, 5), (2, 3, 7, 6), (3, 4, 8, 7), (4, 1, 5, 8), (5, 6, 7, 8)]
    )
)


def middle_of(feature):
    return np.array(feature["geometry"]["coordinates"][0])[:-1, :2].mean(axis=0).round(1).tolist()


class WithLayouts(InScratchFolder):
    def buildings(self, *arguments):
        self.succeed("generate", *arguments, "-o", "look.layout.json")
        features = json.loads((self.folder / "look.layout.json").read_text())["features"]
        return [feature for feature in features if feature["properties"]["layer"] == "building"]

    def central_boxes(self, *arguments):
        boxes = [item for item in self.buildings(*arguments) if len(item["geometry"]["coordinates"][0]) == 5]
        return sorted(boxes, key=lambda box: np.hypot(*middle_of(box)))

    def write(self, name, recipe):
        (self.folder / name).write_text(json.dumps(recipe))

    def refusal(self, *arguments):
        result = cardo(self.folder, "generate", *arguments, "-o", "never.svg")
        self.assertEqual(result.returncode, 2, result.stderr)
        self.assertFalse((self.folder / "never.svg").exists())
        return result.stderr


class Recipes(WithLayouts):
    def test_they_stay_small_and_rebuild_the_same_city(self):
        self.succeed("generate", "--size", 600, "-o", "plain.json")
        edits = [{"op": "set_building", "at": middle_of(box), "height": 60} for box in self.central_boxes("plain.json")]
        flag = f"--set=edits={json.dumps(edits[:10])}"
        self.succeed("generate", "plain.json", flag, "-o", "edited.json", "-o", "first.layout.json")
        self.assertNotIn("warning", self.succeed("generate", "edited.json", "-o", "second.layout.json").stderr)
        files = self.files()
        self.assertEqual(files["first.layout.json"], files["second.layout.json"])
        self.assertLess(len(files["plain.json"]), 200)
        self.assertLess(len(files["edited.json"]) - len(files["plain.json"]), 10 * 100)
        heights = [building["properties"]["height"] for building in self.buildings("edited.json")]
        self.assertGreaterEqual(heights.count(60), 10)

    def test_an_edit_with_no_target_is_kept_and_reported(self):
        edit = {"op": "remove_street", "at": [900, 900]}
        self.write("city.json", {"size": 400, "edits": [edit]})
        self.assertIn("edits[0] (remove_street)", self.succeed("generate", "city.json", "-o", "a.cardo").stderr)
        self.assertIn("edits[0] (remove_street)", self.succeed("generate", "a.cardo", "-o", "again.json").stderr)
        self.assertEqual(json.loads((self.folder / "again.json").read_text())["edits"], [edit])

    def test_a_lock_written_by_hand_holds_under_a_new_seed(self):
        box = self.central_boxes("--size", 700, "--set=terrain.water=none")[0]
        self.write("city.json", {"size": 700, "terrain.water": "none", "edits": [{"op": "lock", "at": middle_of(box)}]})
        locked = [item for item in self.buildings("city.json", "--seed", 8) if item["properties"].get("locked")]
        self.assertEqual([item["geometry"] for item in locked], [box["geometry"]])

    def test_mistakes_are_named(self):
        for edit, words in [
            ({"op": "add_stret"}, 'did you mean "add_street"'),
            ({"op": "add_street", "from": [0, 0]}, "add_street needs to"),
            ({"op": "remove_street", "at": [0, 0], "height": 3}, 'takes no "height"'),
            ({"op": "set_street", "at": [0, 0], "width": 400}, "edits[0].width"),
            ({"op": "set_building", "at": [0, 0], "model": "gone.obj"}, "gone.obj"),
            ({"at": [0, 0]}, 'needs an "op"'),
            (7, "must be an object"),
        ]:
            with self.subTest(edit=edit):
                self.assertIn(words, self.refusal(f"--set=edits={json.dumps([edit])}"))


class SavedCities(WithLayouts):
    def write_inputs(self):
        """A recipe that names a file of every kind."""
        folder = self.folder / "inputs"
        folder.mkdir()
        rows, columns = np.mgrid[0:65, 0:65]
        Image.fromarray((100 + 40 * np.sin(rows / 12) + columns).astype(np.uint8)).save(folder / "land.png")
        Image.fromarray((60 + 2 * columns).astype(np.uint8)).save(folder / "heights.png")
        Image.new("RGB", (3, 5), (200, 30, 90)).save(folder / "wall.png")
        (folder / "kit.mtl").write_text("newmtl wall\nmap_Kd wall.png\n")
        (folder / "hut.obj").write_text(BOX)
        (folder / "own.style").write_text(self.succeed("styles", "slab").stdout)
        recipe = {
            "size": 500,
            "terrain": {"file": "land.png", "height_range": [0, 40]},
            "buildings.height_map": "heights.png",
        }
        self.write("inputs/city.json", recipe)
        boxes = self.central_boxes("inputs/city.json")
        recipe["edits"] = [
            {"op": "set_building", "at": middle_of(boxes[0]), "model": "hut.obj"},
            {"op": "set_building", "at": middle_of(boxes[1]), "style": "own.style", "tag": "damaged"},
            {"op": "lock", "at": middle_of(boxes[2])},
            {"op": "raise_land", "at": [100, 100], "radius": 60, "height": 3},
        ]
        self.write("inputs/city.json", recipe)

    def outputs(self, folder, *arguments):
        names = ["city.layout.json", "city.glb", "city.svg", "city.r16", "city.cardo"]
        result = self.succeed("generate", *arguments, "--stats=stats.json", *(f"-o{folder}/{name}" for name in names))
        return {name: hashlib.sha256(data).hexdigest() for name, data in self.files(folder).items()}, result.stderr

    def test_it_needs_no_input_and_no_generator(self):
        self.write_inputs()
        saved, messages = self.outputs("saved", "inputs/city.json")
        self.assertNotIn("warning", messages)
        styles = {building["properties"]["style"] for building in self.buildings("saved/city.cardo")}
        self.assertLessEqual({"hut", "own"}, styles)
        shutil.rmtree(self.folder / "inputs")
        self.assertEqual(self.outputs("opened", "saved/city.cardo")[0], saved)
        self.assertNotIn("streets", json.loads((self.folder / "stats.json").read_text())["seconds"])

    def test_further_edits_and_settings_equal_the_recipes(self):
        self.write_inputs()
        self.succeed("generate", "inputs/city.json", "-o", "city.cardo")
        recipe = json.loads((self.folder / "inputs/city.json").read_text())
        further = [{"op": "set_block", "at": middle_of(self.central_boxes("city.cardo")[5]), "lot_size": 1.5}]
        self.write("inputs/more.json", {**recipe, "edits": recipe["edits"] + further})
        expected = [self.buildings("inputs/more.json"), self.buildings("inputs/city.json", "--seed", 9)]
        shutil.rmtree(self.folder / "inputs")
        self.assertEqual(self.buildings("city.cardo", f"--set=edits={json.dumps(further)}"), expected[0])
        self.assertEqual(self.buildings("city.cardo", "--seed", 9), expected[1])

    def test_a_newer_or_damaged_archive_is_refused(self):
        self.succeed("generate", "--size", 400, "-o", "city.cardo")
        whole = (self.folder / "city.cardo").read_bytes()
        with zipfile.ZipFile(self.folder / "city.cardo") as archive:
            members = {name: archive.read(name) for name in archive.namelist()}
        for changes, words in [
            ({"cardo.json": b'{"format": 2}'}, "newer Cardo"),
            ({"cardo.json": None}, "not a saved city"),
            ({"plan/lots.jsonl": None}, "plan/lots.jsonl is missing"),
            ({"plan/blocks.jsonl": b""}, "damaged"),
            ({"plan/streets.jsonl": b'{"id": 1}'}, "bad street"),
            ({"plan/streets.jsonl": b'{"lanes": 7e22}'}, "bad number"),
            ({"plan/buildings.jsonl": members["plan/buildings.jsonl"][:-40]}, "damaged"),
        ]:
            with self.subTest(changes=list(changes)):
                with zipfile.ZipFile(self.folder / "bad.cardo", "w") as archive:
                    for name, data in {**members, **changes}.items():
                        if data is not None:
                            archive.writestr(name, data)
                self.assertIn(words, self.refusal("bad.cardo"))
        half = len(whole) // 2
        for data, words in [(whole[:half], "damaged"), (whole[:half] + bytes(64) + whole[half + 64:], "damaged")]:
            (self.folder / "bad.cardo").write_bytes(data)
            self.assertIn(words, self.refusal("bad.cardo"))

    def test_a_failed_save_leaves_the_old_file(self):
        self.succeed("generate", "--size", 400, "-o", "city.cardo")
        before = self.files()
        result = cardo(self.folder, "generate", "--size", 300, "-o", "city.cardo", "-o", "city.cardo/inside.svg")
        self.assertEqual(result.returncode, 3)
        self.assertEqual(self.files(), before)


class EditLists(WithLayouts):
    TOWN = {"seed": 7, "size": 600}
    RAISE = 'edits=[{"op": "raise_land", "at": [100, 100], "radius": 80, "height": 1}]'

    def states(self, *arguments):
        return [line.split()[1] for line in self.succeed("edits", *arguments).stdout.splitlines()]

    def test_any_edit_of_a_saved_city_can_be_removed(self):
        self.write("town.json", self.TOWN)
        at = middle_of(self.central_boxes("town.json")[0])
        edits = [{"op": "set_building", "at": at, "height": 30}, {"op": "remove_street", "at": [9000, 0]},
                 {"op": "set_building", "at": at, "height": 40}]
        self.write("town.json", {**self.TOWN, "edits": edits})
        self.succeed("generate", "town.json", "-o", "town.cardo")
        self.assertEqual(self.states("town.cardo"), ["replaced", "skipped", "holds"])
        self.succeed("generate", "town.cardo", "--remove-edit", 1, "--remove-edit", 2, "-o", "town.cardo")
        self.assertEqual(self.states("town.cardo"), ["holds"])
        self.assertIn("there is no edit 1", self.refusal("town.cardo", "--remove-edit", 1))

    def test_an_edit_that_another_seed_moves_is_reported(self):
        self.write("town.json", self.TOWN)
        places = [middle_of(box) for box in self.central_boxes("town.json")[:60:10]]
        self.write("town.json", {**self.TOWN, "edits": [{"op": "set_block", "at": at, "use": "park"} for at in places]})
        states = self.states("town.json", "--seed", 8)
        self.assertIn("moved", states)
        self.assertLessEqual(set(states), {"moved", "skipped"})

    def test_the_same_edit_twice_is_applied_twice(self):
        self.succeed("generate", "--size", 400, "--set", "terrain.water=none", "-o", "town.cardo")
        hashes = {hash_of(self.folder, "town.cardo", "--set", self.RAISE, "-o", "town.cardo") for _ in range(3)}
        self.assertEqual(len(hashes), 3)
        self.assertEqual(self.states("town.cardo"), ["holds"] * 3)

    def test_a_saved_city_reads_a_changed_model_when_it_is_named_again(self):
        self.write("town.json", self.TOWN)
        first, second = [f'edits={json.dumps([{"op": "set_building", "at": middle_of(box), "model": "box.obj"}])}'
                         for box in self.central_boxes("town.json")[:2]]
        (self.folder / "kit.mtl").write_text("newmtl wall\nKd 1 0 0\n")
        (self.folder / "box.obj").write_text(BOX)
        saved = hash_of(self.folder, "town.json", "--set", first, "-o", "town.cardo")
        (self.folder / "box.obj").write_text(BOX.replace(" 6 ", " 17 "))
        self.assertEqual(hash_of(self.folder, "town.cardo"), saved)
        both = hash_of(self.folder, "town.cardo", "--set", second, "-o", "again.json")
        self.assertEqual(hash_of(self.folder, "again.json"), both)

    def test_models_with_like_names_share_no_companion(self):
        self.succeed("generate", "--size", 150, "-o", "city 1.gltf", "-o", "city#1.gltf", "-o", "city_1.gltf")
        self.assertEqual(len(list(self.folder.glob("*.bin"))), 3)


if __name__ == "__main__":
    unittest.main()
