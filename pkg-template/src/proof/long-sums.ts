// A sum that is too long to read is given a name, and counted. The steps hold it in full.
import { spend } from "../verify/refusal.js";
import { named, namesIn } from "./terms.js";
import type { Claim, ProofTerm } from "./types.js";

const MOST_TERMS = 20;
/** Operators, names and digits. */
const MOST_SIGNS = 800;

function signsIn(term: ProofTerm): number {
  spend(1);
  if (term.type === "number") return term.value.length;
  return "args" in term ? term.args.reduce((count, arg) => count + signsIn(arg), 1) : 1;
}

function isMonomial(term: ProofTerm): boolean {
  if (term.type === "divide") return isMonomial(term.args[0]) && term.args[1].type === "number";
  if (term.type === "power") return isMonomial(term.args[0]) && /^\d+$/.test(term.exponent);
  if (term.type === "product" || term.type === "negate") return term.args.every(isMonomial);
  return !("args" in term);
}

export class LongSums {
  readonly #taken: Set<string>;
  readonly #names = new Map<string, string>();
  readonly #new: [name: string, sum: ProofTerm][] = [];

  /** `taken` are the names that the proof uses. */
  constructor(taken: Set<string>) {
    this.#taken = taken;
  }

  static isLong(term: ProofTerm): term is ProofTerm & { type: "sum" } {
    return term.type === "sum" && term.args.length > 1 && (term.args.length > MOST_TERMS || signsIn(term) > MOST_SIGNS);
  }

  static describe(sum: ProofTerm): { count: number; names: string[]; isPolynomial: boolean } {
    const terms = "args" in sum ? sum.args : [];
    return { count: terms.length, names: [...namesIn(sum)].sort(), isPolynomial: terms.every(isMonomial) };
  }

  /** A few terms that are long only through a sum inside them keep their shape. */
  shortened<Tree extends Claim | ProofTerm>(tree: Tree): Tree | ProofTerm {
    if (!("args" in tree)) return tree;
    const hasMany = tree.type === "sum" && tree.args.length > MOST_TERMS;
    const isFlat = tree.type === "sum" && !tree.args.some(holdsMany);
    if (hasMany || (isFlat && LongSums.isLong(tree as ProofTerm))) return named(this.#nameOf(tree as ProofTerm));
    return { ...tree, args: tree.args.map((arg) => this.shortened(arg)) };
  }

  /** The sums that have been named since the last call. */
  takeNew(): [name: string, sum: ProofTerm][] {
    return this.#new.splice(0);
  }

  #nameOf(sum: ProofTerm): string {
    const key = JSON.stringify(sum);
    spend(key.length / 2);
    let name = this.#names.get(key);
    if (name !== undefined) return name;
    name = "S";
    for (let count = this.#names.size + 1; this.#taken.has(name); count++) name = `S_${count}`;
    this.#taken.add(name);
    this.#names.set(key, name);
    this.#new.push([name, sum]);
    return name;
  }
}

function holdsMany(term: ProofTerm): boolean {
  spend(1);
  return "args" in term && ((term.type === "sum" && term.args.length > MOST_TERMS) || term.args.some(holdsMany));
}
