"""A bounded city: making, reading, changing and writing it."""

import ctypes
import functools
import json
import os
import warnings
from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from typing import Any

import numpy
from numpy.typing import NDArray

from . import _arguments, _header, _notebook
from ._arguments import FilePath, Numbers, Recipe, integer, json_of, json_text, text
from ._arrays import view
from ._errors import CardoWarning
from ._library import Handle, check, fetch, library
from ._meshes import Materials, Mesh, fetch_mesh, flags_of
from ._options import Files, Options, Progress, Settings, refuse_within_progress
from ._records import Record, Records, fetch_records
from ._traffic import Traffic, open_traffic
from ._waiting import interruptibly


def generate(recipe: Recipe | None = None, *, settings: Settings | None = None, files: Files | None = None,
             folder: FilePath | None = None, progress: Progress | None = None, threads: int = 0,
             executor: Executor | None = None, on_demand: bool = False) -> "City":
    """Makes the city of a recipe, or opens a saved one. Anything amiss in it is reported as a CardoWarning.

    recipe     A dict, JSON text, or the path or bytes of a recipe or .cardo file. None is the default city.
    settings   Values to lay over the recipe, such as {"terrain.relief": 40}.
    files      The bytes of input files, under the names that the recipe gives them. They hide those on disk.
    folder     Where the names of input files start from; by default the recipe file's folder, or else the working one.
    progress   Hears a stage's name and the share of it that is done, on any thread, one at a time. Its result is
               ignored. What it raises cancels the call, and comes out of it.
    threads    The most to use; 0 is every core. The city is the same with any number.
    executor   An executor of threads to share the work with, in place of Cardo's own.
    on_demand  Designs lots and buildings only when they are first needed. It is the same city.
    """
    contents, folder = _arguments.source(recipe, folder)
    options = Options(settings=settings, files=files, folder=folder, progress=progress, threads=threads,
                      executor=executor, on_demand=on_demand)
    handle = options.run(lambda: fetch(library.cardo_open, library.cardo_city_free, contents, len(contents), options))
    city = City(handle)
    city._warn()
    return city


def _paint(city: Handle, material_id: int) -> tuple[_header.Material, Handle]:
    material = ctypes.POINTER(_header.Material)()
    check(library.cardo_get_material(city, material_id, ctypes.byref(material)))
    return material.contents, city


class City:
    """What `generate` returns. Several threads may use it at once, and a notebook shows it as a map.

    A box is (west, south, east, north). The options `files`, `folder`, `progress`, `threads` and `executor` are as
    for `generate`, and hold for one call.
    """

    def __init__(self, handle: Handle) -> None:
        if not isinstance(handle, Handle):
            raise TypeError("make a city with cardo.generate")
        self._own_handle = handle
        self._materials = Materials(functools.partial(_paint, handle))
        self._warned: list[str] = []
        chunks = fetch_records(library.cardo_find, handle, b"chunk", None)
        # The layer "city" has these too, but would complete a city on demand.
        west, south, _ = chunks[0].points.min(axis=0).tolist()
        east, north, _ = chunks[-1].points.max(axis=0).tolist()
        self._bounds = (west, south, east, north)

    @property
    def _handle(self) -> Handle:
        refuse_within_progress(self._own_handle)
        return self._own_handle

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """The box of the whole map."""
        return self._bounds

    @property
    def hash(self) -> str:
        """Sixteen hexadecimal digits that cover the plan as it now is. They are the same on every platform."""
        digits: str = self.find("city")[0]["hash"]
        return digits

    @property
    def recipe(self) -> dict[str, Any]:
        """A recipe that makes this city again, with its edits and its hash."""
        recipe: dict[str, Any] = json.loads(self.find("city")[0]["recipe"])
        return recipe

    def find(self, layer: str, box: Numbers | None = None) -> Records:
        """The records of a layer: all, or those whose bounds meet a box.

        "water", "street", "block", "lot", "building"                  The plan,
        "rail", "station"                                              and its railways and tramways.
        "lane", "turn", "walk", "entrance", "spawn", "tree", "prop"    Gameplay data.
        "marker"   Each has a "name", a "type", and its designer's own properties.
        "chunk"    The squares that `mesh` takes, each with a "column" and a "row".
        "city"     One record: the map's outline, with "hash", "recipe", and the "lowest" and "highest" ground.
        "warning"  Each has a "message".
        "edit"     The edits, with their indices as ids: "op", "json", "state" and "message".
        """
        arguments = self._handle, text(layer, "the layer"), None if box is None else _arguments.box(box)
        return interruptibly(lambda: fetch_records(library.cardo_find, *arguments))

    def find_at(self, x: float, y: float) -> Records:
        """The building, lot, block, street and water at a place, in that order, as far as there are any."""
        place = _arguments.place((x, y))
        return fetch_records(library.cardo_find_at, self._handle, place.x, place.y)

    def route(self, mode: str, start: Numbers, end: Numbers) -> Record | None:
        """The shortest way by "walk" or "drive", or the "fastest" drive, between the ways nearest to two places.

        It is a line with a "length" and its usual "seconds", or None if there is no way. A drive also has its lanes and
        the turns between them, in order: `route.ids("lanes")` and `route.ids("turns")`.
        """
        arguments = self._handle, text(mode, "the mode"), _arguments.place(start), _arguments.place(end)
        return next(iter(interruptibly(lambda: fetch_records(library.cardo_route, *arguments))), None)

    def sample(self, field: str, columns: int, rows: int, box: Numbers | None = None) -> NDArray[numpy.float32]:
        """A field over a box or the whole map, as `[row, column]` from the south-west.

        The outermost values lie on the box's sides, and a place off the map has the value of the nearest on it.

        "surface"  The height of the ground, pavement, bridge or water; a carriageway is 0.12 m lower.
        "ground"   The height for an engine's own terrain: the bed under water, and just under the streets.
        "shore"    Metres to the water's edge; negative on water.
        "sand", "grass", "forest", "rock", "snow"    Weights, which sum to 1.
        """
        columns, rows = integer(columns, "columns", low=1), integer(rows, "rows", low=1)
        arguments = self._handle, text(field, "the field"), _arguments.box(self.bounds if box is None else box)
        values = numpy.empty(rows * columns, numpy.float32)
        start = ctypes.POINTER(ctypes.c_float)
        interruptibly(lambda: check(library.cardo_sample(*arguments, columns, rows, values.ctypes.data_as(start))))
        values.flags.writeable = False
        return values.reshape(rows, columns)

    def edit(self, edit: Mapping[str, object] | str, *, files: Files | None = None, folder: FilePath | None = None,
             progress: Progress | None = None, threads: int = 0, executor: Executor | None = None) -> Records:
        """Makes an edit, given as a dict or JSON text, and returns the chunks whose meshes are now out of date.

        It raises RefusedError if the edit cannot be made in this city. A failure changes nothing.
        """
        city = self._handle
        encoded = json_text(edit, "the edit") if isinstance(edit, str) else json_of(edit, "the edit")
        options = Options(files=files, folder=folder, progress=progress, threads=threads, executor=executor, city=city)
        changed = options.run(lambda: fetch_records(library.cardo_edit, city, encoded, options))
        self._warn()
        return changed

    def undo(self) -> Records:
        """Takes back the last `edit` that has not been taken back, and returns the chunks that changed."""
        city = self._handle
        changed = interruptibly(lambda: fetch_records(library.cardo_undo, city))
        self._warn()
        return changed

    def remove_edit(self, index: int, *, progress: Progress | None = None, threads: int = 0,
                    executor: Executor | None = None) -> Records:
        """Removes the edit with this id in the layer "edit", and returns every chunk.

        The city is generated again and the other edits are replayed, so `undo` cannot take back what came before.
        """
        city, index = self._handle, integer(index, "the index")
        options = Options(progress=progress, threads=threads, executor=executor, city=city)
        changed = options.run(lambda: fetch_records(library.cardo_remove_edit, city, index, options))
        self._warn()
        return changed

    def mesh(self, column: int, row: int, *, lod: int = 1, layers: Iterable[str] | None = None, colliders: bool = False,
             instanced: bool = False, lod_everywhere: bool = False) -> Mesh:
        """Meshes one of the squares in the layer "chunk". It uses one core, so mesh several on threads of your own.

        lod             0 (most detail), 1 or 2. It changes only buildings and trees, unless `lod_everywhere`.
        layers          Any of "terrain", "street", "rail", "water", "building", "vegetation", "prop" and "collider".
                        None is all but the last.
        colliders       Adds the layer "collider", for all but terrain, streets and rails, which are their own.
        instanced       Trees and props come as instances of a `model`, and not as parts.
        lod_everywhere  Level 0 has streets and props for a walker's eye, 1 lighter ground, and 2 is for far chunks.
        """
        arguments = (self._handle, integer(column, "the column"), integer(row, "the row"), integer(lod, "lod"),
                     flags_of(layers, colliders, instanced, lod_everywhere))
        return interruptibly(lambda: fetch_mesh(self._materials, library.cardo_mesh_chunk, *arguments))

    def model(self, model: int) -> Mesh:
        """The model that instances name. It is the same for all chunks."""
        return fetch_mesh(self._materials, library.cardo_mesh_model, self._handle, integer(model, "the model"))

    def traffic(self, vehicles: int | None = None, people: int | None = None) -> Traffic:
        """Vehicles and people, which its first step places. It follows the city's edits.

        None is as many as scene.traffic, scene.people and scene.time give. Where there is no room, there are fewer.
        """
        return open_traffic(library.cardo_traffic_open, self._handle, Options(), vehicles, people)

    def export(self, path: FilePath, *, settings: Settings | None = None, files: Files | None = None,
               folder: FilePath | None = None, progress: Progress | None = None, threads: int = 0,
               executor: Executor | None = None) -> None:
        """Writes the format that the path's ending names, whole or not at all: any but a picture.

        The keys of `settings` start with "export.", "scene." or "props.", or are "streets.drive_on". They hold for this
        call alone.
        """
        city, encoded = self._handle, _arguments.path(path, "the path")
        options = Options(settings=settings, files=files, folder=folder, progress=progress, threads=threads,
                          executor=executor, city=city)
        options.run(lambda: check(library.cardo_export(city, encoded, options)))

    def export_to_memory(self, name: FilePath, *, settings: Settings | None = None, files: Files | None = None,
                         folder: FilePath | None = None, progress: Progress | None = None, threads: int = 0,
                         executor: Executor | None = None) -> dict[str, bytes]:
        """The same as `export`, but it returns each file's bytes: the one named, and then any that belong beside it."""
        city, encoded = self._handle, _arguments.path(name, "the name")
        options = Options(settings=settings, files=files, folder=folder, progress=progress, threads=threads,
                          executor=executor, city=city)
        handle = options.run(
            lambda: fetch(library.cardo_export_to_memory, library.cardo_files_free, city, encoded, options))
        written = handle.pointer.contents
        return {os.fsdecode(file.name): view(handle, file.bytes, numpy.dtype(numpy.uint8), file.size).tobytes()
                for file in written.items[:written.count]}

    def _warn(self) -> None:
        """Passes on the warnings that are new, as from the caller of this one's caller."""
        earlier, self._warned = set(self._warned), [warning["message"] for warning in self.find("warning")]
        for message in self._warned:
            if message not in earlier:
                warnings.warn(message, CardoWarning, stacklevel=3)

    def _repr_svg_(self) -> str:
        return _notebook.fitted(self.export_to_memory("map.svg")["map.svg"].decode())

    def __repr__(self) -> str:
        west, south, east, north = self.bounds
        return f"<cardo.City of {east - west:g} by {north - south:g} m>"
