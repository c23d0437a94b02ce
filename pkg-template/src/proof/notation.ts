// Terms and claims in text and in LaTeX.
import type { Relation } from "../tree.js";
import { spend } from "../verify/refusal.js";
import { nameInLatex, nameInText } from "./names.js";
import type { Claim, ProofTerm } from "./types.js";

/** How tightly a written term holds together. */
const [SUM, SIGNED, PRODUCT, POWER, PRIMARY] = [0, 1, 2, 3, 4];

type Written = [text: string, level: number];

const RELATIONS_IN_LATEX: Partial<Record<Relation, string>> = { "!=": "\\ne", "<=": "\\le", ">=": "\\ge" };

const QUOTED_CHARACTERS = 100;

/** For a message. */
export function quote(tree: Claim | ProofTerm): string {
  const text = new Notation("text").write(tree);
  return text.length > QUOTED_CHARACTERS ? `${text.slice(0, QUOTED_CHARACTERS)}…` : text;
}

/** A number with a sign, a denominator or an exponent, as the term that it stands for. */
export function spelledOut(term: ProofTerm): ProofTerm {
  if (term.type !== "number" || /^[\d.]+$/.test(term.value)) return term;
  const number = (value: string) => spelledOut({ type: "number", value });
  if (term.value.startsWith("-")) return { type: "negate", args: [number(term.value.slice(1))] };
  const [above = "", below] = term.value.split("/");
  if (below) return { type: "divide", args: [number(above), number(below)] };
  const [digits = "", exponent] = above.split(/e/i);
  const scale: ProofTerm = { type: "power", exponent: `${Number(exponent)}`, args: [number("10")] };
  return { type: "product", args: [number(digits), scale] };
}

function factorsOf(given: ProofTerm, factors: ProofTerm[] = []): ProofTerm[] {
  const term = spelledOut(given);
  if (term.type !== "product") factors.push(term);
  else for (const arg of term.args) factorsOf(arg, factors);
  return factors;
}

export class Notation {
  readonly isLatex: boolean;
  /** A cyclic or symmetric sum over just these names does not list them. */
  readonly #usualNames: string;

  constructor(spelling: "text" | "latex", usualNames: string[] = []) {
    this.isLatex = spelling === "latex";
    this.#usualNames = this.names(usualNames);
  }

  write(tree: Claim | ProofTerm): string {
    if (!/^[<>=!]/.test(tree.type)) return this.#operand(tree as ProofTerm, SUM);
    const { type, args } = tree as Claim;
    return args.map((side) => this.write(side)).join(this.relation(type));
  }

  relation(type: Relation): string {
    return ` ${(this.isLatex && RELATIONS_IN_LATEX[type]) || type} `;
  }

  names(names: string[], separator = ", "): string {
    spend(10 * names.join("").length);
    return names.map(this.isLatex ? nameInLatex : nameInText).join(separator);
  }

  #operand(term: ProofTerm, least: number): string {
    const [text, level] = this.#term(spelledOut(term));
    spend(20 + text.length / 8);
    return level >= least ? text : this.#bracketed(text);
  }

  #bracketed(text: string): string {
    return this.isLatex && /\\(frac|sum|left)/.test(text) ? `\\left(${text}\\right)` : `(${text})`;
  }

  #term(term: ProofTerm): Written {
    switch (term.type) {
      case "number":
        return [term.value, PRIMARY];
      case "variable":
        return [this.names([term.name]), PRIMARY];
      case "negate":
        return [`-${this.#operand(term.args[0], PRODUCT)}`, SIGNED];
      case "sum":
        return this.#sum(term.args);
      case "product":
        return this.#product(factorsOf(term));
      case "divide": {
        const [above, below] = term.args;
        if (this.isLatex) return [`\\frac{${this.write(above)}}{${this.write(below)}}`, POWER];
        const text = `${this.#operand(above, SIGNED)}/${this.#operand(below, POWER)}`;
        return [text, text.startsWith("-") ? SIGNED : PRODUCT];
      }
      case "power":
        return this.#power(term.args[0], term.exponent);
      case "abs":
      case "min":
      case "max": {
        const args = term.args.map((arg) => this.write(arg)).join(", ");
        if (!this.isLatex) return [`${term.type}(${args})`, PRIMARY];
        return [term.type === "abs" ? `\\left|${args}\\right|` : `\\${term.type}${this.#bracketed(args)}`, PRIMARY];
      }
      case "cyclic":
      case "symmetric": {
        const [kind, names] = [term.type.slice(0, 3), this.names(term.variables)];
        const over = names === this.#usualNames ? "" : `[${names}]`;
        if (!this.isLatex) return [`sum_${kind}${over}(${this.write(term.args[0])})`, PRIMARY];
        return [`\\sum_{\\mathrm{${kind}}${over}} ${this.#operand(term.args[0], PRODUCT)}`, PRODUCT];
      }
    }
  }

  #sum(args: ProofTerm[]): Written {
    if (args.length === 1) return this.#term(spelledOut(args[0] as ProofTerm));
    const parts = args.map((arg, index) => {
      const text = this.#operand(arg, SUM);
      if (index === 0) return text;
      return text.startsWith("-") ? ` - ${text.slice(1)}` : ` + ${text}`;
    });
    return [parts.join(""), SUM];
  }

  #product(factors: ProofTerm[]): Written {
    const [first, ...rest] = factors as [ProofTerm, ...ProofTerm[]];
    if (rest.length === 0) return this.#term(first);
    if (first.type === "negate") {
      return this.#term({ type: "negate", args: [{ type: "product", args: [first.args[0], ...rest] }] });
    }
    // In LaTeX, a cyclic sum reaches to the end of its product.
    const least = (index: number) => (index === (this.isLatex ? rest.length : 0) ? PRODUCT : POWER);
    const parts = factors.map((factor, index) => this.#operand(factor, least(index)));
    if (!this.isLatex) return [parts.join("*"), PRODUCT];
    // Side by side, digits would run together, a fraction would make a mixed number, and words would fuse.
    const joint = (part: string) => (/^(\d|\\frac|\\math)/.test(part) ? " \\cdot " : " ");
    return [parts.map((part, index) => (index === 0 ? part : joint(part) + part)).join(""), PRODUCT];
  }

  #power(base: ProofTerm, exponent: string): Written {
    const degree = /^1\/(\d+)$/.exec(exponent)?.[1];
    if (this.isLatex) {
      if (degree) return [`\\sqrt${degree === "2" ? "" : `[${degree}]`}{${this.write(base)}}`, POWER];
      const text = this.#operand(base, PRIMARY);
      return [`${text.endsWith("'") ? `{${text}}` : text}^{${exponent}}`, POWER];
    }
    if (degree === "2" || degree === "3") return [`${degree === "2" ? "sqrt" : "cbrt"}(${this.write(base)})`, PRIMARY];
    return [`${this.#operand(base, PRIMARY)}^${/^\d+$/.test(exponent) ? exponent : `(${exponent})`}`, POWER];
  }
}
