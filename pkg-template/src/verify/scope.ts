// The names of one branch of a proof. Reads terms as quantities, and sees that they are defined.
import { quote } from "../proof/notation.js";
import { named } from "../proof/terms.js";
import type { Claim, ProofTerm } from "../proof/types.js";
import { Facts, type Grounds, type Quantity } from "./facts.js";
import { numeral } from "./numbers.js";
import { absolute, difference, maximum, negative, number, power, product, root, sum } from "./quantities.js";
import { demand, Refusal, spend } from "./refusal.js";
import { renamed, renamings } from "./renaming.js";
import { ANY, NOT_NEGATIVE, NOT_ZERO, SIGNS_OF, type Signs } from "./signs.js";

/** Whether a term is already known to be defined, as in a hypothesis, or must be shown to be. */
type Definedness = "given" | "to show";

export class Scope {
  facts = new Facts();
  #variables = new Map<string, Quantity>();
  /** Each is known to be defined. */
  #definitions = new Map<string, ProofTerm>();
  /** The definitions, as far as they have been read. */
  #abbreviations = new Map<string, Quantity>();
  #claims: Claim[] = [];

  constructor(variables: Iterable<string>) {
    for (const name of variables) this.declare(name);
  }

  copy(): Scope {
    spend(4 * (this.#variables.size + 2 * this.#definitions.size) + this.#claims.length);
    const copy = new Scope([]);
    copy.facts = this.facts.copy();
    copy.#variables = new Map(this.#variables);
    copy.#definitions = new Map(this.#definitions);
    copy.#abbreviations = new Map(this.#abbreviations);
    copy.#claims = [...this.#claims];
    return copy;
  }

  /** A scope without facts, whose only variables are these names. The other abbreviations keep their definitions. */
  over(names: string[]): Scope {
    spend(4 * this.#definitions.size);
    const scope = new Scope(names);
    scope.#definitions = new Map([...this.#definitions].filter(([name]) => !names.includes(name)));
    return scope;
  }

  declare(name: string): void {
    this.#demandFresh(name);
    this.#variables.set(name, { value: this.facts.newSymbol({ shape: () => ANY }), shape: () => ANY });
  }

  abbreviate(name: string, term: ProofTerm): void {
    this.#demandFresh(name);
    this.#abbreviations.set(name, this.read(term));
    this.#definitions.set(name, term);
  }

  /** From here on the variable stands for a term that the caller knows to be defined, and equal to it. */
  replace(variable: string, term: ProofTerm): void {
    demand(this.#variables.delete(variable), `${quote(named(variable))} is not a variable`);
    this.#definitions.set(variable, term);
    this.#readAgain();
  }

  /** Takes a claim for true, and so for defined. */
  accept(claim: Claim): void {
    this.#claims.push(claim);
    this.#record(claim);
  }

  /** As `accept`. New signs may open an `abs` or a root in what was known before, so that is read again. */
  suppose(claims: Claim[]): void {
    for (const claim of claims) this.accept(claim);
    if (this.facts.hasRadicals) this.#readAgain();
  }

  /** Shows that a claim is defined and evident. */
  show(claim: Claim): Grounds {
    const grounds = this.facts.show(this.difference(claim), SIGNS_OF[claim.type]);
    if (!grounds) throw new Refusal(`${quote(claim)} is not evident`);
    return grounds;
  }

  difference({ args: [left, right] }: Claim, definedness: Definedness = "to show"): Quantity {
    return difference(this.read(left, definedness), this.read(right, definedness));
  }

  read(term: ProofTerm, definedness: Definedness = "to show"): Quantity {
    spend(50);
    const read = (part: ProofTerm) => this.read(part, definedness);
    const restricted = (part: ProofTerm, allowed: Signs): Quantity => {
      const quantity = read(part);
      if (allowed === ANY) return quantity;
      if (definedness === "given") this.facts.add(quantity.value, allowed);
      else if (!this.facts.show(quantity, allowed)) {
        const need = allowed === NOT_ZERO ? "!= 0" : allowed === NOT_NEGATIVE ? ">= 0" : "> 0";
        throw new Refusal(`${quote(term)} may be undefined: ${quote(part)} ${need} is not evident`);
      }
      return quantity;
    };
    switch (term.type) {
      case "number":
        return number(numeral(term.value));
      case "variable":
        return this.#variables.get(term.name) ?? this.#abbreviation(term.name);
      case "negate":
        return negative(read(term.args[0]));
      case "sum":
        return sum(term.args.map(read));
      case "product":
        return product(term.args.map(read));
      case "divide":
        return product([read(term.args[0]), power(restricted(term.args[1], NOT_ZERO), -1)]);
      case "power": {
        // The reader has put it in lowest terms.
        const [above, below = 1] = term.exponent.split("/").map(Number) as [number, number?];
        const allowed = (below % 2 === 0 ? NOT_NEGATIVE : ANY) & (above < 0 ? NOT_ZERO : ANY);
        return power(root(restricted(term.args[0], allowed), below, this.facts), above);
      }
      case "abs":
        return absolute(read(term.args[0]), this.facts);
      case "max":
        return term.args.map(read).reduce((a, b) => maximum(a, b, this.facts));
      case "min":
        return term.args.map(read).reduce((a, b) => negative(maximum(negative(a), negative(b), this.facts)));
      case "cyclic":
      case "symmetric":
        return sum(renamings(term.variables, term.type).map((rename) => read(renamed(term.args[0], rename))));
    }
  }

  #abbreviation(name: string): Quantity {
    const term = this.#definitions.get(name);
    if (!term) throw new Refusal(`${quote(named(name))} has no meaning here`);
    const quantity = this.#abbreviations.get(name) ?? this.read(term, "given");
    this.#abbreviations.set(name, quantity);
    return quantity;
  }

  #record(claim: Claim): void {
    this.facts.add(this.difference(claim, "given").value, SIGNS_OF[claim.type], claim);
  }

  /** The earlier readings stay true, so they stay facts. */
  #readAgain(): void {
    this.#abbreviations = new Map();
    for (const claim of this.#claims) this.#record(claim);
  }

  #demandFresh(name: string): void {
    if (this.#variables.has(name) || this.#definitions.has(name)) {
      throw new Refusal(`the name ${quote(named(name))} is in use`);
    }
  }
}
