"""What is installed, and its page in the manual."""

import importlib.metadata
import importlib.util
import inspect
import re
import shutil
from pathlib import Path

import cardo
from common import SOURCE, InScratchFolder, run_python

PAGE = (SOURCE / "docs/python.md").read_text(encoding="utf-8")


class Package(InScratchFolder):
    def test_it_has_the_version_of_its_library_and_is_marked_as_typed(self):
        self.assertEqual(importlib.metadata.version("cardo"), cardo.__version__)
        self.assertTrue((Path(cardo.__file__).parent / "py.typed").is_file())

    def test_all_that_is_public_is_listed_and_described(self):
        self.assertCountEqual([name for name in vars(cardo) if not name.startswith("_")], cardo.__all__)
        for name in cardo.__all__:
            public = getattr(cardo, name)
            self.assertTrue(public.__doc__, name)
            for member, value in vars(public).items():
                if not member.startswith("_") and (inspect.isfunction(value) or isinstance(value, property)):
                    self.assertTrue(value.__doc__, f"{name}.{member}")

    def test_a_missing_or_damaged_library_is_named(self):
        shutil.copytree(Path(cardo.__file__).parent, self.folder / "cardo", ignore=shutil.ignore_patterns("lib"))
        self.assertRegex(run_python("-c", "import cardo", cwd=self.folder).stderr, "ImportError: .* is missing")
        (self.folder / "cardo/lib").mkdir()
        for name in ("libcardo.so", "cardo.dll"):
            (self.folder / "cardo/lib" / name).write_text("not a library")
        self.assertRegex(run_python("-c", "import cardo", cwd=self.folder).stderr, "ImportError: .* cannot be loaded")

    def test_the_manuals_examples_run(self):
        examples = re.findall(r"^```python\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL)
        self.assertGreaterEqual(len(examples), 4)
        runnable = [example for example in examples if "shapely" not in example or importlib.util.find_spec("shapely")]
        (self.folder / "examples.py").write_text("\n".join(runnable), encoding="utf-8")
        result = run_python("examples.py", cwd=self.folder)
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertEqual(result.stdout.count("<cardo.Mesh"), 4)
        self.assertEqual((self.folder / "city.glb").read_bytes()[:4], b"glTF")

    def test_the_manual_has_every_call_of_a_city(self):
        calls = {name for name in vars(cardo.City) if not name.startswith("_")}
        self.assertEqual(set(re.findall(r"`city\.(\w+)", PAGE)), calls)
