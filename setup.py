"""Builds the Python package's wheel: the modules in integrations/python, and the shared library that they load.

CARDO_PYTHON_FILES     A folder to copy into the package, with lib/libcardo.so or lib/cardo.dll. Nothing is compiled.
CARDO_PYTHON_PLATFORM  The wheel's platform tag, such as win_amd64, in place of this machine's.
CARDO_MODULES          The modules to compile, as for CMake. By default all, or else those that need no other library.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from setuptools import Command, Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # Before setuptools 70.1.
    from wheel.bdist_wheel import bdist_wheel

SOURCE = Path(__file__).resolve().parent
FILES = os.environ.get("CARDO_PYTHON_FILES")
PLATFORM = os.environ.get("CARDO_PYTHON_PLATFORM")
LIBRARY = "lib/cardo.dll" if (PLATFORM or sys.platform).startswith("win") else "lib/libcardo.so"
ADVICE = "On Debian or Ubuntu, `scripts/packages core` in Cardo's source installs what it needs."


def version():
    return re.search(r"project\(Cardo VERSION (\S+)", (SOURCE / "CMakeLists.txt").read_text(encoding="utf-8"))[1]


def configure(build, modules):
    """Whether it succeeded. It starts afresh, since a failure leaves its findings in the cache."""
    shutil.rmtree(build, ignore_errors=True)
    generator = ["-GNinja"] if shutil.which("ninja") else []
    return subprocess.run(["cmake", "-S", SOURCE, "-B", build, *generator, "-DCMAKE_BUILD_TYPE=Release",
                           "-DCARDO_PROGRAMS=OFF", "-DCARDO_GDAL=OFF", f"-DCARDO_MODULES={modules}"]).returncode == 0


def configure_with_what_there_is(build):
    modules = os.environ.get("CARDO_MODULES")
    if modules is not None:
        if not configure(build, modules):
            sys.exit(f"CMake could not configure Cardo with CARDO_MODULES={modules}; its messages are above. {ADVICE} "
                     "`scripts/packages build` adds what the modules need.")
    elif not configure(build, "all"):
        if not configure(build, "places"):
            sys.exit(f"CMake could not configure Cardo; its messages are above. {ADVICE}")
        print("warning: the libraries of Cardo's modules were not all found, so it is built with the module `places` "
              "alone. `scripts/packages build` installs them.", file=sys.stderr, flush=True)


def compile_library(build, destination):
    if PLATFORM:
        sys.exit("CARDO_PYTHON_PLATFORM needs CARDO_PYTHON_FILES, since what is compiled here is for this machine.")
    if not shutil.which("cmake"):
        sys.exit(f"Building Cardo needs CMake, which is not on the path. {ADVICE}")
    configure_with_what_there_is(build)
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    if subprocess.run(["cmake", "--build", build, "--config", "Release", "--target", "cardo_shared",
                       "--parallel", jobs]).returncode != 0:
        sys.exit(f"Cardo's library could not be compiled; the messages are above. {ADVICE}")
    built = [path for name in ("libcardo.so", "libcardo.dylib", "*cardo.dll") for path in build.rglob(name)]
    if not built:
        sys.exit("CMake built the target cardo_shared, but its library was not found.")
    destination.parent.mkdir()
    shutil.copy(built[0], destination)
    if sys.platform == "linux":
        subprocess.run(["strip", "--strip-unneeded", destination], check=True)


class BuildWithLibrary(build_py):
    def run(self):
        super().run()
        package = Path(self.build_lib) / "cardo"
        if not FILES:
            compile_library(Path(self.get_finalized_command("build").build_temp) / "cmake", package / LIBRARY)
        elif (Path(FILES) / LIBRARY).is_file():
            shutil.copytree(FILES, package, dirs_exist_ok=True)
        else:
            sys.exit(f"CARDO_PYTHON_FILES names {Path(FILES).absolute()}, which has no {LIBRARY}.")


class WheelForEveryPython(bdist_wheel):
    def get_tag(self):
        return "py3", "none", PLATFORM or super().get_tag()[2]


class PlatformDistribution(Distribution):
    def has_ext_modules(self):
        return True


class Unsupported(Command):
    """These would succeed, and give a package that has no library."""

    user_options = [("dist-dir=", "d", "")]

    def initialize_options(self):
        sys.exit("Cardo has no editable install or source archive; use `pip install` or `pip wheel` on its checkout.")


# Nothing is written to the checkout, whose own build/ is CMake's, and no wheel gets files that an earlier one left.
with tempfile.TemporaryDirectory(prefix="cardo-") as scratch:
    setup(version=version(), license="MIT", distclass=PlatformDistribution,
          cmdclass={"build_py": BuildWithLibrary, "bdist_wheel": WheelForEveryPython, "editable_wheel": Unsupported,
                    "develop": Unsupported, "sdist": Unsupported},
          options={"build": {"build_base": os.path.join(scratch, "build")}, "egg_info": {"egg_base": scratch}})
