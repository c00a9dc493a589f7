"""Reads the glTF files that the tests write, with their extensions."""

import ctypes
import ctypes.util
import io
import json
import struct
from urllib.parse import unquote

import numpy
from PIL import Image

TYPES = {5120: "i1", 5121: "u1", 5122: "<i2", 5123: "<u2", 5125: "<u4", 5126: "<f4"}
WIDTHS = {"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4}


def rotated(points, quaternion):
    axis, w = quaternion[:3], quaternion[3]
    return points + 2 * numpy.cross(axis, numpy.cross(axis, points) + w * points)


class Gltf:
    def __init__(self, path):
        data = path.read_bytes()
        if path.suffix == ".glb":
            size, = struct.unpack_from("<I", data, 12)
            self.json, self.buffer = json.loads(data[20:20 + size]), data[28 + size:]
        else:
            self.json = json.loads(data)
            self.buffer = (path.parent / unquote(self.json["buffers"][0]["uri"])).read_bytes()
        self.nodes = self.json["nodes"]
        self.parents = {child: index for index, node in enumerate(self.nodes) for child in node.get("children", [])}

    def view(self, index):
        view = self.json["bufferViews"][index]
        packed = view.get("extensions", {}).get("EXT_meshopt_compression")
        start = (packed or view)["byteOffset"]
        data = self.buffer[start:start + (packed or view)["byteLength"]]
        if not packed:
            return data
        library = ctypes.CDLL(ctypes.util.find_library("meshoptimizer"))
        decode = {"ATTRIBUTES": library.meshopt_decodeVertexBuffer, "TRIANGLES": library.meshopt_decodeIndexBuffer}
        plain = ctypes.create_string_buffer(view["byteLength"])
        size = ctypes.c_size_t
        failed = decode[packed["mode"]](plain, size(packed["count"]), size(packed["byteStride"]), data, size(len(data)))
        assert not failed
        return plain.raw

    def accessor(self, index):
        accessor = self.json["accessors"][index]
        kind, width = numpy.dtype(TYPES[accessor["componentType"]]), WIDTHS[accessor["type"]]
        stride = self.json["bufferViews"][accessor["bufferView"]].get("byteStride", width * kind.itemsize)
        return numpy.ndarray((accessor["count"], width), kind, self.view(accessor["bufferView"]),
                             accessor.get("byteOffset", 0), (stride, kind.itemsize))

    def triangles_of(self, index):
        """Those of one node, in the scene's axes, as an array of [triangle, corner, axis]."""
        node = self.nodes[index]
        points = numpy.concatenate([
            self.accessor(primitive["attributes"]["POSITION"])[self.accessor(primitive["indices"])[:, 0]]
            for primitive in self.json["meshes"][node["mesh"]]["primitives"]]).astype(float)
        if copies := node.get("extensions", {}).get("EXT_mesh_gpu_instancing"):
            poses = zip(*(self.accessor(copies["attributes"][name]) for name in ("TRANSLATION", "ROTATION", "SCALE")))
            points = numpy.concatenate([rotated(points * scale, turn) + shift for shift, turn, scale in poses])
        while index is not None:
            points = points * self.nodes[index].get("scale", 1) + self.nodes[index].get("translation", 0)
            index = self.parents.get(index)
        return points.reshape(-1, 3, 3)

    def picture(self, material):
        """Its base colour in linear light."""
        texture = self.json["materials"][material]["pbrMetallicRoughness"].get("baseColorTexture")
        if not texture:
            return numpy.ones((1, 1, 3))
        image = self.json["images"][self.json["textures"][texture["index"]]["source"]]
        return (numpy.asarray(Image.open(io.BytesIO(self.view(image["bufferView"]))).convert("RGB")) / 255) ** 2.2

    def mean_colour(self, layer):
        """That of a layer's surface, from random points of each triangle."""
        random, pictures, total, weight = numpy.random.default_rng(1), {}, 0, 0
        for node in self.mesh_nodes(layer).values():
            for primitive in self.json["meshes"][node["mesh"]]["primitives"]:
                if (material := primitive["material"]) not in pictures:
                    pictures[material] = self.picture(material)
                corners = self.accessor(primitive["indices"]).reshape(-1, 3)
                attributes = {name: self.accessor(index)[corners] for name, index in primitive["attributes"].items()}
                place, uv = attributes["POSITION"], attributes["TEXCOORD_0"]
                factor = self.json["materials"][material]["pbrMetallicRoughness"].get("baseColorFactor", [1] * 4)
                tint = attributes.get("COLOR_0", numpy.full(place.shape, 255))[:, :, :3] / 255 * factor[:3]
                shares = random.dirichlet([1, 1, 1], (len(corners), 8))
                size = pictures[material].shape[1::-1]
                column, row = numpy.moveaxis(numpy.floor(shares @ uv * size).astype(int) % size, 2, 0)
                areas = numpy.linalg.norm(normals(place), axis=1)
                total += areas @ (pictures[material][row, column] * (shares @ tint)).mean(axis=1)
                weight += areas.sum()
        return total / weight

    def mesh_nodes(self, *layers):
        return {index: node for index, node in enumerate(self.nodes)
                if "mesh" in node and (not layers or node["extras"]["layer"] in layers)}

    def names(self, *layers):
        return [node["name"] for node in self.mesh_nodes(*layers).values()]

    def triangles(self, *layers):
        return numpy.concatenate([self.triangles_of(index) for index in self.mesh_nodes(*layers)])


def bounds(triangles):
    return numpy.array([triangles.min(axis=(0, 1)), triangles.max(axis=(0, 1))])


def normals(triangles):
    """Each is as long as its triangle's area."""
    return numpy.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


def area(triangles):
    return numpy.linalg.norm(normals(triangles), axis=1).sum()
