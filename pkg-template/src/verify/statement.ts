// Parts a statement into hypotheses and goals. A hypothesis that is no claim is left out, which only asks for more.
import { quote } from "../proof/notation.js";
import { named, namesIn } from "../proof/terms.js";
import type { Claim } from "../proof/types.js";
import type { FormulaTree } from "../tree.js";
import { isClaim } from "./read.js";
import { demand, Refusal } from "./refusal.js";

/** For all values of the variables, the hypotheses imply the goals. */
export interface Theorem {
  variables: Set<string>;
  hypotheses: Claim[];
  goals: Claim[];
}

function conjuncts(formula: FormulaTree): FormulaTree[] {
  if (formula.type === "and") return formula.args.flatMap(conjuncts);
  return formula.type === "true" ? [] : [formula];
}

export function theoremOf(statement: FormulaTree): Theorem {
  const [variables, used] = [new Set<string>(), new Set<string>()];
  const hypotheses: Claim[] = [];
  let rest = statement;
  while (rest.type === "forall" || rest.type === "implies") {
    if (rest.type === "implies") {
      for (const hypothesis of conjuncts(rest.args[0]).filter(isClaim)) {
        hypotheses.push(hypothesis);
        namesIn(hypothesis, used);
      }
    } else if (rest.type === "forall") {
      for (const name of rest.variables) {
        if (used.has(name)) throw new Refusal(`${quote(named(name))} is bound after a hypothesis on it`);
        variables.add(name);
      }
    }
    rest = rest.args.at(-1) as FormulaTree;
  }
  const goals = conjuncts(rest);
  const form = "relations joined by and, with no sin, cos, tan, pi, root or piecewise";
  demand(goals.every(isClaim), `its conclusion must be ${form}`);
  for (const goal of goals) namesIn(goal, used);
  return { variables: new Set([...variables, ...used]), hypotheses, goals };
}
