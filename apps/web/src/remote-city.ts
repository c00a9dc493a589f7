import type { FlatRecipe } from "./recipe.js";
import { type Result, WorkerClient } from "./worker-client.js";
import type { Calls, Plan, Settings } from "./worker/protocol.js";

/** The city in the worker. If the worker has lost it, to a cancel or a failure, it is made again from its recipe. */
export class RemoteCity {
  /** With its edits. Whoever edits the city keeps this up to date. */
  recipe?: FlatRecipe;

  readonly #worker = new WorkerClient();
  #isHeld = false;

  constructor(onProgress: (stage: string, done: number) => void) {
    this.#worker.onProgress = onProgress;
    this.#worker.onEnd = () => {
      this.#isHeld = false;
    };
  }

  read(recipe: FlatRecipe): Promise<Settings> {
    return this.#worker.call("read", recipe);
  }

  /** Replaces the city. A failure keeps the old one. */
  async open(recipe: FlatRecipe): Promise<Plan> {
    this.#isHeld = false;
    const plan = await this.#worker.call("open", recipe);
    this.recipe = recipe;
    this.#isHeld = true;
    return plan;
  }

  async call<Name extends keyof Calls>(name: Name, ...values: Parameters<Calls[Name]>): Promise<Result<Name>> {
    if (!this.#isHeld && this.recipe) await this.open(this.recipe);
    return this.#worker.call(name, ...values);
  }

  stop(): void {
    this.#worker.stop();
  }
}
