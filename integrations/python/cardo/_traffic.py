"""Vehicles and people that move through a city or a world."""

import ctypes
import enum
import threading
import weakref
from collections.abc import Callable, Iterable
from typing import Any, ClassVar

import numpy
from numpy.typing import NDArray

from . import _arguments, _header
from ._arguments import Numbers, integer
from ._errors import InputError
from ._library import Handle, check, library
from ._options import Options, refuse_within_progress

# Seconds. A long step is taken in slices, between which Ctrl-C can end it. The agents are the same.
_SLICE = 5
_LONGEST_STEP = 3600


class AgentKind(enum.IntEnum):
    """An agent's "kind". A later library may have more."""

    PERSON = _header.PERSON
    CAR = _header.CAR
    VAN = _header.VAN
    LORRY = _header.LORRY
    BUS = _header.BUS
    TRAM = _header.TRAM
    TRAIN = _header.TRAIN


class VehicleLights(enum.IntFlag):
    """The bits of an agent's "lights"."""

    LEFT_INDICATOR = _header.LEFT_INDICATOR
    RIGHT_INDICATOR = _header.RIGHT_INDICATOR
    BRAKE_LIGHTS = _header.BRAKE_LIGHTS


class SignalLight(enum.IntEnum):
    """A signal's "light". To people, amber says not to start."""

    RED = _header.RED
    AMBER = _header.AMBER
    GREEN = _header.GREEN


def _count(value: int | None, what: str) -> int:
    return _header.AS_THE_SCENE if value is None else integer(value, what, low=0)


class _Simulation:
    """Owns a cardo_traffic, and frees it with the last reference."""

    def __init__(self, function: Any, owner: Handle, options: Options, vehicles: int, people: int) -> None:
        self._as_parameter_ = pointer = _header.Traffic()
        check(function(owner, vehicles, people, ctypes.byref(pointer)))
        # Held from outside, the city or world outlives it even when both are collected in one cycle.
        weakref.finalize(self, lambda *held: library.cardo_traffic_free(pointer), owner, options).atexit = False
        self.owner = owner
        self.options = options


class Traffic:
    """What `City.traffic` and `World.traffic` return. It keeps them in memory until it is closed or dropped.

    The same recipe and calls give the same agents everywhere. Calls from several threads take turns.

    `agents`, `signals` and `instances` tell of the last step, in a new array. Given `out`, an array of the dtype AGENT,
    SIGNAL or INSTANCE, they fill that and return the part in use. If it is too short, they raise InputError.
    """

    AGENT: ClassVar["numpy.dtype[Any]"] = numpy.dtype(_header.Agent)
    SIGNAL: ClassVar["numpy.dtype[Any]"] = numpy.dtype(_header.Signal)
    INSTANCE: ClassVar["numpy.dtype[Any]"] = numpy.dtype(_header.Instance)

    def __init__(self, simulation: _Simulation) -> None:
        if not isinstance(simulation, _Simulation):
            raise TypeError("make a traffic with City.traffic or World.traffic")
        self._simulation: _Simulation | None = simulation
        self._lock = threading.Lock()
        self._last_counts: dict[str, int] = {}

    def step(self, seconds: float) -> None:
        """Moves on by 0 to 3600 seconds. Agents decide ten times a second, however that time is cut into steps.

        The first step places them, and takes longer, as does the first after an edit or in a new province.
        Ctrl-C ends a long step part of the way.
        """
        simulation, whole = self._open(), float(seconds)
        is_over = threading.Event()

        def advance() -> None:
            left = whole
            with self._lock:
                while _SLICE < left <= _LONGEST_STEP:
                    check(library.cardo_traffic_step(simulation, _SLICE))
                    left -= _SLICE
                    if is_over.is_set():
                        return
                check(library.cardo_traffic_step(simulation, left))

        try:
            simulation.options.run(advance)
        finally:
            is_over.set()

    def focus(self, x: float, y: float, radius: float) -> None:
        """From the next step on, keeps all agents within `radius` metres of a place.

        Those that stray or are left behind are replaced at the rim. In a city, a radius of 0 is the whole map again.
        In a world it may be 2000 at most.
        """
        simulation, place = self._open(), _arguments.place((x, y))
        with self._lock:
            check(library.cardo_traffic_focus(simulation, place.x, place.y, float(radius)))

    def set_obstacles(self, obstacles: Iterable[Numbers]) -> None:
        """Replaces the circles on the ground that agents stop for. Each is (x, y, z, radius), with 20 m at most."""
        simulation, circles = self._open(), [_arguments.obstacle(each) for each in obstacles]
        with self._lock:
            check(library.cardo_traffic_obstacles(simulation, (_header.Obstacle * len(circles))(*circles),
                                                  len(circles)))

    def agents(self, *, out: NDArray[numpy.void] | None = None) -> NDArray[numpy.void]:
        """Every vehicle and person, with these fields:

        "x", "y", "z"      On the ground under its middle.
        "id"               No other has it, then or later.
        "kind", "lights"   An AgentKind, and VehicleLights.
        "model"            For `City.model` or `World.model`: its body, whose instances are its moving parts at rest.
        "heading"          Degrees clockwise from north.
        "pitch"            Degrees, nose up.
        "steering"         Of the front wheels, in degrees clockwise.
        "speed"            Metres a second.
        "phase"            From 0 to 1 over a turn of its wheels, or over two steps.
        "length", "width", "height"
        """
        return self._read("agents", library.cardo_traffic_agents, (), self.AGENT, out)

    def signals(self, *, out: NDArray[numpy.void] | None = None) -> NDArray[numpy.void]:
        """Every signal, with these fields:

        "id"           Of a "lane", or of a "walk" if "for_people" is 1.
        "x", "y", "z"  The lane's end, or the walk's start.
        "light"        A SignalLight.
        """
        return self._read("signals", library.cardo_traffic_signals, (), self.SIGNAL, out)

    def instances(self, eye: Numbers, radius: float, *, out: NDArray[numpy.void] | None = None) -> NDArray[numpy.void]:
        """All that there is to draw within `radius` metres of an eye: bodies, wheels, limbs and lamps.

        They are as a mesh's instances, in order of model, and far ones have less detail. The eye is (x, y, z) on the
        plan. Their positions are from the point at height 0 under it, in a mesh's axes.
        """
        arguments = _arguments.place(eye), float(radius)
        return self._read("instances", library.cardo_traffic_instances, arguments, self.INSTANCE, out)

    def close(self) -> None:
        """Frees it, once any call that is under way has ended. A `with` block does this too."""
        self._simulation = None

    def __enter__(self) -> "Traffic":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _open(self) -> _Simulation:
        if (simulation := self._simulation) is None:
            raise InputError("this traffic is closed")
        refuse_within_progress(simulation.owner)
        return simulation

    def _read(self, what: str, function: Any, arguments: tuple[object, ...], dtype: "numpy.dtype[numpy.void]",
              out: NDArray[numpy.void] | None) -> NDArray[numpy.void]:
        simulation, count = self._open(), ctypes.c_size_t()

        def fill(array: NDArray[numpy.void]) -> bool:
            first = ctypes.cast(array.ctypes.data, function.argtypes[-3])
            check(function(simulation, *arguments, first, len(array), ctypes.byref(count)))
            return count.value <= len(array)

        with self._lock:
            if out is None:
                # With some to spare, one call is usually enough.
                out = numpy.empty(self._last_counts.get(what, 0) * 9 // 8, dtype)
                while not fill(out):
                    out = numpy.empty(count.value, dtype)
                self._last_counts[what] = count.value
            elif not fill(_arguments.array_to_fill(out, dtype)):
                raise InputError(f"there are {count.value} {what}, but out has room for {len(out)}")
        return out[:count.value]

    def __repr__(self) -> str:
        return "<cardo.Traffic, closed>" if self._simulation is None else "<cardo.Traffic>"


def open_traffic(function: Callable[..., int], owner: Handle, options: Options, vehicles: int | None,
                 people: int | None) -> Traffic:
    return Traffic(_Simulation(function, owner, options, _count(vehicles, "vehicles"), _count(people, "people")))
