//! `simplify`, which adds no quantifier. Lowering binds a variable for each root, and two for each angle, so an
//! input with those is taken apart: a root of a number is a constant, a relation with other roots is solved if that is
//! short, and the rest stays as it was written.

use alloc::vec::Vec;

use super::problem::Problem;
use super::{Request, Result};
use crate::budget;
use crate::formula::Formula;
use crate::poly::Algebra;
use crate::simplify::{self, Level};
use crate::solve::{Frame, Scribe, junction};
use crate::syntax::json::Json;
use crate::syntax::{self, ErrorKind, FormulaTree as Tree, Names, Op, Reading, Written};

/// About twenty milliseconds to remove the roots of one relation.
const WORK_PER_RELATION: u64 = 4_000_000;

pub fn simplify(request: &Request, algebra: &Algebra) -> Result<Json> {
    let (problem, level) = (Problem::read(request, 0, 1, algebra)?, request.options.level()?);
    if auxiliaries(&problem.formulas[0], &problem.names) == 0 && !problem.names.has_angles {
        let simpler = simplify::simplify(&problem.formulas[0], &problem.assumption, level, algebra)?;
        return Ok(Json::of(&problem.write(&simpler)));
    }
    let trees = &problem.trees;
    let rewrite = |is_eager: bool, level: Level| -> budget::Result<Tree> {
        let rewriter = Rewriter { is_eager, algebra };
        let place = Place { assumption: trees.get(1), level };
        let simpler = match rewriter.visit(&trees[0], place)? {
            Part::Plain(tree) => rewriter.as_a_whole(&tree, place)?,
            Part::Done(tree) => tree,
        };
        // An angle's bounds cannot be read once they have lost its functions, or are merged with other atoms.
        let is_unreadable = problem.names.has_angles && rewriter.lowered(core::slice::from_ref(&simpler))?.is_none();
        Ok(if is_unreadable { trees[0].clone() } else { simpler })
    };
    // Removing every root lengthens the parts, but may show that some are not needed.
    let mut best = rewrite(false, level)?;
    if level == Level::Full && best.atom_count() > 1 && !algebra.budget.was_cut_short() {
        let eager = algebra.budget.while_time_lasts(|| rewrite(true, level))?;
        best = eager.filter(|eager| eager.atom_count() < best.atom_count()).unwrap_or(best);
    }
    Ok(Json::of(&Written::from(best)))
}

fn auxiliaries(formula: &Formula, names: &Names) -> usize {
    let count = |part: &Formula| match part {
        Formula::Quantified(_, vars, _) => vars.iter().filter(|&&var| names.is_auxiliary(var)).count(),
        _ => 0,
    };
    formula.subformulas().map(count).sum()
}

enum Part {
    /// With no roots but those of numbers, and not yet simplified.
    Plain(Tree),
    Done(Tree),
}

#[derive(Clone, Copy)]
struct Place<'a> {
    assumption: Option<&'a Tree>,
    level: Level,
}

struct Rewriter<'a> {
    is_eager: bool,
    algebra: &'a Algebra,
}

impl Rewriter<'_> {
    fn visit(&self, tree: &Tree, place: Place) -> budget::Result<Part> {
        if let Op::Relation(_) = tree.op {
            return self.relation(tree);
        }
        // A quantifier may hide a variable of the assumption, and only the outermost part is worth minimising.
        let assumption = place.assumption.filter(|_| !matches!(tree.op, Op::Quantified(..)));
        let inner = Place { assumption, level: Level::Fast };
        let mut parts = Vec::new();
        for arg in &tree.args {
            parts.push(self.visit(arg, inner)?);
        }
        self.combine(tree, parts, Place { assumption, ..place })
    }

    #[inline(never)]
    fn combine(&self, tree: &Tree, parts: Vec<Part>, place: Place) -> budget::Result<Part> {
        let is_plain = parts.iter().all(|part| matches!(part, Part::Plain(_)));
        let is_junction = matches!(tree.op, Op::And | Op::Or);
        let (mut plain, mut done) = (Vec::new(), Vec::new());
        for part in parts {
            match part {
                Part::Plain(part) if is_plain || is_junction => plain.push(part),
                Part::Plain(part) => done.push(self.as_a_whole(&part, place)?),
                Part::Done(part) => done.push(part),
            }
        }
        if is_plain {
            return Ok(Part::Plain(Tree::of(tree.op.clone(), plain)));
        }
        if !is_junction {
            return Ok(Part::Done(Tree::of(tree.op.clone(), done)));
        }
        let conjunction = tree.op == Op::And;
        let rest = self.as_a_whole(&junction(conjunction, plain), place)?;
        let is_decided = rest.op == Op::Bool(!conjunction);
        Ok(if is_decided { Part::Plain(rest) } else { Part::Done(junction(conjunction, [vec![rest], done].concat())) })
    }

    /// `None` for a part that has no meaning on its own, such as one in an angle.
    fn lowered(&self, trees: &[Tree]) -> budget::Result<Option<Reading>> {
        match syntax::lower(trees, &self.algebra.budget).map_err(|error| error.kind) {
            Err(ErrorKind::Stopped(stop)) => Err(stop),
            outcome => Ok(outcome.ok()),
        }
    }

    #[inline(never)]
    fn relation(&self, tree: &Tree) -> budget::Result<Part> {
        let Some(Reading { mut formulas, names, .. }) = self.lowered(core::slice::from_ref(tree))? else {
            return Ok(Part::Done(tree.clone()));
        };
        if formulas[0].is_quantifier_free() {
            return Ok(Part::Plain(tree.clone()));
        }
        // Each root may leave a condition on its radicand, but not its defining equation.
        let allowed = formulas[0].atom_count().saturating_sub(auxiliaries(&formulas[0], &names));
        let frame = Frame::new(&mut formulas, &[], names.count(), self.algebra)?;
        if formulas[0].is_quantifier_free() {
            return Ok(Part::Plain(tree.clone()));
        }
        let solved = self.algebra.budget.within(WORK_PER_RELATION, || frame.eliminate(&formulas[0], &Formula::TRUE))?;
        Ok(match solved.filter(|solved| self.is_eager || solved.atom_count() <= allowed) {
            Some(solved) => Part::Plain(Scribe::new(&frame, &names).formula(&solved)?),
            None => Part::Done(tree.clone()),
        })
    }

    #[inline(never)]
    fn as_a_whole(&self, tree: &Tree, place: Place) -> budget::Result<Tree> {
        let trees: Vec<Tree> = [tree].into_iter().chain(place.assumption).cloned().collect();
        let Some(Reading { mut formulas, names, .. }) = self.lowered(&trees)? else { return Ok(tree.clone()) };
        let frame = Frame::new(&mut formulas, &[], names.count(), self.algebra)?;
        let assumption = frame.assuming(formulas.get(1).unwrap_or(&Formula::TRUE));
        let simpler = simplify::simplify(&formulas[0], &assumption, place.level, self.algebra)?;
        let is_auxiliary = |var: &_| names.is_auxiliary(frame.original(*var));
        let has_root =
            |part: &Formula| matches!(part, Formula::Quantified(_, vars, _) if vars.iter().any(is_auxiliary));
        let is_no_gain = frame.has_constants(&simpler) && simpler.atom_count() >= tree.atom_count() as usize;
        if is_no_gain || formulas[0].subformulas().any(has_root) || !frame.is_written_out(&simpler) {
            return Ok(tree.clone());
        }
        Scribe::new(&frame, &names).formula(&simpler)
    }
}
