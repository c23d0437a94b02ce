import type { AsyncCalls, Solver } from "./signatures.js";
import { createSolver } from "./solver.js";

export { type ErrorCode, QeError } from "./error.js";
export type { Claim, Proof, ProofStep, ProofTerm, Split } from "./proof/types.js";
export type * from "./region/types.js";
export type * from "./signatures.js";
export type * from "./tree.js";
export type * from "./types.js";
export { createSolver };

let solver: Solver | undefined;

/** Made on first use, so that importing does nothing. */
function shared(): Solver {
  solver ??= createSolver();
  return solver;
}

/** An equivalent formula without quantifiers: `qe("exists x: x^2 + b*x + c = 0")` gives `b^2 - 4*c >= 0`. */
export const qe: AsyncCalls["qe"] = (...args) => shared().qe(...args);
/** An equivalent formula with no more atoms. Quantifiers may remain. */
export const simplify: AsyncCalls["simplify"] = (...args) => shared().simplify(...args);
/** The solved form: `solve("x^2 < 2")` gives `-sqrt(2) < x < sqrt(2)`. */
export const solve: AsyncCalls["solve"] = (...args) => shared().solve(...args);
/** The truth of a formula with no free variables, with a witness or counterexample where there is one. */
export const decide: AsyncCalls["decide"] = (...args) => shared().decide(...args);
/** The truth of a universal statement, with a proof that `realqe/verify` accepts where one is found. */
export const prove: AsyncCalls["prove"] = (...args) => shared().prove(...args);
/** Values of the free variables at which the formula holds, or `null` if there are none. */
export const findInstance: AsyncCalls["findInstance"] = (...args) => shared().findInstance(...args);
/** Whether two formulas hold at the same points, with a counterexample if not. */
export const equivalent: AsyncCalls["equivalent"] = (...args) => shared().equivalent(...args);
/** The exact infimum of a term where the constraints hold. */
export const minimize = ((...args: Parameters<AsyncCalls["minimize"]>) =>
  shared().minimize(...args)) as AsyncCalls["minimize"];
/** The exact supremum of a term where the constraints hold. */
export const maximize = ((...args: Parameters<AsyncCalls["maximize"]>) =>
  shared().maximize(...args)) as AsyncCalls["maximize"];
/** Where a formula in one free variable holds, from left to right. */
export const intervals: AsyncCalls["intervals"] = (...args) => shared().intervals(...args);
/** Where a formula holds in a box of the plane: exact cells, and the picture that they make. */
export const region: AsyncCalls["region"] = (...args) => shared().region(...args);
/** The formula as it was written, with nothing solved or rearranged. */
export const parse: AsyncCalls["parse"] = (...args) => shared().parse(...args);
/** The formula written in another syntax. */
export const format: AsyncCalls["format"] = (...args) => shared().format(...args);
