// Just enough arithmetic to multiply a term out for QEPCAD, which takes only integer coefficients.

/** The terms over a positive denominator. A monomial's key is its variables, sorted and repeated, between spaces.
 * @typedef {{ terms: Map<string, bigint>, denominator: bigint }} Polynomial */

export class NotPolynomial extends Error {}

/** @param {[string, bigint][]} terms @param {bigint} denominator @returns {Polynomial} */
function collect(terms, denominator = 1n) {
  /** @type {Map<string, bigint>} */
  const sums = new Map();
  for (const [monomial, coefficient] of terms) sums.set(monomial, (sums.get(monomial) ?? 0n) + coefficient);
  const common = [...sums.values()].reduce(gcd, denominator) * (denominator < 0n ? -1n : 1n);
  const kept = [...sums].filter(([, coefficient]) => coefficient !== 0n);
  return {
    terms: new Map(kept.map(([monomial, value]) => [monomial, value / common])),
    denominator: denominator / common,
  };
}

/** @param {bigint} a @param {bigint} b @returns {bigint} */
const gcd = (a, b) => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));
/** @param {bigint} value @param {bigint} [denominator] */
const constant = (value, denominator) => collect([["", value]], denominator);

/** @param {Polynomial} p @param {Polynomial} q */
function add(p, q) {
  /** @param {Polynomial} r @param {bigint} factor @returns {[string, bigint][]} */
  const scaled = (r, factor) => [...r.terms].map(([monomial, coefficient]) => [monomial, coefficient * factor]);
  return collect([...scaled(p, q.denominator), ...scaled(q, p.denominator)], p.denominator * q.denominator);
}

/** @param {Polynomial} p @param {Polynomial} q */
function multiply(p, q) {
  /** @type {[string, bigint][]} */
  const terms = [];
  for (const [m, a] of p.terms) {
    for (const [n, b] of q.terms) terms.push([`${m} ${n}`.split(" ").sort().join(" ").trim(), a * b]);
  }
  return collect(terms, p.denominator * q.denominator);
}

/** @param {import("realqe").TermTree} term @param {(name: string) => string} rename @returns {Polynomial} */
export function expand(term, rename) {
  const operand = (/** @type {import("realqe").TermTree} */ part) => expand(part, rename);
  switch (term.type) {
    case "number": {
      const [whole, fraction = ""] = term.value.split(".");
      return constant(BigInt(whole + fraction), 10n ** BigInt(fraction.length));
    }
    case "variable":
      return collect([[rename(term.name), 1n]]);
    case "sum":
      return term.args.map(operand).reduce(add);
    case "product":
      return term.args.map(operand).reduce(multiply);
    case "negate":
      return multiply(constant(-1n), operand(term.args[0]));
    case "divide": {
      const divisor = operand(term.args[1]);
      const value = divisor.terms.get("");
      if (value === undefined || divisor.terms.size > 1) throw new NotPolynomial();
      return multiply(operand(term.args[0]), constant(divisor.denominator, value));
    }
    case "power":
      if (!/^\d+$/.test(term.exponent)) throw new NotPolynomial();
      return Array(Number(term.exponent)).fill(operand(term.args[0])).reduce(multiply, constant(1n));
    default:
      throw new NotPolynomial();
  }
}

/** How often each variable occurs in a monomial. @param {string} monomial */
export function exponents(monomial) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const name of monomial.match(/\S+/g) ?? []) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

/** The numerator, in QEPCAD's syntax. @param {Polynomial} polynomial */
export function write({ terms }) {
  const written = [...terms].map(([monomial, coefficient]) => {
    const powers = [...exponents(monomial)].map(([name, exponent]) => ` ${name}^${exponent}`);
    return `${coefficient < 0n ? `- ${-coefficient}` : `+ ${coefficient}`}${powers.join("")}`;
  });
  return written.join(" ").replace(/^\+ /, "") || "0";
}
