import os
import subprocess
import tempfile
import unittest
from pathlib import Path

CARDO = os.environ["CARDO"]


def cardo(folder, *arguments, **options):
    return subprocess.run([CARDO, *map(str, arguments)], cwd=folder, capture_output=True, text=True, **options)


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
