"""What the first release wrote still opens, and means the same. The README beside the samples describes them."""

import gzip
import json
import shutil
import unittest

from shapely.geometry import shape

from support import SOURCE, InScratchFolder, hash_of, settings

SAMPLES = SOURCE / "tests/samples/format-1"
SAVED_CITIES = ["city", "painted", "hamlet"]
RECIPES = ["painted", "old-town", "lot-methods", "hamlet"]
PLAN = ["water", "street", "block", "lot", "building"]
WARNING = "not the city whose hash the recipe records"


def features_by_id(layout):
    return {(each["properties"]["layer"], each["properties"]["id"]): each for each in layout["features"]}


def released_features(name):
    return features_by_id(json.loads(gzip.decompress((SAMPLES / f"{name}.layout.json.gz").read_bytes())))


def differences(old, new, layers):
    """The features that have come, gone or changed. A feature may gain properties."""
    def is_kept(key):
        return (key in old and key in new and old[key]["geometry"] == new[key]["geometry"]
                and old[key]["properties"].items() <= new[key]["properties"].items())
    return sorted(key for key in old.keys() | new.keys() if key[0] in layers and not is_kept(key))


class WithSamples(InScratchFolder):
    def build(self, *arguments):
        """The features, and the messages."""
        messages = self.succeed("generate", *arguments, "-o", "now.layout.json").stderr
        return features_by_id(json.loads((self.folder / "now.layout.json").read_text())), messages


class SavedCities(WithSamples):
    def setUp(self):
        super().setUp()
        # Their input files stay behind.
        for name in SAVED_CITIES:
            shutil.copy(SAMPLES / f"{name}.cardo", self.folder)

    def test_they_open_with_exactly_their_features(self):
        for name in SAVED_CITIES:
            with self.subTest(name=name):
                features, messages = self.build(f"{name}.cardo", "-o", "again.cardo")
                self.assertNotIn("warning", messages)
                self.assertEqual(differences(released_features(name), features, PLAN), [])
                self.assertEqual(hash_of(self.folder, "again.cardo"), hash_of(self.folder, f"{name}.cardo"))
                self.succeed("check", f"{name}.cardo")

    def test_they_can_be_edited_further(self):
        edit = {"op": "set_building", "where": {"tag": "damaged"}, "tag": "mended"}
        for name in SAVED_CITIES:
            with self.subTest(name=name):
                expected = released_features(name)
                damaged = [each for each in expected.values() if each["properties"].get("tag") == "damaged"]
                self.assertTrue(damaged)
                for building in damaged:
                    building["properties"]["tag"] = "mended"
                features, _ = self.build(f"{name}.cardo", *settings("edits=" + json.dumps([edit])))
                self.assertEqual(differences(expected, features, PLAN), [])

    def test_their_inputs_build_the_same_streets_again(self):
        features, messages = self.build("painted.cardo", *settings("buildings.max_floors=2"))
        self.assertIn("generated again", messages)
        self.assertEqual(differences(released_features("painted"), features, ["water", "street"]), [])


class Recipes(WithSamples):
    def setUp(self):
        super().setUp()
        shutil.copytree(SAMPLES, self.folder, dirs_exist_ok=True)

    def test_they_build_the_same_streets_and_warn_only_of_a_change(self):
        for name in RECIPES:
            with self.subTest(name=name):
                released = released_features(name)
                features, messages = self.build(f"{name}.json")
                self.assertEqual(differences(released, features, ["water", "street"]), [])
                # Lots and buildings may be refined. Any other warning is of an edit that has lost its target.
                warnings = [line for line in messages.splitlines() if "warning" in line]
                self.assertEqual([WARNING in line for line in warnings],
                                 [True] if differences(released, features, PLAN) else [], messages)

    def test_one_that_is_changed_warns(self):
        recipe = json.loads((self.folder / "old-town.json").read_text())
        recipe["edits"].pop()
        (self.folder / "changed.json").write_text(json.dumps(recipe))
        self.assertIn(WARNING, self.build("changed.json")[1])

    def test_one_that_is_written_again_has_the_current_hash(self):
        current = hash_of(self.folder, "old-town.json", "-o", "again.json")
        self.assertEqual(json.loads((self.folder / "again.json").read_text())["hash"], current)
        self.assertNotIn("warning", self.build("again.json")[1])

    def test_they_lose_no_key(self):
        for name in [*RECIPES, "city", "every-op"]:
            with self.subTest(name=name):
                self.succeed("generate", f"{name}.json", "-o", "again.json")
                stored, again = (json.loads((self.folder / f"{file}.json").read_text()) for file in (name, "again"))
                stored.pop("hash", None)
                self.assertEqual({key: again.get(key) for key in stored}, stored)

    def test_the_painted_map_style_and_kit_mean_the_same(self):
        features, _ = self.build("painted.json")

        def town_blocks(some):
            return [(shape(each["geometry"]), each["properties"]["district"]) for (layer, _), each in some.items()
                    if layer == "block" and each["properties"]["district"] != "countryside"]
        # An outline may move by a millimetre, and a block on the border of two rings may then draw the other.
        before, after = town_blocks(released_features("painted")), town_blocks(features)
        kept = [any(district == other and old.symmetric_difference(new).area < 0.05 * old.area for new, other in after)
                for old, district in before]
        self.assertGreater(sum(kept), 0.85 * len(before))
        styles = {(each["properties"]["district"], each["properties"]["style"])
                  for (layer, _), each in features.items() if layer == "building"}
        self.assertLessEqual({("ring", "hut"), ("centre", "own")}, styles)


if __name__ == "__main__":
    unittest.main()
