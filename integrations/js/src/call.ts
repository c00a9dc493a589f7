import { jsonOf, knownOptions, refuse } from "./checks.js";
import { CardoError, type Status } from "./error.js";
import { Memory } from "./memory.js";
import { readFeatures } from "./results.js";
import { isNode, type Pointer, type Runtime } from "./runtime.js";
import type { Bytes, CityOptions, Feature, Json } from "./types.js";

const statuses: readonly Status[] = ["bad-input", "refused", "cancelled", "cannot-write"];
const encoder = new TextEncoder();

export function bytesOf(contents: Bytes | string, name: string): Uint8Array {
  if (typeof contents === "string") return encoder.encode(contents);
  if (ArrayBuffer.isView(contents)) return new Uint8Array(contents.buffer, contents.byteOffset, contents.byteLength);
  return contents instanceof ArrayBuffer ? new Uint8Array(contents) : refuse(`${name} must be bytes or text`);
}

/** The arguments of one call, in the module's memory. */
export class Call {
  readonly #runtime: Runtime;
  readonly #cleanups: (() => void)[] = [];
  #thrown?: { error: unknown };

  private constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  static run<Result>(runtime: Runtime, work: (call: Call) => Result): Result {
    const call = new Call(runtime);
    try {
      return work(call);
    } finally {
      for (const clean of call.#cleanups) clean();
    }
  }

  get memory(): Memory {
    return new Memory(this.#runtime);
  }

  allocate(size: number): Pointer {
    const block = size < 2 ** 32 ? this.#runtime._malloc(Math.max(size, 1)) >>> 0 : 0;
    if (block === 0) throw new CardoError("failed", "there is not enough memory");
    this.#cleanups.push(() => {
      this.#runtime._free(block);
    });
    return block;
  }

  copy(values: ArrayBufferView): Pointer {
    const block = this.allocate(values.byteLength);
    this.memory.bytes(block).set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
    return block;
  }

  text(text: string, name: string): Pointer {
    if (typeof text !== "string" || text.includes("\0")) refuse(`${name} must be text, with no zero character`);
    return this.copy(encoder.encode(text + "\0"));
  }

  /** Text is taken to be JSON already. */
  json(value: Json, name: string): Pointer {
    return this.text(typeof value === "string" ? value : jsonOf(value), name);
  }

  /** The first `count` numbers, and then zeros up to `size`. */
  doubles(values: readonly number[], count: number, name: string, size = count): Pointer {
    if (!(values.length >= count)) refuse(`${name} must be a list of ${String(count)} numbers`);
    return this.copy(Float64Array.from({ length: size }, (_, i) => (i < count ? (values[i] ?? NaN) : 0)));
  }

  /** A cardo_options. `more` names those that the caller takes beyond the input files. */
  options(options: CityOptions, more: readonly string[]): Pointer {
    knownOptions(options, ["files", "folder", ...more]);
    if (options.folder !== undefined && !isNode) refuse("a browser has no folders; give the option files instead");
    const settings = Object.entries(options.settings ?? {}).map(([key, value]) =>
      this.text(`${key}=${typeof value === "string" ? value : jsonOf(value)}`, "a setting"),
    );
    const files = Object.entries(options.files ?? {}).flatMap(([name, contents]) => {
      const bytes = bytesOf(contents, `the file ${name}`);
      return [this.text(name, "a file's name"), this.copy(bytes), bytes.length];
    });
    const [user, threads, runTasks, scheduler] = [0, 1, 0, 0];
    const members = [
      ...[this.copy(Uint32Array.from(settings)), settings.length],
      ...[this.copy(Uint32Array.from(files)), files.length / 3],
      options.folder === undefined ? 0 : this.text(options.folder, "the folder"),
      options.progress === undefined ? 0 : this.#listener(options.progress),
      ...[user, threads, runTasks, scheduler, options.onDemand ? 1 : 0],
    ];
    return this.copy(Uint32Array.of(4 * (1 + members.length), ...members));
  }

  /** Throws unless the status is a success. */
  check(status: number): void {
    if (status === 0) return;
    if (this.#thrown) throw this.#thrown.error;
    const message = this.#runtime._cardo_error();
    throw new CardoError(statuses[status - 1] ?? "failed", this.memory.text(message));
  }

  /** Calls a function whose last argument takes its result. */
  fetch(produce: (result: Pointer) => number): Pointer {
    const result = this.allocate(4);
    this.check(produce(result));
    return this.memory.word(result);
  }

  /** The same, for a result that is copied out and freed when the call ends. */
  take<Result>(
    produce: (result: Pointer) => number,
    read: (memory: Memory, result: Pointer) => Result,
    free: "_cardo_records_free" | "_cardo_mesh_free" | "_cardo_files_free" | "_cardo_world_material_free",
  ): Result {
    const result = this.fetch(produce);
    this.#cleanups.push(() => {
      this.#runtime[free](result);
    });
    return read(this.memory, result);
  }

  features(produce: (records: Pointer) => number): Feature[] {
    return this.take(produce, readFeatures, "_cardo_records_free");
  }

  #listener(progress: (stage: string, done: number) => unknown): Pointer {
    const listener = this.#runtime.addFunction((_user, stage: Pointer, done: number) => {
      // An exception must not pass through the module's frames.
      try {
        return this.#thrown === undefined && progress(this.memory.text(stage), done) !== false ? 1 : 0;
      } catch (error) {
        this.#thrown = { error };
        return 0;
      }
    }, "iiid");
    this.#cleanups.push(() => {
      this.#runtime.removeFunction(listener);
    });
    return listener;
  }
}
