//! What a rule gets and what it returns. A rule may rely on what is stated here and on [`Block`], which this module
//! enforces, and on nothing else: neither on a simplifier nor on another rule having run before it.

mod context;
mod efforts;
mod inequality;
mod unfinished;

pub use super::block::Block;
pub use super::step::{Particular, Reason};
pub use context::{Call, Context, FIRST_SLICE, Plan};
pub use efforts::Efforts;
pub use inequality::Inequality;
pub use unfinished::{Unfinished, share_after};

use crate::budget::{Result, Stop};
use crate::formula::Formula;

/// Rewrites a block, or returns `None` if it does not fit. The context's facts are atoms in the block's free variables.
pub type Rule = fn(&Block, &Context) -> Result<Option<Move>>;

pub struct Move {
    /// Equivalent to the block wherever the context's facts hold, with no other free variable, and nearer to an answer.
    pub after: Formula,
    /// `None` if the rule handed the block on, so that the steps of its subproblems tell the whole story.
    pub reason: Option<Reason>,
    /// For a rule with several methods, the one that did the work. Otherwise the step has the name in the rule's row.
    pub method: Option<&'static str>,
    /// Whether it traded one variable's degree for others'. See [`Context::may_raise_degrees`].
    pub raises_degrees: bool,
}

impl Move {
    pub fn to(after: Formula, reason: Reason) -> Move {
        Move { after, reason: Some(reason), method: None, raises_degrees: false }
    }

    pub fn by(self, method: &'static str) -> Move {
        Move { method: Some(method), ..self }
    }

    pub fn handed_on(after: Formula) -> Move {
        Move { after, reason: None, method: None, raises_degrees: false }
    }
}

/// A block in its context: the only way to call a rule.
pub struct Task<'a> {
    block: Block,
    context: Context<'a>,
}

impl<'a> Task<'a> {
    pub fn new(formula: &Formula, context: &Context<'a>) -> Result<Task<'a>> {
        let block = Block::gather(formula)?;
        Ok(Task { context: context.about(block.free_vars()), block })
    }

    pub fn block(&self) -> &Block {
        &self.block
    }

    pub fn context(&self) -> &Context<'a> {
        &self.context
    }

    pub fn apply(&self, rule: Rule) -> Result<Option<Move>> {
        let found = rule(&self.block, &self.context)?;
        let is_known = |var| self.block.free_vars().binary_search(var).is_ok();
        match &found {
            Some(found) if !found.after.free_vars().iter().all(is_known) => {
                Err(Stop::Internal("a rule let a variable escape its quantifier"))
            }
            _ => Ok(found),
        }
    }
}
