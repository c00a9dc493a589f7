// What this device can be asked to hold and draw.

const isHandheld = matchMedia("(pointer: coarse)").matches;

/** Only Chromium's family tells, and it rounds to a power of two. */
const gigabytes = Math.min(8, (navigator as { deviceMemory?: number }).deviceMemory ?? (isHandheld ? 2 : 4));

const isModest = isHandheld || gigabytes < 4;

/** Memory grows with a map's area, so its side grows with the root of the memory. */
const sideFor = (metresAtOneGigabyte: number): number =>
  500 * Math.max(1, Math.round((metresAtOneGigabyte * Math.sqrt(gigabytes)) / 500));

export const device = {
  /** Of a map, in metres. */
  longestSide: sideFor(1700),
  /** Of a map that is exported as a GLB at detail 1, which is in memory several times over. */
  longestModelSide: sideFor(1250),
  /** For the meshes and textures on show. */
  sceneBytes: (250 + 80 * gigabytes) * 1e6,
  /** How many chunks may have more than the far level of detail. */
  detailedChunks: isModest ? 12 : 30,
  shadowTexels: isModest ? 2048 : 4096,
  litLamps: isModest ? 6 : 12,
};

/** What the browser lacks, if anything. */
export function missingFeature(): string | undefined {
  if (typeof WebAssembly !== "object") return "WebAssembly";
  const context = document.createElement("canvas").getContext("webgl2");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return context === null ? "WebGL 2" : undefined;
}
