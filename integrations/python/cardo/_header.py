"""cardo.h, as ctypes sees it. Each name is the header's, without its prefix."""

from ctypes import (CFUNCTYPE, POINTER, Structure, c_char_p, c_double, c_float, c_int32, c_size_t, c_uint8, c_uint16,
                    c_uint32, c_uint64, c_void_p)
from typing import Any

OK = 0
BAD_INPUT = 1
REFUSED = 2
CANCELLED = 3
CANNOT_WRITE = 4
FAILED = 5

TERRAIN = 1
STREET = 2
WATER = 4
BUILDING = 8
VEGETATION = 16
PROP = 32
VISIBLE = 63
COLLIDER = 64
RAIL = 128
INSTANCED = 65536
LOD_EVERYWHERE = 131072

AS_THE_SCENE = -1

PERSON = 0
CAR = 1
VAN = 2
LORRY = 3
BUS = 4
TRAM = 5
TRAIN = 6

LEFT_INDICATOR = 1
RIGHT_INDICATOR = 2
BRAKE_LIGHTS = 4

RED = 0
AMBER = 1
GREEN = 2

Status = c_int32
City: Any = POINTER(type("City", (Structure,), {}))
World: Any = POINTER(type("World", (Structure,), {}))
Traffic: Any = POINTER(type("Traffic", (Structure,), {}))
Progress = CFUNCTYPE(c_int32, c_void_p, c_char_p, c_double)
Task = CFUNCTYPE(None, c_void_p)
RunTasks = CFUNCTYPE(None, c_void_p, Task, c_void_p, c_int32)


class File(Structure):
    _fields_ = [("name", c_char_p), ("bytes", c_void_p), ("size", c_size_t)]


class Options(Structure):
    _fields_ = [("struct_size", c_size_t), ("settings", POINTER(c_char_p)), ("setting_count", c_size_t),
                ("files", POINTER(File)), ("file_count", c_size_t), ("folder", c_char_p), ("progress", Progress),
                ("user", c_void_p), ("threads", c_int32), ("run_tasks", RunTasks), ("scheduler", c_void_p),
                ("on_demand", c_int32)]


class Point(Structure):
    _fields_ = [("x", c_double), ("y", c_double), ("z", c_double)]


class Box(Structure):
    _fields_ = [("west", c_double), ("south", c_double), ("east", c_double), ("north", c_double)]


class Property(Structure):
    _fields_ = [("name", c_char_p), ("text", c_char_p), ("number", c_double)]


class Record(Structure):
    _fields_ = [("layer", c_char_p), ("id", c_uint64), ("properties", POINTER(Property)), ("property_count", c_size_t),
                ("points", POINTER(Point)), ("point_count", c_size_t), ("ring_sizes", POINTER(c_size_t)),
                ("ring_count", c_size_t)]


class Records(Structure):
    _fields_ = [("items", POINTER(POINTER(Record))), ("count", c_size_t)]


class Vertex(Structure):
    _fields_ = [("position", c_float * 3), ("normal", c_float * 3), ("uv", c_float * 2), ("tint", c_uint8 * 4)]


class Part(Structure):
    _fields_ = [("material", c_uint64), ("vertices", POINTER(Vertex)), ("vertex_count", c_size_t),
                ("indices", POINTER(c_uint16)), ("index_count", c_size_t), ("layer", c_uint32)]


class Instance(Structure):
    _fields_ = [("model", c_int32), ("position", c_float * 3), ("rotation", c_float * 4), ("scale", c_float)]


class Mesh(Structure):
    _fields_ = [("name", c_char_p), ("origin", c_double * 3), ("parts", POINTER(POINTER(Part))),
                ("part_count", c_size_t), ("instances", POINTER(Instance)), ("instance_count", c_size_t)]


class Image(Structure):
    _fields_ = [("pixels", POINTER(c_uint8)), ("width", c_int32), ("height", c_int32)]


class Material(Structure):
    _fields_ = [("name", c_char_p), ("colour", Image), ("finish", Image), ("roughness", c_float), ("cutout", c_int32),
                ("normal", Image), ("emissive", Image), ("glow", c_float)]


class Files(Structure):
    _fields_ = [("items", POINTER(File)), ("count", c_size_t)]


class Obstacle(Structure):
    _fields_ = [("x", c_double), ("y", c_double), ("z", c_double), ("radius", c_double)]


class Agent(Structure):
    _fields_ = [("x", c_double), ("y", c_double), ("z", c_double), ("id", c_uint32), ("kind", c_int32),
                ("model", c_int32), ("lights", c_uint32), ("heading", c_float), ("pitch", c_float),
                ("steering", c_float), ("speed", c_float), ("phase", c_float), ("length", c_float), ("width", c_float),
                ("height", c_float)]


class Signal(Structure):
    _fields_ = [("id", c_uint64), ("x", c_double), ("y", c_double), ("z", c_double), ("light", c_int32),
                ("for_people", c_int32)]


def _result(kind: type[Structure]) -> Any:
    return POINTER(POINTER(kind))


# Each function's result, and then its parameters.
FUNCTIONS: dict[str, tuple[Any, ...]] = {
    "cardo_version": (c_char_p,),
    "cardo_error": (c_char_p,),
    "cardo_generate": (Status, c_char_p, POINTER(Options), POINTER(City)),
    "cardo_open": (Status, c_void_p, c_size_t, POINTER(Options), POINTER(City)),
    "cardo_city_free": (None, City),
    "cardo_find": (Status, City, c_char_p, POINTER(Box), _result(Records)),
    "cardo_find_at": (Status, City, c_double, c_double, _result(Records)),
    "cardo_route": (Status, City, c_char_p, POINTER(Point), POINTER(Point), _result(Records)),
    "cardo_settings": (Status, c_char_p, _result(Records)),
    "cardo_text": (c_char_p, POINTER(Record), c_char_p),
    "cardo_number": (c_double, POINTER(Record), c_char_p),
    "cardo_records_free": (None, POINTER(Records)),
    "cardo_sample": (Status, City, c_char_p, POINTER(Box), c_int32, c_int32, POINTER(c_float)),
    "cardo_edit": (Status, City, c_char_p, POINTER(Options), _result(Records)),
    "cardo_undo": (Status, City, _result(Records)),
    "cardo_remove_edit": (Status, City, c_int32, POINTER(Options), _result(Records)),
    "cardo_mesh_chunk": (Status, City, c_int32, c_int32, c_int32, c_uint32, _result(Mesh)),
    "cardo_mesh_model": (Status, City, c_int32, _result(Mesh)),
    "cardo_mesh_free": (None, POINTER(Mesh)),
    "cardo_get_material": (Status, City, c_uint64, _result(Material)),
    "cardo_export": (Status, City, c_char_p, POINTER(Options)),
    "cardo_export_to_memory": (Status, City, c_char_p, POINTER(Options), _result(Files)),
    "cardo_files_free": (None, POINTER(Files)),
    "cardo_world_open": (Status, c_char_p, c_uint32, c_size_t, POINTER(Options), POINTER(World)),
    "cardo_world_free": (None, World),
    "cardo_world_stream": (Status, World, c_double, c_double, c_double, _result(Records)),
    "cardo_world_bytes": (c_size_t, World),
    "cardo_world_mesh": (Status, World, c_int32, c_int32, _result(Mesh)),
    "cardo_world_find": (Status, World, c_int32, c_int32, c_char_p, _result(Records)),
    "cardo_world_model": (Status, World, c_int32, _result(Mesh)),
    "cardo_world_material": (Status, World, c_uint64, _result(Material)),
    "cardo_world_material_free": (None, POINTER(Material)),
    "cardo_traffic_open": (Status, City, c_int32, c_int32, POINTER(Traffic)),
    "cardo_world_traffic": (Status, World, c_int32, c_int32, POINTER(Traffic)),
    "cardo_traffic_free": (None, Traffic),
    "cardo_traffic_focus": (Status, Traffic, c_double, c_double, c_double),
    "cardo_traffic_obstacles": (Status, Traffic, POINTER(Obstacle), c_size_t),
    "cardo_traffic_step": (Status, Traffic, c_double),
    "cardo_traffic_agents": (Status, Traffic, POINTER(Agent), c_size_t, POINTER(c_size_t)),
    "cardo_traffic_signals": (Status, Traffic, POINTER(Signal), c_size_t, POINTER(c_size_t)),
    "cardo_traffic_instances": (Status, Traffic, POINTER(Point), c_double, POINTER(Instance), c_size_t,
                                POINTER(c_size_t)),
}
