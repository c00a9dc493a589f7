"""The installed library and the packages, tried as a new user would."""

import re
import shlex
import tempfile
from pathlib import Path

from support import BUILD, SOURCE, InScratchFolder, hash_of, output_of

EXAMPLES = SOURCE / "examples/library"


class Installed(InScratchFolder):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        output_of("cmake", "--install", BUILD, "--prefix", Path(scratch.name) / "first")
        cls.prefix = (Path(scratch.name) / "first").rename(Path(scratch.name) / "moved")
        cls.libraries = next(cls.prefix.rglob("libcardo.so")).parent
        cls.hash = hash_of(Path(scratch.name), "--seed", 7, "--size", 800)

    def flags(self, *options, package="cardo"):
        return shlex.split(output_of("pkg-config", "--cflags", "--libs", *options, package,
                                     PKG_CONFIG_PATH=self.libraries / "pkgconfig"))

    def test_find_package_builds_the_examples(self):
        output_of("cmake", "-S", EXAMPLES, "-B", self.folder, "-GNinja", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        output_of("cmake", "--build", self.folder)
        for program in ("first_city", "first_city_core"):
            self.assertIn(self.hash, output_of(self.folder / program, cwd=self.folder))
        self.assertRegex(output_of(self.folder / "commute"), self.hash + r"\nThe walk is [1-9].* m long\nMesh chunk")

    def test_a_c_program_has_the_same_city_and_leaks_nothing(self):
        output_of("cc", "-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-fsanitize=address",
                  EXAMPLES / "first_city.c", *self.flags(), "-o", self.folder / "program")
        self.assertIn(self.hash, output_of(self.folder / "program", cwd=self.folder, LD_LIBRARY_PATH=self.libraries,
                                           ASAN_OPTIONS="detect_leaks=1"))
        self.succeed("generate", "--seed", 7, "--size", 800, "-o", "usual.glb")
        self.assertTrue(self.files()["city.glb"] == self.files()["usual.glb"])

    def test_pkg_config_knows_what_the_static_library_needs(self):
        flags = ["-l:libcardo.a" if flag == "-lcardo" else flag for flag in self.flags("--static")]
        output_of("cc", EXAMPLES / "first_city.c", *flags, "-o", self.folder / "program")
        self.assertIn(self.hash, output_of(self.folder / "program", cwd=self.folder))

    def test_pkg_config_knows_the_core(self):
        output_of("cc", EXAMPLES / "first_city.c", *self.flags(package="cardo-core"), "-o", self.folder / "program")
        self.assertIn("libcardo_core.so.1", output_of("ldd", self.folder / "program", LD_LIBRARY_PATH=self.libraries))

    def test_the_shared_library_exports_the_header_and_nothing_else(self):
        declared = re.findall(r"^CARDO_API .*?(cardo_\w+)\(", (self.prefix / "include/cardo/cardo.h").read_text(), re.M)
        exported = output_of("nm", "--dynamic", "--defined-only", "--just-symbols", self.libraries / "libcardo.so")
        self.assertEqual(sorted(exported.split()), sorted(declared))

    def test_the_deb_makes_a_city_in_an_empty_folder(self):
        output_of("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder, cwd=self.folder)
        package, = self.folder.glob("cardo_*.deb")
        depends = output_of("dpkg-deb", "--field", package, "Depends")
        self.assertIn("libtbb", depends)
        self.assertNotIn("libqt", depends)
        output_of("dpkg-deb", "--extract", package, self.folder / "root")
        empty = self.folder / "empty"
        empty.mkdir()
        output_of(self.folder / "root/usr/bin/cardo", "generate", "--seed", 7, "--size", 800, "-o", "city.glb",
                  "--stats", "stats.json", cwd=empty)
        self.assertIn(self.hash, (empty / "stats.json").read_text())
        self.assertGreater((empty / "city.glb").stat().st_size, 1_000_000)
