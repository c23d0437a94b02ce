// Proofs written out in a short notation, so that the verifier is tested apart from the prover.
import { load } from "realqe/sync";

/** @typedef {{ statement: any, steps: any[] }} BareProof */

const solver = await load();

/** @param {any} node @returns {any} */
function withCyclicSums(node) {
  if (!node.args) return node;
  const args = node.args.map(withCyclicSums);
  const [, type, letters] = /^(cyclic|symmetric)_(\w+)$/.exec(args[0].name ?? "") ?? [];
  return letters ? { type, variables: [...letters], args: [args[1]] } : { ...node, args };
}

/** `cyclic_abc(t)` and `symmetric_abc(t)` are sums over a, b and c. @param {string} text */
export function formula(text) {
  const marked = text.replace(/\b((?:cyclic|symmetric)_\w+)\(/g, "max(`$1`, ");
  return withCyclicSums(solver.parse(marked, { names: "words" }).tree);
}

/** @param {string} text */
export const term = (text) => formula(`${text} = 0`).args[0];

/** @param {string} statement @param {any[]} steps @returns {BareProof} */
export const proof = (statement, ...steps) => ({ statement: formula(statement), steps });

/** @typedef {import("realqe/verify").ProofStep["kind"]} Kind */

/** @type {Record<Kind, (...args: any[]) => any>} */
export const step = {
  let: (name, value) => ({ kind: "let", name, value: term(value) }),
  substitute: (variable, name, power) => ({ kind: "substitute", variable, name, power }),
  identity: (claim, equals, more) => ({ kind: "identity", claim: formula(claim), equals: term(equals), ...more }),
  power: (claim, exponent) => ({ kind: "power", claim: formula(claim), exponent }),
  sum: (claim, of, times) => ({ kind: "sum", claim: formula(claim), of, ...(times && { times: term(times) }) }),
  mean: (terms, weights, mean, more) => ({
    kind: "mean",
    terms: terms.map(term),
    weights: weights.map(String),
    mean: term(mean),
    ...more,
  }),
  coefficients: (claim, names, splits) => ({ kind: "coefficients", claim: formula(claim), names: [...names], splits }),
  order: (names, by, claim, ...steps) => ({ kind: "order", variables: [...names], by, claim: formula(claim), steps }),
  continuity: (names) => ({ kind: "continuity", variables: [...names] }),
  cases: (on, nonNegative, negative) => ({ kind: "cases", term: term(on), nonNegative, negative }),
};

const ABC = { cyclic: ["a", "b", "c"] };
const NESBITT = "a/(b + c) + b/(c + a) + c/(a + b) >= 3/2";
const SCHUR = "a*(a - b)*(a - c) + b*(b - c)*(b - a) + c*(c - a)*(c - b) >= 0";
const CUBIC = "4*(a + b + c)^3 >= 27*(a^2*b + b^2*c + c^2*a)";
const TANGENT = "a^3 + b^3 + c^3 >= 3";
const HALVES = [0, 1, 1, 1];

/** Between them, these use every kind of step. */
export const PROOFS = {
  nesbitt: proof(
    `forall a, b, c: a > 0 and b > 0 and c > 0 -> ${NESBITT}`,
    step.identity(NESBITT, "cyclic_abc((a - b)^2*(a + b))/(2*(a + b)*(b + c)*(c + a))"),
  ),
  schur: proof(
    `a >= 0 and b >= 0 and c >= 0 -> ${SCHUR}`,
    step.order(
      "abc",
      "all",
      SCHUR,
      step.let("u", "a - b"),
      step.let("v", "b - c"),
      step.identity(SCHUR, "u^3 + 2*u^2*v + c*u^2 + c*u*v + c*v^2"),
    ),
  ),
  means: proof(
    "a >= 0 and b >= 0 and c >= 0 -> cbrt(a*b*c) <= (a + b + c)/3",
    step.substitute("a", "x", 3),
    step.substitute("b", "y", 3),
    step.substitute("c", "z", 3),
    step.identity("cbrt(a*b*c) <= (a + b + c)/3", "-(x + y + z)*cyclic_xyz((x - y)^2)/6"),
  ),
  least: proof(
    `a >= 0 and b >= 0 and c >= 0 -> ${CUBIC}`,
    step.order(
      "abc",
      "least",
      CUBIC,
      step.let("u", "a - c"),
      step.let("v", "b - c"),
      step.identity(CUBIC, "27*c^3 + 27*c^2*(u + v) + 9*c*(u^2 + 2*u*v + v^2) + (u - 2*v)^2*(4*u + v)"),
    ),
  ),
  tangent: proof(
    `a > 0 and b > 0 and c > 0 and a + b + c = 3 -> ${TANGENT}`,
    step.identity("a^3 >= 3*a - 2", "(a - 1)^2*(a + 2)", { ...ABC, by: "tangent" }),
    step.sum(TANGENT, [0]),
  ),
  lemma: proof(
    "x > 0 and y > 0 -> (x^2 + x*y + y^2)/(x^2 - x*y + y^2) <= 3",
    step.identity("x^2 - x*y + y^2 > 0", "(x - y)^2 + x*y"),
    step.identity("(x^2 + x*y + y^2)/(x^2 - x*y + y^2) <= 3", "-2*(x - y)^2/(x^2 - x*y + y^2)"),
  ),
  root: proof(
    "x + y <= sqrt(2*x^2 + 2*y^2)",
    step.identity("2*x^2 + 2*y^2 >= (x + y)^2", "(x - y)^2"),
    step.power("x + y <= sqrt(2*x^2 + 2*y^2)", 2),
  ),
  weighted: proof(
    "a >= 0 and b >= 0 and c >= 0 -> a^3 + b^3 + c^3 >= a^2*b + b^2*c + c^2*a",
    step.mean(["a^3", "b^3"], [2, 1], "a^2*b", ABC),
    step.sum("a^3 + b^3 + c^3 >= a^2*b + b^2*c + c^2*a", [0], "1/3"),
  ),
  product: proof(
    "a > 0 and b > 0 and c > 0 and a*b*c = 1 -> a + b + c >= 3",
    step.mean(["a", "b", "c"], [1, 1, 1], "1"),
  ),
  splits: proof(
    "x >= 0 and y >= 0 -> x^3 + y^3 >= x^2*y + x*y^2",
    step.let("P", "x^3 - x^2*y - x*y^2 + y^3"),
    step.coefficients("P >= 0", "xy", [HALVES, null, null]),
  ),
  strict: proof("x >= 0 -> x^2 - x + 1 > 0", step.coefficients("x^2 - x + 1 > 0", "x", [HALVES, null, null])),
  continuity: proof(
    "x >= 0 and y >= 0 -> x^2 + y^2 >= 2*x*y",
    step.continuity("xy"),
    step.identity("x/y + y/x >= 2", "(x - y)^2/(x*y)"),
    step.sum("x^2 + y^2 >= 2*x*y", [1], "x*y"),
  ),
  cases: proof("abs(x) + abs(y) >= x and max(x, 0) >= 0", step.cases("x", [], [])),
  symmetric: proof(
    "a^2 + b^2 + c^2 >= a*b + b*c + c*a",
    step.identity("a^2 + b^2 + c^2 >= a*b + b*c + c*a", "symmetric_abc((a - b)^2)/4"),
  ),
};
