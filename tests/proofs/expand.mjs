// A plain check of a `coefficients` step: the polynomial is multiplied out afresh in each case.
import { plus, readRatio, times } from "./exact.mjs";

/** Each key lists a monomial's coordinates, one character for each degree. @typedef {Map<string, Ratio>} Polynomial */
/** @typedef {import("./exact.mjs").Ratio} Ratio */

/** @param {[string, Ratio][]} terms @returns {Polynomial} */
function collect(terms) {
  const total = new Map();
  for (const [key, value] of terms) total.set(key, plus(total.get(key) ?? [0n, 1n], value));
  return new Map([...total].filter(([, [above]]) => above !== 0n));
}

/** @type {(text: string, key?: string) => Polynomial} */
const monomial = (text, key = "") => collect([[key, readRatio(text)]]);
/** @type {(parts: Polynomial[]) => Polynomial} */
const sum = (parts) => collect(parts.flatMap((part) => [...part]));
/** @type {(p: Polynomial, q: Polynomial) => Polynomial} */
const multiply = (p, q) =>
  sum([...p].map(([m, c]) => new Map([...q].map(([n, d]) => [[...(m + n)].sort().join(""), times(c, d)]))));
/** @type {(parts: Polynomial[]) => Polynomial} */
const product = (parts) => parts.reduce(multiply, monomial("1"));
const coordinate = (/** @type {number} */ index) => String.fromCharCode(97 + index);

/** @param {any} term @param {string[]} names @param {Map<string, any>} lets @returns {Polynomial | undefined} */
function expand(term, names, lets) {
  if (term.type === "number") return monomial(term.value);
  if (term.type === "variable") {
    if (names.includes(term.name)) return monomial("1", coordinate(names.indexOf(term.name)));
    return lets.has(term.name) ? expand(lets.get(term.name), names, lets) : undefined;
  }
  const args = term.args.map((/** @type {any} */ arg) => expand(arg, names, lets));
  if (args.includes(undefined)) return undefined;
  if (term.type === "sum") return sum(args);
  if (term.type === "product") return product(args);
  if (term.type === "negate") return product([monomial("-1"), ...args]);
  return term.type === "power" && /^\d+$/.test(term.exponent)
    ? product(Array(+term.exponent).fill(args[0]))
    : undefined;
}

/** Whether the splits are no tree, or a case has a negative coefficient. `false` if the claim is no plain polynomial.
 * @param {any} step @param {Map<string, any>} lets */
export function hasBadCase({ claim, names, splits }, lets) {
  const difference = { type: "sum", args: [claim.args[0], { type: "negate", args: [claim.args[1]] }] };
  const p = expand(difference, names, lets);
  if (!p) return false;
  const degree = Math.max(0, ...[...p.keys()].map((key) => key.length));
  const rest = [...splits];
  /** @param {Polynomial} form @returns {boolean} */
  const isBad = (form) => {
    const split = rest.shift();
    if (!split) return split === undefined || [...form.values()].some(([above]) => above < 0n);
    const [i, j, a, b] = [coordinate(split[0]), coordinate(split[1]), `${split[2]}`, `${split[3]}`];
    const cases = [
      { [i]: monomial(a, i), [j]: sum([monomial("1", j), monomial(b, i)]) },
      { [j]: monomial(b, j), [i]: sum([monomial("1", i), monomial(a, j)]) },
    ];
    const substituted = (/** @type {Record<string, Polynomial>} */ image) =>
      sum(
        [...form].map(([key, c]) =>
          product([new Map([["", c]]), ...[...key].map((x) => image[x] ?? monomial("1", x))]),
        ),
      );
    return cases.some((image) => isBad(substituted(image)));
  };
  return isBad(new Map([...p].map(([key, c]) => [key.padEnd(degree, coordinate(names.length)), c]))) || rest.length > 0;
}
