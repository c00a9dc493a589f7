import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { CardoError, generate, open, openWorld, settings, version } from "cardo";
import { badInput, middleOf, small } from "./support.mjs";

const city = await generate(small);
const text = (file) => new TextDecoder().decode(file.bytes);
/** Rises to the north. */
const ramp = Buffer.concat([Buffer.from("P5 2 2 255 "), Buffer.of(255, 255, 0, 0)]);
const onRamp = (file) => ({ size: 300, terrain: { file, height_range: [10, 40], water: "none" } });

test("a recipe may be an object, text or bytes, and settings win over it", async () => {
  const utf16 = Buffer.from("\ufeff" + JSON.stringify(small), "utf16le");
  for (const made of [
    generate(JSON.stringify(small)),
    generate({ seed: 1 }, { settings: { seed: 7, size: "500" } }),
    generate(small, { onDemand: true }),
    generate(city.recipe),
    open(utf16),
    open(city.exportToMemory("saved.cardo")[0].bytes.buffer),
  ])
    assert.equal((await made).hash, city.hash);
});

test("records are those of the layout", () => {
  const { features } = JSON.parse(text(city.exportToMemory("city.layout.json")[0]));
  for (const layer of ["street", "building"]) {
    const written = features.filter((feature) => feature.properties.layer === layer);
    assert.ok(written.length > 10);
    const summary = ({ geometry }, id) => [id, geometry.type, geometry.coordinates.flat(2).at(0)];
    assert.deepEqual(
      city.find(layer).map((record) => summary(record, record.id)),
      written.map((feature) => summary(feature, feature.properties.id)),
    );
  }
  const [ring] = city.find("block")[0].geometry.coordinates;
  assert.deepEqual(ring.at(-1), ring[0]);
  assert.ok(city.find("building", [0, 0, 100, 100]).length < city.find("building").length / 2);
});

test("it tells what is at a place, and the way to another", () => {
  const buildings = city.find("building");
  const [from, to] = [buildings[0], buildings.at(-1)].map(middleOf);
  assert.equal(city.findAt(...from)[0].id, buildings[0].id);
  assert.ok(city.route("walk", from, to).properties.length > Math.hypot(from[0] - to[0], from[1] - to[1]) / 2);
});

test("input files come from memory or from a folder", async () => {
  mkdirSync("街 の 地図", { recursive: true });
  writeFileSync("街 の 地図/坂.pgm", ramp);
  const given = await generate(onRamp("坂.pgm"), { files: { "坂.pgm": ramp } });
  const [south, north] = given.sample("surface", [0, -140, 0, 140], 1, 2);
  assert.ok(north > south + 10);
  assert.equal((await generate(onRamp("坂.pgm"), { folder: "街 の 地図" })).hash, given.hash);
  await assert.rejects(generate(onRamp("坂.pgm")), badInput(/cannot read .*坂.pgm/));
});

test("an export replaces a file whole, and has the bytes of one in memory", () => {
  for (let i = 0; i < 2; ++i) city.export("新しい 街/city.cardo");
  assert.deepEqual(readdirSync("新しい 街"), ["city.cardo"]);
  city.export("city.glb", { settings: { "export.lod": 2 } });
  assert.ok(readFileSync("city.glb").equals(city.glb({ settings: { "export.lod": 2 } })));
  assert.ok(city.exportToMemory("city.obj").some((file) => file.name === "city.mtl"));
  assert.throws(() => city.export("city.glb/inside.json"), { status: "cannot-write" });
});

test("an edit lists its chunks, and can be undone or removed", async () => {
  const own = await generate(small);
  const edit = { op: "set_building", at: middleOf(own.find("building")[0]), height: 60 };
  const changed = own.edit(edit);
  assert.equal(own.findAt(...edit.at)[0].properties.height, 60);
  assert.notDeepEqual(
    own.meshChunk(changed[0].column, changed[0].row),
    city.meshChunk(changed[0].column, changed[0].row),
  );
  assert.deepEqual(own.undo(), changed);
  assert.equal(own.hash, city.hash);
  assert.throws(() => own.undo(), { status: "refused" });
  own.edit(JSON.stringify(edit));
  assert.equal(own.removeEdit(0).length, own.find("chunk").length);
  assert.equal(own.hash, city.hash);
});

test("instances name models, and meshes can be posted", () => {
  const mesh = city.meshChunk(0, 0, { layers: ["vegetation", "prop"], instanced: true });
  assert.ok(city.meshModel(mesh.instances[0].model).parts[0].indices.length > 0);
  const [part] = city.meshChunk(0, 0, { layers: ["street"] }).parts;
  assert.equal(structuredClone(part, { transfer: [part.positions.buffer] }).layer, "street");
  assert.equal(part.positions.length, 0);
});

test("progress is heard, and can cancel or throw", async () => {
  const stages = new Set();
  await generate(small, { progress: (stage) => stages.add(stage) });
  assert.ok(stages.has("streets"));
  await assert.rejects(generate(small, { progress: () => false }), { status: "cancelled" });
  assert.throws(() => city.glb({ progress: () => assert.fail("mine") }), /mine/);
  assert.throws(() => city.glb({ progress: () => city.free() }), badInput(/being worked on/));
  assert.ok(city.find("street").length > 0);
});

test("bad input names its cause", async () => {
  await assert.rejects(generate({ sead: 1 }), (error) => error instanceof CardoError && /seed/.test(error.message));
  await assert.rejects(generate({ size: NaN }), badInput(/size is NaN/));
  await assert.rejects(generate({}, { seed: 3 }), badInput(/no option "seed"/));
  await assert.rejects(generate("{}\0"), badInput(/zero character/));
  await assert.rejects(
    generate(onRamp("a.png"), { files: { "a.png": Buffer.from("89504e470d0a1a0a", "hex") } }),
    /images/,
  );
  assert.throws(() => city.find("buildings"), badInput(/building/));
  assert.throws(() => city.find("lot", [0, 0]), badInput(/4 numbers/));
  assert.throws(() => city.meshChunk(0.5, 0), badInput(/column must be a whole number/));
  assert.throws(() => city.meshChunk(0, 0, { layers: ["tree"] }), badInput(/vegetation/));
  assert.throws(() => city.material(1), badInput(/bigint/));
  assert.throws(() => city.sample("ground", [0, 0, 1, 1], 65536, 65536), { status: "failed" });
});

test("a freed city refuses calls, and its results last", async () => {
  const own = await generate(small);
  const streets = own.find("street");
  own.free();
  own.free();
  assert.throws(() => own.hash, badInput(/freed/));
  assert.deepEqual(streets, city.find("street"));
});

test("the endless world streams within its budget", async () => {
  const world = await openWorld({ seed: 7 }, { budget: 12e6, instanced: true, settings: { "export.chunk_size": 100 } });
  const { built } = world.stream(50, 50, 10);
  assert.deepEqual(built, { column: 0, row: 0 });
  assert.equal(world.stream(50, 50, 10).built, null);
  const mesh = world.mesh(0, 0);
  assert.ok(world.material(mesh.parts[0].material).colour.width > 0);
  assert.ok(world.meshModel(mesh.instances[0].model).parts.length > 0);
  assert.ok(world.find(0, 0, "tree").length > 0);
  let evicted = [];
  for (let x = 1000; evicted.length === 0; x += 1000) ({ evicted } = world.stream(x, 50, 10));
  assert.deepEqual(evicted[0], built);
  assert.ok(world.bytes > 0 && world.bytes <= 12e6);
  world.free();
});

test("settings have their ranges, choices and defaults", async () => {
  const named = async (key, recipe) => (await settings(recipe)).find((setting) => setting.key === key);
  assert.ok((await named("streets.method")).choices.includes("voronoi"));
  assert.equal((await named("seed", { seed: 9 })).default, "9");
  assert.equal((await named("export.lod")).high, 2);
  assert.match(await version(), /^\d+\.\d+\.\d+$/);
});
