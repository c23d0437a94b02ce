//! One step of Kapur, Sun and Wang's algorithm (2010) for comprehensive Gröbner systems.
//!
//! Take a basis that eliminates the unknowns before the parameters. Where its elements without unknowns vanish,
//! any of the others whose leading monomials generate all the leading monomials stay a Gröbner basis, as long as
//! their leading coefficients do not vanish. Adding each factor of those to the ideal in turn gives the rest of the
//! system. That ends, because a reduced basis has no such factor in its ideal.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cmp::Reverse;

use crate::arrange::Arrange;
use crate::budget::{Result, Stop};
use crate::poly::{Algebra, Poly, Power, Var, exponent_of};

/// The exponent of each unknown.
pub(super) type Exponents = Vec<u32>;

/// A polynomial in the unknowns with coefficients in the parameters, by ascending monomial.
pub(super) type Terms = Vec<(Exponents, Poly)>;

/// A matrix of this order with parameters in it is far out of reach.
const MOST_STANDARD_MONOMIALS: usize = 256;

pub struct Segment {
    pub unknowns: Vec<Var>,
    /// A basis of the conditions on the parameters. Where these do not vanish there is no solution.
    pub vanishing: Vec<Poly>,
    /// The irreducible factors of the leading coefficients, none of which vanishes on the segment.
    pub leading_factors: Vec<Poly>,
    /// A minimal Gröbner basis at every point of the segment.
    pub basis: Vec<Poly>,
    pub(super) leads: Vec<Exponents>,
}

pub(super) fn divides(divisor: &[u32], monomial: &[u32]) -> bool {
    divisor.iter().zip(monomial).all(|(a, b)| a <= b)
}

fn grevlex_key(monomial: &[u32]) -> (u32, Reverse<Exponents>) {
    (monomial.iter().sum(), Reverse(monomial.iter().rev().copied().collect()))
}

pub(super) fn terms_in(poly: &Poly, unknowns: &[Var]) -> Terms {
    let mut groups: BTreeMap<Exponents, Vec<_>> = BTreeMap::new();
    for (powers, number) in poly.terms() {
        let rest: Vec<Power> = powers.iter().copied().filter(|power| !unknowns.contains(&power.var())).collect();
        let exponents = unknowns.iter().map(|&var| exponent_of(powers, var)).collect();
        groups.entry(exponents).or_default().push((rest, number.clone()));
    }
    let mut terms: Terms = groups.into_iter().map(|(exponents, group)| (exponents, Poly::from_terms(group))).collect();
    terms.arrange_by_key(|term| grevlex_key(&term.0));
    terms
}

impl Segment {
    /// `basis` is the reduced basis for the blocks `[unknowns]`.
    pub fn generic(basis: &[Poly], unknowns: &[Var], algebra: &Algebra) -> Result<Segment> {
        let (unknowns, mut candidates) = (unknowns.to_vec(), Vec::new());
        let mut segment =
            Segment { unknowns, vanishing: vec![], leading_factors: vec![], basis: vec![], leads: vec![] };
        for poly in basis {
            algebra.budget.spend(10 * poly.weight())?;
            match terms_in(poly, &segment.unknowns).pop() {
                Some((lead, coefficient)) if lead.iter().any(|&e| e > 0) => candidates.push((lead, coefficient, poly)),
                _ => segment.vanishing.push(poly.clone()),
            }
        }
        // The basis ascends, so each minimal monomial comes first with its lowest leading coefficient.
        for (lead, coefficient, poly) in candidates {
            if !segment.leads.iter().any(|known| divides(known, &lead)) {
                segment.leading_factors.extend(algebra.factors(&coefficient)?.polys().cloned());
                segment.basis.push(poly.clone());
                segment.leads.push(lead);
            }
        }
        segment.leading_factors.arrange();
        segment.leading_factors.dedup();
        Ok(segment)
    }

    /// The unknowns outside a maximal independent set, which is chosen from the last unknowns. They are all the
    /// unknowns exactly if the solutions are finitely many.
    pub fn dependent_unknowns(&self) -> Vec<Var> {
        let mut independent = vec![false; self.unknowns.len()];
        for index in (0..independent.len()).rev() {
            independent[index] = true;
            let within = |lead: &Exponents| lead.iter().zip(&independent).all(|(&e, &free)| e == 0 || free);
            independent[index] = !self.leads.iter().any(within);
        }
        self.unknowns.iter().zip(independent).filter(|entry| !entry.1).map(|entry| *entry.0).collect()
    }

    /// The number of complex solutions, with multiplicity. They must be finitely many.
    pub fn solution_count(&self) -> Result<usize> {
        Ok(self.standard_monomials()?.len())
    }

    /// The monomials that no leading one divides, ascending.
    pub(super) fn standard_monomials(&self) -> Result<Vec<Exponents>> {
        let mut monomials = vec![vec![0; self.unknowns.len()]];
        for unknown in 0..self.unknowns.len() {
            let mut next = 0;
            while let Some(mut monomial) = monomials.get(next).cloned() {
                next += 1;
                monomial[unknown] += 1;
                if !self.leads.iter().any(|lead| divides(lead, &monomial)) {
                    monomials.push(monomial);
                }
                if monomials.len() > MOST_STANDARD_MONOMIALS {
                    return Err(Stop::Limit("a quotient algebra has more than 256 dimensions"));
                }
            }
        }
        monomials.arrange_by_key(|monomial| grevlex_key(monomial));
        Ok(monomials)
    }
}
