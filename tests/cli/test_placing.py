"""What is written lands where its readers put it: on the globe, across the antimeridian, and in Terrain3D."""

import json
import os
import subprocess

import numpy
from numpy.testing import assert_allclose
from shapely.geometry import shape
from support import InScratchFolder, cardo, settings

SMALL = ["--seed", 3, "--size", 300]


def transformed(source, target, place):
    result = subprocess.run(["gdaltransform", "-s_srs", source, "-t_srs", target], input=" ".join(map(str, place)),
                            capture_output=True, text=True, check=True, env={**os.environ, "PROJ_NETWORK": "OFF"})
    return [float(word) for word in result.stdout.split()]


class Globe(InScratchFolder):
    def tileset_origin(self, *assignments, **options):
        result = cardo(self.folder, "tiles", *SMALL, *settings(*assignments), "--range", "0,0,0,0", "-o", "tiles",
                       **options)
        self.assertEqual(result.returncode, 0, result.stderr)
        return json.loads((self.folder / "tiles/tileset.json").read_text())["root"]["transform"][12:15], result.stderr

    def test_tiles_stand_on_the_geoid(self):
        for place, geoid in ([7.42, 43.74], 48.7), ([-73.99, 40.72], -32.8), ([180, -16.8], None):
            origin, said = self.tileset_origin(f"export.origin={place}")
            on_ellipsoid = transformed("EPSG:4326+5773", "EPSG:4979", [*place, 0])
            assert_allclose(origin, transformed("EPSG:4979", "EPSG:4978", on_ellipsoid), atol=0.01, rtol=0)
            if geoid:
                self.assertAlmostEqual(on_ellipsoid[2], geoid, delta=0.2)
            self.assertNotIn("warning", said)

    def test_a_geoid_can_be_given_and_keeps_the_tiles(self):
        self.tileset_origin()
        tile = self.files("tiles")["tile_0_0.glb"]
        assert_allclose(self.tileset_origin("export.geoid=-12.5")[0], [6378124.5, 0, 0], atol=1e-4, rtol=0)
        self.assertEqual(self.files("tiles")["tile_0_0.glb"], tile)

    def test_a_missing_grid_is_named(self):
        bare = {**os.environ, **dict.fromkeys(["PROJ_DATA", "PROJ_LIB", "XDG_DATA_HOME"], str(self.folder))}
        origin, said = self.tileset_origin(env=bare)
        assert_allclose(origin, [6378137, 0, 0], atol=1e-4, rtol=0)
        self.assertIn("set export.geoid", said)

    def test_geojson_is_cut_at_the_antimeridian(self):
        def features_at(longitude):
            self.succeed("generate", "--seed", 3, "--size", 700, "-o", "city.geojson",
                         *settings(f"export.origin=[{longitude},-17]", "export.gameplay=yes"))
            return [shape(feature["geometry"])
                    for feature in json.loads((self.folder / "city.geojson").read_text())["features"]]
        whole = features_at(10)
        for longitude in 180, 179.9993, -179.9989:
            cut = features_at(longitude)
            self.assertLessEqual({"MultiPolygon", "MultiLineString"}, {each.geom_type for each in cut})
            for before, after in zip(whole, cut, strict=True):
                self.assertTrue(after.is_valid or not before.is_valid, after.wkt)
                for part in getattr(after, "geoms", [after]):
                    west, _, east, _ = part.bounds
                    self.assertTrue(-180 <= west <= east <= 180 and east - west < 0.01, part.wkt)
                    self.assertTrue(part.geom_type != "Polygon" or part.exterior.is_ccw)
                self.assertAlmostEqual(after.area, before.area, delta=2e-8 * before.length)
                if before.area == 0:
                    self.assertAlmostEqual(after.length, before.length, delta=1e-7)


class Terrain3D(InScratchFolder):
    def values_for(self, *assignments):
        self.succeed("generate", *settings("streets.method=none", "terrain.relief=80", *assignments),
                     "-o", "land.r16", "-o", "land.asc")
        return json.loads((self.folder / "land.r16.scale.json").read_text())["godot_terrain3d"]

    def imported(self, values):
        """Each vertex's x and z in Godot, and its height. The importer puts each slice in the region that holds its
        first sample, and has 16 regions each way."""
        columns, rows = values["r16_size"]
        low, high = values["r16_range"]
        heights = low + numpy.fromfile(self.folder / "land.r16", "<u2").reshape(rows, columns) / 65535 * (high - low)
        region = values["region_size"]
        axes = []
        for start, count in zip(values["import_position"], (columns, rows)):
            self.assertTrue(-min(8192, 16 * region) <= start and start + count <= 16 * region)
            axes.append((start // region * region + numpy.arange(count)) * values["vertex_spacing"])
        return *axes, heights

    def test_the_land_lies_under_the_city(self):
        for size, resolution in ([1000, 500], 0), ([700, 1300], 300), ([1000, 1000], 513):
            values = self.values_for(f"size={size}", f"export.resolution={resolution}", "export.engine=godot")
            x, z, heights = self.imported(values)
            east, north = x - values["city_position"]["x"], values["city_position"]["z"] - z
            for axis, side in zip((east, north), size):
                self.assertAlmostEqual(axis[0], -axis[-1])
                self.assertTrue(side - 0.01 <= abs(axis[-1] - axis[0]) < side + values["vertex_spacing"])

            # The ESRI grid says itself where its samples are.
            lines = (self.folder / "land.asc").read_text().splitlines()
            head = {line.split()[0].lower(): float(line.split()[1]) for line in lines if line[0].isalpha()}
            grid = numpy.loadtxt(lines[len(head):])
            cell = head["cellsize"]
            xs = head.get("xllcenter", head.get("xllcorner", 0) + cell / 2) + cell * numpy.arange(grid.shape[1])
            ys = head.get("yllcenter", head.get("yllcorner", 0) + cell / 2) + cell * numpy.arange(grid.shape[0])
            along = numpy.array([numpy.interp(east, xs, row) for row in grid[::-1]])
            wanted = numpy.array([numpy.interp(north, ys, column) for column in along.T]).T
            self.assertGreater(numpy.ptp(wanted), 10)
            self.assertLess(abs(heights - wanted).mean(), 0.03)

    def test_values_that_would_stretch_the_land_are_withheld(self):
        for advice, assignments in {"export.engine=godot": ["size=[1000,500]"],
                                    "export.resolution": ["size=100", "export.resolution=513"]}.items():
            values = self.values_for(*assignments)
            self.assertIsNone(values["vertex_spacing"])
            self.assertIn(advice, values["note"])
