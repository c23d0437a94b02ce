//! Which brackets belong together and what they hold, and which bars are no brackets.

use alloc::vec::Vec;

use crate::syntax::read::token::{Bracket, Contents, Gap, Kind, Token, at, before};

#[derive(Default)]
struct Open {
    index: usize,
    contents: Contents,
    /// It stands where a set must.
    is_set: bool,
    has_quantifier: bool,
    has_otherwise: bool,
}

/// Fills in the contents of each opening bracket. Any closing bracket ends it, since `[0, 1)` is an interval; the
/// grammar checks the shapes. On the way, the brackets of `]0, 1[` are turned round, and a `U` between sets is a union.
pub fn pair(tokens: &mut [Token]) {
    let (mut open, mut after_set) = (Vec::<Open>::new(), false);
    for index in 0..tokens.len() {
        let last = &before(tokens, index, 1).kind;
        let in_set = open.last().is_some_and(|open| open.is_set && !open.contents.is_formula);
        let expects_set = matches!(last, Kind::In | Kind::NotIn | Kind::Union | Kind::Intersection | Kind::Without)
            || after_set && matches!(last, Kind::Minus | Kind::Times)
            || in_set && matches!(last, Kind::Open(_));
        let ends_interval = in_set && last.ends_operand() && open.last().is_some_and(|open| open.contents.has_comma);
        let next = &at(tokens, index + 1).kind;
        let set_follows = matches!(next, Kind::Open(_) | Kind::Close(Bracket::Square) | Kind::Empty | Kind::Reals(_));
        match &tokens[index].kind {
            Kind::Close(Bracket::Square) if expects_set => tokens[index].kind = Kind::Open(Bracket::Outward),
            Kind::Open(Bracket::Square) if ends_interval => tokens[index].kind = Kind::Close(Bracket::Outward),
            Kind::Name(..) if after_set && set_follows && last.ends_operand() => match tokens[index].word() {
                Some("U" | "u" | "union") if !is_body(tokens, index + 1) => tokens[index].kind = Kind::Union,
                Some("intersect") => tokens[index].kind = Kind::Intersection,
                _ => {}
            },
            _ => {}
        }
        let kind = tokens[index].kind.clone();
        after_set =
            matches!(kind, Kind::Reals(_) | Kind::Empty) || after_set && matches!(kind, Kind::Minus | Kind::Times);
        match (&kind, open.last_mut()) {
            (Kind::Open(_), _) => open.push(Open { index, is_set: expects_set, ..Open::default() }),
            (Kind::Close(_), Some(innermost)) => {
                after_set = innermost.is_set;
                close(tokens, &mut open, index);
            }
            (_, Some(innermost)) => innermost.meet(&kind),
            (_, None) => {}
        }
    }
    while !open.is_empty() {
        close(tokens, &mut open, tokens.len() - 1);
    }
}

/// In `forall u in R u(u + 1) > a` the bracket has no comma, so it is a factor.
fn is_body(tokens: &[Token], open: usize) -> bool {
    let separates = |token: &Token| matches!(token.kind, Kind::Comma | Kind::Semicolon);
    let inside = tokens[open..].iter().take(256).take_while(|token| !token.kind.makes_formula());
    tokens[open].kind == Kind::Open(Bracket::Round)
        && at(tokens, open + 1).kind != Kind::Open(Bracket::Curly)
        && !inside.into_iter().any(separates)
}

impl Open {
    fn meet(&mut self, kind: &Kind) {
        let contents = &mut self.contents;
        match kind {
            Kind::Comma | Kind::Semicolon => contents.has_comma = true,
            Kind::Colon | Kind::SuchThat => {
                contents.is_piecewise |= *kind == Kind::Colon && contents.is_formula && !self.has_quantifier;
                contents.has_colon = true;
            }
            Kind::Pipe => contents.has_pipe = true,
            Kind::Otherwise => self.has_otherwise = true,
            Kind::Quantifier(_) => (self.has_quantifier, contents.is_formula) = (true, true),
            _ => contents.is_formula |= kind.makes_formula() || kind.is_connective() || *kind == Kind::Not,
        }
    }
}

fn close(tokens: &mut [Token], open: &mut Vec<Open>, end: usize) {
    let Some(Open { index, mut contents, has_otherwise, .. }) = open.pop() else { return };
    contents.end = end as u32;
    contents.is_piecewise &= tokens[index].kind == Kind::Open(Bracket::Curly);
    let is_term = contents.is_piecewise
        || has_otherwise && !matches!(tokens[index].kind, Kind::Open(bracket) if bracket.has_rows())
        || tokens[index].kind == Kind::Open(Bracket::Piecewise)
        || matches!(before(tokens, index, 1).kind, Kind::Call(function) if !function.gives_formula());
    contents.is_formula &= !is_term;
    tokens[index].contents = contents;
    if let Some(outer) = open.last_mut() {
        outer.contents.is_formula |= contents.is_formula;
    }
}

/// The bars of absolute values pair up within a term. Where a term would be left with an odd one, that one separates.
pub fn find_pipes(tokens: &mut [Token]) -> bool {
    if !tokens.iter().any(|token| matches!(token.kind, Kind::Bar)) {
        return false;
    }
    let (mut outer, mut bars) = (Vec::<Vec<usize>>::new(), vec![]);
    for index in 0..tokens.len() {
        let token = &tokens[index];
        let (opens, closes) = (matches!(token.kind, Kind::Open(_)), matches!(token.kind, Kind::Close(_)));
        if token.kind == Kind::Bar {
            bars.push(index);
        } else if closes || token.is_logical() || token.kind == Kind::Comma {
            if bars.len() % 2 == 1
                && let Some(pipe) = odd_one(tokens, &bars)
            {
                tokens[pipe].kind = Kind::Pipe;
            }
            bars.clear();
        }
        if opens {
            outer.push(core::mem::take(&mut bars));
        } else if closes {
            bars = outer.pop().unwrap_or_default();
        }
    }
    true
}

fn odd_one(tokens: &[Token], bars: &[usize]) -> Option<usize> {
    let candidates = || {
        let can_separate = |&index: &usize| {
            let next = &at(tokens, index + 1).kind;
            before(tokens, index, 1).kind.ends_operand() && (next.starts_operand() || next.is_sign())
        };
        bars.iter().copied().step_by(2).filter(can_separate)
    };
    candidates()
        .find(|&index| tokens[index].gap != Gap::None && tokens[index + 1].gap != Gap::None)
        .or_else(|| candidates().next())
}
