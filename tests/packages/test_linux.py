"""The tarball, in a minimal Debian that has only the graphics libraries besides."""

import os
import subprocess
from pathlib import Path

from programs import Programs
from support import output_of
from unpacked import CACHE, PINS, VERSION, Unpacked

GRAPHICS = ["libgl1", "libegl1", "libopengl0"]
AS_ROOT = [] if os.geteuid() == 0 else ["sudo"]


def bare_debian(release):
    """It is made once, and kept."""
    root = CACHE / "cardo-bare" / release
    if not (root / "ready").exists():
        root.parent.mkdir(exist_ok=True)
        output_of(*AS_ROOT, "rm", "-rf", "--one-file-system", root)
        output_of(*AS_ROOT, "/usr/sbin/debootstrap", "--variant=minbase", release, root)
        output_of(*AS_ROOT, "/usr/sbin/chroot", root, "apt-get", "install", "--yes", "--no-install-recommends",
                  *GRAPHICS)
        output_of(*AS_ROOT, "touch", root / "ready")
    return root


class Debian12(Programs, Unpacked):
    release = "bookworm"

    @classmethod
    def setUpClass(cls):
        cls.root = bare_debian(cls.release)
        cls.make_home(f"cardo-{VERSION}-linux-x86_64.tar.gz", within=cls.root / "tmp")
        cls.top, = cls.home.iterdir()

    def inside(self, path):
        return Path("/") / path.relative_to(self.root)

    def start(self, program, *arguments, **options):
        # The display is reached by its abstract socket, and needs its key.
        (self.folder / ".Xauthority").write_bytes(Path(os.environ["XAUTHORITY"]).read_bytes())
        variables = {"HOME": str(self.inside(self.folder)), "DISPLAY": os.environ["DISPLAY"], "PATH": "/usr/bin"}
        entry = ["unshare", *(["--map-root-user"] if AS_ROOT else []), "--pid", "--kill-child", "--mount-proc",
                 f"--root={self.root}", f"--wd={self.inside(self.folder)}"]
        return subprocess.Popen([*entry, self.inside(self.top / "bin" / program), *map(str, arguments)],
                                env=variables, **options)

    def test_a_game_has_the_pinned_meshes_and_textures(self):
        self.compile_pinned_cities("g++", f"-L{self.top}/lib", "-lcardo", "-Wl,-rpath,$ORIGIN/../lib",
                                   "-o", self.top / "bin/game")
        said = self.start("game", stdout=subprocess.PIPE, text=True).communicate()[0]
        self.assertNotIn("is not", said)
        self.assertEqual(len(said.splitlines()), 5 * len(PINS) + 1)

    def test_cmake_finds_both_libraries(self):
        output_of("cmake", "-S", self.top / "examples/library", "-B", self.folder, "-GNinja",
                  f"-DCMAKE_PREFIX_PATH={self.top}")
        output_of("cmake", "--build", self.folder)
        usual = self.hash_of("--seed", 7, "--size", 800)
        for program in ("first_city", "first_city_core"):
            self.assertIn(usual, output_of(self.folder / program, cwd=self.folder))

    def test_it_has_its_licences(self):
        self.assert_licences(self.top / "licences", "libqt6core6", "libembree3-3", "png", "assimp", "cardo_fribidi")
        self.assertEqual([path.name for path in self.top.rglob("*") if "gdal" in path.name or "jbig" in path.name], [])


class Debian13(Debian12):
    release = "trixie"
