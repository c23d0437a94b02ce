// Runs requests on a wasm instance, in whichever thread this is, and replaces an instance that has trapped.
import createBindings, { type Bindings } from "realqe:glue";
import { QeError } from "./error.js";
import { messageOf, timedOut } from "./failures.js";
import { assembleRegion } from "./region/assemble.js";
import type { Plane } from "./region/wire.js";
import type { Progress } from "./types.js";

const PROGRESS_INTERVAL_MS = 50;
/** Linear memory cannot shrink. Past this size the instance is dropped after the call, to give the memory back. */
const KEPT_MEMORY_MB = 128;

type Outcome = { Ok: unknown } | { Err: ReturnType<QeError["toJSON"]> };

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

  /** Returns the call's result or throws its `QeError`. `report` may throw one too, to stop the call. */
  run(request: string, timeoutMs: number, report?: (progress: Progress) => void): unknown {
    const bindings = this.#bindings ?? this.#instantiate();
    this.#bindings = undefined;
    const deadline = performance.now() + timeoutMs;
    let nextReport = 0;
    let interruption: unknown;
    const carryOn = (phase: string, done: number): boolean => {
      const now = performance.now();
      try {
        if (now >= deadline) throw timedOut(timeoutMs);
        if (report && now >= nextReport) {
          nextReport = now + PROGRESS_INTERVAL_MS;
          report({ phase, done });
        }
      } catch (error) {
        interruption = error;
      }
      return interruption === undefined;
    };

    const parsed = JSON.parse(request);
    let outcome: Outcome;
    try {
      outcome = bindings.call(parsed, carryOn) as Outcome;
    } catch (cause) {
      throw this.#explainTrap(cause);
    }
    this.memoryMb = bindings.memoryMb();
    if (this.memoryMb <= KEPT_MEMORY_MB) this.#bindings = bindings;
    if (interruption !== undefined) throw interruption;
    if ("Err" in outcome) throw new QeError(outcome.Err.code, outcome.Err.message, outcome.Err);
    if (parsed.call === "region") return assembleRegion(outcome.Ok as Plane, parsed.options.givenBox);
    return withAssignments(outcome.Ok);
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

/** Assignments arrive as `Map`s, as a result or as one of its fields. `fromEntries` can hold any name. */
function withAssignments(result: unknown): unknown {
  if (result instanceof Map) return Object.fromEntries(result);
  for (const [field, value] of result?.constructor === Object ? Object.entries(result) : []) {
    if (value instanceof Map) Object.assign(result as object, { [field]: Object.fromEntries(value) });
  }
  return result;
}

/** Names an exception that nothing foresaw. */
export function unexpected(cause: unknown): QeError {
  if (cause instanceof QeError) return cause;
  const reason = messageOf(cause);
  // Wasm shares the engine's own stack, whose size a page cannot set.
  if (/call stack|too much recursion/i.test(reason)) {
    return new QeError("limit", "The problem is nested too deeply for this JavaScript engine's stack.", { cause });
  }
  return new QeError("internal", `realqe failed (${reason}). This is a bug: please report it with the input.`, {
    cause,
  });
}
