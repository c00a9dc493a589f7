#!/usr/bin/env python3
"""Writes the seconds from a recipe to the mesh of a chunk at the middle of its city, through the C API.

usage: first_chunk.py LIBCARDO RECIPE_TEXT OUTPUT

It asks for the city on demand. A library that is older than that option makes all of it.
"""

import ctypes
import sys
import time
from pathlib import Path

VISIBLE = 63


class Options(ctypes.Structure):
    _fields_ = [("struct_size", ctypes.c_size_t), ("unused", ctypes.c_void_p * 7), ("threads", ctypes.c_int32),
                ("run_tasks", ctypes.c_void_p), ("scheduler", ctypes.c_void_p), ("on_demand", ctypes.c_int32)]


def main() -> None:
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    cardo = ctypes.CDLL(sys.argv[1])
    cardo.cardo_error.restype = ctypes.c_char_p
    options = Options(struct_size=ctypes.sizeof(Options), on_demand=1)
    city, mesh = ctypes.c_void_p(), ctypes.c_void_p()
    start = time.perf_counter()
    if (cardo.cardo_generate(sys.argv[2].encode(), ctypes.byref(options), ctypes.byref(city))
            or cardo.cardo_mesh_chunk(city, 0, 0, 1, VISIBLE, ctypes.byref(mesh))):
        sys.exit(cardo.cardo_error().decode())
    Path(sys.argv[3]).write_text(str(time.perf_counter() - start))


if __name__ == "__main__":
    main()
