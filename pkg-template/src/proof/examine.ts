import { check } from "../verify/check.js";
import { metered, Refusal } from "../verify/refusal.js";
import { type Argument, writeArgument } from "./argument.js";

/** Checks whatever was passed for a proof, and writes it down if it holds. What `pause` throws ends as a reason too. */
export function examine(proof: unknown, pause: () => void = () => {}): Argument | { reason: string } {
  try {
    return metered(() => writeArgument(check(proof)), pause);
  } catch (error) {
    if (error instanceof Refusal) return { reason: error.message };
    // The engine's stack has run out, or a getter has thrown.
    return { reason: "the proof is nested too deeply, or is not plain data" };
  }
}
