// The signature of each call, and the solvers that offer them.
import type { Region, RegionOptions } from "./region/types.js";
import type {
  Assignment,
  Decision,
  Elimination,
  Equivalence,
  Formula,
  Input,
  Interval,
  Judgement,
  OptimizeOptions,
  OptimizeOverOptions,
  Optimum,
  OptimumByCases,
  Options,
  QeOptions,
  SimplifyOptions,
  Solution,
  SolveOptions,
  Syntax,
} from "./types.js";

/** With `over`, the other variables are parameters, and the result has cases. The constraints may be left out. */
export interface Optimizer<Plain, ByCases> {
  (objective: Input, constraints: Input | undefined, options: OptimizeOverOptions): ByCases;
  (objective: Input, options: OptimizeOverOptions): ByCases;
  (objective: Input, options: OptimizeOptions): Plain;
  (objective: Input, constraints?: Input, options?: OptimizeOptions): Plain;
}

/** Every call, as `realqe/sync` offers it. */
export interface Calls {
  /** An equivalent formula without quantifiers. */
  qe(input: Input, options?: QeOptions): Elimination;
  /** An equivalent formula with no more atoms. Quantifiers may remain. */
  simplify(input: Input, options?: SimplifyOptions): Formula;
  /** Each unknown alone, between terms in the parameters and the earlier unknowns. */
  solve(input: Input, options?: SolveOptions): Solution;
  /** The truth of a formula with no free variables. */
  decide(input: Input, options?: Options): Decision;
  /** The truth of a universal statement, with a checked proof where one is found. Free variables count as universal. */
  prove(input: Input, options?: Options): Judgement;
  /** Values of the free variables at which the formula holds, or `null` if there are none. */
  findInstance(input: Input, options?: Options): Assignment | null;
  /** Whether two formulas hold at the same points. */
  equivalent(a: Input, b: Input, options?: Options): Equivalence;
  /** The infimum of a term where the constraints hold. */
  minimize: Optimizer<Optimum, OptimumByCases>;
  /** The supremum of a term where the constraints hold. */
  maximize: Optimizer<Optimum, OptimumByCases>;
  /** Where a formula in one free variable holds, from left to right. */
  intervals(input: Input, options?: Options): Interval[];
  /** Where a formula holds in a box of the plane: exact cells, and the picture that they make. */
  region(input: Input, options?: RegionOptions): Region;
  /** The formula as it was written, with nothing solved or rearranged. */
  parse(input: Input, options?: Options): Formula;
  /** The formula written in another syntax. */
  format(input: Input, syntax: Syntax, options?: Options): string;
}

export interface Releasable {
  /** Releases the workers and the memory. Calls that are running, waiting or made later fail as `aborted`. */
  dispose(): void;
}

export type AsyncCalls = {
  [Name in keyof Calls]: Name extends "minimize" | "maximize"
    ? Optimizer<Promise<Optimum>, Promise<OptimumByCases>>
    : (...args: Parameters<Calls[Name]>) => Promise<ReturnType<Calls[Name]>>;
};

export interface Solver extends AsyncCalls, Releasable {}

export interface SyncSolver extends Calls, Releasable {}
