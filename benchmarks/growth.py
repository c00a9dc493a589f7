#!/usr/bin/env python3
"""Measures how the time of a run grows with the length of one list in its input, and prints Markdown.

usage: growth.py CARDO
"""

import json
import math
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

Points = list[tuple[float, float]]
SMALL_TOWN = ["--size", "1000", "--set", "terrain.water=none"]


def ring(count: int) -> Points:
    return [(round(300 * math.cos(6.28 * i / count), 3), round(300 * math.sin(6.28 * i / count), 3))
            for i in range(count)]


def zigzag(count: int) -> Points:
    return [(round(800 * i / count - 400, 3), i % 2 * 20) for i in range(count)]


def wave(count: int) -> Points:
    return [(2000 * i / count, 100 * math.sin(30 * i / count)) for i in range(count)]


def edit(record: dict[str, object], key: str, shape: Callable[[int], Points], count: int) -> list[str]:
    Path("recipe.json").write_text(json.dumps({"edits": [{**record, key: shape(count)}]}))
    return ["recipe.json", *SMALL_TOWN]


def road(shape: Callable[[int], Points], count: int) -> list[str]:
    line = [[round(x / 111320, 7), round(y / 111320, 7)] for x, y in shape(count)]
    Path("road.geojson").write_text(json.dumps({"geometry": {"type": "LineString", "coordinates": line}}))
    return ["--set", "osm.file=road.geojson", "-o", "city.glb"]


def rules(count: int) -> list[str]:
    Path("chain.style").write_text("".join(f"R{i} -> R{i + 1}\n" for i in range(count)) + f"R{count} -> wall\n")
    return ["--set", "buildings.styles=chain.style", *SMALL_TOWN]


JOBS: dict[str, Callable[[int], list[str]]] = {
    "`paint_height` round a ring": partial(edit, {"op": "paint_height", "radius": 30, "height": 40}, "points", ring),
    "`paint_height` in a zigzag": partial(edit, {"op": "paint_height", "radius": 30, "height": 40}, "points", zigzag),
    "`paint_district`": partial(edit, {"op": "paint_district", "radius": 30, "district": "industry"}, "points", ring),
    "`raise_land`": partial(edit, {"op": "raise_land", "radius": 30, "height": 4}, "points", ring),
    "`draw_street`": partial(edit, {"op": "draw_street"}, "points", ring),
    "`set_block` in a region": partial(edit, {"op": "set_block", "use": "park"}, "region", ring),
    "A real road round a ring, to GLB": partial(road, ring),
    "A winding real road, to GLB": partial(road, wave),
    "Chained rules in a style": rules,
}


def processor_seconds(command: list[str]) -> float:
    before = os.times().children_user
    subprocess.run(command, check=True, capture_output=True)
    return os.times().children_user - before


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    cardo = str(Path(sys.argv[1]).resolve())
    print("| Points or rules | Processor seconds for 10,000 | for 100,000 | Times as long |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for name, job in JOBS.items():
            few, many = (processor_seconds([cardo, "generate", *job(count)]) for count in (10_000, 100_000))
            print(f"| {name} | {few:.2f} | {many:.2f} | {many / few:.1f} |", flush=True)


if __name__ == "__main__":
    main()
