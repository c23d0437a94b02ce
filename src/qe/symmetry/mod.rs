//! Symmetries that remove a variable or halve a degree (Iwane, "Formula simplification for real quantifier
//! elimination"). Among bound variables they are plain reductions. Where free variables move too, a smaller problem
//! is solved and its answer is mapped back.

mod coefficients;
mod invariance;
mod power;
mod rotation;
mod scaling;
mod shift;

pub(super) use power::lower_bound_power;

use super::Feature;
use super::block::Block;
use super::solver::{Move, Solver};
use crate::arrange::Arrange;
use crate::budget::Result;
use crate::formula::Formula;
use crate::poly::{Poly, Var};
use alloc::collections::BTreeSet;
use alloc::vec::Vec;

/// Detection is linear algebra in this many unknowns, or their pairs.
const MAX_VARS: usize = 40;

/// A block, with the variables that a symmetry may move.
struct Scene<'a> {
    block: &'a Block,
    solver: &'a Solver<'a>,
    polys: Vec<Poly>,
    /// Empty when only bound variables may move.
    free: Vec<Var>,
    movable: Vec<Var>,
}

impl<'a> Scene<'a> {
    fn new(block: &'a Block, solver: &'a Solver<'a>, moves_free: bool) -> Option<Self> {
        let (mut polys, free) = (block.body.polys(), block.formula().free_vars());
        polys.arrange_by_key(Poly::len);
        let all: BTreeSet<Var> = polys.iter().flat_map(Poly::vars).collect();
        let movable: Vec<Var> = all.into_iter().filter(|var| moves_free || !free.contains(var)).collect();
        let free = if moves_free { free } else { Vec::new() };
        (movable.len() <= MAX_VARS).then_some(Scene { block, solver, polys, free, movable })
    }

    /// The variables that may be given a fixed value, those whose loss helps most first.
    fn fixable(&self) -> Vec<Var> {
        let mut vars = if self.free.is_empty() { self.block.vars.clone() } else { self.free.clone() };
        let uses = |var: Var| self.polys.iter().map(|poly| u64::from(poly.degree(var))).sum::<u64>();
        vars.arrange_by_key(|&var| core::cmp::Reverse(uses(var)));
        vars
    }

    /// The block together with the context's atoms that share the symmetry.
    fn with_context(&self, is_invariant: &dyn Fn(&Poly) -> bool) -> Formula {
        let facts = self
            .solver
            .context
            .conjuncts()
            .iter()
            .filter(|fact| fact.as_atom().is_some_and(|atom| is_invariant(&atom.poly)));
        Formula::and(facts.cloned().chain([self.block.formula()]))
    }

    /// A solver for a transformed problem, to which the context no longer applies.
    fn fresh_solver(&self) -> Solver<'a> {
        Solver { context: Formula::TRUE, ..self.solver.clone() }
    }
}

type Rule = fn(&Scene) -> Result<Option<Formula>>;

const RULES: [(Feature, &str, Rule); 3] = [
    (Feature::Shift, "translation invariance", shift::apply),
    (Feature::Rotation, "rotation invariance", rotation::apply),
    (Feature::Scaling, "scaling invariance", scaling::apply),
];

fn first_symmetry(scene: Option<Scene>) -> Result<Option<Move>> {
    let Some(scene) = scene else { return Ok(None) };
    for (_, method, rule) in RULES.into_iter().filter(|rule| scene.solver.uses(rule.0)) {
        if let Some(result) = rule(&scene)? {
            return Ok(Some((method, result)));
        }
    }
    Ok(None)
}

/// Fixes one of the block's variables without loss of generality.
pub(super) fn fix_bound_var(solver: &Solver, block: &Block) -> Result<Option<Move>> {
    first_symmetry(Scene::new(block, solver, false))
}

impl Solver<'_> {
    /// Solves the block through a smaller one, if a symmetry moves its free variables.
    pub(super) fn by_symmetry_of_free_vars(&self, block: &Block) -> Result<Option<Formula>> {
        let scene = Scene::new(block, self, true).filter(|scene| self.moves_free_vars && !scene.free.is_empty());
        let Some(scene) = scene else { return Ok(None) };
        let mut found = None;
        if self.uses(Feature::Coefficients) {
            found = coefficients::apply(&scene)?.map(|answer| ("naming the coefficients", answer));
        }
        if found.is_none() {
            found = power::lower_free_power(&scene)?;
        }
        if found.is_none() {
            found = first_symmetry(Some(scene))?;
        }
        found.map(|found| self.proceed(block, found)).transpose()
    }
}
