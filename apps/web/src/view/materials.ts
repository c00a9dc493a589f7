import type { Image, Material } from "cardo";
import {
  type ColorSpace,
  DataTexture,
  DoubleSide,
  FrontSide,
  LinearFilter,
  LinearMipmapLinearFilter,
  MeshStandardMaterial,
  NoColorSpace,
  RepeatWrapping,
  SRGBColorSpace,
  Vector2,
} from "three";
import { device } from "../device.js";

const plain = (...rgb: number[]): Image => ({ width: 1, height: 1, pixels: Uint8Array.of(...rgb, 255) });

function textureOf({ pixels, width, height }: Image, colorSpace: ColorSpace): DataTexture {
  const texture = new DataTexture(pixels, width, height);
  texture.setValues({
    colorSpace,
    wrapS: RepeatWrapping,
    wrapT: RepeatWrapping,
    magFilter: LinearFilter,
    minFilter: LinearMipmapLinearFilter,
    generateMipmaps: true,
    anisotropy: device.drawsFinely ? 8 : 1,
  });
  texture.needsUpdate = true;
  return texture;
}

interface Entry {
  material: MeshStandardMaterial;
  textures: DataTexture[];
  bytes: number;
}

/** A missing map becomes one plain texel, so that materials share a few shaders, which are slow to compile. */
function entryOf({ colour, finish, normal, emissive, roughness, glow, cutout }: Material): Entry {
  const map = textureOf(colour ?? plain(255, 255, 255), SRGBColorSpace);
  const finishMap = textureOf(finish ?? plain(255, 255 * roughness, 0), NoColorSpace);
  const normalMap = textureOf(normal ?? plain(128, 128, 255), NoColorSpace);
  const emissiveMap = textureOf(glow > 0 && emissive ? emissive : plain(0, 0, 0), SRGBColorSpace);
  const material = new MeshStandardMaterial({
    vertexColors: true,
    map,
    aoMap: finishMap,
    roughnessMap: finishMap,
    metalnessMap: finishMap,
    metalness: 1,
    normalMap,
    // The images' rows run from the top, and three.js expects them from the bottom.
    normalScale: new Vector2(1, -1),
    emissiveMap,
    emissive: 0xffffff,
    emissiveIntensity: 1.5 * glow,
    alphaTest: cutout ? 0.45 : 0,
    alphaToCoverage: cutout && device.drawsFinely,
    side: cutout ? DoubleSide : FrontSide,
  });
  const textures = [map, finishMap, normalMap, emissiveMap];
  return { material, textures, bytes: textures.reduce((sum, { image }) => sum + 4 * image.width * image.height, 0) };
}

/** The materials of one city, by the ids that its parts name. */
export class Materials {
  readonly #entries = new Map<bigint, Entry>();

  get ids(): bigint[] {
    return [...this.#entries.keys()];
  }

  get bytes(): number {
    return [...this.#entries.values()].reduce((sum, { bytes }) => sum + bytes, 0);
  }

  add(id: bigint, material: Material): void {
    this.#entries.set(id, entryOf(material));
  }

  get(id: bigint): MeshStandardMaterial {
    const entry = this.#entries.get(id);
    if (!entry) throw new Error(`the material ${String(id)} has not been delivered`);
    return entry.material;
  }

  /** Frees all the others. */
  keepOnly(used: ReadonlySet<bigint>): void {
    for (const [id, { material, textures }] of this.#entries) {
      if (used.has(id)) continue;
      for (const resource of [material, ...textures]) resource.dispose();
      this.#entries.delete(id);
    }
  }
}
