//! Resultants. Sparse inputs go to Bézout's determinant or the subresultant chain, and dense ones to
//! Collins's modular method, whose cost is known beforehand and so caps the attempt at the others.

use super::grid::Grid;
use super::modular;
use super::monomial::{Var, exponent_of};
use super::sparse::Poly;
use super::subresultant::subresultants;
use crate::budget::{Budget, Result};
use crate::number::{Field, Int, Random, Remainders};
use alloc::vec::Vec;

/// Expansion by minors takes `n 2^(n-1)` products, each with one small factor. Up to this order that beats the
/// chain's fewer products of large factors (Gentleman and Johnson 1976).
const MAX_BEZOUT_ORDER: u32 = 7;

pub fn resultant(a: &Poly, b: &Poly, var: Var, budget: &Budget) -> Result<Poly> {
    let (m, n) = (a.degree(var), b.degree(var));
    if m < n {
        return resultant(b, a, var, budget).map(|swapped| if m & n & 1 == 1 { -&swapped } else { swapped });
    }
    if n == 0 {
        return if a.is_zero() || b.is_zero() { Ok(Poly::zero()) } else { b.pow(m, budget) };
    }
    if n == 1 {
        return a.substitute_fraction(var, &b.coefficient(var, 0), &-&b.coefficient(var, 1), budget);
    }
    let symbolic = || {
        if m <= MAX_BEZOUT_ORDER && m - n <= 1 { by_bezout(a, b, var, budget) } else { by_chain(a, b, var, budget) }
    };
    let Some(plan) = Collins::plan(a, b, var, 0) else { return symbolic() };
    match budget.within(if is_dense(a, b, var) { 0 } else { plan.cost / 3 }, symbolic)? {
        Some(resultant) => Ok(resultant),
        None => plan.run(a, b, var, budget),
    }
}

/// The `j`th subresultant by the modular method, where `deg a >= deg b > j`. `None` if the inputs are too sparse for it.
pub(super) fn dense_subresultant(a: &Poly, b: &Poly, var: Var, j: u32, budget: &Budget) -> Result<Option<Poly>> {
    let plan = Collins::plan(a, b, var, j).filter(|_| is_dense(a, b, var));
    plan.map(|plan| plan.run(a, b, var, budget)).transpose()
}

fn is_dense(a: &Poly, b: &Poly, var: Var) -> bool {
    b.degree(var) > 3 && other_vars(a, b, var).len() <= 1
}

fn other_vars(a: &Poly, b: &Poly, var: Var) -> Vec<Var> {
    let mut others = Poly::vars_of(&[a.clone(), b.clone()]);
    others.retain(|&other| other != var);
    others
}

pub(super) fn by_chain(a: &Poly, b: &Poly, var: Var, budget: &Budget) -> Result<Poly> {
    Ok(subresultants(a, b, var, budget)?.pop().filter(|last| !last.contains(var)).unwrap_or_else(Poly::zero))
}

/// The determinant of the hybrid Bézout matrix: `n` rows of Bézout's, and `m - n` shifts of `b`.
pub(super) fn by_bezout(a: &Poly, b: &Poly, var: Var, budget: &Budget) -> Result<Poly> {
    let (a, b) = (a.coefficients(var), b.coefficients(var));
    let (m, n) = (a.len() - 1, b.len() - 1);
    let shifted_b = |shift: usize, index: usize| index.checked_sub(shift).and_then(|i| b.get(i).cloned());
    let shifted_b = |shift: usize, index: usize| shifted_b(shift, index).unwrap_or_else(Poly::zero);
    let mut rows: Vec<Vec<Poly>> = (0..m - n).map(|shift| (0..m).map(|j| shifted_b(shift, j)).collect()).collect();
    for k in 0..n {
        let mut row = Vec::with_capacity(m);
        for j in 0..m {
            let entry = a[m - k].times(&shifted_b(m - n, j), budget)? - b[n - k].times(&a[j], budget)?;
            row.push(if k > 0 && j > 0 { entry + &rows[rows.len() - 1][j - 1] } else { entry });
        }
        rows.push(row);
    }
    // `minors[columns]` is the minor of the first `columns.count_ones()` rows.
    let mut minors = vec![Poly::one(); 1 << m];
    for columns in 1..minors.len() {
        let row = &rows[columns.count_ones() as usize - 1];
        let mut sum = Poly::zero();
        for (rank, j) in (0..m).rev().filter(|j| columns >> j & 1 == 1).enumerate() {
            let product = row[j].times(&minors[columns ^ 1 << j], budget)?;
            budget.spend(sum.weight())?;
            sum = if rank % 2 == 0 { sum + product } else { sum - product };
        }
        minors[columns] = sum;
    }
    Ok(minors.swap_remove((1 << m) - 1))
}

pub(super) struct Collins {
    grid: Grid,
    /// Which subresultant is wanted.
    j: u32,
    /// No coefficient of it has more bits.
    bits: u64,
    cost_per_prime: u64,
    cost: u64,
}

impl Collins {
    pub fn plan(a: &Poly, b: &Poly, var: Var, j: u32) -> Option<Collins> {
        let (m, n) = (u64::from(a.degree(var)), u64::from(b.degree(var)));
        let (a_rows, b_rows, width) = (n - u64::from(j), m - u64::from(j), u64::from(j) + 1);
        let others = other_vars(a, b, var);
        let degree_bound = |other: Var| {
            let joint = |poly: &Poly| {
                poly.terms().map(|term| u64::from(exponent_of(term.0, var) + exponent_of(term.0, other))).max()
            };
            let by_rows = a_rows * u64::from(a.degree(other)) + b_rows * u64::from(b.degree(other));
            let excess = a_rows * (joint(a).unwrap_or(m) - m) + b_rows * (joint(b).unwrap_or(n) - n);
            let by_bezout = a_rows * b_rows + u64::from(j) + excess;
            (other, by_rows.min(by_bezout))
        };
        let grid = Grid::new(var, &others.into_iter().rev().map(degree_bound).collect::<Vec<_>>(), (m + n + 2) as u32)?;
        let bits = (a_rows * squared_row_norm(a, var).bits() + b_rows * squared_row_norm(b, var).bits()) / 2 + 1;
        let each_point = 40 + 20 * n + m * n / 2 + width * bits / 60;
        let tables = grid.evaluation_cost(a) + grid.evaluation_cost(b) + width * grid.interpolation_cost();
        let cost_per_prime = 500 + tables / 2 + grid.size as u64 * each_point;
        Some(Collins { grid, j, bits, cost_per_prime, cost: cost_per_prime.saturating_mul(bits / 31 + 1) })
    }

    pub fn run(mut self, a: &Poly, b: &Poly, var: Var, budget: &Budget) -> Result<Poly> {
        budget.afford(self.cost)?;
        let widths = (a.degree(var) as usize + 1, b.degree(var) as usize + 1);
        let width = self.j as usize + 1;
        let (mut result, mut random) = (Remainders::new(self.grid.size * width), Random::new(0));
        let (mut numers, mut denoms) = (Vec::new(), Vec::new());
        'primes: for field in Field::large() {
            budget.spend(self.cost_per_prime)?;
            self.grid.shuffle(field, &mut random);
            let (mut a_images, mut b_images) = (self.grid.images(a, field), self.grid.images(b, field));
            numers.clear();
            denoms.clear();
            let mut product = 1;
            for (a, b) in a_images.chunks_mut(widths.0).zip(b_images.chunks_mut(widths.1)) {
                if a[widths.0 - 1] == 0 || b[widths.1 - 1] == 0 {
                    continue 'primes;
                }
                let (image, numer, denom) = modular::subresultant(field, a, b, self.j);
                let factor = field.mul(numer, product);
                numers.extend((0..width).map(|index| image.get(index).map_or(0, |&n| field.mul(n, factor))));
                denoms.push(denom);
                product = field.mul(product, denom);
            }
            // Montgomery's trick: one inversion serves all the denominators.
            let mut inverse = field.inverse(product);
            for (row, &denom) in numers.chunks_mut(width).zip(&denoms).rev() {
                row.iter_mut().for_each(|n| *n = field.mul(*n, inverse));
                inverse = field.mul(inverse, denom);
            }
            self.grid.interpolate(&mut numers, field);
            result.include(field, &numers);
            if result.modulus.bits() > self.bits + 1 {
                break;
            }
        }
        Ok(self.grid.polynomial(&result.values))
    }
}

/// One row's share of Goldstein and Graham's bound on a determinant of polynomials, squared.
fn squared_row_norm(poly: &Poly, var: Var) -> Int {
    let mut norms = vec![Int::ZERO; poly.degree(var) as usize + 1];
    poly.terms().for_each(|(monomial, n)| norms[exponent_of(monomial, var) as usize] += &n.abs());
    norms.iter().fold(Int::ZERO, |sum, norm| sum + norm * norm)
}
