// Chooses each chunk's level of detail, and what to mesh first.

import type { Box, Point } from "cardo";
import { device } from "../device.js";
import type { Order, Square } from "../worker/protocol.js";

/** The metres from the eye within which a chunk has level 0, and level 1. */
const closeReach = 55;
const middleReach = 1100;

/** A chunk keeps its level until it is this many times as far, so that it does not flicker at the border. */
const slack = 1.25;

export interface Viewpoint {
  eye: Point;
  /** Metres. */
  eyeAboveGround: number;
  /** What the visitor looks at, or where they stand. */
  focus: Point;
}

export interface Slot {
  square: Square;
  model?: { level: number; isStale: boolean };
}

export const distanceToBox = ([west, south, east, north]: Box, [x, y]: Point): number =>
  Math.hypot(Math.max(west - x, 0, x - east), Math.max(south - y, 0, y - north));

/** The chunks that are missing, stale or at the wrong level, nearest to the focus first. */
export function ordersFor(slots: Slot[], { eye, eyeAboveGround, focus }: Viewpoint): Order[] {
  return slots
    .map(({ square, model }) => {
      const distance = Math.hypot(distanceToBox(square.bounds, eye), eyeAboveGround);
      const asFarFor = (level: number): number => (model && model.level <= level ? distance / slack : distance);
      const fromFocus = distanceToBox(square.bounds, focus);
      return { square, model, fromFocus, forClose: asFarFor(0), forMiddle: asFarFor(1) };
    })
    .sort((a, b) => a.forMiddle + a.fromFocus - b.forMiddle - b.fromFocus)
    .map((slot, rank) => {
      const isDetailed = rank < device.detailedChunks && slot.forMiddle < middleReach;
      return { ...slot, level: slot.forClose < closeReach ? 0 : isDetailed ? 1 : 2 };
    })
    .filter(({ model, level }) => model?.level !== level || model.isStale)
    .sort((a, b) => a.fromFocus - b.fromFocus)
    .map(({ square, level }) => ({ ...square, level }));
}
