"""Cardo, a procedural city generator.

    city = cardo.generate({"seed": 7, "size": 800})
    tallest = max(city.find("building"), key=lambda building: building["height"])
    city.export("city.glb")

Places are in metres from the map's centre: x east, y north, z up. Meshes have glTF's axes: x east, y up, z south.
Every array stays valid for as long as you hold it, and all but a traffic's are read-only views.
"""

from ._city import City, generate
from ._errors import CardoError, CardoWarning, InputError, RefusedError, WriteError
from ._library import library as _library
from ._meshes import Material, Mesh, Part
from ._records import Record, Records
from ._settings import settings
from ._traffic import AgentKind, SignalLight, Traffic, VehicleLights
from ._world import World

__all__ = ["AgentKind", "CardoError", "CardoWarning", "City", "InputError", "Material", "Mesh", "Part", "Record",
           "Records", "RefusedError", "SignalLight", "Traffic", "VehicleLights", "World", "WriteError", "generate",
           "settings"]

__version__: str = _library.cardo_version().decode()

# Tracebacks, help and pickles then give the public names.
for _name in __all__:
    globals()[_name].__module__ = __name__
