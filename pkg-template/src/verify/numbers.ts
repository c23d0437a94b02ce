// Integers and rationals, with their cost counted.
import { demand, LIMITS, spend } from "./refusal.js";

/** In lowest terms, with a positive denominator. */
export type Rational = readonly [above: bigint, below: bigint];

export const magnitude = (n: bigint): bigint => (n < 0n ? -n : n);

/** The number of 64-bit words. */
export const words = (n: bigint): number => (BigInt.asIntN(64, n) === n ? 1 : Math.ceil(n.toString(16).length / 16));

export function gcd(a: bigint, b: bigint): bigint {
  let [x, y] = [magnitude(a), magnitude(b)];
  if (x === 1n || y === 1n) return 1n;
  const [m, n] = [words(x), words(y)];
  spend(4 + m + n + (m * n) / 8);
  const stepCost = 2 + Math.min(m, n);
  for (; y !== 0n; [x, y] = [y, x % y]) spend(stepCost);
  return x;
}

export function times([a, b]: Rational, [c, d]: Rational): Rational {
  if (a === 1n && b === 1n) return [c, d];
  if (c === 1n && d === 1n) return [a, b];
  const [g, h] = [gcd(a, d), gcd(b, c)];
  const [m, n] = [words(a) + words(b), words(c) + words(d)];
  spend(m + n + (m * n) / 16);
  return [(a / g) * (c / h), (b / h) * (d / g)];
}

export function raise(base: bigint, exponent: number): bigint {
  if (base === 1n || exponent === 1) return base;
  const size = (base.toString(2).length * exponent) / 64;
  spend(4 + size ** 2 / 8);
  return base ** BigInt(exponent);
}

/** The real root, if it is an integer. */
export function exactRoot(n: bigint, degree: number): bigint | undefined {
  if (n < 0n && degree % 2 === 0) return undefined;
  let root = 0n;
  for (let bit = 1n << BigInt(Math.floor(n.toString(2).length / degree)); bit > 0n; bit >>= 1n) {
    if (raise(root | bit, degree) <= magnitude(n)) root |= bit;
  }
  if (raise(root, degree) !== magnitude(n)) return undefined;
  return n < 0n ? -root : root;
}

const NUMERAL = /^(-?\d+)(?:\.(\d+))?(?:[eE]([-+]?\d{1,5}))?(?:\/(\d+))?$/;

/** Reads `12`, `-0.5`, `1e-3` or `2/3`. */
export function numeral(text: string): Rational {
  if (/^\d{1,18}$/.test(text)) return [BigInt(text), 1n];
  const tooLong = `a number has more than ${LIMITS.digits} digits`;
  demand(text.length <= 2 * LIMITS.digits + 2, tooLong);
  const [, whole, fraction = "", exponent = "0", below = "1"] = NUMERAL.exec(text) ?? [];
  demand(whole !== undefined && /[1-9]/.test(below), `${JSON.stringify(text.slice(0, 20))} is not a number`);
  const shift = Number(exponent) - fraction.length;
  demand(Math.max(whole.length + fraction.length, below.length, Math.abs(shift)) <= LIMITS.digits, tooLong);
  spend(10 + text.length);
  const [up, down] = [raise(10n, Math.max(shift, 0)), raise(10n, Math.max(-shift, 0))];
  return times([BigInt(whole + fraction) * up, 1n], [1n, BigInt(below) * down]);
}
