// Copies the structs of cardo.h out of the module, at their offsets for 32-bit pointers.

import type { Memory } from "./memory.js";
import type { Pointer } from "./runtime.js";
import type * as types from "./types.js";

export const meshLayers: readonly types.MeshLayer[] = [
  "terrain",
  "street",
  "water",
  "building",
  "vegetation",
  "prop",
  "collider",
  "rail",
];

function readPoint(memory: Memory, at: Pointer): types.Point {
  return [memory.double(at), memory.double(at + 8), memory.double(at + 16)];
}

function readProperties(memory: Memory, record: Pointer): [string, string | number][] {
  return memory.list(record + 16, 16, (at) => {
    const text = memory.word(at + 4);
    return [memory.text(memory.word(at)), text === 0 ? memory.double(at + 8) : memory.text(text)];
  });
}

function readGeometry(memory: Memory, record: Pointer): types.Geometry | null {
  const points = memory.list(record + 24, 24, (at) => readPoint(memory, at));
  const [first] = points;
  if (first === undefined) return null;
  const rings = memory.list(record + 32, 4, (at) => {
    const ring = points.splice(0, memory.word(at));
    return ring.concat(structuredClone(ring.slice(0, 1)));
  });
  if (rings.length > 0) return { type: "Polygon", coordinates: rings };
  return points.length === 1 ? { type: "Point", coordinates: first } : { type: "LineString", coordinates: points };
}

function eachRecord<Item>(memory: Memory, records: Pointer, read: (record: Pointer) => Item): Item[] {
  return memory.list(records, 4, (at) => read(memory.word(at)));
}

export function readFeatures(memory: Memory, records: Pointer): types.Feature[] {
  return eachRecord(memory, records, (record) => ({
    type: "Feature",
    layer: memory.text(memory.word(record)),
    id: Number(memory.id(record + 8)),
    geometry: readGeometry(memory, record),
    properties: Object.fromEntries(readProperties(memory, record)),
  }));
}

/** The ids in a property that lists them, such as a turn's `yields_to`, a lane's `streets` or a signal's `lanes`. */
export function idsIn(property: string | number | undefined): number[] {
  return String(property ?? "")
    .split(" ")
    .filter(Boolean)
    .map(Number);
}

export function routeOf(way: types.Feature): types.Route {
  return { ...way, lanes: idsIn(way.properties.lanes), turns: idsIn(way.properties.turns) } as types.Route;
}

export function chunkOf({ properties }: types.Feature): types.Chunk {
  return { column: Number(properties.column), row: Number(properties.row) };
}

export function readSettings(memory: Memory, records: Pointer): types.Setting[] {
  return eachRecord(memory, records, (record) => {
    const properties = readProperties(memory, record);
    const choices = properties.filter(([name]) => name === "choice").map(([, word]) => String(word));
    const rest = Object.fromEntries(properties.filter(([name]) => name !== "choice"));
    return { ...rest, choices } as types.Setting;
  });
}

function readPart(memory: Memory, part: Pointer): types.Part {
  const stride = 9;
  const count = memory.word(part + 12);
  const vertices = new Uint32Array(memory.view.buffer, memory.word(part + 8), stride * count);
  const attribute = (first: number, size: number): ArrayBuffer => {
    const words = new Uint32Array(size * count);
    for (let vertex = 0; vertex < count; ++vertex) {
      for (let i = 0; i < size; ++i) words[size * vertex + i] = vertices[stride * vertex + first + i] ?? 0;
    }
    return words.buffer;
  };
  return {
    layer: meshLayers[Math.log2(memory.word(part + 24))] as types.MeshLayer,
    material: memory.id(part),
    positions: new Float32Array(attribute(0, 3)),
    normals: new Float32Array(attribute(3, 3)),
    uvs: new Float32Array(attribute(6, 2)),
    tints: new Uint8Array(attribute(8, 1)),
    indices: new Uint16Array(memory.view.buffer, memory.word(part + 16), memory.word(part + 20)).slice(),
  };
}

export function readMesh(memory: Memory, mesh: Pointer): types.Mesh {
  return {
    name: memory.text(memory.word(mesh)),
    origin: readPoint(memory, mesh + 8),
    parts: memory.list(mesh + 32, 4, (at) => readPart(memory, memory.word(at))),
    instances: memory.list(mesh + 40, 36, (at) => ({
      model: memory.int(at),
      position: [memory.float(at + 4), memory.float(at + 8), memory.float(at + 12)],
      rotation: [memory.float(at + 16), memory.float(at + 20), memory.float(at + 24), memory.float(at + 28)],
      scale: memory.float(at + 32),
    })),
  };
}

function readImage(memory: Memory, at: Pointer): types.Image | null {
  const [pixels, width, height] = [memory.word(at), memory.int(at + 4), memory.int(at + 8)];
  return pixels === 0 ? null : { width, height, pixels: memory.bytes(pixels, 4 * width * height).slice() };
}

export function readMaterial(memory: Memory, material: Pointer): types.Material {
  return {
    name: memory.text(memory.word(material)),
    colour: readImage(memory, material + 4),
    finish: readImage(memory, material + 16),
    roughness: memory.float(material + 28),
    cutout: memory.int(material + 32) !== 0,
    normal: readImage(memory, material + 36),
    emissive: readImage(memory, material + 48),
    glow: memory.float(material + 60),
  };
}

export function readFiles(memory: Memory, files: Pointer): types.OutputFile[] {
  return memory.list(files, 12, (at) => ({
    name: memory.text(memory.word(at)),
    bytes: memory.bytes(memory.word(at + 4), memory.word(at + 8)).slice(),
  }));
}
