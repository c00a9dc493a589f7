import type { Pointer, Runtime } from "./runtime.js";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Reads the module's memory. It is good only until the next call into the module, which may move the memory. */
export class Memory {
  readonly view: DataView;

  constructor(runtime: Runtime) {
    this.view = new DataView(runtime.wasmMemory.buffer);
  }

  /** A pointer or a size. */
  word(at: Pointer): number {
    return this.view.getUint32(at, true);
  }

  int(at: Pointer): number {
    return this.view.getInt32(at, true);
  }

  float(at: Pointer): number {
    return this.view.getFloat32(at, true);
  }

  double(at: Pointer): number {
    return this.view.getFloat64(at, true);
  }

  id(at: Pointer): bigint {
    return this.view.getBigUint64(at, true);
  }

  bytes(at: Pointer, size?: number): Uint8Array {
    return new Uint8Array(this.view.buffer, at, size);
  }

  /** The text that ends with a zero byte. */
  text(at: Pointer): string {
    const rest = this.bytes(at >>> 0);
    return decoder.decode(rest.subarray(0, rest.indexOf(0)));
  }

  /** The items of a pointer that has their count after it. */
  list<Item>(at: Pointer, stride: number, read: (item: Pointer) => Item): Item[] {
    const first = this.word(at);
    return Array.from({ length: this.word(at + 4) }, (_, i) => read(first + stride * i));
  }
}
