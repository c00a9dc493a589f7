// What this device can be asked to hold and draw.

const isHandheld = matchMedia("(pointer: coarse)").matches;

/** Only Chromium's family tells, and it rounds to a power of two. */
const gigabytes = Math.min(8, (navigator as { deviceMemory?: number }).deviceMemory ?? (isHandheld ? 2 : 4));

/** The name of what draws WebGL 2, if anything does. */
function findRenderer(): string | undefined {
  const context = document.createElement("canvas").getContext("webgl2");
  if (!context) return undefined;
  const unmasked = context.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL;
  const name = String(context.getParameter(unmasked ?? context.RENDERER));
  context.getExtension("WEBGL_lose_context")?.loseContext();
  return name;
}

const renderer = findRenderer();
const hasGraphicsCard = !/swiftshader|llvmpipe|basic render/i.test(renderer ?? "");
const isModest = isHandheld || gigabytes < 4 || !hasGraphicsCard;

/** Memory grows with a map's area, so its side grows with the root of the memory. */
const sideFor = (metresAtOneGigabyte: number): number =>
  500 * Math.max(1, Math.round((metresAtOneGigabyte * Math.sqrt(gigabytes)) / 500));

export const device = {
  /** Of a map, in metres. */
  longestSide: sideFor(1700),
  /** Of a map that is exported as a GLB at detail 1, which is in memory several times over. */
  longestModelSide: sideFor(1100),
  /** For the meshes and textures on show. */
  sceneBytes: (250 + 80 * gigabytes) * 1e6,
  /** How many chunks may have more than the far level of detail. */
  detailedChunks: isModest ? 12 : 30,
  shadowTexels: isModest ? (hasGraphicsCard ? 2048 : 1024) : 4096,
  litLamps: isModest ? 6 : 12,
  /** Whether it can afford smooth edges, sharp textures at a slant, and a dense screen's pixels. */
  drawsFinely: hasGraphicsCard,
};

/** What the browser lacks, if anything. */
export function missingFeature(): string | undefined {
  if (typeof WebAssembly !== "object") return "WebAssembly";
  return renderer === undefined ? "WebGL 2" : undefined;
}
