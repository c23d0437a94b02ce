// How reading and the fast simplifier grow with the size of a formula.
import { Random } from "../support/random.mjs";
import { measure } from "./realqe.mjs";
import { median } from "./statistics.mjs";

const SIZES = [2000, 20_000];
const RUNS = 3;

/** Clauses of four quadratic atoms over 40 variables. @param {number} atoms */
function largeFormula(atoms) {
  const random = new Random(1);
  const variable = () => `x${random.below(40)}`;
  const atom = () =>
    `${1 + random.below(9)}*${variable()}*${variable()} - ${variable()} ${random.pick(["<", "<=", ">", ">=", "!="])} ${random.below(20)}`;
  return Array.from({ length: atoms / 4 }, () => `(${atom()} or ${atom()} or ${atom()} and ${atom()})`).join(" and ");
}

export async function scaling() {
  /** @type {Record<string, (solver: import("realqe").Solver, input: string) => Promise<import("realqe").Formula>>} */
  const calls = {
    parse: (solver, input) => solver.parse(input),
    "simplify, level fast": (solver, input) => solver.simplify(input, { level: "fast" }),
  };
  const lines = [`${"".padEnd(24)}${SIZES.map((size) => `${size} atoms`.padStart(14)).join("")}    growth`];
  for (const [title, call] of Object.entries(calls)) {
    const times = [];
    for (const input of SIZES.map(largeFormula)) {
      const runs = [];
      for (let run = 0; run < RUNS; run++) runs.push(await measure((solver) => call(solver, input)));
      times.push(runs.some((outcome) => outcome.error) ? Number.NaN : median(runs.map((outcome) => outcome.ms)));
    }
    const [small = 0, large = 0] = times;
    const cells = times.map((ms) => (Number.isNaN(ms) ? "failed" : `${ms.toFixed(0)} ms`).padStart(14));
    lines.push(`${title.padEnd(24)}${cells.join("")}${(large / small).toFixed(1).padStart(10)}`);
  }
  return lines;
}
