"""Kits in other units, axes and formats, and models that ask for too much."""

import io
import json
import struct

from PIL import Image
from sample_models import (DRACO, binary_fbx, corners, data_uri, draco_gltf, fbx, fbx_model, glb, gltf, obj, record,
                           text_fbx)
from support import InScratchFolder, cardo, output_of, settings

FLAT = ["--size", 300, *settings("terrain.method=flat", "terrain.water=none", "civic.buildings=none")]
PURPLE = (201, 31, 187)


def purple_png():
    stream = io.BytesIO()
    Image.new("RGB", (3, 5), PURPLE).save(stream, "PNG")
    return stream.getvalue()


class WithTower(InScratchFolder):
    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        content = json.dumps(content) if isinstance(content, dict) else content
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def heights(self, *arguments):
        """Those of the buildings. It leaves the warnings in `self.warnings`."""
        result = self.succeed("generate", *arguments, "-o", "city.layout.json")
        self.warnings = "\n".join(line for line in result.stderr.splitlines() if "warning" in line)
        features = json.loads((self.folder / "city.layout.json").read_text())["features"]
        return [one["properties"]["height"] for one in features if one["properties"]["layer"] == "building"]

    def town(self, kit, *assignments):
        return self.heights(*FLAT, *settings(f"buildings.kit={kit}", *assignments))

    def assert_towers(self, heights, warning=None):
        """They are those of the tower in metres, with y up."""
        if warning:
            self.assertIn(warning, self.warnings)
        else:
            self.assertEqual(self.warnings, "")
        usual = self.town(self.write("usual.obj", obj()))
        self.assertAlmostEqual(max(usual), 19.8, delta=0.01)
        self.assertEqual(len(heights), len(usual))
        for height, wanted in zip(heights, usual):
            self.assertAlmostEqual(height, wanted, delta=0.05)

    def assert_refused(self, kit, *causes):
        result = cardo(self.folder, "generate", *FLAT, *settings(f"buildings.kit={kit}"), "-o", "no.layout.json")
        self.assertEqual(result.returncode, 2, result.stderr)
        for cause in causes:
            self.assertIn(cause, result.stderr)

    def exported(self, kit, name):
        self.succeed("generate", *FLAT, *settings(f"buildings.kit={kit}", "export.props=none"), "-o", f"out/{name}")
        return self.folder / "out" / name

    def assert_purple(self, kit):
        folder = self.exported(kit, kit.replace(".", "-") + "/city.gltf").parent
        pictures = [Image.open(io.BytesIO(path.read_bytes())) for path in folder.rglob("*.png")]
        self.assertIn(PURPLE, [picture.convert("RGB").getpixel((0, 0)) for picture in pictures])


class UnitsAndAxes(WithTower):
    def test_units_are_stated_or_guessed_aloud(self):
        for unit, metres in {"centimetres": 0.01, "millimetres": 0.001, "inches": 0.0254, "feet": 0.3048}.items():
            with self.subTest(unit):
                kit = self.write("tower.obj", obj(scale=1 / metres))
                self.assert_towers(self.town(kit, f"buildings.kit_units={unit}"))
                if unit != "feet":
                    self.assert_towers(self.town(kit), f"in {unit}: tower.obj. To choose, set buildings.kit_units")

    def test_a_kit_that_fits_few_lots_is_told_of(self):
        self.town(self.write("tower.obj", obj(scale=100)), "buildings.kit_units=metres")
        self.assertRegex(self.warnings, "fits only .* 1000 m wide.*buildings.kit_units")
        self.write("tower.obj", obj())
        self.town(self.write("kit.json", {"buildings": [{"model": "tower.obj", "weight": 0}]}))
        self.assertIn("kit.json is not used", self.warnings)

    def test_z_up_is_asked_about_and_can_be_said(self):
        kit = self.write("tower.obj", obj(up="z"))
        lying = self.town(kit)
        self.assertIn("buildings.kit_up", self.warnings)
        self.assertEqual(self.town(kit, "buildings.kit_up=y"), lying)
        self.assertNotIn("z up", self.warnings)
        self.assert_towers(self.town(kit, "buildings.kit_up=z"))

    def test_an_entry_wins_over_its_kit_and_that_over_the_settings(self):
        self.write("feet.obj", obj(scale=1 / 0.3048, up="z"))
        self.write("metres.obj", obj())
        kit = self.write("kit.json", {"units": "feet", "up": "z", "buildings": [
            "feet.obj", {"model": "metres.obj", "units": "metres", "up": "y"}]})
        self.assert_towers(self.town(kit))
        self.assert_towers(self.town(kit, "buildings.kit_units=inches"), "buildings.kit_units has no effect")

    def test_a_front_is_in_the_files_own_axes(self):
        self.write("turned.obj", obj(size=(8, 18, 10), up="z"))
        entry = {"model": "turned.obj", "up": "z"}
        self.assert_towers(self.town(self.write("kit.json", {"buildings": [{**entry, "front": "+x"}]})))
        self.assert_refused(self.write("kit.json", {"buildings": [{**entry, "front": "+z"}]}), 'along its "up"')

    def test_a_district_has_its_own(self):
        self.write("tower.obj", obj(up="z"))
        ring = {"name": "ring", "buildings.kit": "tower.obj", "buildings.kit_up": "z"}
        self.assertIn(19.8, self.heights(*FLAT, *settings(f"districts.list={json.dumps([ring])}")))
        other = {"name": "centre", "buildings.kit": "tower.obj"}
        result = cardo(self.folder, "generate", *settings(f"districts.list={json.dumps([ring, other])}"), "-o", "a.svg")
        self.assertIn("districts that share the kit", result.stderr)

    def test_a_saved_city_needs_the_files_again(self):
        kit = f"buildings.kit={self.write('tower.obj', obj(up='z'))}"
        self.succeed("generate", *FLAT, *settings(kit), "-o", "lying.cardo")
        result = cardo(self.folder, "generate", "lying.cardo", *settings("buildings.kit_up=z"), "-o", "a.svg")
        self.assertEqual(result.returncode, 2)
        self.assertIn("set buildings.kit to its files too", result.stderr)
        self.succeed("generate", "lying.cardo", *settings(kit, "buildings.kit_up=z"), "-o", "upright.cardo")
        self.assert_towers(self.heights("upright.cardo", *settings(kit)))

    def test_one_building_takes_the_settings_too(self):
        self.write("tower.fbx", binary_fbx(fbx(size=(10, 8, 18))))
        edits = "edits=" + json.dumps([{"op": "set_building", "at": [27, -50], "model": "tower.fbx"}])
        self.assertNotIn(19.8, self.heights(*FLAT, *settings(edits)))
        self.assertIn(19.8, self.heights(*FLAT, *settings(edits, "buildings.kit_up=z")))
        self.assertEqual(self.warnings, "")


class Props(WithTower):
    def test_props_are_left_out_of_a_folder(self):
        for scale in (1, 100):
            with self.subTest(scale=scale):
                self.write("kit/tower.obj", obj(scale=scale))
                for name, size in {"bin": (0.5, 0.9, 0.4), "car": (4.5, 1.5, 1.8), "lamp": (0.6, 7, 0.6)}.items():
                    self.write(f"kit/{name}.obj", obj(size=size, scale=scale))
                self.assert_towers(self.town("kit"), "left out of the kit: bin.obj, car.obj, lamp.obj")

    def test_tiles_are_enlarged_without_their_props(self):
        self.write("kit/house.obj", obj(size=(1, 1, 1)))
        self.write("kit/shop.obj", obj(size=(2, 1, 1)))
        houses = self.town("kit")
        self.assertEqual(self.warnings, "")
        self.write("kit/bin.obj", obj(size=(0.1, 0.2, 0.1)))
        self.assertEqual(self.town("kit"), houses)
        self.assertIn("left out of the kit: bin.obj", self.warnings)

    def test_a_prop_that_is_asked_for_is_told_of(self):
        self.write("tower.obj", obj())
        self.write("bin.obj", obj(size=(0.5, 0.9, 0.4)))
        for kit in ("bin.obj", self.write("kit.json", {"buildings": ["tower.obj", "bin.obj"]})):
            self.town(kit)
            self.assertIn("enlarged to fill each lot: bin.obj.", self.warnings)

    def test_other_formats_in_a_folder_are_named_unless_they_are_copies(self):
        self.write("kit/tower.obj", obj())
        self.write("kit/tower.fbx", binary_fbx(fbx(scale=2)))
        self.write("kit/tower.blend", "BLENDER")
        self.assert_towers(self.town("kit"))
        self.write("kit/shop.dae", "<COLLADA/>")
        self.assert_towers(self.town("kit"), "shop.dae is in a format that Cardo does not read")


class Formats(WithTower):
    def test_fbx_has_its_own_units_and_axes(self):
        for form in (binary_fbx, text_fbx):
            for shape in ({}, {"centimetres": 1.0, "scale": 100}, {"centimetres": 2.0, "scale": 50, "up": "z"}):
                with self.subTest(form=form.__name__, **shape):
                    self.assert_towers(self.town(self.write("tower.fbx", form(fbx(**shape)))))

    def test_fbx_from_careless_writers(self):
        kit = self.write("tower.fbx", binary_fbx(fbx(centimetres=1.0), ends_lists=False))
        self.assert_towers(self.town(kit), "read as metres")
        self.assert_towers(self.town(kit, "buildings.kit_units=metres"))

    def test_fbx_from_blender(self):
        script = ("import bpy; bpy.data.objects['Cube'].scale = (5, 4, 9); "
                  "bpy.ops.export_scene.fbx(filepath='y.fbx'); "
                  "bpy.ops.export_scene.fbx(filepath='z.fbx', axis_up='Z', axis_forward='X')")
        output_of("blender", "--background", "--factory-startup", "--python-expr", script, cwd=self.folder)
        for kit in ("y.fbx", "z.fbx"):
            self.assert_towers(self.town(kit))

    def test_fbx_textures(self):
        self.write("Textures/wall.png", purple_png())
        for form in (binary_fbx, text_fbx):
            for place, content in {"inner": [record("Content", purple_png())], "wall": []}.items():
                name = record("RelativeFilename", f"C:\\work\\{place}.png")
                objects = [fbx_model(1),
                           record("Material", 3, ("Material", "wall"), "", children=[record("Version", 102)]),
                           record("Texture", 4, ("Texture", "wall"), "", children=[name]),
                           record("Video", 5, ("Video", "wall"), "Clip", children=[name, *content])]
                records = fbx(objects=objects, links=[(1, 0), (2, 1), (3, 1), (4, 3, "DiffuseColor"), (5, 4)])
                with self.subTest(form=form.__name__, place=place):
                    self.assert_purple(self.write(f"{form.__name__}-{place}.fbx", form(records)))

    def test_fbx_colliders_are_left_out(self):
        objects = [fbx_model(1), fbx_model(3, "UCX_Tower", Lcl_Scaling=(2.0, 2.0, 2.0))]
        kit = self.write("tower.fbx", text_fbx(fbx(objects=objects, links=[(1, 0), (2, 1), (3, 0), (2, 3)])))
        self.assert_towers(self.town(kit), "left out: UCX_Tower")

    def test_quantised_gltf(self):
        positions = b"".join(struct.pack("<3h6x", *(round(part * 1000) for part in point)) for point in corners())
        for normalized, scale in ((False, 0.001), (True, 32.767)):
            document = gltf(positions, nodes=[{"mesh": 0, "scale": [scale] * 3}],
                            extensionsRequired=["KHR_mesh_quantization"])
            document["accessors"][0].update(componentType=5122, normalized=normalized)
            self.assert_towers(self.town(self.write("tower.glb", glb(document))))

    def test_meshopt_gltf(self):
        def town_of(model):
            return self.town(model, "buildings.kit_units=feet", "buildings.max_width=12", "buildings.min_height=3")
        for compression in ("none", "meshopt"):
            self.succeed("generate", *FLAT, "--size", 100, "-o", f"{compression}.glb",
                         *settings(f"export.compression={compression}", "export.lod=2", "export.props=none"))
        packed = (self.folder / "meshopt.glb").read_bytes()
        self.write("khr.glb", packed.replace(b"EXT_meshopt", b"KHR_meshopt"))
        kits = [self.write(f"{name}.json", {"buildings": [f"{name}.glb"]}) for name in ("none", "meshopt", "khr")]
        plain, *others = map(town_of, kits)
        self.assertGreater(len(plain), 20)
        for heights in others:
            self.assertAlmostEqual(sum(heights), sum(plain), delta=0.01 * sum(plain))
        self.assert_refused(self.write("bad.glb", packed.replace(b'"ATTRIBUTES"', b'"TRIANGLES" ')),
                            "EXT_meshopt_compression cannot be decoded")

    def test_draco_gltf(self):
        self.assert_towers(self.town(self.write("tower.gltf", draco_gltf())))
        self.assert_refused(self.write("tower.gltf", draco_gltf(DRACO[:40])), "KHR_draco_mesh_compression cannot be")

    def test_instances_are_placed(self):
        document = gltf(nodes=[{"mesh": 0, "scale": [1, 0.5, 1], "extensions": {
            "EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": 2}}}}])
        document["accessors"].append({"bufferView": 2, "componentType": 5126, "count": 2, "type": "VEC3"})
        document["bufferViews"].append({"buffer": 1, "byteLength": 24})
        document["buffers"].append({"byteLength": 24, "uri": data_uri(struct.pack("<6f", 0, 0, 0, 0, 18, 0))})
        self.assert_towers(self.town(self.write("tower.gltf", document)))

    def test_a_mirrored_part_faces_outwards(self):
        def volume(kit):
            lines = [line.split() for line in self.exported(kit, "city.obj").read_text().splitlines()]
            points = [tuple(map(float, line[1:4])) for line in lines if line[:1] == ["v"]]
            faces = [[points[int(corner.split("/")[0]) - 1] for corner in line[1:]]
                     for line in lines if line[:1] == ["f"]]
            return sum(a[1] * ((b[2] - a[2]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[2] - a[2])) for a, b, c in faces) / 2
        usual = volume(self.write("usual.gltf", gltf()))
        mirrored = volume(self.write("mirrored.gltf", gltf(nodes=[{"mesh": 0, "scale": [-1, 1, 1]}])))
        self.assertAlmostEqual(mirrored, usual, delta=1000)

    def test_obj_however_it_was_saved(self):
        self.write("wall.png", purple_png())
        materials = "newmtl Material #1\n\tmap_Kd wall.png\n"
        model = "mtllib Own Materials.mtl\nusemtl Material #1\n" + obj().replace("\nf 1 ", " # last\n  f\t1 \\\n ")
        for number, (encoding, ending) in enumerate([("utf-8-sig", "\n"), ("utf-16", "\r\n"), ("ascii", "\r")]):
            with self.subTest(encoding):
                self.write("own materials.mtl", materials.replace("\n", ending).encode(encoding))
                kit = self.write(f"tower{number}.obj", model.replace("\n", ending).encode(encoding))
                self.assert_towers(self.town(kit))
                self.assert_purple(kit)

    def test_what_is_missing_is_told_of(self):
        self.assert_towers(self.town(self.write("tower.obj", "mtllib gone.mtl\nusemtl a\n" + obj())), "gone.mtl")
        document = gltf(materials=[{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}],
                        textures=[{"extensions": {"KHR_texture_basisu": {"source": 0}}}])
        document["meshes"][0]["primitives"][0]["material"] = 0
        self.assert_towers(self.town(self.write("tower.gltf", document)), "KHR_texture_basisu")

    def test_refusals_name_the_cause(self):
        unknown = gltf(extensionsRequired=["ACME_packing"])
        del unknown["accessors"][0]["bufferView"]
        stl = "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 9 0 0\nvertex 0 9 9\nendloop\nendfacet\n"
        for name, content, cause in [
                ("unknown.gltf", unknown, "needs the extension ACME_packing"), ("tower.stl", stl, ".obj, .fbx or"),
                ("stl.fbx", stl, "not an FBX file"), ("stl.obj", stl, "no triangles"),
                ("short.fbx", binary_fbx(fbx())[:600], "cut short"), ("short.glb", glb(gltf())[:200], "cut short"),
                ("null.gltf", gltf(nodes=[{"mesh": 0, "scale": [None, 1, 1]}]), "scale of nodes[0] must be 3 numbers"),
                ("pointer.glb", "version https://git-lfs.github.com/spec/v1\n", "Git LFS")]:
            with self.subTest(name):
                self.assert_refused(self.write(name, content), name, cause)


class Excess(WithTower):
    def test_gltf(self):
        def chain(count, repeats):
            return gltf(nodes=[*({"children": [i + 1] * repeats} for i in range(count)), {"mesh": 0}])

        def claiming(accessor, count):
            document = gltf()
            document["accessors"][accessor]["count"] = count
            return document

        packed = gltf()
        packed["bufferViews"][0] = {"buffer": 1, "byteLength": 96, "extensions": {"EXT_meshopt_compression": {
            "buffer": 0, "byteLength": 96, "byteStride": 256, "count": 4_000_000_000, "mode": "ATTRIBUTES"}}}
        packed["buffers"].append({"byteLength": 96})
        nested = json.dumps(gltf(extras=0)).replace('"extras": 0', '"extras": ' + "[" * 100_000 + "]" * 100_000)
        for document, limit in [
                (chain(20_000, 1), "256 levels of nodes"), (chain(40, 2), "100,000 nodes"),
                (gltf(nodes=[{"children": [1]}, {"children": [0], "mesh": 0}]), "cycle"),
                (nested, "64 levels of nesting"), (claiming(0, 2**32 - 1), "6,000,000 vertices"),
                (claiming(1, 2**40), "3,000,000 triangles"), (claiming(0, 9), "more than its buffer holds"),
                (packed, "500 MB"), (draco_gltf(DRACO[:13] + b"\xff\xff\xff\x7f" + DRACO[14:]), "3,000,000 triangles")]:
            with self.subTest(limit):
                self.assert_refused(self.write("vast.gltf", document), limit)
                self.assert_refused(self.write("vast.glb", glb(document)), limit)

    def test_fbx(self):
        def chain(count, repeats):
            return fbx(objects=[fbx_model(10 + i) for i in range(count + 1)],
                       links=[(10, 0), (2, 10 + count), *[(11 + i, 10 + i) for i in range(count)] * repeats])

        nested = record("Deep", 1)
        for _ in range(100):
            nested = record("Deep", children=[nested])
        cycle = fbx(objects=[fbx_model(1), fbx_model(3)], links=[(1, 0), (2, 1), (3, 1), (1, 3)])
        crowded = chain(14, 2)
        crowded[-1][2].extend([record("C", "OO", 2, 24)] * 1000)
        for records, limit in [(chain(20_000, 1), "256 levels of nodes"), (chain(40, 2), "100,000 nodes"),
                               (cycle, "cycle"), ([*fbx(), nested], "64 levels of nesting"),
                               (crowded, "3,000,000 records")]:
            for form in (binary_fbx, text_fbx):
                with self.subTest(limit, form=form.__name__):
                    self.assert_refused(self.write("vast.fbx", form(records)), limit)
        self.assert_refused(self.write("vast.fbx", text_fbx(fbx()).replace("*24", "*4000000000")), "500 MB")
        claim = binary_fbx(fbx()).replace(b"d\x18\0\0\0", b"d\x18\0\0\x70")
        self.assert_refused(self.write("vast.fbx", claim), "500 MB")

    def test_obj(self):
        self.assert_refused(self.write("vast.obj", obj() + "f" + " 1 2 3" * 2000 + "\n"), "5,000 corners")
        self.assert_refused(self.write("vast.obj", "".join(f"usemtl {i}\n" for i in range(3000))), "2,000 materials")
