"""GIS files that GDAL's own tools write, read with the plug-in and without it."""

import gzip
import json
import os
import shutil
import socket
import subprocess
import zipfile

import numpy
from support import BUILD, CARDO, SOURCE, InScratchFolder, cardo, hash_of, output_of, settings
from test_elevation import LAND, WithHeights

VILLAGE = SOURCE / "examples/places/village.osm"
US_FOOT = 1200 / 3937


def vrt_of(source):
    return (f'<VRTDataset rasterXSize="61" rasterYSize="45"><VRTRasterBand dataType="Float32" band="1"><SimpleSource>'
            f'<SourceFilename relativeToVRT="0">{source}</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>')


class Grids(WithHeights):
    def setUp(self):
        super().setUp()
        header = "ncols 61\nnrows 45\nxllcorner 500000\nyllcorner 5000000\ncellsize 10"
        numpy.savetxt(self.folder / "land.asc", LAND, fmt="%d", header=header, comments="")
        self.gdal("land.asc", "land.tif", "-a_srs", "EPSG:32632")

    def assert_land(self, name, unit=1, size=(600, 440)):
        with self.subTest(name):
            self.assert_close(self.load(name), LAND * unit, 1e-3)
            numpy.testing.assert_allclose(self.size(), size, atol=0.01)

    def cut_tiles(self):
        (self.folder / "tiles").mkdir()
        for name, window in (("west", (0, 0, 30, 45)), ("north", (28, 0, 33, 20)), ("south", (30, 20, 31, 25))):
            self.gdal("land.tif", f"tiles/{name}.tif", "-srcwin", *window)

    def test_every_format_gives_the_same_land(self):
        for name, options in (("a.xyz", []), ("b.xyz", ["-co", "COLUMN_SEPARATOR=,", "-co", "ADD_HEADER_LINE=YES"]),
                              ("a.vrt", []), ("a.img", []), ("c.bil", []), ("a.gpkg", ["-ot", "Float32"]),
                              ("world.tif", ["-co", "PROFILE=BASELINE", "-co", "TFW=YES", "-ot", "UInt16"])):
            self.gdal("land.tif", name, *options)
            self.assert_land(name)
        (self.folder / "c.xyz.gz").write_bytes(gzip.compress((self.folder / "a.xyz").read_text().encode("utf-16")))
        (self.folder / "d.asc.gz").write_bytes(gzip.compress((self.folder / "land.asc").read_bytes()))
        (self.folder / "e.vrt").write_text((self.folder / "a.vrt").read_text(), "utf-16")
        for name in ("c.xyz.gz", "d.asc.gz", "e.vrt"):
            self.assert_land(name)

    def test_packed_srtm(self):
        tile = (numpy.add.outer(numpy.arange(121), numpy.arange(121)) + 300).astype(">i2").tobytes()
        (self.folder / "N48E009.hgt").write_bytes(tile)
        (self.folder / "N48E009.hgt.gz").write_bytes(gzip.compress(tile))
        self.assert_close(self.load("N48E009.hgt.gz"), self.load("N48E009.hgt"), 0)

    def test_heights_in_feet(self):
        feet = numpy.array([600, 440]) * US_FOOT
        self.gdal("land.asc", "compound.tif", "-a_srs", "EPSG:6529+6360")
        self.gdal("land.asc", "mixed.tif", "-a_srs", "EPSG:6529+5703")
        self.gdal("land.asc", "plane.asc", "-a_srs", "EPSG:6529")
        self.gdal("compound.tif", "compound.vrt")
        self.gdal("land.tif", "band.vrt")
        text = (self.folder / "band.vrt").read_text()
        in_feet = text.replace("</VRTRasterBand>", "<UnitType>ft</UnitType></VRTRasterBand>")
        (self.folder / "band.vrt").write_text(in_feet)
        self.gdal("band.vrt", "band.tif")
        for name in ("compound.tif", "compound.vrt", "plane.asc"):
            self.assert_land(name, US_FOOT, feet)
        self.assert_land("mixed.tif", 1, feet)
        for name in ("band.tif", "band.vrt"):
            self.assert_land(name, 0.3048)

    def test_tiles_in_any_container(self):
        self.cut_tiles()
        names = sorted(self.files("tiles"))
        shutil.make_archive(self.folder / "tiles", "zip", self.folder, "tiles")
        output_of("gdalbuildvrt", "all.vrt", *(f"tiles/{name}" for name in names), cwd=self.folder)
        output_of("gdalbuildvrt", "outer.vrt", "all.vrt", cwd=self.folder)
        for name in ("tiles", "tiles.zip", "all.vrt", "outer.vrt", json.dumps([f"tiles/{name}" for name in names])):
            self.assert_land(name)

    def test_a_list_is_kept_in_recipes_and_saved_cities(self):
        self.cut_tiles()
        names = [f"tiles/{name}" for name in self.files("tiles")]
        flags = settings(f"terrain.file={json.dumps(names)}")
        self.succeed("generate", *flags, "-o", "out/a.json", "-o", "a.cardo")
        usual = hash_of(self.folder, *flags)
        self.assertEqual(hash_of(self.folder, "out/a.json"), usual)
        shutil.rmtree(self.folder / "tiles")
        self.assertEqual(hash_of(self.folder, "a.cardo"), usual)

    def test_a_gap_in_a_vrt_is_no_pit(self):
        self.cut_tiles()
        output_of("gdalbuildvrt", "part.vrt", "tiles/west.tif", "tiles/north.tif", cwd=self.folder)
        self.assertGreaterEqual(self.load("part.vrt").min(), LAND.min())

    def test_a_vrt_that_cannot_be_read_names_the_cause(self):
        for source, words in (("gone.tif", "gone.tif is not a local file"), ("a.vrt", "the limit is 8 levels")):
            (self.folder / "a.vrt").write_text(vrt_of(source))
            self.assert_refused("a.vrt", words)
        (self.folder / "a.vrt").write_text(vrt_of("land.tif").replace('"61"', '"90000000"'))
        self.assert_refused("a.vrt", "too large")

    def test_nothing_reaches_a_network(self):
        with socket.create_server(("127.0.0.1", 0)) as server:
            address = f"http://127.0.0.1:{server.getsockname()[1]}/land.tif"
            (self.folder / "inner.vrt").write_text(vrt_of("/vsicurl/" + address))
            (self.folder / "service.xml").write_text(f"<GDAL_WMS><Service name='TMS'><ServerUrl>{address}</ServerUrl>"
                                                     "</Service></GDAL_WMS>")
            for source in (address, "/vsicurl/" + address, "/vsizip//vsicurl/" + address, "inner.vrt"):
                (self.folder / "a.vrt").write_text(vrt_of(source))
                self.assert_refused("a.vrt", "is not a local file")
            (self.folder / "a.vrt").write_text(vrt_of("service.xml"))
            self.assert_refused("a.vrt", "is not a kind of grid")
            self.assert_refused("/vsicurl/" + address.replace(".tif", ".vrt"), "No such file")
            # GDAL follows this link by itself.
            (self.folder / "a.geojson").write_text(json.dumps({
                "type": "FeatureCollection", "crs": {"type": "link", "properties": {"href": address}},
                "features": [{"type": "Feature",
                              "geometry": {"type": "LineString", "coordinates": [[0, 900], [9, 900]]}}]}))
            result = cardo(self.folder, "generate", *settings("osm.file=a.geojson"), timeout=60)
            self.assertIn("not longitude and latitude", result.stderr)
            server.setblocking(False)
            self.assertRaises(BlockingIOError, server.accept)


class Maps(InScratchFolder):
    def convert(self, *arguments):
        output_of("ogr2ogr", *arguments, cwd=self.folder)

    def summary(self, name):
        """What is built, without the ids and last digits that a change of coordinates moves."""
        self.succeed("generate", *settings(f"osm.file={name}"), "-o", "out.layout.json")
        features = json.loads((self.folder / "out.layout.json").read_text())["features"]
        found = [feature["properties"] for feature in features]
        return (sorted({(own["class"], own.get("name", ""), own["structure"])
                        for own in found if own["layer"] == "street"}),
                sum(own["layer"] == "building" for own in found),
                max(own["floors"] for own in found if own["layer"] == "building"))

    def test_every_format_gives_the_same_town(self):
        (self.folder / "shapes").mkdir()
        self.convert("a.gpkg", VILLAGE, "lines", "multipolygons")
        self.convert("-t_srs", "EPSG:3857", "b.gpkg", "a.gpkg")
        for layer in ("lines", "multipolygons"):
            self.convert("-t_srs", "EPSG:25832", f"shapes/{layer}.shp", "a.gpkg", layer)
            self.convert("-t_srs", "EPSG:31467", f"{layer}.geojson", "a.gpkg", layer)
            self.convert(f"{layer}.fgb", "a.gpkg", layer)
            self.convert(f"{layer}.geojsons", "a.gpkg", layer)
        with zipfile.ZipFile(self.folder / "a.shp.zip", "w") as archive:
            for name in self.files("shapes"):
                archive.write(self.folder / "shapes" / name, name)
        pairs = [f'["lines.{ending}", "multipolygons.{ending}"]' for ending in ("geojson", "fgb", "geojsons")]
        usual = self.summary(VILLAGE)
        for name in ("a.gpkg", "b.gpkg", "shapes", "a.shp.zip", *pairs):
            with self.subTest(name):
                self.assertEqual(self.summary(name), usual)

    def test_pbf_with_places_on_its_ways(self):
        output_of("osmium", "sort", VILLAGE, "-o", self.folder / "sorted.osm.pbf")
        output_of("osmium", "add-locations-to-ways", "sorted.osm.pbf", "-o", "a.osm.pbf", cwd=self.folder)
        self.assertEqual(hash_of(self.folder, *settings("osm.file=a.osm.pbf")),
                         hash_of(self.folder, *settings(f"osm.file={VILLAGE}")))

    def test_a_shapefile_that_lacks_a_part_says_which(self):
        self.convert("-t_srs", "EPSG:25832", "a.shp", VILLAGE, "lines")
        for part, words in (("dbf", ".dbf file beside it"), ("prj", "in a .prj file"), ("shx", "a.shx")):
            (self.folder / f"a.{part}").unlink()
            self.assertIn(words, cardo(self.folder, "generate", *settings("osm.file=a.shp")).stderr)

    def test_only_the_plugin_has_gdal(self):
        for binary in (CARDO, BUILD / "lib/libcardo.so"):
            self.assertNotIn("gdal", output_of("ldd", binary))
        (self.folder / "bin").mkdir()
        alone = shutil.copy(CARDO, self.folder / "bin")
        self.convert("a.shp", VILLAGE, "lines")
        self.convert("a.gpkg", VILLAGE, "lines")
        for name, status, words in (("a.shp", 2, "reading a shapefile needs the GDAL plug-in"),
                                    ("a.gpkg", 2, "reading a GeoPackage needs the GDAL plug-in"), (VILLAGE, 0, "")):
            result = subprocess.run([alone, "generate", *settings(f"osm.file={name}")], cwd=self.folder, text=True,
                                    capture_output=True, env={**os.environ, "LD_LIBRARY_PATH": ""})
            self.assertEqual(result.returncode, status, result.stderr)
            self.assertIn(words, result.stderr)
