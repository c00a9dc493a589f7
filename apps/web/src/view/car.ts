import type { Obstacle, Point } from "cardo";
import { MathUtils } from "three";
import type { CarKit, Stance } from "../worker/protocol.js";
import type { Blockers } from "./blockers.js";
import type { CityModel } from "./city-model.js";

// In metres, radians and seconds.
const [topSpeed, topReverse] = [30, 6];
const [thrust, braking, coasting] = [4.5, 10, 1.2];
const [fullLock, steeringSpeed] = [0.6, 1.8];
/** The most sideways acceleration, which lessens the lock at speed. */
const grip = 9;
const longestMove = 0.25;
/** A wheel climbs a kerb but not a wall, and does not leave a bridge or a quay. */
const [highestStep, deepestDrop] = [0.4, 0.9];
/** It passes under whatever is higher. */
const roof = 1.8;
/** When the way ahead is shut, these turns are tried, which slides it along what it has grazed. */
const swerves = [0, 0.04, -0.04];

/** Each is from -1 to 1: forwards, and leftwards. */
export interface Input {
  throttle: number;
  steer: number;
}

/** The place is on the ground under its middle. It pitches nose up, and rolls left side up. */
export interface Pose extends Stance {
  pitch: number;
  roll: number;
}

const towards = (value: number, aim: number, most: number): number => value + MathUtils.clamp(aim - value, -most, most);

/** A point of a car, so far ahead of its middle and to the left. */
function pointOf({ place: [x, y, z], heading, pitch, roll }: Pose, ahead: number, left = 0): Point {
  const [sin, cos] = [Math.sin(heading), Math.cos(heading)];
  return [
    x - ahead * sin - left * cos,
    y + ahead * cos - left * sin,
    z + ahead * Math.tan(pitch) + left * Math.tan(roll),
  ];
}

/** A car's motion, as that of a bicycle whose wheels never slip. */
export class Car {
  pose: Pose;
  speed = 0;
  steering = 0;
  /** Metres, by which its wheels turn. */
  travelled = 0;

  readonly #length: number;
  readonly #width: number;
  readonly #wheelbase: number;

  constructor({ length, width, hubs }: CarKit, stance: Stance) {
    const axles = hubs.map(([ahead]) => ahead);
    [this.#length, this.#width, this.#wheelbase] = [length, width, Math.max(...axles) - Math.min(...axles)];
    this.pose = { ...stance, pitch: 0, roll: 0 };
  }

  /** Itself, and the place that it will reach in half a second, so that others stop in time. */
  get obstacles(): Obstacle[] {
    const reach = Math.sign(this.speed) * (this.#length / 2) + this.speed / 2;
    return [...this.#circles(this.pose), pointOf(this.pose, reach)].map((centre) => [...centre, this.#width / 2]);
  }

  /** Whether it has a car's length to itself, ahead and behind. */
  hasRoom(blockers: Blockers): boolean {
    return [-1, -0.5, 0, 0.5, 1].every(
      (share) => blockers.overlap(pointOf(this.pose, share * this.#length), this.#width / 2) === 0,
    );
  }

  drive({ throttle, steer }: Input, seconds: number, model: CityModel, blockers: Blockers): void {
    // The ground may have changed under it.
    this.pose = this.#settled(this.pose, model).pose;
    for (let left = seconds; left > 0;) {
      const moment = Math.min(left, longestMove / Math.max(5, Math.abs(this.speed)));
      left -= moment;
      const lock = Math.min(fullLock, (grip * this.#wheelbase) / this.speed ** 2);
      this.steering = towards(
        this.steering,
        steer * lock,
        moment * steeringSpeed * (steer === 0 ? 1.5 : lock / fullLock + 0.1),
      );
      this.#accelerate(throttle, moment);
      if (this.speed !== 0) this.#move(this.speed * moment, model, blockers);
    }
  }

  #accelerate(throttle: number, seconds: number): void {
    const top = throttle > 0 ? topSpeed : -topReverse;
    if (throttle === 0) this.speed = towards(this.speed, 0, seconds * (coasting + 0.05 * Math.abs(this.speed)));
    else if (throttle * this.speed < 0) this.speed = towards(this.speed, 0, seconds * braking);
    else this.speed = towards(this.speed, top, seconds * thrust * (1 - (0.8 * this.speed) / top));
  }

  /** One that is already in trouble, as after an edit, may do whatever makes that no worse. */
  #move(metres: number, model: CityModel, blockers: Blockers): void {
    const trouble = ({ pose, lostWheels }: { pose: Pose; lostWheels: number }): number =>
      this.#circles(pose).reduce((sum, centre) => sum + blockers.overlap(centre, this.#width / 2), lostWheels);
    const before = trouble(this.#settled(this.pose, model));
    const slip = Math.atan(Math.tan(this.steering) / 2);
    for (const swerve of swerves) {
      const turn = (2 * metres * Math.sin(slip)) / this.#wheelbase + (swerve * Math.abs(metres)) / longestMove;
      const way = slip + 6 * swerve * Math.sign(metres);
      const place = pointOf(this.pose, metres * Math.cos(way), metres * Math.sin(way));
      const next = this.#settled({ ...this.pose, place, heading: this.pose.heading + turn }, model);
      if (trouble(next) > before + 1e-9) continue;
      this.pose = next.pose;
      this.travelled += metres;
      if (swerve !== 0) this.speed *= 1 - 0.3 * Math.abs(metres);
      return;
    }
    this.speed = 0;
  }

  /** Three that cover it. */
  #circles(pose: Pose): Point[] {
    return [-1, 0, 1].map((end) => pointOf(pose, (end * (this.#length - this.#width)) / 2));
  }

  /** Puts its wheels on the ground, and counts those that find none within reach. */
  #settled(pose: Pose, model: CityModel): { pose: Pose; lostWheels: number } {
    let [lostWheels, height, rise, lean] = [0, 0, 0, 0];
    for (const end of [-1, 1])
      for (const side of [-1, 1]) {
        const [x, y, z] = pointOf(pose, (end * this.#wheelbase) / 2, (side * this.#width) / 2);
        const ground = model.surfaceUnder(x, y, z + roof);
        const isFirm = ground && !ground.isWater && ground.height < z + highestStep && ground.height > z - deepestDrop;
        const own = isFirm ? ground.height : z;
        if (!isFirm) ++lostWheels;
        height += own / 4;
        rise += (end * own) / 2;
        lean += (side * own) / 2;
      }
    const [pitch, roll] = [Math.atan2(rise, this.#wheelbase), Math.atan2(lean, this.#width)];
    return { pose: { place: [pose.place[0], pose.place[1], height], heading: pose.heading, pitch, roll }, lostWheels };
  }
}
