// Arithmetic on quantities: each operation gives a value, and a rule for its signs. The caller sees that it is defined.
import type { Facts, Quantity } from "./facts.js";
import * as fraction from "./fraction.js";
import { exactRoot, type Rational } from "./numbers.js";
import { ANY, greatest, NOT_NEGATIVE, opposite, POSITIVE, plus, raised, times, within, ZERO } from "./signs.js";

export const number = (value: Rational): Quantity => ({ value: fraction.ofRational(value), shape: () => ANY });

export function negative(operand: Quantity): Quantity {
  return { value: fraction.negative(operand.value), shape: (facts) => opposite(facts.signs(operand)) };
}

export function sum(parts: Quantity[]): Quantity {
  return {
    value: fraction.sum(parts.map(({ value }) => value)),
    shape: (facts) => parts.reduce((signs, part) => (signs === ANY ? ANY : plus(signs, facts.signs(part))), ZERO),
  };
}

export const difference = (a: Quantity, b: Quantity): Quantity => sum([a, negative(b)]);

export function product(parts: Quantity[]): Quantity {
  return {
    value: fraction.product(parts.map(({ value }) => value)),
    shape: (facts) => parts.reduce((signs, part) => times(signs, facts.signs(part)), POSITIVE),
  };
}

export function power(base: Quantity, exponent: number): Quantity {
  return { value: fraction.power(base.value, exponent), shape: (facts) => raised(facts.signs(base), exponent) };
}

export function root(radicand: Quantity, degree: number, known: Facts): Quantity {
  if (degree === 1) return radicand;
  const shape = (facts: Facts) => facts.signs(radicand) & (degree % 2 === 0 ? NOT_NEGATIVE : ANY);
  return {
    value: rootOfMonomial(radicand.value, degree, known) ?? known.radical(radicand.value, degree, shape),
    shape,
  };
}

function rootOfMonomial({ scale, factors }: fraction.Fraction, degree: number, facts: Facts) {
  const parts: fraction.Fraction[] = [];
  for (const [factor, exponent] of factors.values()) {
    if (factor.index === undefined || exponent % degree !== 0) return undefined;
    if (degree % 2 === 0 && !within(raised(facts.factorSigns(factor), exponent / degree), NOT_NEGATIVE))
      return undefined;
    parts.push(fraction.power(fraction.ofFactor(factor), exponent / degree));
  }
  const [above, below] = scale.map((part) => exactRoot(part, degree));
  if (above === undefined || below === undefined) return undefined;
  return fraction.product([fraction.ofRational([above, below]), ...parts]);
}

export function absolute(operand: Quantity, facts: Facts): Quantity {
  const signs = facts.signs(operand);
  if (within(signs, NOT_NEGATIVE)) return operand;
  return within(opposite(signs), NOT_NEGATIVE) ? negative(operand) : root(power(operand, 2), 2, facts);
}

export function maximum(a: Quantity, b: Quantity, known: Facts): Quantity {
  const { value } = product([number([1n, 2n]), sum([a, b, absolute(difference(a, b), known)])]);
  return { value, shape: (facts) => greatest(facts.signs(a), facts.signs(b)) };
}
