import type { Feature, Point } from "cardo";

/** Closed rings in the map's metres. The outer one is first. */
export type Polygon = Point[][];

export const polygonOf = ({ geometry }: Feature): Polygon => (geometry?.type === "Polygon" ? geometry.coordinates : []);

/** The sides of some lines or closed rings. */
export function* sidesOf(lines: Point[][]): Generator<[Point, Point]> {
  for (const line of lines) {
    let from: Point | undefined;
    for (const to of line) {
      if (from) yield [from, to];
      from = to;
    }
  }
}

export function nearestOnSide([from, to]: [Point, Point], x: number, y: number): Point {
  const [east, north] = [to[0] - from[0], to[1] - from[1]];
  const along = ((x - from[0]) * east + (y - from[1]) * north) / (east * east + north * north || 1);
  const share = Math.min(1, Math.max(0, along));
  return [from[0] + share * east, from[1] + share * north, from[2] + share * (to[2] - from[2])];
}

/** Metres to the outline; negative inside. */
export function distanceTo(polygon: Polygon, x: number, y: number): number {
  let [least, isInside] = [Infinity, false];
  for (const side of sidesOf(polygon)) {
    const [[x0, y0], [x1, y1]] = side;
    if (y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0)) isInside = !isInside;
    const nearest = nearestOnSide(side, x, y);
    least = Math.min(least, Math.hypot(nearest[0] - x, nearest[1] - y));
  }
  return isInside ? -least : least;
}

export function boundsOf(polygon: Polygon): [west: number, south: number, east: number, north: number] {
  const [xs, ys] = [polygon.flat().map(([x]) => x), polygon.flat().map(([, y]) => y)];
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

/** A place well inside, even of an L or a courtyard's ring, rounded to keep links short. */
export function placeInside(polygon: Polygon): [number, number] {
  const [west, south, east, north] = boundsOf(polygon);
  const steps = 16;
  const between = (low: number, high: number, step: number): number =>
    Math.round(10 * (low + ((high - low) * step) / steps)) / 10;
  let best = { x: west, y: south, distance: Infinity };
  for (let column = 1; column < steps; ++column)
    for (let row = 1; row < steps; ++row) {
      const [x, y] = [between(west, east, column), between(south, north, row)];
      const distance = distanceTo(polygon, x, y);
      if (distance < best.distance) best = { x, y, distance };
    }
  return [best.x, best.y];
}
