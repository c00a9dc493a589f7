import type { Point } from "cardo";
import { BufferGeometry, Mesh, MeshLambertMaterial } from "three";
import { sidesOf } from "../polygons.js";
import { toScene } from "./axes.js";

/** Walls of earth under the map's edge, without which the land would be a sheet in the air. */
export function plinthUnder(rim: Point[], depth: number): Mesh<BufferGeometry, MeshLambertMaterial> {
  const bottom = Math.min(...rim.map(([, , height]) => height)) - depth;
  const under = ([x, y]: Point): Point => [x, y, bottom];
  const corners = [...sidesOf([rim])].flatMap(([from, to]) => [from, under(from), to, to, under(from), under(to)]);
  const geometry = new BufferGeometry().setFromPoints(corners.map(toScene));
  geometry.computeVertexNormals();
  return new Mesh(geometry, new MeshLambertMaterial({ color: 0x7d6a55 }));
}
