"""Files from GDAL and Pillow go in, and those programs read what comes out."""

import json
import os
import struct
import subprocess
import unittest
import zipfile
import zlib
from pathlib import Path

import numpy
from PIL import Image, ImageOps

from support import InScratchFolder, cardo

DATA = os.environ.get("CARDO_TEST_DATA")
ALONE = ("--set", "streets.method=none", "--set", "terrain.water=none")
ROWS, COLUMNS = numpy.mgrid[0:45, 0:61]
# Highest in the north-east, and unlike itself when turned or mirrored.
LAND = 200 + 2 * COLUMNS - 3 * ROWS + (ROWS * COLUMNS) // 40


class WithHeights(InScratchFolder):
    def gdal(self, source, target, *options):
        subprocess.run(["gdal_translate", "-q", *map(str, options), source, target], cwd=self.folder, check=True)

    def grid(self, name):
        return numpy.loadtxt(self.folder / name, skiprows=6, ndmin=2)

    def load(self, name, *flags):
        self.succeed(
            "generate", *ALONE, "--set", f"terrain.file={name}", *flags, "-o", "out.asc", "-o", "out.layout.json"
        )
        return self.grid("out.asc")

    def size(self):
        return [2 * half for half in json.loads((self.folder / "out.layout.json").read_text())["cardo"]["bounds"][2:]]

    def greys(self, name):
        """A picture's pixels, from 0 to 255."""
        self.succeed(
            "generate",
            *ALONE,
            "--set",
            f"terrain.file={name}",
            "--set",
            "terrain.height_range=[0,255]",
            "-o",
            "out.heightmap.png",
        )
        return numpy.array(Image.open(self.folder / "out.heightmap.png")) / 257

    def assert_close(self, actual, expected, tolerance):
        self.assertEqual(actual.shape, expected.shape)
        self.assertLessEqual(numpy.abs(actual - expected).max(), tolerance)

    def assert_refused(self, name, words):
        result = cardo(self.folder, "generate", "--set", f"terrain.file={name}")
        self.assertEqual(result.returncode, 2, result.stderr)
        self.assertIn(words, result.stderr)
        self.assertEqual(len(result.stderr.splitlines()), 1, result.stderr)


class Importing(WithHeights):
    def setUp(self):
        super().setUp()
        self.write_grid(LAND)

    def write_grid(self, heights):
        header = "ncols 61\nnrows 45\nxllcorner 500000\nyllcorner 5000000\ncellsize 10\nNODATA_value 7"
        numpy.savetxt(self.folder / "land.asc", heights, fmt="%d", header=header, comments="")

    def test_geotiff_of_every_kind(self):
        for options in (
            "-ot Int16",
            "-ot UInt16 -co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG",
            "-of COG",
            "-ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=3 -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=32",
            "-ot Float64 -co BIGTIFF=YES -co COMPRESS=ZSTD",
            "-ot Int32 -b 1 -b 1 -co BLOCKYSIZE=7",
            "-b 1 -b 1 -co INTERLEAVE=BAND -mo AREA_OR_POINT=Point",
            "-ot UInt16 -scale 50 450 0 4000 -a_scale 0.1 -a_offset 50",
        ):
            with self.subTest(options):
                self.gdal("land.asc", "land.tif", "-a_srs", "EPSG:32632", *options.split())
                self.assert_close(self.load("land.tif"), LAND, 1e-3)
                self.assertEqual(self.size(), [600, 440])

    def test_geotiff_units_become_metres(self):
        for options, width, height in (
            ("-a_srs EPSG:2263", 182.88, 134.11),
            ("-a_srs EPSG:2263 -co GEOTIFF_VERSION=1.1", 182.88, 134.11),
            ("-a_srs EPSG:3857", 453.4, 332.5),
            ("-a_srs EPSG:4326 -a_ullr 10 60.00225 10.0061 59.99775", 334.8, 490.2),
        ):
            with self.subTest(options):
                self.gdal("land.asc", "land.tif", *options.split())
                self.load("land.tif")
                numpy.testing.assert_allclose(self.size(), [width, height], atol=0.2)

    def test_geotiff_stored_from_the_south(self):
        self.write_grid(LAND[::-1])
        self.gdal("land.asc", "land.tif", "-a_srs", "EPSG:32632", "-a_ullr", 0, 0, 610, 450)
        self.assert_close(self.load("land.tif"), LAND, 1e-3)
        self.assertEqual(
            self.load("land.tif", "--size", 100, "--set", "terrain.centre=[105,345]", "--set", "export.resolution=3")[
                1, 1
            ],
            LAND[10, 10],
        )

    def test_voids_are_filled(self):
        self.write_grid(numpy.where(numpy.hypot(ROWS - 20, COLUMNS - 30) < 8, 7, LAND))
        self.gdal("land.asc", "land.tif", "-ot", "Float32")
        for name in ("land.asc", "land.tif"):
            self.assert_close(self.load(name), LAND, 1.5)

    def test_srtm_alone_or_zipped(self):
        rows, columns = numpy.mgrid[0:1201, 0:1201]
        (self.folder / "S34W071.HGT").write_bytes((2000 + columns - rows).astype(">i2").tobytes())
        with zipfile.ZipFile(self.folder / "download.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("readme.txt", "A tile")
            archive.write(self.folder / "S34W071.HGT", "tiles/S34W071.hgt")
        for name in ("S34W071.HGT", "download.zip"):
            heights = self.load(name, "--set", "terrain.centre=[-70.75,-33.5]", "--set", "export.resolution=3")
            # At 33.5 degrees south, samples are 77.4 m apart eastwards and 92.4 m northwards.
            self.assert_close(
                heights, 1700 + numpy.array([[-1, 0, 1]]) * 12.91 + numpy.array([[1], [0], [-1]]) * 10.82, 0.02
            )

    def test_jpeg_in_every_orientation_and_kind(self):
        upright = (LAND - 60) * 0.7
        picture = Image.fromarray(upright.astype("u1"))
        for mode, options in (("L", {}), ("RGB", {"progressive": True}), ("CMYK", {})):
            picture.convert(mode).save(self.folder / "land.jpg", quality=95, **options)
            self.assert_close(self.greys("land.jpg"), upright, 3)
        for orientation in range(1, 9):
            exif = Image.Exif()
            exif[0x112] = orientation
            picture.save(self.folder / "land.jpg", quality=95, exif=exif)
            self.assert_close(
                self.greys("land.jpg"), numpy.array(ImageOps.exif_transpose(Image.open(self.folder / "land.jpg"))), 1.6
            )

    def test_plain_tiff_is_a_heightmap(self):
        Image.fromarray((LAND * 100).astype("u2")).save(self.folder / "land.tiff")
        self.assert_close(self.greys("land.tiff"), LAND * 100 / 257, 0.01)

    def test_truncated_files_are_refused(self):
        self.gdal("land.asc", "land.tif", "-co", "COMPRESS=LZW")
        for name in ("land.png", "land.jpg"):
            Image.effect_noise((200, 200), 50).save(self.folder / name)
        with zipfile.ZipFile(self.folder / "land.zip", "w") as archive:
            archive.write(self.folder / "land.tif", "land.tif")
        for name in ("land.png", "land.jpg", "land.zip", "land.tif", "land.asc"):
            with self.subTest(name):
                whole = (self.folder / name).read_bytes()
                (self.folder / name).write_bytes(whole[: len(whole) * 3 // 4])
                self.assert_refused(name, "truncated")

    def test_oversized_files_are_refused(self):
        with open(self.folder / "huge.raw", "wb") as sparse:
            sparse.truncate(2 * 40000**2)
        header = b"IHDR" + struct.pack(">IIBBBBB", 60000, 60000, 16, 0, 0, 0, 0)
        (self.folder / "huge.png").write_bytes(
            b"\x89PNG\r\n\x1a\n\0\0\0\x0d" + header + struct.pack(">I", zlib.crc32(header)) + b"\0\0\0\0IDAT"
        )
        subprocess.run(
            ["gdal_create", "-q", "-outsize", "50000", "50000", "-co", "SPARSE_OK=YES", "-co", "TILED=YES", "huge.tif"],
            cwd=self.folder,
            check=True,
        )
        for name in ("huge.raw", "huge.png", "huge.tif"):
            self.assert_refused(name, "too large")

    @unittest.skipUnless(DATA, "CARDO_TEST_DATA is not set")
    def test_real_pictures(self):
        paths = [path for path in Path(DATA, "images").rglob("*") if path.suffix in (".png", ".jpg")]
        self.assertGreater(len(paths), 30)
        for path in paths:
            with self.subTest(path.name):
                picture = ImageOps.exif_transpose(Image.open(path))
                # Pillow keeps 16 bits only for grey.
                expected = (
                    numpy.array(picture) / 257
                    if picture.mode == "I"
                    else numpy.array(picture.convert("RGBA").convert("L"))
                )
                self.assert_close(self.greys(path), expected, 2.6 if path.suffix == ".jpg" else 1.5)


class Exporting(WithHeights):
    FORMATS = ("a.heightmap.png", "a.r16", "a.raw", "a.asc")

    def scale(self, name):
        return json.loads((self.folder / f"{name}.scale.json").read_text())

    def metres(self, name):
        if name.endswith(".asc"):
            return self.grid(name)
        scale = self.scale(name)
        samples = (
            numpy.array(Image.open(self.folder / name))
            if name.endswith(".png")
            else numpy.fromfile(self.folder / name, "<u2")
        )
        low, high = scale["height_range"]
        return low + samples.reshape(scale["samples"][::-1]) / 65535 * (high - low)

    def test_every_format_comes_back_within_a_step(self):
        for flags in (["--size", "900"], ["--size", "[900,500]"], ["--size", "900", "--set", "export.resolution=100"]):
            self.succeed(
                "generate", "--preset", "island", *flags, *(word for name in self.FORMATS for word in ("-o", name))
            )
            for name in self.FORMATS:
                with self.subTest(name, flags=flags):
                    first = self.metres(name)
                    self.succeed(
                        "generate",
                        *flags[:2],
                        "--set",
                        "streets.method=none",
                        "--set",
                        f"terrain.file={name}",
                        "-o",
                        "b" + name,
                    )
                    self.assert_close(self.metres("b" + name), first, numpy.ptp(first) / 65535)

    def test_north_stays_north_and_streets_are_graded(self):
        self.succeed(
            "generate",
            "--preset",
            "hill-town",
            "--size",
            1024,
            "--set",
            "export.resolution=1025",
            "-o",
            "a.layout.json",
            *(word for name in self.FORMATS for word in ("-o", name)),
        )
        features = json.loads((self.folder / "a.layout.json").read_text())["features"]
        x, y, z = numpy.array(
            [
                point
                for feature in features
                if feature["properties"].get("structure") == "ground"
                for point in feature["geometry"]["coordinates"][1:-1]
            ]
        ).T
        self.assertGreater(numpy.ptp(z), 20)
        for name in self.FORMATS:
            self.assert_close(
                self.metres(name)[numpy.rint(512 - y).astype(int), numpy.rint(512 + x).astype(int)], z, 0.3
            )
        top = z.argmax()
        found = subprocess.check_output(
            ["gdallocationinfo", "-valonly", "-geoloc", "a.asc", str(x[top]), str(y[top])], cwd=self.folder
        )
        self.assertAlmostEqual(float(found), z[top], delta=0.3)

    def test_engines_get_their_sizes_and_scales(self):
        for engine, side in (("unity", 1025), ("unreal", 1009)):
            self.succeed(
                "generate",
                *ALONE,
                "--size",
                "[2016,1008]",
                "--set",
                f"export.engine={engine}",
                "--set",
                "export.resolution=600",
                "--set",
                "export.height_range=[-56,200]",
                "-o",
                "a.heightmap.png",
            )
            self.assertEqual(Image.open(self.folder / "a.heightmap.png").size, (side, side))
        scale = self.scale("a.heightmap.png")
        numpy.testing.assert_allclose(list(scale["unreal"]["scale"].values()), [200, 100, 50], atol=0.001)
        numpy.testing.assert_allclose(scale["unreal"]["location_cm"]["z"], 7200, atol=0.3)
        numpy.testing.assert_allclose(list(scale["unity"]["terrain_size"].values()), [2016, 256, 1008], atol=0.01)
        self.assertEqual(scale["unity"]["position"], {"x": -1008, "y": -56, "z": -504})

    def test_a_range_that_would_clip_is_refused(self):
        result = cardo(self.folder, "generate", *ALONE, "--set", "export.height_range=[0,10]", "-o", "a.r16")
        self.assertEqual(result.returncode, 2)
        self.assertIn("the ground runs from", result.stderr)
        self.assertEqual(self.files(), {})

    def test_biome_weights_sum_to_one_and_line_up_with_the_heights(self):
        self.succeed(
            "generate",
            "--set",
            "terrain.template=mountains",
            "--set",
            "streets.method=none",
            "-o",
            "a.biomes.png",
            "-o",
            "a.asc",
        )
        weights = {
            name: numpy.array(Image.open(self.folder / f"a.biomes.{name}.png"), int)
            for name in ("sand", "grass", "forest", "rock", "snow")
        }
        self.assertTrue((sum(weights.values()) == 255).all())
        heights = self.grid("a.asc")
        self.assertGreater(heights[weights["snow"] > 200].min(), 200)
        self.assertLess(heights[weights["forest"] > 200].max(), 260)
