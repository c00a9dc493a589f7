// The worker's entry: it passes the page's requests to the workshop, one at a time.

import { CardoError } from "cardo";
import { Failure, messageOf, tooBig } from "../failure.js";
import { buffersIn } from "../transfer.js";
import type { Calls, Reply, Request } from "./protocol.js";
import { Workshop } from "./workshop.js";

function send(reply: Reply): void {
  postMessage(reply, { transfer: buffersIn(reply) });
}

function explain(error: unknown): Reply {
  const message = messageOf(error);
  if (error instanceof Failure) return { kind: "failure", message, isFatal: false };
  if (error instanceof CardoError && error.status !== "failed")
    return { kind: "failure", message: `Cardo cannot do that: ${message}.`, isFatal: false };
  if (/memory(?! access)|alloc/i.test(message))
    return { kind: "failure", message: tooBig("memory ran out").message, isFatal: true };
  if (error instanceof WebAssembly.RuntimeError && /CompileError/.test(message)) {
    const advice = "It needs a browser of 2023 or later, with WebAssembly's SIMD and exceptions.";
    return { kind: "failure", message: `This browser cannot load cardo.wasm. ${advice}`, isFatal: true };
  }
  return { kind: "failure", message: `The generator has stopped: ${message}`, isFatal: true };
}

const workshop: Calls = new Workshop((stage, done) => {
  send({ kind: "progress", stage, done });
});

async function answer({ name, values }: Request): Promise<void> {
  try {
    send({ kind: "result", result: await (workshop[name] as (...values: unknown[]) => unknown)(...values) });
  } catch (error) {
    send(explain(error));
  }
}

let queue = Promise.resolve();
addEventListener("message", ({ data }: MessageEvent<Request>) => {
  queue = queue.then(() => answer(data));
});
