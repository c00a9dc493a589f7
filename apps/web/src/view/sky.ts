// Panoramas of the hour. The Sky of three.js has no night, and no horizon that a fog's colour can match.

import {
  Color,
  DataTexture,
  EquirectangularReflectionMapping,
  LinearFilter,
  MathUtils,
  SRGBColorSpace,
  Vector3,
} from "three";
import type { Daylight } from "./daylight.js";

function panorama(height: number, colourOf: (direction: Vector3) => Color): DataTexture {
  const width = 2 * height;
  const pixels = new Uint8ClampedArray(4 * width * height);
  const direction = new Vector3();
  for (let row = 0; row < height; ++row)
    for (let column = 0; column < width; ++column) {
      direction.setFromSphericalCoords(
        1,
        Math.PI * (1 - (row + 0.5) / height),
        Math.PI * (1.5 - (column + 0.5) / height),
      );
      const { r, g, b } = colourOf(direction).convertLinearToSRGB();
      pixels.set([255 * r, 255 * g, 255 * b, 255], 4 * (row * width + column));
    }
  const texture = new DataTexture(new Uint8Array(pixels.buffer), width, height);
  texture.setValues({
    mapping: EquirectangularReflectionMapping,
    colorSpace: SRGBColorSpace,
    magFilter: LinearFilter,
    minFilter: LinearFilter,
  });
  texture.needsUpdate = true;
  return texture;
}

function gradient({ sun, haze, afterglow }: Daylight, overhead: Color, { x, y, z }: Vector3): Color {
  const low = (1 - Math.max(0, y)) ** 4;
  const sunward = (0.5 + 0.5 * (x * sun.x + z * sun.z)) ** 3 * MathUtils.smoothstep(y, -0.12, 0.02);
  const horizon = afterglow.clone().multiplyScalar(sunward).add(haze);
  return horizon.lerp(overhead, 1 - low * (0.6 + 0.4 * low));
}

/** What is seen behind the city. */
export const backdrop = (daylight: Daylight): DataTexture =>
  panorama(128, (direction) =>
    gradient(daylight, daylight.zenith, direction).lerp(
      daylight.zenith,
      0.5 * MathUtils.smoothstep(-direction.y, 0.1, 1),
    ),
  );

/** What lights the city and is mirrored in it: the sky, and warmer light that comes back from the ground. */
export function surroundings(daylight: Daylight): DataTexture {
  const ground = daylight.skylight.clone().multiply(new Color(0.7, 0.52, 0.32));
  return panorama(32, (direction) =>
    gradient(daylight, daylight.skylight, direction).lerp(ground, MathUtils.smoothstep(-direction.y, -0.05, 0.15)),
  );
}
