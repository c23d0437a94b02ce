// What each kind of step must show. A rule that passes has also shown that the terms of its claim are defined.
import { quote } from "../proof/notation.js";
import { compare, NOUGHT, named, namesIn, toPower, totalWeight } from "../proof/terms.js";
import type { Claim, Split, StepOf } from "../proof/types.js";
import { checkCoefficients } from "./coefficients.js";
import type { Grounds, Quantity } from "./facts.js";
import { numerator, ratio } from "./fraction.js";
import { exponents } from "./polynomial.js";
import { power, product } from "./quantities.js";
import { demand, Refusal, spend } from "./refusal.js";
import { type Renaming, renamed } from "./renaming.js";
import { Scope } from "./scope.js";
import { NOT_ZERO, POSITIVE, SIGNS_OF, type Signs, within } from "./signs.js";
import type { Theorem } from "./statement.js";

const signsOfName = (scope: Scope, name: string): Signs => scope.facts.signs(scope.read(named(name)));

export function byIdentity(scope: Scope, claim: Claim, equal: Quantity, what = "equals"): Grounds {
  const grounds = scope.facts.identical(scope.difference(claim).value, equal.value);
  if (!grounds) throw new Refusal(`the left side less the right of ${quote(claim)} is not identical to ${what}`);
  const more = scope.facts.show(equal, SIGNS_OF[claim.type]);
  demand(more, `${what} ${claim.type} 0 is not evident`);
  return [...grounds, ...more];
}

export function byPowers(scope: Scope, { type, args }: Claim, exponent: number): Grounds {
  demand(type !== "=" && type !== "!=", "its claim must be an inequality");
  const greater = args[type.startsWith(">") ? 0 : 1];
  const grounds = exponent % 2 === 0 ? scope.show(compare(greater, ">=", NOUGHT)) : [];
  return [...grounds, ...scope.show(compare(toPower(args[0], exponent), type, toPower(args[1], exponent)))];
}

export function byMean(scope: Scope, step: StepOf<"mean">, rename: Renaming): Grounds {
  const terms = step.terms.map((term) => renamed(term, rename));
  for (const term of terms) scope.show(compare(term, ">=", NOUGHT));
  const powers = product(terms.map((term, index) => power(scope.read(term), Number(step.weights[index]))));
  const mean = scope.read(renamed(step.mean, rename));
  const grounds = scope.facts.identical(powers.value, power(mean, totalWeight(step)).value);
  demand(grounds, "mean is not the weighted geometric mean of the terms");
  return grounds;
}

/** `passed` holds what these splits have already been checked for. */
export function byCoefficients(scope: Scope, claim: Claim, names: string[], splits: Split[], passed: Set<string>): [] {
  demand(claim.type === ">=" || claim.type === ">", "its claim must have >= or >");
  scope.difference(claim);
  for (const name of names) scope.show(compare(named(name), ">=", NOUGHT));
  const positive = names.flatMap((name, index) => (within(signsOfName(scope, name), POSITIVE) ? [index] : []));

  const { value } = scope.over(names).difference(claim, "given");
  const p = numerator(value);
  const hasRadical = [...p.keys()].some((m) => exponents(m).some(([index]) => index >= names.length));
  const divides = [...value.factors.values()].some(([, exponent]) => exponent < 0);
  demand(!hasRadical && !divides, "its claim is not a polynomial in its names");

  const key = `${positive} ${[...p].map(([m, c]) => `${m.toString(16)}:${c.toString(16)}`).sort()}`;
  spend(key.length);
  if (!passed.has(key)) checkCoefficients(p, names.length, splits, claim.type === ">" ? positive : undefined);
  passed.add(key);
  return [];
}

export function substitute(scope: Scope, variable: string, name: string, exponent: number): void {
  scope.show(compare(named(variable), ">=", NOUGHT));
  const isPositive = within(signsOfName(scope, variable), POSITIVE);
  scope.declare(name);
  scope.accept(compare(named(name), isPositive ? ">" : ">=", NOUGHT));
  scope.replace(variable, toPower(named(name), exponent));
}

/**
 * The hypotheses allow each variable a half-line or more, whatever the others are, so the points where none is zero are
 * dense. The goals are continuous where they are defined, so a weak relation extends from those points to all.
 */
export function setZeroAside(scope: Scope, variables: string[], theorem: Theorem): void {
  for (const goal of theorem.goals) {
    demand(!within(SIGNS_OF[goal.type], NOT_ZERO), "the conclusion must have only <=, >= and =");
    scope.difference(goal);
  }
  for (const name of variables) {
    spend(JSON.stringify(theorem.hypotheses).length / 4);
    const variable = quote(named(name));
    demand(theorem.variables.has(name), `${variable} is not a variable of the statement`);
    const alone = new Scope([name]);
    for (const hypothesis of theorem.hypotheses) {
      const names = namesIn(hypothesis);
      if (!names.has(name)) continue;
      // Read without facts, so that it can hide no condition for being defined.
      const isSign =
        names.size === 1 && ratio(new Scope(names).difference(hypothesis).value, alone.read(named(name)).value);
      if (!isSign) throw new Refusal(`the hypothesis ${quote(hypothesis)} says more than the sign of ${variable}`);
      alone.accept(hypothesis);
    }
    demand(signsOfName(alone, name) & NOT_ZERO, `the hypotheses allow ${variable} no value but 0`);
  }
  scope.suppose(variables.map((name) => compare(named(name), "!=", NOUGHT)));
}
