"""Edits, exports and the notebook's map."""

import json
import os
import pickle
from unittest import mock
from xml.etree import ElementTree

import cardo
import numpy
from common import PARK, RECIPE, SMALL, InScratchFolder, shared_city


class Edits(InScratchFolder):
    def test_an_edit_is_made_undone_and_removed(self):
        city = cardo.generate(RECIPE)
        before, buildings = city.hash, city.find("building")
        changed = city.edit(PARK)
        self.assertIn((0, 0), [(chunk["column"], chunk["row"]) for chunk in changed])
        self.assertEqual(city.find_at(30, 60)[-1]["use"], "park")
        after = city.hash
        self.assertEqual(after, cardo.generate({**RECIPE, "edits": [PARK]}).hash)
        self.assertEqual(after, cardo.generate(city.recipe).hash)
        self.assertEqual(list(buildings), list(shared_city().find("building")))
        self.assertEqual([(edit.id, edit["op"], edit["state"]) for edit in city.find("edit")],
                         [(0, "set_block", "holds")])
        self.assertEqual(list(city.undo()), list(changed))
        self.assertEqual(city.hash, before)
        for form in (json.dumps(PARK), {**PARK, "at": numpy.array([30, 60])}):
            city.edit(form)
            self.assertEqual(city.hash, after)
            self.assertEqual(len(city.remove_edit(0)), len(city.find("chunk")))
            self.assertEqual(city.hash, before)

    def test_a_failure_changes_nothing(self):
        city = cardo.generate(SMALL)
        before = city.hash
        for call, error, cause in [(lambda: city.edit({**PARK, "at": [9000, 0]}), cardo.RefusedError, "9000"),
                                   (city.undo, cardo.RefusedError, "undo"),
                                   (lambda: city.edit({"op": "set_blok"}), cardo.InputError, "set_blok"),
                                   (lambda: city.remove_edit(0), cardo.InputError, "edit"),
                                   (lambda: city.remove_edit(2**32), cardo.InputError, "index is 4294967296")]:
            with self.subTest(cause), self.assertRaisesRegex(error, cause) as caught:
                call()
            self.assertEqual(repr(pickle.loads(pickle.dumps(caught.exception))), repr(caught.exception))
        self.assertEqual(city.hash, before)


class Exports(InScratchFolder):
    def test_memory_gets_what_the_disk_does(self):
        city = cardo.generate(SMALL)
        far = {"export.lod": 2}
        files = city.export_to_memory("町.gltf", settings=far)
        self.assertEqual(next(iter(files)), "町.gltf")
        self.assertIn("町.bin", files)
        city.export(self.folder / "new/町.gltf", settings=far)
        written = {path.relative_to(self.folder / "new").as_posix(): path.read_bytes()
                   for path in self.folder.rglob("*") if path.is_file()}
        self.assertTrue(written == files)
        self.assertGreater(len(city.export_to_memory("町.gltf")["町.bin"]), len(files["町.bin"]))

    def test_a_failure_names_its_cause(self):
        (self.folder / "file").write_text("")
        with self.assertRaisesRegex(cardo.WriteError, "file"):
            shared_city().export(self.folder / "file/a.svg")
        with self.assertRaisesRegex(cardo.InputError, "a.doc"):
            shared_city().export(self.folder / "a.doc")
        with self.assertRaisesRegex(cardo.InputError, "seed"):
            shared_city().export(self.folder / "a.svg", settings={"seed": 1})
        self.assertEqual(os.listdir(self.folder), ["file"])


def drawn_in(svg):
    return {group.get("id"): len(group) for group in ElementTree.fromstring(svg) if group.get("id") and len(group)}


class Notebook(InScratchFolder):
    def test_a_city_shows_its_whole_map_in_a_cell(self):
        city = cardo.generate({**SMALL, "size": [600, 300]})
        picture = ElementTree.fromstring(city._repr_svg_())
        self.assertEqual([picture.get(name) for name in ("width", "height", "viewBox")],
                         ["720", "360", "-300 -150 600 300"])
        self.assertEqual(drawn_in(city._repr_svg_())["buildings"], len(city.find("building")))

    def test_a_large_map_loses_detail_until_it_fits(self):
        whole = shared_city()._repr_svg_()
        for share, gone in ((0.6, {"names", "lots"}), (0.15, {"names", "lots", "buildings"})):
            with mock.patch("cardo._notebook._MOST_CHARACTERS", len(whole) * share):
                svg = shared_city()._repr_svg_()
            self.assertLessEqual(len(svg), len(whole) * share)
            self.assertEqual(drawn_in(whole).keys() - drawn_in(svg).keys(), gone)
        self.assertLess(drawn_in(svg)["streets"], drawn_in(whole)["streets"])
