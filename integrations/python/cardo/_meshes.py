"""Triangles, instances and textures."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any
from weakref import WeakValueDictionary

import numpy
from numpy.typing import NDArray

from . import _header
from ._arrays import view
from ._errors import InputError
from ._library import Handle, decoded, fetch, library

_LAYERS = {"terrain": _header.TERRAIN, "street": _header.STREET, "water": _header.WATER, "building": _header.BUILDING,
           "vegetation": _header.VEGETATION, "prop": _header.PROP, "collider": _header.COLLIDER, "rail": _header.RAIL}
_LAYER_NAMES = {flag: name for name, flag in _LAYERS.items()}
_VERTEX = numpy.dtype(_header.Vertex)
_INSTANCE = numpy.dtype(_header.Instance)


def flags_of(layers: Iterable[str] | None, colliders: bool, instanced: bool, lod_everywhere: bool) -> int:
    flags = _header.VISIBLE if layers is None else 0
    for layer in [layers] if isinstance(layers, str) else () if layers is None else layers:
        if layer not in _LAYERS:
            raise InputError(f"a mesh has no layer {layer!r}; its layers are {', '.join(_LAYERS)}")
        flags |= _LAYERS[layer]
    if colliders:
        flags |= _header.COLLIDER
    if not flags:
        raise InputError("a mesh needs at least one layer")
    return flags | (_header.INSTANCED if instanced else 0) | (_header.LOD_EVERYWHERE if lod_everywhere else 0)


@dataclass(frozen=True, eq=False, repr=False)
class Material:
    """How a part looks. Each image is rows from the top by columns by RGBA, and repeats both ways; or is None.

    colour     sRGB.
    finish     Linear: occlusion in red, roughness in green, metalness in blue.
    normal     Linear: red to the image's right, green to its top, blue out of the surface.
    emissive   sRGB. Multiply it by `glow`, which is 0 by day and 1 at night, and not by the tint.
    roughness  Holds where there is no finish; metalness is then 0.
    cutout     It is seen from both sides, and is absent where alpha is under a half.
    """

    name: str
    colour: NDArray[numpy.uint8] | None
    finish: NDArray[numpy.uint8] | None
    normal: NDArray[numpy.uint8] | None
    emissive: NDArray[numpy.uint8] | None
    glow: float
    roughness: float
    cutout: bool

    def __repr__(self) -> str:
        return f"<cardo.Material {self.name}>"


class Materials:
    """Those of a city or world. `paint` gives the material with an id, and the owner of its memory."""

    def __init__(self, paint: Callable[[int], tuple[_header.Material, Handle]]) -> None:
        self._paint = paint
        self._in_use: WeakValueDictionary[int, Material] = WeakValueDictionary()

    def get(self, material_id: int) -> Material:
        if (known := self._in_use.get(material_id)) is not None:
            return known
        painted, owner = self._paint(material_id)
        images = (painted.colour, painted.finish, painted.normal, painted.emissive)
        colour, finish, normal, emissive = (
            view(owner, image.pixels, numpy.dtype(numpy.uint8), image.height, image.width, 4) if image.pixels else None
            for image in images)
        return self._in_use.setdefault(material_id, Material(
            decoded(painted.name), colour, finish, normal, emissive, painted.glow, painted.roughness,
            bool(painted.cutout)))


class Part:
    """Triangles of one layer and material, with at most 65,535 vertices.

    layer        "terrain", "street", "rail", "water", "building", "vegetation", "prop" or "collider".
    material_id  The same for all parts of a city or world that have the same material.
    vertices     As they lie in memory, 36 bytes each, with the fields "position", "normal", "uv" and "tint".
    indices      A row of three for each triangle, counter-clockwise.
    """

    def __init__(self, part: _header.Part, mesh: Handle, materials: Materials) -> None:
        self.layer: str = _LAYER_NAMES[part.layer]
        self.material_id: int = part.material
        self.vertices: NDArray[numpy.void] = view(mesh, part.vertices, _VERTEX, part.vertex_count)
        self.indices: NDArray[numpy.uint16] = view(mesh, part.indices, numpy.dtype(numpy.uint16),
                                                   part.index_count // 3, 3)
        self._materials = materials
        # The library knows a far chunk's material only while the mesh lives.
        self._mesh = mesh

    @property
    def positions(self) -> NDArray[numpy.float32]:
        """A row for each vertex, in metres from the mesh's origin."""
        return self._field("position")

    @property
    def normals(self) -> NDArray[numpy.float32]:
        """A row for each vertex."""
        return self._field("normal")

    @property
    def uvs(self) -> NDArray[numpy.float32]:
        """A row of two for each vertex, from the texture's top left."""
        return self._field("uv")

    @property
    def tints(self) -> NDArray[numpy.uint8]:
        """A row of linear RGBA for each vertex, to multiply the texture by."""
        return self._field("tint")

    @cached_property
    def material(self) -> Material:
        """It is painted when it is first asked for. Parts with the same `material_id` share the object."""
        return self._materials.get(self.material_id)

    def _field(self, name: str) -> NDArray[Any]:
        return self.vertices[name]

    def __repr__(self) -> str:
        return f"<cardo.Part {self.layer}: {len(self.vertices)} vertices, {len(self.indices)} triangles>"


@dataclass(frozen=True, eq=False, repr=False)
class Mesh:
    """A chunk, tile or model, in glTF's axes: x east, y up, z south. It never changes.

    origin     Where its positions are measured from.
    parts      In order of layer, and then of material.
    instances  In order of model, with the fields "model", "position", "rotation" (x, y, z, w) and "scale".
    """

    name: str
    origin: tuple[float, float, float]
    parts: tuple[Part, ...]
    instances: NDArray[numpy.void]

    def __repr__(self) -> str:
        triangles = sum(len(part.indices) for part in self.parts)
        return (f"<cardo.Mesh {self.name}: {len(self.parts)} parts, {triangles} triangles, "
                f"{len(self.instances)} instances>")


def fetch_mesh(materials: Materials, function: Any, *arguments: object) -> Mesh:
    handle = fetch(function, library.cardo_mesh_free, *arguments)
    mesh = handle.pointer.contents
    x, y, z = mesh.origin
    parts = tuple(Part(part.contents, handle, materials) for part in mesh.parts[:mesh.part_count])
    return Mesh(decoded(mesh.name), (x, y, z), parts, view(handle, mesh.instances, _INSTANCE, mesh.instance_count))
