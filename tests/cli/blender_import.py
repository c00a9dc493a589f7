"""Runs inside Blender: imports each model named after `--`, and prints what arrived."""

import json
import sys

import bpy
import numpy
from mathutils import Vector

# The glTF importer of Blender 3.4 uses a name that NumPy 1.24 removed.
numpy.bool = bool

for path in sys.argv[sys.argv.index("--") + 1:]:
    bpy.ops.wm.read_factory_settings(use_empty=True)
    if path.endswith(".obj"):
        bpy.ops.wm.obj_import(filepath=path)
    else:
        bpy.ops.import_scene.gltf(filepath=path)
    bpy.context.view_layer.update()
    meshes = [item for item in bpy.data.objects if item.type == "MESH"]
    corners = numpy.array([item.matrix_world @ Vector(corner) for item in meshes for corner in item.bound_box])
    print("FOUND", json.dumps({
        "triangles": sum(len(item.data.polygons) for item in meshes),
        "image_widths": [image.size[0] for image in bpy.data.images],
        "low": corners.min(axis=0).tolist(),
        "high": corners.max(axis=0).tolist(),
    }), flush=True)
