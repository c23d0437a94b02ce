// Prove: whether a claim always holds, with a proof that has been checked, or a counterexample.
import type { Formula, FormulaTree } from "realqe";
import type { Proof } from "realqe/verify";
import { make } from "../page.js";
import { prose } from "../typeset.js";
import { asRead, type Picture, plain, point, type Question, sentence, type Task } from "./task.js";

/** The signs of a proof that a student may not have met. */
const GLOSSES: [sign: RegExp, meaning: string][] = [
  [/\b[LR]HS\b/, "LHS and RHS are the left and the right side of the claim."],
  [/\bsum_cyc\b/, "∑ with “cyc” adds its term for each rotation of the variables, as in a → b → c → a."],
  [/\bsum_sym\b/, "∑ with “sym” adds its term for each order of the variables."],
  [/\bAM-GM\b/, "AM-GM: for numbers that are not negative, the arithmetic mean is at least the geometric mean."],
];

export const prove: Task = {
  purpose: "Prove an inequality, or find where it fails. Put conditions before an arrow, “->”.",
  fields: { formula: { label: "Claim", placeholder: "x > 0 -> x + 1/x >= 2" } },
  needs: ["formula"],
  reading: ({ read }) => [read.formula as Formula],

  async answer(question) {
    const { state, solver, options } = question;
    const { truth, counterexample = {}, equality = {}, proof, notes = [] } = await solver.prove(state.formula, options);
    const words = proof ? "True, and proved" : truth ? "True" : "False";
    const [opening, values] = truth ? ["Equality holds, for example, at ", equality] : ["It fails at ", counterexample];
    const example = Object.keys(values).length > 0 ? [sentence(opening, ...point(values), ".")] : [];
    notes.push(...GLOSSES.filter(([sign]) => sign.test(proof?.text ?? "")).map(([, meaning]) => meaning));
    const outcome = { headline: proof ?? plain(words), verdict: { words, isGood: truth }, notes };
    if (!truth) return { ...outcome, details: example, picture: await whereItFails(question) };
    const unwritten = "This was decided by exact computation, but no proof was found that could be written down.";
    return { ...outcome, details: [...(proof ? argument(proof) : [sentence(unwritten)]), ...example] };
  },
};

/** The LaTeX is one block with a row for each line of the text. Set apart, its rows can wrap. */
function argument({ text, latex }: Proof): Node[] {
  const [lines, rows] = [text.split("\n"), latex.split("\n").slice(1, -1)];
  const paragraphs = rows.map((row, index) => {
    const [, indent = "", rest = row] = /^& ((?:\\quad )*)(.*?)(?: \\\\)?$/.exec(row) ?? [];
    // The sides are terms, to be spaced as such, and here the fractions are what is read.
    const shown = rest.replace(/\\text\{([LR]HS)\}/g, "\\mathrm{$1}").replace(/\\frac\b/g, "\\dfrac");
    const paragraph = prose({ text: lines[index]?.trim() ?? "", latex: shown });
    paragraph.style.marginLeft = `${indent.length / "\\quad ".length}em`;
    return paragraph;
  });
  return [make("h3", { className: "caption" }, "Proof"), make("div", { id: "proof" }, ...paragraphs)];
}

const bodyOf = (tree: FormulaTree): FormulaTree => (tree.type === "forall" ? bodyOf(tree.args[0]) : tree);

async function whereItFails({ state, read, solver, options }: Question): Promise<Picture | undefined> {
  const { text, variables } = await solver.parse(
    { type: "not", args: [bodyOf((read.formula as Formula).tree)] },
    options,
  );
  const isDrawable = variables.length === 1 || variables.length === 2;
  return isDrawable ? { attributes: { ...asRead(state), formula: text }, caption: "Where the claim fails" } : undefined;
}
