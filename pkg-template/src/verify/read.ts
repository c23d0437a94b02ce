// Copies a proof out of whatever was passed, and refuses what has the wrong shape. Only the copy is checked and shown.
import type { Claim, ProofStep, ProofTerm, Split } from "../proof/types.js";
import type { FormulaTree } from "../tree.js";
import { magnitude, numeral } from "./numbers.js";
import { allowWorkFor, at, demand, LIMITS, Refusal, spend } from "./refusal.js";

type Fields = Record<string, unknown>;
type Sort = "term" | "formula";
type Shape = [sort: Sort, operands: Sort[], repeats?: "repeats"];

const typed = (types: string, shape: Shape): [string, Shape][] => types.split(" ").map((type) => [type, shape]);

const IN_BOTH = [
  ...typed("number variable", ["term", []]),
  ...typed("negate abs power", ["term", ["term"]]),
  ...typed("divide", ["term", ["term", "term"]]),
  ...typed("sum product min max", ["term", ["term"], "repeats"]),
  ...typed("= != < <= > >=", ["formula", ["term", "term"]]),
];
const IN_STEPS = new Map([...IN_BOTH, ...typed("cyclic symmetric", ["term", ["term"]])]);
const IN_STATEMENTS = new Map([
  ...IN_BOTH,
  ...typed("pi", ["term", []]),
  ...typed("sin cos tan root", ["term", ["term"]]),
  ...typed("piecewise", ["term", ["term", "formula"], "repeats"]),
  ...typed("true false", ["formula", []]),
  ...typed("not exists forall", ["formula", ["formula"]]),
  ...typed("implies iff", ["formula", ["formula", "formula"]]),
  ...typed("and or", ["formula", ["formula"], "repeats"]),
]);

/** Whether the formula is a relation between terms that proofs can reason about. */
export function isClaim(formula: FormulaTree): formula is FormulaTree & Claim {
  type Node = { type: string; args?: Node[] };
  const isKnown = ({ type, args = [] }: Node): boolean => IN_STEPS.has(type) && args.every(isKnown);
  return isKnown(formula);
}

export function readProof(proof: unknown): { statement: FormulaTree; steps: ProofStep[] } {
  const reader = new Reader();
  const { statement, steps } = reader.fields(proof, "a proof", 0);
  return {
    statement: at("the statement", () => reader.tree(statement, "formula", IN_STATEMENTS, 0) as FormulaTree),
    steps: reader.steps(steps, "steps", 0),
  };
}

function whole(value: unknown, what: string, least: number, most: number): number {
  const isRight = typeof value === "number" && Number.isInteger(value) && least <= value && value <= most;
  if (!isRight) throw new Refusal(`${what} must be a whole number from ${least} to ${most}`);
  return value;
}

function choice<Choice extends string>(value: unknown, what: string, ...choices: Choice[]): Choice {
  demand(choices.includes(value as Choice), `${what} must be "${choices.join('" or "')}"`);
  return value as Choice;
}

function name(value: unknown): string {
  const isName = typeof value === "string" && value.length <= LIMITS.nameLength;
  demand(isName, `a name must be a string of at most ${LIMITS.nameLength} characters`);
  return value;
}

function weight(value: unknown): string {
  demand(typeof value === "string" && /^[1-9]\d{0,5}$/.test(value), "a weight must be a string from 1 to 999999");
  return value;
}

function exponent(text: string): string {
  const [above, below] = numeral(text);
  demand(magnitude(above) <= LIMITS.degree && below <= LIMITS.degree, `an exponent is above ${LIMITS.degree}`);
  return below === 1n ? `${above}` : `${above}/${below}`;
}

function numeralIn(value: unknown, what: string): string {
  demand(typeof value === "string", `${what} must be a string`);
  numeral(value);
  return value;
}

class Reader {
  #values = 0;

  fields(value: unknown, what: string, depth: number): Fields {
    if (typeof value !== "object" || value === null || Array.isArray(value))
      throw new Refusal(`${what} must be an object`);
    if (depth > LIMITS.depth) throw new Refusal(`it is nested more than ${LIMITS.depth} deep, or contains itself`);
    return value as Fields;
  }

  list(value: unknown, what: string): unknown[] {
    demand(Array.isArray(value), `${what} must be an array`);
    const { length } = value;
    this.#values += length;
    if (this.#values > LIMITS.values) throw new Refusal(`the proof holds more than ${LIMITS.values} values`);
    allowWorkFor(length);
    spend(20 * length);
    const items: unknown[] = [];
    for (let index = 0; index < length; index++) items.push(value[index]);
    return items;
  }

  names(value: unknown, what: string, least = 1): string[] {
    const names = this.list(value, what).map(name);
    whole(names.length, `the length of ${what}`, least, LIMITS.names);
    demand(new Set(names).size === names.length, `${what} holds a name twice`);
    return names;
  }

  tree(value: unknown, sort: Sort, shapes: Map<string, Shape>, depth: number): object {
    const node = this.fields(value, `a ${sort}`, depth);
    const { type } = node;
    const shape = shapes.get(type as string);
    if (shape?.[0] !== sort) {
      const found = typeof type === "string" ? `the type ${JSON.stringify(type.slice(0, 20))}` : "no type";
      throw new Refusal(
        `expected a ${sort === "term" || shapes === IN_STATEMENTS ? sort : "relation"}, found ${found}`,
      );
    }
    const [, sorts, repeats] = shape;
    const copy: Fields = { type };
    if (type === "variable") copy.name = name(node.name);
    if (type === "cyclic" || type === "symmetric") copy.variables = this.names(node.variables, "variables");
    if (type === "forall" || type === "exists") copy.variables = this.list(node.variables, "variables").map(name);
    if (type === "number") copy.value = numeralIn(node.value, "a number's value");
    if (type === "power") copy.exponent = exponent(numeralIn(node.exponent, "an exponent"));
    if (sorts.length === 0) return copy;
    const args = this.list(node.args, "args");
    const fits = repeats ? args.length > 0 && args.length % sorts.length === 0 : args.length === sorts.length;
    if (!fits) throw new Refusal(`"${type}" cannot have ${args.length} args`);
    copy.args = args.map((arg, index) => this.tree(arg, sorts[index % sorts.length] as Sort, shapes, depth + 1));
    return copy;
  }

  steps(value: unknown, path: string, depth: number): ProofStep[] {
    return this.list(value, path).map((step, index) => {
      const place = `${path}[${index}]`;
      return at(place, () => this.#step(this.fields(step, "a step", depth), place, depth + 1));
    });
  }

  #step(step: Fields, place: string, depth: number): ProofStep {
    const term = (value: unknown) => this.tree(value, "term", IN_STEPS, depth) as ProofTerm;
    const claim = () => this.tree(step.claim, "formula", IN_STEPS, depth) as Claim;
    const small = (field: string) => whole(step[field], field, 1, LIMITS.degree);
    const branch = (field: string) => this.steps(step[field], `${place}.${field}`, depth);
    const { kind, cyclic, by, times } = step;
    const rotated = () => cyclic !== undefined && { cyclic: this.names(cyclic, "cyclic") };
    switch (kind) {
      case "let":
        return { kind, name: name(step.name), value: term(step.value) };
      case "substitute":
        return { kind, variable: name(step.variable), name: name(step.name), power: small("power") };
      case "identity":
        return {
          kind,
          claim: claim(),
          equals: term(step.equals),
          ...rotated(),
          ...(by !== undefined && { by: choice(by, "by", "AM-GM", "tangent") }),
        };
      case "power":
        return { kind, claim: claim(), exponent: small("exponent") };
      case "sum": {
        const of = this.list(step.of, "of").map((index) => whole(index, "a step's number", 0, LIMITS.values));
        demand(of.length > 0, "of must not be empty");
        return { kind, claim: claim(), of, ...(times !== undefined && { times: term(times) }) };
      }
      case "coefficients": {
        const splits = this.list(step.splits, "splits").map((split) => this.#split(split));
        return { kind, claim: claim(), names: this.names(step.names, "names", 0), splits };
      }
      case "mean": {
        const terms = this.list(step.terms, "terms").map(term);
        const weights = this.list(step.weights, "weights").map(weight);
        demand(terms.length > 0 && terms.length === weights.length, "it needs terms, and a weight for each");
        return { kind, terms, weights, mean: term(step.mean), ...rotated() };
      }
      case "order": {
        const [variables, steps] = [this.names(step.variables, "variables", 2), branch("steps")];
        return { kind, variables, by: choice(by, "by", "all", "least"), claim: claim(), steps };
      }
      case "continuity":
        return { kind, variables: this.names(step.variables, "variables") };
      case "cases":
        return { kind, term: term(step.term), nonNegative: branch("nonNegative"), negative: branch("negative") };
      default:
        throw new Refusal("it is of no known kind");
    }
  }

  #split(value: unknown): Split {
    if (value === null) return null;
    const parts = this.list(value, "a split");
    demand(parts.length === 4, "a split must be null or [i, j, p, q]");
    const coordinate = (index: number) => whole(parts[index], "a split's coordinate", 0, LIMITS.names);
    const share = (index: number) => whole(parts[index], "a split's p or q", 1, Number.MAX_SAFE_INTEGER);
    return [coordinate(0), coordinate(1), share(2), share(3)];
  }
}
