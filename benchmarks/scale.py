#!/usr/bin/env python3
"""Times whole runs of the command line at every scale, with SUMO's netgenerate beside it, and prints Markdown.

usage: scale.py CARDO [SECTION...]
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

STREET_METHODS = ["growth", "voronoi", "turtle", "colonization", "grammar", "noise-grid"]
LOT_METHODS = ["obb", "longest-edge", "perimeter", "skeleton", "grammar", "scatter", "cells"]


@dataclass
class Run:
    counts: dict[str, int]
    seconds: dict[str, float]
    peak_bytes: int


def peak_bytes_of(command: list[str]) -> int:
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        complaint = process.stderr.read() if process.stderr else ""
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        sys.exit(f"{' '.join(command)} failed: {complaint}")
    return int(usage.ru_maxrss) * 1024


class Bench:
    """Each section yields the cells of a table, its head first."""

    def __init__(self, cardo: str) -> None:
        self.cardo = cardo

    def run(self, flags: str, repeats: int = 1) -> Run:
        """The fastest of the repeats."""
        runs = []
        for _ in range(repeats):
            peak = peak_bytes_of([self.cardo, "generate", "--stats", "stats.json", *flags.split()])
            stats = json.loads(Path("stats.json").read_text())
            runs.append(Run(stats["counts"], stats["seconds"], peak))
        return min(runs, key=lambda run: run.seconds["total"])

    def plans(self) -> Iterator[list[str]]:
        yield ["Plan", "Buildings", "Seconds", "Buildings a second", "Peak bytes a building"]
        for preset, km in (("river-city", 2), ("downtown", 10), ("downtown", 30), ("suburb", 10), ("suburb", 30),
                           ("noise-grid", 10)):
            run = self.run(f"--preset {preset} --size {km}000", 1 if km == 30 else 3)
            count, seconds = run.counts["buildings"], run.seconds["plan"]
            yield [f"`{preset}`, {km} km", f"{count:,}", f"{seconds:.2f}", f"{count / seconds:,.0f}",
                   f"{run.peak_bytes / count:,.0f}"]

    def models(self) -> Iterator[list[str]]:
        yield ["GLB at detail 1", "Triangles", "MB", "Seconds with the plan", "Triangles a second", "Peak MB",
               "The plan's peak MB"]
        for km in (2, 4, 8):
            run = self.run(f"--size {km}000 -o city.glb", 3 if km == 2 else 1)
            rate = run.counts["triangles"] / (run.seconds["total"] - run.seconds["plan"])
            yield [f"{km} km", f"{run.counts['triangles']:,}", f"{Path('city.glb').stat().st_size / 1e6:.0f}",
                   f"{run.seconds['total']:.2f}", f"{rate:,.0f}", f"{run.peak_bytes / 1e6:.0f}",
                   f"{self.run(f'--size {km}000').peak_bytes / 1e6:.0f}"]

    def threads(self) -> Iterator[list[str]]:
        yield ["Work", "Two threads against one"]
        for flags in ("--preset downtown --size 10000", "--preset suburb --size 10000",
                      "--preset noise-grid --size 10000", "--size 2000", "--size 4000 -o city.glb"):
            one, two = (self.run(f"{flags} --threads {threads}", 3).seconds["total"] for threads in (1, 2))
            yield [f"`{flags}`", f"{one / two:.2f}"]

    def areas(self) -> Iterator[list[str]]:
        yield ["From 3 km to 9.5 km", "Times the buildings", "the time", "the memory"]
        for setting in [f"streets.method={name}" for name in STREET_METHODS] + \
                [f"lots.method={name}" for name in LOT_METHODS]:
            small, large = (self.run(f"--set {setting} --size {size}", 2) for size in (3000, 9487))
            yield [f"`{setting}`", f"{large.counts['buildings'] / small.counts['buildings']:.1f}",
                   f"{large.seconds['plan'] / small.seconds['plan']:.1f}", f"{large.peak_bytes / small.peak_bytes:.1f}"]

    def places(self) -> Iterator[list[str]]:
        yield ["Real place", "Buildings", "Triangles", "Seconds to GLB"]
        data = Path(os.environ.get("CARDO_TEST_DATA", ""))
        if (data / "osm/monaco.osm.pbf").is_file():
            run = self.run(f"--set osm.file={data}/osm/monaco.osm.pbf --set terrain.file={data}/dem/N43E007.hgt.zip "
                           "-o city.glb", 2)
            yield ["Monaco", f"{run.counts['buildings']:,}", f"{run.counts['triangles']:,}",
                   f"{run.seconds['total']:.1f}"]

    def netgenerate(self) -> Iterator[list[str]]:
        yield ["Streets", "Junctions", "Seconds", "Times as fast"]
        start = time.perf_counter()
        peak_bytes_of(["netgenerate", "--rand", "--rand.iterations", "10000", "--seed", "1", "-o", "net.xml"])
        theirs = time.perf_counter() - start
        junctions = sum("<junction " in line and '"internal"' not in line
                        for line in Path("net.xml").read_text().splitlines())
        yield ["`netgenerate --rand`", f"{junctions:,}", f"{theirs:.2f}", "1"]
        for flags in ("--preset downtown --size 11500", "--size 8500"):
            ours = self.run(f"{flags} -o city.layout.json", 3).seconds["streets"]
            features = json.loads(Path("city.layout.json").read_text())["features"]
            ends = {feature["properties"][end] for feature in features if feature["properties"]["layer"] == "street"
                    for end in ("from", "to")}
            yield [f"`{flags}`", f"{len(ends):,}", f"{ours:.2f}", f"{theirs / ours:.0f}"]

    def tiles(self) -> Iterator[list[str]]:
        yield ["`cardo tiles`, 500 m", "Milliseconds a tile", "MB a tile", "Peak MB"]
        for first in (-6, 1998):
            start = time.perf_counter()
            span = f"{first},{first},{first + 11},{first + 11}"
            peak = peak_bytes_of([self.cardo, "tiles", "--range", span, "-o", "tiles"])
            seconds = time.perf_counter() - start
            size = sum(path.stat().st_size for path in Path("tiles").iterdir())
            shutil.rmtree("tiles")
            yield [f"`--range {span}`", f"{1000 * seconds / 144:.0f}", f"{size / 144e6:.1f}", f"{peak / 1e6:.0f}"]


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    bench = Bench(str(Path(sys.argv[1]).resolve()))
    # This process must stay small until the last, since a child's peak memory starts from its parent's.
    sections: dict[str, Callable[[], Iterator[list[str]]]] = {
        "plans": bench.plans, "models": bench.models, "threads": bench.threads, "areas": bench.areas,
        "tiles": bench.tiles, "places": bench.places, "netgenerate": bench.netgenerate}
    if unknown := set(sys.argv[2:]) - set(sections):
        sys.exit(f"there is no section {unknown.pop()}; there are {', '.join(sections)}")
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for name in sys.argv[2:] or sections:
            for index, cells in enumerate(sections[name]()):
                print("| " + " | ".join(cells) + " |", flush=True)
                if index == 0:
                    print("|---" * len(cells) + "|")
            print()


if __name__ == "__main__":
    main()
