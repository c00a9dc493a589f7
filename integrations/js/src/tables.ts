// Copies arrays of the structs of cardo.h into a typed array for each member.

import { refuse } from "./checks.js";
import type { Memory } from "./memory.js";
import type { Pointer } from "./runtime.js";
import type { Agents, Instances, Signals } from "./types.js";

type Values = Float64Array | Float32Array | Int32Array | Uint32Array;

interface ArrayType {
  new (length: number): Values;
  new (buffer: ArrayBufferLike, offset: number, length: number): Values;
  readonly BYTES_PER_ELEMENT: number;
}

/** A member's offset in bytes, and how many numbers it has. An id is a 64-bit integer that a double holds exactly. */
type Column = readonly [type: ArrayType, offset: number, width: number | "id"];

export interface Layout<Table> {
  stride: number;
  columns: Record<Exclude<keyof Table, "count">, Column>;
}

export const agentLayout: Layout<Agents> = {
  stride: 72,
  columns: {
    positions: [Float64Array, 0, 3],
    ids: [Uint32Array, 24, 1],
    kinds: [Int32Array, 28, 1],
    models: [Int32Array, 32, 1],
    lights: [Uint32Array, 36, 1],
    headings: [Float32Array, 40, 1],
    pitches: [Float32Array, 44, 1],
    steerings: [Float32Array, 48, 1],
    speeds: [Float32Array, 52, 1],
    phases: [Float32Array, 56, 1],
    sizes: [Float32Array, 60, 3],
  },
};

export const signalLayout: Layout<Signals> = {
  stride: 40,
  columns: {
    ids: [Float64Array, 0, "id"],
    positions: [Float64Array, 8, 3],
    lights: [Int32Array, 32, 1],
    forPeople: [Int32Array, 36, 1],
  },
};

export const instanceLayout: Layout<Instances> = {
  stride: 36,
  columns: {
    models: [Int32Array, 0, 1],
    positions: [Float32Array, 4, 3],
    rotations: [Float32Array, 16, 4],
    scales: [Float32Array, 32, 1],
  },
};

/** Leaves room for a count that rises and falls. */
export const withRoom = (count: number): number => count + (count >> 2) + 16;

/** The arrays of `into` are used again if they are long enough. */
export function readTable<Table extends { count: number }>(
  memory: Memory,
  items: Pointer,
  count: number,
  { stride, columns }: Layout<Table>,
  into?: Partial<Table>,
): Table {
  const table = (into ?? {}) as Record<string, unknown>;
  if (typeof table !== "object") refuse("the result to fill again must be an object");
  for (const [name, [Type, offset, size]] of Object.entries<Column>(columns)) {
    const width = size === "id" ? 1 : size;
    const old = table[name];
    if (old !== undefined && !(old instanceof Type)) refuse(`${name} must be a ${Type.name}`);
    const values = old && old.length >= width * count ? old : new Type(width * (into ? withRoom(count) : count));
    table[name] = values;
    if (size === "id") {
      for (let item = 0; item < count; ++item) values[item] = Number(memory.id(items + stride * item + offset));
      continue;
    }
    const [step, first] = [stride / Type.BYTES_PER_ELEMENT, offset / Type.BYTES_PER_ELEMENT];
    const source = new Type(memory.view.buffer, items, step * count);
    for (let item = 0; item < count; ++item) {
      for (let i = 0; i < width; ++i) values[width * item + i] = source[step * item + first + i] ?? 0;
    }
  }
  table.count = count;
  return table as Table;
}
