"""The layout's gameplay data can be walked and driven, and GeoJSON lands in the right place."""

import json
import math
import re
import subprocess
from collections import defaultdict

from support import BUILD, InScratchFolder, output_of, settings

PRESETS = ["river-city", "downtown", "boulevards", "old-town", "suburb", "hill-town", "island", "noise-grid"]


def layers_of(path):
    layers = defaultdict(list)
    for feature in json.loads(path.read_text())["features"]:
        properties = feature["properties"]
        layers[properties["layer"]].append({**properties, "at": feature["geometry"]["coordinates"]})
    return layers


def reached(start, links):
    onward = defaultdict(list)
    for first, second in links:
        onward[first].append(second)
    seen, waiting = {start}, [start]
    while waiting:
        fresh = set(onward[waiting.pop()]) - seen
        seen |= fresh
        waiting.extend(fresh)
    return seen


def unreached_entrances(model, layers):
    """Those that Recast finds no walk to, from the player's start."""
    player, = (spawn for spawn in layers["spawn"] if spawn["type"] == "player")
    places = "".join("{} {} {}\n".format(*place["at"]) for place in [player, *layers["entrance"]])
    answers = subprocess.run([BUILD / "bin/cardo-walker", model], input=places, capture_output=True, text=True,
                             check=True).stdout.split()
    pairs = zip(layers["entrance"], answers, strict=True)
    return [(place["at"], answer) for place, answer in pairs if answer != "reached"]


class Gameplay(InScratchFolder):
    def layers(self, *arguments):
        self.succeed("generate", "--set", "export.engine=unity", *arguments, "-o", "city.layout.json")
        return layers_of(self.folder / "city.layout.json")

    def test_every_entrance_can_be_walked_to(self):
        for preset in ("river-city", "old-town", "suburb"):
            with self.subTest(preset):
                layers = self.layers("--preset", preset, "--size", 900, "-o", "city.glb")
                self.assertGreater(len(layers["building"]), 200)
                self.assertEqual([door["building"] for door in layers["entrance"]],
                                 [building["id"] for building in layers["building"]])
                self.assertEqual(unreached_entrances(self.folder / "city.glb", layers), [])

    def test_walls_stop_the_walker(self):
        layers = self.layers("--size", 400, "-o", "city.glb")
        for door in layers["entrance"]:
            x, y, z = door["at"]
            heading = math.radians(door["heading"])
            door["at"] = [x - 2 * math.sin(heading), y - 2 * math.cos(heading), z]
        self.assertEqual(len(unreached_entrances(self.folder / "city.glb", layers)), len(layers["building"]))

    def check_lanes(self, layers):
        lanes = {lane["id"]: lane for lane in layers["lane"]}
        links = [(turn["from"], turn["to"]) for turn in layers["turn"]]
        links += [(key, 0) for key, lane in lanes.items() if lane.get("leaves")]
        links += [(0, key) for key, lane in lanes.items() if lane.get("enters")]
        for way in (links, [link[::-1] for link in links]):
            self.assertEqual(set(lanes) - reached(min(lanes), way), set())
        self.assertGreater(len({lane["street"] for lane in lanes.values()}), 0.85 * len(layers["street"]))
        for turn in layers["turn"]:
            self.assertLess(math.dist(turn["at"][0], lanes[turn["from"]]["at"][-1]), 0.01)
            self.assertLess(math.dist(turn["at"][-1], lanes[turn["to"]]["at"][0]), 0.01)
        phases = defaultdict(set)
        for lane in lanes.values():
            if lane["control"] == "signal":
                phases[lane["junction"]].add(lane["phase"])
        self.assertGreater(sum(len(own) > 1 for own in phases.values()), 0.9 * len(phases) - 1)

    def check_walks(self, layers):
        ends = {}
        for walk in layers["walk"]:
            for vertex, at in ((walk["from"], walk["at"][0]), (walk["to"], walk["at"][-1])):
                self.assertLess(math.dist(ends.setdefault(vertex, at), at), 0.01)
        links = [link for walk in layers["walk"] for link in ((walk["from"], walk["to"]), (walk["to"], walk["from"]))]
        self.assertEqual(len(reached(min(ends), links)), len(ends))
        self.assertLessEqual({door["walk"] for door in layers["entrance"]}, {walk["id"] for walk in layers["walk"]})

    def test_lanes_and_walks_all_lead_to_each_other(self):
        for preset in PRESETS:
            with self.subTest(preset):
                layers = self.layers("--preset", preset, "--seed", 5)
                self.check_lanes(layers)
                self.check_walks(layers)
                for name, features in layers.items():
                    self.assertEqual(len({feature["id"] for feature in features}), len(features), name)

    def test_traffic_keeps_right_and_signals_have_their_poles(self):
        layers = self.layers("--preset", "downtown", "--size", 900)
        streets = {street["id"]: street for street in layers["street"]}
        for lane in layers["lane"]:
            street = streets[lane["street"]]
            if lane["index"] == 0 and street["lanes"] > 1 and len(street["at"]) == 2:
                (x0, y0, _), (x1, y1, _) = street["at"][::1 if lane["from"] == street["from"] else -1]
                self.assertLess((x1 - x0) * (lane["at"][0][1] - y0) - (y1 - y0) * (lane["at"][0][0] - x0), 0)
        poles = [prop["at"] for prop in layers["prop"] if prop["type"] == "signal"]
        stops = [lane["at"][-1] for lane in layers["lane"] if lane["control"] == "signal"]
        self.assertGreater(len(stops), 10)
        self.assertLess(max(min(math.dist(stop, pole) for pole in poles) for stop in stops), 30)
        self.assertGreater(len(layers["tree"]), 100)
        self.assertEqual({spawn["type"] for spawn in layers["spawn"]}, {"player", "pedestrian", "vehicle"})

    def test_geojson_is_the_layout_around_its_origin(self):
        for longitude, latitude in ((18.86, 49.65), (-70.6, -33.4)):
            origin = settings(f"export.origin=[{longitude},{latitude}]")
            layers = self.layers("--size", 900, *origin, "-o", "city.geojson")
            info = output_of("ogrinfo", "-al", "-so", self.folder / "city.geojson")
            self.assertEqual(int(re.search(r"Feature Count: (\d+)", info)[1]), sum(map(len, layers.values())))
            plane = f"+proj=aeqd +lon_0={longitude} +lat_0={latitude} +datum=WGS84"
            projected = self.folder / f"{latitude}.json"
            output_of("ogr2ogr", "-t_srs", plane, "-where", "layer='entrance'", "-f", "GeoJSON", projected,
                      self.folder / "city.geojson")
            doors = layers_of(projected)["entrance"]
            pairs = zip(doors, layers["entrance"], strict=True)
            self.assertLess(max(math.dist(own["at"], usual["at"]) for own, usual in pairs), 0.02)
