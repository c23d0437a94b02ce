//! The subresultant chain, with Lazard's treatment of degree gaps (Ducos 2000).

use super::divide::eliminate_leading_terms;
use super::monomial::Var;
use super::sparse::Poly;
use crate::budget::{Budget, Result};
use alloc::vec::Vec;

/// The regular subresultants in `var` of `a` and `b`, where `deg a >= deg b >= 1`, in descending degree.
/// The one of degree `j < deg b` is `S_j`, so its leading coefficient is the `j`th principal subresultant
/// coefficient; those of the degrees left out are zero.
pub fn subresultants(a: &Poly, b: &Poly, var: Var, budget: &Budget) -> Result<Vec<Poly>> {
    let (a, mut upper) = (a.coefficients(var), b.coefficients(var));
    let leading = |poly: &[Poly]| poly[poly.len() - 1].clone();
    let mut principal = leading(&upper).pow((a.len() - upper.len()) as u32, budget)?;
    let mut lower = negated_remainder(a, &upper, budget)?;
    let mut chain = Vec::new();
    while !lower.is_empty() {
        let gap = upper.len() - lower.len();
        let mut regular = lower.clone();
        if gap > 1 {
            let mut factor = leading(&lower);
            for _ in 2..gap {
                factor = factor.times(&leading(&lower), budget)?.divide_exactly(&principal, budget)?;
            }
            for coefficient in &mut regular {
                *coefficient = coefficient.times(&factor, budget)?.divide_exactly(&principal, budget)?;
            }
        }
        chain.push(Poly::from_coefficients(var, &regular));
        if regular.len() == 1 {
            break;
        }
        let divisor = principal.pow(gap as u32, budget)?.times(&leading(&upper), budget)?;
        lower = negated_remainder(upper, &lower, budget)?;
        for coefficient in &mut lower {
            *coefficient = coefficient.divide_exactly(&divisor, budget)?;
        }
        principal = leading(&regular);
        upper = regular;
    }
    Ok(chain)
}

/// The pseudo-remainder of `a` by `-b`.
fn negated_remainder(mut a: Vec<Poly>, b: &[Poly], budget: &Budget) -> Result<Vec<Poly>> {
    let negated: Vec<Poly> = b.iter().map(|coefficient| -coefficient).collect();
    eliminate_leading_terms(&mut a, &negated, budget)?;
    while a.last().is_some_and(Poly::is_zero) {
        a.pop();
    }
    Ok(a)
}
