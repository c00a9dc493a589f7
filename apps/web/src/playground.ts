import type { Edit, Json } from "cardo";
import { Cancelled, messageOf } from "./failure.js";
import { linkTo } from "./link.js";
import { LiveTraffic } from "./live-traffic.js";
import { editCount, type FlatRecipe, withChanges } from "./recipe.js";
import { RemoteCity } from "./remote-city.js";
import { type Job, Scheduler } from "./scheduler.js";
import { checkCitySize, checkModelSize } from "./size-limits.js";
import { Activity } from "./ui/activity.js";
import { clearProblem, showProblem, showWarnings } from "./ui/messages.js";
import { SelectionPanel } from "./ui/selection-panel.js";
import { SettingsForm } from "./ui/settings-form.js";
import { offerLink, saveFile, showHash } from "./ui/sharing.js";
import { showMode, showPlace, showSpeed, showUndo } from "./ui/toolbar.js";
import type { Hit } from "./view/city-model.js";
import { View } from "./view/view.js";
import type { Change, Facts, Settings, Stance } from "./worker/protocol.js";

/** A city that is asked for. Without a recipe of its own it takes that on show, with its edits by then. */
interface Draft {
  recipe?: FlatRecipe;
  changes: FlatRecipe;
}

/** What the visitor can do, as jobs that pass between the worker, the view and the panels. */
export class Playground {
  readonly view: View;
  readonly traffic: LiveTraffic;

  readonly #activity = new Activity({
    cancel: () => {
      this.cancel();
    },
    resume: () => {
      this.#resume();
    },
  });
  readonly #city = new RemoteCity((stage, done) => {
    this.#activity.showStage(stage, done);
  });
  readonly #form = new SettingsForm((key, value) => {
    this.#set(key, value);
  });
  readonly #selection = new SelectionPanel({
    edit: (edit) => {
      this.#edit(edit);
    },
    close: () => {
      this.deselect();
    },
  });
  readonly #scheduler = new Scheduler({
    idleJob: () => this.#idleJob(),
    onStart: ({ label }) => {
      this.#activity.showWork(label);
    },
    onFailure: (error) => {
      showProblem(messageOf(error));
    },
    onRest: () => {
      this.#rest();
    },
  });

  /** Of the city on show. The facts come a little later than the rest. */
  #settings?: Settings;
  #facts?: Facts;
  /** While the form is not the city on show: it is being planned, or was refused. */
  #draft?: Draft;
  #isPlanning = false;
  #selected?: Hit;

  constructor(canvas: HTMLCanvasElement) {
    this.view = new View(canvas, {
      onMove: () => {
        showPlace(this.view.place);
        showSpeed(this.view.driver.car?.speed ?? 0);
        this.#scheduler.wake();
      },
      onPick: (hit) => {
        this.#pick(hit);
      },
      onLost: () => {
        this.cancel();
        this.traffic.isOn = false;
        showProblem(
          "The browser has taken back this tab's graphics memory. The city may be too big for it: " +
            "reload the page, and choose a smaller size.",
        );
      },
    });
    this.traffic = new LiveTraffic(this.view);
  }

  make(recipe: FlatRecipe): void {
    this.#propose({ recipe, changes: {} });
  }

  cancel(): void {
    this.#scheduler.pause();
    this.#city.stop();
    if (!this.#settings) return;
    this.#draft = undefined;
    this.#form.show(this.#settings);
  }

  walk(): void {
    if (this.view.mode !== "walk") this.#ask("Finding a street", () => this.#stand());
  }

  drive(): void {
    if (this.view.mode !== "drive") this.#ask("Finding a lane", () => this.#getIn());
  }

  /** Puts the car back on the nearest lane. */
  recover(): void {
    if (this.view.mode !== "drive") return;
    this.#ask("Finding a lane", async () => {
      const [x, y] = this.view.focus;
      this.view.driver.enter(await this.#city.call("lanesNear", x, y, this.view.heading));
    });
  }

  orbit(): void {
    this.view.orbit();
    showMode("orbit");
  }

  deselect(): void {
    this.#selected = undefined;
    this.#selection.show({});
    this.view.highlight({});
  }

  undo(): void {
    if (editCount(this.#city.recipe ?? {}) === 0) return;
    this.#ask("Undoing the edit", async () => this.#adopt(await this.#city.call("undo")));
  }

  download(name: string): void {
    this.#ask(`Writing ${name}`, async () => {
      if (name.endsWith(".glb") && this.#settings) checkModelSize(this.#settings);
      saveFile(name, await this.#city.call("exportFile", name));
    });
  }

  share(): void {
    // A browser lets a page copy only just after a click, so this does not wait its turn unless it must.
    if (this.#facts && !this.#draft) void offerLink(linkTo(this.#facts.recipe));
    else this.#ask("Making the link", async () => offerLink(linkTo((await this.#describe()).recipe)));
  }

  #ask(label: string, run: Job["run"]): void {
    clearProblem();
    this.#scheduler.add({ label, run });
  }

  #set(key: string, value: Json): void {
    this.#propose({ recipe: this.#draft?.recipe, changes: { ...this.#draft?.changes, [key]: value } });
  }

  /** It takes the place of any city that is on its way. */
  #propose(draft: Draft): void {
    if (this.#isPlanning) this.#city.stop();
    this.#draft = draft;
    this.#ask("Planning the city", async () => {
      if (this.#draft !== draft) return;
      this.#isPlanning = true;
      await this.#plan(draft).finally(() => (this.#isPlanning = false));
    });
  }

  async #plan(draft: Draft): Promise<void> {
    const recipe = withChanges(draft.recipe ?? this.#city.recipe ?? {}, draft.changes);
    const settings = await this.#read(recipe);
    this.#form.show(settings);
    checkCitySize(settings);
    const plan = await this.#city.open(recipe);
    [this.#settings, this.#facts, this.#draft] = [settings, undefined, undefined];
    this.deselect();
    showHash("");
    showWarnings([]);
    this.traffic.forget();
    this.view.showCity(plan, settings);
    const isSamePlan = !draft.recipe && Object.keys(draft.changes).every((key) => key.startsWith("scene."));
    if (this.view.mode === "walk" && !isSamePlan) await this.#stand();
    // The car's lamps follow the hour, so it is fetched for any new city.
    if (this.view.mode === "drive") await this.#getIn(isSamePlan ? this.view.driver.car?.pose : undefined);
  }

  /** A recipe that cannot be read is forgotten, since the form may have no field with which to mend it. */
  async #read(recipe: FlatRecipe): Promise<Settings> {
    try {
      return await this.#city.read(recipe);
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      this.#draft = undefined;
      this.#form.show(this.#settings ?? (await this.#city.read({})));
      throw error;
    }
  }

  #resume(): void {
    if (this.#draft && !this.#settings) this.#propose(this.#draft);
    else this.#scheduler.resume();
  }

  async #stand(): Promise<void> {
    const [x, y] = this.#selected?.place ?? this.view.focus;
    this.view.walk(await this.#city.call("standNear", x, y, this.view.heading));
    showMode("walk");
  }

  /** A city with no lane is seen from the orbit. */
  async #getIn(stance?: Stance): Promise<void> {
    const [x, y] = this.#selected?.place ?? this.view.focus;
    try {
      const stances = stance ? [stance] : await this.#city.call("lanesNear", x, y, this.view.heading);
      this.view.drive(stances, await this.#city.call("car"));
      showMode("drive");
    } catch (error) {
      if (this.view.mode === "drive") this.orbit();
      throw error;
    }
  }

  #pick(hit: Hit | undefined): void {
    this.#ask("Selecting", async () => {
      await this.#select(hit);
      this.#selection.focus();
    });
  }

  async #select(hit: Hit | undefined): Promise<void> {
    this.#selected = hit;
    const selection = hit ? await this.#city.call("select", hit.place[0], hit.place[1], hit.isOnBuilding) : {};
    // The visitor may have closed the selection meanwhile.
    if (this.#selected !== hit) return;
    const place = selection.building?.at ?? hit?.place;
    this.#selected = place && (selection.building ?? selection.block) && { place, isOnBuilding: false };
    this.#selection.show(selection);
    this.view.highlight(selection);
  }

  #edit(edit: Edit): void {
    this.#ask("Making the edit", async () => this.#adopt(await this.#city.call("edit", edit)));
  }

  async #adopt({ facts, stale }: Change): Promise<void> {
    this.#learn(facts);
    this.view.model?.markStale(stale);
    await this.#select(this.#selected);
  }

  async #describe(): Promise<Facts> {
    const facts = await this.#city.call("describe");
    this.#learn(facts);
    return facts;
  }

  #learn(facts: Facts): void {
    this.#facts = facts;
    this.#city.recipe = facts.recipe;
    showHash(facts.hash);
    showWarnings(facts.warnings);
    showUndo(editCount(facts.recipe) > 0);
    if (!this.#draft?.recipe) history.replaceState(null, "", linkTo(facts.recipe));
  }

  /** Meshes what the view lacks. The facts need every building, so they wait until there is something to look at. */
  #idleJob(): Job | undefined {
    const { model } = this.view;
    if (!model) return undefined;
    const orders = this.view.orders();
    if (orders.length === 0 && this.#facts) return undefined;
    const run = async (): Promise<void> => {
      try {
        this.#activity.showShare(1 - orders.length / model.chunkCount);
        this.view.receive(await this.#city.call("mesh", orders, model.materialIds));
        if (!this.#facts) await this.#describe();
      } catch (error) {
        // Otherwise the same job would be tried for ever.
        if (!(error instanceof Cancelled)) this.#scheduler.pause();
        throw error;
      }
    };
    return { label: model.isWhole ? "Adding detail" : "Building the city", run };
  }

  #rest(): void {
    if (this.#scheduler.isPaused && (!this.#settings || this.#idleJob())) {
      this.#activity.showStopped();
      return;
    }
    this.#activity.showRest(this.#facts);
    if (this.#facts) this.traffic.follow(this.#facts);
    // A cancel has left nothing undone, so detail may follow the view again.
    this.#scheduler.resume();
  }
}
