import { Cancelled, Failure } from "./failure.js";
import { buffersIn } from "./transfer.js";
import type { Calls, Reply, Request } from "./worker/protocol.js";

export type Result<Name extends keyof Calls> = Awaited<ReturnType<Calls[Name]>>;

/** The page's end of the worker, which starts when it is first called. */
export class WorkerClient {
  onProgress?: (stage: string, done: number) => void;
  /** The worker has gone, and its city with it. */
  onEnd?: () => void;

  #worker?: Worker;
  #waiting: { resolve: (result: unknown) => void; reject: (error: Error) => void }[] = [];

  call<Name extends keyof Calls>(name: Name, ...values: Parameters<Calls[Name]>): Promise<Result<Name>> {
    return new Promise<unknown>((resolve, reject) => {
      this.#worker ??= this.#start();
      this.#worker.postMessage({ name, values } satisfies Request, buffersIn(values));
      this.#waiting.push({ resolve, reject });
    }) as Promise<Result<Name>>;
  }

  /** Ends the worker, as a busy one hears no message. Every call that waits fails with the reason. */
  stop(reason: Error = new Cancelled()): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.onEnd?.();
    for (const { reject } of this.#waiting.splice(0)) reject(reason);
  }

  #start(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if (worker === this.#worker) this.#hear(data);
    });
    worker.addEventListener("error", () => {
      if (worker === this.#worker)
        this.stop(new Failure("The generator could not be started. Try reloading the page."));
    });
    return worker;
  }

  #hear(reply: Reply): void {
    if (reply.kind === "progress") this.onProgress?.(reply.stage, reply.done);
    else if (reply.kind === "result") this.#waiting.shift()?.resolve(reply.result);
    else if (reply.isFatal) this.stop(new Failure(reply.message));
    else this.#waiting.shift()?.reject(new Failure(reply.message));
  }
}
