//! MainQE: the walk through the segments of a comprehensive Gröbner system.
//!
//! Each system yields a formula for its generic segment, and leaves the rest to systems with strictly larger ideals,
//! so the walk ends. The answer is a disjunction, so the segments may overlap, and those without real points or
//! already within the answer are skipped.

use alloc::vec::Vec;

use super::Solver;
use super::system::{Settled, System};
use crate::budget::Result;
use crate::formula::Formula;
use crate::groebner::Segment;
use crate::number::Signs;
use crate::poly::Var;

pub struct Search<'a> {
    pub vars: &'a [Var],
    pub solver: &'a Solver<'a>,
    /// Formulas in the parameters, each of which implies the input.
    pub found: Vec<Formula>,
}

impl Search<'_> {
    /// Extends `found` to all parameter values at which the system has a real solution.
    pub fn solve(&mut self, system: System) -> Result<()> {
        let algebra = self.solver.algebra;
        // A basis for the plain degree order is cheap, shows many factors, and is a good start for elimination.
        let Some(mut system) = self.settle(system, &[])? else { return Ok(()) };
        let mut unknowns = self.unknowns(&system);
        // NonZeroDimQE: independent unknowns serve as parameters, until the solutions are finitely many.
        while !unknowns.is_empty() {
            let Some(settled) = self.settle(system, core::slice::from_ref(&unknowns))? else { return Ok(()) };
            system = settled;
            let segment = Segment::generic(&system.equations, &unknowns, algebra)?;
            unknowns = segment.dependent_unknowns();
            if unknowns == segment.unknowns {
                return self.solve_finite(system, &segment);
            }
        }
        let rest = Formula::exists(self.vars.iter().copied(), system.part_without(&[]));
        self.found.push(self.solver.eliminate_without_cgs(&rest)?);
        Ok(())
    }

    /// The system with a basis for the blocks, unless it has been dealt with.
    fn settle(&mut self, system: System, blocks: &[Vec<Var>]) -> Result<Option<System>> {
        if self.found.contains(&Formula::TRUE) {
            return Ok(None);
        }
        self.solver.algebra.budget.enter("Gröbner bases");
        match system.settled(blocks, self.solver.algebra)? {
            Settled::Whole(system) => Ok((!self.is_needless(&system)?).then_some(system)),
            Settled::Cases(cases) => cases.into_iter().try_for_each(|case| self.solve(case)).map(|()| None),
        }
    }

    fn is_needless(&self, system: &System) -> Result<bool> {
        if self.solver.simplify(&system.part_without(&[]))? == Formula::FALSE {
            return Ok(true);
        }
        let covered = system.covered.iter().filter(|poly| !self.vars.iter().any(|&var| poly.contains(var)));
        let uncovered = covered.map(|poly| Formula::atom(poly.clone(), Signs::NE));
        let segment = Formula::and(uncovered.chain([system.part_without(self.vars)]));
        Ok(self.solver.is_empty(&segment)?
            || !self.found.is_empty() && self.solver.is_empty(&Formula::and([segment, self.not_found()]))?)
    }

    pub fn not_found(&self) -> Formula {
        Formula::or(self.found.iter().cloned()).negate()
    }

    /// The bound variables of the equations. Those of low degree come first, and so are the likeliest to be dependent.
    fn unknowns(&self, system: &System) -> Vec<Var> {
        let degree = |var: Var| system.equations.iter().map(|poly| poly.degree(var)).max().unwrap_or(0);
        let mut unknowns: Vec<Var> = self.vars.iter().copied().filter(|&var| degree(var) > 0).collect();
        let conditions = |var: Var| system.conditions.iter().filter(|atom| atom.poly.contains(var)).count();
        unknowns.sort_by_cached_key(|&var| (degree(var), conditions(var)));
        unknowns
    }
}
