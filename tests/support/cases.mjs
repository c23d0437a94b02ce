// Inputs that several suites share.

export const QUADRATIC = "exists x: x^2 + b*x + c = 0";
export const DISCRIMINANT = "b^2 - 4*c >= 0";

/** Out of reach for any method: the answer must mention the discriminant of the general polynomial of degree 20. */
export const ENDLESS = `forall x: x^20 + ${Array.from({ length: 20 }, (_, power) => `c${power}*x^${power}`).join(" + ")} >= 0`;

/** The names that the option `without` takes in every release. */
export const SWITCHES =
  "white-box intervals linear-programs equations minimisation reductions even scaling shift rotation coefficients".split(
    " ",
  );

/** Alternating connectives, which no normal form flattens. @param {number} depth */
export function nested(depth) {
  const openings = Array.from({ length: depth }, (_, level) => `x${level} > 0 ${level % 2 ? "and" : "or"} (`);
  return `${openings.join("")}y > 0${")".repeat(depth)}`;
}
