import type { Json } from "cardo";
import type { Settings } from "../worker/protocol.js";
import { create, element } from "./dom.js";
import { choice, type Field, type FieldMaker, floors, hour, seed, share, size } from "./setting-fields.js";

const rows: [key: string, label: string, maker: FieldMaker, width: "wide" | "half"][] = [
  ["preset", "Preset", choice, "wide"],
  ["seed", "Seed", seed, "wide"],
  ["size", "Size", size, "wide"],
  ["terrain.template", "Landscape", choice, "half"],
  ["streets.method", "Streets", choice, "half"],
  ["districts.placement", "Districts", choice, "half"],
  ["scene.season", "Season", choice, "half"],
  ["streets.drive_on", "Side of the road", choice, "wide"],
  ["districts.coverage", "Share of land built up", share, "wide"],
  ["buildings.density", "Density", share, "wide"],
  ["buildings.max_floors", "Most floors", floors, "wide"],
  ["scene.time", "Time of day", hour, "wide"],
];

/** The main settings. It is empty until the library has described them. */
export class SettingsForm {
  readonly #form = element("settings", HTMLFormElement);
  readonly #fields = new Map<string, Field>();
  readonly #set: (key: string, value: Json) => void;

  constructor(set: (key: string, value: Json) => void) {
    this.#set = set;
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
    });
  }

  show(settings: Settings): void {
    if (this.#fields.size === 0) this.#build(settings);
    for (const [key, field] of this.#fields) field.show(settings.get(key)?.default ?? "");
  }

  #build(settings: Settings): void {
    for (const [key, label, maker, width] of rows) {
      const setting = settings.get(key);
      if (!setting) throw new Error(`the library has no setting ${key}`);
      const field = maker(
        setting,
        (value) => {
          this.#set(key, value);
        },
        label,
      );
      field.control.id = `setting-${key}`;
      field.control.setAttribute("aria-description", setting.help);
      const row = create("div", { className: `setting ${width}`, title: `${setting.help} (${key})` });
      row.append(create("label", { htmlFor: field.control.id, textContent: label }), ...field.parts);
      this.#form.append(row);
      this.#fields.set(key, field);
    }
  }
}
