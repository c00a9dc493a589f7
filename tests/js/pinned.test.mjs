// The digests are those of tests/pinned/cities.cpp, so they also show that every struct is read rightly.
import assert from "node:assert/strict";
import { test } from "node:test";
import { generate, openWorld } from "cardo";
import { pinned, pins } from "./support.mjs";

const layers = ["terrain", "street", "water", "building", "vegetation", "prop", "collider"];

/** 64-bit FNV-1a, in halves. */
class Digest {
  high = 0xcbf29ce4;
  low = 0x84222325;

  add(values) {
    for (const byte of new Uint8Array(values.buffer, values.byteOffset, values.byteLength)) {
      const low = (this.low ^ byte) >>> 0;
      const product = low * 0x1b3;
      this.high = (Math.imul(this.high, 0x1b3) + (low << 8) + Math.floor(product / 2 ** 32)) >>> 0;
      this.low = product >>> 0;
    }
  }

  addMesh(mesh) {
    this.add(Float64Array.from(mesh.origin));
    for (const part of mesh.parts) {
      this.add(BigUint64Array.of(part.material));
      this.add(Uint32Array.of(1 << layers.indexOf(part.layer)));
      const count = part.tints.length / 4;
      for (let i = 0; i < count; ++i) {
        for (const values of [part.positions, part.normals, part.uvs, part.tints]) {
          const size = values.length / count;
          this.add(values.subarray(size * i, size * (i + 1)));
        }
      }
      this.add(part.indices);
    }
    for (const { model, position, rotation, scale } of mesh.instances) {
      this.add(Int32Array.of(model));
      this.add(Float32Array.of(...position, ...rotation, scale));
    }
  }

  addAgents(agents) {
    const { positions, ids, kinds, models, lights, headings, pitches, steerings, speeds, phases, sizes } = agents;
    for (let i = 0; i < agents.count; ++i) {
      this.add(positions.subarray(3 * i, 3 * i + 3));
      for (const values of [ids, kinds, models, lights, headings, pitches, steerings, speeds, phases])
        this.add(values.subarray(i, i + 1));
      this.add(sizes.subarray(3 * i, 3 * i + 3));
    }
  }

  get text() {
    return [this.high, this.low].map((half) => half.toString(16).padStart(8, "0")).join("");
  }
}

for (const { name, recipe, ...wanted } of pins.cities) {
  test(`the city ${name} is as pinned`, async () => {
    const city = await generate(recipe, { folder: pinned });
    const [meshes, textures, gameplay, life] = Array.from({ length: 4 }, () => new Digest());
    const materials = new Set();
    city.find("chunk").forEach(({ properties: { column, row } }, turn) => {
      const mesh = city.meshChunk(column, row, {
        lod: turn % 3,
        layers,
        instanced: turn % 2 === 1,
        lodEverywhere: turn < 3,
      });
      meshes.addMesh(mesh);
      for (const part of mesh.parts) materials.add(part.material);
    });
    for (const id of BigUint64Array.from(materials).sort()) {
      const { colour, finish, normal, emissive, roughness } = city.material(id);
      for (const image of [colour, finish, normal, emissive]) if (image) textures.add(image.pixels);
      textures.add(Float32Array.of(roughness));
    }
    for (const layer of ["lane", "turn", "walk", "entrance", "spawn", "tree", "prop"]) {
      for (const { id, geometry, properties } of city.find(layer)) {
        gameplay.add(BigUint64Array.of(BigInt(id)));
        gameplay.add(Float64Array.from(geometry.coordinates.flat()));
        gameplay.add(Float64Array.from(Object.values(properties).filter((value) => typeof value === "number")));
      }
    }
    const traffic = city.traffic();
    traffic.step(20.05);
    life.addAgents(traffic.agents());
    assert.deepEqual(
      { plan: city.hash, meshes: meshes.text, textures: textures.text, gameplay: gameplay.text, traffic: life.text },
      wanted,
    );
    city.free();
  });
}

test("a far tile of the endless world is as pinned", async () => {
  const digest = new Digest();
  digest.addMesh((await openWorld()).mesh(pins.far_tile.column, pins.far_tile.row));
  assert.equal(digest.text, pins.far_tile.meshes);
});
