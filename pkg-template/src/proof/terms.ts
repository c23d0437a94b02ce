// Terms and claims that steps imply without spelling them out.
import type { Relation } from "../tree.js";
import { spend } from "../verify/refusal.js";
import type { Claim, ProofTerm, StepOf } from "./types.js";

export const NOUGHT: ProofTerm = { type: "number", value: "0" };

export const named = (name: string): ProofTerm => ({ type: "variable", name });

export const compare = (left: ProofTerm, type: Relation, right: ProofTerm): Claim => ({ type, args: [left, right] });

export function toPower(base: ProofTerm, exponent: number | string): ProofTerm {
  return { type: "power", exponent: `${exponent}`, args: [base] };
}

export const totalWeight = ({ weights }: StepOf<"mean">): number => weights.reduce((all, w) => all + Number(w), 0);

export function claimOfMean(step: StepOf<"mean">): Claim {
  const weighted = (term: ProofTerm, value: string): ProofTerm => {
    const weight: ProofTerm = { type: "number", value };
    if (term.type === "number" && term.value === "1") return weight;
    return value === "1" ? term : { type: "product", args: [weight, term] };
  };
  const args = step.terms.map((term, index) => weighted(term, step.weights[index] as string));
  return compare({ type: "sum", args }, ">=", weighted(step.mean, `${totalWeight(step)}`));
}

export function namesIn(tree: Claim | ProofTerm, names = new Set<string>()): Set<string> {
  if (tree.type === "variable") names.add(tree.name);
  if ("variables" in tree) for (const name of tree.variables) names.add(name);
  if ("args" in tree) for (const arg of tree.args) namesIn(arg, names);
  return names;
}

/** Whether the two are spelt the same. */
export function areAlike(a: Claim | ProofTerm, b: Claim | ProofTerm): boolean {
  spend(2);
  if (a.type !== b.type || labelOf(a) !== labelOf(b)) return false;
  if (!("args" in a && "args" in b)) return true;
  return a.args.length === b.args.length && a.args.every((arg, index) => areAlike(arg, b.args[index] as ProofTerm));
}

function labelOf(tree: Claim | ProofTerm): string {
  if (tree.type === "number") return tree.value;
  if (tree.type === "variable") return tree.name;
  if (tree.type === "power") return tree.exponent;
  return "variables" in tree ? JSON.stringify(tree.variables) : "";
}
