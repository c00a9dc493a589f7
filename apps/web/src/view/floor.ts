import type { Part, Point } from "cardo";

export interface Surface {
  height: number;
  isWater: boolean;
}

/** Metres. */
const cellSide = 4;
/** So that a place on the seam of two triangles is in both. */
const seam = 1e-4;

/** The triangles of one part that face upwards, filed by the squares that they meet. */
class Sheet {
  readonly isWater: boolean;
  readonly #part: Part;
  readonly #cells = new Map<number, number[]>();

  constructor(part: Part) {
    this.#part = part;
    this.isWater = part.layer === "water";
    for (let first = 0; first < part.indices.length; first += 3) {
      if (this.#area(first) <= 0) continue;
      const cellsAlong = (axis: number, extreme: (...values: number[]) => number): number =>
        Math.floor(extreme(this.#at(first, axis), this.#at(first + 1, axis), this.#at(first + 2, axis)) / cellSide);
      const [lastColumn, lastRow] = [cellsAlong(0, Math.max), cellsAlong(2, Math.max)];
      for (let column = cellsAlong(0, Math.min); column <= lastColumn; ++column)
        for (let row = cellsAlong(2, Math.min); row <= lastRow; ++row) {
          const key = 4096 * column + row;
          const cell = this.#cells.get(key);
          if (cell) cell.push(first);
          else this.#cells.set(key, [first]);
        }
    }
  }

  /** In the part's own axes. */
  heightUnder(x: number, top: number, z: number): number {
    let highest = -Infinity;
    for (const first of this.#cells.get(4096 * Math.floor(x / cellSide) + Math.floor(z / cellSide)) ?? []) {
      const area = this.#area(first);
      const a = this.#areaFrom(x, z, first + 1, first + 2) / area;
      const b = this.#areaFrom(x, z, first + 2, first) / area;
      if (Math.min(a, b, 1 - a - b) < -seam) continue;
      const height = a * this.#at(first, 1) + b * this.#at(first + 1, 1) + (1 - a - b) * this.#at(first + 2, 1);
      if (height <= top) highest = Math.max(highest, height);
    }
    return highest;
  }

  #at(corner: number, axis: number): number {
    return this.#part.positions[3 * (this.#part.indices[corner] ?? 0) + axis] ?? 0;
  }

  /** Twice that of a triangle as seen from above; negative if it faces down. */
  #area(first: number): number {
    return this.#areaFrom(this.#at(first, 0), this.#at(first, 2), first + 1, first + 2);
  }

  #areaFrom(x: number, z: number, b: number, c: number): number {
    return (this.#at(b, 2) - z) * (this.#at(c, 0) - x) - (this.#at(b, 0) - x) * (this.#at(c, 2) - z);
  }
}

/** A chunk's ground, streets and water, for heights that are asked for many times a frame. */
export class Floor {
  readonly #origin: Point;
  readonly #sheets: Sheet[];

  constructor(origin: Point, parts: Part[]) {
    this.#origin = origin;
    this.#sheets = parts.map((part) => new Sheet(part));
  }

  /** The highest that is no higher than `top`, so that a bridge and the road beneath it are told apart. */
  under(x: number, y: number, top: number): Surface | undefined {
    const [east, up, south] = this.#origin;
    let found: Surface | undefined;
    for (const sheet of this.#sheets) {
      const height = up + sheet.heightUnder(x - east, top - up, -y - south);
      if (height > (found?.height ?? -Infinity)) found = { height, isWater: sheet.isWater };
    }
    return found;
  }
}
