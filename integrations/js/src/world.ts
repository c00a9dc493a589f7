import { materialId, whole } from "./checks.js";
import type { Handle } from "./handle.js";
import { chunkOf, readMaterial, readMesh } from "./results.js";
import { Traffic } from "./traffic.js";
import type { Chunk, Feature, Material, Mesh, TrafficOptions } from "./types.js";

export interface WorldChanges {
  /** Null once every tile in reach is there, or the budget is full of nearer ones. */
  built: Chunk | null;
  /** Built by earlier calls, and dropped since. */
  evicted: Chunk[];
}

/** The endless world, from `openWorld`. Its tiles are squares of `export.chunk_size`, with the detail `export.lod`. */
export class World {
  readonly #handle: Handle;

  /** @internal */
  constructor(handle: Handle) {
    this.#handle = handle;
  }

  /** How much of the budget is in use. */
  get bytes(): number {
    return this.#handle.use((_call, runtime, world) => runtime._cardo_world_bytes(world) >>> 0);
  }

  /** Builds the nearest missing tile within `radius` metres of a place. */
  stream(x: number, y: number, radius: number): WorldChanges {
    const changes = this.#handle.use((call, runtime, world) =>
      call.features((found) => runtime._cardo_world_stream(world, x, y, radius, found)),
    );
    const tiles = (layer: string): Chunk[] => changes.filter((change) => change.layer === layer).map(chunkOf);
    return { built: tiles("built")[0] ?? null, evicted: tiles("evicted") };
  }

  /** A tile's mesh, from the cache or else built now. Its origin is the tile's middle. */
  mesh(column: number, row: number): Mesh {
    const [x, y] = [whole(column, "the column"), whole(row, "the row")];
    return this.#handle.use((call, runtime, world) =>
      call.take((mesh) => runtime._cardo_world_mesh(world, x, y, mesh), readMesh, "_cardo_mesh_free"),
    );
  }

  /** The records of a plan or gameplay layer that belong to a tile. */
  find(column: number, row: number, layer: string): Feature[] {
    const [x, y] = [whole(column, "the column"), whole(row, "the row")];
    return this.#handle.use((call, runtime, world) =>
      call.features((found) => runtime._cardo_world_find(world, x, y, call.text(layer, "the layer"), found)),
    );
  }

  /** The model that instances name, in any tile. */
  meshModel(model: number): Mesh {
    const index = whole(model, "the model");
    return this.#handle.use((call, runtime, world) =>
      call.take((mesh) => runtime._cardo_world_model(world, index, mesh), readMesh, "_cardo_mesh_free"),
    );
  }

  /** Paints the material that a part names. A far tile's ground has one only while the tile is in the cache. */
  material(id: bigint): Material {
    return this.#handle.use((call, runtime, world) => {
      const produce = (material: number): number => runtime._cardo_world_material(world, materialId(id), material);
      return call.take(produce, readMaterial, "_cardo_world_material_free");
    });
  }

  /** Its vehicles and people, round a focus. Nothing is built until the first step. */
  traffic(options: TrafficOptions = {}): Traffic {
    return new Traffic(this.#handle, "_cardo_world_traffic", options);
  }

  /** Gives its memory back now. */
  free(): void {
    this.#handle.free();
  }
}
