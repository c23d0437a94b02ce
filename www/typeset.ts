// realqe's LaTeX on the page: logic in words, and lines that break where a reader would break them.
import "katex/dist/katex.min.css";
import katex from "katex";
import { make } from "./page.js";

export interface Written {
  text: string;
  latex: string;
}

/** KaTeX takes seconds over a formula of a few hundred thousand characters. */
const LONGEST_TYPESET = 6000;
/** In symbols: about a line on a phone. */
const LONGEST_WHOLE = 20;
const LONGEST_ON_ONE_LINE = 36;

const WORDS: Record<string, string> = {
  land: String.raw`\,\text{ and }\,\allowbreak\mathopen{}`,
  lor: String.raw`\,\text{ or }\,\allowbreak\mathopen{}`,
  neg: String.raw`\text{not }`,
  exists: String.raw`\text{for some }`,
  forall: String.raw`\text{for all }`,
  colon: String.raw`\colon\;\allowbreak`,
};

const symbolsIn = (latex: string) => latex.replace(/\\[a-z]+|[\s{}^]/g, "").length;

/** KaTeX may break a line after any operator. A short relation should stay on one. */
function withAtomsWhole(latex: string): string {
  const whole = (part: string) => part.replace(/ ([-+=<>]|\\[lgn]e) /g, " $1 \\nobreak ");
  const parts = latex.split(/(?<=\\land|\\lor|\\colon)/);
  return parts.map((part) => (symbolsIn(part) <= LONGEST_WHOLE ? whole(part) : part)).join("");
}

/** LaTeX has a quantifier for each variable, where a sentence has one for them all. */
function withQuantifiersJoined(latex: string): string {
  const run = /\\(exists|forall) (?:(?!\\colon).)+\\colon(?: \\\1 (?:(?!\\colon).)+\\colon)+/g;
  return latex.replace(run, (all, quantifier) => all.replaceAll(`\\colon \\${quantifier} `, ", "));
}

/** KaTeX breaks no line between `\left` and `\right`, so brackets around conditions and polynomials get a fixed size. */
function withBreakableBrackets(latex: string): string {
  const tokens = latex.split(/(\\left\b|\\right\b|\\land\b|\\lor\b)/);
  const open: { at: number; isLong: boolean }[] = [];
  for (const [at, token] of tokens.entries()) {
    if (token === "\\left") open.push({ at, isLong: !!tokens[at - 1]?.endsWith("{root}") });
    if (token === "\\land" || token === "\\lor") for (const bracket of open) bracket.isLong = true;
    const closed = token === "\\right" ? open.pop() : undefined;
    if (closed?.isLong) [tokens[closed.at], tokens[at]] = ["\\bigl", "\\bigr"];
  }
  return tokens.join("");
}

function inWords(latex: string): string {
  const commands = new RegExp(String.raw`\\(${Object.keys(WORDS).join("|")})\b`, "g");
  // After words, a minus is a sign and no subtraction.
  return withAtomsWhole(withBreakableBrackets(withQuantifiersJoined(latex)))
    .replace(commands, (_, name) => `${WORDS[name]} `)
    .replace(/(?<= \})-/g, "\\mathopen{}-");
}

/** Cuts at the `separator`s that are in no group, and keeps them at the odd places. */
function splitOutsideGroups(latex: string, separator: RegExp, opening: RegExp, closing: RegExp): string[] {
  const parts = [""];
  let depth = 0;
  for (const [token, found] of latex.matchAll(new RegExp(String.raw`(${separator.source})|\\[a-zA-Z]+|\\?.`, "gs"))) {
    if (found && depth === 0) parts.push(found, "");
    else parts[parts.length - 1] += token;
    if (!found) depth += Number(opening.test(token)) - Number(closing.test(token));
  }
  return parts;
}

function render(latex: string): HTMLElement {
  const span = make("span");
  katex.render(inWords(latex), span, { strict: false });
  return span;
}

/** Shows the LaTeX as `nodesOf` makes it, or the text where KaTeX cannot. */
function show(target: HTMLElement, { text, latex }: Written, nodesOf: (latex: string) => (Node | string)[]) {
  try {
    target.replaceChildren(...(latex.length > LONGEST_TYPESET ? [text] : nodesOf(latex)));
  } catch {
    target.textContent = text;
  }
  target.dataset.text = text;
  return target;
}

export const math = (written: Written): HTMLElement => show(make("span"), written, (latex) => [render(latex)]);

export const variable = (name: string): HTMLElement => make("var", {}, name);

/** A formula on lines of its own. A long one, or one with “and” too, has a line for each of its cases. */
export function formula(
  written: Written,
  target: HTMLElement = make("div", { className: "math scrolls" }),
): HTMLElement {
  return show(target, written, (latex) => {
    const parts = splitOutsideGroups(latex, /\\lor\b/, /^[({]$|^\\begin$/, /^[)}]$|^\\end$/);
    const large = (part: string) => render(String.raw`\displaystyle ${part}`);
    const isShort = symbolsIn(latex) <= LONGEST_ON_ONE_LINE && !latex.includes("\\land");
    if (parts.length === 1 || isShort) return [large(latex)];
    const cases = parts.filter((_, index) => index % 2 === 0);
    return cases.map((part, index) =>
      make("span", { className: "case" }, large(index > 0 ? String.raw`\text{or }\mathopen{}${part}` : part)),
    );
  });
}

/** A sentence with mathematics in it. KaTeX would not break its words into lines. */
export function prose(written: Written): HTMLElement {
  return show(make("div", { className: "prose scrolls" }), written, (latex) => {
    // A stop or a comma goes with the mathematics before it, and so never begins a line.
    const joined = latex.replace(/\\text\{([.,:])/g, "{$1}\\text{");
    const parts = splitOutsideGroups(joined, /\\text\{[^{}\\]*\}/, /^(\{|\\left|\\begin)$/, /^(\}|\\right|\\end)$/);
    return parts.flatMap((part, index): (Node | string)[] =>
      index % 2 === 1 ? [part.slice("\\text{".length, -1)] : part.trim() ? [render(part)] : [],
    );
  });
}

export function clear(target: HTMLElement, text = ""): void {
  target.textContent = text;
  delete target.dataset.text;
}
