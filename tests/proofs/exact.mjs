// Terms at a point, in exact arithmetic that shares nothing with the verifier. A root is enclosed in an interval.

/** @typedef {[above: bigint, below: bigint]} Ratio */
/** @typedef {[low: Ratio, high: Ratio]} Range */
/** @typedef {Map<string, Range>} Point */

/** The term has no value at the point. */
export class Undefined extends Error {}
/** An interval is too wide to tell. */
export class Unsure extends Error {}

/** @param {bigint} above @returns {Ratio} */
function ratio(above, below = 1n) {
  let [x, y] = [above, below];
  while (y !== 0n) [x, y] = [y, x % y];
  const common = x < 0n === below < 0n ? x : -x;
  return [above / common, below / common];
}

/** @type {(a: Ratio, b: Ratio) => Ratio} */
export const plus = ([a, b], [c, d]) => ratio(a * d + c * b, b * d);
/** @type {(a: Ratio, b: Ratio) => Ratio} */
export const times = ([a, b], [c, d]) => ratio(a * c, b * d);
/** @type {(a: Ratio, b: Ratio) => number} */
const order = ([a, b], [c, d]) => Math.sign(Number(a * d - c * b));

/** @param {string} text @returns {Ratio} */
export function readRatio(text) {
  const [above = "", below = "1"] = text.split("/");
  const [digits = "", exponent = "0"] = above.split("e");
  const shift = Number(exponent) - (digits.split(".")[1]?.length ?? 0);
  const tens = (/** @type {number} */ count) => 10n ** BigInt(Math.max(0, count));
  return ratio(BigInt(digits.replace(".", "")) * tens(shift), BigInt(below) * tens(-shift));
}

/** @param {string} text @returns {Range} */
export const exactly = (text) => [readRatio(text), readRatio(text)];

/** @param {Ratio[]} values @returns {Range} */
function hull(values) {
  const sorted = values.toSorted(order);
  return /** @type {Range} */ ([sorted[0], sorted.at(-1)]);
}

/** @type {(a: Range, b: Range) => Range} */
const add = (a, b) => [plus(a[0], b[0]), plus(a[1], b[1])];
/** @type {(a: Range, b: Range) => Range} */
const multiply = (a, b) => hull(a.flatMap((x) => b.map((y) => times(x, y))));
/** @type {(a: Range) => Range} */
const negate = (a) => multiply(a, exactly("-1"));
/** @type {(a: Range, b: Range) => Range} */
const greater = (a, b) => [hull([a[0], b[0]])[1], hull([a[1], b[1]])[1]];

/** @param {Range} range @returns {Range} */
function invert([low, high]) {
  if (low[0] === 0n && high[0] === 0n) throw new Undefined();
  if (low[0] <= 0n && high[0] >= 0n) throw new Unsure();
  return [ratio(high[1], high[0]), ratio(low[1], low[0])];
}

/** @param {Ratio} value @param {bigint} degree @returns {Range} */
function rootOfRatio([above, below], degree) {
  if (above < 0n) return negate(rootOfRatio([-above, below], degree));
  const scale = below << 64n;
  const radicand = (above * scale ** degree) / below;
  let floor = 0n;
  for (let bit = 1n << (BigInt(radicand.toString(2).length) / degree); bit > 0n; bit >>= 1n) {
    if ((floor + bit) ** degree <= radicand) floor += bit;
  }
  return [ratio(floor, scale), ratio(floor ** degree === radicand ? floor : floor + 1n, scale)];
}

/** @param {Range} base @param {string} exponent @returns {Range} */
export function power(base, exponent) {
  const [above, degree] = readRatio(exponent);
  if (degree % 2n === 0n && base[0][0] < 0n) throw base[1][0] < 0n ? new Undefined() : new Unsure();
  /** @type {Range} */
  const root = degree === 1n ? base : [rootOfRatio(base[0], degree)[0], rootOfRatio(base[1], degree)[1]];
  const [factor, count] = above < 0n ? [invert(root), -above] : [root, above];
  const ends = factor.map(([a, b]) => /** @type {Ratio} */ ([a ** count, b ** count]));
  return hull(count > 0n && factor[0][0] < 0n && factor[1][0] > 0n ? [...ends, [0n, 1n]] : ends);
}

/** @param {string[]} names @returns {string[][]} */
function permutations(names) {
  if (names.length === 0) return [[]];
  return names.flatMap((name, at) => permutations(names.toSpliced(at, 1)).map((rest) => [name, ...rest]));
}

/** The point with the values of the names moved round. @param {Point} point @param {string[]} names @returns {Point[]} */
export function images(point, names, type = "cyclic") {
  const rotations = names.map((_, turn) => [...names.slice(turn), ...names.slice(0, turn)]);
  return (type === "cyclic" ? rotations : permutations(names)).map((image) => {
    const moved = new Map(point);
    for (const [at, name] of names.entries()) {
      const value = point.get(image[at] ?? "");
      if (value) moved.set(name, value);
      else moved.delete(name);
    }
    return moved;
  });
}

/** @param {any} term @param {Point} point @returns {Range} */
export function evaluate(term, point) {
  if (term.type === "number") return exactly(term.value);
  if (term.type === "variable") {
    const value = point.get(term.name);
    if (!value) throw new Undefined();
    return value;
  }
  if (term.variables) {
    return images(point, term.variables, term.type)
      .map((moved) => evaluate(term.args[0], moved))
      .reduce(add);
  }
  const args = term.args.map((/** @type {any} */ arg) => evaluate(arg, point));
  /** @type {Record<string, () => Range>} */
  const operations = {
    sum: () => args.reduce(add),
    product: () => args.reduce(multiply),
    negate: () => negate(args[0]),
    divide: () => multiply(args[0], invert(args[1])),
    power: () => power(args[0], term.exponent),
    abs: () => greater(args[0], negate(args[0])),
    max: () => args.reduce(greater),
    min: () => negate(args.map(negate).reduce(greater)),
  };
  return /** @type {Range} */ (operations[term.type]?.());
}

/** Whether the relation holds: `undefined` if the intervals cannot tell.
 * @param {Range} left @param {string} relation @param {Range} right */
export function compares(left, relation, right) {
  const [least, most] = [order(left[0], right[1]), order(left[1], right[0])];
  const symbols = relation === "!=" ? "<>" : relation;
  const truths = [-1, 0, 1].filter((s) => least <= s && s <= most).map((s) => symbols.includes("<=>".charAt(s + 1)));
  return truths.every((truth) => truth === truths[0]) ? truths[0] : undefined;
}

/** An atom is false where a term is undefined. @param {any} claim @param {Point} point */
export function holds({ type, args }, point) {
  try {
    return compares(evaluate(args[0], point), type, evaluate(args[1], point));
  } catch (error) {
    if (error instanceof Undefined) return false;
    if (error instanceof Unsure) return undefined;
    throw error;
  }
}
