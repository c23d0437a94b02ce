// The solver's handle on one worker, of either kind.
import type { Listeners } from "../engine.js";
import { QeError } from "../error.js";
import { messageOf } from "../failures.js";
import { workerRemedy } from "../platform/remedies.js";
import { isDeno } from "../platform/runtime.js";
import type { NodeWorker, WebWorker } from "../types.js";
import type { EndFlag, FromWorker, Reply, ToWorker } from "./protocol.js";

/** A script that is not realqe's worker never answers. */
const START_TIMEOUT_MS = 30_000;

function failedToStart(cause: unknown): QeError {
  const reason = messageOf(cause);
  return new QeError("load", `The worker could not be started (${reason}). ${workerRemedy(reason)}`, { cause });
}

interface Exchange {
  resolve(reply: Reply): void;
  reject(error: QeError): void;
  listeners: Listeners;
}

export class Thread {
  readonly #worker: WebWorker | NodeWorker;
  /** Deno's `terminate` waits for the worker to return to its event loop. */
  readonly #endFlag: EndFlag | undefined = isDeno() ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
  #exchange: Exchange | undefined;
  #started = false;
  #ending: QeError | undefined;

  constructor(create: () => WebWorker | NodeWorker) {
    try {
      this.#worker = create();
      this.#listen();
    } catch (cause) {
      throw failedToStart(cause);
    }
  }

  get ended(): boolean {
    return this.#ending !== undefined;
  }

  async start(module: WebAssembly.Module, memoryLimitMb: number): Promise<void> {
    const timer = setTimeout(() => this.#crash("it does not answer"), START_TIMEOUT_MS);
    try {
      await this.send({ type: "start", module, memoryLimitMb, ended: this.#endFlag });
      this.#started = true;
    } finally {
      clearTimeout(timer);
    }
  }

  /** Gives the reply's JSON text, or rejects with its error. One message at a time. */
  async send(message: ToWorker, listeners: Listeners = {}): Promise<string | undefined> {
    if (this.#ending) throw this.#ending;
    const { result, error, spent } = await new Promise<Reply>((resolve, reject) => {
      this.#exchange = { resolve, reject, listeners };
      try {
        this.#worker.postMessage(message);
      } catch (cause) {
        this.#crash(cause);
      }
    });
    if (spent) this.end(new QeError("aborted", "The worker was retired."));
    if (error) throw new QeError(error.code, error.message, error);
    return result;
  }

  /** In Node, whether this worker keeps the process running. */
  keepAlive(busy: boolean): void {
    if ("ref" in this.#worker && !this.ended) this.#worker[busy ? "ref" : "unref"]();
  }

  /** Stops the worker wherever it is, and fails the exchange under way with `reason`. */
  end(reason: QeError): void {
    if (this.#ending) return;
    this.#ending = reason;
    if (this.#endFlag) Atomics.store(this.#endFlag, 0, 1);
    this.#worker.terminate();
    this.#exchange?.reject(reason);
    this.#exchange = undefined;
  }

  #listen(): void {
    const worker = this.#worker;
    const unreadable = () => this.#crash("a message could not be read");
    if ("on" in worker) {
      worker.on("message", (message) => this.#receive(message));
      worker.on("messageerror", unreadable);
      worker.on("error", (error) => this.#crash(error));
      worker.on("exit", () => this.#crash("it exited"));
    } else {
      worker.addEventListener("message", (event) => this.#receive((event as MessageEvent).data));
      worker.addEventListener("messageerror", unreadable);
      worker.addEventListener("error", (event) => {
        (event as Event).preventDefault();
        this.#crash((event as ErrorEvent).message ?? "its script was blocked or not found");
      });
    }
  }

  #receive(data: unknown): void {
    const message = data as FromWorker | null | undefined;
    if (message?.type === "progress") this.#exchange?.listeners.onProgress?.(message.progress);
    if (message?.type === "answered") this.#exchange?.listeners.onAnswered?.(message.isAnswered);
    if (message?.type === "reply") {
      this.#exchange?.resolve(message);
      this.#exchange = undefined;
    }
  }

  #crash(cause: unknown): void {
    if (!this.#started) {
      this.end(failedToStart(cause));
      return;
    }
    const reason = messageOf(cause);
    this.end(new QeError(/memory/i.test(reason) ? "memory" : "internal", `The worker stopped (${reason}).`, { cause }));
  }
}
