//! The parts of a statement `forall ...: hypotheses -> goals`.

use crate::formula::Quantifier;
use crate::syntax::{FormulaTree, Name, Op};
use alloc::vec::Vec;

pub struct Statement {
    /// The free variables, and then the bound ones.
    pub names: Vec<Name>,
    /// The relations among the hypotheses. The others are left out.
    pub hypotheses: Vec<FormulaTree>,
    /// Whether none was left out.
    pub is_whole: bool,
    pub goals: Vec<FormulaTree>,
}

fn conjuncts(tree: &FormulaTree) -> Vec<FormulaTree> {
    if tree.op == Op::And { tree.args.iter().flat_map(conjuncts).collect() } else { vec![tree.clone()] }
}

fn is_relation(tree: &FormulaTree) -> bool {
    matches!(tree.op, Op::Relation(_))
}

impl Statement {
    /// `None` if the conclusion is not a conjunction of relations, or a name has two meanings.
    pub fn of(mut tree: &FormulaTree) -> Option<Statement> {
        let (mut names, mut hypotheses) = (tree.free_names(), Vec::new());
        loop {
            match &tree.op {
                Op::Quantified(Quantifier::Forall, bound) if bound.iter().any(|name| names.contains(name)) => {
                    return None;
                }
                Op::Quantified(Quantifier::Forall, bound) => names.extend_from_slice(bound),
                Op::Implies => hypotheses.extend(conjuncts(&tree.args[0])),
                _ => break,
            }
            tree = tree.args.last()?;
        }
        let (goals, is_whole) = (conjuncts(tree), hypotheses.iter().all(is_relation));
        hypotheses.retain(is_relation);
        goals.iter().all(is_relation).then_some(Statement { names, hypotheses, is_whole, goals })
    }
}
