// Terms and claims that steps imply without spelling them out.
import type { Relation } from "../tree.js";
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
