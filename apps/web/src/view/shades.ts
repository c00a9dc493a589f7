// A soft dark patch under all that moves, since the sun's shadows are not drawn again for each frame.

import type { Agents, Point } from "cardo";
import {
  DataTexture,
  DynamicDrawUsage,
  Group,
  InstancedMesh,
  LinearFilter,
  MathUtils,
  Mesh,
  MeshBasicMaterial,
  Object3D,
  PlaneGeometry,
} from "three";

/** In metres: how far from the eye they are drawn, and how far they reach past a body. */
const [sight, margin] = [200, 0.35];
const most = 2048;

function patchTexture(): DataTexture {
  const side = 32;
  const pixels = new Uint8Array(4 * side * side);
  const fade = (texel: number): number => 1 - MathUtils.smoothstep(Math.abs((2 * texel + 1) / side - 1), 0.5, 1);
  for (let i = 0; i < side * side; ++i) pixels[4 * i + 3] = 150 * fade(i % side) * fade(Math.floor(i / side));
  return Object.assign(new DataTexture(pixels, side, side), { magFilter: LinearFilter, needsUpdate: true });
}

const patch = new PlaneGeometry().rotateX(-Math.PI / 2).translate(0, 0.03, 0);
const material = new MeshBasicMaterial({
  map: patchTexture(),
  transparent: true,
  depthWrite: false,
  polygonOffset: true,
  polygonOffsetFactor: -2,
  polygonOffsetUnits: -2,
});
const pose = new Object3D();

/** For a body that heads along x. */
export function shadeUnder(length: number, width: number): Mesh {
  const shade = new Mesh(patch, material);
  shade.scale.set(length + 2 * margin, 1, width + 2 * margin);
  return shade;
}

/** Those of the traffic. */
export class Shades {
  readonly group = new Group();
  readonly #mesh = new InstancedMesh(patch, material, most);

  constructor() {
    this.#mesh.instanceMatrix.setUsage(DynamicDrawUsage);
    this.#mesh.frustumCulled = false;
    this.group.add(this.#mesh);
  }

  show({ count, positions, headings, pitches, sizes }: Agents, eye: Point): void {
    let shown = 0;
    for (let i = 0; i < count && shown < most; ++i) {
      const x = positions[3 * i] ?? 0;
      const y = positions[3 * i + 1] ?? 0;
      if ((x - eye[0]) ** 2 + (y - eye[1]) ** 2 > sight ** 2) continue;
      pose.position.set(x, positions[3 * i + 2] ?? 0, -y);
      pose.rotation.set(0, MathUtils.degToRad(90 - (headings[i] ?? 0)), MathUtils.degToRad(pitches[i] ?? 0), "YZX");
      const reach = Math.min(2 * margin, sizes[3 * i] ?? 0);
      pose.scale.set((sizes[3 * i] ?? 0) + reach, 1, (sizes[3 * i + 1] ?? 0) + reach);
      pose.updateMatrix();
      this.#mesh.setMatrixAt(shown++, pose.matrix);
    }
    this.#mesh.count = shown;
    this.#mesh.instanceMatrix.needsUpdate = true;
  }

  dispose(): void {
    this.#mesh.dispose();
  }
}
