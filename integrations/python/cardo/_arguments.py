"""Turns arguments into what C takes. ctypes would cut text at a NUL and wrap a large number round, in silence."""

import codecs
import json
import operator
import os
import re
from collections.abc import Mapping, Sequence, Sized
from pathlib import Path
from typing import Any, SupportsIndex, TypeAlias

import numpy
from numpy.typing import NDArray

from . import _header
from ._errors import InputError

FilePath: TypeAlias = str | os.PathLike[str]
Recipe: TypeAlias = Mapping[str, object] | str | bytes | os.PathLike[str]
Numbers: TypeAlias = Sequence[float] | NDArray[Any]

# An object, after any byte-order mark, space and comments.
_JSON_START = re.compile(r"\ufeff?(\s|//[^\r\n]*[\r\n]|/\*([^*]|\*(?!/))*\*/)*\{")
_ESCAPED_NUL = re.compile(r"(?<!\\)(\\\\)*\\u0000")


def text(value: str, what: str) -> bytes:
    if not isinstance(value, str):
        raise TypeError(f"{what} must be a str, not {type(value).__name__}")
    try:
        return _without_nul(value.encode(), what)
    except UnicodeEncodeError as error:
        raise InputError(f"{what} is not valid Unicode: {error}") from None


def path(value: FilePath, what: str) -> bytes:
    """Python's encoding of paths is the library's: UTF-8 on Windows, and the name's own bytes elsewhere."""
    return _without_nul(os.fsencode(value), what)


def _without_nul(value: bytes, what: str) -> bytes:
    if b"\0" in value:
        raise InputError(f"{what} has a NUL character")
    return value


def integer(value: SupportsIndex, what: str, low: int = -2**31, high: int = 2**31 - 1) -> int:
    if not isinstance(value, SupportsIndex):
        raise TypeError(f"{what} must be a whole number, not {type(value).__name__}")
    number = operator.index(value)
    if not low <= number <= high:
        raise InputError(f"{what} is {number}, but must be from {low} to {high}")
    return number


def box(sides: Numbers) -> _header.Box:
    if len(sides) != 4:
        raise InputError(f"a box is (west, south, east, north), not {sides!r}")
    return _header.Box(*sides)


def place(coordinates: Numbers) -> _header.Point:
    if len(coordinates) not in (2, 3):
        raise InputError(f"a place is (x, y) or (x, y, z), not {coordinates!r}")
    return _header.Point(*coordinates)


def obstacle(circle: Numbers) -> _header.Obstacle:
    if not isinstance(circle, Sized) or len(circle) != 4:
        raise InputError(f"an obstacle is (x, y, z, radius), not {circle!r}")
    return _header.Obstacle(*circle)


def array_to_fill(out: NDArray[numpy.void], dtype: "numpy.dtype[numpy.void]") -> NDArray[numpy.void]:
    if not isinstance(out, numpy.ndarray) or out.dtype != dtype:
        raise TypeError(f"out must be a NumPy array of the dtype {dtype}")
    if out.ndim != 1 or not (out.flags.c_contiguous and out.flags.aligned and out.flags.writeable):
        raise InputError("out must have one dimension, and be contiguous, aligned and writeable")
    return out


def _plain(value: object) -> object:
    if isinstance(value, numpy.floating):
        return float(value)
    if isinstance(value, (numpy.integer, numpy.bool_, numpy.ndarray)):
        return value.tolist()
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, Mapping):
        return dict(value)
    raise TypeError(f"JSON cannot hold {value!r}, of the type {type(value).__name__}")


def json_of(value: object, what: str) -> bytes:
    try:
        written = json.dumps(value, default=_plain, allow_nan=False, ensure_ascii=False)
    except ValueError as error:
        raise InputError(f"{what} cannot be written as JSON: {error}") from None
    return json_text(written, what)


def json_text(value: str, what: str) -> bytes:
    if _ESCAPED_NUL.search(value):
        raise InputError(f"{what} has a NUL character")
    return text(value, what)


def assignment(key: str, value: object) -> bytes:
    """KEY=VALUE, as for --set."""
    name = text(key, "a setting's key")
    if b"=" in name:
        raise InputError(f'a setting\'s key has no "=", but this is {key!r}; give {{key: value}}')
    return name + b"=" + json_of(value, f"the setting {key}")


def source(recipe: Recipe | None, folder: FilePath | None) -> tuple[bytes, FilePath | None]:
    """The bytes of a recipe or saved city, and the folder that its input files start from."""
    if recipe is None:
        return b"{}", folder
    if isinstance(recipe, Mapping):
        return json_of(recipe, "the recipe"), folder
    if isinstance(recipe, (bytes, bytearray, memoryview)):
        return bytes(recipe), folder
    if isinstance(recipe, str) and not os.path.exists(recipe):
        if _JSON_START.match(recipe):
            return json_text(recipe, "the recipe"), folder
        raise InputError(f'the recipe {recipe[:300]!r} is neither a JSON object, such as {{"seed": 7}}, nor a file '
                         "that exists")
    if not isinstance(recipe, (str, os.PathLike)):
        raise TypeError(f"a recipe is a dict, JSON text, a path or bytes, not {type(recipe).__name__}")
    name = os.fsdecode(path(recipe, "the recipe's path"))
    try:
        return Path(name).read_bytes(), os.path.dirname(name) if folder is None else folder
    except OSError as error:
        raise InputError(f"cannot read the recipe or saved city {name}: {error.strerror}") from error


def recipe_text(contents: bytes) -> bytes:
    """For the calls that take a recipe as C text."""
    if contents.startswith(b"PK"):
        raise InputError("this takes a recipe, and not a saved city; give it that city's .recipe")
    if contents.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or b"\0" in contents[:2]:
        try:
            return text(contents.decode(json.detect_encoding(contents)), "the recipe")
        except UnicodeDecodeError as error:
            raise InputError(f"the recipe is not valid text: {error}") from None
    return _without_nul(contents, "the recipe")
