// A proof as data. docs/proofs.md says what each step means, and when it is accepted.
import type { FormulaTree, Relation } from "../tree.js";

/** A term that a proof can reason about. The cyclic and symmetric sums stand only in steps. */
export type ProofTerm =
  | { type: "number"; value: string }
  | { type: "variable"; name: string }
  | { type: "power"; exponent: string; args: [ProofTerm] }
  | { type: "negate" | "abs"; args: [ProofTerm] }
  | { type: "divide"; args: [ProofTerm, ProofTerm] }
  | { type: "sum" | "product" | "min" | "max"; args: ProofTerm[] }
  /** The sum of the term over the rotations, or over all permutations, of the names. */
  | { type: "cyclic" | "symmetric"; variables: string[]; args: [ProofTerm] };

export interface Claim {
  type: Relation;
  args: [ProofTerm, ProofTerm];
}

/** `[i, j, p, q]` parts the cases `p*x_j >= q*x_i` and `p*x_j <= q*x_i`. `null` is a case that is parted no further. */
export type Split = [i: number, j: number, p: number, q: number] | null;

export type ProofStep =
  /** An abbreviation. */
  | { kind: "let"; name: string; value: ProofTerm }
  /** `variable = name^power`, where `name` is new and not negative. */
  | { kind: "substitute"; variable: string; name: string; power: number }
  /** The claim's left side less its right is `equals`, whose sign is evident. `by` is only a remark. */
  | { kind: "identity"; claim: Claim; equals: ProofTerm; cyclic?: string[]; by?: "AM-GM" | "tangent" }
  /** The claim holds between these powers of its sides. */
  | { kind: "power"; claim: Claim; exponent: number }
  /** The claim is a multiple of the sum of earlier ones. */
  | { kind: "sum"; claim: Claim; of: number[]; times?: ProofTerm }
  /** A polynomial in non-negative `names` has no negative coefficient in any of the cases of `splits`. */
  | { kind: "coefficients"; claim: Claim; names: string[]; splits: Split[] }
  /** Weighted AM-GM. The weights are positive integers. */
  | { kind: "mean"; terms: ProofTerm[]; weights: string[]; mean: ProofTerm; cyclic?: string[] }
  /** The steps show the claim where the names descend, or the last is the least. Renamed, they do in every order. */
  | { kind: "order"; variables: string[]; by: "all" | "least"; claim: Claim; steps: ProofStep[] }
  /** It is enough to prove the statement where these variables are not zero. */
  | { kind: "continuity"; variables: string[] }
  | { kind: "cases"; term: ProofTerm; nonNegative: ProofStep[]; negative: ProofStep[] };

export type StepOf<Kind> = Extract<ProofStep, { kind: Kind }>;

export interface Proof {
  /** What is proved. */
  statement: FormulaTree;
  /** The argument, a line for each step or fewer. It is written from the steps. */
  text: string;
  latex: string;
  steps: ProofStep[];
}

export interface Verdict {
  /** Whether the steps prove the statement. */
  valid: boolean;
  /** If not: which step fails, and why. */
  reason?: string;
  /** Present if the proof is valid, but has a `text` or `latex` that is not what `writeProof` gives for it. */
  notes?: string[];
}
