"""Compiles and runs a copy of the Unity package under Mono. A failure raises AssertionError."""

import json
from pathlib import Path

from PIL import Image
from support import SOURCE, output_of

TESTS = SOURCE / "tests/unity"
PINNED = SOURCE / "tests/pinned"


def compile_csharp(folder, name, sources, *options):
    """Against every assembly that is in the folder already."""
    others = [f"-r:{path.name}" for path in folder.glob("*.dll") if path.name != name]
    target = "library" if name.endswith(".dll") else "exe"
    output_of("mcs", "-warn:4", "-warnaserror", "-codepage:utf8", f"-target:{target}", f"-out:{name}", *others,
              *options, *sources, cwd=folder)


def compile_binding(package, folder):
    compile_csharp(folder, "Cardo.Binding.dll", package.glob("Runtime/Binding/*.cs"), "-unsafe")


def compile_on_stand_in(package, folder):
    """The package's three assemblies as the editor has them, after the runtime's as a player has it."""
    compile_binding(package, folder)
    compile_csharp(folder, "StandIn.dll", TESTS.glob("StandIn/*.cs"))
    for symbols in ([], ["-define:UNITY_EDITOR"]):
        compile_csharp(folder, "Cardo.Runtime.dll", package.glob("Runtime/*.cs"), *symbols)
    compile_csharp(folder, "Cardo.Editor.dll", package.glob("Editor/*.cs"), "-define:UNITY_EDITOR")


def run(folder, libraries, sources, *arguments):
    """Compiles files of tests/unity to one program, and returns the lines that it prints."""
    compile_csharp(folder, "program.exe", [TESTS / name for name in sources])
    return output_of("mono", "program.exe", *arguments, cwd=folder, LD_LIBRARY_PATH=libraries).splitlines()


def check_binding(package, libraries, folder):
    """Runs the binding's tests and the pinned cities, with the package's C# and the libcardo.so in `libraries`.

    It works in the empty `folder`, and leaves saved.glb there. It returns the names of the tests and cities checked.
    """
    package, libraries, folder = (Path(path).resolve() for path in (package, libraries, folder))
    # Otherwise Mono would take one that is installed.
    if not (libraries / "libcardo.so").exists():
        raise AssertionError(f"{libraries} has no libcardo.so")
    picture = Image.new("RGB", (8, 8), "black")
    picture.paste("white", (0, 0, 8, 4))
    picture.save(folder / "top.png")
    compile_binding(package, folder)
    run(folder, libraries, ["Exports.cs"], "saved.cardo", "saved.glb")
    passed = run(folder, libraries, ["BindingTests.cs", "WorldTests.cs", "TrafficTests.cs", "Checks.cs"])

    cities = json.loads((PINNED / "pins.json").read_text())["cities"]
    for city in cities:
        (folder / f"{city['name']}.json").write_text(json.dumps(city["recipe"]))
    hashes = run(folder, libraries, ["Hashes.cs"], PINNED, *(f"{city['name']}.json" for city in cities))
    pins = {city["name"]: city["plan"] for city in cities}
    if hashes != list(pins.values()):
        raise AssertionError(f"the cities have the hashes {hashes}, and not the pinned {pins}")
    return [line.removeprefix("passed ") for line in passed] + list(pins)
