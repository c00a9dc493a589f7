"""The same recipe gives the same hash in every package."""

import json
import unittest
import warnings

import cardo
from common import SOURCE

PINNED = SOURCE / "tests/pinned"


class Pinned(unittest.TestCase):
    def test_each_city_has_its_hash(self):
        cities = json.loads((PINNED / "pins.json").read_text(encoding="utf-8"))["cities"]
        self.assertGreaterEqual(len(cities), 9)
        for pin in cities:
            with self.subTest(pin["name"]), warnings.catch_warnings():
                warnings.simplefilter("ignore", cardo.CardoWarning)
                self.assertEqual(cardo.generate(pin["recipe"], folder=PINNED).hash, pin["plan"])
