//! Weighted AM-GM. A negative term is covered by positive ones whose exponents have its own as their weighted mean.
//! Sharing the positive terms out among the negative ones is a linear program.

use super::combination::{Orbits, Vector, combination};
use super::step::{Certificate, Expr, Step};
use super::task::Task;
use crate::budget::Result;
use crate::number::{Int, Rational, Signs};
use crate::poly::{Poly, Power, exponent_of};
use alloc::vec::Vec;

const MOST_TERMS: usize = 80;
const MOST_WEIGHT_BITS: u64 = 11;
/// An appeal to the theorem counts as this long, so that AM-GM itself is proved by squares.
const LENGTH_OF_APPEAL: u64 = 30;

/// What one unknown of the program stands for.
enum Use<'a> {
    /// Multiplying a negative term by a power of a product that is 1.
    Unit(usize),
    /// A share of a positive term, spent on a negative one.
    Share(usize, &'a [Power]),
    LeftOver(&'a [Power]),
}

pub fn certify(task: &Task) -> Result<Option<Certificate>> {
    if task.poly.len() > MOST_TERMS || task.wanted == Signs::GT || !task.vars.iter().all(|&v| task.is_non_negative(v)) {
        return Ok(None);
    }
    let symmetry = task.symmetry.rotations();
    let mut orbits = Orbits::new(&symmetry);
    let target: Vector = orbits.vector(task.poly);
    let (mut covered, mut covering): (Vec<&[Power]>, Vec<&[Power]>) = (Vec::new(), Vec::new());
    for (monomial, number) in task.poly.terms() {
        let row = orbits.row(monomial);
        if !number.is_negative() {
            covering.push(monomial);
        } else if covered.iter().all(|other| orbits.row(other) != row) {
            covered.push(monomial);
        }
    }
    // Below the orbits' rows, each negative term has one for each variable, in which the exponents must balance.
    let first_balance = orbits.count;
    let balance = |negative: usize, above: &[Power], below: &[Power]| -> Vector {
        let excess = |var| Int::from(i64::from(exponent_of(above, var)) - i64::from(exponent_of(below, var)));
        (first_balance + negative * task.vars.len()..).zip(task.vars.iter().map(|&var| excess(var))).collect()
    };
    let (mut uses, mut vectors) = (Vec::new(), Vec::new());
    if let Some(unit) = task.conditions.iter().find(|atom| atom.is_equation() && is_unit(&atom.poly)) {
        uses.extend((0..covered.len()).map(Use::Unit));
        vectors.extend((0..covered.len()).map(|at| balance(at, unit.poly.term_at(0).0, unit.poly.term_at(1).0)));
    }
    let signed = vectors.len();
    for &monomial in &covering {
        let spent = (orbits.row(monomial), Int::ONE);
        for (negative, &other) in covered.iter().enumerate() {
            uses.push(Use::Share(negative, monomial));
            vectors.push(balance(negative, monomial, other));
            vectors[uses.len() - 1].extend([spent.clone(), (orbits.row(other), -Int::ONE)]);
        }
        uses.push(Use::LeftOver(monomial));
        vectors.push(vec![spent]);
    }
    let rows = first_balance + covered.len() * task.vars.len();
    let Some(used) = combination(&vectors, signed, &target, rows, task.budget)? else { return Ok(None) };
    let term = |monomial: &[Power]| Poly::term(monomial, Int::ONE);
    let (mut steps, mut summands) = (Vec::new(), Vec::new());
    for (negative, &mean) in covered.iter().enumerate() {
        let own =
            || used.iter().filter(|own| matches!(uses[own.0], Use::Unit(at) | Use::Share(at, _) if at == negative));
        let denom = own().fold(Int::ONE, |denom, own| denom.lcm(own.1.denom()));
        let whole = |weight: &Rational| weight.numer() * &denom.div_floor(weight.denom());
        let content = own().fold(Int::ZERO, |content, own| content.gcd(&whole(&own.1)));
        let (mut terms, mut weights, mut gap) = (Vec::new(), Vec::new(), Poly::zero());
        for (index, weight) in own() {
            if let Use::Share(_, monomial) = uses[*index] {
                let weight = whole(weight).div_floor(&content);
                gap = gap + (term(monomial) - term(mean)).scale(&weight);
                terms.push(term(monomial).into());
                weights.push(weight);
            }
        }
        if gap.height() > MOST_WEIGHT_BITS {
            return Ok(None);
        }
        steps.push(Step::Mean { terms, weights, mean: term(mean).into(), cyclic: symmetry.vars.clone() });
        summands.push(Expr::from(gap).scaled(orbits.shared(&Rational::new(content, denom))));
    }
    for (index, weight) in &used {
        if let Use::LeftOver(monomial) = uses[*index] {
            summands.push(Expr::from(term(monomial)).scaled(orbits.shared(weight)));
        }
    }
    let equals = Expr::sum(summands).orbit(&symmetry);
    Ok(Some(Certificate { length: LENGTH_OF_APPEAL + 2 * equals.length(), steps, ..equals.into() }))
}

/// Whether the equation says that two monomials with no variable in common are equal, as `a*b*c = 1` does. Where one
/// of `a*b = c*d` is zero, a weak inequality follows by continuity from the positive solutions nearby.
fn is_unit(poly: &Poly) -> bool {
    poly.len() == 2 && (&poly.numbers()[0] + &poly.numbers()[1]).is_zero() && poly.monomial_content().is_empty()
}
