"""The binding against cardo.h. ctypes lays out a struct as C does, so the same members give the same layout."""

import ctypes
import re
import unittest
from pathlib import Path

import cardo
from cardo import _header
from cardo._library import library
from common import SOURCE, shared_city

HEADER = re.sub(r"/\*.*?\*/", "", (SOURCE / "include/cardo/cardo.h").read_text(encoding="utf-8"), flags=re.DOTALL)
FUNCTIONS = re.findall(r"^CARDO_API ([^(;]+?) (cardo_\w+)\((.*?)\);", HEADER, re.DOTALL | re.MULTILINE)
POINTERS = {"char*": ctypes.c_char_p, "void*": ctypes.c_void_p, "cardo_city*": _header.City,
            "cardo_world*": _header.World, "cardo_traffic*": _header.Traffic}


def type_of(declared):
    name = re.sub(r"\bconst\b|\s", "", declared)
    if name == "void":
        return None
    if name in POINTERS:
        return POINTERS[name]
    if name.endswith("*"):
        return ctypes.POINTER(type_of(name[:-1]))
    if name.startswith("cardo_"):
        return getattr(_header, name.removeprefix("cardo_").title().replace("_", ""))
    return getattr(ctypes, "c_" + (name if name == "size_t" else name.removesuffix("_t")))


def parameters_of(declared):
    return [] if declared == "void" else [type_of(re.sub(r"\w+$", "", each)) for each in declared.split(",")]


def members_of(body):
    for declared, names in re.findall(r"\s*([^;,]+?) (\w+(?:\[\d+\]|(?:, \w+)*));", body):
        for name, length in re.findall(r"([a-z_]+)(?:\[(\d+)\])?", names):
            yield name, type_of(declared) * int(length) if length else type_of(declared)


class Header(unittest.TestCase):
    def test_every_function_is_bound_with_its_types(self):
        self.assertEqual(len(FUNCTIONS), len(re.findall(r"^CARDO_API", HEADER, re.MULTILINE)))
        self.assertCountEqual(_header.FUNCTIONS, [name for _, name, _ in FUNCTIONS])
        for result, name, parameters in FUNCTIONS:
            bound = getattr(library, name)
            self.assertEqual([bound.restype, *bound.argtypes], [type_of(result), *parameters_of(parameters)], name)

    def test_every_function_is_used_or_has_a_wider_one(self):
        code = "".join(path.read_text(encoding="utf-8") for path in Path(cardo.__file__).parent.glob("*.py"))
        unused = {name for _, name, _ in FUNCTIONS} - set(re.findall(r"library\.(cardo_\w+)", code))
        # cardo_open takes text too, and a record's properties are read all at once.
        self.assertEqual(unused, {"cardo_generate", "cardo_text", "cardo_number"})
        buildings = shared_city().find("building")
        first = buildings._handle.pointer.contents.items[0]
        self.assertEqual(library.cardo_text(first, b"use").decode(), buildings[0]["use"])
        self.assertEqual(library.cardo_number(first, b"height"), buildings[0]["height"])

    def test_every_struct_has_its_members(self):
        structs = re.findall(r"typedef struct (\w+) \{(.*?)\}", HEADER, re.DOTALL)
        self.assertGreaterEqual(len(structs), 14)
        for name, body in structs:
            self.assertEqual(type_of(name)._fields_, list(members_of(body)), name)

    def test_every_callback_has_its_types(self):
        callbacks = re.findall(r"typedef (\w+) \(\*(\w+)\)\((.*?)\);", HEADER)
        self.assertGreaterEqual(len(callbacks), 3)
        for result, name, parameters in callbacks:
            self.assertIs(type_of(name), ctypes.CFUNCTYPE(type_of(result), *parameters_of(parameters)), name)

    def test_every_constant_has_its_value(self):
        self.assertEqual({name: int(value) for name, value in re.findall(r"CARDO_(\w+) = (-?\d+)", HEADER)},
                         {name: value for name, value in vars(_header).items() if isinstance(value, int)})
