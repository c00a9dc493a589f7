import { Cancelled, messageOf } from "./failure.js";
import { showProblem } from "./ui/messages.js";
import { showHeadcount, showTraffic } from "./ui/toolbar.js";
import type { View } from "./view/view.js";
import { WorkerClient } from "./worker-client.js";
import type { Facts, Moment, Poses } from "./worker/protocol.js";

/** After a longer wait, in seconds, the traffic carries on from where it was. */
const longestStep = 0.5;

/** Plays the traffic in a second worker, with its own copy of the city, so that meshing does not hold it up. */
export class LiveTraffic {
  readonly #view: View;
  #isOn = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  #facts?: Facts;
  /** While it plays. */
  #worker?: WorkerClient;

  constructor(view: View) {
    this.#view = view;
    showTraffic(this.#isOn);
  }

  get isOn(): boolean {
    return this.#isOn;
  }

  set isOn(isOn: boolean) {
    this.#isOn = isOn;
    showTraffic(isOn);
    if (isOn) this.#start();
    else this.#stop();
  }

  /** The city on show is there, or has been edited. */
  follow(facts: Facts): void {
    this.#facts = facts;
    this.#start();
  }

  /** Another city takes its place. */
  forget(): void {
    this.#facts = undefined;
    this.#stop();
  }

  #start(): void {
    if (this.#worker || !this.#isOn || !this.#facts) return;
    const worker = (this.#worker = new WorkerClient());
    this.#play(worker).catch((error: unknown) => {
      if (error instanceof Cancelled) return;
      this.isOn = false;
      showProblem(`The traffic has stopped. ${messageOf(error)}`);
    });
  }

  #stop(): void {
    this.#worker?.stop();
    this.#worker = undefined;
    this.#view.clearTraffic();
    showHeadcount(undefined);
  }

  /** Asks for one step a frame. Two sets of arrays take turns: one is on show while the worker fills the other. */
  async #play(worker: WorkerClient): Promise<void> {
    let followed: Facts | undefined;
    let [shown, spare]: (Poses | undefined)[] = [];
    for (let last = Infinity; ;) {
      const now = await this.#view.nextFrame();
      if (worker !== this.#worker || !this.#facts) return;
      if (followed !== this.#facts) await worker.call("follow", (followed = this.#facts));
      const seconds = Math.min(longestStep, Math.max(0, now - last) / 1000);
      last = now;
      const moment: Moment = await worker.call("advance", seconds, this.#view.watch, spare);
      [shown, spare] = [moment.poses, shown];
      this.#view.showTraffic(moment);
      showHeadcount(moment.poses.agents);
    }
  }
}
