// Loads the WebAssembly module, whose functions are those of cardo.h.

export type Pointer = number;
type Status = number;

export interface Runtime {
  readonly wasmMemory: WebAssembly.Memory;
  addFunction(callback: (...values: number[]) => number, signature: string): Pointer;
  removeFunction(callback: Pointer): void;
  _malloc(size: number): Pointer;
  _free(block: Pointer): void;

  _cardo_version(): Pointer;
  _cardo_error(): Pointer;
  _cardo_generate(recipe: Pointer, options: Pointer, city: Pointer): Status;
  _cardo_open(bytes: Pointer, size: number, options: Pointer, city: Pointer): Status;
  _cardo_city_free(city: Pointer): void;
  _cardo_find(city: Pointer, layer: Pointer, box: Pointer, records: Pointer): Status;
  _cardo_find_at(city: Pointer, x: number, y: number, records: Pointer): Status;
  _cardo_route(city: Pointer, mode: Pointer, from: Pointer, to: Pointer, records: Pointer): Status;
  _cardo_settings(recipe: Pointer, records: Pointer): Status;
  _cardo_records_free(records: Pointer): void;
  _cardo_sample(city: Pointer, field: Pointer, box: Pointer, columns: number, rows: number, values: Pointer): Status;
  _cardo_edit(city: Pointer, edit: Pointer, options: Pointer, changed: Pointer): Status;
  _cardo_undo(city: Pointer, changed: Pointer): Status;
  _cardo_remove_edit(city: Pointer, index: number, options: Pointer, changed: Pointer): Status;
  _cardo_mesh_chunk(city: Pointer, column: number, row: number, lod: number, flags: number, mesh: Pointer): Status;
  _cardo_mesh_model(city: Pointer, model: number, mesh: Pointer): Status;
  _cardo_mesh_free(mesh: Pointer): void;
  _cardo_get_material(city: Pointer, id: bigint, material: Pointer): Status;
  _cardo_export(city: Pointer, path: Pointer, options: Pointer): Status;
  _cardo_export_to_memory(city: Pointer, name: Pointer, options: Pointer, files: Pointer): Status;
  _cardo_files_free(files: Pointer): void;
  _cardo_world_open(recipe: Pointer, flags: number, budget: number, options: Pointer, world: Pointer): Status;
  _cardo_world_free(world: Pointer): void;
  _cardo_world_stream(world: Pointer, x: number, y: number, radius: number, changes: Pointer): Status;
  _cardo_world_bytes(world: Pointer): number;
  _cardo_world_mesh(world: Pointer, column: number, row: number, mesh: Pointer): Status;
  _cardo_world_find(world: Pointer, column: number, row: number, layer: Pointer, records: Pointer): Status;
  _cardo_world_model(world: Pointer, model: number, mesh: Pointer): Status;
  _cardo_world_material(world: Pointer, id: bigint, material: Pointer): Status;
  _cardo_world_material_free(material: Pointer): void;
  _cardo_traffic_open(city: Pointer, vehicles: number, people: number, traffic: Pointer): Status;
  _cardo_world_traffic(world: Pointer, vehicles: number, people: number, traffic: Pointer): Status;
  _cardo_traffic_free(traffic: Pointer): void;
  _cardo_traffic_focus(traffic: Pointer, x: number, y: number, radius: number): Status;
  _cardo_traffic_obstacles(traffic: Pointer, obstacles: Pointer, count: number): Status;
  _cardo_traffic_step(traffic: Pointer, seconds: number): Status;
  _cardo_traffic_agents(traffic: Pointer, agents: Pointer, room: number, count: Pointer): Status;
  _cardo_traffic_signals(traffic: Pointer, signals: Pointer, room: number, count: Pointer): Status;
  _cardo_traffic_instances(
    traffic: Pointer,
    eye: Pointer,
    radius: number,
    instances: Pointer,
    room: number,
    count: Pointer,
  ): Status;
}

const host = globalThis as { process?: { versions?: { node?: string }; type?: string } };

/** Whether there is a disk. A page in Electron has a `process` too. */
export const isNode = host.process?.versions?.node !== undefined && host.process.type !== "renderer";

let loading: Promise<Runtime> | undefined;

/** Loads it once. After a failure, such as a lost connection, the next call tries again. */
export function loadRuntime(): Promise<Runtime> {
  loading ??= (isNode ? import("./runtime-node.js") : import("./runtime-web.js"))
    .then((script) => script.default())
    .catch((error: unknown) => {
      loading = undefined;
      throw error;
    });
  return loading;
}
