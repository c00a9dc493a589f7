"""Runs clang-tidy on a build's files, except those that passed before with the same inputs.

Usage: tidy.py BUILD_FOLDER
"""

import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

TIDY = "clang-tidy-22"  # The first that skips system headers, which makes it several times as fast.
COMPILER = "clang++-22"
LIBRARY_HEADERS = """algorithm array atomic chrono cmath filesystem functional map memory mutex numeric optional set
    span string unordered_map variant vector fmt/format.h glm/common.hpp glm/geometric.hpp glm/vec2.hpp glm/vec3.hpp"""
ROOT = Path(__file__).resolve().parent.parent
CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "cardo-tidy"


@functools.cache
def includes_of(file: Path) -> list[str]:
    return re.findall(r'^\s*#\s*include\s*["<](.+?)[">]', file.read_text(), re.MULTILINE)


def project_inputs(entry: dict[str, str]) -> list[Path]:
    """The file and every header of the project that it may include. Asking the compiler would take minutes."""
    folders = [Path(word[2:]) for word in shlex.split(entry["command"]) if word.startswith("-I")]
    folders = [folder for folder in folders if folder.is_relative_to(ROOT)]
    inputs = [Path(entry["file"])]
    for file in inputs:
        for name in includes_of(file):
            found = next((folder / name for folder in [file.parent, *folders] if (folder / name).is_file()), None)
            if found and found.resolve() not in inputs:
                inputs.append(found.resolve())
    return inputs


def fingerprint(entry: dict[str, str], tool: bytes) -> str:
    digest = hashlib.sha256(tool + entry["command"].replace(str(ROOT), "").encode())
    settings = [folder / ".clang-tidy" for folder in Path(entry["file"]).parents]
    for path in project_inputs(entry) + [path for path in settings if path.exists()]:
        digest.update(path.read_bytes())
    return digest.hexdigest()


def precompile(build: Path) -> list[str]:
    """Parsing the common headers would be most of each file's time. Returns the arguments that save it."""
    header = build.resolve() / "tidy.hpp"
    header.write_text("".join(f"#include <{name}>\n" for name in LIBRARY_HEADERS.split()))
    compiled = header.with_suffix(".pch")
    flags = ["-std=c++20", "-O2", "-DNDEBUG", "-D__clang_analyzer__", "-w", "-fpch-instantiate-templates"]
    subprocess.run([COMPILER, *flags, "-x", "c++-header", header, "-o", compiled], check=True)
    # The files' own flags differ from those only in how code is generated.
    return [f"--extra-arg={word}" for word in ("-include-pch", compiled, "-Xclang", "-fno-validate-pch")]


def passes(entry: dict[str, str], command: list[str], tool: bytes) -> bool:
    stamp = CACHE / fingerprint(entry, tool)
    if stamp.exists():
        return True
    result = subprocess.run([*command, entry["file"]], capture_output=True, text=True)
    if result.returncode != 0:
        print(result.stdout or result.stderr, flush=True)
        return False
    stamp.touch()
    return True


def main(build: Path) -> int:
    CACHE.mkdir(parents=True, exist_ok=True)
    tool = subprocess.run([TIDY, "--version"], capture_output=True, check=True).stdout
    entries = json.loads((build / "compile_commands.json").read_text())
    entries = [entry for entry in entries if not Path(entry["file"]).is_relative_to(build.resolve())]
    command = [TIDY, "--quiet", "--experimental-custom-checks", "-p", str(build), *precompile(build)]
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        results = list(pool.map(lambda entry: passes(entry, command, tool), entries))
    print(f"clang-tidy: {sum(results)} of {len(results)} files pass")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
