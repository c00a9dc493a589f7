import type { Controls } from "../view/keys.js";

/** The on-screen buttons that have this `data-` attribute work for as long as they are held. */
export function connectPad<Action extends string>(attribute: string, controls: Controls<Action>): void {
  for (const button of document.querySelectorAll<HTMLElement>(`[data-${attribute}]`)) {
    const action = button.dataset[attribute] as Action;
    button.addEventListener("pointerdown", (event) => {
      button.setPointerCapture(event.pointerId);
      controls.hold(action, true);
    });
    button.addEventListener("lostpointercapture", () => {
      controls.hold(action, false);
    });
    button.addEventListener("contextmenu", (event) => {
      event.preventDefault();
    });
    // A keyboard or a screen reader clicks with no pointer.
    button.addEventListener("click", (event) => {
      if (event.detail === 0) controls.step(action);
    });
  }
}
