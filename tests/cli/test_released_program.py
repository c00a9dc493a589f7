"""A C program of the first release still works, as a binary and as source, with both shared libraries."""

import shutil
import unittest

from support import BUILD, SOURCE, InScratchFolder, output_of

SAMPLES = SOURCE / "tests/samples/format-1"
RELEASED = SAMPLES / "program"
CURRENT = SOURCE / "include"
LIBRARIES = ["libcardo.so.1", "libcardo_core.so.1"]


class ReleasedProgram(InScratchFolder):
    def output_of(self, source, headers, *libraries):
        program = self.folder / "program"
        output_of("cc", "-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-I", headers, RELEASED / source,
                  "-o", program, "-L", BUILD / "lib", *(f"-l:{library}" for library in libraries), "-lm")
        return output_of(program, cwd=self.folder, LD_LIBRARY_PATH=BUILD / "lib")

    def assert_works(self, headers, library):
        shutil.copy(SAMPLES / "city.cardo", self.folder)
        self.output_of("program.c", headers, library)
        self.assertEqual((self.folder / "out.glb").read_bytes()[:4], b"glTF")

    def test_it_runs_on_the_full_library(self):
        self.assert_works(RELEASED, "libcardo.so.1")

    def test_it_runs_on_the_core(self):
        self.assert_works(RELEASED, "libcardo_core.so.1")

    def test_it_builds_with_the_current_header(self):
        self.assert_works(CURRENT, "libcardo.so.1")

    def test_structs_and_constants_stay(self):
        released = self.output_of("layout.c", RELEASED)
        self.assertIn("cardo_vertex has 36 bytes", released)
        self.assertEqual(self.output_of("layout.c", CURRENT), released)

    def test_every_function_stays(self):
        released = set((RELEASED / "functions.txt").read_text().split())
        for library in LIBRARIES:
            exported = output_of("nm", "--dynamic", "--defined-only", "--just-symbols", BUILD / "lib" / library)
            self.assertEqual(released - set(exported.split()), set(), library)


if __name__ == "__main__":
    unittest.main()
