import { Vector2 } from "three";

/** A pointer that moves further, in pixels, is dragging. */
const tapReach = 6;

interface Gestures {
  /** From -1 to 1, rightwards and upwards. */
  onPoint(at: Vector2): void;
  /** In heights of the canvas, rightwards and downwards. */
  onDrag(across: number, down: number): void;
}

/** Tells clicks and taps from drags. Enter points at the middle. */
export function watchPointing(canvas: HTMLCanvasElement, gestures: Gestures): void {
  let press: { id: number; start: Vector2; last: Vector2; isTap: boolean } | undefined;
  const placeOf = ({ clientX, clientY }: PointerEvent): Vector2 => new Vector2(clientX, clientY);

  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    if (press) press.isTap = false;
    else press = { id: event.pointerId, start: placeOf(event), last: placeOf(event), isTap: event.button === 0 };
  });
  canvas.addEventListener("pointermove", (event) => {
    if (event.pointerId !== press?.id) return;
    const place = placeOf(event);
    if (place.distanceTo(press.start) > tapReach) press.isTap = false;
    gestures.onDrag((place.x - press.last.x) / canvas.clientHeight, (place.y - press.last.y) / canvas.clientHeight);
    press.last = place;
  });
  for (const type of ["pointerup", "pointercancel"] as const)
    canvas.addEventListener(type, (event) => {
      if (event.pointerId !== press?.id) return;
      const isTap = press.isTap && type === "pointerup";
      press = undefined;
      const { left, top, width, height } = canvas.getBoundingClientRect();
      if (isTap)
        gestures.onPoint(
          new Vector2((2 * (event.clientX - left)) / width - 1, 1 - (2 * (event.clientY - top)) / height),
        );
    });
  canvas.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && !event.repeat) gestures.onPoint(new Vector2());
  });
}
