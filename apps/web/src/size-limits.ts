// Refuses, before any work is done, what would not fit in the tab.

import { device } from "./device.js";
import { Failure, tooBig } from "./failure.js";
import type { Settings } from "./worker/protocol.js";

/** A model's side at each `export.lod`, over that of one at detail 1 with as many bytes. */
const sideShares = [0.3, 1, 2];

/** In metres. A size is a side or a pair of them. */
export const longerSide = (size: string): number => Math.max(...[JSON.parse(size) as number | number[]].flat());

const sideOf = (settings: Settings): number => longerSide(settings.get("size")?.default ?? "0");

export function checkCitySize(settings: Settings): void {
  const side = sideOf(settings);
  if (side > device.longestSide)
    throw tooBig(`it is ${String(side)} m across, and this device has room for ${String(device.longestSide)} m`);
}

export function checkModelSize(settings: Settings): void {
  const longest = device.longestModelSide * (sideShares[Number(settings.get("export.lod")?.default)] ?? 1);
  if (sideOf(settings) > longest)
    throw new Failure(
      `This city's model is too big for this tab, which has room for one of ${longest.toFixed()} m across. ` +
        "Choose a smaller size, or download the recipe and give it to Cardo's command line.",
    );
}
