//! That a sum of terms which are not negative is positive, since a hypothesis keeps them from all being zero. Under
//! `a*b*c = 1`, the term `a` is `(a + 1)/(b*c + 1)`.

use super::step::{Certificate, Expr};
use super::task::Task;
use crate::budget::Result;
use crate::number::{Int, Signs};
use crate::poly::Poly;

pub fn certify(task: &Task) -> Result<Option<Certificate>> {
    if task.wanted != Signs::GT || !task.facts.by_terms(task.poly).is_subset(Signs::GE) {
        return Ok(None);
    }
    for atom in &task.conditions {
        // This is zero or more, and its constant term is negative.
        let excess = if atom.poly.constant_term().is_negative() { atom.poly.clone() } else { -&atom.poly };
        let signs = if excess == atom.poly { atom.signs } else { -atom.signs };
        let cofactor = |(monomial, number): (&_, &Int)| {
            let mut quotients = task.poly.terms().map(|own| Poly::term(monomial, number.clone()).over_monomial(own.0));
            quotients.find(|quotient| !quotient.is_zero()).filter(|_| !number.is_negative())
        };
        task.budget.spend(excess.weight() * task.poly.weight())?;
        let multiplier = Poly::sum(excess.terms().filter_map(cofactor)) + Poly::one();
        let rest = task.poly * &multiplier - &excess;
        if signs.is_subset(Signs::GE) && [&multiplier, &rest].iter().all(|own| task.facts.by_terms(own) == Signs::GT) {
            let above =
                if atom.is_equation() { rest.into() } else { Expr::sum(vec![rest.into(), Expr::from(excess).pow(1)]) };
            return Ok(Some(above.times(&Expr::from(multiplier).pow(-1)).into()));
        }
    }
    Ok(None)
}
