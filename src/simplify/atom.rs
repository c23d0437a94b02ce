//! One atom under a theory: reduced by equations, rid of factors of known sign, decided or sharpened.

use super::theory::{Theory, quadratic_signs};
use super::white_box::polynomial_sign;
use crate::budget::Result;
use crate::formula::{Atom, Formula};
use crate::number::{Int, Sign, Signs};
use crate::poly::{Factors, Poly, Power, Var, exponent_of, total_degree};
use alloc::rc::Rc;
use alloc::vec::Vec;

/// Factoring is exponential at worst, so each polynomial gets a ration in proportion to its size.
const FACTORING_WORK: u64 = 2_000_000;
const FACTORING_PASSES: u64 = 3_000;

/// The leading coefficient in `var`, if that is a number.
fn constant_lead(poly: &Poly, var: Var) -> Option<&Int> {
    let degree = poly.degree(var);
    // A pure power is the last of the terms of its degree, so if it is the first it is the only one.
    let (monomial, number) = poly.terms().find(|term| exponent_of(term.0, var) == degree)?;
    (monomial.len() == 1).then_some(number)
}

impl Theory<'_> {
    pub fn rewrite(&self, atom: &Atom) -> Result<Formula> {
        self.algebra.budget.spend(20 + atom.poly.weight())?;
        let recorded = self.record.signs(&atom.poly);
        if recorded.is_subset(atom.signs) || recorded.is_subset(!atom.signs) {
            return Ok(Formula::Const(recorded.is_subset(atom.signs)));
        }
        let signs = atom.signs & recorded;
        match self.reduced(&atom.poly)? {
            Some(reduced) => match Formula::atom(reduced, signs) {
                Formula::Atom(atom) => self.rewrite(&atom),
                constant => Ok(constant),
            },
            None => self.by_factors(&atom.poly, signs),
        }
    }

    /// The signs that any polynomial can have.
    pub fn signs_of(&self, poly: &Poly) -> Result<Signs> {
        let (factors, is_complete) = self.factors(poly)?;
        factors.powers.iter().try_fold(factors.sign.into(), |signs: Signs, (factor, multiplicity)| {
            Ok(signs * self.signs(factor, is_complete)?.pow(*multiplicity))
        })
    }

    /// The factors, and whether they are known to be irreducible.
    fn factors(&self, poly: &Poly) -> Result<(Rc<Factors>, bool)> {
        if let Some(known) = self.algebra.known_factors(poly) {
            return Ok((known, true));
        }
        let found = self.algebra.try_factors(poly, FACTORING_WORK + FACTORING_PASSES * poly.weight())?;
        let whole = || Rc::new(Factors::whole(poly));
        Ok((found.clone().unwrap_or_else(whole), found.is_some()))
    }

    /// A smaller polynomial with the same sign wherever the known equations hold.
    fn reduced(&self, poly: &Poly) -> Result<Option<Poly>> {
        let size = |poly: &Poly| poly.terms().map(|term| 1 + 2 * u64::from(total_degree(term.0))).sum::<u64>();
        let budget = &self.algebra.budget;
        for var in poly.vars().rev().filter(|_| self.rules.equations) {
            for equation in self.equations(var).filter(|equation| equation.degree(var) <= poly.degree(var)) {
                budget.spend(equation.weight())?;
                let Some(lead) = constant_lead(equation, var).filter(|_| equation.len() <= 2 * poly.len()) else {
                    continue;
                };
                let divisor = if lead.is_negative() { -equation } else { equation.clone() };
                let work = 3000 + 30 * poly.weight() + 400 * u64::from(poly.degree(var).min(200));
                let rest = budget.within(work, || poly.pseudo_remainder(&divisor, var, budget))?;
                if let Some(rest) = rest.filter(|rest| size(rest) < size(poly)) {
                    return Ok(Some(rest));
                }
            }
        }
        Ok(None)
    }

    fn by_factors(&self, poly: &Poly, mut signs: Signs) -> Result<Formula> {
        let (factors, is_complete) = self.factors(poly)?;
        let is_equational = signs == Signs::EQ || signs == Signs::NE;
        // The factors that can change the sign, and those that can only make it zero.
        let (mut changing, mut vanishing) = (Vec::new(), Vec::new());
        let mut possible = Signs::GT;
        let parts_product = self.rules.splits_atoms && factors.powers.len() > 1;
        for (factor, multiplicity) in &factors.powers {
            let is_square = multiplicity % 2 == 0 && !is_equational;
            let mut own = self.signs(factor, is_complete)?.pow(if is_square { 2 } else { 1 });
            if own == Signs::NE && is_equational {
                continue;
            }
            if own == Signs::LT || own == Signs::LE && parts_product {
                (signs, own) = (-signs, -own);
            }
            possible = possible * own;
            match own {
                Signs::GT => {}
                Signs::GE if parts_product || is_square => vanishing.push(factor),
                _ => changing.push(factor),
            }
        }
        if changing.len() > 1
            && changing.len() == factors.powers.len()
            && factors.powers.iter().all(|power| power.1 == 1)
        {
            possible = possible & self.signs(poly, false)?;
        }
        if possible.is_subset(signs) || possible.is_subset(!signs) {
            return Ok(Formula::Const(possible.is_subset(signs)));
        }
        let signs = signs & possible;
        if !self.rules.splits_atoms {
            // A lone square is zero or positive, which reads better without the square.
            if changing.is_empty() {
                return self.product_atom(
                    &vanishing,
                    &[],
                    if signs == Signs::EQ { signs } else { Signs::NE },
                    is_complete,
                );
            }
            return self.product_atom(&changing, &vanishing, signs, is_complete);
        }
        if let ([only], [], true) = (&changing[..], &vanishing[..], signs == possible & Signs::NE && signs != Signs::NE)
        {
            let zeros = self.zero_set(only)?;
            let is_split = zeros.as_atom().is_none_or(|atom| atom.poly != **only);
            return Ok(if is_split { zeros.negate() } else { Formula::atom((*only).clone(), signs) });
        }
        if signs == Signs::EQ || signs == Signs::NE {
            vanishing.append(&mut changing);
        }
        let (allows_zero, mut parts) = (signs.contains(Sign::Zero), Vec::new());
        match (&vanishing[..], changing.is_empty()) {
            ([], _) => return self.product_atom(&changing, &[], signs, is_complete),
            ([only], true) if signs == Signs::EQ => return self.zero_set(only),
            _ => {}
        }
        for factor in vanishing {
            parts.push(self.zero_set(factor)?.negate_if(!allows_zero));
        }
        parts.push(self.product_atom(&changing, &[], signs, is_complete)?);
        Ok(Formula::join(!allows_zero, parts))
    }

    fn product_atom(&self, once: &[&Poly], twice: &[&Poly], signs: Signs, is_complete: bool) -> Result<Formula> {
        if let ([only], []) = (once, twice) {
            return Ok(Formula::atom((*only).clone(), signs));
        } else if once.is_empty() && twice.is_empty() {
            return Ok(Formula::Const(signs.contains(Sign::Positive)));
        } else if !is_complete {
            return Ok(Formula::atom(
                Poly::product(once.iter().chain(twice).chain(twice).copied(), &self.algebra.budget)?,
                signs,
            ));
        }
        let powers =
            once.iter().map(|&factor| (factor.clone(), 1)).chain(twice.iter().map(|&factor| (factor.clone(), 2)));
        Ok(Formula::atom(self.algebra.product(powers.collect())?, signs))
    }

    /// `poly = 0`, as several simpler equations if `poly` is a sum of squares.
    fn zero_set(&self, poly: &Poly) -> Result<Formula> {
        let zero = |poly: Poly| Formula::atom(poly, Signs::EQ);
        // Signs add up to one side exactly if all terms are on it.
        if poly.len() > 1 && !Signs::NE.is_subset(polynomial_sign(poly, self.record.var_signs())) {
            let factors = |monomial: &[Power]| Formula::or(monomial.iter().map(|power| zero(Poly::var(power.var()))));
            return Ok(Formula::and(poly.terms().map(|term| factors(term.0))));
        }
        match poly.main_var() {
            Some(var)
                if poly.len() <= 64
                    && poly.total_degree() == 2
                    && quadratic_signs(poly, self.algebra)? == Signs::GE =>
            {
                Ok(Formula::and([zero(poly.derivative(var)), zero(self.algebra.discriminant(poly, var)?)]))
            }
            _ => Ok(zero(poly.clone())),
        }
    }
}
