import { knownOptions, numeric, refuse, whole } from "./checks.js";
import type { Call } from "./call.js";
import { Handle } from "./handle.js";
import type { Pointer, Runtime } from "./runtime.js";
import { agentLayout, instanceLayout, type Layout, readTable, signalLayout, withRoom } from "./tables.js";
import type { Agents, Instances, Obstacle, Point, Signals, TrafficOptions } from "./types.js";

/** The values of `Agents.kinds`. There may be more. */
export const AgentKind = { person: 0, car: 1, van: 2, lorry: 3, bus: 4, tram: 5, train: 6 } as const;
/** The bits of `Agents.lights`. */
export const AgentLight = { leftIndicator: 1, rightIndicator: 2, brakes: 4 } as const;
/** The values of `Signals.lights`. To people, amber says not to start. */
export const SignalLight = { red: 0, amber: 1, green: 2 } as const;

/**
 * The vehicles and people of a city or a world. The same recipe and calls give the same agents everywhere.
 *
 * `agents`, `signals` and `instances` tell how things are as of the last step. Each fills and returns `into`, if that
 * is given: an earlier result, `{}`, or your own arrays. Only an array that is too short is replaced, so use `count`.
 */
export class Traffic {
  readonly #handle: Handle;
  /** The last count of each kind of item, so that they need seldom be listed twice. */
  readonly #counts = new Map<object, number>();

  /** @internal */
  constructor(owner: Handle, open: "_cardo_traffic_open" | "_cardo_world_traffic", options: TrafficOptions) {
    knownOptions(options, ["vehicles", "people"]);
    const countOf = (name: keyof TrafficOptions): number =>
      options[name] === undefined ? -1 : whole(options[name], `the count of ${name}`, 0);
    this.#handle = owner.use((call, runtime, place) => {
      const traffic = call.fetch((made) => runtime[open](place, countOf("vehicles"), countOf("people"), made));
      return new Handle(runtime, "traffic", traffic, owner);
    });
  }

  /**
   * Moves on by 0 to 3600 seconds. Agents decide ten times a second, however that time is cut into steps. The first
   * step places them, and takes longer, as does the first after an edit or in a new province.
   */
  step(seconds: number): void {
    this.#handle.use((call, runtime, traffic) => {
      call.check(runtime._cardo_traffic_step(traffic, numeric(seconds, "the seconds of a step")));
    });
  }

  /**
   * From the next step on, keeps all agents within `radius` metres of a place. In a city, 0 is the whole map again.
   * In the world it may be 2000 at most, and is at first 500 round the origin.
   */
  focus(x: number, y: number, radius: number): void {
    this.#handle.use((call, runtime, traffic) => {
      call.check(
        runtime._cardo_traffic_focus(traffic, numeric(x, "x"), numeric(y, "y"), numeric(radius, "the radius")),
      );
    });
  }

  /** Replaces all that agents stop for, such as the player. */
  obstacles(obstacles: readonly Obstacle[]): void {
    const isList = (value: unknown): boolean => Array.isArray(value);
    if (!isList(obstacles) || !obstacles.every((obstacle) => isList(obstacle) && (obstacle.length as number) === 4))
      refuse("the obstacles must be a list of [x, y, z, radius]");
    this.#handle.use((call, runtime, traffic) => {
      const circles = call.copy(
        Float64Array.from(obstacles.flat(), (value) => numeric(value, "an obstacle's measure")),
      );
      call.check(runtime._cardo_traffic_obstacles(traffic, circles, obstacles.length));
    });
  }

  agents(into?: Partial<Agents>): Agents {
    return this.#list(agentLayout, into, (_call, runtime, ...rest) => runtime._cardo_traffic_agents(...rest));
  }

  signals(into?: Partial<Signals>): Signals {
    return this.#list(signalLayout, into, (_call, runtime, ...rest) => runtime._cardo_traffic_signals(...rest));
  }

  /** All that there is to draw within `radius` metres of an eye: bodies, wheels, limbs and lamps. */
  instances(eye: Readonly<Point>, radius: number, into?: Partial<Instances>): Instances {
    return this.#list(instanceLayout, into, (call, runtime, traffic, ...rest) =>
      runtime._cardo_traffic_instances(
        traffic,
        call.doubles(eye, 3, "the eye"),
        numeric(radius, "the radius"),
        ...rest,
      ),
    );
  }

  /** Gives its memory back now. Freeing its city or world does so too. */
  free(): void {
    this.#handle.free();
  }

  #list<Table extends { count: number }>(
    layout: Layout<Table>,
    into: Partial<Table> | undefined,
    fill: (call: Call, runtime: Runtime, traffic: Pointer, items: Pointer, room: number, count: Pointer) => number,
  ): Table {
    return this.#handle.use((call, runtime, traffic) => {
      for (;;) {
        const room = withRoom(this.#counts.get(layout) ?? 0);
        const items = call.allocate(layout.stride * room);
        const count = call.fetch((result) => fill(call, runtime, traffic, items, room, result));
        this.#counts.set(layout, count);
        if (count <= room) return readTable(call.memory, items, count, layout, into);
      }
    });
  }
}
