// Difference substitution: a polynomial is not negative where, in each case of a partition, no coefficient is.
import type { Split } from "../proof/types.js";
import { raise } from "./numbers.js";
import { degreeOf, exponentOf, exponents, type Monomial, measure, type Polynomial, symbol } from "./polynomial.js";
import { demand, LIMITS, spend } from "./refusal.js";

const MOST_PENDING_TERMS = 1_000_000;

/** A cone, and the form in its coordinates. Sets of coordinates are bit masks. */
interface Cone {
  form: Polynomial;
  /** For each generator, the original coordinates in which it is not zero. */
  supports: number[];
}

/**
 * `p` is in the first `count` symbols, none of them negative. Shows `p >= 0`, or with `positive`, the symbols that are
 * not zero either, `p > 0`.
 */
export function checkCoefficients(p: Polynomial, count: number, splits: Split[], positive?: number[]): void {
  const { degree } = measure(p);
  const form = new Map([...p].map(([m, c]) => [m + symbol(count) * BigInt(degree - degreeOf(m)), c]));
  const needed = positive?.reduce((mask, index) => mask | (1 << index), 1 << count);
  const pending: Cone[] = [{ form, supports: Array.from({ length: count + 1 }, (_, index) => 1 << index) }];
  for (const [place, split] of splits.entries()) {
    const cone = pending.pop();
    demand(cone, "the splits go on after their last case");
    if (split) {
      const [i, j, p, q] = split;
      demand(Math.max(i, j) <= count && i !== j, `splits[${place}] does not name two coordinates`);
      demand(pending.length * cone.form.size <= MOST_PENDING_TERMS, "the splits are too deep for so many terms");
      pending.push(narrowed(cone, j, i, q, p), narrowed(cone, i, j, p, q));
      continue;
    }
    spend(cone.form.size);
    demand(
      [...cone.form.values()].every((c) => c > 0n),
      `a coefficient is negative in the case splits[${place}]`,
    );
    demand(needed === undefined || isPositive(cone, needed), `the polynomial may be zero in the case splits[${place}]`);
  }
  demand(pending.length === 0, "the splits leave a case out");
}

/** x_i -> p*x_i and x_j -> x_j + q*x_i. */
function narrowed({ form, supports }: Cone, i: number, j: number, p: number, q: number): Cone {
  const { degree, size, width } = measure(form);
  const [step, scale, shift] = [symbol(j) - symbol(i), BigInt(p), BigInt(q)];
  const grown = size + (degree * Math.log2(p + q)) / 64;
  // Terms that differ only in how their degree is shared between x_i and x_j make a row, by the exponent of x_j.
  const rows = new Map<Monomial, bigint[]>();
  spend(form.size * (3 + width / 2));
  for (const [m, c] of form) {
    const k = exponentOf(m, j);
    const start = m - step * BigInt(k);
    const row = rows.get(start) ?? [];
    if (k > row.length) spend((k - row.length) / 4);
    while (row.length <= k) row.push(0n);
    row[k] = p === 1 ? c : c * raise(scale, exponentOf(m, i));
    rows.set(start, row);
  }
  const image = new Map<Monomial, bigint>();
  for (const [start, row] of rows) {
    spend((row.length ** 2 / 2) * (q === 1 ? 1 : 2) * (0.75 + grown / 16) + row.length * (2 + grown / 2));
    for (let done = 0; done < row.length - 1; done++) {
      for (let k = row.length - 1; k > done; k--) {
        const carried = row[k] as bigint;
        row[k - 1] = (row[k - 1] as bigint) + (q === 1 ? carried : carried * shift);
      }
    }
    let monomial = start;
    for (const c of row) {
      if (c !== 0n) image.set(monomial, c);
      monomial += step;
    }
    demand(image.size <= LIMITS.terms, `a polynomial has more than ${LIMITS.terms} terms`);
  }
  return { form: image, supports: supports.with(i, (supports[i] as number) | (supports[j] as number)) };
}

/** Whether some term is left on each face of the cone where the `needed` coordinates can all be positive. */
function isPositive({ form, supports }: Cone, needed: number): boolean {
  const faceOf = (m: Monomial) => exponents(m).reduce((mask, [index]) => mask | (1 << index), 0);
  const terms = [...new Set([...form.keys()].map(faceOf))];
  spend(2 ** supports.length * (1 + (supports.length + terms.length) / 8));
  for (let face = 1; face < 2 ** supports.length; face++) {
    const reached = supports.reduce((mask, support, index) => ((face >> index) & 1 ? mask | support : mask), 0);
    if ((needed & ~reached) === 0 && !terms.some((term) => (term & ~face) === 0)) return false;
  }
  return true;
}
