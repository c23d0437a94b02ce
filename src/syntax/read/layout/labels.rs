//! The labels of rows, such as `(1)`, `2.` and `①`, which look like factors and are none.

use alloc::vec::Vec;

use crate::Set;
use crate::syntax::error::{Error, Result, hull};
use crate::syntax::read::Notes;
use crate::syntax::read::token::{Bracket, Gap, Kind, Token, at, before};

/// Tokens that have the shape and the place of a label.
struct Candidate {
    /// The tokens that go with it.
    range: core::ops::Range<usize>,
    /// Its place in the count, as a number or letter, and as a Roman numeral.
    ordinals: [Option<u32>; 2],
    /// What it is if the other rows' labels do not go on counting.
    alone: Verdict,
}

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Label,
    /// A label, with a note, since it could be part of the row.
    LikelyLabel,
    /// Part of the row, with a note, unless it is the first of a count.
    Doubtful,
    Ambiguous,
    Factor,
    /// A factor, unless the rows count, which then makes it doubtful.
    TightFactor,
}

impl Candidate {
    fn is_first(&self) -> bool {
        matches!(self.ordinals, [Some(1 | LETTER_A), _] | [_, Some(0)])
    }
}

const LETTER_A: u32 = 'a' as u32;

pub fn remove(tokens: &mut Vec<Token>, notes: &mut Notes) -> Result<bool> {
    // For each enclosing bracket, whether it holds rows.
    let (mut leading, mut trailing, mut enclosing) = (vec![], vec![], Vec::<bool>::new());
    for (index, token) in tokens.iter().enumerate() {
        let last = &before(tokens, index, 1).kind;
        if enclosing.last() != Some(&false) {
            let is_apart = if last.is_punctuation() { Gap::Space } else { Gap::Line };
            let starts_line = token.gap >= is_apart
                && (last.ends_operand() || matches!(last, Kind::Comma | Kind::Label))
                || token.gap == Gap::Line && *last == Kind::Dot;
            if starts_line || matches!(last, Kind::End | Kind::Row | Kind::Semicolon | Kind::Open(_)) {
                leading.extend(at_start(tokens, index + usize::from(token.kind == Kind::Cell), enclosing.is_empty()));
            } else {
                trailing.extend(at_end(tokens, index));
            }
        }
        match token.kind {
            Kind::Open(bracket) => {
                enclosing.push(bracket.has_rows() || token.contents.is_formula && bracket != Bracket::Round)
            }
            Kind::Close(_) => _ = enclosing.pop(),
            _ => {}
        }
    }
    if leading.is_empty() && trailing.is_empty() {
        return Ok(false);
    }
    let is_bare = |two: &&[Token]| !matches!(two[1].kind, Kind::Close(_));
    let variables: Set<_> = tokens.windows(2).filter(is_bare).filter_map(|two| two[0].name().cloned()).collect();
    let mut is_dropped = vec![false; tokens.len()];
    for candidates in [leading, trailing] {
        let counts = |scheme: usize| {
            let follows = |pair: &[Candidate]| {
                pair[0].ordinals[scheme].is_some_and(|n| pair[1].ordinals[scheme] == n.checked_add(1))
            };
            candidates.len() > 1 && candidates.windows(2).all(follows)
        };
        let is_count = counts(0) || counts(1);
        for candidate @ Candidate { range, alone, .. } in &candidates {
            let may_open_count = if is_count { &candidates[0] } else { candidate }.is_first();
            let is_variable = tokens[range.clone()].iter().filter_map(Token::name).any(|name| variables.contains(name));
            match (alone, is_count) {
                (Verdict::Doubtful, false) | (Verdict::TightFactor, true) if !may_open_count || is_variable => {
                    notes.add("A bracket that begins or ends a row was read as part of it, and not as a label.");
                }
                (Verdict::Doubtful | Verdict::Ambiguous, false) | (Verdict::TightFactor, true) => {
                    let message = "this may be a label or a factor: leave it out, or write * for a product";
                    return Err(Error::ambiguous(
                        message,
                        hull(tokens[range.start].span(), tokens[range.end - 1].span()),
                    ));
                }
                (Verdict::Label | Verdict::LikelyLabel, _) | (_, true) => {
                    is_dropped[range.clone()].fill(true);
                    let may_be_factor = is_variable && tokens[range.end - 1].kind == Kind::Close(Bracket::Round);
                    if (*alone != Verdict::Label || may_be_factor) && !(is_count && may_open_count) {
                        notes.add("A bracket that begins or ends a row was left out as a label.");
                    }
                }
                _ => {}
            }
        }
    }
    let (mut gap, mut is_dropped) = (Gap::None, is_dropped.into_iter());
    tokens.retain_mut(|token| {
        let is_kept = is_dropped.next() == Some(false);
        gap = gap.max(token.gap);
        if is_kept {
            token.gap = core::mem::replace(&mut gap, Gap::None);
        }
        is_kept
    });
    Ok(true)
}

fn ordinals(token: &Token) -> Option<[Option<u32>; 2]> {
    if let Kind::Number(number) = &token.kind {
        // The 3 of (2.3).
        return Some([Some(u32::from(number.rsplit('.').next()?.parse::<u8>().ok()?)), None]);
    }
    if let Some(number) =
        token.name()?.strip_prefix(['L', 'E', 'R']).and_then(|rest| rest.trim_start_matches('_').parse().ok())
    {
        return Some([Some(number), None]);
    }
    let word = token.word()?.to_ascii_lowercase();
    let roman = "i ii iii iv v vi vii viii ix x".split(' ').position(|numeral| numeral == word);
    let letter = word.parse::<char>().ok().map(u32::from);
    (roman.is_some() || letter.is_some()).then(|| [letter, roman.map(|place| place as u32)])
}

/// Is it a number, a numeral or one of the first letters, with which labels begin?
fn is_usual(token: &Token) -> bool {
    token.word().is_none_or(|word| word.len() > 1 || "abcdi".contains(word))
}

/// A label's shape at `index`, which in LaTeX has a token for each letter of `(ii)`: its ordinals and its end.
fn bracketed(tokens: &[Token], index: usize) -> Option<([Option<u32>; 2], usize)> {
    let is_roman = |token: &&Token| token.word() == Some("i");
    let strokes = tokens.get(index + 1..)?.iter().take(3).take_while(is_roman).count();
    // (1a) is a product unless it is set well apart.
    let is_lettered = tokens[index].gap >= Gap::Wide
        && at(tokens, index + 1).digits().is_some()
        && at(tokens, index + 2).word().is_some_and(|word| "abcd".contains(word));
    let end = index + 1 + strokes.max(1 + usize::from(is_lettered));
    let is_round =
        tokens[index].kind == Kind::Open(Bracket::Round) && at(tokens, end).kind == Kind::Close(Bracket::Round);
    let ordinals = if strokes > 1 { Some([None, Some(strokes as u32 - 1)]) } else { ordinals(at(tokens, index + 1)) };
    Some((ordinals.filter(|_| is_round)?, end + 1))
}

fn at_start(tokens: &[Token], index: usize, is_outermost: bool) -> Option<Candidate> {
    let (token, second) = (tokens.get(index)?, at(tokens, index + 1));
    let certain = |end: usize| Some(Candidate { range: index..end, ordinals: [None; 2], alone: Verdict::Label });
    let is_short = token.digits().is_some() || token.name().is_some();
    let in_head = matches!(before(tokens, index, 1).kind, Kind::Comma);
    if token.kind == Kind::Label {
        return certain(index + 1 + usize::from(second.kind == Kind::Colon));
    }
    if is_short
        && second.kind == Kind::Colon
        && !in_head
        && (token.digits().is_some() || token.name().is_some_and(|name| name.ends_with(|c: char| c.is_ascii_digit())))
        && (index == 0 || has_formula_before(tokens, index))
        || is_short && is_outermost && second.is_tight(&Kind::Close(Bracket::Round))
    {
        return certain(index + 2);
    }
    let is_dotted = token.digits().is_some() && second.is_tight(&Kind::Dot) && at(tokens, index + 2).gap != Gap::None;
    let (ordinals, end) = if is_dotted { (ordinals(token)?, index + 2) } else { bracketed(tokens, index)? };
    let next = at(tokens, end);
    let is_set_off = next.kind == Kind::Cell || next.gap >= Gap::Quad;
    let first = end + tokens[end..].iter().take_while(|token| token.kind == Kind::Cell).count();
    let (has_sign, is_one) = (at(tokens, first).kind.is_sign(), second.digits() == Some("1"));
    let is_usual = is_usual(second);
    let alone = match next.kind {
        Kind::Colon => return Some(Candidate { range: index..end + 1, ordinals, alone: Verdict::Label }),
        _ if !has_sign && !at(tokens, first).kind.starts_operand() => return None,
        _ if is_set_off && has_sign && !is_usual => Verdict::Factor,
        _ if is_set_off && !has_sign && is_usual => Verdict::Label,
        _ if is_set_off && !has_sign => Verdict::LikelyLabel,
        _ if next.kind != Kind::Cell && next.gap == Gap::Quad => Verdict::LikelyLabel,
        _ if is_set_off => Verdict::Doubtful,
        _ if next.gap == Gap::None => Verdict::TightFactor,
        // A sign with a space on each side is an operator.
        _ if has_sign && next.gap == Gap::Space && at(tokens, end + 1).gap != Gap::None => Verdict::Factor,
        // As a factor, (1) would change nothing.
        _ if !has_sign && (is_dotted || is_one) => Verdict::Label,
        _ if is_dotted => Verdict::Ambiguous,
        _ if is_usual => Verdict::Doubtful,
        _ => Verdict::Factor,
    };
    Some(Candidate { range: index..end, ordinals, alone })
}

/// Does the line before hold a relation? Otherwise `x1:` may end the variables of a quantifier.
fn has_formula_before(tokens: &[Token], index: usize) -> bool {
    let mut line = tokens[..index].iter().rev().take(1000);
    line.find(|token| matches!(token.kind, Kind::Relation(_) | Kind::Quantifier(_)))
        .is_some_and(|token| matches!(token.kind, Kind::Relation(_)))
}

fn at_end(tokens: &[Token], index: usize) -> Option<Candidate> {
    let token = &tokens[index];
    let (ordinals, end) = if token.kind == Kind::Label { ([None; 2], index + 1) } else { bracketed(tokens, index)? };
    let next = at(tokens, end);
    let ends_row = matches!(next.kind, Kind::End | Kind::Row | Kind::Close(_))
        || next.kind.is_punctuation()
        || next.gap == Gap::Line && (next.kind.starts_operand() || next.kind.is_sign() || next.kind == Kind::Label);
    // Dots may lead the eye to it.
    let is_leader = |token: &&Token| matches!(token.kind, Kind::Ellipsis | Kind::Dot | Kind::Cell);
    let start = index - tokens[..index].iter().rev().take(64).take_while(is_leader).count();
    let last = before(tokens, start, 1);
    if token.kind != Kind::Label && (!ends_row || !last.kind.ends_operand() && last.kind != Kind::Comma) {
        return None;
    }
    let is_number = at(tokens, index + 1).name().is_none();
    let is_led = tokens[start..index].iter().any(|token| token.kind != Kind::Dot) || index - start > 1;
    let alone = match token.gap {
        _ if token.kind == Kind::Label && !ends_row && !next.kind.is_connective() => return None,
        // These may be the dots of 0.333…
        _ if tokens[start].is_tight(&Kind::Ellipsis)
            && matches!(&last.kind, Kind::Number(number) if number.contains('.')) =>
        {
            return None;
        }
        _ if token.kind == Kind::Label || is_led => Verdict::Label,
        _ if start < index || last.kind == Kind::Bar && token.gap < Gap::Quad => return None,
        Gap::Quad | Gap::Line if is_usual(at(tokens, index + 1)) => Verdict::Label,
        Gap::Quad | Gap::Line => Verdict::LikelyLabel,
        Gap::None => Verdict::TightFactor,
        // As a factor, it changes nothing.
        Gap::Wide | Gap::Space if end == index + 3 && at(tokens, index + 1).digits() == Some("1") => {
            Verdict::LikelyLabel
        }
        Gap::Wide | Gap::Space if is_number || token.gap == Gap::Wide && is_usual(at(tokens, index + 1)) => {
            Verdict::Doubtful
        }
        _ => Verdict::Factor,
    };
    Some(Candidate { range: start..end, ordinals, alone })
}
