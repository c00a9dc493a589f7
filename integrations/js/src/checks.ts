// WebAssembly would round, wrap or zero a wrong argument in silence, so each is checked on its way in.

import { CardoError } from "./error.js";
import { meshLayers } from "./results.js";
import type { Json, MeshContents } from "./types.js";

export function refuse(message: string): never {
  throw new CardoError("bad-input", message);
}

export function whole(value: number, name: string, low = -(2 ** 31), high = 2 ** 31 - 1): number {
  if (Number.isInteger(value) && value >= low && value <= high) return value;
  return refuse(`${name} must be a whole number from ${String(low)} to ${String(high)}, not ${String(value)}`);
}

export function numeric(value: number, name: string): number {
  return typeof value === "number" ? value : refuse(`${name} must be a number`);
}

export function materialId(id: bigint): bigint {
  return typeof id === "bigint" ? id : refuse("a material's id must be the bigint that a part has");
}

/** JSON has no NaN or Infinity, and would make them null, which stands for a default. */
export function jsonOf(value: Json): string {
  return JSON.stringify(value, (key, member: unknown) => {
    if (typeof member === "bigint") refuse(`${key} is a bigint; give it as a number, or in quotes`);
    if (typeof member === "number" && !Number.isFinite(member)) refuse(`${key || "a value"} is ${String(member)}`);
    return member;
  });
}

export function knownOptions(options: object, names: readonly string[]): void {
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown !== undefined) refuse(`there is no option "${unknown}" here; the options are ${names.join(", ")}`);
}

export const contentOptions = ["layers", "instanced", "lodEverywhere"];

export function flagsOf({ layers, instanced, lodEverywhere }: MeshContents): number {
  let flags = layers === undefined ? 63 : 0;
  for (const layer of layers ?? []) {
    if (!meshLayers.includes(layer)) refuse(`there is no layer "${layer}"; the layers are ${meshLayers.join(", ")}`);
    flags |= 1 << meshLayers.indexOf(layer);
  }
  return flags | (instanced ? 1 << 16 : 0) | (lodEverywhere ? 1 << 17 : 0);
}
