import type { Point } from "cardo";
import { MathUtils, PerspectiveCamera, Raycaster, Vector3 } from "three";
import type { CarKit, Delivery, Moment, Order, Plan, Selection, Settings, Stance, Watch } from "../worker/protocol.js";
import { toMap, toScene } from "./axes.js";
import { CityModel, type Hit } from "./city-model.js";
import { daylightOf } from "./daylight.js";
import { Driver } from "./driver.js";
import { Figures } from "./figures.js";
import { Highlight } from "./highlight.js";
import { Orbit } from "./orbit.js";
import { watchPointing } from "./pointing.js";
import { Stage } from "./stage.js";
import { coversMap, radiusFor } from "./traffic-focus.js";
import { Walker } from "./walker.js";

/** Degrees from the top of the view to its bottom. An upright screen gets more, to show enough from side to side. */
const [orbitingAngle, walkingAngle] = [42, 62];

export type Mode = "orbit" | "walk" | "drive";

export interface ViewEvents {
  onMove(): void;
  onPick(hit: Hit | undefined): void;
  /** The browser has taken the WebGL context away. */
  onLost(): void;
}

/** The canvas: a city, seen from an orbit, on foot or from behind a car. It draws only when something has changed. */
export class View {
  readonly walker: Walker;
  readonly driver: Driver;

  readonly #camera = new PerspectiveCamera(orbitingAngle);
  readonly #stage: Stage;
  readonly #orbit: Orbit;
  readonly #highlight = new Highlight();
  #model?: CityModel;
  #figures?: Figures;
  #trafficRadius = 0;
  #isDrawPending = false;
  #onFrame?: (time: number) => void;

  constructor(canvas: HTMLCanvasElement, events: ViewEvents) {
    const onMove = (): void => {
      this.#redraw();
      events.onMove();
    };
    this.#stage = new Stage(canvas);
    this.#stage.scene.add(this.#highlight.group);
    this.#orbit = new Orbit(this.#camera, canvas, onMove);
    this.walker = new Walker(this.#camera, canvas, onMove);
    this.driver = new Driver(this.#camera, canvas, onMove);
    this.#stage.scene.add(this.driver.group);

    watchPointing(canvas, {
      onDrag: (across, down) => {
        this.walker.look(1.4 * across, 1.4 * down);
        this.driver.look(-3 * across);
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

  get mode(): Mode {
    return this.driver.isActive ? "drive" : this.walker.isActive ? "walk" : "orbit";
  }

  /** The walker's eye, or the ground under the car. */
  get place(): Point | undefined {
    return this.driver.car?.pose.place ?? this.walker.eye;
  }

  get watch(): Watch {
    const centre = this.focus;
    this.#trafficRadius = radiusFor(this.#camera.position.distanceTo(this.#focus), this.#trafficRadius);
    const isWhole = this.#model && coversMap(centre, this.#trafficRadius, this.#model.bounds);
    const obstacles = this.driver.car?.obstacles ?? this.walker.obstacles;
    return { eye: toMap(this.#camera.position), centre, radius: isWhole ? 0 : this.#trafficRadius, obstacles };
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
    const { place } = this;
    return place ? toScene(place) : this.#orbit.target;
  }

  /** Starts on a new city, whose chunks are yet to come. */
  showCity(plan: Plan, settings: Settings): void {
    this.#model?.dispose();
    this.#model = this.walker.model = this.driver.model = new CityModel(plan);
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

  /** Gives the next frame's time before it is drawn, so that a worker can get on meanwhile. */
  nextFrame(): Promise<number> {
    this.#redraw();
    return new Promise((resolve) => (this.#onFrame = resolve));
  }

  showTraffic(moment: Moment): void {
    if (!this.#figures) this.#stage.scene.add((this.#figures = new Figures()).group);
    this.#figures.show(moment);
    this.driver.agents = moment.poses.agents;
    this.#redraw();
  }

  clearTraffic(): void {
    this.#figures?.dispose();
    this.#figures = this.driver.agents = undefined;
    this.#redraw();
  }

  highlight(selection: Selection): void {
    this.#highlight.show(selection);
    this.#redraw();
  }

  walk(stance: Stance): void {
    this.#orbit.enabled = false;
    this.driver.leave();
    this.walker.stand(stance);
  }

  drive(stances: Stance[], kit: CarKit): void {
    this.#orbit.enabled = false;
    this.walker.leave();
    this.driver.enter(stances, kit);
  }

  /** Rises above the place where the walker or the car stood. */
  orbit(): void {
    if (this.mode === "orbit") return;
    const focus = this.#focus;
    this.walker.leave();
    this.driver.leave();
    this.#orbit.enabled = true;
    this.#orbit.lookAt(focus, 320, this.heading);
  }

  #refresh(): void {
    this.#stage.refresh(this.#model?.lamps ?? []);
    this.#redraw();
  }

  #redraw(): void {
    if (this.#isDrawPending) return;
    this.#isDrawPending = true;
    requestAnimationFrame((time) => {
      this.#isDrawPending = false;
      // While a key is held, this moves the walker or the car, which asks for the next frame.
      this.walker.advance();
      this.driver.advance(time);
      this.#onFrame?.(time);
    });
    // Whoever awaits the frame runs between the two.
    requestAnimationFrame(() => {
      this.#draw();
    });
  }

  #draw(): void {
    const widening = MathUtils.clamp(this.#camera.aspect ** -0.5, 1, 1.35);
    this.#camera.fov = widening * (this.mode === "orbit" ? orbitingAngle : walkingAngle);
    if (this.#model) this.#stage.draw(this.#camera, this.#focus, this.#model.side);
  }
}
