// What the page and its worker say to each other. Places are in the map's metres: x east, y north, z up.

import type {
  Agents,
  Box,
  Chunk,
  Edit,
  Feature,
  Instance,
  Instances,
  Material,
  Obstacle,
  Part,
  Point,
  Setting,
} from "cardo";
import type { Polygon } from "../polygons.js";
import type { FlatRecipe } from "../recipe.js";

export type Settings = ReadonlyMap<string, Setting>;

export interface Square extends Chunk {
  bounds: Box;
}

/** What is known of a city as soon as its streets are planned. */
export interface Plan {
  bounds: Box;
  chunks: Square[];
  /** The surface's height at the map's centre. */
  height: number;
  /** The surface along the map's edge, as a closed anticlockwise ring. */
  rim: Point[];
}

/** What is known once every building is designed. */
export interface Facts {
  hash: string;
  recipe: FlatRecipe;
  warnings: string[];
  buildings: number;
}

export interface Change {
  facts: Facts;
  stale: Chunk[];
}

export interface Order extends Square {
  level: number;
}

export interface Lamp {
  place: Point;
  colour: string;
  candelas: number;
  range: number;
}

export interface ChunkContents extends Order {
  origin: Point;
  parts: Part[];
  models: { parts: Part[]; instances: Instance[] }[];
  footprints: Polygon[];
  /** None but at level 0. */
  parked: Body[];
  /** None unless the city has an hour. */
  lamps: Lamp[];
  bytes: number;
}

export interface Delivery {
  chunks: ChunkContents[];
  materials: Map<bigint, Material>;
}

export interface Selected {
  properties: Feature["properties"];
  /** With the heights of the ground or of the ground floor. */
  outline: Polygon;
  /** A place by which an edit finds it. */
  at: [number, number];
}

export interface Selection {
  building?: Selected;
  block?: Selected;
}

export interface Stance {
  place: Point;
  /** Radians anticlockwise from north. */
  heading: number;
}

/** A vehicle or a person, as a rectangle about its place. */
export interface Body extends Stance {
  length: number;
  width: number;
}

/** A car that heads along x, in a mesh's axes. */
export interface CarKit {
  body: Part[];
  wheel: Part[];
  hubs: Point[];
  materials: Map<bigint, Material>;
  length: number;
  width: number;
}

/** Where the visitor is, for the traffic. */
export interface Watch {
  eye: Point;
  centre: Point;
  /** Of the focus; 0 for the whole map. */
  radius: number;
  obstacles: Obstacle[];
}

export interface Poses {
  /** That from which the instances are placed. */
  eye: Point;
  agents: Agents;
  instances: Instances;
}

/** The traffic after a step, with the models and materials that have not been sent before. */
export interface Moment {
  poses: Poses;
  models: Map<number, Part[]>;
  materials: Map<bigint, Material>;
}

/** A worker holds one city, and answers in the order that it was asked. */
export interface Calls {
  /** Checks a recipe. Each setting's `default` is its value under the recipe. */
  read(recipe: FlatRecipe): Promise<Settings>;
  open(recipe: FlatRecipe): Promise<Plan>;
  describe(): Facts;
  /** Meshes the first few orders, and sends their materials but for those that the page holds. */
  mesh(orders: Order[], held: bigint[]): Delivery;
  select(x: number, y: number, isOnBuilding: boolean): Selection;
  standNear(x: number, y: number, heading: number): Stance;
  car(): CarKit;
  lanesNear(x: number, y: number, heading: number): Stance[];
  edit(edit: Edit): Change;
  undo(): Change;
  exportFile(name: string): Uint8Array;
  /** Makes its city the same as another worker's. If they differ only by edits, the traffic carries on. */
  follow(facts: Facts): Promise<void>;
  /** Steps the traffic. It fills the arrays of `spare` again. */
  advance(seconds: number, watch: Watch, spare?: Poses): Moment;
}

export interface Request {
  name: keyof Calls;
  values: unknown[];
}

export type Reply =
  | { kind: "progress"; stage: string; done: number }
  | { kind: "result"; result: unknown }
  /** After a fatal one, the worker is of no more use. */
  | { kind: "failure"; message: string; isFatal: boolean };
