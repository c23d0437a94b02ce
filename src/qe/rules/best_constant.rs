//! A block whose one free variable `c` occurs in one inequality, `p + c*q < 0`.
//!
//! The values of `c` without a solution form an interval, as an intersection of half-lines. A numerical search finds
//! where `-p/q` is extreme. The block on a slice through those points is easy, and its solutions are the block's too.
//! It remains to refute the block at the ends of the interval that is left, which are problems without a parameter.

use crate::Map;
use crate::algebraic::{Point, RealAlgebraic};
use crate::arrange::Arrange;
use crate::budget::Result;
use crate::formula::{Formula, Span, against, fixed, spans};
use crate::guess::{Model, Slice};
use crate::number::{Int, Rational, Sign, Signs};
use crate::numeric::{self, relative_value};
use crate::poly::{Poly, Var};
use crate::qe::rule::{Block, Context, Inequality, Move, Reason};
use alloc::vec::Vec;
use core::cell::RefCell;

const SAMPLES: usize = 120;
const STARTS: usize = 8;
const SLICE_WORK: u64 = 6_000_000;
/// A slice's extreme must agree with the search's to this share.
const AGREEMENT: f64 = 1e-6;
const SIMPLE_BITS: u64 = 7;

/// For each block that was searched, the values for which its slices have solutions.
#[derive(Default)]
struct Guesses(RefCell<Map<Formula, Option<Formula>>>);

/// `hypotheses and poly` has one of `signs`, which are `LT` or `LE`.
struct Problem<'a> {
    block: &'a Block,
    constant: Var,
    hypotheses: Formula,
    poly: Poly,
    signs: Signs,
}

pub fn apply(block: &Block, context: &Context) -> Result<Option<Move>> {
    let &[constant] = block.free_vars() else { return Ok(None) };
    let Some(Inequality { poly, signs, hypotheses }) = Inequality::main_one(block) else { return Ok(None) };
    let problem = Problem { block, constant, hypotheses, poly, signs };
    if problem.poly.degree(constant) > 1 {
        return Ok(problem.without_factor());
    }
    let guesses = context.memory::<Guesses>();
    let known = guesses.0.borrow().get(&block.formula()).cloned();
    let guess = known.map_or_else(|| problem.guess(context), Ok)?;
    guesses.0.borrow_mut().insert(block.formula(), guess.clone());
    let Some(answer) = guess else { return Ok(None) };
    for rest in spans(&answer.negate(), &Point::origin(), constant, context.algebra)? {
        for claim in problem.obligations(&rest, context)? {
            let claim = Formula::exists(claim.free_vars(), claim);
            if context.without_facts().eliminate_in_turns(&claim)? != Formula::FALSE {
                guesses.0.borrow_mut().insert(block.formula(), None);
                return Ok(None);
            }
        }
    }
    let words = "A numerical search suggests the extreme points, near which there are solutions if {}. There are none at \
                 the ends of the remaining interval, and so none within it, since the inequality is linear in {}.";
    let reason = Reason::new(words, [answer.clone().into(), constant.into()]);
    Ok(Some(Move::to(answer, reason)))
}

impl Problem<'_> {
    fn with(&self, poly: Poly, signs: Signs) -> Formula {
        Formula::and([self.hypotheses.clone(), Formula::atom(poly, signs)])
    }

    /// A constant in a denominator has become a factor, which the cases of its sign remove.
    fn without_factor(&self) -> Option<Move> {
        let own = Poly::var(self.constant);
        let rest = self.poly.over_monomial(own.term_at(0).0);
        if !self.poly.coefficient(self.constant, 0).is_zero() || rest.degree(self.constant) != 1 {
            return None;
        }
        let case = |sign: Sign| {
            let inequality = self.with(rest.scale(&Int::from(sign as i64)), self.signs);
            Formula::and([Formula::atom(own.clone(), sign.into()), self.block.over(inequality)])
        };
        let reason = Reason::new("Take the cases of the sign of {}.", [self.constant.into()]);
        Some(Move::to(Formula::or(Sign::ALL.map(case)), reason).by("case distinction"))
    }

    /// A formula in the constant that implies the block, and seems equivalent to it.
    fn guess(&self, context: &Context) -> Result<Option<Formula>> {
        let Some(mut model) = Model::of(&self.hypotheses) else { return Ok(None) };
        model.vars.extend(self.poly.vars().filter(|&var| var != self.constant));
        let (space, budget) = (model.space(), context.budget());
        if space.vars.len() > Model::MOST_VARS {
            return Ok(None);
        }
        budget.enter("searching");
        let [p, q] = [0, 1].map(|exponent| self.poly.coefficient(self.constant, exponent));
        if let Some(answer) = self.beyond_zero(&p, &q, context)? {
            return Ok(Some(answer));
        }
        let (samples, mut parts) = (space.samples(SAMPLES, budget)?, Vec::new());
        // Where `side * q` is negative, there are solutions for all `side * c` above this.
        for side in [1.0, -1.0] {
            let bound = |point: &[f64]| match side * relative_value(&q, point) < -1e-9 {
                true => -side * numeric::value(&p, point) / numeric::value(&q, point),
                false => f64::NAN,
            };
            let minima = space.minima(&bound, self.poly.weight() / 2, &samples, STARTS, budget)?;
            if !minima.is_empty() {
                let slices = Slice::holding(&minima, &bound, &model);
                let (least, point) = &minima[0];
                let rounding = 1e-14 * numeric::measure(&p, point).1 / numeric::value(&q, point).abs();
                let tolerance = AGREEMENT * (1.0 + least.abs()) + rounding;
                let part = match self.first_to_reach(&slices, side * (least + tolerance), context)? {
                    None => self.beyond_a_fraction(side, *least, tolerance, context)?,
                    part => part,
                };
                let Some(part) = part else { return Ok(None) };
                parts.push(part);
            }
        }
        Ok((!parts.is_empty()).then(|| Formula::or(parts)))
    }

    /// Floats lose the zeros of a square in their rounding, but these are its least points, if it has any.
    fn beyond_zero(&self, p: &Poly, q: &Poly, context: &Context) -> Result<Option<Formula>> {
        let factors = if q.is_constant() { context.algebra.try_factors(p, SLICE_WORK)? } else { None };
        if factors.is_none_or(|factors| factors.powers.iter().any(|power| power.1 % 2 == 1))
            || p.leading_number().is_negative()
        {
            return Ok(None);
        }
        self.beyond_a_fraction(if q.leading_number().is_negative() { 1.0 } else { -1.0 }, 0.0, AGREEMENT, context)
    }

    /// That `side * c` is above a simple fraction near `least`, if some point has that as its bound, or a lower one.
    fn beyond_a_fraction(&self, side: f64, least: f64, tolerance: f64, context: &Context) -> Result<Option<Formula>> {
        let fraction = numeric::fraction_near(side * least, tolerance).filter(|own| own.denom().bits() <= SIMPLE_BITS);
        let Some(fraction) = fraction else { return Ok(None) };
        let [falling, beyond] = if side > 0.0 { [Signs::LT, -self.signs] } else { [Signs::GT, self.signs] };
        let there = self.with(self.poly.specialize(self.constant, &fraction, context.budget())?, Signs::LE);
        let there = Formula::and([there, Formula::atom(self.poly.coefficient(self.constant, 1), falling)]);
        let solve = || context.without_facts().by_general_methods().eliminate(&self.block.over(there));
        let found = context.attempt(SLICE_WORK, solve)?;
        Ok((found == Some(Formula::TRUE)).then(|| against(self.constant, beyond, &fraction)))
    }

    /// The answer on the first slice that has solutions for this value of the constant.
    fn first_to_reach(&self, slices: &[Slice], value: f64, context: &Context) -> Result<Option<Formula>> {
        let Some(just_above) = Rational::from_f64(value) else { return Ok(None) };
        for slice in slices {
            let on_slice = self.block.over(slice.of(&self.block.body, context.budget())?);
            let solve = || context.without_facts().by_general_methods().eliminate(&on_slice);
            let answer = context.attempt(SLICE_WORK, solve)?;
            if answer.as_ref().is_some_and(|answer| answer.holds_at(|_| just_above.clone())) {
                return Ok(answer);
            }
        }
        Ok(None)
    }

    /// Formulas that have no solution only if the block has none for any value in the span.
    fn obligations(&self, span: &Span, context: &Context) -> Result<Vec<Formula>> {
        let (slope, mut claims) = (self.poly.coefficient(self.constant, 1), Vec::new());
        for (end, is_included, outwards) in
            [(&span.from, span.includes_from, -&slope), (&span.to, span.includes_to, slope)]
        {
            claims.push(match end {
                Some(end) => self.at(end, if is_included { self.signs } else { Signs::LT }, context)?,
                None => self.with(outwards, Signs::LT),
            });
        }
        if self.signs == Signs::LE || span.from.is_none() && span.to.is_none() {
            claims.push(self.at(&span.member, self.signs, context)?);
        }
        claims.arrange_by_key(Formula::weight);
        Ok(claims)
    }

    /// The inequality for one value. A surd is written with a radical, which certificates can remove.
    fn at(&self, value: &RealAlgebraic, signs: Signs, context: &Context) -> Result<Formula> {
        let [c, b, a] = value.polynomial.coefficients() else {
            return fixed(&self.with(self.poly.clone(), signs), self.constant, value, context.algebra);
        };
        let (root, twice) = (self.block.body.unused_var(), a + a);
        // The polynomial's leading coefficient is positive, so it rises through its greater root.
        let is_greater = value.polynomial.sign_at(&value.high) == Sign::Positive;
        let numer = Poly::var(root).scale(&Int::from(if is_greater { 1 } else { -1 })) - Poly::constant(b.clone());
        let poly =
            self.poly.substitute_fraction(self.constant, &numer, &Poly::constant(twice.clone()), context.budget())?;
        let square = Poly::var_power(root, 2) - Poly::constant(b * b - &twice * &(c + c));
        Ok(Formula::and([
            self.with(poly, signs),
            Formula::atom(square, Signs::EQ),
            Formula::atom(Poly::var(root), Signs::GT),
        ]))
    }
}
