import {
  AdditiveBlending,
  BufferGeometry,
  DataTexture,
  Group,
  LinearFilter,
  MathUtils,
  Points,
  PointsMaterial,
  SpotLight,
  type Vector3,
} from "three";
import { device } from "../device.js";
import type { Lamp } from "../worker/protocol.js";
import { toScene } from "./axes.js";

/** Brings candelas to the scale of the scene's light, on which the night is far brighter than it really is. */
const brightness = 0.09;

function haloTexture(): DataTexture {
  const side = 32;
  const pixels = new Uint8Array(4 * side * side).fill(255);
  for (let i = 0; i < side * side; ++i) {
    const fromMiddle = Math.hypot((i % side) + 0.5 - side / 2, Math.floor(i / side) + 0.5 - side / 2) / (side / 2);
    pixels[4 * i + 3] = 255 * Math.max(0, 1 - fromMiddle) ** 2;
  }
  return Object.assign(new DataTexture(pixels, side, side), { magFilter: LinearFilter, needsUpdate: true });
}

/** Street lamps by night. Each has a halo, and the nearest few cast light. */
export class Lamps {
  readonly group = new Group();
  readonly #lights = Array.from({ length: device.litLamps }, () => new SpotLight(0xffffff, 0, 1, 1.5, 0.5));
  readonly #halos = new Points(
    new BufferGeometry(),
    new PointsMaterial({
      map: haloTexture(),
      color: 0xffd9a0,
      blending: AdditiveBlending,
      transparent: true,
      depthWrite: false,
      fog: false,
    }),
  );
  #lamps: { lamp: Lamp; position: Vector3 }[] = [];
  #lamplight = 0;
  /** What the lights were last chosen for. */
  #litFor?: { place: Vector3; distance: number };

  constructor() {
    this.group.add(this.#halos, ...this.#lights, ...this.#lights.map(({ target }) => target));
    this.group.visible = false;
  }

  /** From 0 by day to 1 at night. */
  setLamplight(lamplight: number): void {
    this.#lamplight = this.#halos.material.opacity = lamplight;
    this.group.visible = lamplight > 0;
    this.#litFor = undefined;
  }

  setLamps(lamps: Lamp[]): void {
    this.#lamps = this.group.visible ? lamps.map((lamp) => ({ lamp, position: toScene(lamp.place) })) : [];
    this.#litFor = undefined;
    this.#halos.geometry.dispose();
    this.#halos.geometry = new BufferGeometry().setFromPoints(this.#lamps.map(({ position }) => position));
  }

  /** `distance` is the eye's from the place. From far off, the halos grow to stand in for the pools of light. */
  lightAround(place: Vector3, distance: number): void {
    if (this.#litFor && this.#litFor.place.distanceTo(place) + Math.abs(this.#litFor.distance - distance) < 0.5) return;
    this.#litFor = { place, distance };
    this.#halos.material.size = MathUtils.clamp(distance / 24, 4, 70);
    const nearest = this.#lamps
      .map((each) => ({ ...each, away: each.position.distanceTo(place) }))
      .sort((a, b) => a.away - b.away);
    // Each fades out before a nearer one takes its light.
    const reach = nearest[this.#lights.length]?.away ?? 1e4;
    const strength = brightness * this.#lamplight * (1 - MathUtils.smoothstep(distance, 150, 400));
    for (const [index, light] of this.#lights.entries()) {
      const near = nearest[index];
      light.intensity = near
        ? strength * near.lamp.candelas * (1 - MathUtils.smoothstep(near.away, 0.7 * reach, reach))
        : 0;
      if (!near) continue;
      light.color.set(near.lamp.colour);
      light.distance = near.lamp.range;
      light.position.copy(near.position);
      light.target.position.copy(near.position).y -= 1;
    }
  }
}
