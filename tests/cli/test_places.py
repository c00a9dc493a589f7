"""Real places: formats, coordinate systems, credits, and the real files where they are at hand."""

import bz2
import gzip
import json
import os
import unittest
from pathlib import Path

import numpy
from gltf import Gltf
from shapely.geometry import LineString, Polygon, box, shape
from support import SOURCE, InScratchFolder, cardo, hash_of, output_of, settings

VILLAGE = SOURCE / "examples/places/village.osm"
DATA = Path(os.environ.get("CARDO_TEST_DATA", "none")) / "osm"
DRIVABLE = {"motorway", "trunk", "primary", "secondary", "tertiary", "unclassified", "residential", "living_street",
            "service"}


def layer(path, name):
    return [feature for feature in json.loads(path.read_text())["features"] if feature["properties"]["layer"] == name]


def ways_of(path):
    """Each way of an OPL file that has all its nodes, as its tags and its places."""
    nodes, ways = {}, []
    for line in path.read_text().splitlines():
        fields = {word[0]: word[1:] for word in line.split(" ")}
        if line[0] == "n":
            nodes["n" + fields["n"]] = float(fields["x"]), float(fields["y"])
        elif line[0] == "w":
            ways.append((dict(tag.split("=") for tag in fields["T"].split(",") if tag), fields["N"].split(",")))
    return [(tags, [nodes[name] for name in names]) for tags, names in ways if all(name in nodes for name in names)]


class Places(InScratchFolder):
    def test_every_packing_gives_one_city(self):
        text = VILLAGE.read_bytes()
        output_of("osmium", "cat", VILLAGE, "-o", self.folder / "a.osm.pbf")
        (self.folder / "b.osm.gz").write_bytes(gzip.compress(text))
        (self.folder / "c.osm.bz2").write_bytes(bz2.compress(text[:500]) + bz2.compress(text[500:]))
        (self.folder / "d.OSM").write_bytes(text.decode().replace("\n", "\r\n").encode("utf-16"))
        usual = hash_of(self.folder, *settings(f"osm.file={VILLAGE}"), "--threads", 1)
        for name in ("a.osm.pbf", "b.osm.gz", "c.osm.bz2", "d.OSM"):
            self.assertEqual(hash_of(self.folder, *settings(f"osm.file={name}")), usual, name)

        (self.folder / "cut.pbf").write_bytes((self.folder / "a.osm.pbf").read_bytes()[:-40])
        result = cardo(self.folder, "generate", *settings("osm.file=cut.pbf"))
        self.assertEqual(result.returncode, 2)
        self.assertIn("cannot read osm.file cut.pbf: it is damaged", result.stderr)

    def test_fill_builds_along_residential_streets_that_have_no_land_use(self):
        nodes = "".join(f'<node id="{5 * row + column + 1}" lat="{48 + row / 1000}" lon="{11 + 0.0015 * column}"/>'
                        for row in range(5) for column in range(5))
        lines = [range(first, first + 5) for first in range(1, 26, 5)] + [range(first, 26, 5) for first in range(1, 6)]
        hut = [(48.0004, 11.0006), (48.0004, 11.0008), (48.0005, 11.0008), (48.0005, 11.0006)]
        nodes += "".join(f'<node id="{30 + i}" lat="{lat}" lon="{lon}"/>' for i, (lat, lon) in enumerate(hut))
        tagged = [(line, "highway", "residential") for line in lines] + [([30, 31, 32, 33, 30], "building", "yes")]
        ways = "".join(f'<way id="{i + 1}">' + "".join(f'<nd ref="{ref}"/>' for ref in refs)
                       + f'<tag k="{key}" v="{value}"/></way>' for i, (refs, key, value) in enumerate(tagged))
        bounds = '<bounds minlat="47.9995" minlon="10.9995" maxlat="48.0045" maxlon="11.0065"/>'
        (self.folder / "grid.osm").write_text(f'<osm version="0.6">{bounds}{nodes}{ways}</osm>')
        self.succeed("generate", *settings("osm.file=grid.osm", "osm.mode=fill"), "-o", "a.layout.json")
        buildings = [shape(found["geometry"]) for found in layer(self.folder / "a.layout.json", "building")]
        blocks = [shape(found["geometry"]) for found in layer(self.folder / "a.layout.json", "block")]
        self.assertGreaterEqual(sum(sum(map(block.intersects, buildings)) > 5 for block in blocks), 15)

    def test_grown_districts_have_civic_buildings(self):
        self.succeed("generate", *settings(f"osm.file={VILLAGE}", "osm.mode=grow"), "-o", "a.layout.json")
        made = [found["properties"] for found in layer(self.folder / "a.layout.json", "building")]
        self.assertLessEqual({"school", "fire-station"}, {own["use"] for own in made if not own.get("imported")})

    def test_exports_carry_the_credit_and_geojson_comes_back(self):
        names = ["a.glb", "a.obj", "a.svg", "a.geojson", "a.layout.json", "a.png"]
        self.succeed("generate", *settings(f"osm.file={VILLAGE}", "render.width=16", "render.height=16"),
                     *(word for name in [*names, "a.r16"] for word in ("-o", name)))
        for name in [*names, "a.r16.scale.json"]:
            self.assertIn("© OpenStreetMap contributors".encode(), (self.folder / name).read_bytes(), name)
        self.assertIn("OpenStreetMap", Gltf(self.folder / "a.glb").json["asset"]["copyright"])

        self.succeed("generate", *settings("osm.file=a.geojson"), "-o", "b.geojson")
        first, second = ([shape(one["geometry"]) for one in layer(self.folder / name, "building")]
                         for name in ("a.geojson", "b.geojson"))
        self.assertEqual(len(first), len(second))
        for footprint in first:
            self.assertLess(min(footprint.hausdorff_distance(other) for other in second), 1e-7)

    def test_elevation_lines_up_in_any_coordinate_system(self):
        # The land rises a metre for each 0.0001 degrees east, and is 100 m high at longitude 10.
        rows = "\n".join(" ".join(str(column * 2) for column in range(101)) for _ in range(101))
        (self.folder / "land.asc").write_text(
            f"ncols 101\nnrows 101\nxllcenter 9.99\nyllcenter 49.99\ncellsize 0.0002\n{rows}\n")
        for name, system in (("utm.tif", "EPSG:25833"), ("old.tif", "EPSG:31467"), ("utm.asc", "EPSG:32632"),
                             ("own.tif", "+proj=tmerc +lon_0=12 +datum=WGS84 +units=m")):
            output_of("gdalwarp", "-s_srs", "EPSG:4326", "-t_srs", system, "-r", "bilinear", "-ot", "Float32",
                      "land.asc", name, cwd=self.folder)
        for name in ("land.asc", "utm.tif", "old.tif", "utm.asc", "own.tif"):
            self.succeed("generate", *settings(f"osm.file={VILLAGE}", f"terrain.file={name}"), "-o", "a.geojson")
            points = numpy.concatenate([one["geometry"]["coordinates"]
                                        for one in layer(self.folder / "a.geojson", "street")])
            self.assertLess(numpy.median(abs(points[:, 2] - (points[:, 0] - 9.99) * 1e4)), 0.4, name)

    @unittest.skipUnless(DATA.is_dir(), "needs CARDO_TEST_DATA")
    def test_real_files_keep_their_buildings_and_streets(self):
        for path in sorted(DATA.iterdir()):
            with self.subTest(path.name):
                self.succeed("generate", *settings(f"osm.file={path}"), "-o", "a.geojson")
                output_of("osmium", "cat", path, "-O", "-o", self.folder / "a.opl")
                extent = json.loads(output_of("osmium", "fileinfo", "-j", path))["header"]["boxes"][0]
                self.compare(ways_of(self.folder / "a.opl"), extent, path.name)

    def compare(self, ways, extent, name):
        scale = numpy.array([numpy.cos(numpy.radians(extent[1])), 1]) * 111_300

        def metres(places):
            return (numpy.array(places)[:, :2] - extent[:2]) * scale
        inside = box(0, 0, *metres([extent[2:]])[0])
        made = [Polygon(metres(one["geometry"]["coordinates"][0]))
                for one in layer(self.folder / "a.geojson", "building")]
        corners = numpy.array([one.bounds for one in made])

        def is_kept(footprint):
            near = numpy.flatnonzero(abs(corners - footprint.bounds).max(axis=1) < 0.1)
            return any(footprint.hausdorff_distance(made[i]) < 0.1 for i in near)
        whole = [Polygon(metres(places)) for tags, places in ways
                 if tags.get("building", "no") != "no" and len(places) > 3 and places[0] == places[-1]]
        whole = [one for one in whole if one.is_valid and inside.contains(one)]
        kept = sum(map(is_kept, whole))
        wanted = sum(LineString(metres(places)).intersection(inside).length for tags, places in ways
                     if tags.get("highway", "").removesuffix("_link") in DRIVABLE and len(places) > 1
                     and "area" not in tags)
        built = sum(LineString(metres(one["geometry"]["coordinates"])).length
                    for one in layer(self.folder / "a.geojson", "street") if one["properties"]["class"] != "path")
        print(f"{name}: {kept} of {len(whole)} buildings, {built:.0f} m for {wanted:.0f} m of road")
        self.assertGreater(kept, 0.98 * len(whole))
        self.assertGreater(built, 0.98 * wanted)
