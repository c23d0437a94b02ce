// Rational functions, kept as products, so that fractions are added over the factors that they do not share.
import { gcd, type Rational, raise, times } from "./numbers.js";
import {
  combine,
  constant,
  exponentOf,
  exponents,
  type Monomial,
  measure,
  multiply,
  type Polynomial,
  symbol,
} from "./polynomial.js";
import { demand, LIMITS, Refusal, spend } from "./refusal.js";

/** A symbol, or a polynomial that no symbol or integer divides and whose leading coefficient is positive. */
export interface Factor {
  /** Equal for equal factors, and only for those. */
  key: string;
  polynomial: Polynomial;
  first: Monomial;
  last: Monomial;
  /** If it is a symbol. */
  index?: number;
  /** Its powers from the 0th, as far as they have been needed. */
  powers: Polynomial[];
}

/** `scale` times powers of factors, whose exponents are not zero. Zero has no factors. */
export interface Fraction {
  scale: Rational;
  factors: ReadonlyMap<string, readonly [factor: Factor, exponent: number]>;
}

/** Weighted means raise products far beyond any degree that is multiplied out. Below this, doubles are exact. */
const MAX_EXPONENT = 2 ** 40;

const ONE = /* @__PURE__ */ constant(1n);

export const ofRational = (scale: Rational): Fraction => ({ scale, factors: new Map() });

export const isZero = (value: Fraction): boolean => value.scale[0] === 0n;

export const ofFactor = (factor: Factor): Fraction => ({
  scale: [1n, 1n],
  factors: new Map([[factor.key, [factor, 1]]]),
});

export function ofSymbol(index: number): Fraction {
  const monomial = symbol(index);
  const polynomial = new Map([[monomial, 1n]]);
  return ofFactor({ key: `#${index}`, polynomial, first: monomial, last: monomial, index, powers: [] });
}

function ofPolynomial(p: Polynomial): Fraction {
  const { size, width } = measure(p);
  spend(p.size * (30 + 4 * (size + width)));
  const terms = [...p].sort(([m], [n]) => (m > n ? -1 : 1));
  const [head] = terms;
  if (head === undefined) return ofRational([0n, 1n]);
  const content = terms.reduce((common, [, c]) => gcd(common, c), 0n) * (head[1] < 0n ? -1n : 1n);
  const parts = [ofRational([content, 1n])];
  let shared = 0n;
  for (const [index, exponent] of exponents(head[0])) {
    spend(2 * p.size);
    const least = terms.reduce((low, [m]) => low && Math.min(low, exponentOf(m, index)), exponent);
    shared += symbol(index) * BigInt(least);
    parts.push(power(ofSymbol(index), least));
  }
  if (terms.length === 1) return product(parts);
  const polynomial = new Map(terms.map(([m, c]) => [m - shared, c / content]));
  const key = [...polynomial].map(([m, c]) => `${(m >> 64n).toString(16)}:${c.toString(16)}`).join();
  const [first, last] = [head[0] - shared, (terms.at(-1) ?? head)[0] - shared];
  return product([...parts, ofFactor({ key, polynomial, first, last, powers: [] })]);
}

function setExponent(factors: Map<string, readonly [Factor, number]>, factor: Factor, exponent: number): void {
  spend(8 + factor.key.length / 256);
  if (Math.abs(exponent) > MAX_EXPONENT) throw new Refusal(`a degree is above ${LIMITS.degree}`);
  if (exponent === 0) factors.delete(factor.key);
  else factors.set(factor.key, [factor, exponent]);
}

export function product(values: Fraction[]): Fraction {
  if (values.some(isZero)) return ofRational([0n, 1n]);
  let scale: Rational = [1n, 1n];
  const factors = new Map<string, readonly [Factor, number]>();
  for (const value of values) {
    spend(8);
    scale = times(scale, value.scale);
    for (const [factor, e] of value.factors.values())
      setExponent(factors, factor, e + (factors.get(factor.key)?.[1] ?? 0));
  }
  return { scale, factors };
}

/** 0^0 is 1. */
export function power(value: Fraction, exponent: number): Fraction {
  if (exponent === 0) return ofRational([1n, 1n]);
  demand(exponent > 0 || !isZero(value), "it divides by zero");
  const [above, below] = value.scale.map((part) => raise(part, Math.abs(exponent))) as [bigint, bigint];
  const factors = new Map<string, readonly [Factor, number]>();
  for (const [factor, e] of value.factors.values()) setExponent(factors, factor, e * exponent);
  const sign = above < 0n ? -1n : 1n;
  return { scale: exponent > 0 ? [above, below] : [sign * below, sign * above], factors };
}

export const negative = (value: Fraction): Fraction => ({ ...value, scale: [-value.scale[0], value.scale[1]] });

export function sum(all: Fraction[]): Fraction {
  const values = all.filter((value) => !isZero(value));
  if (values.length <= 1) return values[0] ?? ofRational([0n, 1n]);
  const factors = new Map<string, readonly [Factor, number]>();
  for (const [key, [factor]] of new Map(values.flatMap((value) => [...value.factors]))) {
    spend(values.length * (1 + key.length / 256));
    const least = values.reduce((low, value) => Math.min(low, value.factors.get(key)?.[1] ?? 0), Infinity);
    if (least !== 0) factors.set(key, [factor, least]);
  }
  const below = values.reduce((lcm, { scale }) => (lcm / gcd(lcm, scale[1])) * scale[1], 1n);
  const common: Fraction = { scale: [1n, below], factors };
  const inverse = power(common, -1);
  const pairs = values.map((value) => numeratorInTwo(product([value, inverse])));
  return product([common, ofPolynomial(combine(pairs))]);
}

function powerOf({ polynomial, powers }: Factor, exponent: number): Polynomial {
  if (powers.length === 0) powers.push(ONE, polynomial);
  while (powers.length <= exponent) powers.push(multiply(polynomial, powers.at(-1) as Polynomial));
  return powers[exponent] as Polynomial;
}

/** The last and largest multiplication is left to the caller, who may add its result up as it goes. */
function numeratorInTwo({ scale, factors }: Fraction): [Polynomial, Polynomial] {
  const above = [...factors.values()].filter(([, exponent]) => exponent > 0);
  const degree = above.reduce((all, [, exponent]) => all + exponent, 0);
  if (degree > LIMITS.degree) throw new Refusal(`a degree is above ${LIMITS.degree}`);
  let monomial = 0n;
  const sums: Polynomial[] = [];
  for (const [factor, exponent] of above) {
    if (factor.index === undefined) sums.push(powerOf(factor, exponent));
    else monomial += factor.first * BigInt(exponent);
  }
  const largest = sums.sort((p, q) => p.size - q.size).pop() ?? ONE;
  return [sums.reduce(multiply, scale[0] === 0n ? constant(0n) : new Map([[monomial, scale[0]]])), largest];
}

export const numerator = (value: Fraction): Polynomial => multiply(...numeratorInTwo(value));

/** The value is `numerator` over this, so the sign of its scale is not repeated here. */
export const denominator = ({ scale, factors }: Fraction): Polynomial =>
  numerator(power({ scale: [1n, scale[1]], factors }, -1));

/** Equal for constant multiples of one rational function, and seldom for others. */
export function outline(value: Fraction): bigint {
  spend(4 + 6 * value.factors.size);
  return [...value.factors.values()].reduce(
    (all, [{ first, last }, e]) => all + (first * 1009n + last) * BigInt(e),
    0n,
  );
}

/** `a / b`, if neither is zero and that is a constant. */
export function ratio(a: Fraction, b: Fraction): Rational | undefined {
  if (isZero(a) || isZero(b) || outline(a) !== outline(b)) return undefined;
  const { scale, factors } = product([a, power(b, -1)]);
  if (factors.size === 0) return scale;
  // Both are primitive, with positive leading coefficients.
  const [p, q] = [numerator({ scale: [1n, 1n], factors }), denominator({ scale: [1n, 1n], factors })];
  return p.size === q.size && [...p].every(([m, c]) => q.get(m) === c) ? scale : undefined;
}
