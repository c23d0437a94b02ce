//! Names of several tokens, and words of several names.

use alloc::string::String;
use alloc::vec::Vec;

use crate::Set;
use crate::syntax::error::{Error, Result, hull, quote};
use crate::syntax::read::Notes;
use crate::syntax::read::token::{Bracket, Gap, Kind, Page, Spelling, Token, at};
use crate::syntax::tree::words;

/// `u[1]` is `u_1`, and `a[1, 2]` and `a[1][2]` are `a_1_2`. Brackets are paired.
pub fn join_indices(page: &mut Page, notes: &mut Notes) -> Result<bool> {
    if page.tokens.iter().all(|token| token.kind != Kind::Open(Bracket::Square)) {
        return Ok(false);
    }
    let tokens = core::mem::take(&mut page.tokens);
    let (mut index, mut parts) = (0, Set::default());
    while let Some(token) = tokens.get(index) {
        let mut token = token.clone();
        index += 1;
        if let Kind::Name(name, spelling) = &token.kind {
            let mut joined = String::new();
            while let Some(open) = tokens.get(index).filter(|open| open.kind == Kind::Open(Bracket::Square))
                && (open.gap == Gap::None || page.is_latex && open.gap == Gap::Space)
                && let Some(subscript) = subscript(&tokens[index..=open.contents.end as usize], &token)?
            {
                joined += &subscript;
                parts.extend(tokens[index..open.contents.end as usize].iter().filter_map(Token::word));
                index = open.contents.end as usize + 1;
            }
            if !joined.is_empty() {
                token.kind = Kind::Name(format!("{name}{joined}").into(), *spelling);
                token.range[1] = tokens[index - 1].range[1];
            }
        }
        page.tokens.push(token);
    }
    if page.tokens.iter().filter_map(Token::word).any(|word| parts.contains(word)) {
        notes.add("A variable in square brackets was read as a subscript. Write * for a product.");
    }
    Ok(true)
}

/// What a bracket adds to the name before it, if it holds nothing but indices.
fn subscript(bracket: &[Token], name: &Token) -> Result<Option<String>> {
    // Mathematica doubles the bracket.
    let depth = 1 + usize::from(at(bracket, 1).kind == Kind::Open(Bracket::Square));
    let Some(inside) = bracket.get(depth..bracket.len().saturating_sub(depth)) else { return Ok(None) };
    let is_closed = bracket[bracket.len() - depth..].iter().all(|token| token.kind == Kind::Close(Bracket::Square));
    if !is_closed || inside.len() % 2 == 0 {
        return Ok(None);
    }
    // As in the rate law k[A][B].
    let may_be_factor =
        name.name().is_some_and(|name| !name.starts_with(['f', 'g', 'h']) && words::letters(name).nth(1).is_none());
    let mut subscript = String::new();
    for pair in inside.chunks(2) {
        let letter = pair[0].word().filter(|word| ["i", "j", "k", "l", "m", "n"].contains(word));
        match pair[0].digits().or(letter) {
            Some(part) if pair.get(1).is_none_or(|comma| comma.kind == Kind::Comma) => subscript.extend(["_", part]),
            None if inside.len() == 1 && pair[0].name().is_some() && !may_be_factor => {
                let message = "this may be an index, a function's argument or a factor: write _ or *";
                return Err(Error::ambiguous(message, hull(name.span(), bracket[bracket.len() - 1].span())));
            }
            _ => return Ok(None),
        }
    }
    Ok(Some(subscript))
}

/// Makes a token of each letter of each name that is not marked as one.
pub fn split_letters(tokens: &mut Vec<Token>) -> Result<()> {
    for token in core::mem::take(tokens) {
        let Kind::Name(word, spelling @ (Spelling::Plain | Spelling::Lowered)) = &token.kind else {
            tokens.push(token);
            continue;
        };
        if &**word == "pi" {
            return Err(words::refusal(word, token.span()));
        }
        if let Some(function) = words::hidden_function(word) {
            let advice = "put brackets around a function's argument, or * between variables";
            return Err(Error::ambiguous(
                format!("{} may hold the function {function}: {advice}", quote(word)),
                token.span(),
            ));
        }
        let (mut start, mut gap) = (token.range[0], token.gap);
        for letter in words::letters(word) {
            let end = (start + letter.len() as u32).min(token.range[1]);
            let range = if word.is_ascii() { [start, end] } else { token.range };
            tokens.push(Token::new(
                Kind::Name(letter.into(), *spelling),
                range,
                core::mem::replace(&mut gap, Gap::None),
            ));
            start = end;
        }
    }
    Ok(())
}
