"""What the programs of the packages for Linux and Windows must both do."""

import bz2
import json
import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

from PIL import Image, ImageStat
from sample_models import binary_fbx, draco_gltf, fbx, glb, gltf, obj
from support import SOURCE, output_of, settings
from unpacked import JAPANESE, PINNED, PINS

SMALL = ["--size", 300, *settings("civic.buildings=none")]


def wait_for(found, what):
    for _ in range(240):
        if result := found():
            return result
        time.sleep(0.5)
    raise AssertionError(f"there is no {what}")


class Programs:
    """A mixin for `Unpacked`. `start` starts a program of the package's `top` folder in the test's own `folder`."""

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(dir=self.home))
        (self.folder / JAPANESE).mkdir()

    def cardo(self, *arguments, status=0):
        process = self.start("cardo", *arguments, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        said = process.communicate()[0].decode()
        self.assertEqual(process.returncode, status, said)
        return said

    def hash_of(self, *arguments):
        self.cardo("generate", *arguments, "--stats", "stats.json")
        return json.loads((self.folder / "stats.json").read_text())["hash"]

    def write(self, name, contents):
        (self.folder / JAPANESE / name).write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return f"{JAPANESE}/{name}"

    def land(self, name, **options):
        Image.radial_gradient("L").save(self.folder / JAPANESE / name, **options)
        return [*SMALL, *settings(f"terrain.file={JAPANESE}/{name}", "terrain.height_range=[5,25]")]

    def test_the_pinned_cities(self):
        shutil.copy(PINNED / "hamlet.geojson", self.folder / JAPANESE)
        for pin in PINS:
            self.assertEqual(self.hash_of(self.write("都市.json", json.dumps(pin["recipe"]))), pin["plan"], pin["name"])

    def test_models_are_valid(self):
        said = self.cardo("generate", *SMALL, "-o", f"{JAPANESE}/新/都市.glb", "-o", f"{JAPANESE}/都市.gltf")
        self.assertIn(f"Wrote {JAPANESE}/新/都市.glb\n", said)
        self.cardo("generate", *SMALL, *settings("export.compression=meshopt"), "-o", "packed.glb")
        for model in (f"{JAPANESE}/新/都市.glb", f"{JAPANESE}/都市.gltf"):
            self.assert_valid(self.folder / model)
        self.assertIn(b"EXT_meshopt_compression", (self.folder / "packed.glb").read_bytes())

    def test_a_picture_has_sky_above_and_a_street_below(self):
        self.cardo("generate", *SMALL, "--view", "street", "-o", "a.png",
                   *settings("render.width=320", "render.height=180"))
        picture = Image.open(self.folder / "a.png").convert("RGB")
        sky, street = (ImageStat.Stat(picture.crop((120, top, 200, top + 20))) for top in (0, 160))
        self.assertGreater(sky.mean[2], street.mean[2] + 30)

    def test_pictures_are_read(self):
        usual = self.hash_of(*self.land("丘.pgm"))
        self.assertEqual(self.hash_of(*self.land("丘.png")), usual)
        tiff = self.hash_of(*self.land("丘.tif"))
        for compression in ("tiff_lzw", "tiff_adobe_deflate", "zstd"):
            self.assertEqual(self.hash_of(*self.land("丘.tif", compression=compression)), tiff)
        self.assertNotEqual(self.hash_of(*self.land("丘.jpg")), self.hash_of(*SMALL))

    def test_damaged_pictures_are_refused(self):
        for name in ("丘.png", "丘.jpg", "丘.tif"):
            flags = self.land(name)
            os.truncate(self.folder / JAPANESE / name, 700)
            self.assertRegex(self.cardo("generate", *flags, status=2), f"{JAPANESE}/{name}: .*(damaged|truncated)")

    def test_the_database_of_projections_is_found(self):
        # Pixels of 4 by 4 in New York's plane, whose unit only the database knows to be the foot.
        tags = {33550: (4.0, 4.0, 0.0), 33922: (0.0, 0.0, 0.0, 1e6, 2e5, 0.0),
                34735: (1, 1, 0, 2, 1024, 0, 1, 1, 3072, 0, 1, 2263)}
        self.land("丘.tif", tiffinfo=tags)
        self.cardo("generate", *settings(f"terrain.file={JAPANESE}/丘.tif"), "-o", "city.layout.json")
        bounds = json.loads((self.folder / "city.layout.json").read_text())["cardo"]["bounds"]
        self.assertAlmostEqual(bounds[2] - bounds[0], 255 * 4 * 0.3048, delta=1)

    def test_openstreetmap_is_read(self):
        village = SOURCE / "examples/places/village.osm"
        output_of("osmium", "cat", village, "-o", self.folder / JAPANESE / "村.osm.pbf")
        names = [self.write("村.osm", village.read_bytes()), self.write("村.osm.bz2", bz2.compress(village.read_bytes())),
                 f"{JAPANESE}/村.osm.pbf"]
        self.assertEqual(len({self.hash_of(*settings(f"osm.file={name}")) for name in names}), 1)

    def test_kits_are_read_and_saved(self):
        for name, contents in {"塔.obj": obj(), "塔.glb": glb(gltf()), "塔.gltf": json.dumps(draco_gltf()),
                               "塔.fbx": binary_fbx(fbx())}.items():
            made = self.hash_of(*SMALL, *settings("buildings.kit=" + self.write(name, contents)), "-o", "都市.cardo")
            (self.folder / JAPANESE / name).unlink()
            self.assertEqual(self.hash_of("都市.cardo", "-o", "city.layout.json"), made)
            self.assertIn("塔", (self.folder / "city.layout.json").read_text(encoding="utf-8"))

    def test_a_font_shapes_text_from_right_to_left(self):
        font = self.write("字.ttf", Path("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf").read_bytes())
        style = self.write("様式.style", self.cardo("styles", "police").replace("POLICE", "שלום"))
        flags = [*SMALL, *settings(f"buildings.styles={style}"), "-o", "city.glb"]
        self.assertIn("warning", self.cardo("generate", *flags))
        self.assertNotIn("warning", self.cardo("generate", *flags, *settings(f"scene.fonts={font}")))

    def test_a_file_is_replaced_whole_or_not_at_all(self):
        name = self.write("都市.json", "old")
        os.link(self.folder / name, self.folder / "link")
        self.cardo("generate", *SMALL, "-o", name, "-o", "link/inside.svg", status=3)
        self.assertEqual([path.read_text() for path in (self.folder / JAPANESE).iterdir()], ["old"])
        self.cardo("generate", *SMALL, "-o", name)
        self.assertEqual([json.loads(path.read_text())["size"] for path in (self.folder / JAPANESE).iterdir()], [300])
        self.assertEqual((self.folder / "link").read_text(), "old")

    def test_tiles_are_kept_by_a_second_run(self):
        flags = ["tiles", "--tile-size", 100, "--range", "0,0,1,0", "-o", f"{JAPANESE}/世界"]
        self.cardo(*flags)
        tiles = {path: path.stat().st_ino for path in (self.folder / JAPANESE / "世界").glob("*.glb")}
        self.cardo(*flags)
        self.assertEqual((len(tiles), tiles), (2, {path: path.stat().st_ino for path in tiles}))

    def test_the_editor_opens_edits_and_saves(self):
        name = f"{JAPANESE}/都市.cardo"
        before = self.hash_of(*SMALL, *settings("terrain.water=none"), "-o", name)
        saved = (self.folder / name).read_bytes()
        editor = self.start("cardo-editor", name)
        self.addCleanup(editor.wait)
        self.addCleanup(editor.kill)

        def window(title):
            self.assertIsNone(editor.poll())
            found = subprocess.run(["xdotool", "search", "--onlyvisible", "--name", title], capture_output=True,
                                   text=True, env={**os.environ, "LC_ALL": "C.UTF-8"})
            return found.stdout.strip()

        main = wait_for(lambda: window(r"\.cardo"), "window with the city's name")

        def raise_the_land():
            size = dict(line.split("=") for line in output_of("xdotool", "getwindowgeometry", "--shell", main).split())
            output_of("xdotool", "windowfocus", main, "mousemove", "--window", main, int(size["WIDTH"]) // 2,
                      int(size["HEIGHT"]) // 2, "sleep", 0.5, "key", "q", "mousedown", 1, "sleep", 0.3,
                      "mousemove_relative", 20, 10, "sleep", 0.3, "mouseup", 1, "sleep", 2)
            return window(r"\.cardo\*")

        wait_for(raise_the_land, "unsaved change")
        output_of("xdotool", "key", "ctrl+s")
        wait_for(lambda: (self.folder / name).read_bytes() != saved, "new file")
        if screenshots := os.environ.get("CARDO_SCREENSHOTS"):
            output_of("import", "-window", "root", f"{screenshots}/{type(self).__name__}.png")
        self.assertIn("raise_land", self.cardo("edits", name))
        self.assertNotEqual(self.hash_of(name), before)

    def compile_pinned_cities(self, compiler, *flags):
        """Against the package's headers and library, as a game would be."""
        headers = self.folder / "include"
        shutil.copytree("/usr/include/nlohmann", headers / "nlohmann")
        shutil.copytree(PINNED, self.folder / "tests/pinned")
        output_of(compiler, "-std=c++20", "-O1", '-DCARDO_SOURCE_DIR="."', PINNED / "cities.cpp", f"-I{headers}",
                  f"-I{self.top}/include", *flags)
