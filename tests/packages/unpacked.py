"""What the tests of the packages in dist/ share. scripts/release runs them, with tests/cli on the path."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from support import SOURCE, complaints, validator_report

VERSION = re.search(r"project\(Cardo VERSION (\S+)", (SOURCE / "CMakeLists.txt").read_text())[1]
CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"))
DIST = SOURCE / "dist"
PINNED = SOURCE / "tests/pinned"
PINS = json.loads((PINNED / "pins.json").read_text())["cities"]
JAPANESE = "日本の 街"
WINE = {"WINEDEBUG": "-all", "WINEDLLOVERRIDES": "mscoree,mshtml=", "LANG": "C.UTF-8", "LC_ALL": "C.UTF-8",
        "WINEPREFIX": str(CACHE / "cardo-wine")}


def start_wine(test_class):
    """Its services would otherwise keep the pipes of the first program open."""
    quiet = {"env": {**os.environ, **WINE}, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    Path(WINE["WINEPREFIX"]).mkdir(exist_ok=True)
    subprocess.run(["wineserver", "--persistent"], **quiet)
    test_class.addClassCleanup(subprocess.run, ["wineserver", "--kill"], **quiet)
    subprocess.run(["wine", "wineboot"], check=True, **quiet)


class Unpacked(unittest.TestCase):
    """Its `home` is outside the checkout, and is named in Japanese with a space."""

    @classmethod
    def make_home(cls, archive=None, within=None):
        scratch = tempfile.TemporaryDirectory(dir=within)
        cls.addClassCleanup(scratch.cleanup)
        cls.home = Path(scratch.name) / JAPANESE
        cls.home.mkdir()
        if archive:
            shutil.unpack_archive(DIST / archive, cls.home)

    def assert_valid(self, model):
        report = validator_report(model)
        self.assertEqual(complaints(report), [])
        self.assertGreater(report["info"]["totalTriangleCount"], 10_000)

    def assert_licences(self, folder, *names):
        for name in ("cardo", "font", "clipper", "highway", "fmt", "zlib", *names):
            self.assertGreater(len((folder / f"{name}.txt").read_bytes()), 500, name)
