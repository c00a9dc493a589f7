// What the page asks in order to drive.

import { AgentKind, type Box, type City, type Material, type Mesh } from "cardo";
import { Failure } from "../failure.js";
import { nearestOnSide, sidesOf } from "../polygons.js";
import { addMaterials } from "./meshing.js";
import type { CarKit, Stance } from "./protocol.js";

/** Metres between the places on a lane where the car may be put. */
const spacing = 5;
/** A lane that runs against the view counts as this many metres further off. */
const turningCost = 8;

const noLane = (): Failure => new Failure("There is no lane to drive on.");

/** How far its paint is from grey. */
function vividnessOf({ parts }: Mesh): number {
  let sum = 0;
  for (const { tints } of parts)
    for (let i = 0; i < tints.length; i += 4) sum += Math.abs((tints[i] ?? 0) - (tints[i + 2] ?? 0));
  return sum;
}

/** One of the traffic's own cars, in a colour that stands out from the road. */
export function carOf(city: City): CarKit {
  const traffic = city.traffic({ vehicles: 16, people: 0 });
  try {
    traffic.step(0);
    const { kinds, models, sizes } = traffic.agents();
    const merits = [...models].map((own, i) => (kinds[i] === AgentKind.car ? vividnessOf(city.meshModel(own)) : -1));
    const index = merits.indexOf(Math.max(...merits));
    const [model, length, width] = [models[index], sizes[3 * index], sizes[3 * index + 1]];
    if (model === undefined || length === undefined || width === undefined) throw noLane();
    const { parts: body, instances } = city.meshModel(model);
    const wheel = instances[0] ? city.meshModel(instances[0].model).parts : [];
    const materials = new Map<bigint, Material>();
    addMaterials(city, [...body, ...wheel], new Set(), materials);
    return { body, wheel, hubs: instances.map(({ position }) => position), materials, length, width };
  } finally {
    traffic.free();
  }
}

function placesOnLanes(city: City, x: number, y: number, box?: Box): Stance[] {
  return city.find("lane", box).flatMap(({ geometry }) => {
    if (geometry?.type !== "LineString") return [];
    return [...sidesOf([geometry.coordinates])].flatMap((side) => {
      const [[x0, y0], [x1, y1]] = side;
      const heading = Math.atan2(x0 - x1, y1 - y0);
      const [east, north] = nearestOnSide(side, x, y);
      return [0, 1, -1, 2, -2, 3, -3].map((step) => ({
        place: nearestOnSide(
          side,
          east - step * spacing * Math.sin(heading),
          north + step * spacing * Math.cos(heading),
        ),
        heading,
      }));
    });
  });
}

/** Places on lanes, the best first, since a vehicle may be standing on any of them. */
export function lanesNear(city: City, x: number, y: number, heading: number): Stance[] {
  let places = placesOnLanes(city, x, y, [x - 100, y - 100, x + 100, y + 100]);
  if (places.length === 0) places = placesOnLanes(city, x, y);
  if (places.length === 0) throw noLane();
  const cost = ({ place, heading: own }: Stance): number =>
    Math.hypot(place[0] - x, place[1] - y) + (Math.cos(own - heading) < 0 ? turningCost : 0);
  return places.sort((a, b) => cost(a) - cost(b)).slice(0, 200);
}
