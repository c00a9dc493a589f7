import { readFileSync } from "node:fs";
import { join } from "node:path";

/** These tests run in a project of their own, outside the checkout, that has installed the package. */
export const source = process.env.CARDO_SOURCE;
export const pinned = join(source, "tests/pinned");
export const pins = JSON.parse(readFileSync(join(pinned, "pins.json"), "utf8"));

export const small = { seed: 7, size: 500 };

/** A place inside a record's polygon, if that is nearly convex. */
export function middleOf(record) {
  const ring = record.geometry.coordinates[0].slice(1);
  return [0, 1].map((axis) => ring.reduce((sum, point) => sum + point[axis], 0) / ring.length);
}

export const badInput = (message) => ({ name: "CardoError", status: "bad-input", message });
