// Places are in metres: x east, y north, z up, from the map's centre. Meshes have glTF's axes: x east, y up, z south.

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json | undefined };

/** Settings and edits, as an object or as its JSON text. */
export type Recipe = { readonly [key: string]: Json | undefined } | string;

/** One edit, such as `{op: "set_block", at: [30, 40], use: "park"}`, or its JSON text. */
export type Edit = { readonly op: string; readonly [key: string]: Json | undefined } | string;

export type Bytes = Uint8Array | ArrayBuffer;

export interface InputOptions {
  /** Input files, by the names that the recipe gives them. They hide any on disk. */
  files?: Readonly<Record<string, Bytes | string>>;
  /** In Node, where the names of input files start from; the working folder by default. */
  folder?: string;
}

export interface EditOptions extends InputOptions {
  /** Hears a stage's name and the share of it that is done. Returning false cancels; what it throws comes out. */
  progress?: (stage: string, done: number) => unknown;
}

/** Keys such as `export.lod`, which win over the recipe's. */
export type Settings = Readonly<Record<string, Json>>;

export interface ExportOptions extends EditOptions {
  /** Only those of `export`, `scene` and `props`. They hold for this call alone. */
  settings?: Settings;
}

export interface CityOptions extends EditOptions {
  settings?: Settings;
  /** Lots and buildings are designed when they are first needed. It is the same city. */
  onDemand?: boolean;
}

export type MeshLayer = "terrain" | "street" | "water" | "building" | "vegetation" | "prop" | "collider" | "rail";

export interface MeshContents {
  /** All but `collider` by default. */
  layers?: readonly MeshLayer[];
  /** Trees and props come as instances, and not as parts. */
  instanced?: boolean;
  /** The level of detail changes every layer, and not only buildings and trees. */
  lodEverywhere?: boolean;
}

export interface MeshOptions extends MeshContents {
  /** From 0, the most detail, to 2. The default is 1. */
  lod?: number;
}

export interface WorldOptions extends InputOptions, MeshContents {
  settings?: Settings;
  /** The most bytes of meshes and plans to keep; 256 MiB by default. */
  budget?: number;
}

export type Place = readonly [x: number, y: number, ...rest: number[]];
export type Box = readonly [west: number, south: number, east: number, north: number];
export type Point = [x: number, y: number, z: number];

/** As in GeoJSON, but in the map's metres. Rings are closed, and the outer one is first. */
export type Geometry =
  | { type: "Point"; coordinates: Point }
  | { type: "LineString"; coordinates: Point[] }
  | { type: "Polygon"; coordinates: Point[][] };

/** A record, with the id, shape and properties that it has in a layout file. True is 1, and a null is left out. */
export interface Feature {
  type: "Feature";
  layer: string;
  id: number;
  geometry: Geometry | null;
  properties: Record<string, string | number>;
}

/** A line. Its `length` and usual `seconds` are among its properties. */
export interface Route extends Feature {
  geometry: { type: "LineString"; coordinates: Point[] };
  properties: Feature["properties"] & { length: number; seconds: number };
  /** The ids of the `lane` records that a drive takes, in order. None on foot. */
  lanes: number[];
  /** Those of the `turn` records between them. */
  turns: number[];
}

/** A square of `export.chunk_size`: a city's chunk, or a tile of the endless world. */
export interface Chunk {
  column: number;
  row: number;
}

export interface Setting {
  key: string;
  /** `integer`, `number`, `choice`, `text`, `file` or `json`. */
  type: string;
  unit: string;
  help: string;
  /** Its range or choices, in words. */
  allowed: string;
  /** As it would follow the "=" of `--set`. */
  default: string;
  low?: number;
  high?: number;
  choices: string[];
}

export type Field = "surface" | "ground" | "shore" | "sand" | "grass" | "forest" | "rock" | "snow";

/** Counter-clockwise triangles of one layer and material. Each array has a buffer of its own. */
export interface Part {
  layer: MeshLayer;
  material: bigint;
  /** Three numbers a vertex, from the mesh's origin. */
  positions: Float32Array;
  normals: Float32Array;
  /** Two a vertex, from the texture's top left. */
  uvs: Float32Array;
  /** Linear RGBA, to multiply the texture by. */
  tints: Uint8Array;
  indices: Uint16Array;
}

export interface Instance {
  model: number;
  /** From the mesh's origin. */
  position: Point;
  rotation: [x: number, y: number, z: number, w: number];
  scale: number;
}

export interface Mesh {
  name: string;
  origin: Point;
  /** Ordered by layer, then material. */
  parts: Part[];
  /** Ordered by model. */
  instances: Instance[];
}

/** RGBA, row by row from the top. It repeats both ways. */
export interface Image {
  width: number;
  height: number;
  pixels: Uint8Array;
}

export interface Material {
  name: string;
  /** sRGB. */
  colour: Image | null;
  /** Linear: occlusion in red, roughness in green, metalness in blue. */
  finish: Image | null;
  /** Linear: red to the image's right, green to its top, blue out of the surface. */
  normal: Image | null;
  /** sRGB. The tint does not change it. */
  emissive: Image | null;
  /** Where there is no finish; metalness is then 0. */
  roughness: number;
  /** What to multiply `emissive` by at the city's `scene.time`. */
  glow: number;
  /** It is seen from both sides, and absent where alpha is under a half. */
  cutout: boolean;
}

export interface OutputFile {
  name: string;
  bytes: Uint8Array;
}

/** Each is by default as many as `scene.traffic`, `scene.people` and `scene.time` give. Without room, there are fewer. */
export interface TrafficOptions {
  vehicles?: number;
  people?: number;
}

/** A circle on the ground, with a radius of 20 m at most. */
export type Obstacle = readonly [x: number, y: number, z: number, radius: number];

/** Vehicles and people. Each array has one number for each of them, unless it says otherwise. */
export interface Agents {
  count: number;
  /** No other has it, then or later. */
  ids: Uint32Array;
  /** See `AgentKind`. */
  kinds: Int32Array;
  /** For `meshModel`: the body, whose instances are its moving parts at rest. */
  models: Int32Array;
  /** Three each: the ground under its middle, in the map's axes. */
  positions: Float64Array;
  /** Degrees clockwise from north. */
  headings: Float32Array;
  /** Degrees, nose up. */
  pitches: Float32Array;
  /** Of the front wheels, in degrees clockwise. */
  steerings: Float32Array;
  /** Metres a second. */
  speeds: Float32Array;
  /** From 0 to 1 over a turn of its wheels, or over two steps. */
  phases: Float32Array;
  /** See `AgentLight`. */
  lights: Uint32Array;
  /** Three each: length, width and height. */
  sizes: Float32Array;
}

export interface Signals {
  count: number;
  /** Of a `lane`, or of a `walk` if it is for people. */
  ids: Float64Array;
  /** Three each: the lane's end or the walk's start, in the map's axes. */
  positions: Float64Array;
  /** See `SignalLight`. */
  lights: Int32Array;
  /** 1 or 0. */
  forPeople: Int32Array;
}

/** Posed copies of models, ordered by model. Far ones have less detail. */
export interface Instances {
  count: number;
  /** For `meshModel`. Draw its parts, and not its own instances. */
  models: Int32Array;
  /** Three each, in a mesh's axes, from the point at height 0 under the eye. */
  positions: Float32Array;
  /** Four each: a quaternion's x, y, z and w. */
  rotations: Float32Array;
  scales: Float32Array;
}
