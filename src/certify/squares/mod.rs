//! Sums of squares, weighted by products of hypotheses, plus multiples of equations.
//!
//! A linear program picks among given squares. The first are those of binomials. If these fail, a semidefinite program
//! suggests others. Where it finds only singular solutions, the basis shrinks to their range, which is recognised as
//! rational; a definite solution has room to be rounded (Peyrl and Parrilo 2008).

mod blocks;

pub use blocks::monomials;

use super::combination::{Orbits, Vector, combination, dense, in_floats, short_combination};
use super::step::{Certificate, Expr};
use super::symmetry::Symmetry;
use super::task::Task;
use crate::budget::Result;
use crate::number::{Int, Rational, Signs};
use crate::numeric::{Column, Gram, Matrix, Program, fraction_near};
use crate::poly::Poly;
use alloc::vec::Vec;
use blocks::{Block, Room, combined};

const MOST_VARS: usize = 8;
const MOST_REDUCTIONS: usize = 4;
/// Coarse roundings give the smaller numbers.
const DENOMINATORS: [f64; 4] = [2.0, 12.0, 360.0, 100_000.0];
/// The shares of a positive term that are set aside, in turn, to make a sum strictly positive.
const MARGINS: [i64; 3] = [2, 64, 4096];

/// How far to look.
#[derive(Clone, Copy)]
pub struct Reach {
    /// Degrees beyond the polynomial's own.
    pub extra: u32,
    pub is_semidefinite: bool,
}

/// A number, times a block's weight, times the square of a polynomial.
struct Square {
    number: Rational,
    factors: Vec<Poly>,
    base: Poly,
}

pub fn certify(task: &Task, reach: Reach) -> Result<Option<Certificate>> {
    let is_exact = task.poly.is_homogeneous() && task.conditions.iter().all(|atom| atom.poly.is_homogeneous());
    // Terms of higher degree cannot cancel without hypotheses, so the polynomial itself is raised (Pólya, Artin).
    let mut multiplier = Poly::one();
    if reach.extra > 0 && (is_exact || task.conditions.is_empty()) {
        let exponent = if task.vars.iter().all(|&var| task.is_non_negative(var)) { 1 } else { 2 };
        let powers = task.vars.iter().map(|&var| Poly::var_power(var, exponent));
        multiplier = Poly::sum(powers.chain((!is_exact).then(Poly::one))).pow(reach.extra / exponent, task.budget)?;
        if multiplier.is_one() || task.facts.of(&multiplier) != Signs::GT {
            return Ok(None);
        }
    }
    if task.vars.len() > MOST_VARS {
        return Ok(None);
    }
    let poly = task.poly.times(&multiplier, task.budget)?;
    let lowest = task.conditions.iter().map(|atom| atom.poly.total_degree()).min().unwrap_or(0);
    let degree = task.poly.total_degree().max(lowest) + reach.extra;
    // Cyclic sums are the more familiar, and in three variables the programs are small anyway.
    let symmetry = if task.symmetry.vars.len() == 3 { task.symmetry.rotations() } else { task.symmetry.clone() };
    let mut search = Search { task, orbits: Orbits::new(&symmetry), symmetry, degree, reach };
    let Some(equals) = search.evident_form(&poly)? else { return Ok(None) };
    Ok(Some(equals.times(&Expr::from(multiplier).pow(-1)).into()))
}

struct Search<'a> {
    task: &'a Task<'a>,
    symmetry: Symmetry,
    orbits: Orbits,
    degree: u32,
    reach: Reach,
}

/// Squares, and multiples of equations.
type Parts = (Vec<Square>, Vec<Expr>);

impl Search<'_> {
    fn evident_form(&mut self, poly: &Poly) -> Result<Option<Expr>> {
        let Some(parts) = self.decompose(poly)? else { return Ok(None) };
        let is_positive = |poly: &Poly| self.task.facts.of(poly) == Signs::GT;
        let is_strict =
            |square: &Square| square.factors.iter().chain([&(&square.base * &square.base)]).all(is_positive);
        if self.task.wanted == Signs::GE || parts.0.iter().any(is_strict) {
            return Ok(Some(self.written(parts)));
        }
        let terms = poly.terms().rev().map(|(monomial, number)| Poly::term(monomial, number.clone()));
        let positive =
            terms.into_iter().find(|term| self.task.facts.by_terms(term) == Signs::GT).unwrap_or_else(Poly::one);
        for margin in MARGINS {
            let scale = Int::from(margin * self.orbits.group.len() as i64);
            if let Some(parts) = self.decompose(&(poly.scale(&scale) - self.orbits.sum(&positive)))? {
                let sum = Expr::sum(vec![self.written(parts), self.orbits.sum(&positive).into()]);
                return Ok(Some(sum.scaled(Rational::new(Int::ONE, scale))));
            }
        }
        Ok(None)
    }

    fn decompose(&mut self, poly: &Poly) -> Result<Option<Parts>> {
        let Some(mut room) = Room::new(poly, self.degree, &self.orbits, self.task)? else { return Ok(None) };
        let target = self.orbits.vector(poly);
        if !self.reach.is_semidefinite {
            return self.choose(&room, &[], &target);
        }
        for _ in 0..MOST_REDUCTIONS {
            let (matrices, least) = match self.solve(&room, &target)? {
                None => break,
                Some(Gram::Singular(matrices, least)) => (matrices, least),
                Some(Gram::Definite(matrices)) => {
                    for denominator in DENOMINATORS {
                        let suggest = |(block, matrix)| rounded_squares(block, matrix, denominator);
                        let suggested: Vec<Vec<Poly>> = room.blocks.iter().zip(&matrices).map(suggest).collect();
                        if let Some(parts) = self.choose(&room, &suggested, &target)? {
                            return Ok(Some(parts));
                        }
                    }
                    break;
                }
            };
            let mut has_shrunk = false;
            for (block, matrix) in room.blocks.iter_mut().zip(matrices) {
                // Where a second reduction will be needed, some eigenvalues fall only as the root of the others.
                let range = |least| matrix.range(least).iter().map(|own| recognised(own)).collect::<Option<Vec<_>>>();
                let mut ranges = [least, libm::pow(least, 0.6)].into_iter().filter_map(range);
                if let Some(range) = ranges.next().filter(|range| range.len() < block.basis.len()) {
                    block.basis = range.iter().map(|weights| combined(&block.basis, weights).primitive()).collect();
                    has_shrunk = true;
                }
            }
            room.blocks.retain(|block| !block.basis.is_empty());
            if !has_shrunk {
                break;
            }
        }
        Ok(None)
    }

    fn vector(&mut self, factors: [&Poly; 3]) -> Result<Vector> {
        let product = Poly::product(factors, self.task.budget)?;
        self.task.budget.spend(2 * product.weight())?;
        Ok(self.orbits.vector(&product))
    }

    fn vanishing_vectors(&mut self, room: &Room) -> Result<Vec<Vector>> {
        room.vanishing.iter().map(|[equation, monomial]| self.vector([equation, monomial, &Poly::one()])).collect()
    }

    fn solve(&mut self, room: &Room, target: &Vector) -> Result<Option<Gram>> {
        let signed: Vec<Column> = self.vanishing_vectors(room)?.iter().map(in_floats).collect();
        let mut columns: Vec<Column> = Vec::new();
        for Block { weight, basis, .. } in &room.blocks {
            let (start, order) = (columns.len(), basis.len());
            for (i, j) in (0..order * order).map(|place| (place / order, place % order)) {
                let column = match j < i {
                    true => columns[start + j * order + i].clone(),
                    false => in_floats(&self.vector([weight, &basis[i], &basis[j]])?),
                };
                columns.push(column);
            }
        }
        let target: Vec<f64> = dense(target, self.orbits.count).iter().map(Int::to_f64).collect();
        let orders = room.blocks.iter().map(|block| block.basis.len()).collect();
        Program { orders, columns, signed: &signed, target: &target }.solve(self.task.budget)
    }

    /// Among the `suggested` squares of each block, and those of its basis and of their sums and differences.
    fn choose(&mut self, room: &Room, suggested: &[Vec<Poly>], target: &Vector) -> Result<Option<Parts>> {
        let (mut vectors, mut squares) = (self.vanishing_vectors(room)?, Vec::new());
        for (index, block) in room.blocks.iter().enumerate() {
            self.task.budget.spend(100 * block.basis.len().pow(2) as u64)?;
            let mut bases = block.basis.clone();
            for (place, a) in block.basis.iter().enumerate() {
                bases.extend(block.basis[..place].iter().flat_map(|b| [b - a, b + a]));
            }
            for base in bases.iter().chain(suggested.get(index).into_iter().flatten()) {
                vectors.push(self.vector([&block.weight, base, base])?);
                squares.push((block, base.clone()));
            }
        }
        let signed = room.vanishing.len();
        let (rows, budget) = (self.orbits.count, self.task.budget);
        let length = |index: usize| {
            index.checked_sub(signed).map_or(6, |at| 3 + squares[at].1.len().pow(2) as u64 + squares[at].1.height())
        };
        let used = match self.task.is_shown {
            true => short_combination(&vectors, signed, target, rows, &length, budget)?,
            false => combination(&vectors, signed, target, rows, budget)?,
        };
        let Some(used) = used else { return Ok(None) };
        let mut parts = Parts::default();
        for (index, weight) in used.iter().filter(|own| own.0 >= signed) {
            let (block, base) = &squares[index - signed];
            let number = self.orbits.shared(weight);
            parts.0.push(Square { number, factors: block.factors.clone(), base: base.clone() });
        }
        let multiples = &used[..used.len() - parts.0.len()];
        for run in multiples.chunk_by(|a, b| room.vanishing[a.0][0] == room.vanishing[b.0][0]) {
            let term = |(index, weight): &(usize, Rational)| {
                Expr::from(room.vanishing[*index][1].clone()).scaled(self.orbits.shared(weight))
            };
            parts.1.push(
                Expr::from(room.vanishing[run[0].0][0].clone()).times(&Expr::sum(run.iter().map(term).collect())),
            );
        }
        Ok(Some(parts))
    }

    fn written(&self, (squares, multiples): Parts) -> Expr {
        let common = squares.first().map_or(Rational::ONE, |first| first.number.clone());
        let common = if squares.iter().all(|square| square.number == common) { common } else { Rational::ONE };
        let shown = |square: &Square| {
            let base = self.task.facts.shown(&(&square.base).into()).pow(2);
            let factors = square.factors.iter().map(|factor| (factor.clone().into(), 1));
            Expr::product(&square.number / &common, factors.chain([(base, 1)]).collect())
        };
        let multiples = multiples.iter().map(|multiple| multiple.scaled(&Rational::ONE / &common));
        Expr::sum(squares.iter().map(shown).chain(multiples).collect()).orbit(&self.symmetry).scaled(common)
    }
}

/// The squares of what is left after half the least eigenvalue is set aside, which then absorbs the rounding.
fn rounded_squares(block: &Block, matrix: &Matrix, denominator: f64) -> Vec<Poly> {
    let mut spare = matrix.entries[0];
    while spare > 1e-20 && matrix.clone().shifted(-2.0 * spare).cholesky().is_none() {
        spare /= 2.0;
    }
    let rounded = |(_, vector): (usize, Vec<f64>)| {
        let weights: Vec<Int> = vector.iter().map(|entry| Int::from(libm::round(entry * denominator) as i64)).collect();
        combined(&block.basis, &weights).primitive()
    };
    matrix.clone().shifted(-spare).squares(0.0).into_iter().map(rounded).collect()
}

/// A whole multiple of the vector, if each entry is far closer to a fraction than chance would have it.
fn recognised(vector: &[f64]) -> Option<Vec<Int>> {
    let fraction = |&entry: &f64| {
        let is_striking = |near: &Rational| {
            let denom = near.denom().to_f64();
            (near.to_f64() - entry).abs() * denom * denom < 3e-3
        };
        [1e-3, 1e-4, 1e-5, 1e-6, 1e-8].into_iter().filter_map(|within| fraction_near(entry, within)).find(is_striking)
    };
    let fractions: Vec<Rational> = vector.iter().map(fraction).collect::<Option<_>>()?;
    let denom = fractions.iter().fold(Int::ONE, |denom, fraction| denom.lcm(fraction.denom()));
    let whole = |fraction: &Rational| fraction.numer() * &denom.div_floor(fraction.denom());
    (denom.bits() <= 24).then(|| fractions.iter().map(whole).collect())
}
