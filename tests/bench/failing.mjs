// How quickly calls fail: by timeout, by abort, and for inputs past the limits.
import { createSolver } from "realqe";
import { ENDLESS, QUADRATIC } from "../support/cases.mjs";

const RUNS = 10;

/** @param {Promise<unknown>} call @param {string} code */
async function failure(call, code) {
  const outcome = await call.then(
    () => "an answer",
    (error) => error.code,
  );
  if (outcome !== code) throw new Error(`expected ${code}, got ${outcome}`);
}

function oversizedInputs() {
  /** @type {import("realqe").FormulaTree} */
  let shared = { type: "true" };
  for (let level = 0; level < 60; level++) shared = { type: "and", args: [shared, shared] };
  const sum = Array.from({ length: 100 }, (_, n) => `x${n}`).join(" + ");
  return [`${"x + ".repeat(3 << 20)}1 > 0`, "(".repeat(1 << 20), `(${sum})^100 > 0`, shared];
}

export async function failing() {
  const solver = createSolver();
  const worst = { timeout: 0, abort: 0, recovery: 0, refusal: 0 };
  /** @param {keyof typeof worst} figure @param {() => Promise<unknown>} action */
  const time = async (figure, action, allowedMs = 0) => {
    const start = performance.now();
    await action();
    worst[figure] = Math.max(worst[figure], performance.now() - start - allowedMs);
  };

  for (let run = 1; run <= RUNS; run++) {
    const timeoutMs = 50 * run;
    await solver.qe(QUADRATIC);
    await time("timeout", () => failure(solver.qe(ENDLESS, { timeoutMs }), "timeout"), timeoutMs);
    await solver.qe(QUADRATIC);
    await time(
      "abort",
      () => failure(solver.qe(ENDLESS, { signal: AbortSignal.timeout(timeoutMs) }), "aborted"),
      timeoutMs,
    );
    await time("recovery", () => solver.qe(QUADRATIC));
  }
  for (const input of oversizedInputs()) await time("refusal", () => failure(solver.qe(input), "limit"));
  solver.dispose();
  return [
    `a timeout takes effect within        ${worst.timeout.toFixed(0)} ms`,
    `an abort takes effect within         ${worst.abort.toFixed(0)} ms`,
    `the next answer then comes within    ${worst.recovery.toFixed(0)} ms`,
    `an oversized input is refused within ${worst.refusal.toFixed(0)} ms`,
  ];
}
