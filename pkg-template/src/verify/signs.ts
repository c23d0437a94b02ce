// Sets of signs, and what arithmetic does to them. The empty set is the mark of facts that contradict each other.
import type { Relation } from "../tree.js";

export type Signs = number;

export const NEGATIVE = 1;
export const ZERO = 2;
export const POSITIVE = 4;
export const ANY = 7;

/** The signs of the left side less the right at which a relation holds. */
export const SIGNS_OF: Record<Relation, Signs> = { "<": 1, "=": 2, "<=": 3, ">": 4, "!=": 5, ">=": 6 };

export const NOT_NEGATIVE = SIGNS_OF[">="];
export const NOT_ZERO = SIGNS_OF["!="];

export const signOf = (n: bigint): Signs => (n < 0n ? NEGATIVE : n > 0n ? POSITIVE : ZERO);

export const within = (signs: Signs, allowed: Signs): boolean => (signs & ~allowed) === 0;

/** Extends an operation on single signs to sets of them. */
function onSets(operation: (a: Signs, b: Signs) => Signs): (a: Signs, b: Signs) => Signs {
  return (a, b) => {
    let result = 0;
    for (let x = NEGATIVE; x <= POSITIVE; x *= 2) {
      for (let y = NEGATIVE; y <= POSITIVE; y *= 2) if (a & x && b & y) result |= operation(x, y);
    }
    return result;
  };
}

export const plus = /* @__PURE__ */ onSets((a, b) => (a === ZERO ? b : b === ZERO || a === b ? a : ANY));
export const times = /* @__PURE__ */ onSets((a, b) =>
  a === ZERO || b === ZERO ? ZERO : a === b ? POSITIVE : NEGATIVE,
);
export const greatest = /* @__PURE__ */ onSets(Math.max);

export const opposite = (signs: Signs): Signs => times(signs, NEGATIVE);

/** The signs of a power that is defined. */
export function raised(signs: Signs, exponent: number): Signs {
  if (exponent === 0) return POSITIVE;
  const base = exponent < 0 ? signs & NOT_ZERO : signs;
  return exponent % 2 === 0 ? (base & ZERO) | (base & NOT_ZERO ? POSITIVE : 0) : base;
}
