import { Call } from "./call.js";
import { refuse } from "./checks.js";
import type { Pointer, Runtime } from "./runtime.js";

type Kind = "city" | "world" | "traffic";

/** What is left to free of a handle. It must not keep the handle alive. */
interface Holding {
  readonly runtime: Runtime;
  readonly kind: Kind;
  pointer: Pointer;
  readonly owner?: Holding;
  readonly dependants: Set<Holding>;
}

function release(holding: Holding): void {
  holding.dependants.forEach(release);
  holding.owner?.dependants.delete(holding);
  if (holding.pointer !== 0) holding.runtime[`_cardo_${holding.kind}_free`](holding.pointer);
  holding.pointer = 0;
}

const forgotten = new FinalizationRegistry(release);

/** Owns a city, a world or a traffic in the module's memory. */
export class Handle {
  readonly #holding: Holding;
  readonly #owner?: Handle;
  #isBusy = false;

  /** It keeps its owner alive, and is freed with it. */
  constructor(runtime: Runtime, kind: Kind, pointer: Pointer, owner?: Handle) {
    this.#owner = owner;
    this.#holding = { runtime, kind, pointer, owner: owner && owner.#holding, dependants: new Set() };
    this.#holding.owner?.dependants.add(this.#holding);
    forgotten.register(this, this.#holding, this);
  }

  use<Result>(work: (call: Call, runtime: Runtime, pointer: Pointer) => Result): Result {
    const { runtime, kind, pointer } = this.#holding;
    if (pointer === 0) refuse(`the ${kind} has been freed`);
    this.#refuseIfBusy();
    this.#isBusy = true;
    try {
      return Call.run(runtime, (call) => work(call, runtime, pointer));
    } finally {
      this.#isBusy = false;
    }
  }

  free(): void {
    this.#refuseIfBusy();
    release(this.#holding);
    forgotten.unregister(this);
  }

  #refuseIfBusy(): void {
    if (this.#owner) this.#owner.#refuseIfBusy();
    if (this.#isBusy) refuse(`a progress callback must not use the ${this.#holding.kind} that is being worked on`);
  }
}
