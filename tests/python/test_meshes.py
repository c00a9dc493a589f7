"""Meshes, materials and the endless world, and the memory under their arrays."""

import copy
import ctypes
import gc
import pickle
import unittest
import weakref

import cardo
import numpy
from common import PARK, RECIPE, SMALL, shared_city

VISIBLE = {"terrain", "street", "water", "building", "vegetation", "prop"}
TILES = {"seed": 7, "export.chunk_size": 100, "world.town_spacing": 1000}


def layers_of(mesh):
    return {part.layer for part in mesh.parts}


def triangles_of(mesh):
    return sum(len(part.indices) for part in mesh.parts)


def address_of(array):
    return array.__array_interface__["data"][0]


class Meshes(unittest.TestCase):
    def test_the_ground_lies_where_the_field_says(self):
        mesh = shared_city().mesh(0, -1, layers="terrain")
        places = numpy.concatenate([part.positions for part in mesh.parts]) + mesh.origin
        numpy.testing.assert_allclose([places.min(0)[::2], places.max(0)[::2]], [[0, 0], [400, 400]], atol=0.01)
        gaps = [up - shared_city().sample("surface", 1, 1, (x, -south, x, -south))[0, 0]
                for x, up, south in places[::len(places) // 50]]
        self.assertLess(numpy.median(numpy.abs(gaps)), 0.2)

    def test_triangles_face_along_their_normals(self):
        for part in shared_city().mesh(0, 0, layers=["building"]).parts:
            count = len(part.vertices)
            self.assertEqual([(array.shape, array.dtype.name) for array in (part.normals, part.uvs, part.tints)],
                             [((count, 3), "float32"), ((count, 2), "float32"), ((count, 4), "uint8")])
            first, second, third = part.positions[part.indices.T]
            facing = numpy.cross(second - first, third - first) * part.normals[part.indices[:, 0]]
            self.assertGreater((facing.sum(1) > 0).mean(), 0.9)
        self.assertEqual(repr(part), f"<cardo.Part building: {count} vertices, {len(first)} triangles>")

    def test_each_option_has_its_effect(self):
        def mesh(**options):
            return shared_city().mesh(0, 0, **options)

        self.assertEqual(layers_of(mesh()), VISIBLE)
        self.assertEqual(layers_of(mesh(colliders=True)), {*VISIBLE, "collider"})
        for layer in (*VISIBLE, "collider"):
            self.assertEqual(layers_of(mesh(layers=[layer])), {layer})
        fine, usual, coarse = (triangles_of(mesh(lod=lod, layers="building")) for lod in range(3))
        self.assertTrue(fine > usual > coarse)
        self.assertLess(triangles_of(mesh(lod=2, layers="terrain", lod_everywhere=True)),
                        triangles_of(mesh(lod=2, layers="terrain")))

    def test_instances_name_models(self):
        mesh = shared_city().mesh(0, 0, layers="vegetation", instanced=True)
        self.assertEqual(mesh.instances.dtype.names, ("model", "position", "rotation", "scale"))
        numpy.testing.assert_allclose(numpy.linalg.norm(mesh.instances["rotation"], axis=1), 1, atol=1e-4)
        self.assertGreater(triangles_of(shared_city().model(mesh.instances["model"][0])), 0)
        self.assertIn(f"{len(mesh.instances)} instances", repr(mesh))
        self.assertEqual(shared_city().mesh(0, 0, layers="water").instances["position"].shape, (0, 3))

    def test_materials_have_their_maps_and_are_shared(self):
        city = cardo.generate({**SMALL, "scene.time": 0})
        parts = city.mesh(0, 0).parts
        materials = {part.material_id: part.material for part in parts}
        self.assertEqual(len(set(materials.values())), len(materials))
        for part in city.mesh(0, 0).parts:
            self.assertIs(part.material, materials[part.material_id])
        for name in ("colour", "finish", "normal", "emissive"):
            images = [getattr(material, name) for material in materials.values()]
            self.assertEqual({(image.shape[2], image.dtype.name) for image in images if image is not None},
                             {(4, "uint8")}, name)
        self.assertTrue(any(material.emissive is None for material in materials.values()))
        self.assertEqual({material.cutout for material in materials.values()}, {False, True})
        self.assertEqual(max(material.glow for material in materials.values()), 1)
        self.assertEqual(repr(parts[0].material), f"<cardo.Material {parts[0].material.name}>")

    def test_bad_input_names_its_cause(self):
        city = shared_city()
        for call, cause in [(lambda: city.mesh(9, 0), "column 9"), (lambda: city.mesh(2**32, 0), "is 4294967296"),
                            (lambda: city.mesh(0, 0, lod=3), "level"), (lambda: city.mesh(0, 0, layers=[]), "layer"),
                            (lambda: city.mesh(0, 0, layers=["tree"]), "tree.*vegetation"),
                            (lambda: city.model(-1), "model -1")]:
            with self.subTest(cause), self.assertRaisesRegex(cardo.InputError, cause):
                call()


class Worlds(unittest.TestCase):
    def test_streaming_builds_and_evicts_within_the_budget(self):
        world = cardo.World(TILES, budget=6_000_000)
        self.assertEqual(repr(world), "<cardo.World using 0 of 6,000,000 bytes>")
        shown, evictions = set(), 0
        for x in (-250, -50, 150, 350):
            while changes := world.stream(x, 0, 120):
                for change in changes:
                    {"built": shown.add, "evicted": shown.remove}[change.layer]((change["column"], change["row"]))
                    evictions += change.layer == "evicted"
                self.assertTrue(0 < world.bytes_used <= 6_000_000)
            self.assertIn((x // 100, 0), shown)
        self.assertGreater(evictions, 0)

    def test_a_tile_has_a_mesh_and_records(self):
        world = cardo.World(TILES, layers=["building", "prop"], colliders=True, instanced=True,
                            settings={"export.chunk_size": 200})
        mesh = world.mesh(1, -1)
        self.assertEqual(mesh.origin[::2], (300, 100))
        self.assertLessEqual({"building", "collider"}, layers_of(mesh))
        self.assertNotIn("terrain", layers_of(mesh))
        self.assertGreater(triangles_of(world.model(mesh.instances["model"][0])), 0)
        self.assertEqual(mesh.parts[0].material.colour.shape[2], 4)
        middles = numpy.array([building.points.mean(0)[:2] for building in world.find("building", 1, -1)])
        numpy.testing.assert_allclose(middles.mean(0), (300, -100), atol=99)

    def test_bad_input_names_its_cause(self):
        for call, cause in [(lambda: cardo.World({"terrain.water": "island"}), "terrain.water"),
                            (lambda: cardo.World(budget=-1), "budget is -1"),
                            (lambda: cardo.World().find("chunk", 0, 0), "chunk")]:
            with self.subTest(cause), self.assertRaisesRegex(cardo.InputError, cause):
                call()


def arrays_of(mesh):
    part = mesh.parts[0]
    return [part.vertices, part.positions, part.normals, part.uvs, part.tints, part.indices, mesh.instances,
            part.material.colour]


class Memory(unittest.TestCase):
    def test_arrays_are_the_librarys_own_memory(self):
        mesh = shared_city().mesh(0, 0, instanced=True)
        part, lots = mesh.parts[0], shared_city().find("lot")
        own = part._mesh.pointer.contents
        for array, pointer in [(part.positions, own.parts[0].contents.vertices), (mesh.instances, own.instances),
                               (part.indices, own.parts[0].contents.indices),
                               (lots[0].points, lots._handle.pointer.contents.items[0].contents.points)]:
            self.assertEqual(address_of(array), ctypes.cast(pointer, ctypes.c_void_p).value)
        self.assertEqual(part.tints.strides, (36, 1))

    def test_arrays_cannot_be_written(self):
        city = shared_city()
        for array in [*arrays_of(city.mesh(0, 0, instanced=True)), city.mesh(0, 0, layers="water").instances,
                      city.find("lot")[0].points, city.find("lot")[0].rings[0], city.sample("ground", 2, 2)]:
            self.assertFalse(array.flags.writeable or array.flags.owndata)
            self.assertRaises(ValueError, array.setflags, write=True)

    def test_each_array_keeps_its_owner_until_it_goes_itself(self):
        gc.disable()
        self.addCleanup(gc.enable)
        makers = [(lambda: cardo.generate(SMALL), lambda city: [city.find("lot")[0].points]),
                  (lambda: cardo.generate(SMALL), lambda city: arrays_of(city.mesh(0, 0, instanced=True))),
                  (lambda: cardo.World(TILES, instanced=True), lambda world: arrays_of(world.mesh(0, 0)))]
        for make, read in makers:
            arrays = read(make())
            while arrays:
                array = base = arrays.pop()[1:]
                while isinstance(base, numpy.ndarray):
                    base = base.base
                owner = weakref.ref(base.owner)
                contents = array.tobytes()
                del base
                # This would reuse any memory that had been freed.
                arrays_of(cardo.generate({**SMALL, "seed": 8}).mesh(0, 0))
                self.assertIsNotNone(owner())
                self.assertTrue(array.tobytes() == contents)
            del array
            self.assertIsNone(owner())

    def test_a_city_is_freed_without_the_collector(self):
        gc.disable()
        self.addCleanup(gc.enable)
        city = cardo.generate(RECIPE, progress=lambda stage, done: None)
        city.edit(PARK, progress=lambda stage, done: None)
        with self.assertRaises(cardo.InputError):
            city.find("house")
        positions = city.mesh(0, 0).parts[0].positions
        handle = weakref.ref(city._handle)
        del city
        self.assertIsNone(handle())
        again = cardo.generate({**RECIPE, "edits": [PARK]})
        numpy.testing.assert_array_equal(positions, again.mesh(0, 0).parts[0].positions)

    def test_a_far_chunks_material_can_be_asked_for_last(self):
        far = {"layers": "terrain", "lod_everywhere": True}
        for part in (cardo.generate(SMALL).mesh(0, 0, lod=2, **far).parts[0],
                     cardo.World({**TILES, "export.lod": 2}, budget=0, **far).mesh(0, 0).parts[0]):
            gc.collect()
            self.assertGreater(part.material.colour[..., :3].std(), 0)

    def test_nothing_that_owns_memory_is_duplicated(self):
        city = shared_city()
        for owner in (city, city.find("lot"), city.mesh(0, 0, layers="water")):
            for duplicate in (pickle.dumps, copy.deepcopy):
                self.assertRaisesRegex(TypeError, "cannot be pickled or copied", duplicate, owner)
