"""A level made by edits: streets on bare land, water, the user's own things, and markers."""

import json
import math

import numpy as np

import sample_models
from gltf import Gltf
from support import InScratchFolder, cardo, hash_of

FLAT = {"size": 500, "terrain": {"method": "flat", "water": "none"}, "streets": {"method": "none"}}
TOWN = {"seed": 4, "size": 600, "terrain": {"method": "flat", "water": "none"}, "civic": {"buildings": "none"}}
HIGH_STREET = {"op": "draw_street", "points": [[-200, 0], [200, 0]]}
LOOP = {"op": "draw_street", "points": [[-60, 0], [-60, 90], [60, 90], [60, 0]]}
POND = {"op": "draw_lake", "region": [[-150, -150], [-80, -150], [-80, -90], [-150, -90]]}


def box(west, south, east, north):
    return [[west, south], [east, south], [east, north], [west, north]]


def ring_of(feature):
    return np.array(feature["geometry"]["coordinates"][0])[:, :2]


def area_of(feature):
    x, y = ring_of(feature).T
    return abs(x[:-1] @ y[1:] - y[:-1] @ x[1:]) / 2


def middle_of(feature):
    return ring_of(feature)[:-1].mean(axis=0)


class Levels(InScratchFolder):
    def write(self, base, *edits):
        (self.folder / "level.json").write_text(json.dumps({**base, "edits": edits}))
        return "level.json"

    def make(self, base, *edits, warns=None):
        """The features of a sound city, by layer."""
        made = cardo(self.folder, "generate", self.write(base, *edits), "-o", "level.cardo", "-o", "a.layout.json")
        self.assertEqual(made.returncode, 0, made.stderr)
        self.assertIn(warns, made.stderr) if warns else self.assertNotIn("warning", made.stderr)
        self.succeed("check", "level.cardo")
        layers = {}
        for feature in json.loads((self.folder / "a.layout.json").read_text())["features"]:
            layers.setdefault(feature["properties"]["layer"], []).append(feature)
        return layers

    def placed(self, layers):
        return [building for building in layers["building"] if building["properties"].get("placed")]

    def near(self, features, place, reach=0.1):
        return [each["properties"] for each in features
                if math.dist(each["geometry"]["coordinates"][:2], place) < reach]

    def test_streets_on_bare_land_enclose_blocks_that_fill(self):
        layers = self.make(FLAT, HIGH_STREET, LOOP)
        inside = [block for block in layers["block"] if np.all(abs(ring_of(block) - [0, 45]) < [60, 45])]
        self.assertEqual([block["properties"]["use"] for block in inside], ["residential"])
        self.assertGreater(area_of(inside[0]), 8000)
        self.assertGreater(len(layers["building"]), 50)
        self.assertTrue(all(-45 < middle_of(building)[1] < 135 for building in layers["building"]))

    def test_a_district_and_a_park_are_drawn_on_bare_land(self):
        layers = self.make(FLAT, HIGH_STREET, LOOP,
                           {"op": "draw_district", "region": box(-60, 0, 60, 90), "district": "terraces"},
                           {"op": "draw_park", "region": box(100, -80, 160, -10)})
        self.assertIn("terraces", {building["properties"]["district"] for building in layers["building"]})
        parks = [block for block in layers["block"] if block["properties"]["use"] == "park"]
        self.assertAlmostEqual(sum(map(area_of, parks)), 4200, delta=300)

    def test_water_is_drawn_bridged_and_filled(self):
        river = {"op": "draw_river", "points": [[150, -250], [150, 250]], "width": 20}
        layers = self.make(FLAT, HIGH_STREET, POND, river)
        np.testing.assert_allclose(sorted(map(area_of, layers["water"])), [4200, 10000], rtol=0.02)
        self.assertEqual(sum(street["properties"]["structure"] == "bridge" for street in layers["street"]), 1)
        layers = self.make(FLAT, HIGH_STREET, POND, {"op": "fill_water", "region": box(-160, -160, -115, -80)})
        self.assertAlmostEqual(area_of(layers["water"][0]), 2100, delta=50)

    def test_a_pond_grows_no_wood(self):
        base = {**FLAT, "export": {"gameplay": "yes"}}
        before, after = (len(self.near(self.make(base, *edits)["tree"], [-115, -120], 130)) for edits in ([], [POND]))
        self.assertAlmostEqual(after / before, 1, delta=0.25)

    def test_a_model_keeps_its_size_and_the_town_makes_room(self):
        (self.folder / "light.obj").write_text(sample_models.obj(size=(12, 40, 12)))
        street = min(self.make(TOWN)["street"], key=lambda each: np.abs(each["geometry"]["coordinates"]).max())
        on_street = np.mean(street["geometry"]["coordinates"], axis=0)[:2].round(1).tolist()
        edit = {"op": "place_model", "model": "light.obj", "at": on_street, "angle": 30}
        [light] = self.placed(self.make(TOWN, edit))
        self.assertAlmostEqual(light["properties"]["height"], 40, delta=0.01)
        self.assertAlmostEqual(area_of(light), 144, delta=0.1)
        np.testing.assert_allclose(middle_of(light), on_street, atol=0.01)
        [light] = self.placed(self.make({**TOWN, "seeds": {"lots": 3}}, {**edit, "scale": 0.5}))
        self.assertAlmostEqual(light["properties"]["height"], 20, delta=0.01)

    def test_a_building_is_drawn_reshaped_and_copied(self):
        drawn = {"op": "draw_building", "footprint": box(0, -100, 20, -88), "floors": 4}
        [building] = self.placed(self.make(FLAT, drawn))
        self.assertEqual((building["properties"]["floors"], round(area_of(building))), (4, 240))
        both = self.placed(self.make(
            FLAT, drawn, {"op": "set_building", "at": [5, -95], "footprint": box(0, -100, 30, -88)},
            {"op": "copy_building", "at": [5, -95], "by": [50, 0]}))
        self.assertEqual([(each["properties"]["floors"], round(area_of(each))) for each in both], [(4, 360)] * 2)

    def test_a_church_is_a_church(self):
        house = middle_of(self.make(FLAT, HIGH_STREET)["building"][5]).round(1).tolist()
        layers = self.make(FLAT, HIGH_STREET, {"op": "set_building", "at": house, "style": "church"},
                           {"op": "place_building", "at": [0, 150], "use": "church"})
        churches = [each["properties"] for each in layers["building"] if each["properties"]["use"] == "church"]
        self.assertEqual(len(churches), 2)
        self.assertGreater(min(church["height"] for church in churches), 18)

    def test_props_are_added_moved_removed_and_scattered(self):
        base = {**TOWN, "export": {"gameplay": "yes"}}
        before = self.make(base)
        first, second = (before["tree"][i]["geometry"]["coordinates"][:2] for i in (0, 200))
        layers = self.make(base, {"op": "remove_prop", "at": first, "type": "auto"},
                           {"op": "move_prop", "at": second, "by": [0.5, 0]},
                           {"op": "add_prop", "type": "bench", "at": first, "heading": 90})
        self.assertEqual(self.near(layers["tree"], first) + self.near(layers["tree"], second), [])
        self.assertEqual(len(self.near(layers["tree"], np.add(second, [0.5, 0]))), 1)
        [bench] = self.near(layers["prop"], first)
        self.assertEqual((bench["type"], bench["heading"]), ("bench", 90))
        self.assertEqual(layers["building"], before["building"])

        layers = self.make({**FLAT, "export": {"gameplay": "yes"}}, {"op": "remove_prop", "at": [0, 0], "radius": 90},
                           {"op": "scatter_props", "type": "birch", "at": [0, 0], "radius": 40, "spacing": 8})
        self.assertGreater(len(self.near(layers["tree"], [0, 0], 40)), 30)
        self.assertEqual(self.near(layers["tree"], [0, 0], 40), self.near(layers["tree"], [0, 0], 89))

    def test_markers_reach_the_layout_and_the_model(self):
        own = {"team": "rød \"A\"", "health": 50, "locked": False}
        layers = self.make(FLAT,
                           {"op": "add_marker", "name": "spawn", "at": [10, 20], "heading": 90, "properties": own},
                           {"op": "add_marker", "name": "patrol", "points": [[0, 0], [30, 0]]},
                           {"op": "add_marker", "name": "trap", "region": box(0, 0, 9, 9)},
                           {"op": "set_marker", "where": {"name": "patrol"}, "by": [0, 5]})
        self.assertEqual([each["geometry"]["type"] for each in layers["marker"]], ["Point", "LineString", "Polygon"])
        self.assertLessEqual(own.items(), layers["marker"][0]["properties"].items())
        self.assertEqual(layers["marker"][1]["geometry"]["coordinates"][1][:2], [30, 5])
        self.succeed("generate", "level.cardo", "-o", "level.glb")
        [node] = [node for node in Gltf(self.folder / "level.glb").nodes if node.get("name") == "spawn"]
        self.assertLessEqual(own.items(), node["extras"].items())
        self.assertEqual(node["translation"][::2], [10, -20])

    def test_an_edit_that_is_off_does_nothing(self):
        self.assertEqual(hash_of(self.folder, self.write(FLAT, HIGH_STREET, {**POND, "off": True})),
                         hash_of(self.folder, self.write(FLAT, HIGH_STREET)))

    def test_each_stage_is_reseeded_on_the_same_land(self):
        base = {"seed": 4, "size": 700}
        order = ["water", "street", "lot", "building"]
        first = self.make(base)
        for changed, stage in enumerate(["streets", "lots", "buildings"], 1):
            again = self.make({**base, "seeds": {stage: 7}})
            same = [[each["geometry"] for each in first[layer]] == [each["geometry"] for each in again[layer]]
                    for layer in order]
            self.assertEqual(same, [i < changed for i in range(4)], stage)

    def test_what_cannot_be_done_is_said(self):
        for words, edit in (("crosses itself", {"op": "draw_lake", "region": [[0, 0], [50, 50], [50, 0], [0, 50]]}),
                            ("a boat needs water", {"op": "add_prop", "type": "boat", "at": [0, 0]}),
                            ("no marker is called", {"op": "remove_marker", "where": {"name": "nobody"}}),
                            ("off the map", {"op": "place_building", "at": [400, 0]})):
            self.assertNotIn("building", self.make(FLAT, edit, warns=words))
