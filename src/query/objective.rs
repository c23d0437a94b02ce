//! An objective as a quotient of polynomials, taken back out of the equations that define its value.

use crate::budget::{Budget, Result};
use crate::formula::Formula;
use crate::guess::cases;
use crate::number::Signs;
use crate::poly::{Poly, Var};
use alloc::vec::Vec;

const MOST_CASES: usize = 8;

/// Where `conditions` hold, `below` is not zero and the value is `above / below`. Radicals are free variables here.
pub struct Case {
    pub conditions: Formula,
    pub above: Poly,
    pub below: Poly,
}

impl Case {
    fn of(conjunction: &Formula, value: Var, budget: &Budget) -> Result<Option<Case>> {
        let parts = conjunction.conjuncts().iter().cloned();
        let (with_value, conditions): (Vec<Formula>, _) = parts.partition(|part| part.mentions(value));
        let [Formula::Atom(atom)] = &with_value[..] else { return Ok(None) };
        let [above, below] = [-&atom.poly.coefficient(value, 0), atom.poly.coefficient(value, 1)];
        if !atom.is_equation() || atom.poly.degree(value) > 1 {
            return Ok(None);
        }
        let mut doubtful = below.clone();
        for divisor in conditions.iter().filter_map(Formula::as_atom).filter(|own| own.signs == Signs::NE) {
            while let Some(quotient) = doubtful.divide(&divisor.poly, budget)? {
                doubtful = quotient;
            }
        }
        Ok(doubtful.is_constant().then(|| Case { conditions: Formula::and(conditions), above, below }))
    }
}

pub struct Objective {
    pub cases: Vec<Case>,
}

impl Objective {
    /// `None` unless `value` occurs, in each case of the formula, in just one linear equation that determines it.
    pub fn of(formula: &Formula, value: Var, vars: &[Var], budget: &Budget) -> Result<Option<Objective>> {
        let open =
            formula.opened(vars.iter().chain([&value]).map(|var| var + 1).fold(formula.unused_var(), Var::max))?;
        let is_fit = open.is_quantifier_free() && !vars.contains(&value);
        let Some(conjunctions) = cases(&open, MOST_CASES).filter(|_| is_fit) else { return Ok(None) };
        let cases: Result<Option<Vec<Case>>> = conjunctions.iter().map(|own| Case::of(own, value, budget)).collect();
        Ok(cases?.map(|cases| Objective { cases }))
    }

    /// That the objective less `bound` has one of the signs.
    pub fn compared(&self, bound: Var, signs: Signs, budget: &Budget) -> Result<Formula> {
        let case = |Case { conditions, above, below }: &Case| {
            let difference = (above - &(below * &Poly::var(bound))).times(below, budget)?;
            Ok(Formula::and([conditions.clone(), Formula::atom(difference, signs)]))
        };
        self.cases.iter().map(case).collect::<Result<Vec<_>>>().map(Formula::or)
    }
}
