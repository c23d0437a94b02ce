// Holds realqe's answers to one problem against z3.
import { Random } from "../support/random.mjs";
import { FREE, toSmt, toText, VARIABLES } from "./formulas.mjs";
import { boundariesOf, treeToSmt } from "./trees.mjs";

/** @typedef {import("./formulas.mjs").Node} Node */
/** @typedef {{ formula: Node, assumption: Node }} Problem */
/** @typedef {{ call: "qe" | "simplify" | "findInstance", options: object, assumes?: boolean }} Way */
/** `sampled`: z3 could not settle the whole question, and agreed at the points where it could answer.
 * @typedef {"proved" | "sampled" | "unchecked" | "timeout" | "wrong" | "error"} Verdict */
/** @typedef {{ verdict: Verdict, detail: string }} Finding */

/** @type {Record<string, Way>} */
export const WAYS = {
  auto: { call: "qe", options: {} },
  cad: { call: "qe", options: { method: "cad" } },
  vs: { call: "qe", options: { method: "vs" } },
  cgs: { call: "qe", options: { method: "cgs" } },
  assume: { call: "qe", options: {}, assumes: true },
  fast: { call: "simplify", options: { level: "fast" } },
  full: { call: "simplify", options: { level: "full" } },
  instance: { call: "findInstance", options: {} },
};

const DECLARATIONS = VARIABLES.map((name) => `(declare-const ${name} Real)`).join("");
const SAMPLE_VALUES = ["0.0", "1.0", "(- 1.0)", "2.0", "(- 2.0)", "0.5", "(- 0.5)", "3.0"];
const SAMPLES = 6;

export class Checker {
  /**
   * @param {Pick<import("realqe").Solver, Way["call"]>} solver
   * @param {import("../support/z3.mjs").Z3} z3
   * @param {number} z3TimeoutMs
   * @param {number} timeoutMs For each call of realqe.
   */
  constructor(solver, z3, z3TimeoutMs, timeoutMs = z3TimeoutMs) {
    this.solver = solver;
    this.z3 = z3;
    this.z3TimeoutMs = z3TimeoutMs;
    this.timeoutMs = timeoutMs;
    /** The methods often agree to the letter, and then ask z3 the same thing. @type {Map<string, string>} */
    this.replies = new Map();
    /** An answer without quantifiers that z3 has proved right, and so an easier stand-in for the input.
     * @type {string | undefined} */
    this.proved = undefined;
  }

  /** @param {Problem} problem @param {string[]} ways @returns {Promise<Map<string, Finding>>} */
  async check(problem, ways) {
    this.replies.clear();
    this.proved = undefined;
    const findings = new Map();
    for (const name of ways) findings.set(name, await this.#checkWay(problem, /** @type {Way} */ (WAYS[name])));
    return findings;
  }

  /** @param {Problem} problem @param {Way} way @returns {Promise<Finding>} */
  async #checkWay({ formula, assumption }, { call, options, assumes }) {
    const settings = { ...options, timeoutMs: this.timeoutMs, assume: assumes ? toText(assumption) : undefined };
    const input = this.proved ?? toSmt(formula);
    try {
      if (call === "findInstance") {
        return await this.#checkInstance(input, await this.solver.findInstance(toText(formula), settings));
      }
      const answer = await this.solver[call](toText(formula), settings);
      if (call === "qe" && /exists|forall/.test(answer.text)) return { verdict: "wrong", detail: answer.text };
      const output = treeToSmt(answer.tree);
      const differ = `(and ${assumes ? toSmt(assumption) : "true"} (xor ${input} ${output}))`;
      const verdict = output === this.proved ? "proved" : await this.#refute(differ, boundariesOf(answer.tree));
      if (verdict === "proved" && call === "qe" && !assumes) this.proved ??= output;
      return { verdict, detail: answer.text };
    } catch (error) {
      const { code, message } = /** @type {import("realqe").QeError} */ (error);
      if (code === undefined) throw error;
      return { verdict: code === "timeout" ? "timeout" : "error", detail: `${code}: ${message}` };
    }
  }

  /** @param {string} formula @param {import("realqe").Assignment | null} instance @returns {Promise<Finding>} */
  async #checkInstance(formula, instance) {
    if (instance === null) return { verdict: await this.#refute(formula, []), detail: "no instance" };
    const point = Object.entries(instance).map(([name, number]) => pinDown(name, number));
    const detail = Object.entries(instance).map(([name, { text }]) => `${name} = ${text}`);
    const reply = await this.#satisfiable(`(and true ${point.join(" ")} (not ${formula}))`);
    return {
      verdict: reply === "unsat" ? "proved" : reply === "sat" ? "wrong" : "unchecked",
      detail: detail.join(", "),
    };
  }

  /** `claim` should hold nowhere. @param {string} claim @param {string[]} boundaries @returns {Promise<Verdict>} */
  async #refute(claim, boundaries) {
    const whole = await this.#satisfiable(claim);
    if (whole !== "unknown") return whole === "unsat" ? "proved" : "wrong";
    // Small integers lie on many boundaries; fixing all but one variable on an answer's curve finds the rest.
    const random = new Random(1);
    const fix = (/** @type {string[]} */ names) => names.map((name) => `(= ${name} ${random.pick(SAMPLE_VALUES)})`);
    const places = [
      ...Array.from({ length: SAMPLES }, () => fix(FREE)),
      ...boundaries.slice(0, SAMPLES).map((boundary) => [boundary, ...fix([random.pick(FREE)])]),
    ];
    let answered = 0;
    for (const [tried, place] of places.entries()) {
      if (tried - answered >= 2) break;
      const reply = await this.#satisfiable(`(and ${place.join(" ")} ${claim})`);
      if (reply === "sat") return "wrong";
      if (reply === "unsat") answered++;
    }
    return answered > 0 ? "sampled" : "unchecked";
  }

  /** @param {string} claim */
  async #satisfiable(claim) {
    const commands = `${DECLARATIONS}(assert ${claim})(check-sat-using (then simplify propagate-values nlqsat))`;
    const reply = this.replies.get(claim) ?? (await this.z3.ask(commands, this.z3TimeoutMs));
    this.replies.set(claim, reply);
    if (/\(error "line \d+ column \d+: (unknown|invalid|unexpected)/.test(reply))
      throw new Error(`${reply}\n${commands}`);
    return reply === "sat" || reply === "unsat" ? reply : "unknown";
  }
}

/** Says that `name` is the given algebraic number. @param {string} name @param {import("realqe").RealNumber} number */
function pinDown(name, { polynomial, interval }) {
  const numeral = (/** @type {string} */ text) =>
    text.replace(/(\d+)(?:\/(\d+))?/, (_, top, bottom = 1) => `(/ ${top}.0 ${bottom}.0)`).replace(/^-(.*)/, "(- $1)");
  const value = polynomial.reduceRight((higher, next) => `(+ ${numeral(next)} (* ${name} ${higher}))`, "0.0");
  return `(= ${value} 0.0) (<= ${numeral(interval[0])} ${name} ${numeral(interval[1])})`;
}
