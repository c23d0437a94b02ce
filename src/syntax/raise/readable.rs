//! From the core's formulas to trees that read as a textbook would print them.
//!
//! The order of terms and of atoms depends on names alone, not on how variables are numbered or the formula was found.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::names::Names;
use crate::arrange::Arrange;
use crate::formula::{Formula, Quantifier};
use crate::number::{Int, Rational, Sign, Signs};
use crate::poly::{Poly, Var};
use crate::syntax::tree::survey::sorted;
use crate::syntax::tree::{Name, Op, Tree, words};
use crate::{Map, Set};

impl Names {
    /// A part of a quantified formula, with its terms in the order that they have under quantifiers for `bound`.
    pub fn tree_by(&self, formula: &Formula, bound: &[Var]) -> Tree {
        let mut naming = Renaming::new(self, formula.free_vars());
        naming.name_bound(formula, &mut Set::default());
        naming.free.retain(|var| !bound.contains(var));
        let labels = naming.labels();
        labels.tree(&labels.shape(formula))
    }

    /// Like [`Names::tree_by`], for a polynomial.
    pub fn poly_tree_by(&self, poly: &Poly, bound: &[Var]) -> Tree {
        let mut naming = Renaming::new(self, poly.vars());
        naming.free.retain(|var| !bound.contains(var));
        let labels = naming.labels();
        labels.sum(&labels.terms(poly))
    }
}

/// Gives different names to any two variables that are in scope together.
struct Renaming<'a> {
    names: &'a Names,
    chosen: Map<Var, Name>,
    free: Set<Var>,
    /// The free variables' names, and those that had to be changed.
    reserved: Set<Name>,
    used: Set<Name>,
}

impl<'a> Renaming<'a> {
    fn new(names: &'a Names, free: impl IntoIterator<Item = Var>) -> Self {
        let mut naming = Renaming {
            names,
            chosen: Map::default(),
            free: Set::default(),
            reserved: Set::default(),
            used: Set::default(),
        };
        for var in free {
            let name = naming.choose(var, |_| true);
            naming.reserved.insert(name);
            naming.free.insert(var);
        }
        naming
    }

    fn choose(&mut self, var: Var, clashes: impl Fn(&Name) -> bool) -> Name {
        let mut name = self.names.name(var);
        if self.used.contains(&name) && clashes(&name) || self.reserved.contains(&name) {
            name = words::fresh(&name, |name| self.used.contains(name) || self.names.var(name).is_some());
        }
        self.used.insert(name.clone());
        self.chosen.insert(var, name.clone());
        name
    }

    fn name_bound(&mut self, formula: &Formula, enclosing: &mut Set<Var>) {
        match formula {
            Formula::Const(_) | Formula::Atom(_) => {}
            Formula::And(parts) | Formula::Or(parts) => parts.iter().for_each(|part| self.name_bound(part, enclosing)),
            Formula::Quantified(_, vars, body) => {
                let entered: Vec<Var> = vars.iter().copied().filter(|&var| self.enter(var, enclosing)).collect();
                self.name_bound(body, enclosing);
                entered.iter().for_each(|var| _ = enclosing.remove(var));
            }
        }
    }

    /// A variable may be bound in several places, so a name that suited it in one may clash in the next. A new name
    /// is used nowhere else, and so suits them all.
    fn enter(&mut self, var: Var, enclosing: &mut Set<Var>) -> bool {
        let name = self.chosen.get(&var).cloned().unwrap_or_else(|| self.choose(var, |_| false));
        if enclosing.iter().any(|other| *other != var && self.chosen[other] == name) {
            self.choose(var, |_| true);
        }
        enclosing.insert(var)
    }

    fn labels(self) -> Labels {
        let names = sorted(self.chosen.values().cloned().collect());
        let rank = |name: &Name| names.partition_point(|other| words::natural_order(other, name).is_lt()) as Rank;
        Labels { ranks: self.chosen.iter().map(|(&var, name)| (var, rank(name))).collect(), free: self.free, names }
    }
}

/// A name's place in the order of names.
type Rank = u32;

struct Labels {
    ranks: Map<Var, Rank>,
    free: Set<Var>,
    names: Vec<Name>,
}

/// Ordered as terms are written: by descending degree in the bound variables, as in `x^2 + b*x + c`, then in all
/// variables, and then as in a dictionary.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Term {
    bound_degree: Reverse<u64>,
    degree: Reverse<u64>,
    powers: Vec<(Rank, Reverse<u32>)>,
    coefficient: Int,
}

impl Term {
    fn is_negative(&self) -> bool {
        self.coefficient.sign() == Sign::Negative
    }
}

/// `left signs right`, ordered with the simplest first and the bounds on one quantity from left to right.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Relation {
    variable_count: usize,
    variables: Vec<Rank>,
    degree: u64,
    term_count: usize,
    left: Vec<Term>,
    right: Rational,
    signs: Signs,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Shape {
    Const(bool),
    Relation(Box<Relation>),
    Junction { atoms: usize, parts: Vec<Shape>, is_and: bool },
    Quantified { vars: Vec<Rank>, body: Box<Shape>, is_exists: bool },
}

impl Shape {
    fn atoms(&self) -> usize {
        match self {
            Shape::Const(_) | Shape::Relation(_) => 1,
            Shape::Junction { atoms, .. } => *atoms,
            Shape::Quantified { body, .. } => body.atoms(),
        }
    }
}

impl Labels {
    fn shape(&self, formula: &Formula) -> Shape {
        match formula {
            Formula::Const(truth) => Shape::Const(*truth),
            Formula::Atom(atom) => self.relation(&atom.poly, atom.signs),
            Formula::And(parts) | Formula::Or(parts) => {
                let mut parts: Vec<Shape> = parts.iter().map(|part| self.shape(part)).collect();
                parts.arrange();
                let is_and = matches!(formula, Formula::And(_));
                Shape::Junction { atoms: parts.iter().map(Shape::atoms).sum(), parts, is_and }
            }
            Formula::Quantified(quantifier, vars, body) => {
                let mut vars: Vec<Rank> = vars.iter().map(|var| self.ranks[var]).collect();
                vars.arrange();
                Shape::Quantified {
                    vars,
                    body: Box::new(self.shape(body)),
                    is_exists: *quantifier == Quantifier::Exists,
                }
            }
        }
    }

    fn terms(&self, poly: &Poly) -> Vec<Term> {
        let mut terms = vec![];
        for (monomial, coefficient) in poly.terms() {
            let mut powers: Vec<_> =
                monomial.iter().map(|power| (self.ranks[&power.var()], Reverse(power.exponent()))).collect();
            powers.arrange();
            let degree = Reverse(monomial.iter().map(|power| u64::from(power.exponent())).sum());
            let bound = monomial.iter().filter(|power| !self.free.contains(&power.var()));
            let bound_degree = Reverse(bound.map(|power| u64::from(power.exponent())).sum());
            terms.push(Term { bound_degree, degree, powers, coefficient: coefficient.clone() });
        }
        terms.arrange();
        terms
    }

    /// The constant goes to the right of a lone term, as in `m >= -1/4`, and of several variables if it is positive
    /// there, as in `x^2 + y^2 <= 1`. Other polynomials are better known whole, such as `x^2 - x - 1`.
    #[inline(never)]
    fn relation(&self, poly: &Poly, mut signs: Signs) -> Shape {
        if signs == Signs::ANY || signs == Signs::NONE {
            return Shape::Const(signs == Signs::ANY);
        }
        let mut left = self.terms(poly);
        // A lone power leads a product, as in `b^2 - 4*a*c`.
        if let [first, second] = &mut left[..]
            && (first.bound_degree, first.degree) == (second.bound_degree, second.degree)
            && first.powers.len() > 1
            && second.powers.len() == 1
        {
            core::mem::swap(first, second);
        }
        if left.first().is_some_and(Term::is_negative) {
            left.iter_mut().for_each(|term| term.coefficient = -&term.coefficient);
            signs = -signs;
        }
        let mut variables: Vec<Rank> = left.iter().flat_map(|term| &term.powers).map(|power| power.0).collect();
        variables.arrange();
        variables.dedup();
        let moves = left.len() == 2 || variables.len() > 1 && left.last().is_some_and(Term::is_negative);
        let constant = left.pop_if(|last| moves && last.powers.is_empty()).map_or(0.into(), |last| -&last.coefficient);
        let mut divisor = Int::from(1);
        if let [only] = &mut left[..]
            && !only.powers.is_empty()
        {
            core::mem::swap(&mut divisor, &mut only.coefficient);
        }
        let right = Rational::new(constant, divisor);
        let (variable_count, term_count) = (variables.len(), left.len());
        let degree = left.first().map_or(0, |term| term.degree.0);
        Shape::Relation(Box::new(Relation { variable_count, variables, degree, term_count, left, right, signs }))
    }

    fn tree(&self, shape: &Shape) -> Tree {
        match shape {
            Shape::Const(truth) => Tree::of(Op::Bool(*truth), vec![]),
            Shape::Relation(relation) => Tree::of(Op::Relation(relation.signs), self.sides(relation)),
            Shape::Junction { parts, is_and, .. } => {
                Tree::of(if *is_and { Op::And } else { Op::Or }, parts.iter().map(|part| self.tree(part)).collect())
            }
            Shape::Quantified { vars, body, is_exists } => {
                let quantifier = if *is_exists { Quantifier::Exists } else { Quantifier::Forall };
                let names = vars.iter().map(|&rank| self.names[rank as usize].clone()).collect();
                Tree::of(Op::Quantified(quantifier, names), vec![self.tree(body)])
            }
        }
    }

    #[inline(never)]
    fn sides(&self, Relation { left, right, .. }: &Relation) -> Vec<Tree> {
        match &left[..] {
            // `a > b` rather than `a - b > 0`.
            [first, second]
                if second.is_negative() && left.iter().all(|term| term.degree.0 == 1) && right.is_zero() =>
            {
                vec![self.magnitude(first), self.magnitude(second)]
            }
            _ => vec![self.sum(left), Tree::rational(right)],
        }
    }

    fn sum(&self, terms: &[Term]) -> Tree {
        if terms.is_empty() {
            Tree::integer(0)
        } else {
            Tree::of(
                Op::Sum,
                terms.iter().map(|term| negated_if(term.coefficient.sign(), self.magnitude(term))).collect(),
            )
        }
    }

    fn magnitude(&self, term: &Term) -> Tree {
        let magnitude = term.coefficient.abs();
        let mut factors = vec![];
        if magnitude != Int::from(1) || term.powers.is_empty() {
            factors.push(Tree::integer(magnitude));
        }
        for &(rank, Reverse(exponent)) in &term.powers {
            let variable = Tree::leaf(Op::Variable(self.names[rank as usize].clone()), None);
            factors.push(if exponent == 1 {
                variable
            } else {
                Tree::of(Op::Power(exponent as i32, 1), vec![variable])
            });
        }
        Tree::of(Op::Product, factors)
    }
}

fn negated_if(sign: Sign, magnitude: Tree) -> Tree {
    if sign == Sign::Negative { Tree::of(Op::Negate, vec![magnitude]) } else { magnitude }
}

impl Tree {
    /// The number as a term: an integer, or a fraction with its sign in front.
    pub fn rational(value: &Rational) -> Tree {
        let mut magnitude = Tree::integer(value.numer().abs());
        if *value.denom() != Int::from(1) {
            magnitude = Tree::of(Op::Divide, vec![magnitude, Tree::integer(value.denom())]);
        }
        negated_if(value.sign(), magnitude)
    }
}
