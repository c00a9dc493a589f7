import numpy

from support import InScratchFolder, hash_of, settings
from test_gameplay import layers_of
from traffic import Trace, drive_in_sumo, opposed_overlaps

CITY = ("--preset", "metropolis", "--size", 3000, "--seed", 2)


class Transport(InScratchFolder):
    def test_a_saved_city_keeps_its_tracks_and_stations(self):
        made = hash_of(self.folder, *CITY, "-o", "a.cardo", "-o", "a.layout.json")
        self.assertEqual(hash_of(self.folder, "a.cardo", "-o", "b.layout.json"), made)
        before, after = (layers_of(self.folder / f"{name}.layout.json") for name in "ab")
        self.assertEqual({rail["type"] for rail in before["rail"]}, {"train", "tram"})
        for layer in ("rail", "station", "street"):
            self.assertEqual(before[layer], after[layer])

    def test_trains_and_trams_run_and_stop_and_hit_nobody(self):
        for side in ("right", "left"):
            with self.subTest(side):
                city = (*CITY, *settings(f"streets.drive_on={side}"))
                self.succeed("generate", *city, *settings("export.gameplay=yes"), "-o", "c.layout.json")
                layers = layers_of(self.folder / "c.layout.json")
                self.assertEqual(opposed_overlaps(layers["lane"]), [])
                self.succeed("simulate", *city, "--seconds", 200, "--vehicles", 600, "--people", 600, "-o", "t.csv")
                trace = Trace(self.folder / "t.csv")
                overlaps = trace.overlaps()
                self.assertEqual(overlaps[0] + overlaps[1], [])
                self.assertGreater(trace.rows[trace.kinds == "car", 4].max(), 22)
                for kind in ("tram", "train"):
                    rows = trace.rows[trace.kinds == kind]
                    stops = [numpy.mean(one["at"][0], 0) for one in layers["station"] if one["type"] == kind]
                    standing = rows[rows[:, 4] == 0, :2]
                    self.assertLess(min(numpy.hypot(*(standing - stop).T).min() for stop in stops), 15)
                    self.assertGreater(rows[:, 4].mean(), 3)

    def test_sumo_drives_over_the_motorways(self):
        self.succeed("generate", *CITY, "-o", "c.xodr")
        counts, _ = drive_in_sumo(self.folder / "c.xodr", 300)
        self.assertGreater(counts["trips"], 290)
        self.assertEqual(counts["collisions"] + counts["teleports"], 0)
