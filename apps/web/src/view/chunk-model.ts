import type { Box, Instance, MeshLayer, Part } from "cardo";
import {
  BatchedMesh,
  BufferAttribute,
  BufferGeometry,
  Group,
  type Material,
  Matrix4,
  Mesh,
  Quaternion,
  Vector3,
} from "three";
import { boundsOf, type Polygon } from "../polygons.js";
import type { Body, ChunkContents, Lamp } from "../worker/protocol.js";
import { Floor } from "./floor.js";
import type { Materials } from "./materials.js";

export const groundLayers: MeshLayer[] = ["terrain", "street", "rail", "water"];

interface Repeated {
  part: Part;
  instances: Instance[];
}

export function geometryOf({ positions, normals, uvs, tints, indices }: Part): BufferGeometry {
  const geometry = new BufferGeometry()
    .setAttribute("position", new BufferAttribute(positions, 3))
    .setAttribute("normal", new BufferAttribute(normals, 3))
    .setAttribute("uv", new BufferAttribute(uvs, 2))
    .setAttribute("color", new BufferAttribute(tints, 4, true))
    .setIndex(new BufferAttribute(indices, 1));
  // Rays are tried against the box first.
  geometry.computeBoundingBox();
  return geometry;
}

const matrixOf = ({ position, rotation, scale }: Instance): Matrix4 =>
  new Matrix4().compose(new Vector3(...position), new Quaternion(...rotation), new Vector3().setScalar(scale));

/** One draw call for all the instances of one material, since a chunk has many models and few of each. */
function batchOf(repeats: Repeated[], material: Material): BatchedMesh {
  const total = (count: (repeated: Repeated) => number): number => repeats.reduce((sum, each) => sum + count(each), 0);
  const batch = new BatchedMesh(
    total(({ instances }) => instances.length),
    total(({ part }) => part.positions.length / 3),
    total(({ part }) => part.indices.length),
    material,
  );
  for (const { part, instances } of repeats) {
    const geometry = batch.addGeometry(geometryOf(part));
    for (const instance of instances) batch.setMatrixAt(batch.addInstance(geometry), matrixOf(instance));
  }
  return batch;
}

/** One chunk at one level of detail. A mesh's name is its layer. */
export class ChunkModel {
  readonly group = new Group();
  readonly level: number;
  readonly bytes: number;
  readonly footprints: { outline: Polygon; bounds: Box }[];
  readonly parked: Body[];
  readonly lamps: Lamp[];
  readonly materialIds: bigint[];
  /** An edit has changed what it should show. */
  isStale = false;

  readonly #meshes: Mesh[];
  readonly #batches: BatchedMesh[];
  readonly #ground: Part[];
  #floor?: Floor;

  constructor({ level, bytes, footprints, parked, lamps, origin, parts, models }: ChunkContents, materials: Materials) {
    [this.level, this.bytes, this.parked, this.lamps] = [level, bytes, parked, lamps];
    this.footprints = footprints.map((outline) => ({ outline, bounds: boundsOf(outline) }));
    this.#ground = parts.filter(({ layer }) => groundLayers.includes(layer));
    this.#meshes = parts.map((part) =>
      Object.assign(new Mesh(geometryOf(part), materials.get(part.material)), { name: part.layer }),
    );
    const repeats = models.flatMap((model) => model.parts.map((part) => ({ part, instances: model.instances })));
    const repeatedIds = [...new Set(repeats.map(({ part }) => part.material))];
    this.#batches = repeatedIds.map((id) =>
      batchOf(
        repeats.filter(({ part }) => part.material === id),
        materials.get(id),
      ),
    );
    this.materialIds = [...parts.map(({ material }) => material), ...repeatedIds];

    for (const mesh of [...this.#meshes, ...this.#batches]) {
      mesh.castShadow = mesh.name !== "water";
      mesh.receiveShadow = true;
      mesh.matrixAutoUpdate = false;
      this.group.add(mesh);
    }
    this.group.position.set(...origin);
    this.group.updateMatrixWorld();
    this.group.matrixAutoUpdate = false;
  }

  /** It is made when a car first comes near. */
  get floor(): Floor {
    return (this.#floor ??= new Floor(this.group.position.toArray(), this.#ground));
  }

  meshesOf(layers: readonly MeshLayer[]): Mesh[] {
    return this.#meshes.filter(({ name }) => layers.includes(name as MeshLayer));
  }

  dispose(): void {
    this.group.removeFromParent();
    for (const { geometry } of this.#meshes) geometry.dispose();
    for (const batch of this.#batches) batch.dispose();
  }
}
