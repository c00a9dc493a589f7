"""What the tests of the installed package share. They need only NumPy, and run on Linux and Windows."""

import functools
import subprocess
import sys
import tempfile
import threading
import unittest
from pathlib import Path

import cardo

HERE = Path(__file__).resolve().parent
SOURCE = HERE.parent.parent
RECIPE = {"seed": 7, "size": 800}
SMALL = {"seed": 7, "size": 300}
PARK = {"op": "set_block", "at": [30, 60], "use": "park"}
# Seconds after which a test that would hang fails instead. It is no measure of speed.
PATIENCE = 300


@functools.cache
def shared_city():
    """For tests that do not change it."""
    return cardo.generate(RECIPE)


def run_python(*arguments, **options):
    return subprocess.run([sys.executable, "-B", "-X", "faulthandler", *map(str, arguments)], capture_output=True,
                          text=True, timeout=PATIENCE, **options)


def wait_for_background_calls():
    for thread in threading.enumerate():
        if thread.name == "cardo":
            thread.join()


class InScratchFolder(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
