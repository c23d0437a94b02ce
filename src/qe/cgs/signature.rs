//! From the Hermite matrices of a segment to a formula for "their signatures add up to more than zero".
//!
//! A small table is built and minimised for the signs that can occur on the segment; a larger one is stored; beyond
//! those a formula counts sign changes. With few parameters, a decomposition of their space may give a shorter one.

use alloc::vec::Vec;

use super::table::{Inertia, stored, verdict};
use super::{SMALL_WORK, Solver, counting};
use crate::budget::{Budget, Result};
use crate::cad::formula_of_signs;
use crate::cover::{Expression, smallest_formula};
use crate::formula::Formula;
use crate::groebner::Spectrum;
use crate::number::{Sign, Signs};
use crate::poly::{Factors, Poly};

const FEW_PARAMETERS: usize = 3;
/// A table of this many rows is minimised in some tens of milliseconds.
const MOST_ROWS: usize = 4_000;

/// The `2^l` matrices of order `k`, in the order of a sign table's columns.
pub struct Matrices<'a> {
    pub spectra: &'a [Spectrum],
    /// Whether weights can make them all zero, for which the stored tables have no row.
    pub may_be_zero: bool,
}

impl Matrices<'_> {
    fn order(&self) -> usize {
        self.spectra[0].coefficients.len()
    }

    /// The minors if there are any, and otherwise the coefficients.
    fn columns(&self) -> Vec<Poly> {
        self.spectra.iter().flat_map(|matrix| matrix.minors.as_ref().unwrap_or(&matrix.coefficients)).cloned().collect()
    }

    fn inertia(&self, signs: &[Sign]) -> Option<Inertia> {
        if self.spectra[0].minors.is_some() { Inertia::by_frobenius(signs) } else { Inertia::by_descartes(signs) }
    }

    /// The truth for these signs of the columns; `None` if they cannot occur.
    fn verdict(&self, signs: &[Sign]) -> Option<bool> {
        verdict(&signs.chunks(self.order()).map(|signs| self.inertia(signs)).collect::<Option<Vec<_>>>()?)
    }

    /// Columns that are read by Descartes' rule. Up to order 2, minors with alternating signs are read alike.
    fn descartes_columns(&self) -> Vec<Poly> {
        let columns = |matrix: &Spectrum| match matrix.minors.as_deref() {
            Some([first, second]) => vec![-first, second.clone()],
            _ => matrix.coefficients.clone(),
        };
        self.spectra.iter().flat_map(columns).collect()
    }

    fn by_stored_table(&self) -> Option<Formula> {
        let columns = self.descartes_columns();
        let atom = |(column, signs): (usize, Signs)| Formula::atom(columns[column].clone(), signs);
        let cubes = stored(self.order(), self.spectra.len().ilog2() as usize)?;
        let table = Formula::or(cubes.into_iter().map(|cube| Formula::and(cube.into_iter().map(atom))));
        // A real-rooted polynomial whose second and third coefficients vanish is a power of x.
        let has_rank = Formula::or([atom((0, Signs::NE)), atom((1, Signs::NE))]);
        Some(if self.may_be_zero { Formula::and([has_rank, table]) } else { table })
    }
}

/// `within`, and the signatures have a positive sum.
pub fn has_solution(matrices: &Matrices, within: &Formula, solver: &Solver) -> Result<Formula> {
    let (budget, columns) = (&solver.algebra.budget, matrices.columns());
    budget.enter("sign tables");
    let start = budget.done();
    let table = own_table(matrices, &columns, within, solver)?.or_else(|| matrices.by_stored_table());
    let restricted = |formula: Formula| solver.simplify(&Formula::and([within.clone(), formula]));
    let by_counting = || restricted(counting::positive_sum(&matrices.descartes_columns(), matrices.order(), budget)?);
    let by_cells =
        || formula_of_signs(within, &columns, &|signs| matrices.verdict(signs) == Some(true), solver.algebra);
    let mut parameters: Vec<_> = columns.iter().flat_map(Poly::vars).chain(within.free_vars()).collect();
    parameters.sort();
    parameters.dedup();
    let few = parameters.len() <= FEW_PARAMETERS;
    let Some(table) = table else {
        return if few {
            super::race(solver, &mut |second| if second { by_counting() } else { by_cells() })
        } else {
            by_counting()
        };
    };
    let is_plain = table.atom_count() <= 1;
    let table = restricted(table)?;
    if !few || is_plain {
        return Ok(table);
    }
    let cells = budget.within(8 * SMALL_WORK + (budget.done() - start), by_cells)?;
    Ok(cells
        .filter(|cells| (cells.atom_count(), cells.weight()) < (table.atom_count(), table.weight()))
        .unwrap_or(table))
}

/// The formula minimised over the cells of its polynomials, if that is cheap.
pub fn shortest(formula: &Formula, solver: &Solver) -> Result<Formula> {
    let by_cells = || formula_of_signs(formula, &[], &|_| true, solver.algebra);
    Ok(solver.algebra.budget.within(8 * SMALL_WORK, by_cells)?.unwrap_or_else(|| formula.clone()))
}

/// A table for just this segment. Its columns are the irreducible factors if that keeps it small, since the matrices
/// share many, and otherwise the polynomials themselves.
fn own_table(matrices: &Matrices, columns: &[Poly], within: &Formula, solver: &Solver) -> Result<Option<Formula>> {
    let budget = &solver.algebra.budget;
    for in_factors in [true, false] {
        let mut rows =
            Rows { matrices, budget, polys: vec![], allowed: vec![], products: vec![], found: [vec![], vec![]] };
        for column in columns {
            let factor = || solver.algebra.factors(column).map(|factors| Factors::clone(&factors));
            let factors =
                if in_factors && !column.is_constant() { budget.within(4 * SMALL_WORK, factor)? } else { None };
            let whole = || {
                let powers = if column.is_constant() { vec![] } else { vec![(column.normalized(), 1)] };
                Factors { sign: column.leading_sign(), powers }
            };
            rows.add_column(factors.unwrap_or_else(whole));
        }
        for poly in &rows.polys {
            rows.allowed.push(possible_signs(poly, within, solver)?);
        }
        if budget.within(SMALL_WORK, || rows.extend(&mut vec![], &mut vec![]))? == Some(true) {
            let costs: Vec<u32> = rows.polys.iter().map(|poly| poly.len() as u32 + poly.total_degree()).collect();
            let expression = smallest_formula(&rows.found[1], &rows.found[0], &costs, budget)?;
            return Ok(Some(to_formula(&expression, &rows.polys)));
        }
    }
    Ok(None)
}

fn possible_signs(poly: &Poly, within: &Formula, solver: &Solver) -> Result<Signs> {
    let mut possible = Signs::NONE;
    for signs in Sign::ALL.map(Signs::from) {
        let case = Formula::and([within.clone(), Formula::atom(poly.clone(), signs)]);
        if solver.algebra.budget.within(SMALL_WORK / 4, || solver.simplify(&case))? != Some(Formula::FALSE) {
            possible = possible | signs;
        }
    }
    Ok(possible)
}

fn to_formula(expression: &Expression, polys: &[Poly]) -> Formula {
    match expression {
        Expression::Literal(column, signs) => Formula::atom(polys[*column].clone(), *signs),
        Expression::And(parts) => Formula::and(parts.iter().map(|part| to_formula(part, polys))),
        Expression::Or(parts) => Formula::or(parts.iter().map(|part| to_formula(part, polys))),
    }
}

/// Lists the signs of `polys` that the matrices allow, one matrix at a time.
struct Rows<'a> {
    matrices: &'a Matrices<'a>,
    budget: &'a Budget,
    /// In the order of their first use.
    polys: Vec<Poly>,
    allowed: Vec<Signs>,
    /// Each column as a sign times powers of `polys`.
    products: Vec<(Sign, Vec<(usize, u32)>)>,
    /// The false rows and the true rows.
    found: [Vec<Vec<Sign>>; 2],
}

impl Rows<'_> {
    fn add_column(&mut self, factors: Factors) {
        let mut product = Vec::new();
        for (poly, exponent) in factors.powers {
            if !self.polys.contains(&poly) {
                self.polys.push(poly.clone());
            }
            product.extend(self.polys.iter().position(|known| *known == poly).map(|index| (index, exponent)));
        }
        self.products.push((factors.sign, product));
    }

    /// False if there are too many rows.
    fn extend(&mut self, row: &mut Vec<Sign>, columns: &mut Vec<Sign>) -> Result<bool> {
        self.budget.spend(10)?;
        let Some((sign, product)) = self.products.get(columns.len()) else {
            self.budget.spend(40 + 2 * columns.len() as u64)?;
            if let Some(truth) = self.matrices.verdict(columns) {
                self.found[usize::from(truth)].push(row.clone());
            }
            return Ok(self.found[0].len() + self.found[1].len() <= MOST_ROWS);
        };
        let mut fits = true;
        if product.iter().any(|&(index, _)| index >= row.len()) {
            for sign in self.allowed[row.len()].iter() {
                row.push(sign);
                fits = fits && self.extend(row, columns)?;
                row.pop();
            }
            return Ok(fits);
        }
        columns.push(product.iter().fold(*sign, |sign, &(index, exponent)| sign * row[index].pow(exponent)));
        let order = self.matrices.order();
        let rank = |signs: &[Sign]| self.matrices.inertia(signs).map(|inertia| inertia.rank);
        let ends_badly = columns.len().is_multiple_of(order)
            && rank(&columns[columns.len() - order..]).is_none_or(|last| Some(last) != rank(&columns[..order]));
        fits = ends_badly || self.extend(row, columns)?;
        columns.pop();
        Ok(fits)
    }
}
