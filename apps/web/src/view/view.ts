import type { Point } from "cardo";
import { MathUtils, PerspectiveCamera, Raycaster, Vector3 } from "three";
import type { Delivery, Order, Plan, Selection, Settings, Stance } from "../worker/protocol.js";
import { toMap } from "./axes.js";
import { CityModel, type Hit } from "./city-model.js";
import { daylightOf } from "./daylight.js";
import { Highlight } from "./highlight.js";
import { Orbit } from "./orbit.js";
import { watchPointing } from "./pointing.js";
import { Stage } from "./stage.js";
import { Walker } from "./walker.js";

/** Degrees from the top of the view to its bottom. An upright screen gets more, to show enough from side to side. */
const [orbitingAngle, walkingAngle] = [42, 62];

export interface ViewEvents {
  onMove(): void;
  onPick(hit: Hit | undefined): void;
  /** The browser has taken the WebGL context away. */
  onLost(): void;
}

/** The canvas: a city, seen from an orbit or on foot. It draws only when something has changed. */
export class View {
  readonly walker: Walker;

  readonly #camera = new PerspectiveCamera(orbitingAngle);
  readonly #stage: Stage;
  readonly #orbit: Orbit;
  readonly #highlight = new Highlight();
  #model?: CityModel;
  #isDrawPending = false;

  constructor(canvas: HTMLCanvasElement, events: ViewEvents) {
    const onMove = (): void => {
      this.#redraw();
      events.onMove();
    };
    this.#stage = new Stage(canvas);
    this.#stage.scene.add(this.#highlight.group);
    this.#orbit = new Orbit(this.#camera, canvas, onMove);
    this.walker = new Walker(this.#camera, canvas, onMove);

    watchPointing(canvas, {
      onDrag: (across, down) => {
        this.walker.look(1.4 * across, 1.4 * down);
      },
      onPoint: (at) => {
        const ray = new Raycaster();
        this.#camera.updateMatrixWorld();
        ray.setFromCamera(at, this.#camera);
        if (this.#model) events.onPick(this.#model.pick(ray));
      },
    });
    new ResizeObserver(() => {
      const [width, height] = [Math.max(1, canvas.clientWidth), Math.max(1, canvas.clientHeight)];
      this.#camera.aspect = width / height;
      this.#stage.resize(width, height);
      // Resizing clears the canvas, which would flash if it waited for the next frame.
      this.#draw();
    }).observe(canvas);
    canvas.addEventListener("webglcontextlost", () => {
      events.onLost();
    });
    canvas.addEventListener("webglcontextrestored", () => {
      this.#refresh();
    });
  }

  get model(): CityModel | undefined {
    return this.#model;
  }

  /** The walker's eye, if the visitor is walking. */
  get walkerPlace(): Point | undefined {
    return this.walker.eye;
  }

  /** What the visitor looks at, or where they stand. */
  get focus(): Point {
    return toMap(this.#focus);
  }

  /** Radians anticlockwise from north. */
  get heading(): number {
    const { x, z } = this.#camera.getWorldDirection(new Vector3());
    return Math.atan2(-x, -z);
  }

  get #focus(): Vector3 {
    return this.walker.eye ? this.#camera.position : this.#orbit.target;
  }

  /** Starts on a new city, whose chunks are yet to come. */
  showCity(plan: Plan, settings: Settings): void {
    this.#model?.dispose();
    this.#model = this.walker.model = new CityModel(plan);
    this.#stage.scene.add(this.#model.group);
    this.#stage.setHour(daylightOf(settings));
    this.#orbit.enter(this.#model, plan.height);
    this.#refresh();
  }

  /** The chunks that it wants, with the most urgent first. */
  orders(): Order[] {
    const [eye, focus] = [toMap(this.#camera.position), this.focus];
    return this.#model?.orders({ eye, focus, eyeAboveGround: eye[2] - focus[2] }) ?? [];
  }

  receive(delivery: Delivery): void {
    try {
      this.#model?.receive(delivery);
    } finally {
      this.#refresh();
    }
  }

  highlight(selection: Selection): void {
    this.#highlight.show(selection);
    this.#redraw();
  }

  walk(stance: Stance): void {
    this.#orbit.enabled = false;
    this.walker.stand(stance);
  }

  /** Rises above the place where the walker stood. */
  orbit(): void {
    if (!this.walker.eye) return;
    this.walker.leave();
    this.#orbit.enabled = true;
    this.#orbit.lookAt(this.#camera.position.clone(), 320, this.heading);
  }

  #refresh(): void {
    this.#stage.refresh(this.#model?.lamps ?? []);
    this.#redraw();
  }

  #redraw(): void {
    if (this.#isDrawPending) return;
    this.#isDrawPending = true;
    requestAnimationFrame(() => {
      this.#isDrawPending = false;
      // While a key is held, this moves the walker, which asks for the next frame.
      this.walker.advance();
      this.#draw();
    });
  }

  #draw(): void {
    const widening = MathUtils.clamp(this.#camera.aspect ** -0.5, 1, 1.35);
    this.#camera.fov = widening * (this.walker.eye ? walkingAngle : orbitingAngle);
    if (this.#model) this.#stage.draw(this.#camera, this.#focus, this.#model.side);
  }
}
