//! The names of one call's variables. Polynomials know only their numbers.

use alloc::string::String;
use alloc::vec::Vec;

use crate::Map;
use crate::formula::Formula;
use crate::poly::{Poly, Var};
use crate::syntax::tree::{FormulaTree, Name, words};

#[derive(Clone, Debug, Default)]
pub struct Names {
    by_var: Vec<Name>,
    /// The first variable of each name. Quantifiers that stand side by side may share a name.
    by_name: Map<Name, Var>,
    free: u32,
    /// In ascending order.
    auxiliaries: Vec<Var>,
    /// Whether an input has `sin`, `cos` or `tan`, so that bound variables may be points of the circle.
    pub has_angles: bool,
}

impl Names {
    /// A table in which variable `n` is free and has the `n`th name.
    pub fn new<'a>(free: impl IntoIterator<Item = &'a str>) -> Names {
        let mut names = Names::default();
        free.into_iter().for_each(|name| _ = names.add(name.into()));
        names.free = names.count();
        names
    }

    pub(in crate::syntax) fn add(&mut self, name: Name) -> Var {
        let var = self.count();
        self.by_name.entry(name.clone()).or_insert(var);
        self.by_var.push(name);
        var
    }

    pub(in crate::syntax) fn mark_auxiliary(&mut self, var: Var) {
        self.auxiliaries.push(var);
    }

    /// Is it a bound variable that lowering made up, as for a root, and not one that the user wrote?
    pub fn is_auxiliary(&self, var: Var) -> bool {
        self.auxiliaries.binary_search(&var).is_ok()
    }

    /// The number of named variables, which is also the first variable that no input uses.
    pub fn count(&self) -> Var {
        self.by_var.len() as Var
    }

    /// The variables that are free in some input as it was written, in the order of their names. One may have
    /// cancelled out of its formula.
    pub fn free(&self) -> core::ops::Range<Var> {
        0..self.free
    }

    /// The free variable of this name, or else the first bound one.
    pub fn var(&self, name: &str) -> Option<Var> {
        self.by_name.get(name).copied()
    }

    /// A variable beyond the table gets a name that no other has.
    pub fn name(&self, var: Var) -> Name {
        match self.by_var.get(var as usize) {
            Some(name) => name.clone(),
            None => words::fresh(&format!("t{}", var - self.count() + 1), |name| self.var(name).is_some()),
        }
    }

    /// The formula as a person would write it.
    pub fn tree(&self, formula: &Formula) -> FormulaTree {
        self.tree_by(formula, &[])
    }

    /// The polynomial as a term, with its own sign and content.
    pub fn poly_tree(&self, poly: &Poly) -> FormulaTree {
        self.poly_tree_by(poly, &[])
    }

    pub fn text(&self, formula: &Formula) -> String {
        self.tree(formula).text()
    }

    pub fn poly_text(&self, poly: &Poly) -> String {
        self.poly_tree(poly).text()
    }
}
