//! Nested and/or expressions over the columns of a sign table.

use alloc::vec::Vec;

use super::Row;
use crate::formula::Formula;
use crate::number::{Sign, Signs};

/// `And` of nothing is true, and `Or` of nothing is false.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expression {
    Literal(usize, Signs),
    And(Vec<Expression>),
    Or(Vec<Expression>),
}

use Expression::{And, Literal, Or};

impl Expression {
    pub fn or(parts: Vec<Expression>) -> Expression {
        Expression::join(false, parts)
    }

    pub fn and(parts: Vec<Expression>) -> Expression {
        Expression::join(true, parts)
    }

    /// A flattened conjunction or disjunction.
    fn join(conjunction: bool, parts: Vec<Expression>) -> Expression {
        let mut flat = Vec::new();
        for mut part in parts {
            let is_alike = matches!(part, And(_)) == conjunction;
            match &mut part {
                And(inner) | Or(inner) if is_alike => flat.append(inner),
                And(inner) | Or(inner) if inner.is_empty() => return part,
                _ => flat.push(part),
            }
        }
        match flat.len() {
            1 => flat.remove(0),
            _ if conjunction => And(flat),
            _ => Or(flat),
        }
    }

    pub fn of_cube(cube: &[(usize, Signs)]) -> Expression {
        Expression::and(cube.iter().map(|&(column, signs)| Literal(column, signs)).collect())
    }

    pub fn negated(&self) -> Expression {
        match self {
            Literal(column, signs) => Literal(*column, !*signs),
            And(parts) => Or(parts.iter().map(Expression::negated).collect()),
            Or(parts) => And(parts.iter().map(Expression::negated).collect()),
        }
    }

    pub fn holds(&self, row: &[Sign]) -> bool {
        match self {
            Literal(column, signs) => signs.contains(row[*column]),
            And(parts) => parts.iter().all(|part| part.holds(row)),
            Or(parts) => parts.iter().any(|part| part.holds(row)),
        }
    }

    pub fn formula(&self, literal: &dyn Fn(usize, Signs) -> Formula) -> Formula {
        match self {
            Literal(column, signs) => literal(*column, *signs),
            And(parts) | Or(parts) => {
                Formula::join(matches!(self, And(_)), parts.iter().map(|part| part.formula(literal)))
            }
        }
    }

    pub fn literal_count(&self) -> u64 {
        self.weight(&|_| 1)
    }

    pub(super) fn weight(&self, of_column: &dyn Fn(usize) -> u64) -> u64 {
        match self {
            Literal(column, _) => of_column(*column),
            And(parts) | Or(parts) => parts.iter().map(|part| part.weight(of_column)).sum(),
        }
    }

    /// Takes from each literal the signs that its column never has.
    pub(super) fn tightened(self, on: &[Row], off: &[Row]) -> Expression {
        let each = |parts: Vec<Expression>| parts.into_iter().map(|part| part.tightened(on, off)).collect();
        match self {
            Literal(column, signs) => {
                Literal(column, signs & on.iter().chain(off).fold(Signs::NONE, |seen, row| seen | row[column].into()))
            }
            And(parts) => And(each(parts)),
            Or(parts) => Or(each(parts)),
        }
    }
}
