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

/// It finds the brackets paired, and says whether it may have changed a token, so that they must be paired again.
type Pass<'a> = &'a dyn Fn(&mut Page, &mut Notes) -> Result<bool>;

pub fn settle(page: &mut Page, naming: Option<Naming>, notes: &mut Notes) -> Result<()> {
    vocabulary::read_phrases(page)?;
    brackets::pair(&mut page.tokens);
    let splits_letters = naming == Some(Naming::Letters) && !page.is_latex;
    let passes: [Pass; 6] = [
        &|page, _| vocabulary::read_in_context(page),
        &names::join_indices,
        &|page, _| if splits_letters { names::split_letters(&mut page.tokens).map(|()| true) } else { Ok(false) },
        &|page, notes| {
            let has_systems = rows::find_systems(&mut page.tokens, notes)?;
            Ok(labels::remove(&mut page.tokens, notes)? || has_systems)
        },
        &|page, notes| rows::separate(&mut page.tokens, notes),
        &|page, _| Ok(brackets::find_pipes(&mut page.tokens)),
    ];
    for pass in passes {
        if pass(page, notes)? {
            brackets::pair(&mut page.tokens);
        }
    }
    Ok(())
}
