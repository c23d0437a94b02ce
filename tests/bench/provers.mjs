// The peers of `prove` and `decide`: Triple-SOS and z3. Each problem gets a process of its own.
import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { format } from "realqe";
import { findProgram, output } from "../../scripts/shell.mjs";

/** @typedef {import("./realqe.mjs").Outcome} Outcome */
/** @typedef {(statement: import("realqe").FormulaTree, seconds: number) => Promise<Outcome>} Prover */

const TRIPLE_SOS = fileURLToPath(new URL("triple-sos.py", import.meta.url));
const START_UP_MS = 120_000;

/**
 * Times a program from when it prints `ready`, and ends it at the limit.
 * @param {string[]} command @param {string} input @param {number} seconds
 * @param {(printed: string, ms: number) => Outcome} read Gets the last line.
 * @returns {Promise<Outcome>}
 */
function timed([program = "", ...args], input, seconds, read) {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { stdio: ["pipe", "pipe", "ignore"] });
    const stop = () => child.kill("SIGKILL");
    let [printed, start, timer] = ["", 0, setTimeout(stop, START_UP_MS)];
    child.stdout.on("data", (chunk) => {
      printed += chunk;
      if (start > 0 || !/^ready$/m.test(printed)) return;
      start = performance.now();
      clearTimeout(timer);
      timer = setTimeout(stop, seconds * 1000);
    });
    child.on("error", reject).on("close", (status) => {
      clearTimeout(timer);
      const ms = start && Math.round(performance.now() - start);
      if (start > 0 && child.killed) resolve({ error: "timeout", ms });
      else resolve(status === 0 ? read(printed.trim().split("\n").at(-1) ?? "", ms) : { error: "failed", ms });
    });
    child.stdin.on("error", () => {}).end(input);
  });
}

/** `PYTHON` names the interpreter that has the package. @returns {Prover | undefined} */
export function findTripleSos() {
  const python = process.env.PYTHON ?? "python3";
  if (output([python, "-c", "import triples; print('found')"]) !== "found") return undefined;
  return (tree, seconds) =>
    timed([python, TRIPLE_SOS], JSON.stringify({ tree, seconds }), seconds, (line) => JSON.parse(line));
}

/** z3 looks for a counterexample, in realqe's polynomial form of the statement. @returns {Prover | undefined} */
export function findZ3() {
  if (!findProgram("z3")) return undefined;
  return async (statement, seconds) => {
    const script = await format(refutation(statement), "smtlib").catch(() => undefined);
    if (script === undefined) return { error: "unsupported", ms: 0 };
    return timed(["z3", "-in", "-smt2"], `(echo "ready")\n${script}`, seconds, (line, ms) => {
      if (line === "sat" || line === "unsat") return { answer: `${line === "unsat"}`, ms };
      return { error: "gave up", ms };
    });
  };
}

/**
 * The negation, with a variable for each root and none quantified: quantifiers would keep z3 from its best method.
 * @param {import("realqe").FormulaTree} statement @returns {import("realqe").FormulaTree}
 */
function refutation(statement) {
  if (statement.type === "forall") return refutation(statement.args[0]);
  /** @type {any[]} */
  const definitions = [];
  const roots = new Map();
  /** @param {any} node @returns {any} */
  const withoutRoots = (node) => {
    const args = node.args?.map(withoutRoots);
    const [exponent, degree] = node.exponent?.split("/") ?? [];
    if (!degree) return args ? { ...node, args } : node;
    const key = JSON.stringify([degree, args]);
    if (!roots.has(key)) {
      const root = { type: "variable", name: `root ${roots.size}` };
      roots.set(key, root);
      definitions.push({ type: "=", args: [{ type: "power", exponent: degree, args: [root] }, args[0]] });
      if (degree % 2 === 0) definitions.push({ type: ">=", args: [root, { type: "number", value: "0" }] });
    }
    return { type: "power", exponent, args: [roots.get(key)] };
  };
  return { type: "and", args: [{ type: "not", args: [withoutRoots(statement)] }, ...definitions] };
}
