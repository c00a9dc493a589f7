// The page's entry: it joins the buttons, keys and address to the playground.

import { missingFeature } from "./device.js";
import { messageOf } from "./failure.js";
import { linkedRecipe } from "./link.js";
import { Playground } from "./playground.js";
import { element, isTyping, onClick } from "./ui/dom.js";
import { showProblem } from "./ui/messages.js";
import { connectPad } from "./ui/pad.js";
import { connectMenu } from "./ui/toolbar.js";

/** Small enough to appear at once, and large enough for a skyline. */
const firstCity = { preset: "river-city", seed: 20, size: 1000 };

function start(): void {
  const canvas = element("view", HTMLCanvasElement);
  const playground = new Playground(canvas);

  connectMenu();
  connectPad("move", playground.view.walker);
  connectPad("pedal", playground.view.driver);
  onClick("orbit", () => {
    playground.orbit();
    canvas.focus();
  });
  onClick("walk", () => {
    playground.walk();
    canvas.focus();
  });
  onClick("drive", () => {
    playground.drive();
    canvas.focus();
  });
  onClick("recover", () => {
    playground.recover();
    canvas.focus();
  });
  canvas.addEventListener("keydown", (event) => {
    if (event.code === "KeyR" && !(event.repeat || event.ctrlKey || event.metaKey || event.altKey))
      playground.recover();
  });
  onClick("traffic", () => {
    playground.traffic.isOn = !playground.traffic.isOn;
  });
  onClick("undo", () => {
    playground.undo();
  });
  onClick("share", () => {
    playground.share();
  });
  for (const button of document.querySelectorAll<HTMLElement>("[data-file]"))
    button.addEventListener("click", () => {
      playground.download(button.dataset.file ?? "");
    });

  addEventListener("keydown", (event) => {
    if (event.key === "Escape") playground.deselect();
    const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === "z";
    if (!isUndo || isTyping(event.target)) return;
    event.preventDefault();
    playground.undo();
  });

  const follow = (fallback?: typeof firstCity): void => {
    try {
      const recipe = linkedRecipe() ?? fallback;
      if (recipe) playground.make(recipe);
    } catch (error) {
      if (fallback) playground.make(fallback);
      showProblem(messageOf(error));
    }
  };
  addEventListener("hashchange", () => {
    follow();
  });
  follow(firstCity);
}

const missing = missingFeature();
if (missing === undefined) start();
else {
  element("status", HTMLElement).textContent = "No city";
  showProblem(`The playground needs ${missing}, which this browser lacks or has turned off.`);
}
