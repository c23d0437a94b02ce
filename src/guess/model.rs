//! A conjunction, read as the inequality that it denies: hypotheses, the radicals that it defines, and a goal.

use crate::arrange::Arrange;
use crate::formula::{Atom, Formula, Quantifier};
use crate::number::Signs;
use crate::numeric::{self, Root, Space};
use crate::poly::{Poly, Var};
use alloc::vec::Vec;

const MOST_ROOTS: usize = 8;
const MOST_ATOMS: usize = 40;
const MOST_DEGREE: u32 = 100;

/// The conjunction implies all that is here. Its conjuncts that are not atoms are left out.
pub struct Model {
    /// All of them, in ascending order.
    pub vars: Vec<Var>,
    pub roots: Vec<Root>,
    /// Without the definitions and signs of the roots.
    pub hypotheses: Vec<Atom>,
}

impl Model {
    /// Other than roots. Searches and certificates are hopeless beyond this.
    pub const MOST_VARS: usize = 9;

    pub fn of(conjunction: &Formula) -> Option<Model> {
        let mut hypotheses: Vec<Atom> = conjunction.conjuncts().iter().filter_map(Formula::as_atom).cloned().collect();
        if hypotheses.len() > MOST_ATOMS || hypotheses.iter().any(|atom| atom.poly.total_degree() > MOST_DEGREE) {
            return None;
        }
        hypotheses.arrange();
        hypotheses.dedup();
        let mut vars: Vec<Var> = hypotheses.iter().flat_map(|atom| atom.poly.vars()).collect();
        vars.arrange();
        vars.dedup();
        let mut roots: Vec<Root> = Vec::new();
        for &var in &vars {
            let is_sign = |atom: &Atom| atom.poly == Poly::var(var) && atom.signs.is_subset(Signs::GE);
            let is_signed = hypotheses.iter().any(is_sign);
            let defines = |(place, atom)| root(atom, var, is_signed).map(|root| (place, root));
            if let Some((place, root)) = hypotheses.iter().enumerate().find_map(defines) {
                hypotheses.remove(place);
                hypotheses.retain(|atom| !is_sign(atom) || root.index % 2 == 1);
                roots.push(root);
            }
        }
        (roots.len() <= MOST_ROOTS && vars.len() - roots.len() <= Model::MOST_VARS).then_some(Model {
            vars,
            roots,
            hypotheses,
        })
    }

    pub fn is_root(&self, var: Var) -> bool {
        self.roots.iter().any(|root| root.var == var)
    }

    /// Takes out the inequality that looks most like a conclusion, as a polynomial that is negative, or also zero.
    pub fn take_goal(&mut self) -> Option<(Poly, Signs)> {
        let inequalities = self.hypotheses.iter().enumerate().filter(|own| own.1.signs != -own.1.signs);
        let rank = |atom: &Atom| {
            let has_root =
                atom.poly.vars().any(|var| self.is_root(var)) && atom.poly.vars().any(|var| !self.is_root(var));
            let is_strict = atom.signs & Signs::EQ == Signs::NONE;
            (has_root, atom.poly.len() * atom.poly.total_degree() as usize * if is_strict { 3 } else { 1 })
        };
        let (place, _) = inequalities.max_by_key(|own| rank(own.1))?;
        self.hypotheses.remove(place).below_zero()
    }

    pub fn space(&self) -> Space {
        Space::new(&self.vars, &self.hypotheses, self.roots.clone())
    }
}

/// A sphere could be read as the definition of a coordinate too, but it is more use as a hypothesis.
fn root(atom: &Atom, var: Var, is_signed: bool) -> Option<Root> {
    let (poly, index) = (&atom.poly, atom.poly.degree(var));
    if !atom.is_equation() || poly.main_var() != Some(var) || index < 2 || index % 2 == 0 && !is_signed {
        return None;
    }
    let (numer, denom) = (-&poly.reductum(var), poly.leading_coefficient(var));
    let far = vec![1000.0; var as usize];
    (!numer.contains(var) && numeric::value(&numer, &far) * numeric::value(&denom, &far) >= 0.0).then_some(Root {
        var,
        index,
        numer,
        denom,
    })
}

/// The conjunctions of the disjunctive normal form, unless there are more than `most`. They keep their quantifiers.
pub fn cases(formula: &Formula, most: usize) -> Option<Vec<Formula>> {
    let mut all = Vec::new();
    match formula {
        Formula::Or(parts) => parts.iter().try_for_each(|part| cases(part, most).map(|own| all.extend(own)))?,
        Formula::And(parts) => {
            all.push(Formula::TRUE);
            for part in parts.iter() {
                let own = cases(part, most / all.len())?;
                all = all
                    .iter()
                    .flat_map(|case| own.iter().map(|own| Formula::and([case.clone(), own.clone()])))
                    .collect();
            }
        }
        Formula::Quantified(Quantifier::Exists, vars, body) => {
            all.extend(cases(body, most)?.into_iter().map(|case| Formula::exists(vars.iter().copied(), case)));
        }
        _ => all.push(formula.clone()),
    }
    (all.len() <= most).then_some(all)
}
