//! The equations of a formula's relations as they were typed, which often read better than their expansions.

use alloc::string::String;
use alloc::vec::Vec;

use crate::budget::Result;
use crate::formula::Formula;
use crate::number::Signs;
use crate::poly::Poly;
use crate::region::{Field, X, Y};
use crate::syntax::{self, FormulaTree, Op};

/// Each relation in the `axes` alone that is one polynomial's sign, as that polynomial and as an equation.
pub fn typed_equations(tree: &FormulaTree, axes: &[String], field: Field) -> Result<Vec<(Poly, FormulaTree)>> {
    let (mut open, mut equations, mut constants) = (vec![tree], Vec::new(), field.constants.clone());
    while let Some(tree) = open.pop() {
        if !matches!(tree.op, Op::Relation(_)) {
            open.extend(&tree.args);
            continue;
        }
        let equation = FormulaTree::of(Op::Relation(Signs::EQ), tree.args.clone());
        // Whatever cannot be lowered alone keeps its expansion.
        let Ok(reading) = syntax::lower(core::slice::from_ref(&equation), &field.algebra.budget) else { continue };
        let axis_of = |var| axes.iter().position(|axis| **axis == *reading.names.name(var));
        if reading.names.free().any(|var| axis_of(var).is_none()) {
            continue;
        }
        // Bound variables go between the constants and the axes.
        let in_plane =
            |var| axis_of(var).filter(|_| reading.names.free().contains(&var)).map_or(X / 2 + var, |axis| [X, Y][axis]);
        if let Formula::Atom(atom) = constants.absorb(&reading.formulas[0].rename(&in_plane), field.algebra)? {
            equations.push((atom.poly, equation));
        }
    }
    Ok(equations)
}
