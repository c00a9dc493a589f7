"""Features of the map, and whatever else the library lists."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, overload

import numpy
from numpy.typing import NDArray

from . import _header
from ._arrays import view
from ._library import Handle, decoded, fetch, library

# The library gives every number as a double, so its name says what it is.
_IDS = ("from", "to", "street", "block", "lot", "building", "lane", "walk", "junction")
_COUNTS = ("floors", "lanes", "lanes_forward", "lanes_backward", "index", "phase", "count", "column", "row", "cycle",
           "green_start", "green", "amber")
_FLAGS = ("ramp", "tramway", "in_street", "siding", "main",
          "roundabout", "locked", "one_way", "imported", "raised", "passage", "enters", "leaves", "marked", "signal",
          "placed", "cycle_lane", "heavy", "cut_off", "reaches_right")
_TYPES: dict[str, type] = {name: int for name in _IDS + _COUNTS} | {name: bool for name in _FLAGS}
_COORDINATE = numpy.dtype(numpy.float64)


@dataclass(frozen=True, eq=False, repr=False)
class Record:
    """A feature, with the layer, id, shape and properties that it has in a layout file.

    `record["height"]` is short for `record.properties["height"]`. Ids, counts and a signal's seconds are ints, and
    other numbers floats. A flag is True or absent, and a property that is null in a layout file is absent. A setting's
    "choice" is a list. A marker's own numbers are floats, and its own flags 1.0 or 0.0.

    `points` has a row of x, y and z for each point: one, those of a line, or a polygon's rings one after another.
    """

    layer: str
    id: int
    properties: dict[str, Any]
    points: NDArray[numpy.float64]
    _ring_sizes: tuple[int, ...]

    @property
    def rings(self) -> list[NDArray[numpy.float64]]:
        """A polygon's points, ring by ring, with the outer one first. They are not closed, and their z is 0."""
        ends = itertools.accumulate(self._ring_sizes)
        return [self.points[end - size:end] for size, end in zip(self._ring_sizes, ends)]

    @property
    def geometry(self) -> dict[str, Any] | None:
        """Its shape as a GeoJSON geometry in the plan's metres, or None if it has none. A polygon has no z."""
        if self._ring_sizes:
            return {"type": "Polygon", "coordinates": [_closed(ring, i == 0) for i, ring in enumerate(self.rings)]}
        points = self.points.tolist()
        if len(points) > 1:
            return {"type": "LineString", "coordinates": points}
        return {"type": "Point", "coordinates": points[0]} if points else None

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """A GeoJSON Feature. As in a layout file, its properties include the layer and the id."""
        return {"type": "Feature", "id": self.id, "geometry": self.geometry,
                "properties": {"layer": self.layer, "id": self.id, **self.properties}}

    def ids(self, name: str) -> list[int]:
        """The ids in a property that lists them as text, such as a route's "lanes"; none if it is absent."""
        listed = self.properties.get(name, "")
        if not isinstance(listed, str):
            raise TypeError(f"the {name!r} of a {self.layer} is not a list of ids")
        return [int(each) for each in listed.split()]

    def __getitem__(self, name: str) -> Any:
        return self.properties[name]

    def __contains__(self, name: object) -> bool:
        return name in self.properties

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Record):
            return NotImplemented
        return self.__geo_interface__ == other.__geo_interface__

    def __hash__(self) -> int:
        return hash((self.layer, self.id))

    def __repr__(self) -> str:
        return f"<cardo.Record {self.layer} {self.id} {self.properties}>"


def _closed(ring: NDArray[numpy.float64], is_outer: bool) -> list[list[float]]:
    """GeoJSON's outer rings run anticlockwise, and its holes clockwise."""
    corners: list[list[float]] = ring[:, :2].tolist()
    corners.append(list(corners[0]))
    twice_area = sum((x0 - x1) * (y0 + y1) for (x0, y0), (x1, y1) in itertools.pairwise(corners))
    return corners if (twice_area > 0) == is_outer else corners[::-1]


def _properties_of(record: _header.Record) -> dict[str, Any]:
    values: dict[str, list[Any]] = {}
    # A marker's names are its designer's.
    types = {} if record.layer == b"marker" else _TYPES
    for entry in record.properties[:record.property_count]:
        name = entry.name.decode()
        value = types.get(name, float)(entry.number) if entry.text is None else decoded(entry.text)
        values.setdefault(name, []).append(value)
    properties: dict[str, Any] = {
        name: each if len(each) > 1 or (types and name == "choice") else each[0] for name, each in values.items()}
    if record.layer == b"setting" and properties["type"] == "integer" and "low" in properties:
        properties.update(low=int(properties["low"]), high=int(properties["high"]))
    return properties


class Records(Sequence[Record]):
    """A sequence of records that never changes, whatever becomes of the city."""

    def __init__(self, handle: Handle, indices: range) -> None:
        self._handle = handle
        self._indices = indices

    def __len__(self) -> int:
        return len(self._indices)

    @overload
    def __getitem__(self, index: int) -> Record: ...

    @overload
    def __getitem__(self, index: slice) -> "Records": ...

    def __getitem__(self, index: int | slice) -> "Record | Records":
        if isinstance(index, slice):
            return Records(self._handle, self._indices[index])
        if not -len(self) <= index < len(self):
            raise IndexError(f"there is no record {index} among {len(self)}")
        return self._record(self._indices[index])

    def __iter__(self) -> Iterator[Record]:
        return map(self._record, self._indices)

    def _record(self, index: int) -> Record:
        record = self._handle.pointer.contents.items[index].contents
        points = view(self._handle, record.points, _COORDINATE, record.point_count, 3)
        return Record(record.layer.decode(), record.id, _properties_of(record), points,
                      tuple(record.ring_sizes[:record.ring_count]))

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """A GeoJSON FeatureCollection, in the plan's metres."""
        return {"type": "FeatureCollection", "features": [record.__geo_interface__ for record in self]}

    def __repr__(self) -> str:
        items = self._handle.pointer.contents.items
        layers = [items[index].contents.layer.decode() for index in self._indices]
        counts = [f"{layers.count(layer)} of {layer}" for layer in dict.fromkeys(layers)]
        return f"<cardo.Records: {', '.join(counts) or 'none'}>"


def fetch_records(function: Any, *arguments: object) -> Records:
    handle = fetch(function, library.cardo_records_free, *arguments)
    return Records(handle, range(handle.pointer.contents.count))
