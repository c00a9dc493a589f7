// Text reaches the page only as `textContent` or as a field's value, never as HTML.

export function element<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${kind.name} called ${id}`);
  return found;
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), properties);
}

export function onClick(id: string, act: () => void): void {
  element(id, HTMLElement).addEventListener("click", act);
}

/** Whether a field has typing of its own to undo: text that differs from what the page put there. */
export const isTyping = (target: EventTarget | null): boolean =>
  target instanceof HTMLInputElement && target.type !== "range" && target.value !== target.defaultValue;

export function fill(input: HTMLInputElement, value: string): void {
  input.value = input.defaultValue = value;
}

/** "river-city" becomes "River city". */
export const inWords = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1).replaceAll("-", " ");

export const optionsOf = (names: readonly string[]): HTMLOptionElement[] =>
  names.map((name) => new Option(inWords(name), name));

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** Hides a part of the page. If it has the focus, the view takes that, so that the keyboard keeps its place. */
export function setHidden(part: HTMLElement, isHidden: boolean): void {
  if (isHidden && part.contains(document.activeElement)) element("view", HTMLElement).focus();
  part.hidden = isHidden;
}
