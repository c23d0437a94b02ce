// Errors that more than one module raises, and the words for values in messages.
import { QeError } from "./error.js";

export function timedOut(timeoutMs: number): QeError {
  return new QeError("timeout", `No answer within ${timeoutMs} ms. Raise timeoutMs to allow more time.`);
}

export function aborted(signal: AbortSignal): QeError {
  return new QeError("aborted", "The call was aborted.", { cause: signal.reason });
}

export function progressThrew(cause: unknown): QeError {
  return new QeError("aborted", `The call was stopped because onProgress threw: ${messageOf(cause)}`, { cause });
}

export function disposed(): QeError {
  return new QeError("aborted", "The solver has been disposed.");
}

export function messageOf(thrown: unknown): string {
  if (typeof thrown === "string") return thrown;
  const message = (thrown as { message?: unknown } | null | undefined)?.message;
  return typeof message === "string" && message !== "" ? message : "no reason was given";
}

/** A short description of any value, which runs none of the value's own code. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return "a bigint";
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? "an array" : "an object";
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
