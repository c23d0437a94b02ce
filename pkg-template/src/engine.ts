// Runs requests on a wasm instance, in whichever thread this is, and replaces an instance that has trapped.
import createBindings, { type Bindings } from "realqe:glue";
import { QeError } from "./error.js";
import { messageOf, timedOut, unexpected } from "./failures.js";
import { withProof } from "./proof/assemble.js";
import { assembleRegion } from "./region/assemble.js";
import type { Plane } from "./region/wire.js";
import type { Progress } from "./types.js";

const PROGRESS_INTERVAL_MS = 50;
/** Linear memory cannot shrink. Past this size the instance is dropped after the call, to give the memory back. */
const KEPT_MEMORY_MB = 128;

const WITHOUT_NOTES = ["findInstance", "intervals", "format"];

export interface Listeners {
  /** May throw a `QeError`, to stop the call. */
  onProgress?: ((progress: Progress) => void) | undefined;
  /** Whether an answer is at hand, and is only being shortened. Called when that changes. */
  onAnswered?: (isAnswered: boolean) => void;
}

/** What `src/api/mod.rs` answers. */
type Outcome = { result: unknown; notes: string[] } | { error: ReturnType<QeError["toJSON"]> };

export class Engine {
  readonly #module: WebAssembly.Module;
  readonly #memoryLimitMb: number;
  #bindings: Bindings | undefined;
  /** The size of the instance's memory when the last call ended. */
  memoryMb = 0;

  constructor(module: WebAssembly.Module, memoryLimitMb: number) {
    this.#module = module;
    this.#memoryLimitMb = memoryLimitMb;
    this.#bindings = this.#instantiate();
  }

  /** Whether the last call left an instance behind for the garbage collector. */
  get spent(): boolean {
    return this.#bindings === undefined;
  }

  /** Returns the call's result or throws its `QeError`. */
  run(request: string, timeoutMs: number, { onProgress, onAnswered }: Listeners): unknown {
    const bindings = this.#bindings ?? this.#instantiate();
    this.#bindings = undefined;
    const deadline = performance.now() + timeoutMs;
    let nextReport = 0;
    let wasAnswered = false;
    let work = 0;
    let interruption: unknown;
    const carryOn = (phase: string, done: number, isAnswered: boolean): boolean => {
      if (isAnswered !== wasAnswered) onAnswered?.(isAnswered);
      wasAnswered = isAnswered;
      work = done;
      const now = performance.now();
      if (now >= deadline || interruption !== undefined) return false;
      if (onProgress && now >= nextReport) {
        nextReport = now + PROGRESS_INTERVAL_MS;
        try {
          onProgress({ phase, done });
        } catch (error) {
          interruption = error;
        }
      }
      return interruption === undefined;
    };

    let outcome: Outcome;
    try {
      outcome = JSON.parse(bindings.call(request, carryOn));
    } catch (cause) {
      throw this.#explainTrap(cause);
    }
    this.memoryMb = bindings.memoryMb();
    if (this.memoryMb <= KEPT_MEMORY_MB) this.#bindings = bindings;
    if (interruption !== undefined) throw interruption;
    if ("error" in outcome) {
      const { code, message } = outcome.error;
      throw code === "timeout" ? timedOut(timeoutMs) : new QeError(code, message, outcome.error);
    }
    const { call, options } = JSON.parse(request);
    const { result, notes } = outcome;
    let whole = result;
    if (call === "region") whole = assembleRegion(result as Plane, options.givenBox);
    if (call === "prove") whole = withProof(result as object, notes, () => carryOn("verify", work, true));
    if (interruption !== undefined) throw interruption;
    return notes.length === 0 || WITHOUT_NOTES.includes(call) ? whole : { ...(whole as object), notes };
  }

  #instantiate(): Bindings {
    try {
      const bindings = createBindings();
      bindings.initSync({ module: this.#module });
      bindings.prepare(this.#memoryLimitMb);
      return bindings;
    } catch (cause) {
      const remedy = "The wasm and the worker must come from the same version of realqe as the rest.";
      throw new QeError("load", `The wasm could not be started (${messageOf(cause)}). ${remedy}`, { cause });
    }
  }

  #explainTrap(cause: unknown): QeError {
    if (messageOf(cause) !== "out of memory") return unexpected(cause);
    this.memoryMb = this.#memoryLimitMb;
    return new QeError("memory", `The call ran out of memory. The limit, memoryLimitMb, is ${this.#memoryLimitMb}.`);
  }
}
