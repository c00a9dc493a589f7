"""`cardo tiles`: seams, ownership, shards, resuming and the files that describe a folder."""

import itertools
import json
import subprocess
import time
from collections import Counter

import networkx
import numpy
from gltf import Gltf, bounds, normals
from numpy.testing import assert_allclose
from shapely.geometry import box, shape
from shapely.ops import unary_union
from support import CARDO, SOURCE, InScratchFolder, cardo, output_of, settings, validator_report

BOTH = ["--format", "glb,layout.json"]
# Small provinces are quick to plan. Tiles of 200 m straddle their borders.
WORLD = ["--seed", 5, *settings("world.town_spacing=1000")]
LIGHT = [*WORLD, "--tile-size", 200, *settings("export.lod=2", "export.props=none")]


def features_of(*paths):
    return [feature for path in paths for feature in json.loads(path.read_text())["features"]]


def layer(features, name):
    return [feature for feature in features if feature["properties"]["layer"] == name]


def top_edges(triangles):
    """Those of the triangles that face up, each as its two ends."""
    tops = triangles[normals(triangles)[:, 1] > 1e-9]
    return numpy.concatenate([tops[:, [0, 1]], tops[:, [1, 2]], tops[:, [2, 0]]])


class Tiles(InScratchFolder):
    def tiles(self, folder, *arguments):
        return self.succeed("tiles", *arguments, "-o", folder).stderr

    def assert_joined(self, features):
        names = Counter((feature["properties"]["layer"], feature["properties"]["id"]) for feature in features)
        self.assertEqual(names.most_common(1)[0][1], 1)
        for name in ("block", "lot", "building", "water"):
            shapes = [shape(feature["geometry"]) for feature in layer(features, name)]
            assert_allclose(sum(one.area for one in shapes), unary_union(shapes).area, rtol=2e-6)
        lots = {feature["properties"]["id"] for feature in layer(features, "lot")}
        self.assertLessEqual({feature["properties"]["lot"] for feature in layer(features, "building")}, lots)

    def test_separately_built_tiles_join_up(self):
        # Each has a corner of four provinces, and a street that leaves one of those must be met by the next.
        for x, y in itertools.product(range(-2, 1), repeat=2):
            self.tiles("world", *WORLD, "--tile-size", 1000, "--format", "layout.json", "--range", f"{x},{y},{x},{y}",
                       *settings("export.gameplay=yes"))
        features = features_of(*self.folder.glob("world/tile_*"))
        self.assert_joined(features)
        self.assertGreater(len(layer(features, "building")), 1500)
        self.assertEqual([spawn["properties"]["type"] for spawn in layer(features, "spawn")].count("player"), 1)

        graph, places, crossings = networkx.MultiGraph(), {}, set()
        for street in layer(features, "street"):
            ends = street["properties"]["from"], street["properties"]["to"]
            graph.add_edge(*ends)
            line = street["geometry"]["coordinates"]
            for end, place in zip(ends, (line[0], line[-1])):
                self.assertEqual(places.setdefault(end, place), place)
                if 500 in (place[0] % 1000, place[1] % 1000) and all(-1800 < value < 800 for value in place[:2]):
                    crossings.add(end)
        self.assertGreater(len(crossings), 5)
        self.assertEqual({graph.degree(end) for end in crossings}, {2})
        self.assertGreater(max(map(len, networkx.connected_components(graph))), 0.8 * len(graph))

    def assert_seamless(self, folder, corner, size):
        """Along the sides of 3 by 3 tiles and the borders of provinces, each edge of the ground has its twin."""
        ground = numpy.concatenate([Gltf(path).triangles("terrain", "street") for path in folder.glob("*.glb")])
        ground -= [corner[0], 0, -corner[1]]
        edges = top_edges(ground)
        for axis, sign, start in ((0, 1, corner[0]), (2, -1, corner[1])):
            borders = [at for at in range(100, 3 * size, 100) if at % size == 0 or (at + start) % 1000 == 500]
            for border in borders:
                on = edges[(edges[:, :, axis] == sign * border).all(axis=1)]
                found = Counter(tuple(edge.round(4).ravel()) for edge in on)
                self.assertGreater(len(found), 20)
                alone = [edge for edge in found if edge[3:] + edge[:3] not in found]
                self.assertEqual(alone, [], f"axis {axis} at {border}")

    def test_ground_meets_exactly_near_and_1000_km_out(self):
        for first in (0, 5000):
            self.tiles(first, *LIGHT, "--range", f"{first + 1},{-first + 1},{first + 3},{-first + 3}")
            self.assert_seamless(self.folder / str(first), (200 * (first + 1), 200 * (1 - first)), 200)

    def test_bytes_do_not_depend_on_shard_range_or_threads(self):
        job = [*LIGHT, *BOTH, "--range", "1,0,3,1"]
        self.tiles("whole", *job)
        output_of(SOURCE / "examples/tiles/parallel.sh", *job, "-o", "in shards", cwd=self.folder, CARDO=CARDO)
        whole = self.files("whole")
        self.assertEqual(len(whole), 17)  # With three far models.
        self.assertEqual(self.files("in shards"), whole)
        self.assertIn("Wrote 1 tile ", self.tiles("last", *job, "--shard", "4/4"))
        self.tiles("one", *LIGHT, *BOTH, "--range", "2,1,2,1")
        for name in ("tile_2_1.glb", "tile_2_1.layout.json"):
            self.assertEqual(self.files("one")[name], whole[name])

    def test_resumes_after_a_kill_and_redoes_what_is_stale(self):
        job = [*LIGHT, *BOTH, "--range", "-2,-2,1,1", "--threads", 1]
        self.tiles("whole", *job)
        with subprocess.Popen([CARDO, "tiles", *map(str, job), "-o", "cut"], cwd=self.folder) as process:
            while process.poll() is None and not list(self.folder.glob("cut/tile_*.glb")):
                time.sleep(0.005)
            process.kill()
        self.tiles("cut", *job)
        self.assertEqual(self.files("cut"), self.files("whole"))

        for name in ("tile_0_0.glb", "tile_1_0.layout.json"):
            (self.folder / "cut" / name).write_bytes(self.files("whole")[name][:-100])
        self.assertRegex(self.tiles("cut", *job), r"Wrote 2 tiles[^@]*Skipped 14 ")
        self.assertEqual(self.files("cut"), self.files("whole"))
        self.assertIn("Wrote 16 tiles", self.tiles("cut", *job, "--seed", 6))

    def test_cuts_up_a_bounded_city(self):
        city = ["--seed", 3, "--size", 700, *settings("export.gameplay=yes", "export.origin=[90,0]"),
                *settings("export.geoid=0")]
        self.succeed("generate", *city, *settings("export.chunk_size=250"), "-o", "city.glb", "-o", "city.layout.json")
        self.tiles("tiles", *city, "--tile-size", 250, *BOTH)
        folder = self.folder / "tiles"

        def texts(features):
            return sorted(json.dumps(feature) for feature in features)
        self.assertEqual(texts(features_of(*folder.glob("*.layout.json"))),
                         texts(features_of(self.folder / "city.layout.json")))
        models = {path.name: Gltf(path).triangles() for path in folder.glob("*.glb")}
        self.assertEqual(sum(map(len, models.values())), len(Gltf(self.folder / "city.glb").triangles()))
        self.assertEqual(validator_report(folder / "tile_0_0.glb")["issues"]["numErrors"], 0)

        manifest = json.loads((folder / "manifest.json").read_text())
        self.assertEqual((manifest["range"], manifest["endless"]), ([-2, -2, 1, 1], False))
        self.assertEqual({name for tile in manifest["tiles"] for name in tile["files"]},
                         {path.name for path in folder.glob("tile_*")})
        self.assertEqual(unary_union([box(*tile["bounds"]) for tile in manifest["tiles"]]).area, 700 * 700)

        tileset = json.loads((folder / "tileset.json").read_text())
        self.assertEqual(tileset["asset"]["version"], "1.1")
        assert_allclose(tileset["root"]["transform"], [-1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 6378137, 0, 1],
                        atol=1e-4)
        self.assertEqual(sorted(self.leaves(tileset["root"], tileset["geometricError"], folder)[0]), sorted(models))
        self.assertEqual(tileset["root"]["refine"], "REPLACE")
        self.assertEqual(len(list(folder.glob("far/*.glb"))), 5)
        whole = folder / tileset["root"]["content"]["uri"]
        self.assertEqual(validator_report(whole)["issues"]["numErrors"], 0)
        self.assertLess(len(Gltf(whole).triangles()), sum(map(len, models.values())) / 6)

    def leaves(self, node, most_error, folder):
        """Their names, and the points of their models. Each box is tight round all the models in it."""
        self.assertLess(node["geometricError"], most_error)
        own = Gltf(folder / node["content"]["uri"]).triangles().reshape(-1, 3)[:, [0, 2, 1]] * [1, -1, 1]
        names, points, corners = [node["content"]["uri"]], own, [own]
        if "children" in node:
            under = [self.leaves(child, node["geometricError"], folder) for child in node["children"]]
            names, points = sum((child[0] for child in under), []), numpy.concatenate([child[1] for child in under])
            self.assert_within(points[::50], own, node["geometricError"])
            corners += [child[2] for child in under]
        ends = bounds(numpy.concatenate(corners)[:, None])
        volume = numpy.array(node["boundingVolume"]["box"])
        slack = volume[[3, 7, 11]] - abs(ends - volume[:3])
        self.assertTrue((slack >= 0).all() and (slack < 0.3).all(), slack)
        return names, points, ends

    def assert_within(self, points, corners, error):
        """Nothing stands further than the error above or below all of a coarse model that is near it."""
        for point in points[::10]:
            near = corners[(abs(corners[:, :2] - point[:2]) < 75).all(axis=1), 2]
            self.assertTrue(near.min() - error < point[2] < near.max() + error, point)

    def test_tiles_can_share_their_textures(self):
        city = ["--seed", 3, "--size", 400, "--tile-size", 200]
        self.tiles("own", *city)
        self.tiles("shared", *city, *settings("export.tile_textures=shared"))
        sizes = [sum(map(len, self.files(name).values())) for name in ("own", "shared")]
        self.assertLess(sizes[1], sizes[0] - 3_000_000)
        named = set()
        for path in self.folder.glob("shared/**/*.glb"):
            for image in Gltf(path).json["images"]:
                if not image["name"].startswith("ground_"):
                    named.add((path.parent / image["uri"]).resolve())
        self.assertEqual(named, {path.resolve() for path in self.folder.glob("shared/textures/*")})
        self.assertEqual(validator_report(self.folder / "shared/tile_0_0.glb")["issues"]["numErrors"], 0)

    def test_a_stored_size_can_be_passed_over(self):
        self.succeed("generate", *WORLD, "--size", 300, "-o", "recipe.json")
        job = ["--format", "layout.json", "--range", "0,0,0,0"]
        self.tiles("a", "recipe.json", "--endless", *job)
        self.tiles("b", *WORLD, *job)
        self.assertEqual(self.files("a"), self.files("b"))
        self.assertIn("of the city", self.tiles("c", "recipe.json", *job))

    def test_refusals_name_the_cause_and_write_nothing(self):
        one = ["--range", "0,0,0,0"]
        for words, arguments in {
                "needs a --range": [],
                "four tile indices": ["--range", "0,0,1"],
                "inside out": ["--range", "1,0,0,0"],
                "limit is a million": ["--range", "0,0,2000,2000"],
                "10,000 km": ["--range", "2147483647,0,2147483647,0"],
                "edge of the map": ["--size", 200, "--range", "5,5,6,6"],
                "I from 1 to N": [*one, "--shard", "0/4"],
                "glb, layout.json or both": [*one, "--format", "obj"],
                "--tile-size must be": [*one, "--tile-size", "nan"],
                "terrain.water=island": [*one, "--preset", "island"],
                "sites.centre": [*one, *settings("sites.centre=[0,0]")],
                "multiple of 200": [*one, *settings("world.town_spacing=1100")],
                "export.lods": [*one, *settings("export.lods=files")]}.items():
            result = cardo(self.folder, "tiles", *arguments, "-o", "out")
            self.assertEqual(result.returncode, 2, words)
            self.assertIn(words, result.stderr)
        self.assertEqual(list(self.folder.iterdir()), [])
        (self.folder / "file").touch()
        self.assertEqual(cardo(self.folder, "tiles", *one, "-o", "file").returncode, 3)

    def test_a_city_too_large_for_a_glb_points_to_tiles(self):
        result = cardo(self.folder, "generate", "--size", 6000, *settings("export.lod=0"), "--preset", "noise-grid",
                       "-o", "city.glb")
        self.assertEqual(result.returncode, 2)
        self.assertRegex(result.stderr, "would be about .* `cardo tiles`")
        self.assertEqual(self.files(), {})
