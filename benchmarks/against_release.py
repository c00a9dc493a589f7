#!/usr/bin/env python3
"""Runs the same work with this build and the release's in turn, and prints the ratios as Markdown.

usage: against_release.py CARDO RELEASED_CARDO [WORD...]

With words, it does only the rows that have one of them.
"""

import json
import os
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from scale import peak_bytes_of

FIRST_CHUNK = Path(__file__).resolve().with_name("first_chunk.py")


def cases() -> list[tuple[str, str, str, int, float]]:
    """Each row's name, command, the figure that counts, the rounds and the aim."""
    rows = [(f"Plan `{preset}`, {km} km", f"generate --preset {preset} --size {km}000", "plan",
             3 if km == 30 else 5, aim)
            for preset, km, aim in (("downtown", 10, 3.0), ("suburb", 10, 3), ("downtown", 30, 3), ("suburb", 30, 3),
                                    ("noise-grid", 10, 8))]
    rows += [("Plan the default city", "generate", "plan", 9, 3),
             ("The default city to GLB", "generate -o city.glb", "whole", 5, 2),
             ("`cardo check`, 10 km", "check --size 10000", "whole", 1, 5),
             ("To the first chunk of 10 km, through the C API", '{"size": 10000}', "chunk", 5, 6)]
    data = Path(os.environ.get("CARDO_TEST_DATA", "")).resolve()
    if (data / "osm/monaco.osm.pbf").is_file():
        rows.append(("Plan Monaco", f"generate --set osm.file={data}/osm/monaco.osm.pbf "
                     f"--set terrain.file={data}/dem/N43E007.hgt.zip", "plan", 3, 5))
    return rows


def measure(cardo: str, command: str, figure: str) -> tuple[float, int]:
    """Seconds, and the peak of the memory."""
    if figure == "chunk":
        library = Path(cardo).parents[1] / "lib/libcardo.so"
        peak = peak_bytes_of([sys.executable, str(FIRST_CHUNK), str(library), command, "seconds.txt"])
        return float(Path("seconds.txt").read_text()), peak
    start = time.perf_counter()
    peak = peak_bytes_of([cardo, *command.split(), *(["--stats", "stats.json"] if figure == "plan" else [])])
    whole = time.perf_counter() - start
    return json.loads(Path("stats.json").read_text())["seconds"]["plan"] if figure == "plan" else whole, peak


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    programs = [str(Path(name).resolve()) for name in sys.argv[1:3]]
    rows = [row for row in cases() if any(word in row[0] for word in sys.argv[3:] or [""])]
    print("| Work | Seconds | The release's | Times as fast | Aim | Share of its peak memory |\n" + "|---" * 6 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for name, command, figure, rounds, aim in rows:
            runs = [[measure(program, command, figure) for program in programs] for _ in range(rounds)]
            ours, theirs = (median(run[side][0] for run in runs) for side in (0, 1))
            memory = runs[0][0][1] / runs[0][1][1]
            print(f"| {name} | {ours:.2f} | {theirs:.2f} | {theirs / ours:.1f} | {aim:g} | {memory:.2f} |", flush=True)


if __name__ == "__main__":
    main()
