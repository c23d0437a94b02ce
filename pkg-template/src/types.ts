import type { Proof } from "./proof/types.js";
import type { FormulaTree, TermTree } from "./tree.js";

/** A formula, or for an objective a term, in any syntax that realqe reads. A string is in the text syntax. */
export type Input =
  string | Formula | FormulaTree | TermTree | { latex: string } | { mathjson: unknown } | { smtlib: string };

export type Syntax = "text" | "latex" | "mathjson" | "smtlib" | "qepcad" | "redlog" | "mathematica" | "javascript";

export interface Progress {
  phase: string;
  /** Units of work so far. The count is the same on every device. */
  done: number;
  /** Present only where the total is known in advance. */
  total?: number;
}

export interface Options {
  /** The result need only be right where this holds. */
  assume?: Input | undefined;
  /** Is `xy` one variable, or `x*y`? Unset: words, and a doubtful name is refused. */
  names?: "words" | "letters" | undefined;
  /** Default 30000, counted from when the call starts to run. `Infinity` sets no limit. */
  timeoutMs?: number | undefined;
  signal?: AbortSignal | undefined;
  onProgress?: ((progress: Progress) => void) | undefined;
}

export interface QeOptions extends Options {
  /** The eliminator to use wherever it applies; what it cannot take goes to the others. */
  method?: "auto" | "cgs" | "vs" | "cad" | undefined;
  /** Also return the steps taken. */
  explain?: boolean | undefined;
  /** Simplifiers and symmetry reductions to switch off, to measure what they gain. */
  without?: readonly string[] | undefined;
}

export interface SimplifyOptions extends Options {
  /** `"fast"` applies the polynomial-time rules alone. `"full"`, the default, also minimises by CAD. */
  level?: "fast" | "full" | undefined;
}

export interface SolveOptions extends Options {
  /** The unknowns, in order. Default: those of `x`, `y` and `z` that are free, or else all free variables. */
  for?: readonly string[] | undefined;
  /** Also return the steps taken and, for one unknown without parameters, a sign chart. */
  explain?: boolean | undefined;
}

export interface OptimizeOptions extends Options {
  /** Also return every point that attains the optimum. */
  all?: boolean | undefined;
}

export interface OptimizeOverOptions extends OptimizeOptions {
  /** Only these variables vary. The others are parameters. */
  over: readonly string[];
}

export interface Noted {
  /** Present if there is something to know: a reading that may not be the one meant, or an answer left unshortened. */
  notes?: string[];
}

export interface Formula extends Noted {
  /** In the text syntax; reads back as the same formula. */
  text: string;
  latex: string;
  tree: FormulaTree;
  /** The free variables. */
  variables: string[];
  atoms: number;
}

export interface Step {
  method: string;
  /** A sentence with the step's particulars. */
  reason: { text: string; latex: string };
  before: Formula;
  after: Formula;
  /** Present if the two are equivalent only where this holds. */
  assuming?: Formula;
}

export interface Elimination extends Formula {
  steps?: Step[];
}

/** An exact real algebraic number: the only root of `polynomial` in `interval`. */
export interface RealNumber {
  /** A floating-point approximation. */
  value: number;
  text: string;
  latex: string;
  /** Integer coefficients, the constant term first. */
  polynomial: string[];
  /** Rational bounds, both included. They are equal for a rational number. */
  interval: [string, string];
}

export type Assignment = Record<string, RealNumber>;

export interface Decision extends Noted {
  truth: boolean;
  /** Values for the outermost quantifiers, where an `exists` is true or a `forall` is false. */
  witness?: Assignment;
}

export interface Judgement extends Noted {
  truth: boolean;
  /** A point where a false statement fails. */
  counterexample?: Assignment;
  /** A point where a weak inequality is tight, if one was found. */
  equality?: Assignment;
  /** Present only if `verify` accepts it. A true statement may have none. */
  proof?: Proof;
}

export interface Equivalence extends Noted {
  equivalent: boolean;
  counterexample?: Assignment;
}

export interface Optimum extends Noted {
  status: "attained" | "approached" | "unbounded" | "infeasible";
  value?: RealNumber;
  at?: Assignment;
  /** With `all`, every point that attains it. */
  optimal?: Solution;
}

export interface OptimumByCases extends Noted {
  status: "cases";
  /** A line for each case. */
  text: string;
  latex: string;
  /** Disjoint, and together all values of the parameters. */
  cases: { when: Formula; status: Optimum["status"]; value?: Term; at?: Record<string, Term> }[];
  /** With `all`, every point that attains the optimum. */
  optimal?: Solution;
}

export interface Term {
  text: string;
  latex: string;
  tree: TermTree;
  /** An approximation, if the term is constant. */
  value?: number;
}

/** Its terms use the parameters and the earlier unknowns. A missing end is infinite. */
export interface Bound {
  variable: string;
  equals?: Term;
  from?: Term;
  to?: Term;
  includesFrom?: boolean;
  includesTo?: boolean;
}

/** A solved form, whose `text` is equivalent to the input. */
export interface Solution extends Formula {
  unknowns: string[];
  /** Disjoint. `when` is on the parameters, and an unknown with no bound is free. */
  cases: { when: Formula; bounds: Bound[] }[];
  /** If the solutions are finitely many, and no parameter matters. */
  points?: Assignment[];
  /** Interval notation, for one unknown if no parameter matters. */
  set?: { text: string; latex: string };
  /** In the same case, with `explain`. */
  chart?: SignChart;
  /** With `explain`. */
  steps?: Step[];
}

/** With `n` points there are `2n + 1` places, from left to right: the intervals, and between them the points. */
export interface SignChart {
  variable: string;
  points: Term[];
  /** The factors, and then their products, with the sign at each place. */
  rows: { factor: Term; signs: (-1 | 0 | 1)[] }[];
  /** Whether the formula holds at each place. */
  holds: boolean[];
}

/** A connected piece of the line. A `null` end is infinite. */
export interface Interval {
  from: RealNumber | null;
  to: RealNumber | null;
  includesFrom: boolean;
  includesTo: boolean;
}

/** What realqe needs of a Web Worker. */
export interface WebWorker {
  postMessage(message: unknown): void;
  addEventListener(type: string, listener: (event: object) => void): void;
  terminate(): unknown;
}

/** What realqe needs of a `node:worker_threads` Worker. */
export interface NodeWorker {
  postMessage(message: unknown): void;
  on(event: string, listener: (value: unknown) => void): unknown;
  ref(): void;
  unref(): void;
  terminate(): unknown;
}

/** An address, a path (in Node), the bytes of `realqe/realqe.wasm`, or a `WebAssembly.Module` compiled from them. */
export type WasmSource = string | { href: string } | ArrayBuffer | ArrayBufferView | object;

export interface LoadSetup {
  /** Default: the copy inside the package's JavaScript. */
  wasm?: WasmSource | undefined;
  /** The most memory that one call may use, in MiB. Default 1024. */
  memoryLimitMb?: number | undefined;
}

export interface SolverSetup extends LoadSetup {
  /** Starts a new worker that runs `realqe/worker`. Needed where a policy forbids `blob:` workers. */
  worker?: (() => WebWorker | NodeWorker) | undefined;
  /** How many calls may run side by side. Default 1. */
  workers?: number | undefined;
}
