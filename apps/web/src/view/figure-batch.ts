import type { Part } from "cardo";
import { BatchedMesh, type Material, type Matrix4 } from "three";
import { geometryOf } from "./chunk-model.js";

/** One draw call for all that moves and has one material. It is filled again for each frame, and grows as it must. */
export class FigureBatch {
  readonly mesh: BatchedMesh;
  #vertexRoom = 1 << 16;
  #indexRoom = 1 << 17;
  #count = 0;

  constructor(material: Material) {
    this.mesh = new BatchedMesh(1024, this.#vertexRoom, this.#indexRoom, material);
    // Unsorted, the copies of a model stay together, and are drawn as instances.
    Object.assign(this.mesh, { frustumCulled: false, perObjectFrustumCulled: false, sortObjects: false });
    this.mesh.receiveShadow = true;
  }

  /** Gives the number by which `place` knows it. */
  addShape(part: Part): number {
    const [vertices, indices] = [part.positions.length / 3, part.indices.length];
    if (vertices > this.mesh.unusedVertexCount || indices > this.mesh.unusedIndexCount) {
      this.#vertexRoom = 2 * this.#vertexRoom + vertices;
      this.#indexRoom = 2 * this.#indexRoom + indices;
      this.mesh.setGeometrySize(this.#vertexRoom, this.#indexRoom);
    }
    return this.mesh.addGeometry(geometryOf(part));
  }

  place(shape: number, matrix: Matrix4): void {
    const { mesh } = this;
    const index = this.#count++;
    if (index === mesh.maxInstanceCount) mesh.setInstanceCount(2 * index);
    if (index === mesh.instanceCount) mesh.addInstance(shape);
    mesh.setGeometryIdAt(index, shape).setVisibleAt(index, true).setMatrixAt(index, matrix);
  }

  /** Hides all but what has been placed since the last call. */
  finish(): void {
    for (let index = this.#count; index < this.mesh.instanceCount; ++index) this.mesh.setVisibleAt(index, false);
    this.#count = 0;
  }
}
