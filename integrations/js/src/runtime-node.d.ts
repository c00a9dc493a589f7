// Emscripten writes this module.
import type { Runtime } from "./runtime.js";

export default function start(): Promise<Runtime>;
