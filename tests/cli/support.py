import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
SOURCE = HERE.parent.parent
CARDO = os.environ.get("CARDO", str(SOURCE / "build/bin/cardo"))
BUILD = Path(CARDO).parent.parent


def cardo(folder, *arguments, **options):
    return subprocess.run([CARDO, *map(str, arguments)], cwd=folder, capture_output=True, text=True, **options)


def output_of(*command, cwd=None, **variables):
    # Blender takes its modules from the first Python on the path, which must be the one installed beside it.
    path = os.path.dirname(shutil.which(command[0])) + os.pathsep + os.environ["PATH"]
    result = subprocess.run(list(map(str, command)), cwd=cwd, capture_output=True, text=True,
                            env={**os.environ, "PATH": path, **{key: str(value) for key, value in variables.items()}})
    if result.returncode != 0:
        raise AssertionError(f"{command} gave {result.returncode}:\n{result.stdout[-4000:]}{result.stderr[-4000:]}")
    return result.stdout


def validator_report(model):
    return json.loads(output_of("node", HERE / "validate_gltf.js", model))


def complaints(report):
    """Errors and warnings, but for the one about normal maps without tangents, which are a setting."""
    return [issue for issue in report["issues"]["messages"]
            if issue["severity"] <= 1 and issue["code"] != "MESH_PRIMITIVE_GENERATED_TANGENT_SPACE"]


def blender_import(*models):
    log = output_of("blender", "--background", "--factory-startup", "--python-exit-code", 1,
                    "--python", HERE / "blender_import.py", "--", *models)
    return [json.loads(found) for found in re.findall(r"^FOUND (.*)", log, re.MULTILINE)]


def settings(*assignments):
    return [word for assignment in assignments for word in ("--set", assignment)]


def hash_of(folder, *arguments):
    cardo(folder, "generate", *arguments, "--stats", "hash.json", check=True)
    return json.loads((folder / "hash.json").read_text())["hash"]


class InScratchFolder(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def succeed(self, *arguments):
        result = cardo(self.folder, *arguments)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result

    def files(self, under=""):
        root = self.folder / under
        return {str(path.relative_to(root)): path.read_bytes() for path in root.rglob("*") if path.is_file()}
