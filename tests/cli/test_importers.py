"""Other people's programs read the default city, and find all of its triangles."""

import json
import re
import tempfile
import unittest
from pathlib import Path

from support import blender_import, cardo, complaints, output_of, validator_report


class DefaultCity(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        cardo(cls.folder, "generate", "-o", "my city.glb", "-o", "my city.obj", "--stats", "stats.json", check=True)
        cls.counts = json.loads((cls.folder / "stats.json").read_text())["counts"]
        cls.models = [cls.folder / "my city.glb", cls.folder / "my city.obj"]

    def test_the_glb_is_within_its_budget(self):
        self.assertTrue(300_000 < self.counts["triangles"] <= 1_500_000)
        self.assertLessEqual(self.counts["primitives"], 1500)
        self.assertLessEqual(self.models[0].stat().st_size, 80_000_000)

    def test_the_khronos_validator_finds_nothing(self):
        report = validator_report(self.models[0])
        self.assertEqual(complaints(report), [])
        self.assertEqual(report["info"]["totalTriangleCount"], self.counts["triangles"])
        self.assertNotIn("extensionsUsed", report["info"])

    def test_assimp_finds_every_triangle(self):
        for model in self.models:
            with self.subTest(model.name):
                info = output_of("assimp", "info", model, "--raw", "--silent")
                self.assertEqual(int(re.search(r"Faces: +(\d+)", info)[1]), self.counts["triangles"])

    def test_blender_finds_every_triangle_and_texture(self):
        for model in self.models:
            with self.subTest(model.name):
                found, = blender_import(model)
                self.assertEqual(found["triangles"], self.counts["triangles"])
                self.assertGreater(len(found["image_widths"]), 20)
                self.assertNotIn(0, found["image_widths"])
                self.assertTrue(50 < found["high"][2] < 400, "z is up, in metres")
