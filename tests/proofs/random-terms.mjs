// Seeded random terms as trees, in every spelling that a step may use.

/** @typedef {import("../support/random.mjs").Random} Random */

const NUMBERS = ["0", "1", "1", "2", "4", "-1", "-8", "1/4", "-2/3", "0.5", "2e1", "5e-1"];
const EXPONENTS = ["0", "2", "2", "3", "4", "-1", "-2", "1/2", "1/2", "1/3", "2/3", "3/2", "-1/2", "2/4"];
const TYPES = ["sum", "sum", "product", "product", "power", "power", "negate", "divide", "abs", "min", "max"];

/** `known` gains every part, and parts are drawn from it again, so that terms share them.
 * @param {Random} random @param {number} depth @param {any[]} known @returns {any} */
export function randomTerm(random, depth, known = []) {
  if (known.length > 0 && random.chance(25)) return random.pick(known);
  if (depth === 0 || random.chance(15)) {
    if (random.chance(25)) return { type: "number", value: random.pick(NUMBERS) };
    return { type: "variable", name: random.pick(["x", "y"]) };
  }
  const type = random.pick(TYPES);
  const count = ["power", "negate", "abs"].includes(type) ? 1 : type === "divide" ? 2 : random.pick([1, 2, 2, 2, 3]);
  const args = Array.from({ length: count }, () => randomTerm(random, depth - 1, known));
  const term = type === "power" ? { type, exponent: random.pick(EXPONENTS), args } : { type, args };
  known.push(term);
  return term;
}
