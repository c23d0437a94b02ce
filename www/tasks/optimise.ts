// Optimise: the greatest or least value of a term, by cases if some variables are parameters.
import type { Formula, Optimum, OptimumByCases } from "realqe";
import { make } from "../page.js";
import { formula, math } from "../typeset.js";
import {
  type Answer,
  after,
  approximation,
  asRead,
  plain,
  point,
  quoted,
  sentence,
  type Task,
  unknownsOf,
  variablesOf,
} from "./task.js";

const ALL_POINTS_MS = 3000;
const WORDS = {
  maximize: { verb: "Maximise", best: "Maximum", bound: "Supremum", side: "large" },
  minimize: { verb: "Minimise", best: "Minimum", bound: "Infimum", side: "far below zero" },
};
type Words = (typeof WORDS)["maximize"];

export const optimise: Task = {
  purpose: "Find the greatest or the least value of an expression, exactly, and where it is reached.",
  fields: {
    objective: { label: "Expression", placeholder: "x + y" },
    formula: { label: "Constraints, if any", placeholder: "x^2 + y^2 <= 1" },
  },
  needs: ["objective"],
  reading: ({ state, read }) => [
    after(`${WORDS[state.goal].verb} `, read.objective as Formula),
    ...(read.formula ? [after("where ", read.formula)] : []),
  ],
  unknowns: { label: "Vary", usual: (variables) => variables },

  picture(question) {
    const { state, read } = question;
    const [varying, objective] = [unknownsOf(optimise, question), read.objective?.text];
    const constraints = read.formula?.text ?? "true";
    const drawn = (formula: string, term: string | undefined, axes: string[]) => ({
      attributes: { ...asRead(state), formula, [state.goal]: term, axes: axes.map(quoted).join(" ") },
    });
    if (varying.length === 2) return drawn(constraints, objective, varying);
    if (varying.length !== 1) return undefined;
    // With one variable the picture is the graph, and the optimum its highest or lowest point.
    const taken = variablesOf(read);
    const height = ["y", "z"].find((name) => !taken.includes(name)) ?? `${taken.join("")}'`;
    return drawn(`${quoted(height)} = ${objective} and (${constraints})`, quoted(height), [...varying, height]);
  },

  async answer(question) {
    const { state, read, solver, options } = question;
    const [over, constraints] = [unknownsOf(optimise, question), read.formula && state.formula];
    const optimize = solver[state.goal];
    if (over.length < variablesOf(read).length) {
      return byCases(await optimize(state.objective, constraints, { ...options, over }), WORDS[state.goal]);
    }
    const optimum = await optimize(state.objective, constraints, options);
    // Every optimal point may be far harder to find than one, and the optimum is worth having without them.
    const all = { ...options, all: true, timeoutMs: ALL_POINTS_MS };
    const whole = optimum.at && (await optimize(state.objective, constraints, all).catch(() => undefined));
    return plainOptimum(whole ?? optimum, WORDS[state.goal]);
  },
};

/** A value follows these words, if there is one. */
function outcomeOf(status: Optimum["status"], { best, bound }: Words): string {
  const [unbounded, infeasible] = [`No ${best.toLowerCase()}`, "No point meets the constraints"];
  return { attained: `${best}: `, approached: `${bound}: `, unbounded, infeasible }[status];
}

function plainOptimum({ status, value, at = {}, optimal, notes }: Optimum, words: Words): Answer {
  const details: Node[] = [];
  const decimal = value && approximation(value);
  if (decimal) details.push(sentence(`That is${decimal}.`));
  if (status === "approached") details.push(sentence("Values come as close to this as you like, but never reach it."));
  if (status === "unbounded") details.push(sentence(`The expression gets as ${words.side} as you like.`));
  if (optimal && optimal.points?.length !== 1 && optimal.text !== "true") {
    details.push(sentence("It is reached exactly where"), formula(optimal));
  } else if (Object.keys(at).length > 0) {
    details.push(sentence(optimal?.points ? "It is reached only at " : "It is reached at ", ...point(at), "."));
  }
  const outcome = outcomeOf(status, words);
  return { headline: value ? after(outcome, value) : plain(outcome), details, notes };
}

function byCases(optimum: OptimumByCases, words: Words): Answer {
  const rows = optimum.cases.map(({ when, status, value, at }) => {
    const condition = when.text === "true" ? [] : ["If ", math(when), make("br")];
    const place = at ? [", at ", ...point(at)] : status === "approached" ? [", not reached"] : [];
    const outcome = [outcomeOf(status, words), ...(value ? [math(value)] : [])];
    return make("span", { className: "case prose" }, ...condition, ...outcome, ...place);
  });
  return { headline: optimum, shown: rows, notes: optimum.notes };
}
