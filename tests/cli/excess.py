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


def cases(folder):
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
    (folder / "growing.style").write_text("Face if width > 0.000001 -> repeat_x(0.011: repeat_y(0.011: Face))\n")
    (folder / "looping.style").write_text("Face -> Face\n")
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
    }


def measure(program):
    with tempfile.TemporaryDirectory() as folder:
        for limit, (arguments, _) in cases(Path(folder)).items():
            command = ["/usr/bin/time", "-f", "%e %M", Path(program).resolve(), "generate", *arguments]
            seconds, kilobytes = subprocess.run(command, cwd=folder, capture_output=True).stderr.split()[-2:]
            print(f"{limit:28} {float(seconds):5.2f} s {int(kilobytes) / 1000:5.0f} MB")


if __name__ == "__main__":
    measure(sys.argv[1])
