/** What keys and on-screen buttons work for as long as they are held. */
export interface Controls<Action> {
  readonly isActive: boolean;
  hold(action: Action, isHeld: boolean): void;
  /** One short press, as a screen reader makes. */
  step(action: Action): void;
  letGo(): void;
}

/** `actions` names the keys by their places, so that they lie together on any keyboard. */
export function watchKeys<Action>(
  canvas: HTMLCanvasElement,
  actions: Record<string, Action>,
  controls: Controls<Action>,
): void {
  for (const type of ["keydown", "keyup"] as const)
    canvas.addEventListener(type, (event) => {
      const action = actions[event.code];
      const isShortcut = type === "keydown" && (event.ctrlKey || event.metaKey || event.altKey);
      if (!action || !controls.isActive || isShortcut) return;
      event.preventDefault();
      controls.hold(action, type === "keydown");
    });
  canvas.addEventListener("blur", () => {
    controls.letGo();
  });
}
