"""NumPy arrays over the library's memory."""

import ctypes
from typing import Any

import numpy
from numpy.typing import NDArray

from ._library import Handle


class _Memory:
    """The base of an array, through which it holds the owner. It has no buffer, so NumPy lets nobody write."""

    def __init__(self, owner: Handle, interface: dict[str, object]) -> None:
        self.owner = owner
        self.__array_interface__ = interface


def view(owner: Handle, pointer: Any, dtype: "numpy.dtype[Any]", *shape: int) -> NDArray[Any]:
    """A read-only array that keeps `owner` alive. The pointer may be null if the array is empty."""
    if 0 in shape:
        return numpy.frombuffer(b"", dtype).reshape(shape)
    address = ctypes.cast(pointer, ctypes.c_void_p).value
    memory = _Memory(owner, {"version": 3, "data": (address, True), "shape": shape, "typestr": dtype.str})
    return numpy.asarray(memory).view(dtype)
