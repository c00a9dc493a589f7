"""Maps, hours, seasons, wear and lettering in exported models."""

import io
import json
import re

import numpy
from numpy.testing import assert_allclose
from PIL import Image

from gltf import Gltf, area
from support import InScratchFolder, complaints, settings, validator_report

SMALL = ["--size", 400, *settings("terrain.water=none")]
FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"


def primitives(model):
    return [primitive for mesh in model.json["meshes"] for primitive in mesh["primitives"]]


def image_of(model, texture):
    image = model.json["images"][model.json["textures"][texture["index"]]["source"]]
    return numpy.asarray(Image.open(io.BytesIO(model.view(image["bufferView"]))).convert("RGB"))


def material(model, name):
    return next(one for one in model.json["materials"] if one["name"] == name)


class Looks(InScratchFolder):
    def model(self, *assignments):
        self.succeed("generate", *SMALL, *settings(*assignments), "-o", "city.glb")
        return Gltf(self.folder / "city.glb")

    def test_the_validator_finds_no_fault_with_any_option(self):
        extras = ["export.tangents=yes", "export.lightmap_uvs=yes", "export.lights=yes", "scene.time=22"]
        for more in ([], ["export.compression=meshopt", "export.props=instanced"], ["export.compression=quantised"],
                     ["export.tints=baked", "scene.season=winter", "export.materials=separate"],
                     ["export.lod=0", "export.region=[[0,0],[60,60]]"]):
            with self.subTest(more):
                self.model(*extras, *more)
                report = validator_report(self.folder / "city.glb")
                self.assertEqual(complaints(report)[:3], [])
                self.assertEqual(report["issues"]["numWarnings"], 0)

    def test_tangents_follow_the_texture(self):
        model, agreements = self.model("export.tangents=yes"), []
        for primitive in primitives(model):
            if "normalTexture" not in model.json["materials"][primitive["material"]]:
                continue
            corners = model.accessor(primitive["indices"]).reshape(-1, 3)
            place, uv, normal, tangent = (model.accessor(primitive["attributes"][name])[corners].astype(float)
                                          for name in ("POSITION", "TEXCOORD_0", "NORMAL", "TANGENT"))
            edges, steps = place[:, 1:] - place[:, :1], uv[:, 1:] - uv[:, :1]
            textured = abs(numpy.linalg.det(steps)) > 1e-6
            right, down = numpy.moveaxis(numpy.linalg.solve(steps[textured], edges[textured]), 1, 0)
            normal, tangent = normal[textured, 0], tangent[textured, 0]
            up = numpy.cross(normal, tangent[:, :3]) * tangent[:, 3:]
            agreements.extend(((right * tangent[:, :3]).sum(axis=1) > 0) & ((down * up).sum(axis=1) < 0))
        self.assertGreater(numpy.mean(agreements), 0.99)

    def test_a_lightmap_gives_each_face_its_own_place(self):
        model = self.model("export.lightmap_uvs=yes")
        points = numpy.random.default_rng(1).random((100, 1, 1, 2))
        covered = []
        for node in model.mesh_nodes("building", "terrain").values():
            uv = numpy.concatenate([model.accessor(one["attributes"]["TEXCOORD_1"])[model.accessor(one["indices"])]
                                    for one in model.json["meshes"][node["mesh"]]["primitives"]]).reshape(-1, 3, 2)
            self.assertTrue(0 <= uv.min() and uv.max() <= 1)
            sides = numpy.cross(numpy.roll(uv, 1, axis=1) - uv, points - uv)
            covered.extend(((sides > 0).all(axis=2) | (sides < 0).all(axis=2)).sum(axis=1))
        self.assertEqual(max(covered), 1)

    def test_baked_tints_keep_the_colours_without_the_vertices(self):
        tinted, baked = self.model(), self.model("export.tints=baked")
        self.assertFalse(any("COLOR_0" in primitive["attributes"] for primitive in primitives(baked)))
        for layer in ("building", "terrain", "vegetation", "prop"):
            with self.subTest(layer):
                assert_allclose(area(baked.triangles(layer)), area(tinted.triangles(layer)), rtol=1e-4)
                assert_allclose(baked.mean_colour(layer), tinted.mean_colour(layer), rtol=0.12)

    def test_lights_come_on_at_night(self):
        def light(model):
            return sum(image_of(model, one["emissiveTexture"]).mean() * max(one.get("emissiveFactor", [0]))
                       for one in model.json["materials"] if "emissiveTexture" in one)

        day, night = self.model("scene.time=12"), self.model("scene.time=22", "export.lights=yes")
        self.assertGreater(light(night), 5 * light(day) + 5)
        self.assertNotIn("extensionsUsed", day.json)
        lit = [node for node in night.nodes if "KHR_lights_punctual" in node.get("extensions", {})]
        self.assertGreater(len(lit), 20)

    def test_seasons_and_wear_change_the_colours(self):
        summer, autumn, winter = (self.model(f"scene.season={name}") for name in ("summer", "autumn", "winter"))
        (red, green, _), (autumn_red, autumn_green, _) = (one.mean_colour("vegetation") for one in (summer, autumn))
        self.assertGreater(autumn_red / autumn_green, 1.3 * red / green)
        self.assertGreater(winter.mean_colour("terrain")[2], 3 * summer.mean_colour("terrain")[2])
        clean, worn = (self.model(f"scene.wear={wear}").mean_colour("building").sum() for wear in (0, 1))
        self.assertLess(worn, 0.98 * clean)

    def test_an_own_texture_keeps_its_maps(self):
        maps = {"image": (9, 9, 9), "normal": (150, 100, 240), "roughness": (70,) * 3, "metalness": (200,) * 3,
                "occlusion": (120,) * 3, "emissive": (10, 90, 30)}
        for name, colour in maps.items():
            Image.new("RGB", (4, 4), colour).save(self.folder / f"{name}.png")
        own = "export.textures=" + json.dumps([{"material": "asphalt", **{name: f"{name}.png" for name in maps}}])
        model = self.model(own)
        asphalt = material(model, "asphalt")
        for texture, colour in ((asphalt["normalTexture"], maps["normal"]),
                                (asphalt["emissiveTexture"], maps["emissive"]),
                                (asphalt["occlusionTexture"], (120, 70, 200)),
                                (asphalt["pbrMetallicRoughness"]["metallicRoughnessTexture"], (120, 70, 200))):
            assert_allclose(image_of(model, texture)[0, 0], colour, atol=1)

        self.succeed("generate", *SMALL, *settings(own), "-o", "city.obj")
        entry = (self.folder / "city.mtl").read_text().split("newmtl asphalt")[1].split("newmtl")[0]
        for key, name in (("norm", "normal"), ("map_Pr", "roughness"), ("map_Pm", "metalness"), ("map_Ke", "emissive")):
            image = Image.open(self.folder / re.search(rf"^{key} (.*)", entry, re.MULTILINE)[1])
            assert_allclose(image.convert("RGB").getpixel((0, 0)), maps[name], atol=1)

    def test_a_kit_keeps_its_maps(self):
        Image.new("RGB", (4, 4), (150, 100, 240)).save(self.folder / "bumps.png")
        Image.new("RGB", (4, 4), (10, 90, 30)).save(self.folder / "glow.png")
        (self.folder / "hut.mtl").write_text("newmtl wall\nKd 1 1 1\nnorm bumps.png\nmap_Ke glow.png\n")
        (self.folder / "hut.obj").write_text("mtllib hut.mtl\nusemtl wall\nv 0 0 0\nv 9 0 0\nv 0 9 0\nv 0 0 9\n"
                                             "vt 0 0\nvt 1 0\nvt 0 1\nf 1/1 3/2 2/3\nf 2/1 3/2 4/3\n")
        model = self.model("buildings.kit=hut.obj")
        wall = next(one for one in model.json["materials"] if one["name"].endswith("wall"))
        assert_allclose(image_of(model, wall["normalTexture"])[0, 0], (150, 100, 240), atol=1)
        assert_allclose(image_of(model, wall["emissiveTexture"])[0, 0], (10, 90, 30), atol=1)

    def test_signs_take_any_script_and_a_missing_letter_is_named(self):
        def signs(text, *more):
            style = self.succeed("styles", "police").stdout.replace("POLICE", text)
            (self.folder / "own.style").write_text(style, encoding="utf-8")
            said = self.succeed("generate", *SMALL, "-o", "city.glb",
                                *settings("buildings.styles=own.style", "export.materials=separate", *more))
            model = Gltf(self.folder / "city.glb")
            return said.stderr, b"".join(image_of(model, one["pbrMetallicRoughness"]["baseColorTexture"]).tobytes()
                                         for one in model.json["materials"] if one["name"].startswith("sign_"))

        latin = [signs(text) for text in ("JOS", "JO'S", "JO&S", "JO£S", "JÖS")]
        self.assertEqual(len({board for _, board in latin}), 5)
        self.assertFalse(any("warning" in said for said, _ in latin))
        lacking, whole = signs("JO שלום"), signs("JO שלום", f"scene.fonts={FONT}")
        self.assertRegex(lacking[0], "warning.*ש")
        self.assertNotIn("warning", whole[0])
        self.assertTrue(whole[1] != lacking[1])
