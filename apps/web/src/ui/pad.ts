import type { Move, Walker } from "../view/walker.js";

/** The on-screen buttons walk for as long as they are held. */
export function connectPad(walker: Walker): void {
  for (const button of document.querySelectorAll<HTMLElement>("[data-move]")) {
    const move = button.dataset.move as Move;
    button.addEventListener("pointerdown", (event) => {
      button.setPointerCapture(event.pointerId);
      walker.hold(move, true);
    });
    button.addEventListener("lostpointercapture", () => {
      walker.hold(move, false);
    });
    button.addEventListener("contextmenu", (event) => {
      event.preventDefault();
    });
    // A keyboard or a screen reader clicks with no pointer.
    button.addEventListener("click", (event) => {
      if (event.detail === 0) walker.step(move);
    });
  }
}
