// Cardo, a procedural city generator. These functions load the module once; after that, all work is done on the calling
// thread, so a page should call them in a worker.

import { bytesOf, Call } from "./call.js";
import { contentOptions, flagsOf, whole } from "./checks.js";
import { City } from "./city.js";
import { Handle } from "./handle.js";
import { Memory } from "./memory.js";
import { readSettings } from "./results.js";
import { loadRuntime } from "./runtime.js";
import type { Traffic } from "./traffic.js";
import type { Bytes, CityOptions, Recipe, Setting, WorldOptions } from "./types.js";
import { World } from "./world.js";

export { CardoError, type Status } from "./error.js";
export { idsIn } from "./results.js";
export { AgentKind, AgentLight, SignalLight } from "./traffic.js";
export type * from "./types.js";
export type { WorldChanges } from "./world.js";
export type { City, Traffic, World };

const cityOptions = ["progress", "settings", "onDemand"];

/** Makes the city of a recipe; with none, the default city. */
export async function generate(recipe: Recipe = {}, options: CityOptions = {}): Promise<City> {
  const runtime = await loadRuntime();
  return Call.run(runtime, (call) => {
    const [text, own] = [call.json(recipe, "the recipe"), call.options(options, cityOptions)];
    return new City(
      new Handle(
        runtime,
        "city",
        call.fetch((city) => runtime._cardo_generate(text, own, city)),
      ),
    );
  });
}

/** The same from the bytes of a `.cardo` file, or of a recipe file in any encoding. */
export async function open(file: Bytes, options: CityOptions = {}): Promise<City> {
  const runtime = await loadRuntime();
  return Call.run(runtime, (call) => {
    const bytes = bytesOf(file, "the file");
    const [copy, own] = [call.copy(bytes), call.options(options, cityOptions)];
    return new City(
      new Handle(
        runtime,
        "city",
        call.fetch((city) => runtime._cardo_open(copy, bytes.length, own, city)),
      ),
    );
  });
}

/** The endless world of a recipe, whose size is passed over. It builds nothing yet. */
export async function openWorld(recipe: Recipe = {}, options: WorldOptions = {}): Promise<World> {
  const runtime = await loadRuntime();
  return Call.run(runtime, (call) => {
    const [text, own] = [
      call.json(recipe, "the recipe"),
      call.options(options, ["settings", "budget", ...contentOptions]),
    ];
    const budget = whole(options.budget ?? 2 ** 28, "the budget", 0, 2 ** 32 - 1);
    const world = call.fetch((made) => runtime._cardo_world_open(text, flagsOf(options), budget, own, made));
    return new World(new Handle(runtime, "world", world));
  });
}

/** Every setting, with its default under a recipe. */
export async function settings(recipe: Recipe = {}): Promise<Setting[]> {
  const runtime = await loadRuntime();
  return Call.run(runtime, (call) => {
    const text = call.json(recipe, "the recipe");
    return call.take((records) => runtime._cardo_settings(text, records), readSettings, "_cardo_records_free");
  });
}

/** Such as "0.1.0". */
export async function version(): Promise<string> {
  const runtime = await loadRuntime();
  return new Memory(runtime).text(runtime._cardo_version());
}
