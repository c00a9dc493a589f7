// Chooses how far round the view the traffic is kept.

import type { Box, Point } from "cardo";

/** Metres. There are few, since each change fills the focus afresh. */
const radii = [300, 550, 900];
/** A radius is kept until the eye is this many times too near or far for it. */
const slack = 1.2;

/** The radius for an eye that is `distance` metres from what it looks at. */
export function radiusFor(distance: number, last: number): number {
  const suiting = (metres: number): number => radii.find((radius) => radius > metres + 150) ?? Math.max(...radii);
  return last >= suiting(distance / slack) && last <= suiting(distance * slack) ? last : suiting(distance);
}

/** Agents come in near a focus's rim. If that is mostly off the map, the whole map does better. */
export function coversMap([x, y]: Point, radius: number, [west, south, east, north]: Box): boolean {
  return Math.max(x - west, east - x, y - south, north - y) < radius;
}
