// Solve: the solved form where there is one, or the polynomial form, or the truth of a closed formula.
import { type Assignment, type Formula, QeError, type SignChart, type Solution } from "realqe";
import { toSVG } from "realqe/plot";
import { make } from "../page.js";
import { math, variable } from "../typeset.js";
import { type Answer, approximation, point, type Question, sentence, type Task, unknownsOf } from "./task.js";

/** After this the polynomial form is tried instead, unless the solved one was asked for. */
const PATIENCE_MS = 5000;
const MOST_POINTS = 12;
const ROOTS = "root(p, t, k) is the k-th smallest real t at which p is zero.";
const CHART_COLORS = {
  background: "var(--card)",
  grid: "var(--line)",
  axis: "var(--muted)",
  text: "var(--ink)",
  curve: "var(--accent)",
};

export const solve: Task = {
  purpose: "Find every solution of equations and inequalities. Join them with “and” or “or”.",
  fields: { formula: { label: "Formula", placeholder: "x^2 - 3x + 2 > 0" } },
  needs: ["formula"],
  reading: ({ read }) => [read.formula as Formula],
  unknowns: {
    label: "Solve for",
    usual(variables) {
      const usual = variables.filter((name) => ["x", "y", "z"].includes(name));
      return usual.length > 0 ? usual : variables;
    },
  },

  picture: ({ state, read }) =>
    read.formula?.variables.length || state.axes ? { attributes: { formula: state.formula } } : undefined,

  async answer(question) {
    const { state, read, form, solver, options } = question;
    if (read.formula?.variables.length === 0) return truth(question);
    if (form === "polynomial") return polynomialForm(question);
    const limit = form ? {} : { timeoutMs: PATIENCE_MS };
    try {
      const unknowns = unknownsOf(solve, question);
      return solvedForm(await solver.solve(state.formula, { ...options, ...limit, for: unknowns, explain: true }));
    } catch (error) {
      const isTooHard = error instanceof QeError && ["timeout", "memory", "limit", "unsupported"].includes(error.code);
      if (form || !isTooHard) throw error;
      const answer = await polynomialForm(question);
      return {
        ...answer,
        notes: [...(answer.notes ?? []), "No solved form was found quickly. Choose it to try for longer."],
      };
    }
  },
};

/** `true` and `false`, in words. */
function verdictOn({ text }: Formula): Pick<Answer, "verdict"> {
  if (text !== "true" && text !== "false") return {};
  return { verdict: { words: text === "true" ? "Every value is a solution" : "No solution", isGood: text === "true" } };
}

async function truth({ state, solver, options }: Question): Promise<Answer> {
  const headline = await solver.qe(state.formula, { ...options, explain: true });
  const { truth, witness = {} } = await solver.decide(state.formula, options);
  const details =
    Object.keys(witness).length > 0
      ? [sentence(truth ? "For example, at " : "It fails at ", ...point(witness), ".")]
      : [];
  const { notes, steps } = headline;
  return { headline, verdict: { words: truth ? "True" : "False", isGood: truth }, details, notes, steps };
}

async function polynomialForm({ state, solver, options }: Question): Promise<Answer> {
  const headline = await solver.qe(state.formula, { ...options, explain: true });
  return { headline, ...verdictOn(headline), notes: headline.notes, steps: headline.steps, form: "polynomial" };
}

function solvedForm(solution: Solution): Answer {
  const { set, points = [], chart, notes, steps } = solution;
  const details: Node[] = [];
  // With such terms the set would only be a second long line.
  if (/\broot\(/.test(solution.text)) details.push(sentence(ROOTS));
  else if (set && solution.cases.length > 0) details.push(sentence("As a set: ", math(set)));
  const isIrrational = points.some((values) => Object.values(values).some(({ polynomial }) => polynomial.length > 2));
  if (isIrrational && points.length <= MOST_POINTS) details.push(...points.map(inDecimals));
  if (chart && chart.rows.length > 0) details.push(...signChart(chart));
  return { headline: solution, ...verdictOn(solution), details, notes, steps, form: "solved" };
}

function inDecimals(values: Assignment): Node {
  const parts = Object.entries(values).map(([name, value]) => [
    variable(name),
    approximation(value) || ` = ${value.text}`,
  ]);
  return sentence(...parts.flatMap((part, index) => (index > 0 ? [", ", ...part] : part)));
}

function signChart(chart: SignChart): Node[] {
  const svg = new DOMParser().parseFromString(toSVG(chart, { colors: CHART_COLORS }), "image/svg+xml").documentElement;
  // It may shrink to fit a phone, but not until it cannot be read.
  svg.style.minWidth = `${0.7 * Number(svg.getAttribute("width"))}px`;
  return [make("h3", { className: "caption" }, "Sign chart"), make("div", { id: "chart", className: "scrolls" }, svg)];
}
