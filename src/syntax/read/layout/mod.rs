//! What words, brackets and white space mean where they stand. Each pass rewrites the tokens, in linear time.

mod brackets;
mod labels;
mod names;
mod rows;
mod vocabulary;

use super::Notes;
use super::token::Page;
use crate::syntax::Naming;
use crate::syntax::error::Result;

pub fn settle(page: &mut Page, naming: Option<Naming>, notes: &mut Notes) -> Result<()> {
    vocabulary::read_phrases(page)?;
    brackets::pair(&mut page.tokens);
    vocabulary::read_in_context(page)?;
    brackets::pair(&mut page.tokens);
    names::join_indices(page, notes)?;
    if naming == Some(Naming::Letters) && !page.is_latex {
        names::split_letters(&mut page.tokens)?;
    }
    brackets::pair(&mut page.tokens);
    rows::find_systems(&mut page.tokens, notes)?;
    labels::remove(&mut page.tokens, notes)?;
    brackets::pair(&mut page.tokens);
    rows::separate(&mut page.tokens, notes)?;
    brackets::pair(&mut page.tokens);
    brackets::find_pipes(&mut page.tokens);
    brackets::pair(&mut page.tokens);
    Ok(())
}
