//! Formulas that have no node of their own, and are spelled out in those that there are.

use alloc::vec::Vec;

use super::survey::{Survey, sorted};
use super::{Name, Op, Tree, words};
use crate::Set;
use crate::formula::Quantifier;
use crate::number::Signs;
use crate::syntax::error::{Result, Span};

impl Tree {
    pub(in crate::syntax) fn relation(left: &Tree, signs: Signs, right: &Tree) -> Result<Tree> {
        Tree::new(Op::Relation(signs), vec![left.clone(), right.clone()], None)
    }

    /// The same tree, with each node for which `replace` has another replaced.
    pub(in crate::syntax) fn replaced(&self, replace: &dyn Fn(&Tree) -> Option<Tree>) -> Result<Tree> {
        if let Some(other) = replace(self) {
            return Ok(other);
        }
        let mut args = Vec::with_capacity(self.args.len());
        for arg in &self.args {
            args.push(arg.replaced(replace)?);
        }
        Tree::new(self.op.clone(), args, self.span)
    }

    /// With `to` wherever `from` is free. The tree must not use `to` in any way.
    fn renamed(&self, from: &Name, to: &Name) -> Result<Tree> {
        self.replaced(&|node| match &node.op {
            Op::Variable(name) if name == from => Some(Tree::leaf(Op::Variable(to.clone()), node.span)),
            op => op.bound_names().contains(from).then(|| node.clone()),
        })
    }

    /// That the formula holds with `value` for `name`.
    pub(in crate::syntax) fn with_value(&self, name: &Name, value: &Tree) -> Result<Tree> {
        let survey = Survey::of(&[self.clone(), value.clone()]);
        match &value.op {
            Op::Variable(own) if own == name => Ok(self.clone()),
            Op::Variable(own) if !survey.bound.contains(own) => self.renamed(name, own),
            _ => {
                let other = words::fresh(name, |name| survey.has(name));
                let is_value = Tree::relation(&Tree::variable(other.clone()), Signs::EQ, value)?;
                Tree::bounded(
                    Quantifier::Exists,
                    vec![other.clone()],
                    vec![is_value],
                    self.renamed(name, &other)?,
                    None,
                )
            }
        }
    }

    /// A quantifier over the values that meet the conditions.
    pub(in crate::syntax) fn bounded(
        quantifier: Quantifier,
        names: Vec<Name>,
        conditions: Vec<Tree>,
        mut body: Tree,
        span: Span,
    ) -> Result<Tree> {
        if !conditions.is_empty() {
            let op = if quantifier == Quantifier::Exists { Op::And } else { Op::Implies };
            body = Tree::new(op, vec![Tree::new(Op::And, conditions, None)?, body], None)?;
        }
        Tree::new(Op::Quantified(quantifier, names.into()), vec![body], span)
    }

    /// Turns `exists` into `∃!`: any other values that would do are the same ones.
    pub(in crate::syntax) fn uniquely(&self) -> Result<Tree> {
        let survey = self.survey();
        let (mut others, mut are_same, mut again) = (Vec::<Name>::new(), vec![], self.args[0].clone());
        if self.op.bound_names().len() as u64 * u64::from(self.size) > u64::from(crate::syntax::limits::NODES) {
            return Err(crate::syntax::limits::too_large(self.span));
        }
        for name in self.op.bound_names() {
            let other = words::fresh(name, |name| survey.has(name) || others.iter().any(|other| **other == *name));
            again = again.renamed(name, &other)?;
            are_same.push(Tree::relation(&Tree::variable(other.clone()), Signs::EQ, &Tree::variable(name.clone()))?);
            others.push(other);
        }
        let is_alone =
            Tree::bounded(Quantifier::Forall, others, vec![again], Tree::new(Op::And, are_same, None)?, None)?;
        Tree::new(self.op.clone(), vec![Tree::new(Op::And, vec![self.args[0].clone(), is_alone], None)?], self.span)
    }

    /// Without the universal quantifiers in front or in a conclusion, but for those of angles. A variable that hides
    /// another gets primes, and is listed by its old name and its new one.
    pub fn opened(&self) -> Result<(Tree, Vec<[Name; 2]>)> {
        let (survey, mut angles) = (self.survey(), Set::default());
        self.add_angles(&mut angles);
        let mut taken: Set<Name> = survey.free.keys().cloned().collect();
        let (mut rest, mut frames, mut renamed) = (self.clone(), vec![], vec![]);
        loop {
            rest = match &rest.op {
                Op::Quantified(Quantifier::Forall, names) => {
                    let (mut body, mut kept) = (rest.args[0].clone(), vec![]);
                    for name in &sorted(names.to_vec()) {
                        if angles.contains(name) {
                            kept.push(name.clone());
                        } else if !taken.insert(name.clone()) {
                            let other = words::fresh(name, |name| survey.has(name) || taken.contains(name));
                            body = body.renamed(name, &other)?;
                            taken.insert(other.clone());
                            renamed.push([name.clone(), other]);
                        }
                    }
                    if !kept.is_empty() {
                        frames.push((Op::Quantified(Quantifier::Forall, kept.into()), vec![]));
                    }
                    body
                }
                Op::Implies => {
                    frames.push((Op::Implies, vec![rest.args[0].clone()]));
                    rest.args[1].clone()
                }
                _ => break,
            };
        }
        while let Some((op, mut args)) = frames.pop() {
            args.push(rest);
            rest = Tree::of(op, args);
        }
        Ok((rest, renamed))
    }

    fn add_angles(&self, angles: &mut Set<Name>) {
        match self.op {
            Op::Sin | Op::Cos | Op::Tan => angles.extend(self.free_names()),
            _ => self.args.iter().for_each(|arg| arg.add_angles(angles)),
        }
    }

    /// `if condition then yes else no`, for terms or for formulas.
    pub(in crate::syntax) fn choice(condition: Tree, yes: Tree, no: Tree, span: Span) -> Result<Tree> {
        if !yes.is_formula() {
            return Tree::new(Op::Cases, vec![yes, condition, no, Tree::leaf(Op::Bool(true), None)], span);
        }
        let otherwise = Tree::new(Op::Not, vec![condition.clone()], span)?;
        let cases =
            vec![Tree::new(Op::And, vec![condition, yes], span)?, Tree::new(Op::And, vec![otherwise, no], span)?];
        Tree::new(Op::Or, cases, span)
    }

    pub(in crate::syntax) fn has_variable(&self) -> bool {
        self.any(|part| matches!(part.op, Op::Variable(_)))
    }

    pub(in crate::syntax) fn has_trigonometry(&self) -> bool {
        self.any(|part| matches!(part.op, Op::Sin | Op::Cos | Op::Tan))
    }
}
