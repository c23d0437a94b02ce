//! The room in which squares are sought: products of hypotheses, and for each the polynomials that may be squared.

use crate::budget::{Budget, Result};
use crate::certify::combination::Orbits;
use crate::certify::task::Task;
use crate::formula::Atom;
use crate::number::{Int, Rational, Signs, relations};
use crate::numeric;
use crate::poly::{Poly, Power, Var, exponent_of, total_degree};
use alloc::vec::Vec;

/// Beyond this, no program would be solved in time.
const MOST_MONOMIALS: usize = 500;
const MOST_PRODUCTS: usize = 64;
const MOST_GRID_POINTS: usize = 700;

/// The products of `weight` with the square of any combination of `basis`.
pub struct Block {
    /// Hypotheses, each of which is not negative.
    pub factors: Vec<Poly>,
    pub weight: Poly,
    pub basis: Vec<Poly>,
}

pub fn combined(basis: &[Poly], weights: &[Int]) -> Poly {
    Poly::sum(basis.iter().zip(weights).filter(|own| !own.1.is_zero()).map(|(poly, weight)| poly.scale(weight)))
}

/// Those of exactly this degree, or also of any lower one, the lowest first. `None` if they are too many.
pub fn monomials(vars: &[Var], degree: u32, is_exact: bool) -> Option<Vec<Poly>> {
    let (mut lower, mut highest) = (Vec::new(), vec![Poly::one()]);
    for _ in 0..degree {
        let last = core::mem::take(&mut highest);
        for monomial in &last {
            let later = vars.iter().filter(|&&var| monomial.main_var().is_none_or(|main| var >= main));
            highest.extend(later.map(|&var| monomial * &Poly::var(var)));
        }
        lower.extend(last.into_iter().filter(|_| !is_exact));
        if lower.len() + highest.len() > MOST_MONOMIALS {
            return None;
        }
    }
    Some([lower, highest].concat())
}

/// The blocks and the multiples of equations from which a polynomial of at most `degree` could be made.
pub struct Room {
    pub blocks: Vec<Block>,
    /// An equation's polynomial, and a monomial.
    pub vanishing: Vec<[Poly; 2]>,
}

impl Room {
    pub fn new(poly: &Poly, degree: u32, orbits: &Orbits, task: &Task) -> Result<Option<Room>> {
        let is_exact = poly.is_homogeneous() && task.conditions.iter().all(|atom| atom.poly.is_homogeneous());
        let degree = if is_exact { poly.total_degree() } else { degree };
        let equations: Vec<&Poly> =
            task.conditions.iter().filter(|own| own.is_equation()).map(|own| &own.poly).collect();
        let mut room = Room { blocks: Vec::new(), vanishing: Vec::new() };
        for &equation in equations.iter().filter(|equation| equation.total_degree() <= degree) {
            let Some(all) = monomials(&task.vars, degree - equation.total_degree(), is_exact) else { return Ok(None) };
            room.vanishing.extend(all.into_iter().map(|monomial| [equation.clone(), monomial]));
        }
        let (zeros, hull) = (zeros(poly, task)?, Hull::of(poly, task)?);
        for factors in products(task) {
            let weight = Poly::product(&factors, task.budget)?;
            task.budget.spend(weight.weight() * orbits.group.len() as u64)?;
            let mut images = orbits.group.iter().map(|permutation| weight.rename(|var| permutation.of(var)));
            let is_repeated = images.any(|image| room.blocks.iter().any(|block| block.weight == image));
            let Some(rest) = degree.checked_sub(weight.total_degree()) else { continue };
            if is_repeated || is_exact && rest % 2 == 1 {
                continue;
            }
            let Some(mut basis) = monomials(&task.vars, rest / 2, is_exact) else { return Ok(None) };
            task.budget.spend(basis.len() as u64 * (100 + 4 * hull.0.len() as u64))?;
            // An equation rewrites the multiples of its leading term as earlier monomials.
            let is_rewritten =
                |monomial: &Poly| equations.iter().any(|own| !monomial.over_monomial(leading(own)).is_zero());
            basis.retain(|monomial| !is_rewritten(monomial) && hull.holds(&(&weight * &(monomial * monomial)), task));
            let basis = vanishing_at(&basis, &weight, &zeros, task.budget)?;
            room.blocks.push(Block { factors, weight, basis });
        }
        room.blocks.retain(|block| !block.basis.is_empty());
        Ok(Some(room))
    }
}

fn leading(poly: &Poly) -> &[Power] {
    poly.terms().map(|term| term.0).max_by_key(|&monomial| (total_degree(monomial), monomial)).unwrap_or(&[])
}

/// Any of the non-negative variables, times at most one other hypothesis, or two linear ones. The shortest are first.
fn products(task: &Task) -> Vec<Vec<Poly>> {
    let oriented = |atom: &Atom| if atom.signs.is_subset(Signs::LE) { -&atom.poly } else { atom.poly.clone() };
    let inequalities = task.conditions.iter().filter(|atom| atom.signs != Signs::EQ && atom.signs != Signs::NE);
    let mut factors: Vec<Poly> =
        task.vars.iter().filter(|&&var| task.is_non_negative(var)).map(|&v| Poly::var(v)).collect();
    let variables = factors.len();
    factors.extend(inequalities.map(oriented));
    let (mut sets, mut next): (Vec<Vec<usize>>, _) = (vec![Vec::new()], 0);
    while next < sets.len() && sets.len() < MOST_PRODUCTS {
        for index in sets[next].last().map_or(0, |last| last + 1)..factors.len() {
            let set = [&sets[next][..], &[index]].concat();
            let degrees = set.iter().filter(|&&at| at >= variables).map(|&at| factors[at].total_degree());
            if degrees.clone().count() < 2 || degrees.sum::<u32>() == 2 {
                sets.push(set);
            }
        }
        next += 1;
    }
    sets.iter().map(|set| set.iter().map(|&index| factors[index].clone()).collect()).collect()
}

/// The points with small whole coordinates where the polynomial is zero and the hypotheses hold, if only weakly. Floats
/// will do: a false zero could only lose a certificate.
fn zeros(poly: &Poly, task: &Task) -> Result<Vec<Vec<f64>>> {
    let count = task.vars.len() as u32;
    let Some(side) = (2..=5usize).rev().find(|side| side.pow(count) <= MOST_GRID_POINTS) else { return Ok(Vec::new()) };
    let mut zeros = Vec::new();
    for number in 0..side.pow(count) {
        task.budget.spend(poly.weight() / 2)?;
        let mut point = vec![0.0; task.vars.last().map_or(0, |&var| var as usize + 1)];
        for (&var, place) in task.vars.iter().zip(0..) {
            let least = if task.is_non_negative(var) { 0 } else { (side - 1) / 2 };
            point[var as usize] = (number / side.pow(place) % side) as f64 - least as f64;
        }
        let holds = |atom: &Atom| match numeric::value(&atom.poly, &point) {
            0.0 => true,
            value => atom.signs & if value > 0.0 { Signs::GT } else { Signs::LT } != Signs::NONE,
        };
        if numeric::relative_value(poly, &point).abs() < 1e-15 && task.conditions.iter().all(holds) {
            zeros.push(point);
        }
    }
    Ok(zeros)
}

/// Where the sum is zero, so is each square whose weight is not.
fn vanishing_at(basis: &[Poly], weight: &Poly, zeros: &[Vec<f64>], budget: &Budget) -> Result<Vec<Poly>> {
    let binding: Vec<&Vec<f64>> = zeros.iter().filter(|zero| numeric::value(weight, zero) != 0.0).collect();
    budget.spend(20 * (binding.len() * basis.len()) as u64)?;
    let whole = |value: f64| Rational::from_f64(value).map_or(Int::ZERO, |value| value.floor());
    let values = |monomial: &Poly| binding.iter().map(|zero| whole(numeric::value(monomial, zero))).collect();
    let values: Vec<Vec<Int>> = basis.iter().map(values).collect();
    Ok(relations(&values, budget)?.iter().map(|relation| combined(basis, &relation.1)).collect())
}

/// Bounds on the Newton polytope: directions, and the polynomial's degree in each. Squares with monomial weights
/// cannot cancel at their extremes, so they stay inside (Reznick 1978).
struct Hull(Vec<(Vec<i64>, i64)>);

impl Hull {
    fn of(poly: &Poly, task: &Task) -> Result<Hull> {
        let (count, mut bounds) = (task.vars.len() as u32, Vec::new());
        let side: i64 = if count <= 3 { 5 } else { 3 };
        for number in 0..if task.conditions.is_empty() && count <= 6 { side.pow(count) } else { 0 } {
            task.budget.spend(poly.weight())?;
            let direction: Vec<i64> = (0..count).map(|place| number / side.pow(place) % side - side / 2).collect();
            let degree = Hull::degree(poly, &direction, task);
            bounds.push((direction, degree));
        }
        Ok(Hull(bounds))
    }

    fn degree(poly: &Poly, direction: &[i64], task: &Task) -> i64 {
        let along = |own| task.vars.iter().zip(direction).map(|(&v, step)| step * i64::from(exponent_of(own, v))).sum();
        poly.terms().map(|term| along(term.0)).max().unwrap_or(0)
    }

    fn holds(&self, monomial: &Poly, task: &Task) -> bool {
        self.0.iter().all(|(direction, degree)| Hull::degree(monomial, direction, task) <= *degree)
    }
}
