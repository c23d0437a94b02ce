//! The steps of `explain`, with their reasons as sentences under the user's names.

use alloc::string::String;
use alloc::vec::Vec;

use super::response::Text;
use crate::budget::Result;
use crate::formula::Formula;
use crate::number::{Int, Sign};
use crate::poly::{Algebra, Poly, Var};
use crate::qe::{self, Particular, Reason};
use crate::syntax::json::json_object;
use crate::syntax::{FormulaTree, Names, Op, Written};
use crate::terms::{Symbols, Writer};

const MOST_LISTED: usize = 6;

pub struct Step {
    pub method: &'static str,
    pub reason: Text,
    pub before: Written,
    pub after: Written,
    pub assuming: Option<Written>,
}
json_object!(Step { method, reason, before, after, assuming });

/// Without those that only reorder or renumber, and so read the same on both sides.
pub fn steps(steps: &[qe::Step], names: &Names) -> Result<Vec<Step>> {
    // The call's own time may be up already, and this is little work.
    let (algebra, mut written) = (&Algebra::unlimited(), Vec::new());
    for step in steps {
        let [before, after]: [Written; 2] = [&step.before, &step.after].map(|formula| names.tree(formula).into());
        if before.text == after.text {
            continue;
        }
        let mut sentence = Sentence { pieces: Vec::new(), names, bound: bound_vars(&step.before), algebra };
        sentence.reason(&step.reason)?;
        if step.is_negated {
            sentence.lead_in("To look for a counterexample: ");
        }
        let assuming = (step.assuming != Formula::TRUE).then(|| names.tree(&step.assuming).into());
        written.push(Step { method: step.method, reason: text_of(&sentence.pieces), before, after, assuming });
    }
    Ok(written)
}

fn bound_vars(formula: &Formula) -> Vec<Var> {
    let blocks = formula.subformulas().filter_map(|part| match part {
        Formula::Quantified(_, vars, _) => Some(vars.iter().copied()),
        _ => None,
    });
    blocks.flatten().collect()
}

pub enum Piece {
    /// Ours, never the user's, so they need no escaping.
    Words(String),
    Mathematics(Text),
}

impl From<&str> for Piece {
    fn from(words: &str) -> Piece {
        Piece::Words(words.into())
    }
}

impl From<&FormulaTree> for Piece {
    fn from(tree: &FormulaTree) -> Piece {
        Piece::Mathematics(Text { text: tree.text(), latex: tree.latex() })
    }
}

pub fn text_of(pieces: &[Piece]) -> Text {
    let (mut text, mut latex) = (String::new(), String::new());
    for piece in pieces {
        match piece {
            Piece::Words(words) if words.is_empty() => {}
            Piece::Words(words) => {
                text += words;
                latex += &format!("\\text{{{words}}}");
            }
            Piece::Mathematics(own) => {
                text += &own.text;
                latex += &own.latex;
            }
        }
    }
    Text { text, latex }
}

/// What stands before item `index` of `count`, in "a, b and c".
pub fn separator(index: usize, count: usize) -> Piece {
    if index == 0 {
        ""
    } else if index + 1 == count {
        " and "
    } else {
        ", "
    }
    .into()
}

struct Sentence<'a> {
    pieces: Vec<Piece>,
    names: &'a Names,
    /// Polynomials are ordered by these, as they are in the step.
    bound: Vec<Var>,
    algebra: &'a Algebra,
}

impl Sentence<'_> {
    fn lead_in(&mut self, words: &str) {
        if let Some(Piece::Words(first)) = self.pieces.first_mut() {
            first.get_mut(..1).map(str::make_ascii_lowercase);
        }
        self.pieces.insert(0, words.into());
    }

    fn reason(&mut self, reason: &Reason) -> Result<()> {
        let mut particulars = reason.particulars.iter();
        for words in reason.words.split("{}") {
            self.pieces.push(words.into());
            particulars.next().map(|particular| self.particular(particular)).transpose()?;
        }
        Ok(())
    }

    fn particular(&mut self, particular: &Particular) -> Result<()> {
        let tree = match particular {
            Particular::Count(count) => FormulaTree::integer(count),
            Particular::Poly(poly) => self.names.poly_tree_by(poly, &self.bound),
            Particular::Zeros(poly) => {
                let tree = self.names.poly_tree_by(poly, &self.bound);
                let leads_with_minus = tree.op == Op::Sum && tree.args[0].op == Op::Negate;
                if leads_with_minus { self.names.poly_tree_by(&-poly, &self.bound) } else { tree }
            }
            Particular::Power(base, exponent) => {
                FormulaTree::of(Op::Power(*exponent as i32, 1), vec![self.names.poly_tree_by(base, &self.bound)])
            }
            Particular::Formula(formula) => self.names.tree_by(formula, &self.bound),
            Particular::Root { poly, var, slope } => self.root(poly, *var, *slope)?,
            Particular::Infinity(side) => {
                let sign = if *side == Sign::Negative { "-" } else { "" };
                self.pieces
                    .push(Piece::Mathematics(Text { text: format!("{sign}oo"), latex: format!("{sign}\\infty") }));
                return Ok(());
            }
            Particular::Phrase(phrase) => return self.reason(phrase),
            Particular::List(items) => return self.list(items),
        };
        self.pieces.push((&tree).into());
        Ok(())
    }

    fn list(&mut self, items: &[Particular]) -> Result<()> {
        let shown = if items.len() > MOST_LISTED { MOST_LISTED - 1 } else { items.len() };
        for (index, item) in items[..shown].iter().enumerate() {
            self.pieces.push(separator(index, items.len()));
            self.particular(item)?;
        }
        if shown < items.len() {
            self.pieces.push(Piece::Words(format!(" and {} more", items.len() - shown)));
        }
        Ok(())
    }

    fn root(&self, poly: &Poly, var: Var, slope: Sign) -> Result<FormulaTree> {
        let symbols = Symbols::new(poly.main_var().map_or(0, |var| var + 1), self.algebra);
        let term = match &poly.coefficients(var)[..] {
            [_, b, a] => {
                let discriminant = self.algebra.discriminant(poly, var)?;
                let root = symbols.radical(2, &discriminant.into())?.negated_if(slope == Sign::Negative);
                symbols.divided(&symbols.sum(&(-b).into(), &root)?, &a.scale(&Int::from(2)))?
            }
            _ => symbols.quotient(-&poly.coefficient(var, 0), poly.coefficient(var, 1))?,
        };
        Ok(Writer::new(&symbols, self.names).tree(&term))
    }
}
