//! Which names a tree uses, and how.

use alloc::vec::Vec;

use super::words::natural_order;
use super::{Name, Op, Tree};
use crate::arrange::Arrange;
use crate::syntax::error::Span;
use crate::{Map, Set};

#[derive(Default)]
pub struct Survey {
    /// Each free name, with the last place where it is free.
    pub free: Map<Name, Span>,
    pub bound: Set<Name>,
    /// Names that some quantifier binds to no purpose.
    pub idle: Set<Name>,
    /// Whether there is a `sin`, `cos` or `tan`, beside which `pi` is π.
    pub has_trigonometry: bool,
    /// For each enclosing quantifier of a name, innermost last, whether its variable was met yet.
    scopes: Map<Name, Vec<bool>>,
}

impl Survey {
    pub fn of(trees: &[Tree]) -> Survey {
        let mut survey = Survey::default();
        trees.iter().for_each(|tree| survey.visit(tree));
        survey
    }

    pub fn has(&self, name: &str) -> bool {
        self.free.contains_key(name) || self.bound.contains(name)
    }

    pub fn count(&self) -> usize {
        self.free.len() + self.bound.iter().filter(|name| !self.free.contains_key(*name)).count()
    }

    pub fn free_names(&self) -> Vec<Name> {
        sorted(self.free.keys().cloned().collect())
    }

    pub fn all_names(&self) -> Vec<Name> {
        sorted(self.free.keys().chain(&self.bound).cloned().collect())
    }

    fn visit(&mut self, tree: &Tree) {
        self.has_trigonometry |= matches!(tree.op, Op::Sin | Op::Cos | Op::Tan);
        match &tree.op {
            Op::Variable(name) => match self.scopes.get_mut(name).and_then(|scopes| scopes.last_mut()) {
                Some(met) => *met = true,
                None => _ = self.free.insert(name.clone(), tree.span),
            },
            Op::Quantified(..) | Op::Root(..) => {
                let names = tree.op.bound_names();
                names.iter().for_each(|name| self.scopes.entry(name.clone()).or_default().push(false));
                self.visit(&tree.args[0]);
                for name in names.iter() {
                    self.bound.insert(name.clone());
                    if self.scopes.get_mut(name).and_then(Vec::pop) == Some(false) {
                        self.idle.insert(name.clone());
                    }
                }
            }
            _ => tree.args.iter().for_each(|arg| self.visit(arg)),
        }
    }
}

pub fn sorted(mut names: Vec<Name>) -> Vec<Name> {
    names.arrange_by(|a, b| natural_order(a, b));
    names.dedup();
    names
}

impl Tree {
    pub(in crate::syntax) fn survey(&self) -> Survey {
        Survey::of(core::slice::from_ref(self))
    }

    /// The names of the free variables, in order.
    pub fn free_names(&self) -> Vec<Name> {
        self.survey().free_names()
    }
}
