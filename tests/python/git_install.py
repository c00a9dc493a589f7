"""Installs the package from the git URL of this checkout's last commit, and runs its tests. It compiles the library.

    python3 -B tests/python/git_install.py
"""

import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
SOURCE = HERE.parent.parent


class GitInstall(unittest.TestCase):
    def test_it_compiles_and_passes_the_packages_tests(self):
        with tempfile.TemporaryDirectory() as scratch:
            environment = Path(scratch) / "environment"
            python = environment / "bin/python"
            for command in ([sys.executable, "-m", "venv", "--system-site-packages", environment],
                            [python, "-m", "pip", "install", "--no-index", "--no-build-isolation", "--no-cache-dir",
                             "git+" + SOURCE.as_uri()],
                            [python, "-B", "-m", "unittest", "discover", "-s", HERE]):
                subprocess.run(command, cwd=scratch, check=True)
            [origin] = environment.rglob("cardo-*.dist-info/direct_url.json")
            self.assertEqual(json.loads(origin.read_text())["vcs_info"]["vcs"], "git")
            [library] = environment.rglob("cardo/lib/*")
            self.assertEqual((library.name, library.is_symlink()), ("libcardo.so", False))
            self.assertNotIn(".symtab", subprocess.check_output(["readelf", "--sections", library], text=True))


if __name__ == "__main__":
    unittest.main()
