// The map has x east, y north and z up. The scene has x east, y up and z south.

import type { Point } from "cardo";
import { Vector3 } from "three";

export const toScene = ([x, y, z]: Point): Vector3 => new Vector3(x, z, -y);

export const toMap = ({ x, y, z }: Vector3): Point => [x, -z, y];
