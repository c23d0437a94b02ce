import type { Job } from "../calls.js";
import type { QeError } from "../error.js";
import { aborted } from "../failures.js";

// One listener serves all the tasks of a signal: Node warns of a leak at eleven listeners.
const watched = /* @__PURE__ */ new WeakMap<AbortSignal, Set<Task>>();

function tasksOf(signal: AbortSignal): Set<Task> {
  const known = watched.get(signal);
  if (known) return known;
  const tasks = new Set<Task>();
  watched.set(signal, tasks);
  signal.addEventListener("abort", () => {
    for (const task of tasks) task.cancel(aborted(signal));
  });
  return tasks;
}

/** A job and its caller's promise, from the queue to the answer. Only the first outcome counts. */
export class Task {
  readonly job: Job;
  readonly #resolve: (result: unknown) => void;
  readonly #reject: (error: QeError) => void;
  settled = false;
  /** Set while a worker is running the job. */
  interrupt: ((reason: QeError) => void) | undefined;

  constructor(job: Job, resolve: (result: unknown) => void, reject: (error: QeError) => void) {
    this.job = job;
    this.#resolve = resolve;
    this.#reject = reject;
    if (job.signal) tasksOf(job.signal).add(this);
  }

  succeed(result: unknown): void {
    this.#settle();
    this.#resolve(result);
  }

  cancel(reason: QeError): void {
    this.#settle();
    this.#reject(reason);
    this.interrupt?.(reason);
  }

  #settle(): void {
    this.settled = true;
    if (this.job.signal) tasksOf(this.job.signal).delete(this);
  }
}
