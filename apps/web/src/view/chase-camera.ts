import { MathUtils, type PerspectiveCamera } from "three";
import type { Blockers } from "./blockers.js";
import type { Car } from "./car.js";
import type { CityModel } from "./city-model.js";

/** Metres from the car's middle: behind it at most and at least, above it, and up to where the camera looks. */
const [furthest, nearest, above, aim] = [7.5, 1, 3, 1.5];

/** Follows a car from behind, and keeps out of buildings and above the ground. */
export class ChaseCamera {
  readonly #camera: PerspectiveCamera;
  #heading = 0;
  #height = 0;
  #distance = furthest;

  constructor(camera: PerspectiveCamera) {
    this.#camera = camera;
  }

  jumpTo({ pose }: Car): void {
    [this.#heading, this.#height, this.#distance] = [pose.heading, pose.place[2], furthest];
  }

  /** In radians, leftwards. It swings back as the car moves. */
  turn(angle: number): void {
    this.#heading += angle;
  }

  follow({ pose, speed }: Car, seconds: number, model: CityModel, blockers: Blockers): void {
    const [x, y, z] = pose.place;
    const lag = MathUtils.euclideanModulo(this.#heading - pose.heading + Math.PI, 2 * Math.PI) - Math.PI;
    this.#heading = pose.heading + MathUtils.damp(lag, 0, Math.min(4, Math.abs(speed)), seconds);
    this.#height = MathUtils.damp(this.#height, z, 8, seconds);

    const [east, north] = [Math.sin(this.#heading), -Math.cos(this.#heading)];
    let clear = nearest;
    while (clear < furthest && !blockers.isIndoors(x + (clear + 0.25) * east, y + (clear + 0.25) * north, 0.5))
      clear += 0.25;
    this.#distance = Math.min(clear, MathUtils.damp(this.#distance, clear, 3, seconds));

    const [eyeX, eyeY] = [x + this.#distance * east, y + this.#distance * north];
    const ground = model.surfaceUnder(eyeX, eyeY, z + above + 1)?.height ?? -Infinity;
    this.#camera.position.set(eyeX, Math.max(this.#height + above, ground + 1.2), -eyeY);
    this.#camera.lookAt(x, this.#height + aim, -y);
  }
}
