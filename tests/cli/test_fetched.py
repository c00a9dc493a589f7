"""A project that fetches the library from a git repository."""

import shutil

from support import SOURCE, InScratchFolder, hash_of, output_of


class Fetched(InScratchFolder):
    def test_it_builds_and_makes_the_same_city(self):
        repository = self.folder / "repository"
        for name in ("cmake", "fonts", "include", "plugins", "presets", "src", "styles"):
            shutil.copytree(SOURCE / name, repository / name)
        shutil.copy(SOURCE / "CMakeLists.txt", repository)
        identity = ["-c", "user.name=Cardo", "-c", "user.email=", "-c", "commit.gpgsign=false"]
        for command in (["init", "--initial-branch=main"], ["add", "."], [*identity, "commit", "--message=Test"]):
            output_of("git", *command, cwd=repository)

        # Unoptimised, it builds in a third of the time, and must still give the same city.
        build = self.folder / "build"
        output_of("cmake", "-S", SOURCE / "examples/library", "-B", build, "-GNinja", "-DCMAKE_BUILD_TYPE=Debug",
                  "-DCMAKE_CXX_FLAGS_DEBUG=-O0", f"-DCARDO_GIT_URL={repository.as_uri()}")
        output_of("cmake", "--build", build, "--parallel", 2)
        empty = self.folder / "empty"
        empty.mkdir()
        self.assertIn(hash_of(self.folder, "--size", 400), output_of(build / "first_city", '{"size": 400}', cwd=empty))
        self.assertGreater((empty / "city.glb").stat().st_size, 1_000_000)
