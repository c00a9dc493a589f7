"""Runs inside Blender: imports the model named last on the command line and prints what arrived."""

import json
import sys

import bpy
import numpy
from mathutils import Vector

# The glTF importer of Blender 3.4 uses a name that NumPy 1.24 removed.
numpy.bool = bool

path = sys.argv[-1]
bpy.ops.wm.read_factory_settings(use_empty=True)
if path.endswith(".glb"):
    bpy.ops.import_scene.gltf(filepath=path)
else:
    bpy.ops.wm.obj_import(filepath=path)
bpy.context.view_layer.update()
meshes = [item for item in bpy.data.objects if item.type == "MESH"]
print("FOUND", json.dumps({
    "triangles": sum(len(item.data.polygons) for item in meshes),
    "image_widths": [image.size[0] for image in bpy.data.images],
    "top": max((item.matrix_world @ Vector(corner)).z for item in meshes for corner in item.bound_box),
}))
