import type { Point } from "cardo";
import { Group } from "three";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";
import { sidesOf } from "../polygons.js";
import type { Selected, Selection } from "../worker/protocol.js";
import { toScene } from "./axes.js";

function cageOf({ outline, properties }: Selected): Point[] {
  const top = ([x, y, z]: Point): Point => [x, y, z + Number(properties.height)];
  return [...sidesOf(outline)].flatMap(([from, to]) => [from, to, top(from), top(to), from, top(from)]);
}

/** Lines that show through whatever stands before them. */
function overlay(color: number, renderOrder: number): LineSegments2 {
  const material = new LineMaterial({ color, linewidth: 3, depthTest: false, transparent: true, toneMapped: false });
  return Object.assign(new LineSegments2(undefined, material), { renderOrder, visible: false });
}

function draw(lines: LineSegments2, ends: Point[]): void {
  lines.geometry.dispose();
  lines.visible = ends.length > 0;
  if (lines.visible)
    lines.geometry = new LineSegmentsGeometry().setPositions(ends.flatMap((end) => toScene(end).toArray()));
}

/** Outlines the selected building and block, in the colours of their headings in style.css. */
export class Highlight {
  readonly #block = overlay(0x5fd4ff, 1);
  readonly #building = overlay(0xffb84d, 2);
  readonly group = new Group().add(this.#block, this.#building);

  show({ building, block }: Selection): void {
    draw(this.#building, building ? cageOf(building) : []);
    draw(this.#block, block ? [...sidesOf(block.outline)].flat() : []);
  }
}
