import { DirectionalLight, Vector3 } from "three";
import { device } from "../device.js";
import type { Daylight } from "./daylight.js";

/** The sun or the moon. Its shadows cover a region, and are drawn again only when that moves far or changes. */
export class Sun {
  readonly light = new DirectionalLight(0xffffff, Math.PI);
  readonly #source = new Vector3(0, 1, 0);
  #radius = 0;

  constructor() {
    this.light.castShadow = true;
    this.light.shadow.autoUpdate = false;
    this.light.shadow.mapSize.setScalar(device.shadowTexels);
    this.light.shadow.radius = 1.5;
  }

  setHour({ source, direct }: Daylight): void {
    this.#source.copy(source);
    this.light.color.copy(direct);
    this.#radius = 0;
  }

  /** What casts the shadows has changed. */
  refresh(): void {
    this.light.shadow.needsUpdate = true;
  }

  cover(centre: Vector3, radius: number): void {
    const { shadow, target, position } = this.light;
    if (Math.abs(radius - this.#radius) < 0.2 * radius && centre.distanceTo(target.position) < 0.2 * radius) return;
    this.#radius = radius;
    // A tower far outside the region may still shade it.
    const distance = radius + 800;
    target.position.copy(centre);
    target.updateMatrixWorld();
    position.copy(centre).addScaledVector(this.#source, distance);
    Object.assign(shadow.camera, {
      left: -radius,
      right: radius,
      bottom: -radius,
      top: radius,
      far: distance + 2 * radius,
    });
    shadow.camera.updateProjectionMatrix();
    const texel = (2 * radius) / device.shadowTexels;
    shadow.normalBias = 1.5 * texel;
    this.refresh();
  }
}
