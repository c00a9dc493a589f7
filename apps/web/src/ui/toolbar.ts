import type { Point } from "cardo";
import { element, onClick } from "./dom.js";

/** As in style.css. */
const narrowScreen = matchMedia("(max-width: 600px)");

function showPanel(isShown: boolean): void {
  element("panel", HTMLElement).hidden = !isShown;
  element("menu", HTMLElement).setAttribute("aria-expanded", String(isShown));
}

/** Folds the panel away if the screen has no room for it beside the view. */
export function makeRoom(): void {
  if (narrowScreen.matches) showPanel(false);
}

export function connectMenu(): void {
  makeRoom();
  onClick("menu", () => {
    showPanel(element("panel", HTMLElement).hidden);
  });
}

export function showMode(mode: "orbit" | "walk"): void {
  for (const id of ["orbit", "walk"]) element(id, HTMLElement).setAttribute("aria-pressed", String(id === mode));
  document.body.classList.toggle("is-walking", mode === "walk");
  element("pad", HTMLElement).hidden = mode !== "walk";
}

/** The button stays focusable, so that the keyboard keeps its place after the last undo. */
export function showUndo(isPossible: boolean): void {
  element("undo", HTMLElement).setAttribute("aria-disabled", String(!isPossible));
}

/** The walker's eye, in the metres that a recipe's edits use. */
export function showPlace(place: Point | undefined): void {
  element("place", HTMLElement).textContent = place?.map((metres) => metres.toFixed(1)).join(", ") ?? "";
}
