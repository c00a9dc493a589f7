import type { Part } from "cardo";
import { type BufferGeometry, Group, MathUtils, Mesh } from "three";
import type { CarKit } from "../worker/protocol.js";
import type { Car } from "./car.js";
import { geometryOf } from "./chunk-model.js";
import { Materials } from "./materials.js";
import { shadeUnder } from "./shades.js";

/** How fast the body follows the ground's tilt, each second. */
const stiffness = 14;

/** The visitor's car as it is drawn. It heads along x. */
export class CarModel {
  readonly group = new Group();
  readonly #materials = new Materials();
  readonly #geometries: BufferGeometry[] = [];
  readonly #wheels: Group[];

  constructor({ body, wheel, hubs, materials, length, width }: CarKit) {
    for (const [id, material] of materials) this.#materials.add(id, material);
    this.#wheels = hubs.map((hub) => {
      const group = this.#groupOf(wheel);
      group.position.set(...hub);
      return group;
    });
    this.group.add(this.#groupOf(body), ...this.#wheels, shadeUnder(length, width));
  }

  show({ pose, steering, travelled }: Car, seconds: number): void {
    const { position, rotation } = this.group;
    position.set(pose.place[0], pose.place[2], -pose.place[1]);
    const roll = MathUtils.damp(rotation.x, pose.roll, stiffness, seconds);
    rotation.set(roll, pose.heading + Math.PI / 2, MathUtils.damp(rotation.z, pose.pitch, stiffness, seconds), "YZX");
    // A hub is as high as its wheel's radius.
    for (const { position: hub, rotation: own } of this.#wheels)
      own.set(0, hub.x > 0 ? steering : 0, -travelled / hub.y, "YZX");
  }

  dispose(): void {
    this.group.removeFromParent();
    for (const geometry of this.#geometries) geometry.dispose();
    this.#materials.keepOnly(new Set());
  }

  #groupOf(parts: Part[]): Group {
    const meshes = parts.map((part) => new Mesh(geometryOf(part), this.#materials.get(part.material)));
    for (const mesh of meshes) mesh.receiveShadow = true;
    this.#geometries.push(...meshes.map(({ geometry }) => geometry));
    return new Group().add(...meshes);
  }
}
