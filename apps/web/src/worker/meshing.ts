import type { Box, City, Instance, Material, Mesh, Part } from "cardo";
import { tooBig } from "../failure.js";
import { polygonOf } from "../polygons.js";
import type { Body, ChunkContents, Delivery, Lamp, Order } from "./protocol.js";

/** A delivery ends after this long, so that the page can change its mind. */
const deliveryMilliseconds = 150;

/** A heavier chunk would stall the page as it is uploaded, so it comes at a coarser level. */
const mostChunkBytes = 64e6;

/** The lengths and widths of parked vehicles, in metres. */
const usualSize = [4.6, 1.8] as const;
const bodySizes: Record<string, [number, number]> = {
  hatchback: [4, 1.75],
  pickup: [5.15, 1.85],
  van: [5.1, 1.95],
  lorry: [6.7, 2.25],
};

const bytesOf = (parts: Part[]): number =>
  parts
    .flatMap(({ positions, normals, uvs, tints, indices }) => [positions, normals, uvs, tints, indices])
    .reduce((sum, values) => sum + values.byteLength, 0);

function meshWithinLimit(city: City, { column, row, level }: Order): Mesh {
  for (let lod = level; lod <= 2; ++lod) {
    // Past level 0, a tree or a car has so few triangles that it is cheaper merged.
    const mesh = city.meshChunk(column, row, { lod, lodEverywhere: true, instanced: lod === 0 });
    if (bytesOf(mesh.parts) <= mostChunkBytes) return mesh;
  }
  throw tooBig("its buildings have too many triangles");
}

function modelsOf(city: City, instances: Instance[]): ChunkContents["models"] {
  return [...new Set(instances.map(({ model }) => model))].map((model) => ({
    parts: city.meshModel(model).parts,
    instances: instances.filter((instance) => instance.model === model),
  }));
}

function lampsIn(city: City, box: Box): Lamp[] {
  return city.find("prop", box).flatMap(({ geometry, properties }): Lamp[] => {
    if (geometry?.type !== "Point" || properties.intensity === undefined) return [];
    const [x, y, z] = geometry.coordinates;
    const [heading, reach] = [(Number(properties.heading) * Math.PI) / 180, Number(properties.light_offset ?? 0)];
    return [
      {
        place: [x - reach * Math.sin(heading), y + reach * Math.cos(heading), z + Number(properties.light_height)],
        colour: String(properties.colour),
        candelas: Number(properties.intensity),
        range: Number(properties.range),
      },
    ];
  });
}

function parkedIn(city: City, box: Box): Body[] {
  return city.find("prop", box).flatMap(({ geometry, properties }): Body[] => {
    if (geometry?.type !== "Point" || properties.type !== "car") return [];
    const [length, width] = bodySizes[String(properties.body)] ?? usualSize;
    return [{ place: geometry.coordinates, heading: (-Number(properties.heading) * Math.PI) / 180, length, width }];
  });
}

function contentsOf(city: City, order: Order, withLamps: boolean): ChunkContents {
  const { origin, parts, instances } = meshWithinLimit(city, order);
  const models = modelsOf(city, instances);
  return {
    ...order,
    origin,
    parts,
    models,
    footprints: city.find("building", order.bounds).map(polygonOf),
    parked: order.level === 0 ? parkedIn(city, order.bounds) : [],
    lamps: withLamps ? lampsIn(city, order.bounds) : [],
    bytes: bytesOf([...parts, ...models.flatMap((model) => model.parts)]),
  };
}

/** Adds those of some parts, but for any that the page holds. */
export function addMaterials(city: City, parts: Part[], held: Set<bigint>, materials: Map<bigint, Material>): void {
  for (const { material } of parts)
    if (!held.has(material) && !materials.has(material)) materials.set(material, city.material(material));
}

export function deliver(city: City, orders: Order[], held: Set<bigint>, withLamps: boolean): Delivery {
  const deadline = performance.now() + deliveryMilliseconds;
  const chunks: ChunkContents[] = [];
  const materials = new Map<bigint, Material>();
  for (const order of orders) {
    const chunk = contentsOf(city, order, withLamps);
    chunks.push(chunk);
    addMaterials(city, [...chunk.parts, ...chunk.models.flatMap(({ parts }) => parts)], held, materials);
    if (performance.now() > deadline) break;
  }
  return { chunks, materials };
}
