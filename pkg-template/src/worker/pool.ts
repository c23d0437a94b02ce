// A queue of calls over a few workers. Workers start when first needed, and one that has ended is replaced from the
// compiled module.
import { platform } from "realqe:platform";
import type { Job } from "../calls.js";
import { aborted, disposed, progressThrew, timedOut, unexpected } from "../failures.js";
import type { Progress, SolverSetup } from "../types.js";
import { compile, DEFAULT_MEMORY_LIMIT_MB } from "../wasm.js";
import { Task } from "./task.js";
import { Thread } from "./thread.js";

/** The wasm watches the deadline itself, which keeps the worker. This much later, it is stuck in one long step. */
const GRACE_MS = 30;
/** A worker that is only shortening its answer gets this much more, to write the answer down. */
const ANSWERED_GRACE_MS = 1000;
/** `setTimeout` fires at once on anything longer: about 25 days. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Room for one running call. */
interface Lane {
  task?: Task | undefined;
  thread?: Thread | undefined;
}

export class Pool {
  readonly #setup: SolverSetup;
  readonly #lanes: Lane[];
  readonly #queue: Task[] = [];
  #module: Promise<WebAssembly.Module> | undefined;
  #disposed = false;

  constructor(setup: SolverSetup) {
    this.#setup = setup;
    this.#lanes = Array.from({ length: setup.workers ?? 1 }, () => ({}));
  }

  submit(job: Job): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.#disposed) throw disposed();
      if (job.signal?.aborted) throw aborted(job.signal);
      this.#queue.push(new Task(job, resolve, reject));
      const free = this.#lanes.find((lane) => !lane.task);
      if (free) void this.#drain(free);
    });
  }

  dispose(): void {
    this.#disposed = true;
    for (const task of this.#queue.splice(0)) task.cancel(disposed());
    for (const { task, thread } of this.#lanes) {
      task?.cancel(disposed());
      thread?.end(disposed());
    }
  }

  async #drain(lane: Lane): Promise<void> {
    lane.thread?.keepAlive(true);
    for (lane.task = this.#queue.shift(); lane.task; lane.task = this.#queue.shift()) {
      const { task } = lane;
      if (task.settled) continue;
      try {
        const thread = lane.thread?.ended === false ? lane.thread : await this.#startThread(lane);
        if (!task.settled) task.succeed(await run(task, thread));
      } catch (error) {
        task.cancel(unexpected(error));
      }
    }
    lane.thread?.keepAlive(false);
  }

  /** The wasm is asked for first, and the worker boots while it arrives and compiles. */
  async #startThread(lane: Lane): Promise<Thread> {
    const { worker = platform.startWorker, wasm, memoryLimitMb = DEFAULT_MEMORY_LIMIT_MB } = this.#setup;
    this.#module ??= compile(wasm);
    const module = this.#module;
    module.catch(() => {
      // The next call tries afresh, in case the file has arrived since.
      this.#module = undefined;
    });
    const thread = new Thread(worker);
    lane.thread = thread;
    try {
      await thread.start(await module, memoryLimitMb);
      return thread;
    } catch (error) {
      // A module that compiles may still be the wrong one.
      this.#module = undefined;
      thread.end(unexpected(error));
      throw error;
    }
  }
}

async function run(task: Task, thread: Thread): Promise<unknown> {
  const { request, timeoutMs, onProgress } = task.job;
  const report = (progress: Progress) => {
    try {
      onProgress?.(progress);
    } catch (cause) {
      task.cancel(progressThrew(cause));
    }
  };
  let isAnswered = false;
  const onAnswered = (now: boolean) => {
    isAnswered = now;
  };
  const giveUp = () => task.cancel(timedOut(timeoutMs));
  const afterGrace = () => {
    if (isAnswered) timer = setTimeout(giveUp, ANSWERED_GRACE_MS);
    else giveUp();
  };
  // Two timers, so that an answer which arrived while this thread was blocked is read before the worker is ended.
  let timer = setTimeout(
    () => {
      timer = setTimeout(afterGrace, GRACE_MS);
    },
    Math.min(timeoutMs, LONGEST_TIMER_MS),
  );
  task.interrupt = (reason) => thread.end(reason);
  try {
    const message = { type: "call", request, timeoutMs, wantsProgress: !!onProgress } as const;
    const result = await thread.send(message, { onProgress: report, onAnswered });
    return JSON.parse(result ?? "null");
  } finally {
    task.interrupt = undefined;
    clearTimeout(timer);
  }
}
