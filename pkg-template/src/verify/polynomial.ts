// Polynomials with integer coefficients in numbered symbols.
import { magnitude, words } from "./numbers.js";
import { demand, LIMITS, spend } from "./refusal.js";

/**
 * From the lowest bit: the total degree in 16 bits, a hash in 48, and 16 for each symbol's exponent. Monomials are
 * multiplied by adding them, and their order as numbers is the lexicographic one, newest symbol first.
 */
export type Monomial = bigint;

/** No coefficient is zero. */
export type Polynomial = ReadonlyMap<Monomial, bigint>;

const SYMBOLS: Monomial[] = [];

export function symbol(index: number): Monomial {
  demand(index < LIMITS.symbols, `there are more than ${LIMITS.symbols} variables and radicals`);
  // V8 hashes only the lowest 64 bits of a key. The random part affects speed alone.
  SYMBOLS[index] ??= (1n << BigInt(64 + 16 * index)) | (BigInt(Math.floor(Math.random() * 2 ** 32)) << 16n) | 1n;
  return SYMBOLS[index];
}

export const degreeOf = (monomial: Monomial): number => Number(monomial & 0xffffn);

export function exponentOf(monomial: Monomial, index: number): number {
  return Number((monomial >> BigInt(64 + 16 * index)) & 0xffffn);
}

/** The symbols that occur, each with its exponent. */
export function exponents(monomial: Monomial): [index: number, exponent: number][] {
  const found: [number, number][] = [];
  for (let [index, rest] = [0, monomial >> 64n]; rest > 0n; index++, rest >>= 16n) {
    spend(2 + index / 16);
    if ((rest & 0xffffn) > 0n) found.push([index, Number(rest & 0xffffn)]);
  }
  return found;
}

export const constant = (value: bigint): Polynomial => new Map(value === 0n ? [] : [[0n, value]]);

export const leading = (p: Polynomial): Monomial => [...p.keys()].reduce((a, b) => (a > b ? a : b), 0n);

/** The total degree, and the words of the largest coefficient and of the largest monomial. */
export function measure(p: Polynomial): { degree: number; size: number; width: number } {
  let degree = 0;
  let largest = 0n;
  for (const monomial of p.keys()) degree = Math.max(degree, degreeOf(monomial));
  for (const coefficient of p.values()) if (magnitude(coefficient) > largest) largest = magnitude(coefficient);
  const size = words(largest);
  const width = words(leading(p));
  spend(16 + size + width + 2 * p.size);
  return { degree, size, width };
}

/** The sum of the products of the pairs. */
export function combine(pairs: Iterable<[Polynomial, Polynomial]>): Polynomial {
  const total = new Map<Monomial, bigint>();
  for (const [p, q] of pairs) {
    const [a, b] = [measure(p), measure(q)];
    demand(a.degree + b.degree <= LIMITS.degree, `a degree is above ${LIMITS.degree}`);
    const [size, width] = [a.size + b.size, Math.max(a.width, b.width)];
    const before = total.size;
    const [monomials, coefficients] = [[...q.keys()], [...q.values()]];
    for (const [m, c] of p) {
      spend(q.size * (3 + (width + size) / 4 + (a.size * b.size) / 16));
      for (let k = 0; k < monomials.length; k++) {
        const monomial = m + (monomials[k] as Monomial);
        total.set(monomial, (total.get(monomial) ?? 0n) + c * (coefficients[k] as bigint));
      }
      demand(total.size <= LIMITS.terms, `a polynomial has more than ${LIMITS.terms} terms`);
    }
    // What is kept costs memory.
    spend((total.size - before) * (16 + width + size));
  }
  for (const [monomial, coefficient] of total) if (coefficient === 0n) total.delete(monomial);
  return total;
}

export const multiply = (p: Polynomial, q: Polynomial): Polynomial => combine([[p, q]]);

/**
 * Rewrites `p` by the equation `factor * monomial = value`, until `monomial` divides no term. The result is `p` times
 * a power of `factor`, wherever the equation holds.
 */
export function rewrite(p: Polynomial, factor: Polynomial, monomial: Monomial, value: Polynomial): Polynomial {
  const needed = exponents(monomial);
  for (let current = p; ; ) {
    const [quotient, rest] = [new Map<Monomial, bigint>(), new Map<Monomial, bigint>()];
    spend(current.size * (4 + 2 * needed.length));
    for (const [m, c] of current) {
      if (needed.every(([index, exponent]) => exponentOf(m, index) >= exponent)) quotient.set(m - monomial, c);
      else rest.set(m, c);
    }
    if (quotient.size === 0) return current;
    current = combine([
      [factor, rest],
      [value, quotient],
    ]);
  }
}

/** A non-zero constant times the remainder of the division. */
export function remainder(p: Polynomial, divisor: Polynomial): Polynomial {
  if (divisor.size === 0) return p;
  const lead = leading(divisor);
  const tail = new Map([...divisor].filter(([m]) => m !== lead).map(([m, c]) => [m, -c]));
  spend(8 * divisor.size);
  return rewrite(p, constant(divisor.get(lead) as bigint), lead, tail);
}
