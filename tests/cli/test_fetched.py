"""A project that fetches the library from a git repository."""

import re
import shutil

from support import BUILD, SOURCE, InScratchFolder, hash_of, output_of


def compiler_choices():
    cache = (BUILD / "CMakeCache.txt").read_text()
    return ["-D" + line for line in re.findall(r"^(?:CMAKE_BUILD_TYPE|CARDO_WARNINGS_AS_ERRORS):.*", cache, re.M)]


class Fetched(InScratchFolder):
    def test_it_builds_and_makes_the_same_city(self):
        repository = self.folder / "repository"
        for name in ("cmake", "include", "presets", "src", "styles"):
            shutil.copytree(SOURCE / name, repository / name)
        shutil.copy(SOURCE / "CMakeLists.txt", repository)
        identity = ["-c", "user.name=Cardo", "-c", "user.email=", "-c", "commit.gpgsign=false"]
        for command in (["init", "--initial-branch=main"], ["add", "."], [*identity, "commit", "--message=Test"]):
            output_of("git", *command, cwd=repository)

        def configure(folder):
            output_of("cmake", "-S", SOURCE / "examples/library", "-B", folder, "-GNinja", *compiler_choices(),
                      f"-DCARDO_GIT_URL={repository.as_uri()}", f"-DFETCHCONTENT_BASE_DIR={self.folder / 'fetched'}")

        # The first makes the clone. Building from a folder inside it lets ccache reuse the main build's objects.
        configure(self.folder / "first")
        build = self.folder / "fetched/cardo-src/build"
        configure(build)
        output_of("cmake", "--build", build, "--parallel", 2)
        empty = self.folder / "empty"
        empty.mkdir()
        self.assertIn(hash_of(self.folder, "--size", 400), output_of(build / "first_city", '{"size": 400}', cwd=empty))
        self.assertGreater((empty / "city.glb").stat().st_size, 1_000_000)
