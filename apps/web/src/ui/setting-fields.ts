// The kinds of field in the settings form. Each takes its choices, range and help from the library's record.

import type { Json, Setting } from "cardo";
import { device } from "../device.js";
import { longerSide } from "../size-limits.js";
import { create, fill, optionsOf } from "./dom.js";

export interface Field {
  /** The one that the label names. */
  control: HTMLElement;
  /** All that follows the label, in order. */
  parts: HTMLElement[];
  show(value: string): void;
}

export type FieldMaker = (setting: Setting, set: (value: Json) => void, label: string) => Field;

/** A setting that also takes "auto" or a pair has its range only in words. */
function rangeOf({ low, high, allowed }: Setting): [number, number] {
  const words = /(-?[\d.]+) to (-?[\d.]+)/.exec(allowed);
  return [low ?? Number(words?.[1]), high ?? Number(words?.[2])];
}

export const choice: FieldMaker = (setting, set) => {
  const control = create("select");
  control.append(...optionsOf(setting.choices));
  control.addEventListener("change", () => {
    set(control.value);
  });
  return { control, parts: [control], show: (value) => (control.value = value) };
};

/** Its value stays text, as a number cannot hold 64 bits. */
export const seed: FieldMaker = (_setting, set) => {
  const control = create("input", { inputMode: "numeric", autocomplete: "off" });
  control.addEventListener("change", () => {
    set(control.value.trim());
  });
  const random = create("button", { type: "button", textContent: "Random" });
  random.addEventListener("click", () => {
    set(1 + Math.floor(Math.random() * 999_999));
  });
  return {
    control,
    parts: [control, random],
    show: (value) => {
      fill(control, value);
    },
  };
};

interface Scale {
  step: number;
  inWords: (value: number) => string;
  /** Where the knob rests while the value is "auto". */
  rest?: number;
  /** For a range whose upper part is of little use. */
  highest?: number;
}

export function slider({ step, inWords, rest = 0, highest = Infinity }: Scale): FieldMaker {
  return (setting, set, label) => {
    const [low, high] = rangeOf(setting);
    const [min, max] = [String(low), String(Math.min(high, highest))];
    const control = create("input", { type: "range", min, max, step: String(step) });
    const readout = create("output", { ariaHidden: "true" });
    const reset = create("button", { type: "button", className: "reset", textContent: "Auto" });
    reset.ariaLabel = `Auto ${label.toLowerCase()}`;
    const say = (value: number | undefined): void => {
      readout.textContent = control.ariaValueText = value === undefined ? "Auto" : inWords(value);
      control.classList.toggle("automatic", value === undefined);
      reset.hidden = value === undefined || !setting.allowed.startsWith("auto");
    };
    control.addEventListener("input", () => {
      say(control.valueAsNumber);
    });
    control.addEventListener("change", () => {
      set(control.valueAsNumber);
    });
    reset.addEventListener("click", () => {
      control.focus();
      set("auto");
    });
    const show = (text: string): void => {
      const value = text === "auto" ? undefined : longerSide(text);
      control.valueAsNumber = value ?? rest;
      say(value);
    };
    return { control, parts: [readout, reset, control], show };
  };
}

export const size = slider({ step: 100, inWords: (metres) => `${String(metres)} m`, highest: device.longestSide });

export const share = slider({ step: 0.05, inWords: (part) => `${(100 * part).toFixed()}%`, rest: 1 });

export const floors = slider({ step: 1, inWords: String, rest: 60, highest: 60 });

export const hour = slider({
  step: 0.25,
  inWords: (hours) => new Date(hours * 3.6e6).toISOString().slice(11, 16),
  rest: 15,
});
