import { parseArgs } from "node:util";
import { createSolver } from "realqe";
import { Random } from "../support/random.mjs";
import { Z3 } from "../support/z3.mjs";
import { Checker, WAYS } from "./check.mjs";
import { randomProblem, toText } from "./formulas.mjs";
import { shrink } from "./shrink.mjs";

const USAGE = `Holds the wasm build against z3 on random formulas, and shrinks each fault that it finds.

usage: npm run differential -- [--count 500] [--seed 1] [--seconds 1] [--z3-seconds 1] [--ways ${Object.keys(WAYS).join(",")}]

Formula number N is made from the seed N, so --seed N --count 1 repeats it.`;

const { values } = parseArgs({
  options: {
    count: { type: "string", default: "500" },
    seed: { type: "string", default: "1" },
    seconds: { type: "string", default: "1" },
    "z3-seconds": { type: "string", default: "1" },
    ways: { type: "string", default: Object.keys(WAYS).join(",") },
    help: { type: "boolean" },
  },
});
const [count, firstSeed, seconds] = [Number(values.count), Number(values.seed), Number(values.seconds)];
const z3Seconds = Number(values["z3-seconds"]);
const ways = values.ways.split(",");
if (
  values.help ||
  !(count > 0 && firstSeed >= 0 && seconds > 0 && z3Seconds > 0) ||
  !ways.every((way) => Object.hasOwn(WAYS, way))
) {
  console.log(USAGE);
  process.exit(values.help ? 0 : 2);
}

const z3 = new Z3();
const checker = new Checker(createSolver(), z3, Math.ceil(z3Seconds * 1000), seconds * 1000);
const tallies = new Map(
  ways.map((way) => [way, { proved: 0, sampled: 0, unchecked: 0, timeout: 0, wrong: 0, error: 0 }]),
);
let faults = 0;

/** @param {number} seed @param {import("./check.mjs").Problem} problem @param {string} way @param {string} verdict */
async function reportFault(seed, problem, way, verdict) {
  const findingFor = async (/** @type {import("./formulas.mjs").Node} */ formula) =>
    (await checker.check({ ...problem, formula }, [way])).get(way);
  const smallest = await shrink(problem.formula, async (formula) => (await findingFor(formula))?.verdict === verdict);
  console.log(`${verdict.toUpperCase()} seed ${seed}, ${way}\n  input:  ${toText(smallest)}`);
  if (WAYS[way]?.assumes) console.log(`  assume: ${toText(problem.assumption)}`);
  console.log(`  gives:  ${(await findingFor(smallest))?.detail}`);
}

try {
  for (let done = 1; done <= count; done++) {
    const seed = firstSeed + done - 1;
    const problem = randomProblem(new Random(seed));
    const findings = [...(await checker.check(problem, ways))];
    for (const [way, { verdict }] of findings) {
      const tally = tallies.get(way);
      if (tally) tally[verdict]++;
    }
    const fault = findings.find(([, { verdict }]) => verdict === "wrong" || verdict === "error");
    if (fault) {
      faults++;
      await reportFault(seed, problem, fault[0], fault[1].verdict);
    }
    if (done % 500 === 0) console.error(`${done} of ${count} formulas, ${faults} with a fault`);
  }
} finally {
  z3.close();
}
console.table(Object.fromEntries(tallies));
console.log(`${count} formulas, ${faults} with a fault`);
process.exitCode = faults > 0 ? 1 : 0;
