"""A tower, 10 wide, 8 deep and 18 high, in each format that a kit may have."""

import base64
import json
import struct
import zlib

SIZE = (10, 18, 8)
QUADS = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
INDICES = [corner for a, b, c, d in QUADS for corner in (a, b, c, a, c, d)]
# The same tower, from Draco's encoder.
DRACO = base64.b64decode("RFJBQ08CAgEBAAAACAwACwAAA19LFQEBEAH/AAABAAkDAAACAQEBAA8DARABCCsBKAQAuhyB4zgAAAAAAAGAOI6Q4wJA"
                         "OA5yHAAIx0GOAwAAAAAAAAD/PwAAAAAAAAAAAAAAAAAAAACQQQ4=")


def corners(size=SIZE, scale=1, up="y"):
    """Its origin is the middle of its floor."""
    width, height, depth = (scale * side for side in size)
    points = [(x, y, z) for x in (-width / 2, width / 2) for y in (0, height) for z in (-depth / 2, depth / 2)]
    return points if up == "y" else [(x, -z, y) for x, y, z in points]


def obj(**shape):
    return "".join([*(f"v {x} {y} {z}\n" for x, y, z in corners(**shape)),
                    *(f"f {a + 1} {b + 1} {c + 1} {d + 1}\n" for a, b, c, d in QUADS)])


def data_uri(data):
    return "data:application/octet-stream;base64," + base64.b64encode(data).decode()


def gltf(positions=None, **members):
    """`positions` are the bytes of eight vertices, 12 each."""
    data = positions or b"".join(struct.pack("<3f", *point) for point in corners())
    return {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1}]}],
            "accessors": [{"bufferView": 0, "componentType": 5126, "count": 8, "type": "VEC3"},
                          {"bufferView": 1, "componentType": 5123, "count": 36, "type": "SCALAR"}],
            "bufferViews": [{"buffer": 0, "byteLength": 96, "byteStride": 12},
                            {"buffer": 0, "byteOffset": 96, "byteLength": 72}],
            "buffers": [{"byteLength": 168, "uri": data_uri(data + struct.pack("<36H", *INDICES))}], **members}


def draco_gltf(stream=DRACO):
    extension = {"KHR_draco_mesh_compression": {"bufferView": 0, "attributes": {"POSITION": 0}}}
    return gltf(meshes=[{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1, "extensions": extension}]}],
                accessors=[{"componentType": 5126, "count": 8, "type": "VEC3"},
                           {"componentType": 5125, "count": 36, "type": "SCALAR"}],
                bufferViews=[{"buffer": 0, "byteLength": len(stream)}],
                buffers=[{"byteLength": len(stream), "uri": data_uri(stream)}],
                extensionsUsed=list(extension), extensionsRequired=list(extension))


def glb(document):
    text = (document if isinstance(document, str) else json.dumps(document)).encode()
    text += b" " * (-len(text) % 4)
    return b"glTF" + struct.pack("<3I", 2, 20 + len(text), len(text)) + b"JSON" + text


def record(name, *values, children=()):
    """Of FBX. A list is an array, and a tuple is an object's class and name."""
    return name, values, children


def properties(**values):
    def kind(value):
        if isinstance(value, tuple):
            return "Vector3D", *value
        return "int" if isinstance(value, int) else "double", value
    return record("Properties70", children=[record("P", key.replace("_", " "), kind(value)[0], "", "", *kind(value)[1:])
                                            for key, value in values.items()])


def fbx_model(number, name="Tower", **transform):
    return record("Model", number, ("Model", name), "Mesh", children=[record("Version", 232), properties(**transform)])


def fbx(centimetres=100.0, objects=None, links=((1, 0), (2, 1)), **shape):
    """The tower's geometry has the id 2."""
    z_up = shape.get("up") == "z"
    uvs = record("LayerElementUV", 0, children=[
        record("MappingInformationType", "ByPolygonVertex"), record("ReferenceInformationType", "Direct"),
        record("UV", [0.0, 0.0, 1.0, 0.0, 1.0, 1.0, 0.0, 1.0] * 6)])
    layer = record("Layer", 0, children=[
        record("LayerElement", children=[record("Type", "LayerElementUV"), record("TypedIndex", 0)]),
        record("LayerElement", children=[record("Type", "LayerElementMaterial"), record("TypedIndex", 0)])])
    materials = record("LayerElementMaterial", 0, children=[
        record("MappingInformationType", "AllSame"), record("ReferenceInformationType", "IndexToDirect"),
        record("Materials", [0])])
    geometry = record("Geometry", 2, ("Geometry", "Tower"), "Mesh", children=[
        record("Vertices", [float(part) for point in corners(**shape) for part in point]),
        record("PolygonVertexIndex", [index for a, b, c, d in QUADS for index in (a, b, c, ~d)]),
        uvs, materials, layer])
    return [record("FBXHeaderExtension", children=[record("FBXVersion", 7400)]),
            record("GlobalSettings", children=[properties(
                UpAxis=2 if z_up else 1, UpAxisSign=1, FrontAxis=1 if z_up else 2, FrontAxisSign=-1 if z_up else 1,
                CoordAxis=0, CoordAxisSign=1, UnitScaleFactor=centimetres)]),
            record("Objects", children=[geometry, *(objects or [fbx_model(1)])]),
            record("Connections", children=[record("C", "OP" if link[2:] else "OO", *link) for link in links])]


def text_fbx(records):
    def value_text(value):
        if isinstance(value, list):
            return f"*{len(value)} {{\na: {','.join(map(str, value))}\n}}"
        if isinstance(value, bytes):
            value = base64.b64encode(value).decode()
        if isinstance(value, tuple):
            value = "::".join(value)
        return f'"{value}"' if isinstance(value, str) else str(value)
    return "".join(f"{name}: {', '.join(map(value_text, values))}"
                   + (f" {{\n{text_fbx(children)}}}\n" if children else "\n") for name, values, children in records)


def binary_fbx(records, ends_lists=True):
    def value_bytes(value, is_id):
        if isinstance(value, list):
            kind = "d" if isinstance(value[0], float) else "i"
            packed = zlib.compress(struct.pack(f"<{len(value)}{kind}", *value))
            return kind.encode() + struct.pack("<3I", len(value), 1, len(packed)) + packed
        if isinstance(value, tuple):
            value = f"{value[1]}\0\1{value[0]}"
        if isinstance(value, str):
            return b"S" + struct.pack("<I", len(value)) + value.encode()
        if isinstance(value, bytes):
            return b"R" + struct.pack("<I", len(value)) + value
        if isinstance(value, float):
            return b"D" + struct.pack("<d", value)
        return b"L" + struct.pack("<q", value) if is_id else b"I" + struct.pack("<i", value)

    def write(records, depth):
        for name, values, children in records:
            start = len(data)
            has_ids = name in ("C", "Model", "Geometry", "Material", "Texture", "Video")
            packed = b"".join(value_bytes(value, has_ids) for value in values)
            data.extend(struct.pack("<3IB", 0, len(values), len(packed), len(name)) + name.encode() + packed)
            if children:
                write(children, depth + 1)
            struct.pack_into("<I", data, start, len(data))
        if ends_lists or depth == 0:
            data.extend(bytes(13))

    data = bytearray(b"Kaydara FBX Binary  \0\x1a\0" + struct.pack("<I", 7400))
    write(records, 0)
    return bytes(data)
