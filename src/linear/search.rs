//! The search for a point of a formula without quantifiers. For a linear formula it is complete. Products are unknowns
//! of their own, which may refute a formula, and are tied to their factors where those take one of a few small values.

use super::clauses::{Clauses, Literal};
use super::products::{self, Factor};
use super::tableau::Range;
use crate::Map;
use crate::budget::{Budget, Result};
use crate::formula::{Atom, Formula};
use crate::number::{Int, Rational, Signs};
use crate::poly::Poly;
use alloc::vec::Vec;

/// An atom is compared with this many earlier ones on its linear form. The tableau finds the other clashes.
const MOST_COMPARED: usize = 32;

pub enum Outcome {
    /// A value for each variable, by its number, at which the formula was found to hold.
    Point(Vec<Rational>),
    Unsatisfiable,
    Unknown,
}

/// A search that the budget has stopped goes on where it was.
pub struct Search {
    formula: Formula,
    clauses: Clauses,
    literals: Map<Formula, Literal>,
    /// The atoms on each unknown of the tableau.
    ranges: Vec<Vec<(Literal, Range)>>,
    factors: Vec<Factor>,
    stage: usize,
    truth: Literal,
    /// That each factor has one of the values of the stages so far, until that is refuted.
    restriction: Option<Literal>,
}

impl Search {
    pub fn new(formula: &Formula, budget: &Budget) -> Result<Search> {
        budget.spend(20 * formula.weight())?;
        let (factors, mut clauses) = (products::factors(formula, budget)?, Clauses::default());
        let truth = clauses.proposition();
        clauses.add(&[truth]);
        let (literals, ranges) = (Map::default(), Vec::new());
        let mut search =
            Search { formula: Formula::TRUE, clauses, literals, ranges, factors, stage: 0, truth, restriction: None };
        search.require(formula);
        Ok(search)
    }

    /// Adds a conjunct, which should bring no new product.
    pub fn require(&mut self, formula: &Formula) {
        self.formula = Formula::and([self.formula.clone(), formula.clone()]);
        self.imply(self.truth, formula);
    }

    /// Whether `extra` can hold as well, with products as unknowns of their own.
    pub fn admits(&mut self, extra: &Formula, budget: &Budget) -> Result<bool> {
        budget.spend(3 * extra.weight())?;
        let assumed = self.clauses.proposition();
        self.imply(assumed, extra);
        let is_possible = self.clauses.solve(assumed, budget)?;
        self.clauses.add(&[assumed ^ 1]);
        Ok(is_possible)
    }

    pub fn run(&mut self, budget: &Budget) -> Result<Outcome> {
        loop {
            if self.clauses.solve(self.restriction.unwrap_or(self.truth), budget)?
                && let Some(point) = self.point(budget)?
            {
                return Ok(Outcome::Point(point));
            }
            if self.clauses.is_refuted() {
                return Ok(Outcome::Unsatisfiable);
            }
            if self.restriction.take().is_none() {
                let Some(values) = products::values(self.stage) else { return Ok(Outcome::Unknown) };
                budget.spend(self.factors.iter().map(|factor| 3000 + 1000 * factor.cofactors.len() as u64).sum())?;
                self.widen(&values);
            }
        }
    }

    /// Lets the factors take further values.
    fn widen(&mut self, values: &[Rational]) {
        self.stage += 1;
        let (restriction, factors) = (self.clauses.proposition(), core::mem::take(&mut self.factors));
        for Factor { var, cofactors } in &factors {
            let excess =
                |value: &Rational| Poly::var(*var).scale(value.denom()) - Poly::constant(value.numer().clone());
            for value in values {
                let has_value = self.literal(&Formula::atom(excess(value), Signs::EQ));
                for cofactor in cofactors {
                    let range = self.clauses.tableau.range(&Atom { poly: &excess(value) * cofactor, signs: Signs::EQ });
                    self.clauses.attach(has_value, range);
                }
            }
            let allowed = (0..self.stage).filter_map(products::values).flatten();
            let has_one = Formula::or(allowed.map(|value| Formula::atom(excess(&value), Signs::EQ)));
            self.imply(restriction, &has_one);
            self.imply(self.truth, &Formula::or([has_one.negate(), has_one]));
        }
        (self.factors, self.restriction) = (factors, Some(restriction));
    }

    fn imply(&mut self, premise: Literal, formula: &Formula) {
        for part in formula.conjuncts() {
            let mut clause = vec![premise ^ 1];
            for case in part.disjuncts() {
                match case {
                    Formula::Atom(Atom { poly, signs: Signs::NE }) => {
                        clause.extend(
                            [Signs::LT, Signs::GT].map(|side| self.literal(&Formula::atom(poly.clone(), side))),
                        );
                    }
                    _ => clause.push(self.literal(case)),
                }
            }
            self.clauses.add(&clause);
        }
    }

    /// A proposition that implies a conjunction or a convex atom (Plaisted and Greenbaum 1986).
    fn literal(&mut self, formula: &Formula) -> Literal {
        if let Some(&known) = self.literals.get(formula) {
            return known;
        }
        let literal = self.clauses.proposition();
        self.literals.insert(formula.clone(), literal);
        let Formula::Atom(atom) = formula else {
            self.imply(literal, formula);
            return literal;
        };
        let range = self.clauses.tableau.range(atom);
        self.ranges.resize(self.ranges.len().max(range.unknown + 1), Vec::new());
        for (other, _) in self.ranges[range.unknown].iter().take(MOST_COMPARED).filter(|own| own.1.excludes(&range)) {
            self.clauses.add(&[literal ^ 1, other ^ 1]);
        }
        self.ranges[range.unknown].push((literal, range.clone()));
        self.clauses.attach(literal, range);
        literal
    }

    /// The tableau's values with a number for the infinitesimal, if the formula holds there.
    fn point(&mut self, budget: &Budget) -> Result<Option<Vec<Rational>>> {
        let tableau = &mut self.clauses.tableau;
        let values: Vec<_> = (0..self.formula.unused_var()).map(|var| tableau.value_of(var)).collect();
        // The infinitesimal need only be below some quotients of the values that the linear forms have.
        let bits: u64 = values.iter().flatten().map(Rational::bits).sum();
        let height = self.formula.atoms().map(|atom| atom.poly.height()).max().unwrap_or(0);
        let mut exponent = 1;
        loop {
            budget.spend((4 + exponent / 16) * self.formula.weight())?;
            let small = Rational::dyadic(&Int::ONE, -(exponent as i64));
            let point: Vec<Rational> = values.iter().map(|[number, multiple]| number + &(multiple * &small)).collect();
            if self.formula.holds_at(|var| point[var as usize].clone()) {
                return Ok(Some(point));
            }
            let is_exact = self.factors.is_empty() || self.restriction.is_some();
            if !is_exact || exponent > 64 + 4 * (bits + height) {
                return Ok(None);
            }
            exponent *= 4;
        }
    }
}

/// A conjunction of convex atoms that holds at the point and implies the formula, or false if there is none.
pub fn case_at(formula: &Formula, point: &[Rational]) -> Formula {
    let mut cases = formula.children().iter().map(|part| case_at(part, point));
    match formula {
        Formula::Atom(atom) => match atom.poly.evaluate(|var| point[var as usize].clone()).sign() {
            sign if !atom.signs.contains(sign) => Formula::FALSE,
            sign if atom.signs == Signs::NE => Formula::atom(atom.poly.clone(), sign.into()),
            _ => formula.clone(),
        },
        Formula::And(_) => Formula::and(cases),
        Formula::Or(_) => cases.find(|case| *case != Formula::FALSE).unwrap_or(Formula::FALSE),
        _ => formula.clone(),
    }
}
