"""Painted skylines, as paint programs save them."""

import json
import unittest

import numpy as np
from PIL import Image

from support import InScratchFolder

SIZE = 1000
# Left, top, right and bottom in pixels of 2 m, then the grey.
RECTANGLES = [(40, 40, 230, 230, 70), (250, 40, 460, 230, 250), (40, 250, 230, 460, 190), (250, 250, 460, 460, 130)]


def painting():
    greys = np.zeros((500, 500), np.uint8)
    for left, top, right, bottom, grey in RECTANGLES:
        greys[top:bottom, left:right] = grey
    return greys


def pixels_of(feature):
    points = np.array(feature["geometry"]["coordinates"][0])
    return (points[:, :2] * (1, -1) + SIZE / 2) / 2


class Skylines(InScratchFolder):
    def features(self, image, name, *settings, **options):
        image.save(self.folder / name, **options)
        flags = [f"--set={setting}" for setting in (f"buildings.height_map={name}", "terrain.water=none", *settings)]
        self.succeed("generate", "--size", str(SIZE), *flags, "-o", "city.layout.json")
        return json.loads((self.folder / "city.layout.json").read_text())["features"]

    def assert_follows_paint(self, features):
        heights = {rectangle: [] for rectangle in RECTANGLES}
        for building in (feature for feature in features if feature["properties"]["layer"] == "building"):
            low, high = pixels_of(building).min(axis=0), pixels_of(building).max(axis=0)
            holders = [box for box in RECTANGLES if all(low >= box[:2]) and all(high <= box[2:4])]
            self.assertTrue(holders, f"a building touches black at pixel {low}")
            heights[holders[0]].append(building["properties"]["height"])
        self.assertGreater(min(map(len, heights.values())), 15)
        means = [np.mean(heights[box]) for box in sorted(RECTANGLES, key=lambda box: box[4])]
        self.assertEqual(means, sorted(means))

    def test_any_kind_of_picture_with_and_without_streets(self):
        greys = painting()
        clear = np.dstack([np.where(greys > 0, greys, 255)] * 3 + [np.where(greys > 0, 255, 0)]).astype(np.uint8)
        pictures = [
            (Image.fromarray(greys), "grey.png", {}),
            (Image.fromarray(greys).convert("RGB"), "fuzzy.jpg", {"quality": 50}),
            (Image.fromarray(np.dstack([greys, greys // 2, 0 * greys])), "orange.png", {}),
            (Image.fromarray(clear), "clear.png", {}),
        ]
        for image, name, options in pictures:
            for method in ("growth", "none"):
                with self.subTest(name=name, method=method):
                    self.assert_follows_paint(self.features(image, name, f"streets.method={method}", **options))

    def test_gaps_become_streets(self):
        settings = ["streets.method=none", "buildings.gaps=streets"]
        features = self.features(Image.fromarray(painting()), "grey.png", *settings)
        self.assert_follows_paint(features)
        lines = [item["geometry"]["coordinates"] for item in features if item["properties"]["layer"] == "street"]
        points = np.concatenate(lines)
        self.assertGreaterEqual(len(lines), 4)
        columns, rows = ((points[:, :2] * (1, -1) + SIZE / 2) / 2).astype(int).clip(0, 499).T
        self.assertEqual(painting()[rows, columns].max(), 0)
        self.assertLess(np.hypot(points[:, 0] + 20, points[:, 1] - 20).min(), 10, "the two gaps cross here")

    def test_density_and_widths_without_streets(self):
        def widths(*settings):
            features = self.features(Image.fromarray(painting()), "grey.png", "streets.method=none", *settings)
            buildings = [feature for feature in features if feature["properties"]["layer"] == "building"]
            return np.array([2 * np.ptp(pixels_of(building), axis=0) for building in buildings])

        full = widths("buildings.min_width=8", "buildings.max_width=11")
        half = widths("buildings.min_width=8", "buildings.max_width=11", "buildings.density=0.5")
        self.assertTrue(7.99 < full.min() and full.max() < 11.01)
        self.assertAlmostEqual(len(half) / len(full), 0.5, delta=0.05)


if __name__ == "__main__":
    unittest.main()
