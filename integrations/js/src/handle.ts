import { Call } from "./call.js";
import { refuse } from "./checks.js";
import type { Pointer, Runtime } from "./runtime.js";

const forgotten = new FinalizationRegistry<() => void>((release) => {
  release();
});

/** Owns a city or a world in the module's memory. */
export class Handle {
  readonly #runtime: Runtime;
  readonly #kind: "city" | "world";
  readonly #release: () => void;
  #pointer: Pointer;
  #isBusy = false;

  constructor(runtime: Runtime, kind: "city" | "world", pointer: Pointer) {
    this.#runtime = runtime;
    this.#kind = kind;
    this.#pointer = pointer;
    // It must not keep `this` alive.
    this.#release = runtime[`_cardo_${kind}_free`].bind(undefined, pointer);
    forgotten.register(this, this.#release, this);
  }

  use<Result>(work: (call: Call, runtime: Runtime, pointer: Pointer) => Result): Result {
    if (this.#pointer === 0) refuse(`the ${this.#kind} has been freed`);
    this.#refuseIfBusy();
    this.#isBusy = true;
    try {
      return Call.run(this.#runtime, (call) => work(call, this.#runtime, this.#pointer));
    } finally {
      this.#isBusy = false;
    }
  }

  free(): void {
    this.#refuseIfBusy();
    if (this.#pointer !== 0) this.#release();
    this.#pointer = 0;
    forgotten.unregister(this);
  }

  #refuseIfBusy(): void {
    if (this.#isBusy) refuse(`a progress callback must not use the ${this.#kind} that is being worked on`);
  }
}
