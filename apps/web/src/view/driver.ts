import type { Agents, Point } from "cardo";
import { Group, type PerspectiveCamera } from "three";
import type { CarKit, Stance } from "../worker/protocol.js";
import { Blockers } from "./blockers.js";
import { CarModel } from "./car-model.js";
import { Car } from "./car.js";
import { ChaseCamera } from "./chase-camera.js";
import type { CityModel } from "./city-model.js";
import { type Controls, watchKeys } from "./keys.js";

export type Pedal = "accelerate" | "brake" | "left" | "right";

const pedalsOfKeys: Record<string, Pedal> = {
  KeyW: "accelerate",
  KeyS: "brake",
  KeyA: "left",
  KeyD: "right",
  ArrowUp: "accelerate",
  ArrowDown: "brake",
  ArrowLeft: "left",
  ArrowRight: "right",
};

/** Metres round the car, for the camera behind it. */
const surroundings = 10;

/** A visitor at the wheel. */
export class Driver implements Controls<Pedal> {
  readonly group = new Group();
  model?: CityModel;
  agents?: Agents;

  readonly #chase: ChaseCamera;
  readonly #onMove: () => void;
  readonly #held = new Set<Pedal>();
  #driven?: { car: Car; shape: CarModel; kit: CarKit };
  #lastTime = 0;

  constructor(camera: PerspectiveCamera, canvas: HTMLCanvasElement, onMove: () => void) {
    this.#chase = new ChaseCamera(camera);
    this.#onMove = onMove;
    watchKeys(canvas, pedalsOfKeys, this);
  }

  get isActive(): boolean {
    return this.#driven !== undefined;
  }

  get car(): Car | undefined {
    return this.#driven?.car;
  }

  /** Puts the car on the first of some places that has room for it. Without a kit, it is the car that is driven. */
  enter(stances: Stance[], kit = this.#driven?.kit): void {
    if (!kit) return;
    const cars = stances.map((stance) => new Car(kit, stance));
    const car =
      cars.find((each) => this.model && each.hasRoom(this.#blockers(this.model, each.pose.place, 0))) ?? cars[0];
    if (!car) return;
    const shape = kit === this.#driven?.kit ? this.#driven.shape : new CarModel(kit);
    if (shape !== this.#driven?.shape) this.#driven?.shape.dispose();
    this.#driven = { car, shape, kit };
    this.group.add(shape.group);
    this.#chase.jumpTo(car);
    this.#go(this.#held, 0);
    this.#onMove();
  }

  leave(): void {
    this.#driven?.shape.dispose();
    this.#driven = undefined;
    this.letGo();
  }

  hold(pedal: Pedal, isHeld: boolean): void {
    if (isHeld === this.#held.has(pedal)) return;
    this.advance();
    if (isHeld) this.#held.add(pedal);
    else this.#held.delete(pedal);
    this.#onMove();
  }

  step(pedal: Pedal): void {
    this.#go(new Set([pedal]), 0.3);
    this.#lastTime = performance.now();
    this.#onMove();
  }

  letGo(): void {
    this.#held.clear();
  }

  /** In radians, leftwards. */
  look(turn: number): void {
    if (!this.#driven) return;
    this.#chase.turn(turn);
    this.#onMove();
  }

  /** Catches up with the time that has passed. A frame's own `time` is steadier than the clock. */
  advance(time = performance.now()): void {
    const seconds = Math.min(0.5, Math.max(0, time - this.#lastTime) / 1000);
    this.#lastTime = Math.max(time, this.#lastTime);
    const { car } = this;
    if (!car) return;
    const isBusy = this.#held.size > 0 || car.speed !== 0 || car.steering !== 0;
    this.#go(this.#held, seconds);
    if (isBusy) this.#onMove();
  }

  #blockers(model: CityModel, place: Point, travel: number): Blockers {
    return new Blockers(model, this.agents, place, surroundings + travel);
  }

  #go(pedals: ReadonlySet<Pedal>, seconds: number): void {
    if (!this.#driven || !this.model) return;
    const { car, shape } = this.#driven;
    const balance = (more: Pedal, less: Pedal): number => Number(pedals.has(more)) - Number(pedals.has(less));
    const blockers = this.#blockers(this.model, car.pose.place, seconds * Math.abs(car.speed));
    car.drive(
      { throttle: balance("accelerate", "brake"), steer: balance("left", "right") },
      seconds,
      this.model,
      blockers,
    );
    shape.show(car, seconds);
    this.#chase.follow(car, seconds, this.model, blockers);
  }
}
