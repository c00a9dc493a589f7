import { contentOptions, flagsOf, knownOptions, materialId, refuse, whole } from "./checks.js";
import type { Handle } from "./handle.js";
import { chunkOf, readFiles, readMaterial, readMesh, routeOf } from "./results.js";
import { isNode } from "./runtime.js";
import { Traffic } from "./traffic.js";
import type * as types from "./types.js";

const exportOptions = ["progress", "settings"];

/** Made by `generate` or `open`. Its results are plain copies, which outlive it and can be posted to another thread. */
export class City {
  readonly #handle: Handle;

  /** @internal */
  constructor(handle: Handle) {
    this.#handle = handle;
  }

  /** Names the plan. The same recipe gives the same hash everywhere. */
  get hash(): string {
    return String(this.find("city")[0]?.properties.hash);
  }

  /** JSON text that builds it again, with its edits. */
  get recipe(): string {
    return String(this.find("city")[0]?.properties.recipe);
  }

  /**
   * The records of a layer whose bounds meet a box, or all of them. The layers are those of a layout file, such as
   * `building` and `lane`, and `chunk`, `city`, `warning` and `edit`.
   */
  find(layer: string, box?: types.Box): types.Feature[] {
    return this.#handle.use((call, runtime, city) => {
      const bounds = box === undefined ? 0 : call.doubles(box, 4, "the box");
      return call.features((found) => runtime._cardo_find(city, call.text(layer, "the layer"), bounds, found));
    });
  }

  /** The building, lot, block, street and water at a place, in that order, as far as there are any. */
  findAt(x: number, y: number): types.Feature[] {
    return this.#handle.use((call, runtime, city) =>
      call.features((found) => runtime._cardo_find_at(city, x, y, found)),
    );
  }

  /** The shortest walk or drive, or the fastest drive, between the pavements or lanes nearest to two places. */
  route(mode: "walk" | "drive" | "fastest", from: types.Place, to: types.Place): types.Route | null {
    return this.#handle.use((call, runtime, city) => {
      const [start, end] = [call.doubles(from, 2, "a route's start", 3), call.doubles(to, 2, "a route's end", 3)];
      const way = call.features((found) => runtime._cardo_route(city, call.text(mode, "the mode"), start, end, found));
      return way.map(routeOf)[0] ?? null;
    });
  }

  /** A grid of heights or weights, row by row from the south-west. The outermost lie on the box's sides. */
  sample(field: types.Field, box: types.Box, columns: number, rows: number): Float32Array {
    return this.#handle.use((call, runtime, city) => {
      const count = whole(columns, "the number of columns", 1) * whole(rows, "the number of rows", 1);
      const values = call.allocate(4 * count);
      const bounds = call.doubles(box, 4, "the box");
      call.check(runtime._cardo_sample(city, call.text(field, "the field"), bounds, columns, rows, values));
      return new Float32Array(call.memory.view.buffer, values, count).slice();
    });
  }

  /** Applies one edit, and lists the chunks whose meshes are now out of date. A failure changes nothing. */
  edit(edit: types.Edit, options: types.EditOptions = {}): types.Chunk[] {
    return this.#handle.use((call, runtime, city) => {
      const [text, own] = [call.json(edit, "the edit"), call.options(options, ["progress"])];
      return call.features((changed) => runtime._cardo_edit(city, text, own, changed)).map(chunkOf);
    });
  }

  /** Takes back the last edit that has not been taken back. */
  undo(): types.Chunk[] {
    return this.#handle.use((call, runtime, city) =>
      call.features((changed) => runtime._cardo_undo(city, changed)).map(chunkOf),
    );
  }

  /** Removes the edit with this id in the layer `edit`. The city is made again, and earlier edits cannot be undone. */
  removeEdit(index: number, options: types.EditOptions = {}): types.Chunk[] {
    return this.#handle.use((call, runtime, city) => {
      const [edit, own] = [whole(index, "the edit's index"), call.options(options, ["progress"])];
      return call.features((changed) => runtime._cardo_remove_edit(city, edit, own, changed)).map(chunkOf);
    });
  }

  meshChunk(column: number, row: number, options: types.MeshOptions = {}): types.Mesh {
    knownOptions(options, ["lod", ...contentOptions]);
    const [lod, flags] = [whole(options.lod ?? 1, "the level of detail"), flagsOf(options)];
    const [x, y] = [whole(column, "the column"), whole(row, "the row")];
    return this.#handle.use((call, runtime, city) => {
      const produce = (mesh: number): number => runtime._cardo_mesh_chunk(city, x, y, lod, flags, mesh);
      const mesh = call.take(produce, readMesh, "_cardo_mesh_free");
      // A far chunk's ground has a material that the city keeps only if it is asked for while the mesh lives.
      for (const part of lod === 2 && options.lodEverywhere ? mesh.parts : [])
        call.fetch((material) => runtime._cardo_get_material(city, part.material, material));
      return mesh;
    });
  }

  /** The model that instances name, in any chunk. */
  meshModel(model: number): types.Mesh {
    return this.#handle.use((call, runtime, city) =>
      call.take(
        (mesh) => runtime._cardo_mesh_model(city, whole(model, "the model"), mesh),
        readMesh,
        "_cardo_mesh_free",
      ),
    );
  }

  /** The material that a part names. */
  material(id: bigint): types.Material {
    return this.#handle.use((call, runtime, city) => {
      const material = call.fetch((found) => runtime._cardo_get_material(city, materialId(id), found));
      return readMaterial(call.memory, material);
    });
  }

  /** Its vehicles and people, who follow its edits. Nothing is built until the first step. */
  traffic(options: types.TrafficOptions = {}): Traffic {
    return new Traffic(this.#handle, "_cardo_traffic_open", options);
  }

  /** In Node, writes the kind of file that the path's ending names; whole, or not at all. */
  export(path: string, options: types.ExportOptions = {}): void {
    if (!isNode) refuse("a browser has no disk; use exportToMemory or glb");
    this.#handle.use((call, runtime, city) => {
      call.check(runtime._cardo_export(city, call.text(path, "the path"), call.options(options, exportOptions)));
    });
  }

  /** The file that is named, and then any that belong beside it. */
  exportToMemory(name: string, options: types.ExportOptions = {}): types.OutputFile[] {
    return this.#handle.use((call, runtime, city) => {
      const [text, own] = [call.text(name, "the name"), call.options(options, exportOptions)];
      return call.take(
        (files) => runtime._cardo_export_to_memory(city, text, own, files),
        readFiles,
        "_cardo_files_free",
      );
    });
  }

  /** The whole city as one binary glTF file. */
  glb(options: types.ExportOptions = {}): Uint8Array {
    const [file, ...others] = this.exportToMemory("city.glb", options);
    if (file === undefined || others.length > 0) refuse("these settings make several files; use exportToMemory");
    return file.bytes;
  }

  /** Gives its memory back now. The garbage collector would too, but does not know how much it is. */
  free(): void {
    this.#handle.free();
  }
}
