"""Both wheels, each with the binding's own tests; the one for Windows under Wine."""

import shutil
import sys
from pathlib import Path

from support import SOURCE, output_of
from unpacked import DIST, VERSION, WINE, Unpacked, start_wine

PROGRAM = 'import cardo; cardo.generate({"seed": 7, "size": 400}).export("都市.glb")'


class Wheel:
    def test_the_bindings_own_tests_pass(self):
        self.python("-B", "-m", "unittest", "discover", "-s", SOURCE / "tests/python")

    def test_it_writes_a_valid_model(self):
        self.python("-c", PROGRAM)
        self.assert_valid(self.home / "都市.glb")

    def test_it_has_its_licences_and_the_database_of_projections(self):
        package = next(self.home.rglob("py.typed")).parent
        self.assert_licences(package / "licences", "png", "assimp", "proj", "cardo_fribidi")
        self.assertTrue((package / "share/proj/proj.db").exists())


class ForLinux(Wheel, Unpacked):
    @classmethod
    def setUpClass(cls):
        cls.make_home()
        output_of(sys.executable, "-m", "venv", "--system-site-packages", cls.home / "environment")
        cls.python("-m", "pip", "install", "--no-index", *DIST.glob(f"cardo-{VERSION}-*linux*.whl"))

    @classmethod
    def python(cls, *arguments):
        return output_of(cls.home / "environment/bin/python", *arguments, cwd=cls.home, PYTHONPATH="")


class ForWindows(Wheel, Unpacked):
    @classmethod
    def setUpClass(cls):
        cls.interpreter = Path(output_of(SOURCE / "scripts/conda-tool", "python=3.10", "numpy=1.23",
                                         "--platform", "win-64").strip())
        # micromamba puts pip there, as for Linux, and Wine would take it for Lib.
        shutil.rmtree(cls.interpreter / "lib", ignore_errors=True)
        cls.make_home()
        start_wine(cls)
        pip, = Path("/usr/share/python-wheels").glob("pip-*.whl")
        cls.python(pip / "pip", "install", "--no-index", "--no-deps", "--target", "installed",
                   *DIST.glob(f"cardo-{VERSION}-*win_amd64.whl"))

    @classmethod
    def python(cls, *arguments):
        return output_of("wine", cls.interpreter / "python.exe", *arguments, cwd=cls.home,
                         PYTHONPATH=cls.home / "installed", WINEPATH=cls.interpreter / "Library/bin", **WINE)
