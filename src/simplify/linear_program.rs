//! Deduction from several premises at once. Each monomial is taken as an unknown of its own, and Fourier and
//! Motzkin's elimination decides the linear system exactly, or gives up when it grows.

use super::white_box::{VarSigns, monomial_sign};
use crate::arrange::Arrange;
use crate::budget::{Budget, Result};
use crate::formula::Atom;
use crate::number::{Int, Sign, Signs};
use crate::poly::{Poly, Power};
use alloc::vec::Vec;

const MAX_UNKNOWNS: usize = 40;
const MAX_ROWS: usize = 64;

/// `numbers . (1, unknowns)` has one of `signs`, which is `=`, `>=` or `>`.
#[derive(Clone, PartialEq)]
struct Row {
    numbers: Vec<Int>,
    signs: Signs,
}

/// Those of `signs` that `poly` can have.
pub fn signs(poly: &Poly, signs: Signs, premises: &[&Atom], vars: VarSigns, budget: &Budget) -> Result<Signs> {
    let mut monomials: Vec<&[Power]> =
        premises.iter().flat_map(|premise| premise.poly.terms()).map(|term| term.0).collect();
    budget.spend(20 * monomials.len() as u64)?;
    monomials.arrange();
    let is_free = |monomial: &[Power]| Signs::NE.is_subset(monomial_sign(monomial, vars));
    if poly.terms().any(|term| is_free(term.0) && monomials.binary_search(&term.0).is_err()) {
        return Ok(signs);
    }
    monomials.extend(poly.terms().map(|term| term.0).chain([&[][..]]));
    monomials.arrange();
    monomials.dedup();
    if monomials.len() > MAX_UNKNOWNS {
        return Ok(signs);
    }
    let row = |terms: &mut dyn Iterator<Item = (&[Power], &Int)>, signs: Signs| {
        let (mut numbers, flips) = (vec![Int::ZERO; monomials.len()], signs.contains(Sign::Negative));
        for (monomial, n) in terms {
            numbers[monomials.partition_point(|&other| other < monomial)] = if flips { -n } else { n.clone() };
        }
        Row { numbers, signs: if flips { -signs } else { signs } }
    };
    let mut rows: Vec<Row> = premises.iter().map(|premise| row(&mut premise.poly.terms(), premise.signs)).collect();
    let signed = monomials[1..].iter().filter(|monomial| !is_free(monomial));
    rows.extend(
        signed.map(|&monomial| row(&mut [(monomial, const { &Int::ONE })].into_iter(), monomial_sign(monomial, vars))),
    );
    let mut possible = signs;
    for sign in [Sign::Negative, Sign::Positive, Sign::Zero] {
        // The feasible set is convex, so zero is possible if both other signs are.
        let is_worth_asking = possible.contains(sign) && (sign != Sign::Zero || possible != Signs::ANY);
        if is_worth_asking && is_infeasible([rows.clone(), vec![row(&mut poly.terms(), sign.into())]].concat(), budget)?
        {
            possible = possible & !Signs::from(sign);
        }
    }
    Ok(possible)
}

fn is_infeasible(mut rows: Vec<Row>, budget: &Budget) -> Result<bool> {
    let width = rows[0].numbers.len();
    loop {
        budget.spend(30 + (rows.len() * (width + 4)) as u64)?;
        let count = |column: usize, sign: Sign| rows.iter().filter(|row| row.numbers[column].sign() == sign).count();
        let pivot =
            |column: usize| rows.iter().position(|row| row.signs == Signs::EQ && !row.numbers[column].is_zero());
        let growth = |&column: &usize| {
            if pivot(column).is_some() { 0 } else { count(column, Sign::Positive) * count(column, Sign::Negative) }
        };
        let Some(column) = (1..width).filter(|&column| count(column, Sign::Zero) < rows.len()).min_by_key(growth)
        else {
            return Ok(rows.iter().any(|row| !row.signs.contains(row.numbers[0].sign())));
        };
        if growth(&column) > MAX_ROWS || rows.len() > 2 * MAX_ROWS {
            return Ok(false);
        }
        let equation = pivot(column).map(|index| rows.remove(index));
        let (mut rest, with): (Vec<Row>, Vec<Row>) = rows.into_iter().partition(|row| row.numbers[column].is_zero());
        for (index, row) in with.iter().enumerate() {
            let opposed =
                with[..index].iter().filter(|other| other.numbers[column].sign() != row.numbers[column].sign());
            for other in equation.iter().chain(opposed.filter(|_| equation.is_none())) {
                let (a, b) = (&row.numbers[column], &other.numbers[column]);
                budget.spend(40 + width as u64 * 4 * crate::number::product_cost(a.bits(), b.bits()))?;
                let (scale, by) = (b.abs(), if b.is_negative() { a.clone() } else { -a });
                let numbers: Vec<Int> =
                    row.numbers.iter().zip(&other.numbers).map(|(x, y)| x * &scale + y * &by).collect();
                let content = Int::gcd_of(numbers.iter()).max(Int::ONE);
                let combined = Row {
                    numbers: numbers.iter().map(|n| n.div_floor(&content)).collect(),
                    signs: row.signs + other.signs,
                };
                if !rest.contains(&combined) {
                    rest.push(combined);
                }
            }
        }
        rows = rest;
    }
}
