import type { Box, Chunk, MeshLayer, Place, Point } from "cardo";
import { Group, type Intersection, Raycaster, Vector3 } from "three";
import { device } from "../device.js";
import { tooBig } from "../failure.js";
import { distanceTo, type Polygon } from "../polygons.js";
import type { Body, Delivery, Lamp, Order, Plan, Square } from "../worker/protocol.js";
import { toMap } from "./axes.js";
import { ChunkModel, groundLayers } from "./chunk-model.js";
import { distanceToBox, ordersFor, type Viewpoint } from "./detail.js";
import type { Surface } from "./floor.js";
import { Materials } from "./materials.js";
import { plinthUnder } from "./plinth.js";

export interface Hit {
  place: Place;
  isOnBuilding: boolean;
}

/** How far a chunk's streets may reach past its square, in metres. */
const overhang = 30;

const keyOf = ({ column, row }: Chunk): string => `${String(column)} ${String(row)}`;

/** The chunks of one city that have arrived, and what can be learnt from them without asking the worker. */
export class CityModel {
  readonly group = new Group();
  readonly bounds: Box;
  /** The longer one, in metres. */
  readonly side: number;

  readonly #slots: Map<string, { square: Square; model?: ChunkModel }>;
  readonly #materials = new Materials();
  readonly #plinth;

  constructor({ bounds, chunks, rim }: Plan) {
    this.bounds = bounds;
    this.side = Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1]);
    this.#slots = new Map(chunks.map((square) => [keyOf(square), { square }]));
    this.#plinth = plinthUnder(rim, this.side / 50);
    this.group.add(this.#plinth);
  }

  get chunkCount(): number {
    return this.#slots.size;
  }

  get isWhole(): boolean {
    return this.#models.length === this.#slots.size;
  }

  get materialIds(): bigint[] {
    return this.#materials.ids;
  }

  get lamps(): Lamp[] {
    return this.#models.flatMap(({ lamps }) => lamps);
  }

  get #models(): ChunkModel[] {
    return [...this.#slots.values()].flatMap(({ model }) => model ?? []);
  }

  orders(viewpoint: Viewpoint): Order[] {
    return ordersFor([...this.#slots.values()], viewpoint);
  }

  /** Throws once it holds more than the device has room for. */
  receive({ chunks, materials }: Delivery): void {
    for (const [id, material] of materials) this.#materials.add(id, material);
    for (const contents of chunks) {
      const slot = this.#slots.get(keyOf(contents));
      if (!slot) continue;
      slot.model?.dispose();
      slot.model = new ChunkModel(contents, this.#materials);
      this.group.add(slot.model.group);
    }
    this.#materials.keepOnly(new Set(this.#models.flatMap(({ materialIds }) => materialIds)));
    if (this.#models.reduce((sum, { bytes }) => sum + bytes, this.#materials.bytes) > device.sceneBytes)
      throw tooBig(`its meshes and textures need over ${(device.sceneBytes / 1e6).toFixed()} MB`);
  }

  markStale(chunks: Chunk[]): void {
    for (const chunk of chunks) {
      const model = this.#slots.get(keyOf(chunk))?.model;
      if (model) model.isStale = true;
    }
  }

  /** What a ray meets first. It passes through trees and props. */
  pick(ray: Raycaster): Hit | undefined {
    const hit = this.#firstHit(ray, [...groundLayers, "building"]);
    return hit && { place: toMap(hit.point), isOnBuilding: hit.object.name === "building" };
  }

  groundAlong(ray: Raycaster): Vector3 | undefined {
    return this.#firstHit(ray, groundLayers)?.point;
  }

  /** The topmost ground, bridge or water; nothing off the map, or where the chunk is yet to come. */
  surfaceAt(x: number, y: number): Surface | undefined {
    const hit = this.#firstHit(new Raycaster(new Vector3(x, 20_000, -y), new Vector3(0, -1, 0)), groundLayers);
    return hit && { height: hit.point.y, isWater: hit.object.name === "water" };
  }

  /** The same, of those that are no higher than `top`. */
  surfaceUnder(x: number, y: number, top: number): Surface | undefined {
    let found: Surface | undefined;
    for (const { floor } of this.#modelsNear(x, y, overhang)) {
      const surface = floor.under(x, y, top);
      if (surface && surface.height > (found?.height ?? -Infinity)) found = surface;
    }
    return found;
  }

  footprintsNear(x: number, y: number, reach: number): Polygon[] {
    const place: Point = [x, y, 0];
    return this.#modelsNear(x, y, reach)
      .flatMap(({ footprints }) => footprints.filter(({ bounds }) => distanceToBox(bounds, place) < reach))
      .map(({ outline }) => outline);
  }

  /** The parked vehicles of the chunks within reach. */
  parkedNear(x: number, y: number, reach: number): Body[] {
    return this.#modelsNear(x, y, reach).flatMap(({ parked }) => parked);
  }

  /** Metres to the nearest wall, if that is under `reach`; negative inside a building. */
  clearanceAt(x: number, y: number, reach: number): number {
    return this.footprintsNear(x, y, reach).reduce(
      (least, footprint) => Math.min(least, distanceTo(footprint, x, y)),
      reach,
    );
  }

  dispose(): void {
    this.group.removeFromParent();
    for (const resource of [...this.#models, this.#plinth.geometry, this.#plinth.material]) resource.dispose();
    this.#materials.keepOnly(new Set());
  }

  #modelsNear(x: number, y: number, reach: number): ChunkModel[] {
    const near: ChunkModel[] = [];
    const place: Point = [x, y, 0];
    for (const { square, model } of this.#slots.values())
      if (model && distanceToBox(square.bounds, place) < reach) near.push(model);
    return near;
  }

  #firstHit(ray: Raycaster, layers: MeshLayer[]): Intersection | undefined {
    return ray.intersectObjects(
      this.#models.flatMap((model) => model.meshesOf(layers)),
      false,
    )[0];
  }
}
