import json
import math
import os
import unittest
from pathlib import Path

import numpy

from support import InScratchFolder, cardo, settings
from test_gameplay import PRESETS, layers_of
from traffic import Trace, length_of, opposed_overlaps, sampled, tightest_radius, unruled_pairs

EXTRACTS = Path(os.environ.get("CARDO_TEST_DATA", "nowhere")) / "osm"


class Traffic(InScratchFolder):
    def layers(self, *city):
        self.succeed("generate", *city, *settings("export.gameplay=yes"), "-o", "city.layout.json")
        return layers_of(self.folder / "city.layout.json")

    def check_lanes(self, layers):
        self.assertEqual(opposed_overlaps(layers["lane"]), [])
        self.assertEqual(unruled_pairs(layers), [])
        self.assertGreater(min(length_of(lane["at"]) for lane in layers["lane"]), 5.3)
        self.assertGreater(min(tightest_radius(line["at"]) for line in layers["turn"] + layers["lane"]), 4.5)

    def check_trace(self, city, layers, seconds, vehicles, people):
        self.succeed("simulate", *city, "--seconds", seconds, "--vehicles", vehicles, "--people", people, "-o", "t.csv")
        trace = Trace(self.folder / "t.csv")
        overlaps = trace.overlaps()
        self.assertEqual(overlaps[0] + overlaps[1], [])
        self.assertLess(len(overlaps[2]), 0.005 * people * len(trace.frames))
        self.assertLess(trace.longest_stand()[0], 120)
        self.assertLess(trace.longest_jump(), 0.6)
        self.assertGreater(trace.mean_speed(), 4)
        bounds = json.loads((self.folder / "city.layout.json").read_text())["cardo"]["bounds"]
        self.assertEqual(trace.strays(layers, bounds), [])
        self.assertGreater(len(trace.frames[-1]), 0.95 * (vehicles + people))
        return trace

    def test_every_preset_can_be_driven_and_walked(self):
        for seed, preset in enumerate(PRESETS, 20):
            with self.subTest(preset):
                side = ("right", "left")[seed % 3 == 0]
                city = ("--preset", preset, "--seed", seed, "--size", 1200, *settings(f"streets.drive_on={side}"))
                layers = self.layers(*city)
                self.check_lanes(layers)
                self.check_trace(city, layers, 180, 120, 200)

    @unittest.skipUnless(EXTRACTS.is_dir(), "needs CARDO_TEST_DATA")
    def test_so_can_a_real_place(self):
        city = settings(f"osm.file={EXTRACTS / 'manhattan-les.osm.pbf'}")
        layers = self.layers(*city)
        self.check_lanes(layers)
        self.check_trace(city, layers, 600, 300, 600)

    def test_buses_call_at_stops_and_cars_obey_signals_and_change_lanes(self):
        city = ("--preset", "downtown", "--size", 1200)
        layers = self.layers(*city)
        trace = self.check_trace(city, layers, 240, 250, 100)
        self.assertEqual(set(trace.kinds), {"person", "car", "van", "lorry", "bus"})
        stops = numpy.array([prop["at"][:2] for prop in layers["prop"] if prop["type"] == "bus-stop"])
        standing = trace.rows[(trace.kinds == "bus") & (trace.rows[:, 4] == 0)]
        self.assertTrue(any(numpy.hypot(*(stops - row[:2]).T).min() < 7 for row in standing))

        cars = trace.kinds == "car"
        lines = sampled(layers["lane"] + layers["turn"], 0.5)
        self.assertTrue(any(numpy.hypot(*(lines[:, :2] - row[:2]).T).min() > 1.2 for row in trace.rows[cars][::3]))
        passed = 0
        for lane in (lane for lane in layers["lane"] if lane["control"] == "signal"):
            (x0, y0, _), (x, y, _) = lane["at"][-2:]
            off = (trace.rows[:, 3] - math.degrees(math.atan2(x - x0, y - y0)) + 180) % 360 - 180
            at_line = cars & (numpy.hypot(trace.rows[:, 0] - x, trace.rows[:, 1] - y) < 1) & (abs(off) < 20)
            since = (trace.times[at_line] - lane["green_start"]) % lane["cycle"]
            passed += len(since)
            self.assertLess(since.max(initial=0), lane["green"] + lane["amber"] + 4)
        self.assertGreater(passed, 200)

    def test_the_trace_has_its_header_and_times_on_any_threads(self):
        traces = []
        for threads in (1, 3):
            self.succeed("simulate", "--size", 500, "--seconds", 3, "--every", 0.25, "--threads", threads,
                         "-o", "t.csv")
            traces.append((self.folder / "t.csv").read_text())
        self.assertEqual(traces[0], traces[1])
        trace = Trace(self.folder / "t.csv")
        self.assertEqual(",".join(trace.header), "time,id,kind,x,y,z,heading,speed,length,width")
        self.assertEqual(sorted(set(trace.times)), [step / 4 for step in range(13)])

    def test_bad_flags_and_crowds_are_named(self):
        for flags, words in ((("--seconds", -1), "--seconds"), (("--every", 0), "--every"),
                             (("--people", -5), "--people"),
                             (("-o", "t.glb"), ".csv")):
            result = cardo(self.folder, "simulate", "-o", "t.csv", *flags)
            self.assertEqual((result.returncode, words in result.stderr, self.files()), (2, True, {}), result.stderr)
        result = self.succeed("simulate", "--size", 300, "--seconds", 1, "--vehicles", 5000, "-o", "t.csv")
        self.assertIn("room for only", result.stderr)

    def test_an_edit_makes_a_street_one_way(self):
        city = ("--preset", "downtown", "--size", 800)
        street = min((street for street in self.layers(*city)["street"] if street["class"] == "local"),
                     key=lambda street: math.hypot(*street["at"][0][:2]))
        at = [(a + b) / 2 for a, b in zip(street["at"][0][:2], street["at"][1][:2])]
        edit = {"op": "set_street", "at": at, "one_way": "backward", "lanes": 3}
        layers = self.layers(*city, *settings(f"edits={json.dumps([edit])}"))
        lanes = [lane for lane in layers["lane"] if lane["street"] == street["id"]]
        self.assertEqual([(lane["from"], lane["one_way"]) for lane in lanes], [(street["to"], True)] * 3)
