//! Greatest common divisors. Images in one variable bound the gcd's degrees, which settles most cases.
//! The rest go to Brown's dense modular algorithm, checked by division, or to the subresultant chain.

use super::grid::{Grid, random_image};
use super::modular;
use super::monomial::{Power, Var, exponent_of};
use super::sparse::Poly;
use super::subresultant::subresultants;
use crate::arrange::Arrange;
use crate::budget::{Budget, Result};
use crate::number::{Field, Random, Remainders};
use alloc::vec::Vec;

/// The greatest common divisor over the rationals, primitive and with a positive leading coefficient.
pub fn gcd(a: &Poly, b: &Poly, budget: &Budget) -> Result<Poly> {
    budget.spend(a.weight() + b.weight())?;
    if a.is_zero() || b.is_zero() || a == b {
        return Ok(if a.is_zero() { b } else { a }.normalized());
    }
    if a.is_constant() || b.is_constant() {
        return Ok(Poly::one());
    }
    let (a_monomial, b_monomial) = (a.monomial_content(), b.monomial_content());
    if !a_monomial.is_empty() || !b_monomial.is_empty() {
        let lower = |power: &Power| (*power).min(Power::new(power.var(), exponent_of(&b_monomial, power.var())));
        let common: Vec<Power> = a_monomial.iter().map(lower).filter(|power| power.exponent() > 0).collect();
        let rest = gcd(&a.over_monomial(&a_monomial), &b.over_monomial(&b_monomial), budget)?;
        return Ok(rest.times_term(&common, &1.into()));
    }
    let mut degrees = Vec::new();
    for var in a.vars().rev().chain(b.vars().filter(|&var| !a.contains(var))) {
        match degree_bound(a, b, var, budget)? {
            0 => return gcd_of_all([a.coefficients(var), b.coefficients(var)].concat(), budget),
            degree => degrees.push(Power::new(var, degree)),
        }
    }
    for (divisor, other) in [(a, b), (b, a)].into_iter().filter(|pair| pair.0.degrees() == degrees) {
        let divisor = divisor.normalized();
        if other.divide(&divisor, budget)?.is_some() {
            return Ok(divisor);
        }
    }
    let lead_size =
        |power: &Power| a.leading_coefficient(power.var()).len().min(b.leading_coefficient(power.var()).len());
    let var = degrees.iter().min_by_key(|power| lead_size(power)).map_or(0, |power| power.var());
    let content = gcd_of_all([a.coefficients(var), b.coefficients(var)].concat(), budget)?;
    let part = match by_interpolation(a, b, var, &degrees, budget)? {
        Some(part) => part,
        None => by_chain(a, b, var, budget)?,
    };
    part.times(&content, budget)
}

/// The normalized gcd of the coefficients in `var`.
pub fn content_in(poly: &Poly, var: Var, budget: &Budget) -> Result<Poly> {
    budget.spend(poly.weight())?;
    gcd_of_all(poly.coefficients(var), budget)
}

pub(super) fn primitive_in(poly: &Poly, var: Var, budget: &Budget) -> Result<Poly> {
    Ok(poly.divide_exactly(&content_in(poly, var, budget)?, budget)?.normalized())
}

fn gcd_of_all(mut polys: Vec<Poly>, budget: &Budget) -> Result<Poly> {
    polys.retain(|poly| !poly.is_zero());
    polys.arrange_by_key(|poly| (poly.len(), poly.vars().len()));
    let mut common = Poly::zero();
    for poly in polys {
        common = gcd(&common, &poly, budget)?;
        if common.is_one() {
            break;
        }
    }
    Ok(common)
}

/// An upper bound on the gcd's degree in `var`: where the leading coefficients survive, so does the gcd's.
fn degree_bound(a: &Poly, b: &Poly, var: Var, budget: &Budget) -> Result<u32> {
    let (m, n) = (a.degree(var), b.degree(var));
    for (seed, field) in (0..4).zip(Field::large()).filter(|_| m.min(n) > 0) {
        budget.spend(3 * (a.weight() + b.weight()) + u64::from(m + 40) * u64::from(n) / 2)?;
        if let Some((a, b)) = random_image(a, var, field, seed).zip(random_image(b, var, field, seed)) {
            return Ok(modular::gcd(field, a, b).len() as u32 - 1);
        }
    }
    Ok(m.min(n))
}

/// The part of the gcd that is primitive in `var`. `None` if the grid is too large or `degrees` was too high.
fn by_interpolation(a: &Poly, b: &Poly, var: Var, degrees: &[Power], budget: &Budget) -> Result<Option<Poly>> {
    let leads = (a.leading_coefficient(var), b.leading_coefficient(var));
    let lead = gcd(&leads.0, &leads.1, budget)?.scale(&leads.0.content().gcd(&leads.1.content()));
    let others = degrees.iter().filter(|power| power.var() != var);
    let bounds: Vec<(Var, u64)> = others.map(|p| (p.var(), u64::from(p.exponent() + lead.degree(p.var())))).collect();
    let widths = (a.degree(var) as usize + 1, b.degree(var) as usize + 1);
    let is_storable = |poly: &Poly| {
        let full: Vec<(Var, u64)> = bounds.iter().map(|&(v, bound)| (v, bound.max(poly.degree(v).into()))).collect();
        Grid::new(var, &full, poly.degree(var) + 1).is_some()
    };
    let Some(mut grid) = Grid::new(var, &bounds, 1).filter(|_| is_storable(a) && is_storable(b)) else {
        return Ok(None);
    };
    let width = exponent_of(degrees, var) as usize + 1;
    let cost = grid.evaluation_cost(a)
        + grid.evaluation_cost(b)
        + grid.interpolation_cost() * width as u64
        + grid.size as u64 * (widths.0 as u64 + 40) * (widths.1 - width + 1) as u64;
    let (mut result, mut random) = (Remainders::new(grid.size * width), Random::new(1));
    'primes: for field in Field::large() {
        budget.spend(500 + cost + result.values.len() as u64 * (10 + result.modulus.bits() / 32))?;
        grid.shuffle(field, &mut random);
        let (a_images, b_images) = (grid.images(a, field), grid.images(b, field));
        let mut table = Vec::with_capacity(grid.size * width);
        for ((a, b), lead) in a_images.chunks(widths.0).zip(b_images.chunks(widths.1)).zip(grid.images(&lead, field)) {
            if a[widths.0 - 1] == 0 || b[widths.1 - 1] == 0 {
                continue 'primes;
            }
            let image = modular::gcd(field, a.to_vec(), b.to_vec());
            match image.len().cmp(&width) {
                core::cmp::Ordering::Less => return Ok(None),
                core::cmp::Ordering::Greater => continue 'primes,
                core::cmp::Ordering::Equal => table.extend(image.iter().map(|&n| field.mul(n, lead))),
            }
        }
        grid.interpolate(&mut table, field);
        result.include(field, &table);
        // Residues that leave room to spare are very likely the integers themselves; division decides.
        if result.values.iter().all(|n| n.bits() + 12 < result.modulus.bits()) {
            let candidate = primitive_in(&grid.polynomial(&result.values), var, budget)?;
            if a.divide(&candidate, budget)?.is_some() && b.divide(&candidate, budget)?.is_some() {
                return Ok(Some(candidate));
            }
        }
    }
    Ok(None)
}

pub(super) fn by_chain(a: &Poly, b: &Poly, var: Var, budget: &Budget) -> Result<Poly> {
    let (a, b) = if a.degree(var) >= b.degree(var) { (a, b) } else { (b, a) };
    let last = subresultants(a, b, var, budget)?.pop().unwrap_or_else(|| b.clone());
    primitive_in(&last, var, budget)
}
