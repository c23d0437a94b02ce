//! The readers. Text and LaTeX differ only in `lex`, which gives tokens. `layout` settles what words, brackets and
//! white space mean where they stand, `grammar` builds the tree, and `doubts` looks at it all once the names are known.
//! Other systems' notations are rows in the tables of `layout/vocabulary.rs` and `functions.rs`.

mod doubts;
mod functions;
mod grammar;
mod layout;
mod lex;
mod mathjson;
mod sets;
mod smtlib;
mod token;

use alloc::string::String;
use alloc::vec::Vec;

use crate::syntax::error::{Error, Result, limits};
use crate::syntax::lower::angles;
use crate::syntax::tree::survey::Survey;
use crate::syntax::tree::{Tree, stored};
use crate::syntax::{Input, Naming, Parsed, Source};
use token::Page;

/// Readings that may not be the ones meant. A few are enough to send the writer back to the input.
#[derive(Default)]
pub struct Notes(Vec<String>);

impl Notes {
    const MOST: usize = 8;

    pub fn add(&mut self, note: impl Into<String>) {
        let note = note.into();
        if self.0.len() < Notes::MOST && !self.0.contains(&note) {
            self.0.push(note);
        }
    }
}

/// One tree for each source. Whether a name is doubtful depends on the names in all of them.
pub fn trees(sources: &[Source], naming: Option<Naming>) -> Result<Parsed> {
    let (mut trees, mut pages, mut notes) = (vec![], vec![], Notes::default());
    for (index, source) in sources.iter().enumerate() {
        let mut page = Page::default();
        trees.push(tree(source, naming, &mut page, &mut notes).map_err(|error| error.in_source(index))?);
        pages.push(page);
    }
    let survey = Survey::of(&trees);
    if survey.count() > limits::VARIABLES {
        return Err(limits::too_many_variables(None));
    }
    for (index, (page, tree)) in pages.iter().zip(&trees).enumerate() {
        doubts::check(page, &survey, naming, &mut notes).map_err(|error| error.in_source(index))?;
        // Whatever is read can be lowered, and so no tree holds a misused angle.
        angles::expand(tree, &survey).map_err(|error| error.in_source(index))?;
    }
    Ok(Parsed { trees, notes: notes.0 })
}

fn tree(source: &Source, naming: Option<Naming>, page: &mut Page, notes: &mut Notes) -> Result<Tree> {
    let (Source::Formula(input) | Source::Term(input)) = source;
    if let Input::Text(text) | Input::Latex(text) | Input::Smtlib(text) = input
        && text.len() > limits::TEXT
        && text.chars().count() > limits::TEXT
    {
        return Err(Error::limit(format!("the text is longer than {} characters", limits::TEXT), None));
    }
    let tree = match input {
        Input::Text(text) if smtlib::is_script(text) => smtlib::read(text)?,
        Input::Text(text) | Input::Latex(text) => {
            page.is_latex = matches!(input, Input::Latex(_));
            page.tokens = if page.is_latex { lex::latex::tokens(text, notes) } else { lex::text::tokens(text, notes) }?;
            layout::settle(page, naming, notes)?;
            grammar::parse(page, notes)?
        }
        Input::Smtlib(text) => smtlib::read(text)?,
        Input::MathJson(data) => mathjson::read(data, notes)?,
        Input::Tree(data) => stored::read(data)?,
        Input::Refused(error) => return Err(error.clone()),
    };
    tree.expect_sort(matches!(source, Source::Formula(_)))?;
    Ok(tree)
}
