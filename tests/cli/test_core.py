"""The core library: what it needs and holds, and that its cities are the command line's."""

import ctypes
import json
import re
import unittest

from support import BUILD, SOURCE, InScratchFolder, hash_of, output_of

CORE = BUILD / "lib/libcardo_core.so"
RUNTIMES = re.compile(r"linux-vdso|ld-linux|libc\.|libm\.|libstdc\+\+|libgcc_s|libpthread")
# IEEE 754 and ISO C fix every bit of these functions' results.
EXACT_MATHS = re.compile(r"(sqrt|fabs|floor|ceil|trunc|l{0,2}round|l{0,2}rint|nearbyint|fmod|remainder|modf|frexp|ldexp"
                         r"|scalbn|nextafter|copysign)f?")


def symbols(library, kind):
    names = output_of("nm", "--dynamic", kind, "--just-symbols", library).split()
    return {name.partition("@")[0] for name in names}


class Library(unittest.TestCase):
    def test_it_needs_only_the_runtimes(self):
        needed = output_of("ldd", CORE).splitlines()
        self.assertTrue(needed)
        self.assertEqual([line for line in needed if not RUNTIMES.search(line)], [])

    def test_it_imports_no_maths_that_may_differ_by_platform(self):
        libm = symbols(output_of("cc", "-print-file-name=libm.so.6").strip(), "--defined-only")
        self.assertLessEqual({"sincos", "atan2", "powf"}, libm)
        imported = symbols(CORE, "--undefined-only") & libm
        self.assertEqual([name for name in imported if not EXACT_MATHS.fullmatch(name)], [])

    def test_it_exports_the_header_and_nothing_else(self):
        declared = re.findall(r"^CARDO_API .*?(cardo_\w+)\(", (SOURCE / "include/cardo/cardo.h").read_text(), re.M)
        self.assertEqual(symbols(CORE, "--defined-only"), set(declared))


class Programs(InScratchFolder):
    def run_example(self, *arguments):
        output_of("cc", "-std=c99", "-Wall", "-Wextra", "-Werror", SOURCE / "examples/library/first_city.c",
                  f"-I{SOURCE / 'include'}", CORE, f"-Wl,-rpath,{CORE.parent}", "-o", self.folder / "program")
        return output_of(self.folder / "program", *arguments, cwd=self.folder)

    def test_it_is_under_4_mb_stripped(self):
        output_of("strip", CORE, "-o", self.folder / "stripped.so")
        self.assertLess((self.folder / "stripped.so").stat().st_size, 4_000_000)

    def test_a_c_program_generates_edits_and_meshes_the_default_city(self):
        edit = {"op": "set_block", "at": [-49, 305], "use": "park"}
        said = self.run_example("{}", json.dumps(edit))
        (self.folder / "edited.json").write_text(json.dumps({"edits": [edit]}))
        edited = hash_of(self.folder, "edited.json", "-o", "usual.glb")
        self.assertNotEqual(edited, hash_of(self.folder))
        self.assertRegex(said, edited + r" has \d{7} triangles")
        self.assertTrue(self.files()["city.glb"] == self.files()["usual.glb"])

    def test_it_opens_a_saved_city_whose_inputs_needed_modules(self):
        made = hash_of(self.folder, "--set", f"osm.file={SOURCE / 'examples/places/village.osm'}",
                       "--set", f"buildings.height_map={SOURCE / 'tests/samples/format-1/land.png'}", "-o", "a.cardo")
        core = ctypes.CDLL(str(CORE))
        saved = (self.folder / "a.cardo").read_bytes()
        city = ctypes.c_void_p()
        self.assertEqual(core.cardo_open(saved, ctypes.c_size_t(len(saved)), None, ctypes.byref(city)), 0)
        self.addCleanup(core.cardo_city_free, city)
        for name in ("b.cardo", "b.glb"):
            self.assertEqual(core.cardo_export(city, bytes(self.folder / name), None), 0)
        self.assertEqual(hash_of(self.folder, "b.cardo", "-o", "a.glb"), made)
        self.assertTrue(self.files()["a.glb"] == self.files()["b.glb"])
