import { AgentKind, type Agents, type Point } from "cardo";
import type { Mode } from "../view/view.js";
import { element, onClick, setHidden } from "./dom.js";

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

export function showMode(mode: Mode): void {
  for (const id of ["orbit", "walk", "drive"])
    element(id, HTMLElement).setAttribute("aria-pressed", String(id === mode));
  document.body.dataset.mode = mode;
  element("pad", HTMLElement).hidden = mode !== "walk";
  for (const id of ["pedals", "dashboard"]) setHidden(element(id, HTMLElement), mode !== "drive");
}

/** For text that is set at every frame, and seldom changes. */
function showText(id: string, text: string): void {
  const target = element(id, HTMLElement);
  if (target.textContent !== text) target.textContent = text;
}

export function showSpeed(metresASecond: number): void {
  showText("speed", Math.abs(3.6 * metresASecond).toFixed());
}

export function showTraffic(isOn: boolean): void {
  element("traffic", HTMLElement).setAttribute("aria-pressed", String(isOn));
}

export function showHeadcount(agents: Agents | undefined): void {
  let people = 0;
  for (let i = 0; agents && i < agents.count; ++i) if (agents.kinds[i] === AgentKind.person) ++people;
  showText("headcount", agents ? `${String(agents.count - people)} driving · ${String(people)} on foot` : "");
}

/** The button stays focusable, so that the keyboard keeps its place after the last undo. */
export function showUndo(isPossible: boolean): void {
  element("undo", HTMLElement).setAttribute("aria-disabled", String(!isPossible));
}

/** The walker's eye or the car's place, in the metres that a recipe's edits use. */
export function showPlace(place: Point | undefined): void {
  element("place", HTMLElement).textContent = place?.map((metres) => metres.toFixed(1)).join(", ") ?? "";
}
