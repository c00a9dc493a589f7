import { counted, create, element, onClick, setHidden } from "./dom.js";

// A link chooses these texts, so their length and number are bounded.
const mostLetters = 600;
const mostWarnings = 50;

const problem = element("problem", HTMLElement);
const shortened = (text: string): string => (text.length > mostLetters ? `${text.slice(0, mostLetters)}…` : text);

export function showProblem(text: string): void {
  problem.hidden = false;
  element("problem-text", HTMLElement).textContent = shortened(text);
}

export function clearProblem(): void {
  setHidden(problem, true);
}

/** They unfold when one is about an edit, since that is the visitor's own work. */
export function showWarnings(warnings: string[]): void {
  const box = element("warnings", HTMLDetailsElement);
  setHidden(box, warnings.length === 0);
  box.open = warnings.some((warning) => /\bedit/.test(warning));
  element("warning-count", HTMLElement).textContent = counted(warnings.length, "warning");
  element("warning-list", HTMLElement).replaceChildren(
    ...warnings.slice(0, mostWarnings).map((warning) => create("li", { textContent: shortened(warning) })),
  );
}

onClick("dismiss", clearProblem);
