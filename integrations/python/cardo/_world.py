"""The endless world."""

import contextlib
import functools
import sys
import threading
from collections import deque
from collections.abc import Iterable
from concurrent.futures import Executor

from . import _arguments, _header
from ._arguments import FilePath, Recipe, integer, text
from ._library import Handle, fetch, library
from ._meshes import Materials, Mesh, fetch_mesh, flags_of
from ._options import Files, Options, Settings
from ._records import Records, fetch_records
from ._traffic import Traffic, open_traffic


def _paint(world: Handle, material_id: int) -> tuple[_header.Material, Handle]:
    material = fetch(library.cardo_world_material, library.cardo_world_material_free, world, material_id)
    return material.pointer.contents, material


class World:
    """The endless world of a recipe, whose tiles are built when they are asked for. Several threads may use it at once.

    Tiles are squares of the setting export.chunk_size, with detail export.lod, and tile (0, 0) starts at the origin.
    The recipe's size is passed over, and a setting that needs a bounded map is refused.

    It keeps at most `budget` bytes of meshes and plans, and drops the least recently used. The other arguments are as
    for `City.mesh` and `generate`. An executor must stay open for as long as the world is used.
    """

    def __init__(self, recipe: Recipe | None = None, *, budget: int = 256_000_000, layers: Iterable[str] | None = None,
                 colliders: bool = False, instanced: bool = False, lod_everywhere: bool = False,
                 settings: Settings | None = None, files: Files | None = None, folder: FilePath | None = None,
                 threads: int = 0, executor: Executor | None = None) -> None:
        contents, folder = _arguments.source(recipe, folder)
        self._budget = integer(budget, "the budget", 0, sys.maxsize)
        # The world goes on calling their executor.
        self._options = Options(settings=settings, files=files, folder=folder, threads=threads, executor=executor)
        arguments = (_arguments.recipe_text(contents), flags_of(layers, colliders, instanced, lod_everywhere),
                     self._budget, self._options)
        self._handle = self._options.run(lambda: fetch(library.cardo_world_open, library.cardo_world_free, *arguments))
        self._materials = Materials(functools.partial(_paint, self._handle))
        self._streaming = threading.Lock()
        self._unreported: deque[Records] = deque()

    @property
    def bytes_used(self) -> int:
        """How much of the budget is in use."""
        return int(library.cardo_world_bytes(self._handle))

    def stream(self, x: float, y: float, radius: float) -> Records:
        """Builds the nearest missing tile within `radius` metres of a place, and returns the changes.

        Each has a "column" and a "row". Those of the layer "evicted" were built by earlier calls and have been dropped
        since; the last may be of the layer "built". None is built once all are there, or the budget is full of nearer
        ones. After Ctrl-C, the next call returns the changes of the one that was interrupted.
        """
        place, metres = _arguments.place((x, y)), float(radius)

        def build() -> None:
            with self._streaming:
                if not self._unreported:
                    self._unreported.append(
                        fetch_records(library.cardo_world_stream, self._handle, place.x, place.y, metres))

        while True:
            self._options.run(build)
            # Another thread may have taken them.
            with contextlib.suppress(IndexError):
                return self._unreported.popleft()

    def mesh(self, column: int, row: int) -> Mesh:
        """A tile's mesh, from the cache or else built now. Its origin is the tile's middle."""
        tile = integer(column, "the column"), integer(row, "the row")
        return self._options.run(lambda: fetch_mesh(self._materials, library.cardo_world_mesh, self._handle, *tile))

    def find(self, layer: str, column: int, row: int) -> Records:
        """The records of a plan or gameplay layer that belong to a tile. They may reach into others."""
        arguments = integer(column, "the column"), integer(row, "the row"), text(layer, "the layer")
        return self._options.run(lambda: fetch_records(library.cardo_world_find, self._handle, *arguments))

    def model(self, model: int) -> Mesh:
        """The model that instances name, in any tile."""
        return fetch_mesh(self._materials, library.cardo_world_model, self._handle, integer(model, "the model"))

    def traffic(self, vehicles: int | None = None, people: int | None = None) -> Traffic:
        """As `City.traffic`. Its focus is at first the 500 m round the origin."""
        return open_traffic(library.cardo_world_traffic, self._handle, self._options, vehicles, people)

    def __repr__(self) -> str:
        return f"<cardo.World using {self.bytes_used:,} of {self._budget:,} bytes>"
