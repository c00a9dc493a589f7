"""The Python package, made with the library in the build folder. tests/python/git_install.py compiles its own."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
import zipfile
from pathlib import Path

from support import BUILD, SOURCE, InScratchFolder, cardo, complaints, hash_of, output_of, validator_report

LIBRARY = BUILD / "lib/libcardo.so"
OFFLINE = ["--no-index", "--no-build-isolation", "--no-cache-dir"]

TYPED_PROGRAM = """
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import cardo
import numpy
from numpy.typing import NDArray

recipe = {"seed": 7, "size": 800}
with ThreadPoolExecutor() as executor:
    city: cardo.City = cardo.generate(recipe, progress=lambda stage, done: len(stage) * done, executor=executor)
doors: cardo.Records = city.find("entrance", city.bounds)[:2]
route: cardo.Record | None = city.route("walk", doors[0].points[0], (0, 0))
heights: NDArray[numpy.float32] = city.sample("ground", 8, 8)
for chunk in city.edit({"op": "set_block", "at": [30, 60], "use": "park"}):
    part: cardo.Part = city.mesh(chunk["column"], chunk["row"], layers=["building"]).parts[0]
    texture: NDArray[numpy.uint8] | None = part.material.colour
used: int = cardo.World(recipe).bytes_used
with city.traffic(vehicles=5, people=0) as traffic:
    traffic.step(0.1)
    agents: NDArray[numpy.void] = traffic.agents(out=numpy.empty(5, cardo.Traffic.AGENT))
city.export(Path("city.glb"))
print(city.hash, cardo.__version__)
"""

# It notes its arguments, can configure only the modules that POSSIBLE lists, and builds by linking to a library.
MOCK_CMAKE = f"""#!{sys.executable}
import os, pathlib, sys
with open(os.environ["CALLS"], "a") as calls:
    print(*sys.argv[1:], file=calls)
if sys.argv[1] != "--build":
    sys.exit(not any("-DCARDO_MODULES=" + modules in sys.argv for modules in os.environ["POSSIBLE"].split()))
folder = pathlib.Path(sys.argv[2], "lib")
folder.mkdir(parents=True)
(folder / "libcardo.so").symlink_to({str(LIBRARY)!r})
"""


def make_wheel(folder, source=SOURCE, **variables):
    others = {name: value for name, value in os.environ.items() if not name.startswith("CARDO_")}
    return subprocess.run([sys.executable, "-m", "pip", "wheel", "-v", *OFFLINE, "--no-deps", "-w", folder, source],
                          env={**others, **variables}, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


class Installed(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        (cls.folder / "files/lib").mkdir(parents=True)
        shutil.copy(LIBRARY, cls.folder / "files/lib")
        made = make_wheel(cls.folder, CARDO_PYTHON_FILES=cls.folder / "files")
        assert made.returncode == 0, made.stdout
        output_of(sys.executable, "-m", "venv", "--system-site-packages", cls.folder / "仮想 環境")
        cls.python = cls.folder / "仮想 環境/bin/python"
        output_of(cls.python, "-m", "pip", "install", *OFFLINE, *cls.folder.glob("cardo-*.whl"))
        (cls.folder / "program.py").write_text(TYPED_PROGRAM)

    def test_its_own_tests_pass(self):
        result = subprocess.run([self.python, "-B", "-m", "unittest", "discover", "-s", SOURCE / "tests/python"],
                                cwd=self.folder, capture_output=True, text=True)
        self.assertRegex(result.stderr, r"Ran \d\d+ tests.*\n\nOK\n$")

    def test_it_makes_what_the_command_line_does(self):
        own_hash, version = output_of(self.python, "program.py", cwd=self.folder).split()
        edits = [{"op": "set_block", "at": [30, 60], "use": "park"}]
        (self.folder / "town.json").write_text(json.dumps({"seed": 7, "size": 800, "edits": edits}))
        self.assertEqual(own_hash, hash_of(self.folder, "town.json", "-o", "town.glb"))
        self.assertIn(version, cardo(self.folder, "--version").stdout)
        self.assertTrue((self.folder / "city.glb").read_bytes() == (self.folder / "town.glb").read_bytes())
        self.assertEqual(complaints(validator_report(self.folder / "city.glb")), [])

    def test_its_types_accept_a_program_and_catch_a_mistake(self):
        (self.folder / "mistake.py").write_text("import cardo\ncardo.generate().hash + 1\n")
        result = subprocess.run(["mypy", "--strict", "--python-executable", self.python, "program.py", "mistake.py"],
                                cwd=self.folder, capture_output=True, text=True)
        self.assertRegex(result.stdout, r"^mistake.py:2: error: Unsupported operand .*\nFound 1 error")
        output_of("mypy", "--strict", SOURCE / "integrations/python/cardo", cwd=self.folder)


class Wheels(InScratchFolder):
    def wheel(self):
        [path] = self.folder.glob("*.whl")
        with zipfile.ZipFile(path) as archive:
            return path.name, {name: archive.read(name) for name in archive.namelist()}

    def test_given_files_go_in_as_they_are_under_a_given_platform(self):
        given = {"lib/cardo.dll": b"library", "share/proj/proj.db": b"grids", "licences/zlib/copyright": b"terms"}
        for name, contents in given.items():
            (self.folder / "files" / name).parent.mkdir(parents=True)
            (self.folder / "files" / name).write_bytes(contents)
        files = {"CARDO_PYTHON_FILES": self.folder / "files"}
        self.assertIn("has no lib/libcardo.so", make_wheel(self.folder, **files).stdout)
        made = make_wheel(self.folder, **files, CARDO_PYTHON_PLATFORM="win_amd64")
        self.assertEqual(made.returncode, 0, made.stdout)
        name, contents = self.wheel()
        self.assertRegex(name, r"^cardo-[\d.]+-py3-none-win_amd64.whl$")
        self.assertEqual({name.removeprefix("cardo/"): data for name, data in contents.items()
                          if name.startswith("cardo/") and not name.endswith(".py")}, {**given, "py.typed": b""})
        self.assertIn((SOURCE / "LICENSE").read_bytes(), contents.values())

    def compile_with_mock(self, possible, **variables):
        """Returns pip's result, and the modules that were tried."""
        source = self.folder / "source"
        shutil.copytree(SOURCE / "integrations/python", source / "integrations/python")
        for name in ("CMakeLists.txt", "LICENSE", "pyproject.toml", "setup.py"):
            shutil.copy(SOURCE / name, source)
        before = sorted(source.rglob("*"))
        (self.folder / "cmake").write_text(MOCK_CMAKE)
        (self.folder / "cmake").chmod(0o755)
        made = make_wheel(self.folder, source, PATH=f"{self.folder}{os.pathsep}{os.environ['PATH']}",
                          CALLS=self.folder / "calls", POSSIBLE=possible, **variables)
        self.assertEqual(sorted(source.rglob("*")), before)
        words = (self.folder / "calls").read_text().split()
        return made, [word.split("=")[1] for word in words if word.startswith("-DCARDO_MODULES=")]

    def test_every_module_is_compiled_if_it_can_be(self):
        made, tried = self.compile_with_mock("all places")
        self.assertEqual((made.returncode, tried), (0, ["all"]), made.stdout)
        library = self.wheel()[1]["cardo/lib/libcardo.so"]
        self.assertEqual(library[:4], b"\x7fELF")
        self.assertFalse(b".symtab" in library)

    def test_without_the_modules_libraries_it_has_places_alone_and_says_so(self):
        made, tried = self.compile_with_mock("places")
        self.assertEqual((made.returncode, tried), (0, ["all", "places"]), made.stdout)
        self.assertIn("`places` alone", made.stdout)

    def test_modules_that_are_asked_for_are_not_given_up(self):
        made, tried = self.compile_with_mock("all places", CARDO_MODULES="osm;images")
        self.assertEqual((made.returncode, tried), (1, ["osm;images"]))
        self.assertIn("could not configure Cardo with CARDO_MODULES=osm;images", made.stdout)

    def test_without_the_cores_libraries_it_says_how_to_get_them(self):
        made, tried = self.compile_with_mock("")
        self.assertEqual((made.returncode, tried), (1, ["all", "places"]))
        self.assertIn("scripts/packages core", made.stdout)
