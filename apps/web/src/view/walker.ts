import type { Obstacle, Point } from "cardo";
import { MathUtils, type PerspectiveCamera } from "three";
import type { Stance } from "../worker/protocol.js";
import { toScene } from "./axes.js";
import type { CityModel } from "./city-model.js";
import { type Controls, watchKeys } from "./keys.js";

export type Move = "forward" | "back" | "left" | "right" | "turnLeft" | "turnRight" | "lookUp" | "lookDown" | "run";

const movesOfKeys: Record<string, Move> = {
  KeyW: "forward",
  KeyS: "back",
  KeyA: "left",
  KeyD: "right",
  ArrowUp: "forward",
  ArrowDown: "back",
  ArrowLeft: "turnLeft",
  ArrowRight: "turnRight",
  PageUp: "lookUp",
  PageDown: "lookDown",
  ShiftLeft: "run",
  ShiftRight: "run",
};

// In metres, radians and seconds.
const eyeHeight = 1.7;
const shoulder = 0.5;
const [walkingSpeed, runningSpeed, turningSpeed] = [5, 16, 1.6];
/** Under two shoulders, so that no step crosses a wall. */
const longestStep = 0.8;
/** A higher step is a quay or a retaining wall. */
const highestStep = 1.5;
/** When the way ahead is shut, these turns are tried, which slides the walker along a wall. */
const swerves = [0, 0.5, -0.5, 1, -1, 1.35, -1.35];

/** A visitor on foot, who keeps to the surface and out of buildings and water. */
export class Walker implements Controls<Move> {
  model?: CityModel;

  readonly #camera: PerspectiveCamera;
  readonly #onMove: () => void;
  readonly #held = new Set<Move>();
  #feet?: Point;
  #heading = 0;
  #pitch = 0;
  #lastTime = 0;

  constructor(camera: PerspectiveCamera, canvas: HTMLCanvasElement, onMove: () => void) {
    this.#camera = camera;
    this.#onMove = onMove;
    watchKeys(canvas, movesOfKeys, this);
  }

  get isActive(): boolean {
    return this.#feet !== undefined;
  }

  get obstacles(): Obstacle[] {
    return this.#feet ? [[...this.#feet, shoulder]] : [];
  }

  /** Nothing unless the visitor is walking. */
  get eye(): Point | undefined {
    return this.#feet && [this.#feet[0], this.#feet[1], this.#feet[2] + eyeHeight];
  }

  stand({ place, heading }: Stance): void {
    [this.#feet, this.#heading, this.#pitch] = [place, heading, 0.06];
    this.#placeCamera();
  }

  leave(): void {
    this.#feet = undefined;
    this.letGo();
  }

  letGo(): void {
    this.#held.clear();
  }

  hold(move: Move, isHeld: boolean): void {
    this.advance();
    if (isHeld) this.#held.add(move);
    else this.#held.delete(move);
    this.#onMove();
  }

  step(move: Move): void {
    this.#go(new Set([move]), 0.3);
  }

  /** In radians, leftwards and upwards. */
  look(turn: number, tilt: number): void {
    this.#heading += turn;
    this.#pitch = MathUtils.clamp(this.#pitch + tilt, -1.4, 1.4);
    this.#placeCamera();
  }

  /** Catches up with the time that has passed. */
  advance(): void {
    const now = performance.now();
    const seconds = Math.min(0.5, (now - this.#lastTime) / 1000);
    this.#lastTime = now;
    if ([...this.#held].some((move) => move !== "run")) this.#go(this.#held, seconds);
  }

  #go(moves: ReadonlySet<Move>, seconds: number): void {
    const balance = (more: Move, less: Move): number => Number(moves.has(more)) - Number(moves.has(less));
    const [ahead, leftwards] = [balance("forward", "back"), balance("left", "right")];
    if (ahead !== 0 || leftwards !== 0) {
      const metres = seconds * (moves.has("run") ? runningSpeed : walkingSpeed);
      const steps = Math.ceil(metres / longestStep);
      const way = this.#heading + Math.atan2(leftwards, ahead);
      for (let step = 0; step < steps; ++step)
        swerves.some((swerve) => this.#tryStep(way + swerve, (Math.cos(swerve) * metres) / steps));
    }
    const angle = seconds * turningSpeed;
    this.look(angle * balance("turnLeft", "turnRight"), angle * balance("lookUp", "lookDown"));
  }

  /** One who is already in a building or in water, as after an edit, may walk out. */
  #tryStep(way: number, metres: number): boolean {
    const [model, feet] = [this.model, this.#feet];
    if (!model || !feet) return false;
    const [x, y] = [feet[0] - metres * Math.sin(way), feet[1] + metres * Math.cos(way)];
    const clearance = model.clearanceAt(feet[0], feet[1], shoulder);
    if (clearance >= 0 && model.clearanceAt(x, y, shoulder) < clearance) return false;
    const next = model.surfaceAt(x, y);
    if (!next) return false;
    if (next.isWater || Math.abs(next.height - feet[2]) > highestStep) {
      const here = model.surfaceAt(feet[0], feet[1]);
      if (here && !here.isWater && (next.isWater || Math.abs(next.height - here.height) > highestStep)) return false;
    }
    this.#feet = [x, y, next.height];
    return true;
  }

  #placeCamera(): void {
    const { eye } = this;
    if (!eye) return;
    this.#camera.position.copy(toScene(eye));
    this.#camera.rotation.set(this.#pitch, this.#heading, 0, "YXZ");
    this.#onMove();
  }
}
