import { Cancelled } from "./failure.js";

export interface Job {
  /** What is being done, such as "Planning the city". */
  label: string;
  run(): Promise<void>;
}

export interface Duties {
  /** Work for when no job waits, if there is any. */
  idleJob(): Job | undefined;
  onStart(job: Job): void;
  onFailure(error: unknown): void;
  onRest(): void;
}

/** Runs one job at a time: first those that the visitor has asked for, and then idle work. */
export class Scheduler {
  readonly #duties: Duties;
  #jobs: Job[] = [];
  #running?: Job;
  #isPaused = false;

  constructor(duties: Duties) {
    this.#duties = duties;
  }

  get isPaused(): boolean {
    return this.#isPaused;
  }

  add(job: Job): void {
    this.#jobs.push(job);
    this.resume();
  }

  /** Drops the jobs that wait, and starts no idle work until the next `add` or `resume`. */
  pause(): void {
    this.#jobs = [];
    this.#isPaused = true;
  }

  resume(): void {
    this.#isPaused = false;
    this.wake();
  }

  /** There may be new idle work. */
  wake(): void {
    if (!this.#running) void this.#work();
  }

  #next(): Job | undefined {
    return this.#jobs.shift() ?? (this.#isPaused ? undefined : this.#duties.idleJob());
  }

  async #work(): Promise<void> {
    this.#running = this.#next();
    if (!this.#running) return;
    for (; this.#running; this.#running = this.#next()) {
      try {
        this.#duties.onStart(this.#running);
        await this.#running.run();
      } catch (error) {
        if (!(error instanceof Cancelled)) this.#duties.onFailure(error);
      }
    }
    this.#duties.onRest();
  }
}
