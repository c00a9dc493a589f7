// What the page asks about places in a city.

import type { Box, City, Feature, Point } from "cardo";
import { boundsOf, distanceTo, nearestOnSide, placeInside, polygonOf, sidesOf } from "../polygons.js";
import type { Plan, Selected, Selection, Stance } from "./protocol.js";

/** How far eaves, balconies and awnings reach past a footprint, in metres. */
const overhang = 4;

const around = (x: number, y: number, reach: number): Box => [x - reach, y - reach, x + reach, y + reach];

const surfaceAt = (city: City, x: number, y: number): number => city.sample("surface", around(x, y, 0), 1, 1)[0] ?? 0;

function leastBy<Item>(items: Item[], cost: (item: Item) => number): Item | undefined {
  return items.map((item) => ({ item, cost: cost(item) })).sort((a, b) => a.cost - b.cost)[0]?.item;
}

function rimOf(city: City, [west, south, east, north]: Box): Point[] {
  const corners: Point[] = [
    [west, south, 0],
    [east, south, 0],
    [east, north, 0],
    [west, north, 0],
    [west, south, 0],
  ];
  return [...sidesOf([corners])].flatMap(([[x0, y0], [x1, y1]]) => {
    const steps = Math.ceil(Math.hypot(x1 - x0, y1 - y0) / 5);
    return Array.from({ length: steps + 1 }, (_, step): Point => {
      const [x, y] = [x0 + ((x1 - x0) * step) / steps, y0 + ((y1 - y0) * step) / steps];
      return [x, y, surfaceAt(city, x, y)];
    });
  });
}

export function planOf(city: City): Plan {
  const squares = city.find("chunk");
  const bounds = boundsOf(squares.flatMap(polygonOf));
  const chunks = squares.map((square) => ({
    column: Number(square.properties.column),
    row: Number(square.properties.row),
    bounds: boundsOf(polygonOf(square)),
  }));
  return { bounds, chunks, height: surfaceAt(city, 0, 0), rim: rimOf(city, bounds) };
}

function selected(city: City, record: Feature): Selected {
  const { base } = record.properties;
  const outline = polygonOf(record).map((ring) =>
    ring.map(([x, y]): Point => [x, y, base === undefined ? surfaceAt(city, x, y) : Number(base)]),
  );
  return { properties: record.properties, outline, at: placeInside(outline) };
}

export function selectionAt(city: City, x: number, y: number, isOnBuilding: boolean): Selection {
  const recordAt = (layer: string, [east, north]: [number, number]): Feature | undefined =>
    city.findAt(east, north).find((record) => record.layer === layer);
  const nearest = isOnBuilding
    ? leastBy(city.find("building", around(x, y, overhang)), (record) => distanceTo(polygonOf(record), x, y))
    : recordAt("building", [x, y]);
  const building = nearest && selected(city, nearest);
  const block = recordAt("block", building?.at ?? [x, y]);
  return { building, block: block && selected(city, block) };
}

/** On the nearest street, looking along it the way that is closer to `heading`. With none, at the centre. */
export function stanceNear(city: City, x: number, y: number, heading: number): Stance {
  const sides = city.find("street", around(x, y, 2000)).flatMap(({ geometry, properties }) =>
    geometry?.type === "LineString"
      ? [...sidesOf([geometry.coordinates])].map((side) => ({
          side,
          street: properties,
          at: nearestOnSide(side, x, y),
        }))
      : [],
  );
  const nearest = leastBy(sides, ({ at }) => Math.hypot(at[0] - x, at[1] - y));
  if (!nearest) return { place: [0, 0, surfaceAt(city, 0, 0)], heading };

  const [[x0, y0], [x1, y1]] = nearest.side;
  const along = Math.atan2(x0 - x1, y1 - y0);
  const way = Math.cos(along - heading) < 0 ? along + Math.PI : along;
  // An arterial may have trees and lamps down its middle.
  const aside = nearest.street.class === "arterial" ? 3.5 : 0;
  const [east, north, height] = nearest.at;
  return { place: [east + aside * Math.cos(way), north + aside * Math.sin(way), height], heading: way };
}
