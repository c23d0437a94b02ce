//! Words. A reserved word is never a name. Any other is a keyword only where no product could stand, or if it stands
//! nowhere else, so that it is still free as a name.

use alloc::vec::Vec;

use crate::Set;
use crate::formula::Quantifier::{Exists, Forall};
use crate::number::Signs;
use crate::syntax::error::{Error, Result, hull, quote};
use crate::syntax::read::functions::{Function, Ratio};
use crate::syntax::read::lex::symbols;
use crate::syntax::read::token::{Bracket, Gap, Kind, Page, Reals, Spelling, Token, WordCounts, at, before};
use crate::syntax::tree::{Name, words};

/// Phrases that begin with a reserved word, or stand in a sentence. The longest that fits is taken.
const PHRASES: [(&str, Kind); 20] = [
    ("exists|there exists|there exist|there is|there are|exist|for some|for at least one", Kind::Quantifier(Exists)),
    ("forall|for all|for every|for each|for any|for arbitrary", Kind::Quantifier(Forall)),
    ("there is no|there are no|there exists no|there exist no|there does not exist|for no", Kind::NoneExists),
    ("such that|with|where|so that|satisfying|for which|st", Kind::SuchThat),
    ("we have|it holds that|one has", Kind::Colon),
    ("and", Kind::And),
    ("or", Kind::Or),
    ("not", Kind::Not),
    ("implies|implies that|only if", Kind::Implies),
    ("iff|if and only if", Kind::Iff),
    ("if|when|for", Kind::If),
    ("then", Kind::Then),
    ("else|otherwise|elsewhere", Kind::Otherwise),
    ("in", Kind::In),
    ("not in", Kind::NotIn),
    ("true", Kind::Bool(true)),
    ("false", Kind::Bool(false)),
    ("infinity", Kind::Infinity),
    ("abs", Kind::Abs),
    ("sqrt", Kind::Root(2)),
];

/// Between a quantifier and its variables.
const ADJECTIVES: [(&str, Kind); 7] = [
    ("unique|a unique|exactly one", Kind::Unique),
    ("real|reals|a real|number|numbers|a number|an|some", Kind::Adjective(Signs::ANY)),
    ("positive|a positive", Kind::Adjective(Signs::GT)),
    ("negative|a negative", Kind::Adjective(Signs::LT)),
    ("nonnegative|a nonnegative", Kind::Adjective(Signs::GE)),
    ("nonpositive|a nonpositive", Kind::Adjective(Signs::LE)),
    ("nonzero|a nonzero", Kind::Adjective(Signs::NE)),
];

/// Between two operands. All but the last are Redlog's.
const INFIX: [(&str, Kind); 9] = [
    ("impl", Kind::Implies),
    ("repl", Kind::Converse),
    ("equiv", Kind::Iff),
    ("neq", Kind::Relation(Signs::NE)),
    ("leq", Kind::Relation(Signs::LE)),
    ("geq", Kind::Relation(Signs::GE)),
    ("lessp", Kind::Relation(Signs::LT)),
    ("greaterp", Kind::Relation(Signs::GT)),
    ("notin", Kind::NotIn),
];

/// Functions of one term, in exactly this spelling.
const UNARY: [(&str, Kind); 7] = [
    ("CubeRoot", Kind::Root(3)),
    ("RealAbs", Kind::Abs),
    ("fabs", Kind::Abs),
    ("RealSign", Kind::Call(Function::Sign)),
    ("Integer", Kind::Call(Function::Identity)),
    ("FiniteSet", Kind::Call(Function::Points)),
    ("Interval", Kind::Call(Function::Interval(true, true))),
];

/// They begin an instruction, and would otherwise be a factor.
const IMPERATIVES: &str = "solve find let prove show given assume suppose plot graph simplify minimize maximize minimise \
    maximise subject";
const OTHER_NUMBERS: &str = "integer integers natural rational rationals complex complexes odd even prime";

/// The longest phrase of the table that starts here, with its number of words.
fn phrase(table: &[(&str, Kind)], tokens: &[Token]) -> Option<(Kind, usize)> {
    let is_word = |(index, word): (usize, &[u8])| {
        at(tokens, index).word().is_some_and(|own| own.as_bytes().eq_ignore_ascii_case(word))
    };
    let initial = at(tokens, 0).word()?.bytes().next()?.to_ascii_lowercase();
    let mut longest: Option<(Kind, usize)> = None;
    for (phrases, kind) in table {
        for phrase in words::pieces(phrases.as_bytes(), b'|').filter(|phrase| phrase[0] == initial) {
            let count = words::pieces(phrase, b' ').count();
            let is_longest = longest.as_ref().is_none_or(|known| known.1 <= count);
            if is_longest && words::pieces(phrase, b' ').enumerate().all(is_word) {
                longest = Some((kind.clone(), count));
            }
        }
    }
    longest
}

/// Turns reserved words and the words of sentences into their tokens, but for functions that a bracket follows.
pub fn read_phrases(page: &mut Page) -> Result<()> {
    let tokens = core::mem::take(&mut page.tokens);
    page.tokens.reserve(tokens.len());
    let (mut index, mut last_length, uses) = (0, 0, WordCounts::of(&tokens));
    while let Some(token) = tokens.get(index) {
        let (mut kind, mut length) = (token.kind.clone(), 1);
        if let Some(word) = token.word() {
            let is_prose = matches!(token.kind, Kind::Name(_, Spelling::Prose))
                || word == "we" && tokens[index + 1].word() == Some("have");
            let in_head = matches!(
                page.tokens.last().map(|last| &last.kind),
                Some(Kind::Quantifier(_) | Kind::Unique | Kind::Adjective(_))
            );
            let has_article = in_head
                && word == "a"
                && last_length > 1
                && tokens[index + 1].name().is_some_and(|next| words::letters(next).count() == 1);
            if has_article {
                kind = Kind::Adjective(Signs::ANY);
            } else if in_head && let Some(adjective) = adjective(&tokens[index..], &uses)? {
                (kind, length) = adjective;
            } else if is_prose || words::is_reserved(word) {
                (kind, length) = keyword(&tokens[index..], page.tokens.last())?;
                page.is_wolfram |= word.starts_with(char::is_uppercase)
                    && at(&tokens, index + 1).is_tight(&Kind::Open(Bracket::Square));
            } else if index == 0
                && words::is_among(word, IMPERATIVES)
                && uses.get(word) == 1
                && starts_apart(&tokens[1])
            {
                return Err(Error::syntax(
                    format!("leave out {}: the input is the formula alone", quote(word)),
                    token.span(),
                ));
            }
        }
        let range = [token.range[0], tokens[index + length - 1].range[1]];
        if kind == Kind::NoneExists {
            page.tokens.push(Token::new(Kind::Not, range, token.gap));
            page.tokens.push(Token::new(Kind::Quantifier(Exists), range, Gap::None));
        } else {
            page.tokens.push(Token::new(kind, range, token.gap));
        }
        (index, last_length) = (index + length, length);
    }
    Ok(())
}

fn starts_apart(token: &Token) -> bool {
    token.gap != Gap::None && token.kind.starts_operand()
}

fn adjective(tokens: &[Token], uses: &WordCounts) -> Result<Option<(Kind, usize)>> {
    let found = phrase(&ADJECTIVES, tokens);
    let length = found.as_ref().map_or(1, |found| found.1);
    let (last, next) = (&tokens[length - 1], at(tokens, length));
    let word = last.word().unwrap_or("");
    // In `exists real imag: real > imag` it is a variable.
    let is_variable = at(tokens, length + 1).kind == Kind::Colon && uses.get(word) > 1;
    let is_prose = matches!(last.kind, Kind::Name(_, Spelling::Prose));
    let describes = is_prose || next.name().is_some() && !next.word().is_some_and(words::is_reserved) && !is_variable;
    if describes && words::is_among(word, OTHER_NUMBERS) {
        return Err(symbols::only_reals(last.span()));
    }
    Ok(found.filter(|_| describes))
}

fn keyword(tokens: &[Token], last: Option<&Token>) -> Result<(Kind, usize)> {
    let (word, next) = (tokens[0].word().unwrap_or(""), &tokens[1]);
    let function = || Function::named(word);
    let is_capitalised = word.starts_with(char::is_uppercase) && !word.ends_with(char::is_uppercase);
    let may_be_call = matches!(next.kind, Kind::Open(_))
        && (is_capitalised && next.gap == Gap::None || !last.is_some_and(|last| last.kind.ends_operand()));
    Ok(match phrase(&PHRASES, tokens) {
        // Only the bracket's contents tell `exists(x, F)` from `exists (x, y): F`.
        Some((Kind::Quantifier(_) | Kind::If | Kind::And | Kind::Or | Kind::Implies | Kind::Iff, 1))
            if may_be_call && function().is_some() =>
        {
            (Kind::Name(word.into(), Spelling::Prose), 1)
        }
        Some(found) => found,
        None if let Some(function) = function()
            && (matches!(next.kind, Kind::Open(_)) || matches!(function, Function::Min | Function::Max)) =>
        {
            (Kind::Call(function), 1)
        }
        _ if word.eq_ignore_ascii_case("cbrt") => (Kind::Root(3), 1),
        _ => match Ratio::named(word).map(Kind::Trigonometric).or_else(|| symbols::foreign_connective(word)) {
            Some(kind) => (kind, 1),
            None => return Err(words::refusal(word, tokens[0].span())),
        },
    })
}

/// Turns the words that are keywords only where they stand into their tokens. Brackets are paired.
pub fn read_in_context(page: &mut Page) -> Result<bool> {
    let tokens = &mut page.tokens;
    let has_angles = tokens.iter().any(|token| matches!(token.kind, Kind::Trigonometric(_)));
    let has_sets = tokens.iter().any(|token| {
        matches!(token.kind, Kind::In | Kind::NotIn | Kind::Call(Function::Interval(..)))
            || token.word() == Some("Interval")
    });
    let (mut tentative, mut variables, mut has_changed) = (vec![], Vec::new(), false);
    for index in 0..tokens.len() {
        let (Some(word), Some(name)) = (tokens[index].word(), tokens[index].name().cloned()) else { continue };
        let has_one_argument = !at(tokens, index + 1).contents.has_comma && !words::is_reserved(word);
        if let Some(kind) = certain(tokens, index, word)? {
            // As in exists root (root > 0).
            if has_one_argument && matches!(kind, Kind::Call(_)) {
                tentative.push((index, name, kind));
                continue;
            }
            page.is_wolfram |= at(tokens, index + 1).is_tight(&Kind::Open(Bracket::Square));
            (tokens[index].kind, has_changed) = (kind, true);
        } else if let Some(kind) = likely(tokens, index, word, has_angles, has_sets) {
            tentative.push((index, name, kind));
        } else {
            variables.push(name);
        }
    }
    let variables: Set<Name> = if tentative.is_empty() { Set::default() } else { variables.into_iter().collect() };
    for (index, name, kind) in tentative {
        if !variables.contains(&name) {
            page.is_wolfram |= kind.starts_factor() && at(tokens, index + 1).is_tight(&Kind::Open(Bracket::Square));
            (tokens[index].kind, has_changed) = (kind, true);
        }
    }
    page.is_qepcad = qepcad_quantifiers(tokens)?;
    Ok(has_changed || page.is_qepcad)
}

/// The meaning of a word that cannot be a variable here.
fn certain(tokens: &[Token], index: usize, word: &str) -> Result<Option<Kind>> {
    let (token, next) = (&tokens[index], at(tokens, index + 1));
    let is_keyword = matches!(token.kind, Kind::Name(_, Spelling::Prose));
    let has_arguments = matches!(next.kind, Kind::Open(_)) && (next.contents.has_comma || next.contents.is_formula);
    if has_arguments && let Some(function) = Function::named(word) {
        let is_call = match function {
            // Its first argument is a variable or a list of them, and its body is no further off.
            Function::Quantifier(_) => {
                let lists_first = matches!(
                    (&at(tokens, index + 2).kind, &at(tokens, index + 3).kind),
                    (Kind::Name(..), Kind::Comma) | (Kind::Open(_), _)
                );
                let after = &at(tokens, next.contents.end as usize + 1).kind;
                !is_keyword
                    || lists_first
                        && next.contents.has_comma
                        && !matches!(after, Kind::Colon | Kind::In | Kind::SuchThat | Kind::Open(_) | Kind::Comma)
                    || lists_first && next.contents.is_formula && *after == Kind::Comma
            }
            Function::Choice => {
                next.contents.has_comma && at(tokens, next.contents.end as usize + 1).kind != Kind::Then
            }
            _ => true,
        };
        if is_call {
            return Ok(Some(Kind::Call(function)));
        }
    }
    if is_keyword {
        return Ok(phrase(&PHRASES, &tokens[index..=index]).filter(|found| found.1 == 1).map(|found| found.0));
    }
    if word == "rlqe" && index == 0 && starts_apart(next) {
        return Ok(Some(Kind::Plus));
    }
    let is_capitalised = word.len() > 2
        && word.starts_with(|c: char| c.is_ascii_uppercase())
        && word.chars().all(|c| c.is_ascii_alphabetic());
    if is_capitalised && next.is_tight(&Kind::Open(Bracket::Square)) && UNARY.iter().all(|row| row.0 != word) {
        return Err(Error::unsupported(format!("the function {} is not known", quote(word)), token.span()));
    }
    Ok(None)
}

/// The meaning of a word here, provided that it is a variable nowhere else.
fn likely(tokens: &[Token], index: usize, word: &str, has_angles: bool, has_sets: bool) -> Option<Kind> {
    let (last, token, next) = (before(tokens, index, 1), &tokens[index], at(tokens, index + 1));
    if word == "S" {
        let number = index + 2 + usize::from(at(tokens, index + 2).kind == Kind::Minus);
        let holds_number = at(tokens, number).digits().is_some() && next.contents.end as usize == number + 1;
        return (next.is_tight(&Kind::Open(Bracket::Round)) && holds_number).then_some(Kind::Call(Function::Identity));
    }
    if word.len() == 1 {
        return None;
    }
    let is_upright = matches!(token.kind, Kind::Name(_, Spelling::Upright));
    let starts_next = next.kind.starts_operand() || next.kind == Kind::Minus && at(tokens, index + 2).gap == Gap::None;
    let is_apart = token.gap != Gap::None && next.gap != Gap::None || is_upright || !word.is_ascii();
    let infix = || {
        INFIX.iter().find(|row| row.0 == word).map(|row| row.1.clone()).or_else(|| symbols::foreign_connective(word))
    };
    match word {
        "pi" | "Pi" | "PI" if has_angles => Some(Kind::Pi),
        "oo" if is_idle_bound(tokens, index) => Some(Kind::Infinity),
        "oo" | "inf" | "Inf" | "infty" if has_sets && is_interval_end(tokens, index) => Some(Kind::Infinity),
        "Reals" if last.kind == Kind::Comma && matches!(next.kind, Kind::Close(_)) => Some(Kind::Reals(Reals::ALL)),
        "otherwise" | "elsewhere" if is_upright && last.kind != Kind::End => Some(Kind::Otherwise),
        _ if matches!(next.kind, Kind::Open(_)) && next.gap == Gap::None && !is_apart => {
            UNARY.iter().find(|row| row.0 == word).map(|row| row.1.clone())
        }
        _ if last.kind.ends_operand() && starts_next && is_apart => infix(),
        _ => None,
    }
}

/// The token before the one at `index` and any sign of its own, and whether that sign is a minus.
fn before_sign(tokens: &[Token], index: usize) -> (&Kind, bool) {
    let last = &before(tokens, index, 1).kind;
    (&before(tokens, index, 1 + usize::from(last.is_sign())).kind, *last == Kind::Minus)
}

/// Is it a whole side of an inequality that infinity would always meet, as SymPy prints them?
fn is_idle_bound(tokens: &[Token], index: usize) -> bool {
    let ((last, is_negative), next) = (before_sign(tokens, index), &at(tokens, index + 1).kind);
    let is_below = |signs: &Signs| matches!(*signs, Signs::LT | Signs::LE);
    let is_above = |signs: &Signs| matches!(*signs, Signs::GT | Signs::GE);
    match (last, next) {
        (Kind::Relation(_), Kind::Relation(_)) => false,
        (Kind::Relation(signs), _) => {
            let goes_on = next.is_arithmetic() || next.starts_factor() && at(tokens, index + 1).gap < Gap::Line;
            !goes_on && if is_negative { is_above(signs) } else { is_below(signs) }
        }
        (_, Kind::Relation(signs)) => {
            let has_other_side = at(tokens, index + 2).digits().is_none()
                || !at(tokens, index + 3).kind.is_connective() && at(tokens, index + 3).kind != Kind::End;
            !last.is_arithmetic()
                && !last.ends_factor()
                && has_other_side
                && if is_negative { is_below(signs) } else { is_above(signs) }
        }
        _ => false,
    }
}

fn is_interval_end(tokens: &[Token], index: usize) -> bool {
    let separates = |kind: &Kind| matches!(kind, Kind::Comma | Kind::Semicolon);
    let (last, next) = (before_sign(tokens, index).0, &at(tokens, index + 1).kind);
    matches!(last, Kind::Open(_)) && separates(next) || separates(last) && matches!(next, Kind::Close(_))
}

const QEPCAD_QUANTIFIERS: [char; 6] = ['E', 'A', 'F', 'G', 'C', 'X'];

/// QEPCAD's `(E x)(Ay)[…]`. Says whether there were any.
fn qepcad_quantifiers(tokens: &mut Vec<Token>) -> Result<bool> {
    let may_quantify = |two: &[Token]| {
        two[0].kind == Kind::Open(Bracket::Round)
            && two[1].name().is_some_and(|name| name.starts_with(QEPCAD_QUANTIFIERS))
    };
    if !tokens.windows(2).any(may_quantify) {
        return Ok(false);
    }
    let (mut out, mut index, mut has_any) = (Vec::with_capacity(tokens.len()), 0, false);
    while index < tokens.len() {
        let last = &before(tokens, index, 1).kind;
        let mut end = index;
        while let Some(group) = tokens.get(end).filter(|token| token.kind == Kind::Open(Bracket::Round))
            && (end + 2..=end + 3).contains(&(group.contents.end as usize))
            && tokens[end + 1..group.contents.end as usize].iter().all(|token| token.name().is_some())
            && tokens[end + 1].name().is_some_and(|name| name.starts_with(QEPCAD_QUANTIFIERS))
        {
            end = group.contents.end as usize + 1;
        }
        let has_body = at(tokens, end).contents.is_formula || at(tokens, end).kind == Kind::Not;
        if end == index || !has_body || last.ends_factor() || last.is_arithmetic() || matches!(last, Kind::Relation(_))
        {
            out.extend_from_slice(&tokens[index..end.max(index + 1)]);
            index = end.max(index + 1);
            continue;
        }
        for (place, token) in tokens.iter().enumerate().take(end).skip(index) {
            let Some(name) = token.name().filter(|_| matches!(tokens[place - 1].kind, Kind::Open(_))) else {
                out.push(token.clone());
                continue;
            };
            let (letter, joined) = name.split_at(1);
            let kind = match letter {
                "E" | "A" if joined.is_empty() == tokens[place + 1].name().is_some() => {
                    Kind::Quantifier(if letter == "E" { Exists } else { Forall })
                }
                _ => {
                    return Err(Error::unsupported(
                        "of QEPCAD's quantifiers, only (E x) and (A x) are read",
                        hull(token.span(), tokens[place + 1].span()),
                    ));
                }
            };
            out.push(Token::new(kind, token.range, token.gap));
            out.extend(
                (!joined.is_empty())
                    .then(|| Token::new(Kind::Name(joined.into(), Spelling::Quoted), token.range, Gap::None)),
            );
        }
        (index, has_any) = (end, true);
    }
    *tokens = out;
    Ok(has_any)
}
