import type { Agents, Point } from "cardo";
import { MathUtils } from "three";
import { distanceTo, type Polygon } from "../polygons.js";
import type { Body } from "../worker/protocol.js";
import type { CityModel } from "./city-model.js";

/** A body that is this much higher or lower, in metres, is on another level. */
const headroom = 2.5;

/** Metres to its outline; negative inside. */
function distanceToBody({ place, heading, length, width }: Body, x: number, y: number): number {
  const [east, north] = [x - place[0], y - place[1]];
  const along = Math.abs(north * Math.cos(heading) - east * Math.sin(heading)) - length / 2;
  const across = Math.abs(east * Math.cos(heading) + north * Math.sin(heading)) - width / 2;
  return Math.hypot(Math.max(along, 0), Math.max(across, 0)) + Math.min(Math.max(along, across), 0);
}

/** The buildings, vehicles and people round a place. */
export class Blockers {
  readonly #footprints: Polygon[];
  readonly #bodies: Body[];

  constructor(model: CityModel, agents: Agents | undefined, [x, y]: Point, reach: number) {
    // Half a bus.
    const isNear = (east: number, north: number): boolean => (east - x) ** 2 + (north - y) ** 2 < (reach + 6) ** 2;
    this.#footprints = model.footprintsNear(x, y, reach);
    this.#bodies = model.parkedNear(x, y, reach).filter(({ place }) => isNear(place[0], place[1]));
    for (let i = 0; agents && i < agents.count; ++i) {
      const { positions, headings, sizes } = agents;
      if (!isNear(positions[3 * i] ?? 0, positions[3 * i + 1] ?? 0)) continue;
      this.#bodies.push({
        place: [positions[3 * i] ?? 0, positions[3 * i + 1] ?? 0, positions[3 * i + 2] ?? 0],
        heading: -MathUtils.degToRad(headings[i] ?? 0),
        length: sizes[3 * i] ?? 0,
        width: sizes[3 * i + 1] ?? 0,
      });
    }
  }

  isIndoors(x: number, y: number, margin: number): boolean {
    return this.#footprints.some((footprint) => distanceTo(footprint, x, y) < margin);
  }

  /** How many metres a circle reaches into them, in all. */
  overlap([x, y, z]: Point, radius: number): number {
    let sum = 0;
    for (const footprint of this.#footprints) sum += Math.max(0, radius - distanceTo(footprint, x, y));
    for (const body of this.#bodies)
      if (Math.abs(body.place[2] - z) < headroom) sum += Math.max(0, radius - distanceToBody(body, x, y));
    return sum;
  }
}
