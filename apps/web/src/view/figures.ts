import type { Part } from "cardo";
import { Group, Matrix4, Quaternion, Vector3 } from "three";
import type { Moment } from "../worker/protocol.js";
import { FigureBatch } from "./figure-batch.js";
import { Materials } from "./materials.js";
import { Shades } from "./shades.js";

const [matrix, position, rotation, scale] = [new Matrix4(), new Vector3(), new Quaternion(), new Vector3()];

/** The vehicles, people and signal lights of one city, as of the last step. */
export class Figures {
  readonly group = new Group();

  readonly #materials = new Materials();
  readonly #batches = new Map<bigint, FigureBatch>();
  readonly #models = new Map<number, { batch: FigureBatch; shape: number }[]>();
  readonly #shades = new Shades();

  constructor() {
    this.group.add(this.#shades.group);
  }

  show({ poses: { eye, agents, instances }, models, materials }: Moment): void {
    for (const [id, material] of materials) if (!this.#batches.has(id)) this.#materials.add(id, material);
    for (const [model, parts] of models) if (!this.#models.has(model)) this.#addModel(model, parts);

    for (let i = 0; i < instances.count; ++i) {
      position.fromArray(instances.positions, 3 * i);
      rotation.fromArray(instances.rotations, 4 * i);
      matrix.compose(position, rotation, scale.setScalar(instances.scales[i] ?? 1));
      for (const { batch, shape } of this.#models.get(instances.models[i] ?? 0) ?? []) batch.place(shape, matrix);
    }
    for (const batch of this.#batches.values()) {
      batch.finish();
      batch.mesh.position.set(eye[0], 0, -eye[1]);
    }
    this.#shades.show(agents, eye);
  }

  dispose(): void {
    this.group.removeFromParent();
    for (const { mesh } of this.#batches.values()) mesh.dispose();
    this.#shades.dispose();
    this.#materials.keepOnly(new Set());
  }

  #addModel(model: number, parts: Part[]): void {
    const shapes = parts.map((part) => {
      const batch = this.#batches.get(part.material) ?? new FigureBatch(this.#materials.get(part.material));
      this.#batches.set(part.material, batch);
      this.group.add(batch.mesh);
      return { batch, shape: batch.addShape(part) };
    });
    this.#models.set(model, shapes);
  }
}
