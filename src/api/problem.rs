//! A request's inputs as the core's formulas, and the way back from the core's results to names.

use alloc::string::String;
use alloc::vec::Vec;

use super::response::{Assignment, RealNumber};
use super::{Failure, Request, Result};
use crate::formula::Formula;
use crate::poly::{Algebra, Var};
use crate::query;
use crate::syntax::{self, FormulaTree, Names, Written};

pub struct Problem {
    /// The inputs as they were written, and then the assumption if there is one.
    pub trees: Vec<FormulaTree>,
    /// One for each input. A term is the formula `value = term`.
    pub formulas: Vec<Formula>,
    /// The variable that stands for each term.
    pub values: Vec<Var>,
    pub assumption: Formula,
    pub names: Names,
}

impl Problem {
    /// Reads a request whose inputs are `terms` terms and then `formulas` formulas.
    pub fn read(request: &Request, terms: usize, formulas: usize, algebra: &Algebra) -> Result<Problem> {
        let count = terms + formulas;
        if request.input_count != count {
            return Err(Failure::malformed("the number of inputs is wrong"));
        }
        let trees = request.trees(terms, request.arguments.len())?;
        let mut reading = syntax::lower(&trees, &algebra.budget).map_err(|error| request.blame(error))?;
        let assumption = Formula::and(reading.formulas.drain(count..));
        Ok(Problem { trees, formulas: reading.formulas, values: reading.values, assumption, names: reading.names })
    }

    /// All that the inputs and the assumption say together.
    pub fn conjunction(&self) -> Formula {
        Formula::and(self.formulas.iter().chain([&self.assumption]).cloned())
    }

    /// Those that the user wrote, even if they have cancelled out.
    pub fn free_vars(&self) -> Vec<Var> {
        self.names.free().collect()
    }

    pub fn write(&self, formula: &Formula) -> Written {
        self.names.tree(formula).into()
    }

    pub fn assignment(&self, values: &query::Assignment) -> Assignment {
        Assignment(values.iter().map(|(var, value)| (self.name(*var), RealNumber::from(value))).collect())
    }

    /// Refuses a first input with more than `most` free variables. `demand` says what the call needs instead.
    pub fn allow_free_vars(&self, most: usize, demand: &str) -> Result<Vec<Var>> {
        let vars = self.formulas[0].free_vars();
        if vars.len() <= most {
            return Ok(vars);
        }
        let names: Vec<String> = vars.iter().map(|&var| self.name(var)).collect();
        Err(Failure::new("unsupported", format!("{demand}, and this one has {}.", list(&names))))
    }

    /// The free variables that an option lists.
    pub fn chosen_vars(&self, option: &str, names: &[String]) -> Result<Vec<Var>> {
        let mut vars = Vec::new();
        for name in names {
            let fault = match self.names.var(name).filter(|var| self.names.free().contains(var)) {
                Some(var) if vars.contains(&var) => String::from(" twice."),
                Some(var) => {
                    vars.push(var);
                    continue;
                }
                None if self.names.free().is_empty() => ", but there is no free variable.".into(),
                None => {
                    let free: Vec<String> = self.names.free().map(|var| self.name(var)).collect();
                    format!(", which is not among the free variables: {}.", list(&free))
                }
            };
            let shown: String = name.chars().take(40).collect();
            return Err(Failure::new("invalid-option", format!("The option {option} names \"{shown}\"{fault}")));
        }
        Ok(vars)
    }

    pub fn name(&self, var: Var) -> String {
        String::from(&*self.names.name(var))
    }
}

/// The first few names, for a message.
pub fn list(names: &[String]) -> String {
    const LISTED: usize = 12;
    names[..names.len().min(LISTED)].join(", ") + if names.len() > LISTED { ", …" } else { "" }
}
