import math
import xml.etree.ElementTree as ElementTree

import numpy

from support import InScratchFolder, cardo, settings
from test_gameplay import layers_of
from traffic import drive_in_sumo


def numbers(element, names):
    return [float(element.get(name)) for name in names.split()]


def pose_on(geometry, station):
    x, y, heading = numbers(geometry, "x y hdg")
    turn = float(geometry[0].get("curvature", 0)) * station
    chord = station * numpy.sinc(turn / 2 / math.pi)
    return x + chord * math.cos(heading + turn / 2), y + chord * math.sin(heading + turn / 2), heading + turn


def middle_of(road, lane, station):
    """The x, y and z of a lane's middle."""
    def last(path):
        return [record for record in road.findall(path) if float(record.get("s")) <= station][-1]

    def value(record, start=0):
        return float(record.get("a")) + float(record.get("b")) * (station - start)

    geometry, elevation = last("planView/geometry"), last("elevationProfile/elevation")
    x, y, heading = pose_on(geometry, station - float(geometry.get("s")))
    widths = {int(one.get("id")): value(one.find("width")) for one in road.iter("lane") if one.get("id") != "0"}
    side = 1 if lane > 0 else -1
    left = value(last("lanes/laneOffset")) + side * (sum(widths[i] for i in range(side, lane, side)) + widths[lane] / 2)
    return x - left * math.sin(heading), y + left * math.cos(heading), value(elevation, float(elevation.get("s")))


class OpenDrive(InScratchFolder):
    def write(self, *city):
        self.succeed("generate", *city, *settings("export.gameplay=yes"), "-o", "c.layout.json", "-o", "c.xodr")
        return layers_of(self.folder / "c.layout.json"), ElementTree.parse(self.folder / "c.xodr").getroot()

    def check_links(self, roads):
        for road in roads.values():
            geometries = road.findall("planView/geometry")
            for before, after in zip(geometries, geometries[1:]):
                end, start = pose_on(before, float(before.get("length"))), pose_on(after, 0)
                self.assertLess(math.dist(end[:2], start[:2]) + abs(math.sin((end[2] - start[2]) / 2)), 0.002)
            for link in road.find("link") if road.get("junction") != "-1" else ():
                other = roads[link.get("elementId")]
                here = middle_of(road, -1, 0 if link.tag == "predecessor" else float(road.get("length")))
                there = middle_of(other, int(road.find(f".//lane/link/{link.tag}").get("id")),
                                  0 if link.get("contactPoint") == "start" else float(other.get("length")))
                self.assertLess(math.dist(here[:2], there[:2]), 0.01)

    def test_it_has_the_layouts_lanes_joined_up_on_either_side(self):
        for side in ("right", "left"):
            with self.subTest(side):
                layers, root = self.write("--size", 1000,
                                          *settings(f"streets.drive_on={side}", "export.origin=[10,50]"))
                roads = {road.get("id"): road for road in root.findall("road")}
                self.check_links(roads)
                starts = numpy.array([lane["at"][0] for lane in layers["lane"]])
                found = [middle_of(road, int(lane.get("id")), 0 if lane.get("id") < "0" else float(road.get("length")))
                         for road in roads.values() if road.get("junction") == "-1"
                         for lane in road.iter("lane") if lane.get("type") == "driving"]
                self.assertEqual(len(found), len(starts))
                self.assertLess(max(numpy.linalg.norm(starts - start, axis=1).min() for start in found), 0.05)
                self.assertIn("+lat_0=50 +lon_0=10", root.findtext("header/geoReference"))
                lights = {signal.get("id") for signal in root.iter("signal") if signal.get("dynamic") == "yes"}
                self.assertEqual({control.get("signalId") for control in root.iter("control")}, lights)
                self.assertLessEqual({"1000001", "205", "274"}, {signal.get("type") for signal in root.iter("signal")})
                self.assertLessEqual({"sidewalk", "driving", "median"},
                                     {lane.get("type") for lane in root.iter("lane")})
                self.assertGreater(len(root.findall(".//object[@type='crosswalk']")), 10)

    def test_sumo_keeps_it_all_and_drives_it_safely(self):
        for preset, side in (("river-city", "right"), ("old-town", "right"), ("suburb", "left")):
            with self.subTest(preset):
                layers, _ = self.write("--preset", preset, "--size", 1300, *settings(f"streets.drive_on={side}"))
                counts, warnings = drive_in_sumo(self.folder / "c.xodr", 400)
                signalled = {lane["junction"] for lane in layers["lane"] if lane["control"] == "signal"}
                self.assertEqual((counts["lanes"], counts["signals"]), (len(layers["lane"]), len(signalled)))
                self.assertEqual((counts["collisions"], counts["teleports"]), (0, 0), warnings)
                self.assertGreater(counts["trips"], 380)

    def test_names_stay_text_and_a_city_needs_a_road(self):
        edit = '[{"op": "set_street", "at": [0, 0], "radius": 100, "name": "<a> \\"&\\" Straße"}]'
        _, root = self.write("--size", 500, *settings(f"edits={edit}"))
        self.assertIn('<a> "&" Straße', {road.get("name") for road in root.findall("road")})
        result = cardo(self.folder, "generate", "--size", 300, *settings("streets.method=none"), "-o", "none.xodr")
        self.assertEqual((result.returncode, "no street" in result.stderr), (2, True))
