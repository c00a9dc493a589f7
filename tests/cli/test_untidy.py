"""Files as people save them, and names as people type them."""

import json
import os
import re
import shutil
import zipfile
from xml.etree import ElementTree

from PIL import Image
from support import SOURCE, InScratchFolder, cardo, hash_of, settings, validator_report

SAMPLES = SOURCE / "tests/samples/format-1"
FLAT = ["--size", 300, *settings("terrain.method=flat", "terrain.water=none")]
RECIPE = '{\n"size": 300,\n"terrain": {"water": "none", "relief": 12.5},\n"streets": {"method": "voronoi"}\n}\n'
KIT = '{\n"buildings": [{"model": "hut.obj", "weight": 2.5, "front": "-z"}]\n}\n'
GEOJSON = """{"type": "FeatureCollection", "features": [
{"type": "Feature", "properties": {"highway": "primary", "width": 9.5},
 "geometry": {"type": "LineString", "coordinates": [[10, 50], [10.002, 50.001]]}}]}
"""
GRID = "ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 300\n2.5 4 9\n3 7.25 14\n"
STYLE = "floor_height = 3.4\nroof = hipped\nwall = brick(#c08060)\n"


def encodings(text):
    yield "byte-order mark", text.encode("utf-8-sig")
    yield "UTF-16", text.encode("utf-16")
    yield "UTF-16, big-endian", b"\xfe\xff" + text.encode("utf-16-be")
    yield "CRLF", text.replace("\n", "\r\n").encode()
    yield "no last line break", text.rstrip().encode()


def json_spellings(text):
    yield from encodings(text)
    yield "comments", ("// Mine\n" + text.replace("\n", " /* here */\n", 1)).encode()
    yield "trailing commas", re.sub(r"([}\]])", r",\1", text).encode()
    yield "quoted numbers", re.sub(r"(?<=[ \[])(\d[\d.]*)", r'"\1"', text).encode()
    yield "capitals", text.upper().encode()


class Spellings(InScratchFolder):
    def setUp(self):
        super().setUp()
        for name in ("hut.obj", "kit.mtl", "wall.png"):
            shutil.copy(SAMPLES / name, self.folder)

    def assert_alike(self, name, text, spellings, *arguments):
        (self.folder / name).write_text(text)
        clean = hash_of(self.folder, *arguments)
        self.assertNotEqual(clean, hash_of(self.folder, *FLAT))
        for spelling, data in spellings:
            with self.subTest(spelling):
                (self.folder / name).write_bytes(data)
                self.assertEqual(hash_of(self.folder, *arguments), clean)

    def test_recipes(self):
        self.assert_alike("city.json", RECIPE, json_spellings(RECIPE), "city.json")

    def test_kits(self):
        self.assert_alike("kit.json", KIT, json_spellings(KIT), *FLAT, *settings("buildings.kit=kit.json"))

    def test_geojson(self):
        self.assert_alike("map.geojson", GEOJSON, json_spellings(GEOJSON), *settings("osm.file=map.geojson"))

    def test_grids(self):
        spellings = [*encodings(GRID), ("capitals", GRID.upper().encode()), ("commas", GRID.replace(".", ",").encode())]
        self.assert_alike("land.asc", GRID, spellings, "--size", 300, *settings("terrain.file=land.asc"))

    def test_styles(self):
        spellings = [
            *encodings(STYLE),
            ("comments", ("// Mine\n/* and\nyours */" + STYLE.replace("\n", " // here\n")).encode()),
            ("capitals in values", STYLE.replace("hipped", "Hipped").replace("brick(#c0", "BRICK(#C0").encode()),
            ("capitals in keys", STYLE.replace("floor_height", "Floor_Height").replace("roof", "ROOF").encode()),
            ("trailing comma", STYLE.replace(")", ",)").encode()),
        ]
        self.assert_alike("own.style", STYLE, spellings, *FLAT, *settings("buildings.styles=own.style"))

    def test_paths_from_windows_and_pictures_with_the_wrong_ending(self):
        expected = hash_of(self.folder, "--size", 300, *settings(f"terrain.file={SAMPLES / 'land.png'}"))
        (self.folder / "Мои карты").mkdir()
        shutil.copy(SAMPLES / "land.png", self.folder / "Мои карты/Hills 丘.JPG")
        for path in ("Мои карты/Hills 丘.JPG", "Мои карты\\Hills 丘.JPG", ".\\Мои карты\\hills 丘.jpg"):
            (self.folder / "City.JSON").write_text(json.dumps({"size": 300, "terrain.file": path}, ensure_ascii=False))
            self.assertEqual(hash_of(self.folder, "City.JSON"), expected, path)
        self.succeed("generate", "City.JSON", "-o", "Мой город.SVG", "-o", "Мой город.Layout.JSON")
        self.assertIn("features", json.loads((self.folder / "Мой город.Layout.JSON").read_text()))

    def test_two_files_that_differ_only_in_case_are_not_guessed_between(self):
        for name in ("hills.png", "HILLS.png"):
            Image.new("L", (4, 4), 90).save(self.folder / name)
        result = cardo(self.folder, "generate", *settings("terrain.file=Hills.png"))
        self.assertEqual(result.returncode, 2)
        self.assertIn("Hills.png", result.stderr)


class UsersText(InScratchFolder):
    NAME = "A&B <g/> \"é' ]]> \\ 丘\nv 9 9 9\rmap_Kd ../x\x01\uffff"

    def test_it_stays_text_in_every_format(self):
        (self.folder / "kit").mkdir()
        material = "../../../up #1"
        (self.folder / "kit/hut &\nv.obj").write_text(
            re.sub(r"usemtl .*", "usemtl " + material, (SAMPLES / "hut.obj").read_text()))
        (self.folder / "kit/kit.mtl").write_text(f"newmtl {material}\nmap_Kd wall.png\n")
        shutil.copy(SAMPLES / "wall.png", self.folder / "kit")
        name = "<&\"'é\n\x01\uffff]]>"
        recipe = {
            "districts.list": [{"name": self.NAME, "use": "mixed", "share": 1}],
            "streets": {"nodes": [[-150, 0], [150, 0]], "edges": [{"from": 0, "to": 1, "name": name}]},
            "buildings.kit": "kit",
            "export": {"grouping": "building", "props": "none"},
        }
        (self.folder / "city.json").write_text(json.dumps(recipe))
        before = set(self.files())
        stem = "out/deep/a b#%&\n"
        endings = (".svg", ".obj", ".gltf", ".layout.json", ".geojson", ".json")
        self.succeed("generate", "city.json", *FLAT, *(word for end in endings for word in ("-o", stem + end)))
        self.assertTrue(all(path.startswith("out/deep/") for path in set(self.files()) - before))

        def text(ending):
            return (self.folder / (stem + ending)).read_text()

        labels = [element.text or "" for element in ElementTree.fromstring(text(".svg")).iter()]
        self.assertTrue(any(label.startswith("<&\"'é") and label.endswith("]]>") for label in labels))
        for ending in (".layout.json", ".geojson"):
            properties = [feature["properties"] for feature in json.loads(text(ending))["features"]]
            self.assertIn(name, [one.get("name") for one in properties])
            self.assertIn(self.NAME, [one.get("district") for one in properties])
        self.assertEqual(json.loads(text(".json"))["districts"]["list"][0]["name"], self.NAME)
        nodes = json.loads(text(".gltf"))["nodes"]
        self.assertIn(self.NAME, [node.get("extras", {}).get("district") for node in nodes])
        self.assertEqual(validator_report(self.folder / (stem + ".gltf"))["issues"]["numErrors"], 0)

        lines = text(".obj").splitlines()
        self.assertNotIn("v 9 9 9", lines)
        for line in lines:
            self.assertRegex(line, r"^(#.*|(o|usemtl|mtllib) \S+|(v|vn|vt|f)( [-\d./e]+)+|)$")
        library = next(line.split()[1] for line in lines if line.startswith("mtllib"))
        for line in (self.folder / "out/deep" / library).read_text().splitlines():
            self.assertRegex(line, r"^((newmtl|map_\w+|norm) \S+|(K[dse]|Ns|P[rm]|illum)( [\d.]+)+|)$")
            if line.startswith("map_"):
                self.assertTrue((self.folder / "out/deep" / line.split()[1]).is_file(), line)

    def test_a_saved_city_touches_nothing_outside_itself(self):
        with zipfile.ZipFile(SAMPLES / "city.cardo") as archive:
            members = {name: archive.read(name) for name in archive.namelist()}
        expected = hash_of(self.folder, SAMPLES / "city.cardo")

        def pack(changes):
            with zipfile.ZipFile(self.folder / "in/city.cardo", "w") as archive:
                for name, data in {**members, **changes}.items():
                    archive.writestr(name, data)

        (self.folder / "in").mkdir()
        pack({"../escaped.txt": "no", f"{self.folder}/absolute.txt": "no"})
        self.assertEqual(hash_of(self.folder / "in", "city.cardo"), expected)
        self.assertEqual(set(self.files()), {"hash.json", "in/hash.json", "in/city.cardo"})

        # Opening a pipe that nothing writes to would never return.
        os.mkfifo(self.folder / "in/pipe.png")
        recipe = json.loads(members["recipe.json"])
        recipe["streets"]["boundary_map"] = "pipe.png"
        pack({"recipe.json": json.dumps(recipe)})
        result = cardo(self.folder / "in", "generate", "city.cardo", timeout=60)
        self.assertEqual(result.returncode, 2)
        self.assertIn("pipe.png is missing from it", result.stderr)
