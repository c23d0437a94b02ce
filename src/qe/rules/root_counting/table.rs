//! A short formula for "there is a root", in the signs of Sturm-Habicht coefficients. Those of `f'` and of `x f'` modulo
//! `f` have the signs of the leading minors of two Hankel matrices, whose signatures count the real roots, and the
//! positive less the negative ones (Hermite). Signs that no polynomial has are don't-cares.

use super::definite::Domain;
use crate::Map;
use crate::budget::Result;
use crate::cover::{Expression, smallest_formula};
use crate::formula::Formula;
use crate::number::{Int, Sign, Signs};
use crate::poly::{Poly, Var};
use crate::qe::inertia::{Inertia, verdict};
use crate::qe::rule::Context;
use crate::qe::virtual_roots::just_above_zero;
use alloc::vec::Vec;
use core::cell::RefCell;

/// Enough for a general sextic on the positive numbers.
const MOST_ROWS: u64 = 60_000;
/// About what minimising a small table takes. A turn that cannot afford it should not begin.
const WORK_PER_ROW: u64 = 5_000;
const HIGHEST_DEGREE_NAMED: u32 = 6;

/// By the degree, and the signs that each column can have.
#[derive(Default)]
struct Tables(RefCell<Map<(usize, Vec<Signs>), Expression>>);

/// The leading coefficient must be positive, and on the positive numbers the constant one too. The polynomial may first
/// be raised by an infinitesimal.
pub fn has_root(poly: &Poly, is_raised: bool, var: Var, domain: Domain, context: &Context) -> Result<Option<Formula>> {
    let (degree, budget) = (poly.degree(var) as usize, context.budget());
    let small = poly.main_var().unwrap_or(var) + 1;
    let columns = columns(&if is_raised { poly + &Poly::var(small) } else { poly.clone() }, var, domain, context)?;
    let (known, mut possible) = (context.simplifier()?, Vec::new());
    for column in &columns {
        let mut signs = Signs::EQ;
        for term in column.coefficients(small).iter().filter(|term| !term.is_zero()) {
            if signs.contains(Sign::Zero) {
                signs = signs & Signs::NE | known.signs_of(term)?;
            }
        }
        possible.push(signs);
    }
    if is_raised {
        // There are only finitely many critical values, so the raised polynomial has no multiple root.
        possible[degree - 1] = possible[degree - 1] & Signs::NE;
    }
    let rows = possible.iter().fold(1, |rows: u64, signs| rows.saturating_mul(signs.iter().count() as u64));
    if rows > MOST_ROWS {
        return Ok(None);
    }
    let (tables, key) = (context.memory::<Tables>(), (degree, possible));
    let mut tables = tables.0.borrow_mut();
    if !tables.contains_key(&key) {
        budget.afford(rows.min(1_000) * WORK_PER_ROW)?;
        budget.spend(rows * 20 * columns.len() as u64)?;
        let mut found = [Vec::new(), Vec::new()];
        list_rows(degree, &key.1, &mut Vec::new(), &mut found);
        let costs: Vec<u32> = (0..columns.len()).map(|column| (column % degree) as u32).collect();
        tables.insert(key.clone(), smallest_formula(&found[1], &found[0], &costs, budget)?);
    }
    let formula = tables[&key].formula(&|column, signs| Formula::atom(columns[column].clone(), signs));
    just_above_zero(&formula, small, budget).map(Some)
}

/// The minors of the first matrix, and on the positive numbers those of the second but its last, which is the
/// discriminant again, times the product of the roots.
fn columns(poly: &Poly, var: Var, domain: Domain, context: &Context) -> Result<Vec<Poly>> {
    let (degree, mut coefficients, mut named) = (poly.degree(var), poly.coefficients(var), Vec::new());
    // Remainders swell before they are divided, which costs less while each coefficient is one variable.
    for (coefficient, name) in coefficients.iter_mut().zip(poly.main_var().unwrap_or(var) + 1..) {
        if coefficient.len() > 1 && degree <= HIGHEST_DEGREE_NAMED {
            named.push((name, core::mem::replace(coefficient, Poly::var(name))));
        }
    }
    let poly = &Poly::from_coefficients(var, &coefficients);
    let slope = poly.derivative(var);
    let mut columns = minors(poly, &slope, var, context)?;
    if domain == Domain::Positive {
        let weighted = &slope * &Poly::var(var) - poly.scale(&Int::from(i64::from(degree)));
        columns.extend(minors(poly, &weighted, var, context)?);
        columns.pop();
    }
    for column in &mut columns {
        for (name, coefficient) in &named {
            *column = column.substitute(*name, coefficient, context.budget())?;
        }
    }
    Ok(columns)
}

/// Positive multiples of the leading minors of the Hankel matrix of `other / poly`.
fn minors(poly: &Poly, other: &Poly, var: Var, context: &Context) -> Result<Vec<Poly>> {
    let (degree, lower, budget) = (poly.degree(var), other.degree(var), context.budget());
    let lead = poly.leading_coefficient(var);
    let mut principal = vec![Poly::zero(); degree as usize];
    principal[lower as usize] = other.leading_coefficient(var).pow(degree - lower, budget)?;
    if lower > 0 {
        for member in context.algebra.subresultants(poly, other, var)?.iter() {
            principal[member.degree(var) as usize] = member.leading_coefficient(var);
        }
    }
    let minor = |(order, coefficient): (u32, &Poly)| {
        let reduced = coefficient.divide(&lead, budget)?.unwrap_or_else(|| coefficient.clone());
        Ok(if order % 4 < 2 { reduced } else { -&reduced })
    };
    (1..).zip(principal.iter().rev()).map(minor).collect()
}

/// Adds each way to complete `row` to the false rows or the true ones.
fn list_rows(degree: usize, possible: &[Signs], row: &mut Vec<Sign>, found: &mut [Vec<Vec<Sign>>; 2]) {
    let Some(signs) = possible.get(row.len()) else {
        if let Some(truth) = truth(degree, row) {
            found[usize::from(truth)].push(row.clone());
        }
        return;
    };
    for sign in signs.iter() {
        row.push(sign);
        list_rows(degree, possible, row, found);
        row.pop();
    }
}

/// `None` if no polynomial has these signs.
fn truth(degree: usize, row: &[Sign]) -> Option<bool> {
    let (plain, weighted) = row.split_at(degree);
    let all = Inertia::by_frobenius(plain)?;
    // The line has a table only in even degrees, and the positive numbers have no second minors only in degree one.
    if weighted.is_empty() && degree > 1 {
        return verdict(&[all]);
    }
    let weighted = [weighted, &[plain[degree - 1] * Sign::Negative.pow(degree as u32)]].concat();
    // The three-term recurrence of orthogonal polynomials ties the neighbours of a minor that vanishes.
    let pairs = plain.iter().zip(&weighted).flat_map(|(&plain, &weighted)| [plain, weighted]);
    let woven: Vec<Sign> = [Sign::Positive].into_iter().chain(pairs).collect();
    if woven.windows(5).any(|t| t[2] == Sign::Zero && t[1] * t[1] * t[4] != -t[3] * t[3] * t[0]) {
        return None;
    }
    verdict(&[all, Inertia::by_frobenius(&weighted)?])
}
