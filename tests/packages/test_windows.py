"""The zip, under Wine."""

import os
import re
import subprocess

from programs import Programs
from support import SOURCE, output_of
from unpacked import PINS, VERSION, WINE, Unpacked, start_wine

TOOLS = "x86_64-w64-mingw32-"
OF_WINDOWS = set("""advapi32 authz comdlg32 d3d11 d3d9 dwmapi dwrite dxgi gdi32 imm32 kernel32 mpr msvcrt netapi32 ole32
    oleaut32 opengl32 setupapi shcore shell32 shlwapi user32 userenv uxtheme version winmm ws2_32 wtsapi32
    api-ms-win-core-synch-l1-2-0 api-ms-win-core-winrt-l1-1-0 api-ms-win-core-winrt-string-l1-1-0""".split())


class Windows(Programs, Unpacked):
    @classmethod
    def setUpClass(cls):
        cls.make_home(f"cardo-{VERSION}-windows-x86_64.zip")
        cls.top, = cls.home.iterdir()
        start_wine(cls)

    def start(self, program, *arguments, **options):
        return subprocess.Popen(["wine", self.top / f"bin/{program}.exe", *map(str, arguments)], cwd=self.folder,
                                env={**os.environ, **WINE}, **options)

    def test_nothing_is_needed_but_the_zip_and_windows(self):
        own = {path.stem.lower() for path in self.top.glob("bin/*.dll")}
        for binary in [*self.top.rglob("*.dll"), *self.top.rglob("*.exe")]:
            needs = re.findall(r"dll name: (.*)\.dll", output_of(TOOLS + "objdump", "-p", binary).lower())
            beside = {"cardo": {"cardo_fribidi"}, "cardo_core": set()}.get(binary.stem, own)
            self.assertEqual(set(needs) - OF_WINDOWS - beside, set(), binary.name)

    def test_the_libraries_export_the_header_and_nothing_else(self):
        declared = re.findall(r"^CARDO_API .*?(cardo_\w+)\(", (self.top / "include/cardo/cardo.h").read_text(), re.M)
        for library in ("cardo", "cardo_core"):
            exported = output_of("gendef", "-", self.top / f"bin/{library}.dll").partition("EXPORTS")[2].split()
            self.assertEqual(sorted(exported), sorted(declared))

    def test_a_game_has_the_pinned_meshes_and_textures(self):
        self.compile_pinned_cities(TOOLS + "g++-posix", self.top / "lib/cardo.lib", "-static",
                                   "-o", self.folder / "game.exe")
        said = output_of("wine", "game.exe", cwd=self.folder, WINEPATH=self.top / "bin",
                         **{**WINE, "WINEDEBUG": "err+all"})
        self.assertEqual(len(said.splitlines()), 5 * len(PINS) + 1)

    def test_cmake_finds_both_libraries(self):
        output_of("cmake", "-S", self.top / "examples/library", "-B", self.folder, "-GNinja",
                  f"-DCMAKE_PREFIX_PATH={self.top}", "--toolchain", SOURCE / "packaging/toolchains/windows.cmake")
        output_of("cmake", "--build", self.folder)
        usual = self.hash_of("--seed", 7, "--size", 800)
        for program in ("first_city.exe", "first_city_core.exe"):
            self.assertIn(usual, output_of("wine", program, cwd=self.folder, WINEPATH=self.top / "bin", **WINE))
        self.assert_valid(self.folder / "city.glb")

    def test_it_has_its_licences(self):
        self.assert_licences(self.top / "licences", "qt", "embree", "png", "assimp", "cardo_fribidi", "mingw-w64")
