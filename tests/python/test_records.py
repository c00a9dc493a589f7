"""Searches, routes and fields."""

import importlib.util
import json
import pickle
import unittest
import warnings

import cardo
import numpy
from common import SMALL, SOURCE, shared_city

LAYERS = ("water", "street", "block", "lot", "building", "lane", "turn", "walk", "entrance", "spawn", "tree", "prop")


def real_place():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", cardo.CardoWarning)
        return cardo.generate({"osm.file": SOURCE / "tests/pinned/hamlet.geojson"})


class Records(unittest.TestCase):
    def test_each_is_its_feature_in_the_layout_file(self):
        for city in (shared_city(), real_place()):
            layout = city.export_to_memory("a.layout.json", settings={"export.gameplay": "yes"})["a.layout.json"]
            written = json.loads(layout)["features"]
            found = [feature for layer in LAYERS for feature in city.find(layer).__geo_interface__["features"]]
            self.assertEqual(len(found), len(written))
            self.assertGreater(len(found), 100)
            for ours, theirs in zip(json.loads(json.dumps(found)), written):
                properties = {name: value for name, value in theirs["properties"].items() if value is not None}
                self.assertEqual(ours, {**theirs, "id": properties["id"], "properties": properties})
                for name, value in properties.items():
                    # A layout writes a whole number of metres without its point, but none is as large as an id.
                    if isinstance(value, bool) or isinstance(value, int) and value > 2**32:
                        self.assertIs(type(ours["properties"][name]), type(value), name)

    def test_a_record_is_a_value(self):
        buildings = shared_city().find("building")
        building = buildings[3]
        self.assertEqual([type(building[name]) for name in ("floors", "lot", "height", "use")], [int, int, float, str])
        self.assertIn(building["lot"], [lot.id for lot in shared_city().find("lot")])
        self.assertIn("height", building)
        self.assertRaises(KeyError, lambda: building["heigth"])
        self.assertEqual(buildings.index(building), 3)
        self.assertEqual(len({*buildings, *buildings}), len(buildings))
        self.assertEqual(pickle.loads(pickle.dumps(building)), building)
        self.assertEqual(building.points.shape, (sum(map(len, building.rings)), 3))
        self.assertRegex(repr(building), rf"^<cardo.Record building {building.id} .*'floors': \d+")

    def test_records_are_a_sequence(self):
        lots = shared_city().find("lot")
        self.assertEqual(list(lots[-2:1:-3]), list(lots)[-2:1:-3])
        self.assertEqual(lots[numpy.int64(-1)], lots[len(lots) - 1])
        self.assertEqual(len(lots[:5].__geo_interface__["features"]), 5)
        for index in (len(lots), -len(lots) - 1):
            self.assertRaises(IndexError, lambda: lots[index])
        self.assertEqual([repr(lots[:2]), repr(lots[:0])], ["<cardo.Records: 2 of lot>", "<cardo.Records: none>"])

    def test_rings_are_closed_and_wound_as_in_geojson(self):
        clockwise = numpy.array([[0, 0, 0], [0, 9, 0], [9, 0, 0], [1, 1, 0], [1, 2, 0], [2, 1, 0]], float)
        for points in (clockwise, clockwise[[0, 2, 1, 3, 5, 4]]):
            self.assertEqual(cardo.Record("lot", 1, {}, points, (3, 3)).geometry["coordinates"],
                             [[[0, 0], [9, 0], [0, 9], [0, 0]], [[1, 1], [1, 2], [2, 1], [1, 1]]])

    @unittest.skipUnless(importlib.util.find_spec("shapely"), "it needs shapely")
    def test_shapely_takes_every_shape(self):
        from shapely.geometry import shape

        kinds = set()
        for layer in (*LAYERS, "chunk", "city"):
            for record in shared_city().find(layer)[:300]:
                outline = shape(record.__geo_interface__["geometry"])
                kinds.add(outline.geom_type)
                self.assertTrue(outline.is_valid, record)
                if record.rings:
                    self.assertTrue(outline.exterior.is_ccw and not any(hole.is_ccw for hole in outline.interiors))
        self.assertEqual(kinds, {"Point", "LineString", "Polygon"})

    def test_a_box_takes_those_that_meet_it(self):
        city = shared_city()
        meeting = [lot for lot in city.find("lot")
                   if (lot.points.max(0)[:2] >= (-50, 0)).all() and (lot.points.min(0)[:2] <= (100, 200)).all()]
        self.assertGreater(len(meeting), 5)
        self.assertEqual(list(city.find("lot", (-50, 0, 100, 200))), meeting)
        self.assertEqual(list(city.find("lot", numpy.array([-50, 0, 100, 200]))), meeting)

    def test_the_bounds_are_the_maps(self):
        for city in (cardo.generate({**SMALL, "size": [500, 300], "export.chunk_size": 70}), real_place()):
            outline = city.find("city")[0].points[:, :2]
            self.assertEqual(city.bounds, (*outline.min(0), *outline.max(0)))
        self.assertEqual(repr(shared_city()), "<cardo.City of 800 by 800 m>")

    def test_what_is_at_a_place(self):
        building = next(each for each in shared_city().find("building") if len(each.points) == 4)
        found = shared_city().find_at(*building.points.mean(0)[:2])
        self.assertEqual([record.layer for record in found], ["building", "lot", "block"])
        self.assertEqual(found[0], building)
        self.assertEqual(len(shared_city().find_at(9000, 0)), 0)

    def test_a_route_is_a_line_between_its_ends(self):
        doors = shared_city().find("entrance")
        start, end = doors[0].points[0], doors[-1].points[0]
        for mode in ("walk", "drive", "fastest"):
            route = shared_city().route(mode, start, tuple(end[:2]))
            self.assertEqual(route.geometry["type"], "LineString")
            steps = numpy.diff(route.points[:, :2], axis=0)
            self.assertAlmostEqual(route["length"], numpy.hypot(*steps.T).sum(), delta=0.01)
            self.assertLess(*(numpy.linalg.norm(route.points[0] - place) for place in (start, end)))
            self.assertEqual(shared_city().route(mode, start, start).geometry["type"], "LineString")
        land = cardo.generate({**SMALL, "streets.method": "none"})
        self.assertIsNone(land.route("walk", (0, 0), (50, 50)))

    def test_a_drive_names_its_lanes_and_the_turns_between_them(self):
        city = shared_city()
        turns = {turn.id: (turn["from"], turn["to"]) for turn in city.find("turn")}
        shortest, fastest = (city.route(mode, (-250, -250), (250, 250)) for mode in ("drive", "fastest"))
        for route in (shortest, fastest):
            lanes = route.ids("lanes")
            self.assertGreater(len(lanes), 2)
            self.assertLessEqual({turns[turn] for turn in route.ids("turns")}, set(zip(lanes, lanes[1:])))
            self.assertTrue(route.ids("turns"))
        self.assertLessEqual(fastest["seconds"], shortest["seconds"])
        self.assertEqual(city.route("walk", (0, 0), (99, 99)).ids("lanes"), [])
        self.assertRaisesRegex(TypeError, "list of ids", city.find("street")[0].ids, "lanes")

    def test_the_rules_of_the_road_have_their_types(self):
        timing = dict.fromkeys(("cycle", "green_start", "green", "amber"), int)
        for layer, types in {"lane": {"junction": int, "speed": float, "heavy": bool, "one_way": bool, **timing},
                             "turn": {"speed": float, "yields_to": str}, "walk": timing,
                             "prop": {"lanes": str}}.items():
            found = {(name, type(value)) for record in shared_city().find(layer)
                     for name, value in record.properties.items() if name in types}
            self.assertEqual(found, set(types.items()), layer)

    def test_a_field_runs_by_rows_from_the_south_west(self):
        city = shared_city()
        heights = city.sample("ground", 5, 3)
        self.assertEqual((heights.shape, heights.dtype), ((3, 5), numpy.float32))
        for row, column in numpy.ndindex(3, 5):
            x, y = 200 * column - 400, 400 * row - 400
            self.assertEqual(heights[row, column], city.sample("ground", 1, 1, (x, y, x, y))[0, 0])
        weights = sum(city.sample(biome, 4, 4) for biome in ("sand", "grass", "forest", "rock", "snow"))
        numpy.testing.assert_allclose(weights, 1, atol=1e-3)

    def test_bad_input_names_its_cause(self):
        city = shared_city()
        for call, cause in [(lambda: city.find("house"), "house.*building"), (lambda: city.find("lot", (0, 0)), "west"),
                            (lambda: city.find("lot", (9, 0, 0, 9)), "west"),
                            (lambda: city.find_at(numpy.nan, 0), "not a number"),
                            (lambda: city.route("fly", (0, 0), (9, 9)), "fly"),
                            (lambda: city.route("walk", (0,), (9, 9)), "a place is"),
                            (lambda: city.sample("mud", 2, 2), "mud"), (lambda: city.sample("rock", 0, 2), "columns")]:
            with self.subTest(cause), self.assertRaisesRegex(cardo.InputError, cause):
                call()
