// Looks for a fault in a proof without the verifier: a point where the statement, or what a step asserts, is false.
import { Random } from "../support/random.mjs";
import { compares, evaluate, exactly, holds, images, power, Undefined, Unsure } from "./exact.mjs";
import { hasBadCase } from "./expand.mjs";

/** @typedef {import("./exact.mjs").Point} Point */

/** Ties, zeros, and solutions of the usual constraints are likely among these. */
const VALUES = ["0", "1", "1", "2", "1/2", "3/2", "1/3", "3", "1/4", "2/3", "4", "-1", "-2", "-1/2"];
const DRAWS = 3000;
const POINTS = 40;

/** @type {Map<string, Point[]>} */
const pointsFound = new Map();

/** @type {(type: string, ...args: any[]) => any} */
const node = (type, ...args) => ({ type, args });
const number = (/** @type {string | number} */ value) => ({ type: "number", value: `${value}` });
const named = (/** @type {string} */ name) => ({ type: "variable", name });
/** @type {(term: any, exponent: string | number) => any} */
const raised = (term, exponent) => ({ ...node("power", term), exponent: `${exponent}` });
/** @type {(a: any, b: any) => any} */
const less = (a, b) => node("sum", a, node("negate", b));
/** @type {(formula: any) => any[]} */
const conjuncts = (formula) => (formula.type === "and" ? formula.args.flatMap(conjuncts) : [formula]);
/** @type {(tree: any) => string[]} */
const namesIn = (tree) => (tree.type === "variable" ? [tree.name] : (tree.args ?? []).flatMap(namesIn));

/** For statements whose hypotheses and goals are relations. @param {any} statement */
export function parts(statement) {
  const hypotheses = [];
  let rest = statement;
  for (; rest.type === "forall" || rest.type === "implies"; rest = rest.args.at(-1)) {
    if (rest.type === "implies") hypotheses.push(...conjuncts(rest.args[0]));
  }
  return { hypotheses, goals: conjuncts(rest) };
}

/** Points at which the hypotheses hold, those with all values equal first. @param {any} statement @returns {Point[]} */
export function pointsOf(statement) {
  const [names, random] = [[...new Set(namesIn(statement))], new Random(1)];
  const { hypotheses } = parts(statement);
  const key = JSON.stringify([names, hypotheses]);
  const [seen, points] = [new Set(), pointsFound.get(key) ?? []];
  if (pointsFound.has(key)) return points;
  pointsFound.set(key, points);
  for (let draw = 0; draw < DRAWS && points.length < POINTS; draw++) {
    const values = names.map(() => VALUES[draw] ?? random.pick(VALUES));
    if (seen.has(`${values}`)) continue;
    seen.add(`${values}`);
    const point = new Map(names.map((name, at) => [name, exactly(values[at] ?? "")]));
    if (hypotheses.every((hypothesis) => holds(hypothesis, point))) points.push(point);
  }
  return points;
}

/** @param {any} statement */
export function isRefuted(statement, points = pointsOf(statement)) {
  return points.some((point) => parts(statement).goals.some((goal) => holds(goal, point) === false));
}

/** @param {any} step */
function claimOf(step) {
  if (step.kind !== "mean") return step.claim;
  const weighted = step.terms.map((/** @type {any} */ term, /** @type {number} */ at) =>
    node("product", number(step.weights[at]), term),
  );
  return node(">=", node("sum", ...weighted), node("product", node("sum", ...step.weights.map(number)), step.mean));
}

/** What a step asserts besides its claim. @param {any} step @param {any[]} before @returns {any[]} */
function assertions(step, before) {
  const [left, right] = step.claim?.args ?? [];
  if (step.kind === "identity") return [node("=", less(left, right), step.equals)];
  if (step.kind === "power") return [node(step.claim.type, raised(left, step.exponent), raised(right, step.exponent))];
  if (step.kind === "coefficients") return step.names.map((/** @type {string} */ x) => node(">=", named(x), number(0)));
  if (step.kind === "mean") {
    const total = step.weights.reduce((/** @type {number} */ all, /** @type {string} */ w) => all + Number(w), 0);
    const powers = step.terms.map((/** @type {any} */ term, /** @type {number} */ at) =>
      raised(term, step.weights[at]),
    );
    return [node("=", node("product", ...powers), raised(step.mean, total))];
  }
  if (step.kind !== "sum") return [];
  const added = step.of.map((/** @type {number} */ at) => {
    const { type, args } = claimOf(before[at] ?? {}) ?? node("=", named(""), named(""));
    const gap = type.startsWith("<") ? less(args[1], args[0]) : less(args[0], args[1]);
    return before[at]?.cyclic ? { ...node("cyclic", gap), variables: before[at].cyclic } : gap;
  });
  return [node("=", less(left, right), node("product", step.times ?? number(1), node("sum", ...added)))];
}

/** @param {any[]} steps @param {Point} start @param {any[]} earlier @returns {boolean} */
function failsAt(steps, start, earlier) {
  const [point, before] = [new Map(start), [...earlier]];
  const value = (/** @type {string} */ name) => evaluate(named(name), point);
  for (const step of steps) {
    if (point.has(step.name) || step.terms?.length !== step.weights?.length) return true;
    if (step.kind === "let") point.set(step.name, evaluate(step.value, point));
    if (step.kind === "substitute") {
      if (compares(value(step.variable), "<", exactly("0"))) return true;
      point.set(step.name, power(value(step.variable), `1/${step.power}`));
    }
    const { variables = [] } = step;
    const isNonZero = (/** @type {string} */ name) => compares(value(name), "!=", exactly("0"));
    if (step.kind === "continuity" && !variables.every(isNonZero)) return false;
    const claims = claimOf(step) ? [claimOf(step), ...assertions(step, before)] : [];
    const turned = step.cyclic ? images(point, step.cyclic) : [point];
    if (turned.some((image) => claims.some((claim) => holds(claim, image) === false))) return true;
    before.push(step);
    if (step.kind === "order") {
      const isAbove = (/** @type {string} */ name, /** @type {number} */ at) =>
        compares(value(name), ">=", value(step.by === "all" ? variables[at + 1] : variables.at(-1)));
      if (variables.slice(0, -1).every(isAbove) && failsAt(step.steps, point, before)) return true;
    }
    if (step.kind === "cases") {
      const isNegative = compares(evaluate(step.term, point), "<", exactly("0"));
      return isNegative !== undefined && failsAt(isNegative ? step.negative : step.nonNegative, point, before);
    }
  }
  return false;
}

/** @param {any[]} steps @returns {boolean} */
function hasBadSplits(steps, earlier = new Map()) {
  const lets = new Map(earlier);
  return steps.some((step) => {
    if (step.kind === "let") lets.set(step.name, step.value);
    if (step.kind === "coefficients") return hasBadCase(step, lets);
    return [step.steps, step.nonNegative, step.negative].some((list) => list && hasBadSplits(list, lets));
  });
}

/** `false` says only that none was found. @param {import("../support/proofs.mjs").BareProof} proof */
export function hasFault({ statement, steps }) {
  const points = pointsOf(statement);
  const fails = (/** @type {Point} */ point) => {
    try {
      return failsAt(steps, point, []);
    } catch (error) {
      if (error instanceof Undefined || error instanceof Unsure) return error instanceof Undefined;
      throw error;
    }
  };
  return isRefuted(statement, points) || points.some(fails) || (points.length > 0 && hasBadSplits(steps));
}
