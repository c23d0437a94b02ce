// realqe's side of the benchmark.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { createSolver } from "realqe";

/** `answer` is there if it was solved. @typedef {{ answer?: string, error?: string, ms: number, memoryMb?: number }} Outcome */

const { resolve } = createRequire(import.meta.url);
export const wasmBytes = await readFile(resolve("realqe/realqe.wasm"));
const wasm = await WebAssembly.compile(wasmBytes);

/**
 * Times one call in a new worker, which makes the size of its memory this call's own peak.
 * @param {(solver: import("realqe").Solver) => Promise<{ text: string }>} call
 * @returns {Promise<Outcome>}
 */
export async function measure(call) {
  let memoryMb = 0;
  const worker = () =>
    new Worker(resolve("realqe/worker")).on("message", (reply) => {
      memoryMb = reply.memoryMb ?? memoryMb;
    });
  const solver = createSolver({ wasm, worker });
  try {
    // Start-up stays out of the timing, as it does for QEPCAD.
    await solver.qe("exists x: x > y");
    const start = performance.now();
    const outcome = await call(solver).then(
      ({ text }) => ({ answer: text }),
      (/** @type {import("realqe").QeError} */ error) => {
        if (error.code === "invalid-option") throw error;
        return { error: error.code === "timeout" ? "timeout" : `${error.code}: ${error.message}` };
      },
    );
    return { ...outcome, ms: Math.round((performance.now() - start) * 10) / 10, memoryMb };
  } finally {
    solver.dispose();
  }
}
