import {
  CustomToneMapping,
  Fog,
  type PerspectiveCamera,
  Scene,
  ShaderChunk,
  type Texture,
  Vector3,
  WebGLRenderer,
} from "three";
import { device } from "../device.js";
import type { Lamp } from "../worker/protocol.js";
import type { Daylight } from "./daylight.js";
import { Lamps } from "./lamps.js";
import { backdrop, surroundings } from "./sky.js";
import { Sun } from "./sun.js";

// The tone curve of Cardo's pictures. Those of three.js either blacken the night or wash out the day.
ShaderChunk.tonemapping_pars_fragment = ShaderChunk.tonemapping_pars_fragment.replace(
  "vec3 CustomToneMapping( vec3 color ) { return color; }",
  `vec3 CustomToneMapping(vec3 light) {
    vec3 toe = light * (light + 0.015) / (light + 0.05);
    return toe * inversesqrt(sqrt(1.0 + toe * toe * toe * toe));
  }`,
);

/** The renderer, and the scene's sky, haze and light. */
export class Stage {
  readonly scene = new Scene();
  readonly #renderer: WebGLRenderer;
  readonly #fog = new Fog(0);
  readonly #sun = new Sun();
  readonly #lamps = new Lamps();
  #skies: Texture[] = [];

  constructor(canvas: HTMLCanvasElement) {
    this.#renderer = new WebGLRenderer({ canvas, antialias: device.drawsFinely });
    this.#renderer.shadowMap.enabled = true;
    this.#renderer.toneMapping = CustomToneMapping;
    this.scene.fog = this.#fog;
    this.scene.add(this.#sun.light, this.#lamps.group);
  }

  resize(width: number, height: number): void {
    this.#renderer.setDrawingBufferSize(width, height, Math.min(devicePixelRatio, device.drawsFinely ? 2 : 1));
  }

  setHour(daylight: Daylight): void {
    for (const sky of this.#skies) sky.dispose();
    this.#skies = [(this.scene.background = backdrop(daylight)), (this.scene.environment = surroundings(daylight))];
    this.#fog.color.copy(daylight.haze);
    this.#sun.setHour(daylight);
    this.#lamps.setLamplight(daylight.lamplight);
  }

  /** The city's meshes have changed. */
  refresh(lamps: Lamp[]): void {
    this.#sun.refresh();
    this.#lamps.setLamps(lamps);
  }

  /** Fits the depth range, haze and shadows to what is in sight. `side` is the map's, in metres. */
  draw(camera: PerspectiveCamera, focus: Vector3, side: number): void {
    const distance = camera.position.distanceTo(focus);
    camera.near = Math.max(0.25, distance / 60);
    camera.far = distance + 2 * side + 1000;
    camera.updateProjectionMatrix();
    this.#fog.near = 0.3 * distance;
    this.#fog.far = 2500 + 3.5 * distance;

    const radius = 170 + 1.3 * distance;
    const ahead = camera.getWorldDirection(new Vector3()).setY(0);
    if (radius > 0.75 * side) this.#sun.cover(new Vector3(0, focus.y, 0), 0.75 * side);
    else this.#sun.cover(focus.clone().addScaledVector(ahead, 0.4 * radius), radius);
    this.#lamps.lightAround(focus.clone().addScaledVector(ahead, 18), distance);
    this.#renderer.render(this.scene, camera);
  }
}
