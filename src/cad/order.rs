//! Variable orders. No heuristic wins everywhere, so there is a sequence of candidates.

use crate::arrange::Arrange;
use crate::formula::{Formula, Quantifier};
use crate::number::{Random, Signs};
use crate::poly::{Poly, Var, exponent_of, total_degree};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// A numbering of a formula's variables: the free ones first, and each bound one above those around it.
/// No variable of the formula may be bound twice, or be both free and bound.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Order {
    vars: Vec<Var>,
    free: u32,
}

impl Order {
    /// Candidate 0 follows estimated projection sizes, 1 is Brown's heuristic, and the rest are disturbed estimates.
    pub fn candidate(formula: &Formula, index: u32) -> Order {
        let free = formula.free_vars();
        let mut depths = BTreeMap::new();
        depths.extend(free.iter().map(|&var| (var, 0)));
        let mut polys = BTreeMap::new();
        survey(formula, 0, Some(Signs::EQ), &mut depths, &mut polys);
        let mut pending: Vec<(u32, Var)> = depths.iter().map(|(&var, &depth)| (depth, var)).collect();
        let brown = |var: Var| {
            let terms = polys
                .keys()
                .filter(|poly| poly.contains(var))
                .flat_map(Poly::terms)
                .filter(|term| exponent_of(term.0, var) > 0);
            terms.fold((0, 0, 0), |(degree, total, count), (monomial, _)| {
                (degree.max(exponent_of(monomial, var)), total.max(total_degree(monomial)), count + 1)
            })
        };
        pending.arrange_by_key(|&(depth, var)| (depth, core::cmp::Reverse(brown(var))));
        if index != 1 && pending.len() <= MAX_ESTIMATED_VARS {
            pending = by_estimates(pending, &polys, index);
        }
        Order { vars: pending.into_iter().map(|(_, var)| var).collect(), free: free.len() as u32 }
    }

    /// The number of free variables.
    pub fn free(&self) -> u32 {
        self.free
    }

    pub fn original(&self, var: Var) -> Var {
        self.vars[var as usize]
    }

    fn position(&self, var: Var) -> Var {
        self.vars.iter().position(|&known| known == var).unwrap_or(self.vars.len()) as Var
    }

    pub(super) fn apply(&self, formula: &Formula) -> Formula {
        formula.rename(&|var| self.position(var))
    }

    pub(super) fn apply_to_poly(&self, poly: &Poly) -> Poly {
        poly.rename(|var| self.position(var))
    }

    pub(super) fn restore(&self, formula: &Formula) -> Formula {
        formula.rename(&|var| self.original(var))
    }
}

/// Records how deeply each variable is bound, and each polynomial with whether it is an equational constraint.
fn survey(
    formula: &Formula,
    depth: u32,
    constraint: Option<Signs>,
    depths: &mut BTreeMap<Var, u32>,
    polys: &mut BTreeMap<Poly, bool>,
) {
    let (depth, constraint) = match formula {
        Formula::Atom(atom) => return *polys.entry(atom.poly.clone()).or_default() |= Some(atom.signs) == constraint,
        Formula::Quantified(quantifier, vars, _) => {
            depths.extend(vars.iter().map(|&var| (var, depth + 1)));
            (depth + 1, Some(if *quantifier == Quantifier::Exists { Signs::EQ } else { Signs::NE }))
        }
        Formula::And(_) => (depth, constraint.filter(|&signs| signs == Signs::EQ)),
        _ => (depth, constraint.filter(|&signs| signs == Signs::NE)),
    };
    formula.children().iter().for_each(|part| survey(part, depth, constraint, depths, polys));
}

const MAX_ESTIMATED_VARS: usize = 40;
const MAX_SHAPES: usize = 24;

/// The degrees of a polynomial that has not been computed. Floats suffice: they only steer, and round alike everywhere.
#[derive(Clone, PartialEq)]
struct Shape {
    degrees: Vec<f64>,
    total: f64,
    is_equation: bool,
}

impl Shape {
    fn resultant(&self, other: &Shape, var: usize) -> Shape {
        let (m, n) = (self.degrees[var], other.degrees[var]);
        let total = n * self.total + m * other.total - m * n;
        let mut degrees: Vec<f64> =
            self.degrees.iter().zip(&other.degrees).map(|(a, b)| (n * a + m * b).min(total)).collect();
        degrees[var] = 0.0;
        Shape { degrees, total, is_equation: self.is_equation && other.is_equation }
    }

    fn discriminant(&self, var: usize) -> Shape {
        let n = self.degrees[var];
        let total = (2.0 * n - 2.0).max(1.0) * self.total - (n * (n - 1.0)).max(1.0);
        let mut degrees: Vec<f64> = self.degrees.iter().map(|a| ((2.0 * n - 2.0).max(1.0) * a).min(total)).collect();
        degrees[var] = 0.0;
        Shape { degrees, total, is_equation: false }
    }

    fn size(&self) -> f64 {
        self.degrees.iter().sum::<f64>() * self.total
    }
}

fn projection(shapes: &[Shape], var: usize) -> Vec<Shape> {
    let (mut with, mut result): (Vec<Shape>, Vec<Shape>) =
        shapes.iter().cloned().partition(|shape| shape.degrees[var] > 0.0);
    with.arrange_by(|a, b| {
        (b.is_equation.cmp(&a.is_equation))
            .then(a.degrees[var].total_cmp(&b.degrees[var]))
            .then(a.total.total_cmp(&b.total))
    });
    with.truncate(MAX_SHAPES);
    let pivots = if with.first().is_some_and(|first| first.is_equation) { 1 } else { with.len() };
    for (index, pivot) in with.iter().enumerate().take(pivots) {
        result.push(pivot.discriminant(var));
        result.extend(with[index + 1..].iter().map(|other| pivot.resultant(other, var)));
    }
    result.retain(|shape| shape.size() > 0.0);
    result
}

/// Greedily projects the variable that leaves the least (after Dolzmann, Seidl and Sturm 2004).
fn by_estimates(vars: Vec<(u32, Var)>, polys: &BTreeMap<Poly, bool>, index: u32) -> Vec<(u32, Var)> {
    let shape = |(poly, &is_equation): (&Poly, &bool)| Shape {
        degrees: vars.iter().map(|&(_, var)| f64::from(poly.degree(var))).collect(),
        total: f64::from(poly.total_degree()),
        is_equation,
    };
    let mut shapes: Vec<Shape> = polys.iter().map(shape).collect();
    let (mut pending, mut chosen): (Vec<usize>, Vec<(u32, Var)>) = ((0..vars.len()).collect(), Vec::new());
    let mut random = Random::new(index.into());
    while let Some(&last) = pending.last() {
        shapes.arrange_by(|a, b| b.is_equation.cmp(&a.is_equation).then(b.size().total_cmp(&a.size())));
        shapes.dedup();
        shapes.truncate(2 * MAX_SHAPES);
        let options = pending.iter().rev().filter(|&&slot| vars[slot].0 == vars[last].0).map(|&slot| {
            let projected = projection(&shapes, slot);
            let noise = if index == 0 { 1.0 } else { f64::from(1 + random.below(100) * index.min(8)) };
            (noise * (1.0 + projected.iter().map(Shape::size).sum::<f64>()), slot, projected)
        });
        let Some((_, slot, projected)) = options.min_by(|a, b| a.0.total_cmp(&b.0)) else { break };
        shapes = projected;
        pending.retain(|&other| other != slot);
        chosen.insert(0, vars[slot]);
    }
    chosen
}
