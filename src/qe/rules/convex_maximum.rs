//! A convex function on a closed interval is greatest at an end. So if one quadratic confines a variable to an interval,
//! and its only other condition asks a convex quadratic to be large, the first may be taken as an equation.

use crate::budget::Result;
use crate::formula::{Atom, Formula};
use crate::number::{Sign, Signs};
use crate::qe::rule::{Block, Context, Move, Reason};

pub fn apply(block: &Block, context: &Context) -> Result<Option<Move>> {
    for &var in &block.vars {
        let (with, without) = block.split_on(var);
        let [Formula::Atom(first), Formula::Atom(second)] = with.conjuncts() else { continue };
        if [first, second].iter().any(|atom| atom.poly.degree(var) != 2 || atom.signs == -atom.signs) {
            continue;
        }
        let known = context.knowing(&without).simplifier()?;
        // The signs of the leading coefficient, once the atom asks for large values.
        let bend = |atom: &Atom| Ok(known.signs_of(&atom.poly.leading_coefficient(var))? * (atom.signs & Signs::NE));
        for (interval, goal) in [(first, second), (second, first)] {
            if interval.signs.contains(Sign::Zero) && bend(interval)? == Signs::LT && bend(goal)?.is_subset(Signs::GE) {
                let ends = Formula::atom(interval.poly.clone(), Signs::EQ);
                let words = "If {} holds for some {} in the interval where {}, then by convexity it does at an end.";
                let [goal, interval] = [goal, interval].map(|atom| Formula::from(atom.clone()));
                let reason = Reason::new(words, [goal.clone().into(), var.into(), interval.into()]);
                return Ok(Some(Move::to(block.over(Formula::and([without, ends, goal])), reason)));
            }
        }
    }
    Ok(None)
}
