//! A conic with an evident point is traced by the lines through that point, so one slope replaces two coordinates.
//!
//! For `f` quadratic in `y`, with a leading coefficient that is not zero, `f = 0` says `f'^2 = D`. If the discriminant
//! `D` is `L R`, then either `f' = L = 0`, or `f' = t L` and `t^2 L = R` for some `t`. These are linear in `y` and `x`.

use crate::budget::Result;
use crate::formula::Formula;
use crate::number::{Sign, Signs};
use crate::poly::{Poly, Power};
use crate::qe::rule::{Block, Context, Move, Reason};

pub fn apply(block: &Block, context: &Context) -> Result<Option<Move>> {
    let &[first, second] = &block.vars[..] else { return Ok(None) };
    let degree = |term: &[Power]| {
        term.iter().filter(|power| block.binds(power.var())).map(|power| power.exponent()).sum::<u32>()
    };
    for equation in block.equations().filter(|atom| atom.poly.terms().all(|term| degree(term.0) <= 2)) {
        let conic = &equation.poly;
        if conic.degree(first) < 2 || conic.degree(second) < 2 {
            continue;
        }
        for (x, y) in [(first, second), (second, first)] {
            if context.simplifier()?.signs_of(&conic.leading_coefficient(y))?.contains(Sign::Zero) {
                continue;
            }
            let discriminant = context.algebra.discriminant(conic, y)?;
            let factors = context.algebra.factors(&discriminant)?;
            let Some(line) = factors.polys().find(|factor| factor.degree(x) == 1) else { continue };
            let (cofactor, slope) = (discriminant.divide_exactly(line, context.budget())?, conic.derivative(y));
            let t = block.formula().unused_var();
            let others = block.body.conjuncts().iter().filter(|part| part.as_atom() != Some(equation));
            let case = |zeros: [Poly; 2]| {
                Formula::and(
                    zeros.map(|zero| Formula::atom(zero, Signs::EQ)).into_iter().chain(others.clone().cloned()),
                )
            };
            let traced = case([&slope - &(line * &Poly::var(t)), line * &Poly::var_power(t, 2) - cofactor]);
            let after =
                Formula::or([block.over(case([slope, line.clone()])), block.over(Formula::exists([t], traced))]);
            let words = "Each line through the point of {} where {} meets it once more, so a slope {} can stand for both variables.";
            let particulars =
                [Formula::from(equation.clone()).into(), Formula::atom(line.clone(), Signs::EQ).into(), t.into()];
            return Ok(Some(Move::to(after, Reason::new(words, particulars))));
        }
    }
    Ok(None)
}
