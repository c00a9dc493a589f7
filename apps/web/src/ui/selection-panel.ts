import type { Edit, Json } from "cardo";
import type { Selected, Selection } from "../worker/protocol.js";
import { counted, element, fill, inWords, onClick, optionsOf, setHidden } from "./dom.js";
import { makeRoom } from "./toolbar.js";

// The library lists settings, but not what edits take. A test compares these with the recipes' schema.
const uses = ["residential", "mixed", "commercial", "retail", "industrial", "park", "square", "car-park"];
const styles = [
  "church",
  "civic",
  "factory",
  "fire-station",
  "glass-tower",
  "hangar",
  "harbour-shed",
  "hospital",
  "house",
  "mall",
  "office",
  "old-town-house",
  "paris-block",
  "police",
  "school",
  "slab",
  "stack",
  "stepped-tower",
  "terrace",
  "town-hall",
  "town-house",
  "walk-up",
  "warehouse",
];

const input = (id: string): HTMLInputElement => element(id, HTMLInputElement);
const select = (id: string): HTMLSelectElement => element(id, HTMLSelectElement);

/** A field's value if the visitor has changed it. */
const chosen = (id: string): string | undefined => select(id).value || undefined;
function typed(id: string): number | undefined {
  const { value, defaultValue } = input(id);
  return value === defaultValue ? undefined : Number(value);
}

/** The first option stands for no change. */
function offer(id: string, names: string[], present?: string): void {
  const others = optionsOf(names.filter((name) => name !== present));
  select(id).replaceChildren(new Option(present === undefined ? "Unchanged" : inWords(present), ""), ...others);
}

/** Says what is selected, and turns its buttons into edits. */
export class SelectionPanel {
  readonly #panel = element("selection", HTMLElement);
  readonly #building = element("building", HTMLFormElement);
  readonly #block = element("block", HTMLFormElement);
  #selection: Selection = {};

  constructor(actions: { edit(edit: Edit): void; close(): void }) {
    const edit = (op: string, target: keyof Selection, keys?: Record<string, Json | undefined>): void => {
      const isEmpty = keys !== undefined && Object.values(keys).every((value) => value === undefined);
      if (!isEmpty) actions.edit({ op, at: this.#selection[target]?.at, ...keys });
    };
    this.#building.addEventListener("submit", (event) => {
      event.preventDefault();
      edit("set_building", "building", { floors: typed("building-floors"), style: chosen("building-style") });
    });
    this.#block.addEventListener("submit", (event) => {
      event.preventDefault();
      const heights = { min_height: typed("block-lowest"), max_height: typed("block-tallest") };
      edit("set_block", "block", { use: chosen("block-use"), style: chosen("block-style"), ...heights });
    });
    onClick("reroll", () => {
      edit("reroll_building", "building");
    });
    onClick("remove", () => {
      edit("remove_building", "building");
    });
    onClick("park", () => {
      edit("set_block", "block", { use: "park" });
    });
    onClick("deselect", () => {
      actions.close();
    });
  }

  show(selection: Selection): void {
    this.#selection = selection;
    const { building, block } = selection;
    setHidden(this.#panel, !building && !block);
    setHidden(this.#building, !building);
    setHidden(this.#block, !block);
    if (building) this.#showBuilding(building);
    if (block) this.#showBlock(block);
  }

  /** Brings a new selection to the visitor's notice. One who came by keyboard is taken to it. */
  focus(): void {
    if (this.#panel.hidden) return;
    makeRoom();
    this.#panel.scrollTop = 0;
    if (element("view", HTMLElement).matches(":focus-visible")) this.#panel.focus();
  }

  #showBuilding({ properties: { use, floors, height, roof, style } }: Selected): void {
    const facts = [inWords(String(use)), counted(Number(floors), "floor"), `${Number(height).toFixed()} m`];
    element("building-facts", HTMLElement).textContent = `${facts.join(", ")}, ${String(roof)} roof`;
    fill(input("building-floors"), String(floors));
    offer("building-style", styles, String(style));
  }

  #showBlock({ properties: { use, district } }: Selected): void {
    element("block-facts", HTMLElement).textContent = `${inWords(String(use))}, in the district “${String(district)}”`;
    offer("block-use", uses, String(use));
    offer("block-style", styles);
    fill(input("block-lowest"), "");
    fill(input("block-tallest"), "");
  }
}
