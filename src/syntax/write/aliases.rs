//! How each name is written in one notation.

use alloc::string::String;
use alloc::vec::Vec;

use crate::Map;
use crate::syntax::tree::survey::Survey;
use crate::syntax::tree::{Name, Tree, words};

#[derive(Default)]
pub struct Aliases {
    written: Map<Name, String>,
    /// The names that were replaced, in order.
    replaced: Vec<Name>,
}

impl Aliases {
    /// For a notation that has a way to spell every name.
    pub fn spelled(survey: &Survey, spell: &dyn Fn(&str) -> String) -> Aliases {
        let written = survey.all_names().into_iter().map(|name| (name.clone(), spell(&name))).collect();
        Aliases { written, replaced: vec![] }
    }

    /// Keeps the names that `is_plain` accepts, and replaces the others by `v1`, `v2` and so on.
    pub fn safe(tree: &Tree, is_plain: &dyn Fn(&str) -> bool) -> Aliases {
        let survey = tree.survey();
        let mut unused = (1_u32..).map(|index| format!("v{index}")).filter(|alias| !survey.has(alias));
        let mut aliases = Aliases::default();
        for name in survey.all_names() {
            let alias = if is_plain(&name) { None } else { unused.next() };
            aliases.replaced.extend(alias.is_some().then(|| name.clone()));
            aliases.written.insert(name.clone(), alias.unwrap_or_else(|| String::from(&*name)));
        }
        aliases
    }

    pub fn get(&self, name: &str) -> &str {
        &self.written[name]
    }

    /// A comment for each replaced name. Whatever could end a comment is given by its code.
    pub fn legend(&self, open: &str, close: &str) -> String {
        let mut legend = String::new();
        for name in &self.replaced {
            legend += &format!("{open}{} stands for ", self.get(name));
            for c in name.chars() {
                if words::continues_name(c) { legend.push(c) } else { legend += &format!("<U+{:04X}>", c as u32) }
            }
            legend += close;
        }
        legend
    }
}

/// Is it a small letter, followed by nothing but digits?
pub fn is_indexed_letter(name: &str) -> bool {
    matches!(name.as_bytes(), [b'a'..=b'z', digits @ ..] if digits.iter().all(u8::is_ascii_digit))
}

/// The aliases that the legends in a text explain, each with its name. A legend follows one of the `openers`.
pub fn explained(text: &str, openers: [&str; 4]) -> Map<Name, Name> {
    const PHRASE: &str = " stands for ";
    let mut names = Map::default();
    for (place, _) in text.match_indices(PHRASE) {
        let before = text[..place].trim_end_matches(|c: char| c.is_ascii_digit());
        let Some(start) = before.strip_suffix('v').filter(|start| openers.iter().any(|open| start.ends_with(open)))
        else {
            continue;
        };
        let rest = &text[place + PHRASE.len()..];
        let mut parts = rest[..rest.find(char::is_whitespace).unwrap_or(rest.len())].split("<U+");
        let mut name = String::from(parts.next().unwrap_or(""));
        for (code, plain) in parts.filter_map(|part| part.split_once('>')) {
            name.extend(u32::from_str_radix(code, 16).ok().and_then(char::from_u32));
            name += plain;
        }
        names.insert(text[start.len()..place].into(), name.into());
    }
    names
}
