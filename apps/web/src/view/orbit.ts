import { MathUtils, type PerspectiveCamera, Raycaster, Vector2, Vector3 } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import type { CityModel } from "./city-model.js";

/** What one press of a key does, in radians, pixels and times as far. */
const [turnStep, panStep, zoomStep] = [0.08, 24, 0.85];

/** Metres. */
const leastHeight = 3;

/** Looks at a place on the ground from around it. */
export class Orbit {
  readonly #camera: PerspectiveCamera;
  readonly #controls: OrbitControls;
  #model?: CityModel;

  constructor(camera: PerspectiveCamera, canvas: HTMLCanvasElement, onMove: () => void) {
    this.#camera = camera;
    this.#controls = new OrbitControls(camera, canvas);
    Object.assign(this.#controls, { screenSpacePanning: false, minDistance: 15, maxPolarAngle: 1.5, rotateSpeed: 0.6 });
    this.#controls.addEventListener("change", () => {
      if (!this.#controls.enabled) return;
      this.#stayAboveGround();
      onMove();
    });
    this.#controls.addEventListener("end", () => {
      this.#settle();
    });
    canvas.addEventListener("keydown", (event) => {
      this.#press(event);
    });
    canvas.addEventListener("keyup", () => {
      this.#settle();
    });
  }

  get target(): Vector3 {
    return this.#controls.target;
  }

  set enabled(isEnabled: boolean) {
    this.#controls.enabled = isEnabled;
  }

  /** Frames a city, unless it is as large as the last, when the visitor will want to compare them. */
  enter(model: CityModel, height: number): void {
    const isLikeLast = model.side === this.#model?.side;
    this.#model = model;
    Object.assign(this.#controls, { maxDistance: 3 * model.side + 300, maxTargetRadius: 0.75 * model.side });
    this.#controls.cursor.y = height;
    if (isLikeLast || !this.#controls.enabled) return;
    const distance = (0.85 * model.side + 120) * MathUtils.clamp(1 / this.#camera.aspect, 1, 1.2);
    this.lookAt(new Vector3(0, height, 0), distance, 0.45);
  }

  /** The heading is in radians anticlockwise from north. */
  lookAt(target: Vector3, distance: number, heading: number): void {
    this.target.copy(target);
    this.#camera.position.setFromSphericalCoords(distance, 1, heading).add(target);
    this.#controls.update();
  }

  #press(event: KeyboardEvent): void {
    if (!this.#controls.enabled || event.ctrlKey || event.metaKey || event.altKey) return;
    const controls = this.#controls;
    const byPlace: Record<string, () => void> = {
      ArrowLeft: () => {
        controls.rotateLeft(turnStep);
      },
      ArrowRight: () => {
        controls.rotateLeft(-turnStep);
      },
      ArrowUp: () => {
        controls.rotateUp(turnStep);
      },
      ArrowDown: () => {
        controls.rotateUp(-turnStep);
      },
      KeyW: () => {
        controls.pan(0, panStep);
      },
      KeyS: () => {
        controls.pan(0, -panStep);
      },
      KeyA: () => {
        controls.pan(panStep, 0);
      },
      KeyD: () => {
        controls.pan(-panStep, 0);
      },
    };
    const bySign: Record<string, number> = { "+": zoomStep, "=": zoomStep, "-": 1 / zoomStep };
    const [act, zoom] = [byPlace[event.code], bySign[event.key]];
    if (act) act();
    else if (zoom) controls.dollyIn(zoom);
    else return;
    event.preventDefault();
  }

  #stayAboveGround(): void {
    const { position } = this.#camera;
    const lowest = (this.#model?.surfaceAt(position.x, -position.z)?.height ?? -Infinity) + leastHeight;
    if (position.y >= lowest) return;
    position.y = lowest;
    this.#camera.lookAt(this.target);
  }

  /** Slides the target along the line of sight to the ground, which panning over hills takes it off. */
  #settle(): void {
    if (!this.#controls.enabled) return;
    const ray = new Raycaster(undefined, undefined, this.#controls.minDistance, this.#controls.maxDistance);
    this.#camera.updateMatrixWorld();
    ray.setFromCamera(new Vector2(), this.#camera);
    this.target.copy(this.#model?.groundAlong(ray) ?? this.target);
  }
}
