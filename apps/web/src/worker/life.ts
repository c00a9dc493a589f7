import type { City, Material, Part, Traffic } from "cardo";
import { addMaterials } from "./meshing.js";
import type { Moment, Poses, Watch } from "./protocol.js";

/** Steps a city's traffic, and sends each model and material when it is first seen. */
export class Life {
  readonly #city: City;
  readonly #traffic: Traffic;
  readonly #sentModels = new Set<number>();
  readonly #sentMaterials = new Set<bigint>();

  constructor(city: City) {
    this.#city = city;
    this.#traffic = city.traffic();
  }

  advance(seconds: number, { eye, centre, radius, obstacles }: Watch, spare?: Poses): Moment {
    const traffic = this.#traffic;
    traffic.focus(centre[0], centre[1], radius);
    traffic.obstacles(obstacles);
    traffic.step(seconds);
    const agents = traffic.agents(spare?.agents ?? {});
    const sight = Math.hypot(eye[0] - centre[0], eye[1] - centre[1]) + (radius || Infinity);
    const instances = traffic.instances(eye, sight, spare?.instances ?? {});

    const models = new Map<number, Part[]>();
    for (const model of instances.models.subarray(0, instances.count)) {
      if (this.#sentModels.has(model)) continue;
      this.#sentModels.add(model);
      models.set(model, this.#city.meshModel(model).parts);
    }
    const materials = new Map<bigint, Material>();
    addMaterials(this.#city, [...models.values()].flat(), this.#sentMaterials, materials);
    for (const id of materials.keys()) this.#sentMaterials.add(id);
    return { poses: { eye, agents, instances }, models, materials };
  }
}
