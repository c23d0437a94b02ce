import { check } from "../verify/check.js";
import { metered, Refusal } from "../verify/refusal.js";
import { type Argument, writeArgument } from "./argument.js";

/** Checks whatever was passed for a proof, and writes it down if it holds. It stops when `carryOn` says so. */
export function examine(proof: unknown, carryOn: () => boolean = () => true): Argument | { reason: string } {
  try {
    return metered(() => writeArgument(check(proof)), carryOn);
  } catch (error) {
    if (error instanceof Refusal) return { reason: error.message };
    // The engine's stack has run out, or a getter has thrown.
    return { reason: "the proof is nested too deeply, or is not plain data" };
  }
}

/** A note for each of a valid proof's `text` and `latex` that is there, and is not the argument that was checked. */
export function doubtsAboutWriting(proof: object, checked: Argument): string[] {
  const differs = (field: keyof Argument): boolean => {
    try {
      return (Reflect.get(proof, field) ?? checked[field]) !== checked[field];
    } catch {
      return true;
    }
  };
  const fields = (["text", "latex"] as const).filter(differs);
  return fields.map((field) => `The proof's own ${field} is not the argument that was checked.`);
}
