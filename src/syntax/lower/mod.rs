//! From trees to the core's formulas: names become numbers, negations move inward, and terms become polynomials.

pub mod angles;
mod atom;
mod piecewise;
mod ratio;
mod roots;

use alloc::vec::Vec;

use crate::budget::Budget;
use crate::formula::{Formula, Quantifier};
use crate::poly::Var;
use crate::syntax::error::{Error, Result, limits};
use crate::syntax::tree::survey::Survey;
use crate::syntax::tree::{Name, Op, Tree, words};
use crate::syntax::{Names, Reading};
use crate::{Map, Set};

/// Budget units for each node, which is several times what reading an expanded polynomial takes.
const WORK_PER_NODE: u64 = 600;

/// Lowers formulas, and terms as `value = term`, over one table of names.
pub fn lower(trees: &[Tree], budget: &Budget) -> Result<Reading> {
    let written = Survey::of(trees);
    let expand = |(index, tree)| angles::expand(tree, &written).map_err(|error| error.in_source(index));
    let trees = &trees.iter().enumerate().map(expand).collect::<Result<Vec<_>>>()?;
    let free = written.free_names();
    let mut survey = if written.has_trigonometry { Survey::of(trees) } else { Survey::default() };
    survey.free.extend(written.free);
    survey.bound.extend(written.bound);
    let mut names = Names::new(free.iter().map(|name| &**name));
    names.has_angles = written.has_trigonometry;
    let scopes = free.iter().cloned().zip(names.free().map(|var| vec![var])).collect();
    let mut lowering =
        Lowering { survey, names, scopes, shown: free.into_iter().collect(), auxiliaries: 0, in_root: false, budget };
    let mut values = vec![];
    for _ in trees.iter().filter(|tree| !tree.is_formula()) {
        values.push(lowering.invent("value")?);
    }
    let (mut formulas, mut unused_values) = (vec![], values.iter().copied());
    for (index, tree) in trees.iter().enumerate() {
        let value = if tree.is_formula() { None } else { unused_values.next() };
        formulas.push(lowering.source(tree, value).map_err(|error| error.in_source(index))?);
    }
    Ok(Reading { formulas, values, names: lowering.names, notes: vec![] })
}

struct Lowering<'a> {
    survey: Survey,
    names: Names,
    /// The variables that each name has stood for, innermost last.
    scopes: Map<Name, Vec<Var>>,
    /// The names under which the variables now in scope are shown.
    shown: Set<Name>,
    auxiliaries: u32,
    /// Inside `root(p, t, k)`, where a coefficient that has cases becomes a variable.
    in_root: bool,
    budget: &'a Budget,
}

/// Where a subformula stands, once negations have moved inward.
#[derive(Clone, Copy)]
struct Place {
    is_negated: bool,
    innermost: Quantifier,
}

impl Place {
    fn negated_if(self, negate: bool) -> Place {
        Place { is_negated: self.is_negated != negate, ..self }
    }

    fn seen(self, quantifier: Quantifier) -> Quantifier {
        if self.is_negated { quantifier.dual() } else { quantifier }
    }
}

impl Lowering<'_> {
    fn source(&mut self, tree: &Tree, value: Option<Var>) -> Result<Formula> {
        if tree.expanded_atoms > limits::ATOMS {
            return Err(Error::limit(format!("the formula expands to more than {} atoms", limits::ATOMS), tree.span));
        }
        let place = Place { is_negated: false, innermost: Quantifier::Exists };
        let work = limits::EXPANSION + WORK_PER_NODE * u64::from(tree.size);
        let (budget, mut refusal) = (self.budget, None);
        let formula = budget.within(work, || {
            let lowered = match value {
                Some(value) => self.definition(value, tree),
                None => self.formula(tree, place),
            };
            lowered.map_err(|error| refusal.insert(error).stop())
        });
        match (formula, refusal) {
            (Ok(Some(formula)), _) => Ok(formula),
            (Ok(None), refusal) => Err(limits::too_much_work(refusal.and_then(|error| error.span))),
            (Err(stop), refusal) => Err(refusal.unwrap_or_else(|| stop.into())),
        }
    }

    fn formula(&mut self, tree: &Tree, place: Place) -> Result<Formula> {
        match &tree.op {
            Op::Bool(truth) => Ok(Formula::Const(*truth != place.is_negated)),
            Op::Not => self.formula(&tree.args[0], place.negated_if(true)),
            Op::And | Op::Or | Op::Implies => {
                let mut parts = Vec::with_capacity(tree.args.len());
                for (index, arg) in tree.args.iter().enumerate() {
                    parts.push(self.formula(arg, place.negated_if(tree.op == Op::Implies && index == 0))?);
                }
                Ok(Formula::join((tree.op == Op::And) != place.is_negated, parts))
            }
            Op::Iff => self.equivalence(tree, place),
            Op::Quantified(quantifier, names) => self.quantified(place.seen(*quantifier), names, tree, place),
            _ => self.atom(tree, place).map_err(|error| error.at(tree.span)),
        }
    }

    /// Each side is lowered twice, so that no variable is bound in two places.
    #[inline(never)]
    fn equivalence(&mut self, tree: &Tree, place: Place) -> Result<Formula> {
        let mut cases = vec![];
        for negate in [false, true] {
            let left = self.formula(&tree.args[0], Place { is_negated: negate, ..place })?;
            cases.push(Formula::and([left, self.formula(&tree.args[1], place.negated_if(negate))?]));
        }
        Ok(Formula::or(cases))
    }

    #[inline(never)]
    fn quantified(&mut self, quantifier: Quantifier, names: &[Name], tree: &Tree, place: Place) -> Result<Formula> {
        let mut vars = vec![];
        for name in names {
            // A name that hides another is shown apart from it, because a step may have both free.
            let var = if self.shown.contains(name) { self.invent(name) } else { self.declare(name.clone()) };
            vars.push(var.map_err(|error| error.at(tree.span))?);
            self.scopes.entry(name.clone()).or_default().extend(vars.last());
        }
        let body = self.formula(&tree.args[0], Place { innermost: quantifier, ..place })?;
        for (name, &var) in names.iter().zip(&vars) {
            self.scopes.get_mut(name).and_then(Vec::pop);
            self.shown.remove(&self.names.name(var));
        }
        Ok(Formula::quantified(quantifier, vars, body))
    }

    /// A bound variable that the user did not write.
    fn auxiliary(&mut self, stem: &str) -> Result<Var> {
        self.auxiliaries += 1;
        let var = self.invent(&format!("{stem}{}", self.auxiliaries))?;
        self.names.mark_auxiliary(var);
        Ok(var)
    }

    /// A new variable, with a name like `name` that is neither the user's nor in scope.
    fn invent(&mut self, name: &str) -> Result<Var> {
        let is_taken = |name: &str| self.survey.has(name) || self.shown.contains(name);
        let is_crowded = is_taken(&format!("{name}''"));
        let name = if is_crowded { format!("{name}_{}", self.names.count()) } else { name.into() };
        self.declare(words::fresh(&name, is_taken))
    }

    fn declare(&mut self, name: Name) -> Result<Var> {
        if self.names.count() as usize >= limits::BOUND_VARIABLES {
            return Err(Error::limit(format!("there are more than {} bound variables", limits::BOUND_VARIABLES), None));
        }
        self.shown.insert(name.clone());
        Ok(self.names.add(name))
    }
}
