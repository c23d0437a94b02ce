//! What the symmetry rules share (Iwane, "Formula simplification for real quantifier elimination"). Among bound
//! variables a symmetry is a plain reduction. Where free variables move too, a smaller problem is solved and its
//! answer is mapped back.

mod invariance;

pub use invariance::invariant_combinations;

use super::rule::{Block, Context};
use crate::arrange::Arrange;
use crate::formula::Formula;
use crate::poly::{Poly, Var};
use alloc::vec::Vec;

/// Detection is linear algebra in this many unknowns, or their pairs.
const MAX_VARS: usize = 40;

/// A block, with the variables that a symmetry may move.
pub struct Scene<'a> {
    pub block: &'a Block,
    pub context: &'a Context<'a>,
    /// The shortest first.
    pub polys: Vec<Poly>,
    /// Empty when only bound variables may move.
    pub free: &'a [Var],
    /// In ascending order. Those of inner quantifiers are among them.
    pub movable: Vec<Var>,
}

impl<'a> Scene<'a> {
    pub fn of_bound_vars(block: &'a Block, context: &'a Context<'a>) -> Option<Self> {
        Scene::new(block, context, &[])
    }

    pub fn of_all_vars(block: &'a Block, context: &'a Context<'a>) -> Option<Self> {
        let free = Some(block.free_vars()).filter(|free| !free.is_empty() && context.moves_free_vars())?;
        Scene::new(block, context, free)
    }

    fn new(block: &'a Block, context: &'a Context<'a>, free: &'a [Var]) -> Option<Self> {
        if block.vars.len() > MAX_VARS {
            return None;
        }
        let mut polys = block.body.polys();
        polys.arrange_by_key(Poly::len);
        let mut movable = Poly::vars_of(&polys);
        movable.retain(|var| !free.is_empty() || !block.free_vars().contains(var));
        (movable.len() <= MAX_VARS).then_some(Scene { block, context, polys, free, movable })
    }

    /// The position of a variable in `movable`.
    pub fn slot(&self, var: Var) -> usize {
        self.movable.partition_point(|&other| other < var)
    }

    /// The variables that may be given a fixed value, those whose loss helps most first.
    pub fn fixable(&self) -> Vec<Var> {
        let mut vars = if self.free.is_empty() { self.block.vars.clone() } else { self.free.to_vec() };
        let uses = |var: Var| self.polys.iter().map(|poly| u64::from(poly.degree(var))).sum::<u64>();
        vars.arrange_by_key(|&var| core::cmp::Reverse(uses(var)));
        vars
    }

    /// The block together with the facts that share the symmetry.
    pub fn with_facts(&self, is_invariant: &dyn Fn(&Poly) -> bool) -> Formula {
        let facts = self.context.facts().atoms().filter(|fact| is_invariant(&fact.poly));
        Formula::and(facts.cloned().map(Formula::from).chain([self.block.formula()]))
    }
}
