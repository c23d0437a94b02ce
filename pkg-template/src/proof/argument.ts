// A checked proof as a short argument: the claim, and then a line for each step or fewer.
import type { Relation } from "../tree.js";
import type { Checked } from "../verify/check.js";
import { LongSums } from "./long-sums.js";
import { Notation, spelledOut } from "./notation.js";
import { areAlike, claimOfMean, compare, NOUGHT, named, toPower } from "./terms.js";
import type { Claim, Proof, ProofStep, ProofTerm, StepOf } from "./types.js";

export type Argument = Pick<Proof, "text" | "latex">;

const MIRRORED: Record<Relation, Relation> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "=", "!=": "!=" };

export function writeArgument(checked: Checked): Argument {
  const rows = new Writer(checked, "latex").lines().map((line) => `& ${withProseJoined(line)}`);
  return {
    text: new Writer(checked, "text").lines().join("\n"),
    latex: `\\begin{aligned}\n${rows.join(" \\\\\n")}\n\\end{aligned}`,
  };
}

function withProseJoined(latex: string): string {
  return latex.replace(/(?:\\text\{[^{}]*\}){2,}/g, (prose) => prose.replaceAll("}\\text{", ""));
}

const isNought = (term: ProofTerm): boolean => term.type === "number" && term.value === "0";

const mirrored = ({ type, args }: Claim): Claim => compare(args[1], MIRRORED[type], args[0]);

const greaterFirst = (claim: Claim): Claim => (claim.type.startsWith("<") ? mirrored(claim) : claim);

/** The opposite, if the term has a minus sign to give up. */
function withoutMinus(given: ProofTerm): ProofTerm | undefined {
  const term = spelledOut(given);
  if (term.type === "negate") return term.args[0];
  if (term.type !== "product" && term.type !== "divide" && term.type !== "cyclic") return undefined;
  const first = withoutMinus(term.args[0] as ProofTerm);
  return first && ({ ...term, args: [first, ...term.args.slice(1)] } as ProofTerm);
}

function opposite(term: ProofTerm): ProofTerm {
  if (term.type === "sum") return { type: "sum", args: term.args.map(opposite) };
  return withoutMinus(term) ?? { type: "negate", args: [term] };
}

function listsIn(step: ProofStep): ProofStep[][] {
  return step.kind === "cases" ? [step.nonNegative, step.negative] : step.kind === "order" ? [step.steps] : [];
}

/** Neighbours for which `key` is the same, and not `undefined`, make one run. */
function runs<Item>(items: Item[], key: (item: Item) => string | undefined): [Item, ...Item[]][] {
  const found: [Item, ...Item[]][] = [];
  let last: string | undefined;
  for (const item of items) {
    const current = key(item);
    if (current !== undefined && current === last) found.at(-1)?.push(item);
    else found.push([item]);
    last = current;
  }
  return found;
}

class Writer {
  readonly #checked: Checked;
  readonly #notation: Notation;
  readonly #longSums: LongSums;
  /** For each `sum`, the steps that it adds. */
  readonly #cited = new Map<ProofStep, ProofStep[]>();
  /** Those steps, with their labels once they are written. */
  readonly #labels = new Map<ProofStep, string>();
  #labelCount = 0;

  constructor(checked: Checked, spelling: "text" | "latex") {
    this.#checked = checked;
    this.#notation = new Notation(spelling, [...checked.theorem.variables]);
    const names = new Set(checked.theorem.variables);
    const survey = (steps: ProofStep[], before: ProofStep[]): void => {
      const numbered = [...before];
      for (const step of steps) {
        numbered.push(step);
        if ("name" in step) names.add(step.name);
        const cited = step.kind === "sum" ? step.of.map((number) => numbered[number] as ProofStep) : [];
        this.#cited.set(step, cited);
        for (const source of cited) this.#labels.set(source, "");
        for (const list of listsIn(step)) survey(list, numbered);
      }
    };
    survey(checked.steps, []);
    this.#longSums = new LongSums(names);
  }

  lines(): string[] {
    const { theorem, steps } = this.#checked;
    const goals = this.#list(theorem.goals.map((goal) => this.#notation.write(goal))) || this.#say`true`;
    const hypotheses = this.#hypotheses(theorem.hypotheses);
    const claim = hypotheses ? this.#say`Claim: if ${hypotheses}, then ${goals}.` : this.#say`Claim: ${goals}.`;
    return [claim, ...this.#steps(steps, theorem.goals)];
  }

  /** The template's own characters are prose, and what is put into it is ready to print. */
  #say(prose: TemplateStringsArray, ...parts: (string | number)[]): string {
    const wrapped = (words: string) => (this.#notation.isLatex && words ? `\\text{${words}}` : words);
    return prose.map((words, index) => wrapped(words) + (parts[index] ?? "")).join("");
  }

  #list(items: string[]): string {
    if (items.length < 2) return items.join("");
    return this.#say`${items.slice(0, -1).join(this.#say`, `)} and ${items.at(-1) as string}`;
  }

  #math(tree: Claim | ProofTerm): string {
    return this.#notation.write(this.#longSums.shortened(tree));
  }

  #indented(lines: string[]): string[] {
    return lines.map((line) => (this.#notation.isLatex ? "\\quad " : "  ") + line);
  }

  /** `a > 0, b > 0` is `a, b > 0`. */
  #hypotheses(claims: Claim[]): string {
    const turned = claims.map((claim) => (claim.args[0].type === "number" ? mirrored(claim) : claim));
    const bound = ({ type, args: [left, right] }: Claim) =>
      left.type === "variable" && right.type === "number" ? type + right.value : undefined;
    const write = (run: Claim[]) =>
      run.map((claim, index) => this.#notation.write(index < run.length - 1 ? claim.args[0] : claim)).join(", ");
    return this.#list(runs(turned, bound).map(write));
  }

  #steps(steps: ProofStep[], goals: Claim[]): string[] {
    const [before, end] = steps.slice(-2);
    const repeats = before?.kind === "power" && end?.kind === "sum" && this.#isOnly(end.claim, [before.claim]);
    if (repeats && this.#isOnly(end.claim, goals)) {
      this.#labels.delete(before);
      return this.#steps(steps.slice(0, -1), goals);
    }
    const isShort = (step: ProofStep) => step.kind === "let" && !LongSums.isLong(step.value);
    const joined = runs(steps, (step) => (step.kind === "substitute" || isShort(step) ? step.kind : undefined));
    const lines = joined.flatMap((run) => {
      const [step] = run;
      const sentence = this.#sentence(step, run, goals);
      const line = this.#say`${this.#label(step)}${sentence}${this.#where()}.`;
      return step.kind === "cases" ? this.#cases(step, goals) : [line, ...this.#inside(step, goals)];
    });
    const last = steps.at(-1);
    const isDone = last?.kind === "cases" || (last && "claim" in last && this.#isOnly(last.claim, goals));
    if (isDone) return lines;
    const isWhole = goals === this.#checked.theorem.goals;
    const goal = isWhole ? this.#say`the claim` : this.#claim(goals[0] as Claim);
    const equations = this.#equations(steps);
    const plainly = last ? this.#say`So ` : this.#say`By the signs of its terms, `;
    const opening = equations ? this.#say`Since ${equations}, ` : plainly;
    return [...lines, this.#say`${opening}${goal} holds${this.#where()}.`];
  }

  #isOnly(claim: Claim, goals: Claim[]): boolean {
    return goals.length === 1 && areAlike(greaterFirst(claim), greaterFirst(goals[0] as Claim));
  }

  #label(step: ProofStep): string {
    if (!this.#labels.has(step)) return "";
    const label = `(${++this.#labelCount})`;
    this.#labels.set(step, label);
    return this.#notation.isLatex ? `\\text{${label} }` : `${label} `;
  }

  /** Introduces the long sums that have just been named. */
  #where(): string {
    const news = this.#longSums
      .takeNew()
      .map(([name, sum]) => this.#say`${this.#math(named(name))} is ${this.#size(sum)}`);
    return news.length > 0 ? this.#say`, where ${this.#list(news)}` : "";
  }

  #size(sum: ProofTerm): string {
    const { count, names, isPolynomial } = LongSums.describe(sum);
    const kind = isPolynomial ? this.#say`a polynomial` : this.#say`a sum`;
    const size = this.#say`${kind} of ${count} terms`;
    return names.length > 0 ? this.#say`${size} in ${this.#notation.names(names)}` : size;
  }

  /** The equations that were needed, if any. */
  #equations(subject: ProofStep | ProofStep[]): string {
    return this.#list([...new Set(this.#checked.grounds.get(subject))].map((claim) => this.#math(claim)));
  }

  /** Without its full stop. `run` is the step and those that share its line. */
  #sentence(step: ProofStep, run: ProofStep[], goals: Claim[]): string {
    const notation = this.#notation;
    const using = () => {
      const equations = this.#equations(step);
      return equations && this.#say`, since ${equations}`;
    };
    switch (step.kind) {
      case "let": {
        if (LongSums.isLong(step.value))
          return this.#say`Let ${notation.names([step.name])} be ${this.#size(step.value)}`;
        const lets = (run as StepOf<"let">[]).map(({ name, value }) => this.#math(compare(named(name), "=", value)));
        return this.#say`Let ${this.#list(lets)}`;
      }
      case "substitute": {
        const all = run as StepOf<"substitute">[];
        const powers = all.map(({ variable, name, power }) =>
          compare(named(variable), "=", toPower(named(name), power)),
        );
        const signs = this.#hypotheses(all.map(({ name }) => compare(named(name), ">=", NOUGHT)));
        return this.#say`Write ${this.#list(powers.map((claim) => this.#math(claim)))}, with ${signs}`;
      }
      case "continuity":
        return this.#say`By continuity, assume ${notation.names(step.variables)}${notation.relation("!=")}${0}`;
      case "identity":
        return this.#identity(step) + this.#rotations(step);
      case "mean":
        return this.#say`By AM-GM, ${this.#math(claimOfMean(step))}${using()}${this.#rotations(step)}`;
      case "power": {
        const roots = step.exponent === 2 ? this.#say`square roots` : step.exponent === 3 ? this.#say`cube roots` : "";
        return this
          .#say`Taking ${roots || this.#say`roots of degree ${step.exponent}`} gives ${this.#claim(step.claim)}${using()}`;
      }
      case "sum":
        return this.#say`${this.#adding(step)} gives ${this.#claim(step.claim)}${using()}`;
      case "coefficients":
        return this.#coefficients(step);
      case "order": {
        const least = notation.names(step.variables.slice(-1));
        const assumption =
          step.by === "all"
            ? this.#say`symmetry, assume ${notation.names(step.variables, notation.relation(">="))}`
            : this.#say`cyclic symmetry, assume that ${least} is the least of ${notation.names(step.variables)}`;
        const aim = this.#isOnly(step.claim, goals) ? "" : this.#say`We show ${this.#math(step.claim)}. `;
        return this.#say`${aim}By ${assumption}`;
      }
      case "cases":
        return "";
    }
  }

  #claim(claim: Claim): string {
    return this.#isOnly(claim, this.#checked.theorem.goals) ? this.#say`the claim` : this.#math(claim);
  }

  #rotations({ cyclic }: StepOf<"identity" | "mean">): string {
    return cyclic ? this.#say`, and likewise for each rotation of ${this.#notation.names(cyclic)}` : "";
  }

  #identity(step: StepOf<"identity">): string {
    const { type, args } = greaterFirst(step.claim);
    const equals = step.claim.type.startsWith("<") ? opposite(step.equals) : step.equals;
    const method = step.by && (step.by === "AM-GM" ? this.#say`AM-GM` : this.#say`a tangent line`);
    const equations = this.#equations(step);
    const reasons = this.#list([method ?? "", equations].filter(Boolean));
    const opening = reasons && (method ? this.#say`By ${reasons}, ` : this.#say`Since ${reasons}, `);
    const chain = (left: string) => `${opening}${left} = ${this.#math(compare(equals, type, NOUGHT))}`;
    const [goal] = this.#checked.theorem.goals;
    if (!step.cyclic && this.#isOnly(step.claim, this.#checked.theorem.goals)) {
      const sides = [this.#say`LHS`, this.#say`RHS`];
      if (goal?.type.startsWith("<")) sides.reverse();
      return chain(isNought(args[1]) ? (sides[0] as string) : sides.join(" - "));
    }
    if (isNought(args[1])) return chain(this.#math(args[0]));
    const claim = this.#math(step.claim);
    return this.#say`${opening}${claim}, as the difference is ${this.#math(compare(equals, type, NOUGHT))}`;
  }

  #adding(step: StepOf<"sum">): string {
    const cited = this.#cited.get(step) ?? [];
    const labels = cited.map((source) => {
      const label = this.#labels.get(source) as string;
      return "cyclic" in source ? this.#say`the rotations of ${label}` : label;
    });
    const list = this.#list(labels);
    const isOne = cited.length === 1 && !cited.some((source) => "cyclic" in source);
    // A claim with <= is written from its greater side, which turns the factor's sign.
    const factor = step.times && (step.claim.type.startsWith("<") ? opposite(step.times) : step.times);
    if (!factor || (factor.type === "number" && factor.value === "1")) {
      return isOne ? this.#say`Rearranging ${list}` : this.#say`Adding ${list}`;
    }
    const by = this.#math(factor);
    return isOne ? this.#say`Multiplying ${list} by ${by}` : this.#say`Adding ${list} and multiplying by ${by}`;
  }

  #coefficients({ claim, names, splits }: StepOf<"coefficients">): string {
    const [left, right] = claim.args;
    const polynomial = this.#math(
      isNought(right) ? left : { type: "sum", args: [left, { type: "negate", args: [right] }] },
    );
    const signs = this.#hypotheses(names.map((name) => compare(named(name), ">=", NOUGHT)));
    const conclusion = this.#say`${polynomial} has no negative coefficient, so ${this.#math(claim)}`;
    const cases = splits.filter((split) => split === null).length;
    if (cases === 1) return signs ? this.#say`As a polynomial in ${signs}, ${conclusion}` : conclusion;
    return this.#say`Split ${signs} into ${cases} cases by difference substitution. In each, ${conclusion}`;
  }

  #inside(step: ProofStep, goals: Claim[]): string[] {
    if (step.kind !== "order") return [];
    const lines = this.#steps(step.steps, [step.claim]);
    return this.#isOnly(step.claim, goals) ? lines : this.#indented(lines);
  }

  #cases(step: StepOf<"cases">, goals: Claim[]): string[] {
    const part = (type: Relation, steps: ProofStep[]) => [
      this.#say`Case ${this.#math(compare(step.term, type, NOUGHT))}${this.#where()}:`,
      ...this.#indented(this.#steps(steps, goals)),
    ];
    return [...part(">=", step.nonNegative), ...part("<", step.negative)];
  }
}
