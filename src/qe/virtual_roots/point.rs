//! The truth of an atom at a symbolic root, just beside one, or at infinity.

use crate::budget::{Budget, Result, Stop};
use crate::formula::{Atom, Formula};
use crate::number::{Int, Sign, Signs};
use crate::poly::{Algebra, Poly, Var};
use crate::qe::step::Particular;
use crate::simplify::Simplifier;
use alloc::vec::Vec;

/// A root of a polynomial of degree one or two.
pub struct Root {
    var: Var,
    poly: Poly,
    /// The signs that the leading coefficient may have; never zero.
    lead_signs: Signs,
    /// For degree two, the sign before the square root in the usual formula, which is that of the slope.
    branch: Sign,
    /// What else must hold for this to be the root that was meant.
    condition: Formula,
}

impl Root {
    /// The roots of `poly` at which its slope has one of the signs `slopes`, and its double roots, wherever the
    /// assumptions of `known` hold. Where `poly` vanishes identically, none of them exists.
    pub fn all(poly: &Poly, var: Var, slopes: Signs, known: &Simplifier) -> Result<Vec<Root>> {
        let lead = poly.leading_coefficient(var);
        let possible = known.signs_of(&lead)?;
        let root = |lead_signs, branch| Root { var, poly: poly.clone(), lead_signs, branch, condition: Formula::TRUE };
        let mut roots: Vec<Root> = match poly.degree(var) {
            0 => return Ok(Vec::new()),
            1 => vec![root(possible & slopes, Sign::Zero)],
            2 => slopes.iter().map(|slope| root(possible & Signs::NE, slope)).collect(),
            _ => return Err(Stop::Internal("a virtual root has a degree above two")),
        };
        roots.retain(|root| root.lead_signs != Signs::NONE);
        if possible.contains(Sign::Zero) {
            let lower = Root::all(&poly.reductum(var), var, slopes, known)?.into_iter();
            roots.extend(lower.map(|root| Root { condition: Formula::atom(lead.clone(), Signs::EQ), ..root }));
        }
        Ok(roots)
    }

    /// The root of a linear polynomial, wherever its slope is positive.
    pub fn of_rising(poly: &Poly, var: Var) -> Root {
        Root { var, poly: poly.clone(), lead_signs: Signs::GT, branch: Sign::Zero, condition: Formula::TRUE }
    }

    /// The square root of the variable `square`, with the given sign.
    pub fn square_root(var: Var, square: Var, branch: Sign) -> Root {
        Root {
            var,
            poly: Poly::var_power(var, 2) - Poly::var(square),
            lead_signs: Signs::GT,
            branch,
            condition: Formula::TRUE,
        }
    }

    pub fn cost(&self) -> u64 {
        u64::from(self.poly.degree(self.var).pow(2) * self.poly.total_degree().min(1000))
    }

    pub fn particular(&self) -> Particular {
        Particular::Root { poly: self.poly.clone(), var: self.var, slope: self.branch }
    }

    /// The condition for the root to exist.
    pub fn guard(&self, budget: &Budget) -> Result<Formula> {
        let is_real = match &self.poly.coefficients(self.var)[..] {
            [c, b, a] => Formula::atom(b.times(b, budget)? - a.times(c, budget)?.scale(&Int::from(4)), Signs::GE),
            _ => Formula::TRUE,
        };
        Ok(Formula::and([
            self.condition.clone(),
            Formula::atom(self.poly.leading_coefficient(self.var), self.lead_signs),
            is_real,
        ]))
    }

    /// `formula` at the root plus an infinitesimal of sign `nudge`, given the guard.
    pub fn substitute(&self, formula: &Formula, nudge: Sign, budget: &Budget) -> Result<Formula> {
        formula.map_atoms_with(self.var, &mut |atom| match nudge {
            Sign::Zero => self.at(&atom.poly, atom.signs, budget),
            _ => self.beside(&atom.poly, atom.signs, nudge, budget),
        })
    }

    /// Beside the root, the first derivative that does not vanish decides.
    fn beside(&self, poly: &Poly, signs: Signs, nudge: Sign, budget: &Budget) -> Result<Formula> {
        if !poly.contains(self.var) {
            return Ok(Formula::atom(poly.clone(), signs));
        }
        if signs == Signs::EQ || signs == Signs::NE {
            return Ok(vanishes_identically(poly, self.var).negate_if(signs == Signs::NE));
        }
        let slope = self.beside(&poly.derivative(self.var), signs * nudge.into(), nudge, budget)?;
        let (strict, weak) = (signs & Signs::NE, signs | Signs::EQ);
        Ok(match slope {
            Formula::Const(is_favourable) => self.at(poly, if is_favourable { weak } else { strict }, budget)?,
            _ => {
                Formula::or([self.at(poly, strict, budget)?, Formula::and([self.at(poly, Signs::EQ, budget)?, slope])])
            }
        })
    }

    fn at(&self, poly: &Poly, signs: Signs, budget: &Budget) -> Result<Formula> {
        let (var, degree) = (self.var, self.poly.degree(self.var));
        let rest = poly.pseudo_remainder(&self.poly, var, budget)?;
        // The remainder carries this power of the leading coefficient `a`.
        let power = (poly.degree(var) + 1).saturating_sub(degree);
        let own = self.poly.coefficients(var);
        let a = &own[degree as usize];
        let corrected = |value: Poly, power: u32| match self.lead_signs {
            _ if power.is_multiple_of(2) || signs == -signs => Ok(value),
            Signs::GT => Ok(value),
            Signs::LT => Ok(-&value),
            _ => value.times(a, budget),
        };
        let [constant, slope] = &rest.coefficients(var)[..] else {
            return Ok(Formula::atom(corrected(rest, power)?, signs));
        };
        // At the root, 2 a (slope x + constant) = u + v sqrt(b^2 - 4 a c), whose norm is 4 a `norm`.
        let (scaled, mixed) = (a.times(constant, budget)?, own[1].times(slope, budget)?);
        let norm = (&scaled - &mixed).times(constant, budget)? + own[0].times(slope, budget)?.times(slope, budget)?;
        let u = corrected(scaled.scale(&Int::from(2)) - mixed, power + 1)?;
        let v = corrected(slope.scale(&Int::from(self.branch as i64)), power + 1)?;
        let norm = match self.lead_signs {
            Signs::GT => norm,
            Signs::LT => -&norm,
            _ if signs == -signs => norm,
            _ => norm.times(a, budget)?,
        };
        Ok(surd_has_sign(&u, &v, &norm, signs))
    }
}

/// The sign of `u + v sqrt(d)` for `d >= 0`, where `norm` has the sign of `u^2 - v^2 d`.
fn surd_has_sign(u: &Poly, v: &Poly, norm: &Poly, signs: Signs) -> Formula {
    let atom = |poly: &Poly, signs: Signs| Formula::atom(poly.clone(), signs);
    match signs {
        Signs::EQ => {
            let opposed = |side: Signs| Formula::and([atom(u, side), atom(v, -side)]);
            Formula::and([atom(norm, Signs::EQ), Formula::or([opposed(Signs::LE), opposed(Signs::GE)])])
        }
        // The larger of the two terms decides.
        Signs::LE | Signs::GE => Formula::or([
            Formula::and([atom(u, signs), atom(norm, Signs::GE)]),
            Formula::and([atom(v, signs), atom(norm, Signs::LE)]),
        ]),
        _ => surd_has_sign(u, v, norm, !signs).negate(),
    }
}

pub fn vanishes_identically(poly: &Poly, var: Var) -> Formula {
    Formula::and(poly.coefficients(var).into_iter().map(|coefficient| Formula::atom(coefficient, Signs::EQ)))
}

/// At infinity, the highest coefficient that does not vanish decides.
pub fn at_infinity(atom: &Atom, var: Var, side: Sign) -> Formula {
    if atom.signs == -atom.signs {
        return vanishes_identically(&atom.poly, var).negate_if(atom.signs == Signs::NE);
    }
    let at_zero = Formula::Const(atom.signs.contains(Sign::Zero));
    atom.poly.coefficients(var).into_iter().zip(0..).fold(at_zero, |lower, (coefficient, exponent)| {
        let strict = (atom.signs & Signs::NE) * side.pow(exponent).into();
        match lower {
            Formula::Const(holds) => Formula::atom(coefficient, if holds { strict | Signs::EQ } else { strict }),
            _ => Formula::or([
                Formula::atom(coefficient.clone(), strict),
                Formula::and([Formula::atom(coefficient, Signs::EQ), lower]),
            ]),
        }
    })
}

/// `exists var: atom`, for degree two: the atom holds at zero, at infinity or between two roots.
pub fn satisfiable(atom: &Atom, var: Var, algebra: &Algebra) -> Result<Formula> {
    let [a, b, c] = [2, 1, 0].map(|exponent| atom.poly.coefficient(var, exponent));
    let discriminant = |signs| Ok(Formula::atom(algebra.discriminant(&atom.poly, var)?, signs));
    let is_not_constant = Formula::or([Formula::atom(a.clone(), Signs::NE), Formula::atom(b, Signs::NE)]);
    let at_zero = Formula::atom(c, atom.signs);
    Ok(match atom.signs {
        Signs::NE => Formula::or([is_not_constant, at_zero]),
        Signs::EQ if a.is_constant() => discriminant(Signs::GE)?,
        Signs::EQ => Formula::and([discriminant(Signs::GE)?, Formula::or([is_not_constant, at_zero])]),
        _ if a.is_constant() => {
            let touches = if atom.signs.contains(Sign::Zero) { Signs::GE } else { Signs::GT };
            Formula::or([Formula::atom(a, atom.signs), discriminant(touches)?])
        }
        Signs::LT | Signs::GT => Formula::or([Formula::atom(a, atom.signs), at_zero, discriminant(Signs::GT)?]),
        _ => Formula::or([
            Formula::atom(a, atom.signs & Signs::NE),
            at_zero,
            Formula::and([discriminant(Signs::GE)?, is_not_constant]),
        ]),
    })
}
