"""Inputs that are past each of the limits in docs/limits.md. Run as a script, it measures their refusals."""

import bz2
import gzip
import json
import struct
import subprocess
import sys
import tempfile
import zipfile
import zlib
from pathlib import Path


def png_header(side):
    header = b"IHDR" + struct.pack(">IIBBBBB", side, side, 16, 6, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n\0\0\0\x0d" + header + struct.pack(">I", zlib.crc32(header)) + b"\0\0\0\0IDAT"


def claim_size(path, size):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("cardo.json", "{}")
        archive.filelist[0].file_size = size


def write_tiny_values(folder, megabytes):
    """JSON that is nothing but `{},`: bare, zipped, and as each text of a saved city."""
    text = b'{"features":[' + b"{}," * (megabytes * 1_000_000 // 3) + b"{}]}"
    (folder / "tiny.json").write_bytes(text)
    for name, member, method in (("tiny.zip", "map.geojson", zipfile.ZIP_DEFLATED),
                                 ("tiny.cardo", "plan/land.json", zipfile.ZIP_DEFLATED),
                                 ("stored.cardo", "plan/lots.jsonl", zipfile.ZIP_STORED)):
        with zipfile.ZipFile(folder / name, "w", method, compresslevel=1) as archive:
            archive.writestr(member, text)


def write_styles(folder):
    (folder / "growing.style").write_text("Face if width > 0.000001 -> repeat_x(0.011: repeat_y(0.011: Face))\n")
    (folder / "looping.style").write_text("Face -> Face\n")
    (folder / "chain.style").write_text(chained_rules(70))
    (folder / "slats.style").write_text("Face -> repeat_x(0.001: repeat_y(0.05: Window))\n")
    for level in range(12):
        (folder / f"fan{level}.style").write_text(f'include "fan{level + 1}.style"\n' * 10 if level < 11 else "a = 1")


def chained_rules(count):
    return "Face -> R0\n" + "".join(f"R{i} -> R{i + 1}\n" for i in range(count)) + f"R{count} -> wall\n"


def road_through(points):
    """An OSM file with one road; its points are in metres."""
    nodes = "".join(f'<node id="{i + 1}" lon="{x / 111320:.7f}" lat="{y / 111320:.7f}"/>'
                    for i, (x, y) in enumerate(points))
    refs = "".join(f'<nd ref="{i + 1}"/>' for i in range(len(points)))
    return f'<osm version="0.6">{nodes}<way id="1">{refs}<tag k="highway" v="residential"/></way></osm>'


def cases(folder, megabytes=60):
    """Writes the files, and gives for each limit the arguments of `cardo generate` and words of the refusal."""
    with open(folder / "long.raw", "wb") as sparse:
        sparse.truncate(2 * 40000**2)
    (folder / "wide.png").write_bytes(png_header(60000))
    (folder / "hollow.png").write_bytes(png_header(12000))
    (folder / "wide.asc").write_text("ncols 90000\nnrows 90000\ncellsize 1\n1 2 3")
    claim_size(folder / "bomb.cardo", 3_000_000_000)
    claim_size(folder / "hollow.cardo", 900_000_000)
    (folder / "bomb.osm.gz").write_bytes(gzip.compress(b" " * 40_000_000, 6) * 50)
    (folder / "bomb.osm.bz2").write_bytes(bz2.compress(b" " * 40_000_000) * 50)
    (folder / "deep.json").write_text("[" * 1_000_000)
    (folder / "edits.json").write_text(json.dumps({"edits": [{"op": "remove_street", "at": [40, 5]}] * 100_001}))
    (folder / "tangle.osm").write_text(road_through([(i / 125, i % 2 * 200) for i in range(100_000)]))
    (folder / "heap.osm").write_text(road_through([(i / 10 + i % 2 * 20, i / 10 - i % 2 * 20) for i in range(20_000)]))
    write_tiny_values(folder, megabytes)
    write_styles(folder)
    small = ["--size", "300", "--set", "terrain.water=none"]
    return {
        "map size": (["--size", "30001"], "100 to 30000"),
        "file size": (["--set", "terrain.file=long.raw"], "the limit is 1000 MB"),
        "pixels": (["--set", "terrain.file=wide.png"], "the limit is 150 million"),
        "pixels that are not there": (["--set", "terrain.file=hollow.png"], "truncated or damaged"),
        "samples": (["--set", "terrain.file=wide.asc"], "the limit is 150 million"),
        "saved city": (["bomb.cardo"], "over 2000 MB"),
        "bytes that are not there": (["hollow.cardo"], "truncated or damaged"),
        "gzip": (["--set", "osm.file=bomb.osm.gz"], "over 200 times its size"),
        "bzip2": (["--set", "osm.file=bomb.osm.bz2"], "over 200 times its size"),
        "nesting": (["deep.json"], "the limit is 64 levels"),
        "nesting in a flag": (["--set", "edits=" + "[" * 60_000 + "]" * 60_000], "the limit is 64 levels"),
        "edits": (["edits.json"], "up to 100000 edits"),
        "L-system": (["--set", "streets.turtle.max_symbols=1000001"], "1 to 1000000"),
        "shapes": ([*small, "--set", "buildings.styles=growing.style", "--set", "export.lod=0", "-o", "city.glb"],
                   "without end"),
        "rules": (["--set", "buildings.styles=looping.style"], "without end"),
        "a chain of rules": ([*small, "--set", "buildings.styles=chain.style", "-o", "city.glb"],
                             "rule R63: rules call one another too deeply: the limit is 64 calls"),
        "a tiny repeat": ([*small, "--set", "buildings.styles=slats.style", "--set", "export.lod=0", "-o", "city.glb"],
                          "slats.style, line 1, rule Face: it splits a wall into far too many shapes"),
        "includes": (["--set", "buildings.styles=fan0.style"], "the limit is 1000 times"),
        "tiny values in a recipe": (["tiny.json"], "the limit is 3 million in a row"),
        "tiny values in a map": (["--set", "osm.file=tiny.json"], "the limit is 3 million in a row"),
        "tiny values in a saved city": (["stored.cardo"], "plan/lots.jsonl: it has too many tiny values"),
        "a zipped map": (["--set", "osm.file=tiny.zip"], "over 100 times its size"),
        "a zipped plan": (["tiny.cardo"], "over 100 times its size"),
        "tangled roads": (["--set", "osm.file=tangle.osm"], "over 500 edges side by side"),
        "heaped roads": (["--set", "osm.file=heap.osm"], "200 m in a square of 10 m"),
        "an OBJ of 18 km": (["--size", "18000", "-o", "city.obj"], "over 60 million triangles"),
        "a picture of 30 km": (["--size", "30000", "-o", "city.png"], "over 60 million triangles"),
        "a GLB of 30 km": (["--size", "30000", "-o", "city.glb"], "a GLB holds at most 4.29 GB"),
    }


def measure(program):
    with tempfile.TemporaryDirectory() as folder:
        for limit, (arguments, _) in cases(Path(folder), 400).items():
            command = ["/usr/bin/time", "-f", "%e %M", Path(program).resolve(), "generate", *arguments]
            seconds, kilobytes = subprocess.run(command, cwd=folder, capture_output=True).stderr.split()[-2:]
            print(f"{limit:28} {float(seconds):5.2f} s {int(kilobytes) / 1000:5.0f} MB")


if __name__ == "__main__":
    measure(sys.argv[1])
