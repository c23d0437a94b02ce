// Turns the core's answer to `prove` into the result. The core's steps are a proof only once they have been checked.
import type { Judgement } from "../types.js";
import { examine } from "./examine.js";
import type { Proof } from "./types.js";

const UNCHECKED = "The statement is true, but time ran out before its proof was checked.";

/** Adds to `notes` if `carryOn` ends the check. */
export function withProof(answer: object, notes: string[], carryOn: () => boolean): Judgement {
  const { statement, steps, ...judgement } = answer as Judgement & Partial<Proof>;
  if (!judgement.truth || !statement || !steps) return judgement;
  const stored = { statement, steps };
  // This tells the caller that an answer is at hand. A short proof is checked even if the search took all the time.
  carryOn();
  let isInTime = true;
  const outcome = examine(stored, () => {
    isInTime = carryOn();
    return isInTime;
  });
  if (!isInTime) notes.push(UNCHECKED);
  return "reason" in outcome ? judgement : { ...judgement, proof: { ...outcome, ...stored } };
}
