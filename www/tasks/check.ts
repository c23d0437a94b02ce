// Check my answer: two formulas compared, with a value that is missing and one that is too many.
import type { Assignment, Formula, FormulaTree } from "realqe";
import { make } from "../page.js";
import { after, plain, point, sentence, type Task, variablesOf } from "./task.js";

const butNot = (holds: Formula, fails: Formula): FormulaTree => ({
  type: "and",
  args: [holds.tree, { type: "not", args: [fails.tree] }],
});

function finding(id: string, title: string, values: Assignment | null, remark: string): Node[] {
  if (!values) return [];
  const place = Object.keys(values).length > 0 ? ["At ", ...point(values)] : ["As it stands,"];
  return [Object.assign(sentence(make("strong", {}, `${title}. `), ...place, ` ${remark}`), { id })];
}

export const check: Task = {
  purpose: "Type a problem, and your answer in any form, such as “x > 2” or “x in (2, oo)”.",
  fields: {
    formula: { label: "Problem", placeholder: "x^2 > 4" },
    answer: { label: "Your answer", placeholder: "x < -2 or x > 2" },
  },
  needs: ["formula", "answer"],
  reading: ({ read }) => [after("Problem: ", read.formula as Formula), after("Yours: ", read.answer as Formula)],

  picture({ state, read }) {
    const layers = [
      { formula: state.formula, label: "Right answer" },
      { formula: state.answer, label: "Your answer" },
    ];
    return variablesOf(read).length > 0 ? { attributes: {}, layers } : undefined;
  },

  async answer({ state, read, solver, options }) {
    const [problem, answer] = [read.formula, read.answer] as [Formula, Formula];
    // Only this call sees both texts, and so a name that is doubtful beside those of the other.
    const { equivalent, notes = [] } = await solver.equivalent(state.formula, state.answer, options);
    const words = equivalent ? "Right" : "Not yet";
    const outcome = { headline: plain(words), verdict: { words, isGood: equivalent }, notes };
    if (equivalent) return { ...outcome, details: [sentence("Your answer has exactly the problem’s solutions.")] };

    const missing = await solver.findInstance(butNot(problem, answer), options);
    const extra = await solver.findInstance(butNot(answer, problem), options);
    const strangers = answer.variables.filter((name) => !problem.variables.includes(name));
    if (strangers.length > 0)
      notes.push(`Your answer speaks of ${strangers.join(", ")}, which the problem does not ask for.`);
    const details = [
      ...finding("missing", "Missing", missing, "the problem holds, but your answer does not."),
      ...finding("extra", "Too many", extra, "your answer holds, but the problem does not."),
    ];
    return { ...outcome, details };
  },
};
