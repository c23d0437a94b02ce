// The messages between a solver and its workers. Requests and results travel as JSON text, which is quicker than
// structured cloning and reaches deeper.
import type { QeError } from "../error.js";
import type { Progress } from "../types.js";

/** Shared memory that is set to 1 when the worker is ended, for a runtime that lets it compute on. */
export type EndFlag = Int32Array;

export type ToWorker =
  | { type: "start"; module: WebAssembly.Module; memoryLimitMb: number; ended: EndFlag | undefined }
  | { type: "call"; request: string; timeoutMs: number; wantsProgress: boolean };

/** Answers each `ToWorker`. */
export interface Reply {
  type: "reply";
  result?: string;
  error?: ReturnType<QeError["toJSON"]>;
  /** The worker holds memory that only its end gives back promptly. */
  spent: boolean;
  memoryMb: number;
}

export type FromWorker = Reply | { type: "progress"; progress: Progress } | { type: "answered"; isAnswered: boolean };
