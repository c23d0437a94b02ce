// `realqe/verify`: checks a proof on BigInt. It loads no wasm, and shares no code with the solver.
import { doubtsAboutWriting, examine } from "./proof/examine.js";
import type { Verdict } from "./proof/types.js";

export type { Claim, Proof, ProofStep, ProofTerm, Split, Verdict } from "./proof/types.js";

/**
 * Whether `proof.steps` prove `proof.statement`. It takes any value, and never throws. `text` and `latex` have no part
 * in `valid`: to show a proof from elsewhere, use `writeProof`.
 */
export function verify(proof: unknown): Verdict {
  const outcome = examine(proof);
  if ("reason" in outcome) return { valid: false, reason: outcome.reason };
  const notes = doubtsAboutWriting(proof as object, outcome);
  return notes.length > 0 ? { valid: true, notes } : { valid: true };
}

/** Checks the proof, and writes down the claim and the argument that were checked. `null` if it is not valid. */
export function writeProof(proof: unknown): { text: string; latex: string } | null {
  const outcome = examine(proof);
  return "reason" in outcome ? null : outcome;
}
