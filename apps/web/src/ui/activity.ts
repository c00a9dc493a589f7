import { editCount } from "../recipe.js";
import type { Facts } from "../worker/protocol.js";
import { counted, element, setHidden } from "./dom.js";

/** The status line, with its progress bar and the button that cancels or resumes. */
export class Activity {
  readonly #status = element("status", HTMLElement);
  readonly #progress = element("progress", HTMLProgressElement);
  readonly #button = element("cancel", HTMLButtonElement);
  #label = "";

  constructor(actions: { cancel(): void; resume(): void }) {
    this.#button.addEventListener("click", () => {
      if (this.#progress.hidden) actions.resume();
      else actions.cancel();
    });
  }

  showWork(label: string): void {
    this.#label = label;
    this.#show(label, "Cancel");
    this.#progress.removeAttribute("value");
  }

  showStage(stage: string, done: number): void {
    this.#say(`${this.#label}: ${stage}`);
    this.showShare(done);
  }

  showShare(done: number): void {
    this.#progress.value = done;
  }

  /** Work is left undone. */
  showStopped(): void {
    this.#show("Stopped", "Resume");
  }

  showRest(facts: Facts | undefined): void {
    if (!facts) {
      this.#show("No city. Change a setting to make one.");
      return;
    }
    const edits = editCount(facts.recipe);
    this.#show(`Ready: ${counted(facts.buildings, "building")}${edits > 0 ? `, ${counted(edits, "edit")}` : ""}`);
  }

  #show(text: string, button?: "Cancel" | "Resume"): void {
    this.#say(text);
    this.#progress.hidden = button !== "Cancel";
    setHidden(this.#button, button === undefined);
    if (button && this.#button.textContent !== button) this.#button.textContent = button;
  }

  /** A screen reader would repeat text that is set again. */
  #say(text: string): void {
    if (this.#status.textContent !== text) this.#status.textContent = text;
  }
}
