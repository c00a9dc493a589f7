"""Loads the shared library, checks its statuses and frees its results. ctypes releases the GIL in every call."""

import ctypes
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn

from . import _header
from ._errors import CardoError, InputError, RefusedError, WriteError

_ERRORS = {_header.BAD_INPUT: InputError, _header.REFUSED: RefusedError, _header.CANNOT_WRITE: WriteError}


def _load() -> ctypes.CDLL:
    path = Path(__file__).absolute().parent / "lib" / ("cardo.dll" if sys.platform == "win32" else "libcardo.so")
    if not path.is_file():
        raise ImportError(f"Cardo's library {path} is missing; install the package with pip, from this system's wheel "
                          "or from the source")
    try:
        loaded = ctypes.CDLL(str(path))
    except OSError as error:
        raise ImportError(f"Cardo's library {path} cannot be loaded: {error}") from error
    for name, (result, *parameters) in _header.FUNCTIONS.items():
        function = getattr(loaded, name)
        function.restype = result
        function.argtypes = parameters
    return loaded


library = _load()


def decoded(text: bytes) -> str:
    """A file's name within it need not be UTF-8, so stray bytes are shown as escapes."""
    return text.decode(errors="backslashreplace")


def check(status: int) -> None:
    """Raises a failure. It must be on the thread that made the call, which has the message."""
    if status != _header.OK:
        raise _ERRORS.get(status, CardoError)(decoded(library.cardo_error()))


class Handle:
    """Owns a result of the library, and frees it with the last reference. Nothing frees it sooner."""

    def __init__(self, pointer: Any, free: Callable[[Any], None]) -> None:
        self.pointer = pointer
        self._free = free

    def __del__(self) -> None:
        self._free(self.pointer)

    @property
    def _as_parameter_(self) -> Any:
        return self.pointer

    def __reduce__(self) -> NoReturn:
        raise TypeError("this refers to the memory of Cardo's library, and cannot be pickled or copied; use a city's "
                        "recipe or .cardo file, a list of the records, or a mesh's arrays")


def fetch(function: Any, free: Callable[[Any], None], *arguments: object) -> Handle:
    """Makes a call whose last parameter takes its result."""
    result = Handle(function.argtypes[-1]._type_(), free)
    check(function(*arguments, ctypes.byref(result.pointer)))
    return result
