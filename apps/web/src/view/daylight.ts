// The sun and the colours of the hour. They follow src/model/derived/daylight.cpp and src/render/sky.cpp, so that the
// windows light up as this sun sets, and a city looks as it does in Cardo's pictures. Colours are linear.

import { Color, MathUtils, Vector3 } from "three";
import type { Settings } from "../worker/protocol.js";

const { degToRad, smoothstep } = MathUtils;

const latitude = degToRad(48);
const declinations: Record<string, number> = { spring: 8, summer: 18, autumn: -4, winter: -17 };

export interface Daylight {
  /** Towards the sun, in the scene's axes. */
  sun: Vector3;
  /** Towards the sun or the moon, whichever casts the shadows. */
  source: Vector3;
  direct: Color;
  haze: Color;
  zenith: Color;
  skylight: Color;
  afterglow: Color;
  /** From 0 by day to 1 at night. */
  lamplight: number;
}

type Rgb = [number, number, number];

function sunOf(settings: Settings): Vector3 {
  const value = (key: string): string => settings.get(key)?.default ?? "";
  if (value("scene.time") === "auto") {
    const [elevation, azimuth] = [Number(value("render.sun_elevation")), Number(value("render.sun_azimuth"))];
    return new Vector3().setFromSphericalCoords(1, degToRad(90 - elevation), degToRad(180 - azimuth));
  }
  const declination = degToRad(declinations[value("scene.season")] ?? 0);
  const hour = degToRad(15 * (Number(value("scene.time")) - 12));
  return new Vector3()
    .setFromSphericalCoords(1, Math.PI / 2 - declination, -hour)
    .applyAxisAngle(new Vector3(1, 0, 0), latitude - Math.PI / 2);
}

export function daylightOf(settings: Settings): Daylight {
  const sun = sunOf(settings);
  const past = (from: number, to: number): number => smoothstep(sun.y, from, to);
  const byHour = (night: Rgb, dusk: Rgb, sunset: Rgb, day: Rgb): Color =>
    new Color(...night)
      .lerp(new Color(...dusk), past(-0.24, -0.06))
      .lerp(new Color(...sunset), past(-0.09, 0.06))
      .lerp(new Color(...day), past(0.02, 0.3));
  const sunlight = new Color(1.7, 0.85, 0.35).lerp(new Color(1.85, 1.66, 1.38), past(-0.05, 0.5));
  // The night is brighter than in a picture, to make up for the light that lit streets throw about.
  const moonlight = new Color(0.07, 0.095, 0.15).multiplyScalar(1 - past(-0.2, -0.02));
  return {
    sun,
    source: sun.y > -0.02 ? sun : new Vector3(0.45, 0.66, 0.6).normalize(),
    direct: sunlight.multiplyScalar(past(-0.02, 0.08)).add(moonlight),
    haze: byHour([0.012, 0.017, 0.042], [0.13, 0.13, 0.22], [0.52, 0.45, 0.48], [0.66, 0.77, 0.9]),
    zenith: byHour([0.004, 0.007, 0.02], [0.02, 0.045, 0.15], [0.09, 0.17, 0.4], [0.13, 0.3, 0.72]),
    skylight: byHour([0.09, 0.11, 0.18], [0.14, 0.17, 0.3], [0.3, 0.33, 0.46], [0.42, 0.49, 0.62]),
    afterglow: byHour([0, 0, 0], [0.42, 0.15, 0.02], [0.48, 0.2, 0], [0, 0, 0]),
    lamplight: settings.get("scene.time")?.default === "auto" ? 0 : 1 - past(0, 0.13),
  };
}
