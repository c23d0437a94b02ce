// Random formulas as S-expressions, written out for realqe and for z3 with no help from realqe.

/** A number, a variable, or an operator and its operands. @typedef {number | string | Compound} Node */
/** A quantifier's operands are its variable and its body. @typedef {{ op: string, args: Node[] }} Compound */

export const QUANTIFIERS = ["exists", "forall"];
export const RELATIONS = ["=", "!=", "<", "<=", ">", ">="];
export const FREE = ["a", "b"];
const BOUND = ["x", "y", "z"];

/** @param {string} op @param {Node[]} args @returns {Compound} */
export const apply = (op, ...args) => ({ op, args });

/**
 * Small coefficients and shared factors make the degenerate cases common: vanishing leading coefficients, repeated
 * and common roots. A few huge coefficients cross the boundaries of 32-bit and 64-bit words.
 * @param {import("../support/random.mjs").Random} random
 * @returns {{ formula: Node, assumption: Node }}
 */
export function randomProblem(random) {
  const free = FREE.slice(0, random.pick([0, 1, 1, 1, 2, 2]));
  const maxDegree = random.pick([1, 2, 2, 2, 3, 4]);
  const hasHugeNumbers = random.chance(5);
  /** @type {{ term: Node, scope: string[] }[]} */
  const earlier = [];

  const coefficient = () =>
    hasHugeNumbers && random.chance(30)
      ? random.pick([1, -1]) * (2 ** random.pick([16, 31, 32, 52]) + random.below(3) - 1)
      : random.pick([1, 1, 1, -1, -1, -1, 2, -2, 3, -3, 4]);

  /** @param {string[]} scope @param {number} degree @returns {Node} */
  function sum(scope, degree) {
    const monomial = (/** @type {number} */ least) => {
      const length = scope.length > 0 ? least + random.below(degree + 1 - least) : 0;
      return apply("*", coefficient(), ...Array.from({ length }, () => random.pick(scope)));
    };
    return apply("+", monomial(1), ...Array.from({ length: random.below(3) }, () => monomial(0)));
  }

  /** @param {string[]} scope @returns {Node} */
  function term(scope) {
    const usable = earlier.filter((entry) => entry.scope.every((name) => scope.includes(name)));
    const part = (/** @type {number} */ degree) =>
      usable.length > 0 && random.chance(25) ? random.pick(usable).term : sum(scope, degree);
    const base = part(maxDegree);
    earlier.push({ term: base, scope });
    if (maxDegree === 1 || random.chance(78)) return base;
    const half = sum(scope, Math.floor(maxDegree / 2));
    return random.pick([apply("*", base, part(1)), apply("*", half, half), apply("+", apply("*", half, half), base)]);
  }

  /** @param {string[]} scope */
  const atom = (scope) => apply(random.pick(["=", ...RELATIONS]), term(scope), random.chance(70) ? 0 : coefficient());

  let quantifiersLeft = free.length === 2 ? random.pick([1, 1, 2]) : random.pick([1, 2, 2, 3]);

  /** @param {string[]} scope @param {number} atoms @param {number} eagerness @returns {Node} */
  function formula(scope, atoms, eagerness) {
    if (quantifiersLeft > 0 && (scope.length === 0 || random.chance(eagerness))) {
      quantifiersLeft--;
      const unused = BOUND.find((name) => !scope.includes(name)) ?? "x";
      const name = scope.length > 0 && random.chance(4) ? random.pick(scope) : unused;
      return apply(random.pick(["exists", ...QUANTIFIERS]), name, formula([...scope, name], atoms, 70));
    }
    if (atoms === 1) return random.chance(8) ? apply("not", atom(scope)) : atom(scope);
    const left = 1 + random.below(atoms - 1);
    const op = random.pick(["and", "and", "and", "and", "and", "or", "or", "or", "->", "<->"]);
    return apply(op, formula(scope, left, 40), formula(scope, atoms - left, 40));
  }

  return { formula: formula(free, random.pick([1, 2, 2, 3, 3, 4, 5]), 85), assumption: atom(free) };
}

/** @param {Node} node @returns {string} */
export function toText(node) {
  if (typeof node !== "object") return typeof node === "number" && node < 0 ? `(${node})` : String(node);
  const args = node.args.map(toText);
  if (QUANTIFIERS.includes(node.op)) return `(${node.op} ${args[0]}: ${args[1]})`;
  if (node.op === "not") return `(not ${args[0]})`;
  return args.length === 1 ? String(args[0]) : `(${args.join(` ${node.op} `)})`;
}

/** @type {Record<string, string>} */
const SMT_NAMES = { "!=": "distinct", "->": "=>", "<->": "=" };

/** @param {Node} node @returns {string} */
export function toSmt(node) {
  if (typeof node === "string") return node;
  if (typeof node === "number") return node < 0 ? `(- ${-node}.0)` : `${node}.0`;
  const args = node.args.map(toSmt);
  if (QUANTIFIERS.includes(node.op)) return `(${node.op} ((${args[0]} Real)) ${args[1]})`;
  return args.length === 1 && node.op !== "not"
    ? String(args[0])
    : `(${SMT_NAMES[node.op] ?? node.op} ${args.join(" ")})`;
}

export const VARIABLES = [...FREE, ...BOUND];
