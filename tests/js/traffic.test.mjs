import assert from "node:assert/strict";
import { test } from "node:test";
import { AgentKind, generate, idsIn, openWorld, SignalLight } from "cardo";
import { badInput, middleOf, small } from "./support.mjs";

const city = await generate({ ...small, size: 800 });
const few = { vehicles: 20, people: 40 };

function after(seconds, place = city, counts = few) {
  const traffic = place.traffic(counts);
  traffic.step(seconds);
  return traffic;
}

const placeOf = ({ positions }, index) => [...positions.subarray(3 * index, 3 * index + 3)];
const placesOf = (table) => Array.from({ length: table.count }, (_, index) => placeOf(table, index));
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

test("agents move as their records say, however the time is cut", () => {
  const traffic = after(10);
  const before = traffic.agents();
  assert.equal(before.ids.length, before.count);
  assert.ok(before.kinds.includes(AgentKind.person) && before.kinds.includes(AgentKind.car));
  traffic.step(0.1);
  const now = traffic.agents();
  const car = now.speeds.indexOf(Math.max(...now.speeds));
  const [from, to] = [placeOf(before, before.ids.indexOf(now.ids[car])), placeOf(now, car)];
  assert.ok(Math.abs(apart(from, to) - now.speeds[car] / 10) < 0.1);
  assert.ok(Math.cos(Math.atan2(to[0] - from[0], to[1] - from[1]) - (now.headings[car] * Math.PI) / 180) > 0.99);
  assert.ok(now.sizes[3 * car] > 3 && now.sizes[3 * car + 1] < 3);
  assert.equal(city.meshModel(now.models[car]).instances.length, 4);

  const cut = city.traffic(few);
  for (let i = 0; i < 606; ++i) cut.step(1 / 60);
  assert.deepEqual(cut.agents(), now);
  assert.ok(after(0, city, {}).agents().count > 0);
});

test("results fill the caller's arrays, and replace those that are too short", () => {
  const traffic = after(1);
  const positions = new Float64Array(3000);
  const into = { positions, ids: new Uint32Array(1) };
  assert.equal(traffic.agents(into), into);
  assert.equal(into.positions, positions);
  assert.deepEqual(placesOf(into), placesOf(traffic.agents()));
  assert.deepEqual(into.ids.slice(0, into.count), traffic.agents().ids);
  structuredClone(into, { transfer: [positions.buffer] });
  assert.deepEqual(placesOf(traffic.agents(into)), placesOf(traffic.agents()));
  assert.throws(() => traffic.agents({ positions: new Float32Array(9) }), badInput(/positions must be a Float64Array/));
});

test("instances are posed round the eye, in order of model", () => {
  const traffic = after(1);
  const agents = traffic.agents();
  const [x, y, z] = placeOf(agents, 0);
  const { count, models, positions, rotations, scales } = traffic.instances([x, y, z + 2], 1000);
  assert.ok(count > agents.count);
  assert.deepEqual(models, models.slice().sort());
  const body = models.findIndex((model, i) => model === agents.models[0] && Math.abs(positions[3 * i]) < 0.01);
  assert.ok(Math.abs(positions[3 * body + 1] - z) < 0.1);
  assert.ok(Math.abs(Math.hypot(...rotations.subarray(4 * body, 4 * body + 4)) - 1) < 1e-5);
  assert.equal(scales[body], 1);
  for (const model of new Set(models)) assert.ok(city.meshModel(model).parts.length > 0);
});

test("signals follow the plans of their lanes", () => {
  const lanes = new Map(city.find("lane").map(({ id, properties }) => [id, properties]));
  const walks = new Set(city.find("walk").map(({ id }) => id));
  const { count, ids, lights, forPeople } = after(20).signals();
  assert.ok(count > 0);
  for (const [index, id] of ids.entries()) {
    assert.ok(forPeople[index] ? walks.has(id) : lanes.has(id));
    if (forPeople[index]) continue;
    const { cycle, green_start: start, green, amber } = lanes.get(id);
    const since = (20 - start + cycle) % cycle;
    assert.equal(lights[index], SignalLight[since < green ? "green" : since < green + amber ? "amber" : "red"]);
  }
  const stopped = city.find("prop").flatMap(({ properties }) => idsIn(properties.lanes));
  assert.ok(stopped.every((id) => lanes.get(id)?.control === "signal"));
});

test("a vehicle stops for an obstacle", () => {
  const alone = { vehicles: 1, people: 0 };
  const ahead = placeOf(after(8, city, alone).agents(), 0);
  const traffic = city.traffic(alone);
  traffic.obstacles([[...ahead, 1]]);
  traffic.step(30);
  assert.equal(traffic.agents().speeds[0], 0);
  assert.ok(apart(placeOf(traffic.agents(), 0), ahead) < 15);
  traffic.obstacles([]);
  traffic.step(2);
  assert.ok(traffic.agents().speeds[0] > 0);
});

test("agents keep to a focus, in a city and in the world", async () => {
  const world = await openWorld({ seed: 7 });
  for (const place of [city, world]) {
    const traffic = place.traffic(few);
    traffic.focus(50, 0, 200);
    traffic.step(5);
    const agents = traffic.agents();
    assert.ok(agents.count > 0 && placesOf(agents).every((at) => apart(at, [50, 0]) < 215));
    assert.ok(place.meshModel(agents.models[0]).parts.length > 0);
  }
  world.free();
});

test("a traffic carries on through an edit, and is freed with its city", async () => {
  const own = await generate(small);
  const traffic = after(5, own);
  const { ids } = traffic.agents();
  own.edit({ op: "set_building", at: middleOf(own.find("building")[0]), height: 60 });
  traffic.step(0.1);
  assert.ok(traffic.agents().ids.filter((id) => ids.includes(id)).length > 0.8 * ids.length);
  assert.throws(() => own.glb({ progress: () => traffic.step(1) }), badInput(/being worked on/));
  own.free();
  assert.throws(() => traffic.step(1), badInput(/traffic has been freed/));
  traffic.free();
});

test("a drive lists its lanes and turns, and may go by time", () => {
  const buildings = city.find("building");
  const ends = [buildings[0], buildings.at(-1)].map(middleOf);
  const [shortest, fastest] = ["drive", "fastest"].map((mode) => city.route(mode, ...ends));
  assert.ok(fastest.properties.seconds <= shortest.properties.seconds);
  const turns = new Map(city.find("turn").map(({ id, properties }) => [id, properties]));
  assert.ok(fastest.turns.length > 0);
  for (const id of fastest.turns) {
    assert.ok(fastest.lanes.includes(turns.get(id).from) && fastest.lanes.includes(turns.get(id).to));
    assert.ok(idsIn(turns.get(id).yields_to).every((other) => turns.has(other)));
  }
  assert.deepEqual(city.route("walk", ...ends).lanes, []);
});

test("bad input to a traffic names its cause", () => {
  assert.throws(() => city.traffic({ cars: 1 }), badInput(/no option "cars"/));
  assert.throws(() => city.traffic({ people: -1 }), badInput(/count of people/));
  const traffic = city.traffic(few);
  assert.equal(traffic.agents().count, 0);
  for (const seconds of [-1, NaN, null]) assert.throws(() => traffic.step(seconds), badInput(/seconds/));
  assert.throws(() => traffic.focus(0, 0), badInput(/radius/));
  assert.throws(() => traffic.obstacles([[0, 0, 1]]), badInput(/\[x, y, z, radius\]/));
  assert.throws(() => traffic.obstacles([[0, 0, 0, 21]]), badInput(/radius/));
  assert.throws(() => traffic.instances([0, 0], 100), badInput(/eye/));
});
