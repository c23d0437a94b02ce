// What is known along one branch of a proof, and the signs and identities that are evident from it.
//
// Everything here is true at each point where the branch's assumptions hold. At such a point, no factor with a negative
// exponent in a quantity's value is zero. Assumptions are only ever added, and a branch works on a copy.
import type { Claim } from "../proof/types.js";
import {
  denominator,
  type Factor,
  type Fraction,
  isZero,
  negative,
  numerator,
  ofFactor,
  ofSymbol,
  outline,
  ratio,
  sum,
} from "./fraction.js";
import { exponents, type Polynomial, remainder, rewrite, symbol } from "./polynomial.js";
import { spend } from "./refusal.js";
import { ANY, opposite, plus, raised, type Signs, signOf, times, within, ZERO } from "./signs.js";

/** A term that is known to be defined. */
export interface Quantity {
  value: Fraction;
  /** The signs that follow from those of its parts. */
  shape(facts: Facts): Signs;
}

interface Fact {
  value: Fraction;
  outline: bigint;
  signs: Signs;
}

interface SymbolMeaning extends Quantity {
  root?: { radicand: Fraction; degree: number };
}

/** The equations that an identity needed. */
export type Grounds = Claim[];

const isSettled = (signs: Signs): boolean => (signs & (signs - 1)) === 0;

export class Facts {
  #symbols: SymbolMeaning[] = [];
  #facts: Fact[] = [];
  #equations = new Map<Claim, Fraction>();
  /** Emptied by each new fact, which may narrow them. */
  #signs = new Map<Quantity | Factor | number, Signs>();

  copy(): Facts {
    spend(20 + this.#symbols.length + this.#facts.length + 4 * this.#equations.size);
    const copy = new Facts();
    copy.#symbols = [...this.#symbols];
    copy.#facts = [...this.#facts];
    copy.#equations = new Map(this.#equations);
    return copy;
  }

  get hasRadicals(): boolean {
    return this.#symbols.some(({ root }) => root);
  }

  newSymbol(meaning: Omit<SymbolMeaning, "value">): Fraction {
    const value = ofSymbol(this.#symbols.length);
    this.#symbols.push({ ...meaning, value });
    return value;
  }

  /** The symbol of a root that is defined. */
  radical(radicand: Fraction, degree: number, shape: Quantity["shape"]): Fraction {
    const isOne = (scale: readonly bigint[] | undefined) => scale?.[0] === 1n && scale[1] === 1n;
    const known = this.#symbols.find(({ root }) => root?.degree === degree && isOne(ratio(root.radicand, radicand)));
    return known?.value ?? this.newSymbol({ shape, root: { radicand, degree } });
  }

  add(value: Fraction, signs: Signs, claim?: Claim): void {
    if (isZero(value)) return;
    if (claim?.type === "=") this.#equations.set(claim, value);
    if (within(this.#recalled(value), signs)) return;
    this.#facts.push({ value, outline: outline(value), signs });
    this.#signs = new Map();
  }

  signs(quantity: Quantity): Signs {
    return this.#remembered(quantity, () => {
      const { scale, factors } = quantity.value;
      let byFactors = signOf(scale[0]);
      let below = signOf(scale[1]);
      let sumsAbove = 0;
      for (const [factor, exponent] of factors.values()) {
        const signs = raised(this.factorSigns(factor), exponent);
        byFactors = times(byFactors, signs);
        if (exponent < 0) below = times(below, signs);
        else if (factor.index === undefined) sumsAbove++;
      }
      let signs = byFactors;
      if (!isSettled(signs)) signs &= this.#recalled(quantity.value);
      if (!isSettled(signs)) signs &= quantity.shape(this);
      // Terms can cancel when sums are multiplied out, as in (a + b)*(a^2 - a*b + b^2).
      if ((signs | ZERO) === ANY && sumsAbove > 1) signs &= times(below, this.#byTerms(numerator(quantity.value)));
      return signs;
    });
  }

  factorSigns(factor: Factor): Signs {
    if (factor.index !== undefined) return this.#symbolSigns(factor.index);
    return this.#remembered(factor, () => this.#recalled(ofFactor(factor)) & this.#byTerms(factor.polynomial));
  }

  /** Shows that the signs are among those allowed, if need be through a fact that is identical to the quantity. */
  show(quantity: Quantity, allowed: Signs): Grounds | undefined {
    const own = this.signs(quantity);
    if (within(own, allowed)) return [];
    if (this.#equations.size === 0 && !this.hasRadicals) return undefined;
    for (const { value, signs } of this.#facts.toReversed()) {
      const grounds =
        (within(own & signs, allowed) && this.identical(quantity.value, value)) ||
        (within(own & opposite(signs), allowed) && this.identical(quantity.value, negative(value)));
      if (grounds) return grounds;
    }
    return undefined;
  }

  identical(a: Fraction, b: Fraction): Grounds | undefined {
    const difference = numerator(sum([a, negative(b)]));
    const reduced = this.#reduce(difference);
    if (reduced.size === 0) return [];
    const divisors: Polynomial[] = [];
    for (const [claim, value] of this.#equations) {
      const equation = numerator(value);
      const divisor = this.#reduce(equation);
      if (this.#reduce(remainder(reduced, divisor)).size === 0) return [claim];
      // Before it is reduced, x - 1 is a multiple of sqrt(x) - 1.
      if (reduced !== difference && remainder(difference, equation).size === 0) return [claim];
      divisors.push(divisors.reduce(remainder, divisor));
    }
    if (divisors.length < 2) return undefined;
    const rest = [...divisors, ...divisors].reduce(remainder, reduced);
    return this.#reduce(rest).size === 0 ? [...this.#equations.keys()] : undefined;
  }

  /** Lowers the powers of radicals. The result is zero at the same points. */
  #reduce(p: Polynomial): Polynomial {
    return this.#symbols.reduceRight((current, { root }, index) => {
      if (!root || current.size === 0) return current;
      const monomial = symbol(index) * BigInt(root.degree);
      return rewrite(current, denominator(root.radicand), monomial, numerator(root.radicand));
    }, p);
  }

  /** What the facts say of constant multiples of `value`. */
  #recalled(value: Fraction): Signs {
    spend(this.#facts.length / 2);
    const wanted = outline(value);
    return this.#facts.reduce((signs, fact) => {
      const multiple = fact.outline === wanted ? ratio(value, fact.value) : undefined;
      return multiple ? signs & times(signOf(multiple[0]), fact.signs) : signs;
    }, ANY);
  }

  #symbolSigns(index: number): Signs {
    const { value, shape } = this.#symbols[index] as SymbolMeaning;
    return this.#remembered(index, () => this.#recalled(value) & shape(this));
  }

  #byTerms(p: Polynomial): Signs {
    let total = ZERO;
    for (const [monomial, coefficient] of p) {
      const ofPowers = exponents(monomial).map(([index, exponent]) => raised(this.#symbolSigns(index), exponent));
      total = plus(total, ofPowers.reduce(times, signOf(coefficient)));
      if (total === ANY) break;
    }
    return total;
  }

  #remembered(subject: Quantity | Factor | number, find: () => Signs): Signs {
    spend(4);
    const signs = this.#signs.get(subject) ?? find();
    this.#signs.set(subject, signs);
    return signs;
  }
}
