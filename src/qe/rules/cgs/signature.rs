//! From the Hermite matrices of a segment to a formula for "their signatures add up to more than zero".
//!
//! A small table is built and minimised for the signs that can occur on the segment; a larger one is stored; beyond
//! those a formula counts sign changes. With few parameters, a decomposition of their space may give a shorter one.

use alloc::vec::Vec;

use super::counting;
use super::effort::{RACE_START, SMALL_WORK, race};
use super::memory::{self, Question};
use super::table::stored;
use crate::budget::{Budget, Result};
use crate::cad::formula_of_signs;
use crate::cover::smallest_formula;
use crate::formula::Formula;
use crate::groebner::Spectrum;
use crate::number::{Sign, Signs};
use crate::poly::{Factors, Poly};
use crate::qe::inertia::{Inertia, verdict};
use crate::qe::rule::Context;

const BY_TABLE: &str = "signature formula by a sign table";
const BY_COUNTING: &str = "signature formula by counting sign changes";
const BY_CELLS: &str = "signature formula by cylindrical algebraic decomposition";

const FEW_PARAMETERS: usize = 3;
/// A table of this many rows is minimised in some tens of milliseconds.
const MOST_ROWS: usize = 4_000;
/// With more polynomials of unknown sign than this, a table is sure to have too many rows.
const MOST_COLUMNS: usize = 16;
const MOST_ATOMS_FUNDED: usize = 40;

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

/// `within`, and the signatures have a positive sum; with the method that gave the formula.
pub fn has_solution(
    matrices: &Matrices,
    within: &Formula,
    reads_cells: bool,
    context: &Context,
) -> Result<(Formula, &'static str)> {
    context.algebra.budget.enter("sign tables");
    let question = Question::Signatures(
        [within.clone(), context.facts().clone()],
        matrices.order(),
        matrices.spectra[0].minors.is_some(),
    );
    let columns = matrices.columns();
    if columns.iter().all(Poly::is_constant) {
        let signs: Vec<Sign> = columns.iter().map(Poly::leading_sign).collect();
        return Ok((if matrices.verdict(&signs) == Some(true) { within.clone() } else { Formula::FALSE }, BY_COUNTING));
    }
    memory::formula(question, &columns, context, &|| shortest_route(matrices, &columns, within, reads_cells, context))
}

fn shortest_route(
    matrices: &Matrices,
    columns: &[Poly],
    within: &Formula,
    reads_cells: bool,
    context: &Context,
) -> Result<(Formula, &'static str)> {
    let budget = &context.algebra.budget;
    let restricted = |formula: Formula| Formula::and([within.clone(), formula]);
    let by_counting = || {
        Ok((restricted(counting::positive_sum(&matrices.descartes_columns(), matrices.order(), budget)?), BY_COUNTING))
    };
    let is_true = &|signs: &[Sign]| matrices.verdict(signs) == Some(true);
    let by_cells = || Ok((formula_of_signs(within, columns, is_true, context.algebra)?, BY_CELLS));
    let parameters = Poly::vars_of(&[columns, &within.polys()].concat());
    let few = reads_cells && parameters.len() <= FEW_PARAMETERS;
    let Some(table) = own_table(matrices, columns, within, context)?.or_else(|| matrices.by_stored_table()) else {
        let either = &mut |second| if second { by_counting() } else { by_cells() };
        return if few { race(context, RACE_START, either) } else { by_counting() };
    };
    if !few || table.atom_count() <= 1 {
        return Ok((restricted(table), BY_TABLE));
    }
    // The longer the table's formula, the more a short one is worth.
    let cells = budget.within(SMALL_WORK * table.atom_count().min(MOST_ATOMS_FUNDED) as u64, by_cells)?;
    let size = |(formula, _): &(Formula, &str)| (formula.atom_count(), formula.weight());
    Ok(cells.into_iter().fold((restricted(table), BY_TABLE), |table, cells| core::cmp::min_by_key(table, cells, size)))
}

/// The formula minimised over the cells of its polynomials, if that is cheap.
pub fn shortest(formula: &Formula, context: &Context) -> Result<Formula> {
    let by_cells = || formula_of_signs(formula, &[], &|_| true, context.algebra);
    Ok(context.algebra.budget.within(8 * SMALL_WORK, by_cells)?.unwrap_or_else(|| formula.clone()))
}

/// A table for just this segment. Its columns are the irreducible factors if that keeps it small, since the matrices
/// share many, and otherwise the polynomials themselves.
fn own_table(matrices: &Matrices, columns: &[Poly], within: &Formula, context: &Context) -> Result<Option<Formula>> {
    let budget = &context.algebra.budget;
    if columns.len() > 4 * MOST_COLUMNS || columns.iter().filter(|c| !c.is_constant()).count() > 2 * MOST_COLUMNS {
        return Ok(None);
    }
    for in_factors in [true, false] {
        let mut rows =
            Rows { matrices, budget, polys: vec![], allowed: vec![], products: vec![], found: [vec![], vec![]] };
        for column in columns {
            let factor = || context.algebra.factors(column).map(|factors| Factors::clone(&factors));
            let factors =
                if in_factors && !column.is_constant() { budget.within(4 * SMALL_WORK, factor)? } else { None };
            let whole = || {
                let powers = if column.is_constant() { vec![] } else { vec![(column.normalized(), 1)] };
                Factors { sign: column.leading_sign(), powers }
            };
            rows.add_column(factors.unwrap_or_else(whole));
        }
        if rows.polys.len() > MOST_COLUMNS {
            continue;
        }
        let known = context.knowing(within).simplifier()?;
        for poly in &rows.polys {
            let possible = budget.within(SMALL_WORK / 8, || known.signs_of(poly))?;
            rows.allowed.push(possible.unwrap_or(Signs::ANY));
        }
        if budget.within(SMALL_WORK, || rows.extend(&mut vec![], &mut vec![]))? == Some(true) {
            let costs: Vec<u32> = rows.polys.iter().map(|poly| poly.len() as u32 + poly.total_degree()).collect();
            let expression = smallest_formula(&rows.found[1], &rows.found[0], &costs, budget)?;
            return Ok(Some(expression.formula(&|column, signs| Formula::atom(rows.polys[column].clone(), signs))));
        }
    }
    Ok(None)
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
