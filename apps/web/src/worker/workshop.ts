import * as cardo from "cardo";
import { Failure, messageOf } from "../failure.js";
import { editsOf, type FlatRecipe, parseRecipe } from "../recipe.js";
import { carOf, lanesNear } from "./cars.js";
import { Life } from "./life.js";
import { deliver } from "./meshing.js";
import { planOf, selectionAt, stanceNear } from "./places.js";
import type {
  Calls,
  CarKit,
  Change,
  Delivery,
  Facts,
  Moment,
  Order,
  Plan,
  Poses,
  Selection,
  Settings,
  Stance,
  Watch,
} from "./protocol.js";

/** These suit the view, whatever the recipe says. What is exported has the recipe's own values. */
const viewSettings = { "export.chunk_size": 250, "export.lod": 1 };

const needsFile = (which: string): Failure =>
  new Failure(`This recipe needs an input file, which a link cannot carry (${which}). Use Cardo's command line.`);

/** Holds the worker's one city. */
export class Workshop implements Calls {
  readonly #progress: (stage: string, done: number) => void;
  #opened?: cardo.City;
  #life?: Life;
  /** The edits of the city that it last followed, as JSON. */
  #followed: string[] = [];
  #exportSettings: cardo.Settings = {};
  #hasHour = false;
  /** How many of the last edits were made here, and so can be taken back without planning the city again. */
  #quickUndos = 0;

  constructor(progress: (stage: string, done: number) => void) {
    this.#progress = progress;
  }

  get #city(): cardo.City {
    if (!this.#opened) throw new Failure("There is no city yet.");
    return this.#opened;
  }

  async read(recipe: FlatRecipe): Promise<Settings> {
    const settings = await cardo.settings(recipe);
    const file = settings.find(({ type, key }) => type === "file" && recipe[key]);
    if (file) throw needsFile(file.key);
    return new Map(settings.map((setting) => [setting.key, setting]));
  }

  async open(recipe: FlatRecipe): Promise<Plan> {
    this.#opened?.free();
    this.#opened = this.#life = undefined;
    this.#quickUndos = 0;
    const settings = await this.read(recipe);
    this.#hasHour = settings.get("scene.time")?.default !== "auto";
    this.#exportSettings = Object.fromEntries(
      Object.keys(viewSettings).map((key) => [key, settings.get(key)?.default ?? null]),
    );
    try {
      this.#opened = await cardo.generate({ ...recipe, ...viewSettings }, { onDemand: true, progress: this.#progress });
    } catch (error) {
      // Styles, models and textures are named inside lists, where `read` does not look.
      throw messageOf(error).includes("No such file") ? needsFile(messageOf(error)) : error;
    }
    return planOf(this.#opened);
  }

  describe(): Facts {
    return {
      hash: this.#city.hash,
      recipe: parseRecipe(new TextDecoder().decode(this.exportFile("city.json"))),
      warnings: this.#city.find("warning").map(({ properties }) => String(properties.message)),
      buildings: this.#city.find("building").length,
    };
  }

  mesh(orders: Order[], held: bigint[]): Delivery {
    return deliver(this.#city, orders, new Set(held), this.#hasHour);
  }

  select(x: number, y: number, isOnBuilding: boolean): Selection {
    return selectionAt(this.#city, x, y, isOnBuilding);
  }

  standNear(x: number, y: number, heading: number): Stance {
    return stanceNear(this.#city, x, y, heading);
  }

  car(): CarKit {
    return carOf(this.#city);
  }

  lanesNear(x: number, y: number, heading: number): Stance[] {
    return lanesNear(this.#city, x, y, heading);
  }

  edit(edit: cardo.Edit): Change {
    const stale = this.#city.edit(edit, { progress: this.#progress });
    ++this.#quickUndos;
    return { stale, facts: this.describe() };
  }

  undo(): Change {
    const last = this.#city.find("edit").length - 1;
    if (last < 0) throw new Failure("There is no edit to undo.");
    const stale = this.#quickUndos > 0 ? this.#city.undo() : this.#city.removeEdit(last, { progress: this.#progress });
    this.#quickUndos = Math.max(0, this.#quickUndos - 1);
    return { stale, facts: this.describe() };
  }

  exportFile(name: string): Uint8Array {
    const [file, ...others] = this.#city.exportToMemory(name, {
      settings: this.#exportSettings,
      progress: this.#progress,
    });
    if (!file || others.length > 0)
      throw new Failure("This recipe's export settings make several files. Use Cardo's command line.");
    return file.bytes;
  }

  async follow({ recipe, hash }: Facts): Promise<void> {
    const edits = editsOf(recipe).map((edit) => JSON.stringify(edit));
    if (!this.#opened || !this.#catchUp(edits) || this.#city.hash !== hash) await this.open(recipe);
    this.#followed = edits;
  }

  advance(seconds: number, watch: Watch, spare?: Poses): Moment {
    this.#life ??= new Life(this.#city);
    return this.#life.advance(seconds, watch, spare);
  }

  /** False if an edit is refused, which a recipe would skip. */
  #catchUp(edits: string[]): boolean {
    const done = this.#followed;
    try {
      for (; done.some((edit, index) => edit !== edits[index]); done.pop()) this.undo();
      for (const edit of edits.slice(done.length)) this.edit(edit);
      return true;
    } catch (error) {
      if (error instanceof cardo.CardoError && error.status !== "failed") return false;
      throw error;
    }
  }
}
