//! Rows and columns: which environments are systems, and where white space or an `&` ends a condition.

use alloc::vec::Vec;

use crate::syntax::error::{Error, Result};
use crate::syntax::read::Notes;
use crate::syntax::read::token::{Bracket, Gap, Kind, Token, at, before};

/// Merges each environment with the delimiter before it, and tells piecewise terms from systems. Brackets are paired.
pub fn find_systems(tokens: &mut Vec<Token>, notes: &mut Notes) -> Result<bool> {
    if !tokens.iter().any(|token| matches!(token.kind, Kind::Open(bracket) if bracket.has_rows())) {
        return Ok(false);
    }
    let mut is_dropped = vec![false; tokens.len()];
    for index in 0..tokens.len() {
        let (Kind::Open(mut bracket), end) = (tokens[index].kind.clone(), tokens[index].contents.end as usize) else {
            continue;
        };
        if is_dropped[index] || tokens[end].kind != Kind::Close(bracket) {
            continue;
        }
        let fills = |depth: usize, kind: Bracket| {
            let inner = at(tokens, index + depth);
            inner.kind == Kind::Open(kind) && inner.contents.end as usize + depth == end
        };
        let depth = 1 + (1..4).take_while(|&depth| fills(depth, Bracket::Group)).count();
        let mut first = index + 1;
        let is_array = fills(depth, Bracket::Array);
        if (is_array || fills(depth, Bracket::Aligned)) && tokens[index].contents.is_formula {
            bracket = match bracket {
                Bracket::Curly | Bracket::System => Bracket::System,
                Bracket::Alternatives => bracket,
                Bracket::Square if is_array => {
                    let message = "rows between [ and ] may or may not be alternatives: join them with \\lor or \\land";
                    return Err(Error::ambiguous(message, tokens[index + depth].span()));
                }
                Bracket::Square => {
                    notes.add("All the rows between [ and ] must hold. Join alternatives with \\lor.");
                    continue;
                }
                _ => continue,
            };
            first += depth;
            is_dropped[index + 1..first].fill(true);
            is_dropped[end - depth..end].fill(true);
        }
        if bracket == Bracket::System && is_piecewise(tokens, index, first) {
            bracket = Bracket::Piecewise;
        }
        (tokens[index].kind, tokens[end].kind) = (Kind::Open(bracket), Kind::Close(bracket));
    }
    let mut is_dropped = is_dropped.into_iter();
    tokens.retain(|_| is_dropped.next() == Some(false));
    Ok(true)
}

/// Rows behind a brace are a term if they stand where one must, or if the first begins with a value and a condition.
fn is_piecewise(tokens: &[Token], open: usize, first: usize) -> bool {
    let (last, next) = (&before(tokens, open, 1).kind, &at(tokens, tokens[open].contents.end as usize + 1).kind);
    let is_operand = [last, next].iter().any(|kind| kind.is_arithmetic() || matches!(kind, Kind::Relation(_)));
    let mut row = tokens[first..].iter().take(1000).take_while(|token| token.kind != Kind::Row);
    let names_condition = row
        .find(|token| token.kind.makes_formula() || token.kind == Kind::If)
        .is_some_and(|token| token.kind == Kind::If);
    (is_operand || names_condition && tokens[first].kind != Kind::If)
        && (tokens[open].contents.is_formula || names_condition)
}

/// The row that is being read in one bracket.
#[derive(Clone, Copy)]
struct Row {
    bracket: Option<Bracket>,
    has_relation: bool,
    has_quantifier: bool,
    has_columns: bool,
    /// After its relation, it has gone on over a line that begins with a sign, and may have begun the next row.
    has_signed_line: bool,
}

impl Row {
    fn new(bracket: Option<Bracket>) -> Row {
        Row { bracket, has_relation: false, has_quantifier: false, has_columns: false, has_signed_line: false }
    }
}

/// Does an "or" that is written `||` end at the index? Two absolute values may end there too, so spacing decides.
fn ends_double_bar(tokens: &[Token], index: usize) -> bool {
    let (first, next) = (before(tokens, index, 1), at(tokens, index + 1));
    let is_set_off = first.gap != Gap::None || next.gap == Gap::Line;
    first.kind == Kind::Bar
        && tokens[index].is_tight(&Kind::Bar)
        && next.gap != Gap::None
        && (next.kind.starts_operand() || next.kind.is_sign() && is_set_off)
}

/// For each token, whether a relation stands from it to the end of its row, line or bracket.
fn relations_ahead(tokens: &[Token]) -> Vec<bool> {
    let mut ahead = vec![false; tokens.len() + 1];
    for (index, token) in tokens.iter().enumerate().rev() {
        let next = if matches!(token.kind, Kind::Open(_)) { token.contents.end as usize + 1 } else { index + 1 };
        let goes_on = at(tokens, next).gap < Gap::Line
            || !at(tokens, next).kind.starts_operand() && !at(tokens, next).kind.is_sign()
            || !before(tokens, next, 1).kind.ends_operand();
        // Only names share the relation after a comma.
        let is_listed = |token: &Token| token.name().is_some() || token.kind == Kind::Bar;
        let ends_item = token.kind == Kind::Semicolon
            || token.kind.is_connective()
            || ends_double_bar(tokens, index)
            || token.kind == Kind::Comma
                && !(is_listed(before(tokens, index, 1))
                    && is_listed(at(tokens, next))
                    && at(tokens, next).gap < Gap::Line);
        ahead[index] = token.kind.makes_formula()
            || token.contents.is_formula
            || matches!(token.kind, Kind::Quantifier(_))
            || goes_on && !ends_item && !matches!(token.kind, Kind::Row | Kind::Close(_)) && ahead[next];
    }
    ahead
}

/// Puts a [`Kind::Break`] where white space ends a condition and a comma where a column does, and drops what only
/// aligns or punctuates. Brackets are paired.
pub fn separate(tokens: &mut Vec<Token>, notes: &mut Notes) -> Result<bool> {
    let is_layout = |(index, token): (usize, &Token)| {
        let next = &at(tokens, index + 1).kind;
        matches!(token.kind, Kind::Row | Kind::Cell | Kind::Open(Bracket::Piecewise))
            || index > 0 && token.gap >= Gap::Quad
            || token.kind.is_punctuation() && !next.starts_operand() && !next.is_sign()
    };
    if !tokens.iter().enumerate().any(is_layout) {
        return Ok(false);
    }
    let source = core::mem::take(tokens);
    let (ahead, mut outer, mut row) = (relations_ahead(&source), vec![], Row::new(None));
    let (mut gap, mut cell) = (Gap::None, None);
    for (index, token) in source.iter().enumerate() {
        gap = gap.max(token.gap);
        let last = tokens.last().map_or(Kind::End, |last| last.kind.clone());
        let ends_rows = matches!(token.kind, Kind::End | Kind::Row)
            || matches!(token.kind, Kind::Close(bracket) if bracket.has_rows());
        if token.kind == Kind::Cell {
            (gap, cell) = (gap.max(Gap::Space), Some(token));
            continue;
        }
        if token.kind == Kind::Row
            && (last == Kind::End || last.is_connective() || matches!(last, Kind::Row | Kind::Colon | Kind::Open(_)))
        {
            gap = Gap::Line;
            continue;
        }
        if ends_rows && (last.is_punctuation() || last == Kind::Row)
            || last == Kind::Comma
                && (token.kind.is_connective() || matches!(token.kind, Kind::Then | Kind::Otherwise | Kind::SuchThat))
        {
            tokens.pop();
        } else if last == Kind::Row && token.kind.is_connective() {
            tokens.pop();
            gap = Gap::Line;
        }
        let place = Place {
            last,
            token,
            next: at(&source, index + 1),
            after_next: at(&source, index + 2),
            gap,
            has_relation_ahead: ahead[index],
        };
        let separator = match cell.take() {
            _ if row.bracket == Some(Bracket::Piecewise)
                && place.ends_value(&row, before(&source, index, 1).kind == Kind::Cell) =>
            {
                Some(Kind::Cell)
            }
            Some(cell) => place.after_cell(&row, notes).map_err(|error| error.at(cell.span()))?,
            None => place.is_break(&row).then_some(Kind::Break),
        };
        row.has_signed_line |= separator.is_none()
            && gap >= Gap::Quad
            && row.has_relation
            && token.kind.is_sign()
            && place.last.ends_operand();
        if let Some(kind) = separator {
            if kind == Kind::Break && row.has_signed_line {
                let message =
                    "it is not clear at which line this condition begins: write \"and\", or keep each to one line";
                return Err(Error::ambiguous(message, token.span()));
            }
            if kind == Kind::Cell {
                tokens.pop_if(|last| matches!(last.kind, Kind::Comma | Kind::Semicolon | Kind::Colon));
            }
            row = Row { has_columns: kind == Kind::Cell, ..Row::new(row.bracket) };
            tokens.push(Token::new(kind, [token.range[0]; 2], gap));
        }
        tokens.push(Token { gap: core::mem::replace(&mut gap, Gap::None), ..token.clone() });
        let is_prefix = matches!(at(&source, index + 1).kind, Kind::Quantifier(_)) && !token.contents.has_colon;
        row.has_relation |= token.kind.makes_formula() || token.contents.is_formula && !is_prefix;
        let ends_head = token.kind == Kind::Colon
            || token.kind == Kind::Dot && row.has_quantifier && at(&source, index + 1).gap == Gap::Space;
        let ends_condition = token.kind.is_connective() || ends_head || ends_double_bar(&source, index);
        row.has_relation &= !ends_condition && (token.kind != Kind::Comma || at(&source, index + 1).kind == Kind::Cell);
        match token.kind {
            Kind::Open(bracket) => outer.push(core::mem::replace(&mut row, Row::new(Some(bracket)))),
            Kind::Close(_) => row = outer.pop().unwrap_or(row),
            Kind::Row => row = Row::new(row.bracket),
            Kind::Quantifier(_) => row.has_quantifier = true,
            _ => {}
        }
    }
    Ok(true)
}

/// The place between two tokens.
struct Place<'a> {
    last: Kind,
    token: &'a Token,
    next: &'a Token,
    after_next: &'a Token,
    gap: Gap,
    has_relation_ahead: bool,
}

impl Place<'_> {
    fn is_break(&self, row: &Row) -> bool {
        let starts_condition = match self.token.kind {
            Kind::Minus => true,
            Kind::Bar => self.next.gap == Gap::None && self.next.kind != Kind::Bar,
            // It restricts the condition before it.
            Kind::Open(Bracket::Round | Bracket::Curly) if self.token.contents.is_formula => self.gap == Gap::Line,
            Kind::If => self.gap == Gap::Line,
            _ => self.token.kind.starts_operand(),
        };
        self.gap >= Gap::Quad
            && row.has_relation
            && self.has_relation_ahead
            && self.last.ends_operand()
            && starts_condition
    }

    /// In a row of a piecewise term, does the condition begin here?
    fn ends_value(&self, row: &Row, is_after_cell: bool) -> bool {
        let is_punctuated = matches!(self.last, Kind::Comma | Kind::Semicolon | Kind::Colon);
        let is_set_apart = is_after_cell || is_punctuated || self.gap >= Gap::Quad || self.token.contents.is_formula;
        let starts_condition = self.token.kind.starts_operand() || self.token.kind.is_sign();
        let has_value = self.last.ends_operand() || is_punctuated;
        !row.has_columns
            && has_value
            && (is_set_apart && starts_condition || matches!(self.token.kind, Kind::If | Kind::Otherwise))
    }

    /// What the `&` before the token comes to.
    fn after_cell(&self, row: &Row, notes: &mut Notes) -> Result<Option<Kind>> {
        let (kind, is_system) = (&self.token.kind, row.bracket == Some(Bracket::System));
        let is_between_operands = (self.last.ends_operand() || is_system && self.last == Kind::Comma)
            && (kind.starts_operand() || *kind == Kind::Minus);
        let is_between_conditions = row.has_relation && self.has_relation_ahead;
        if !is_between_operands || row.has_quantifier && !row.has_relation {
            return Ok(None);
        }
        let starts_with_bound =
            matches!((&self.next.kind, &self.after_next.kind), (Kind::Number(_), Kind::Relation(_)));
        let message = match kind {
            Kind::Quantifier(_) if self.last == Kind::Comma => return Ok(None),
            Kind::Quantifier(_) => return Ok(Some(Kind::Comma)),
            _ if is_between_conditions && is_system => {
                "a second column may hold more conditions, or say when its row applies: write \\land, or \\Rightarrow"
            }
            // In 0 &< x &- y &< 1 the sign may as well subtract.
            Kind::Minus if is_between_conditions && self.next.kind != Kind::Cell && self.next.gap == Gap::None => {
                return Ok(Some(Kind::Break));
            }
            Kind::Minus
                if !is_between_conditions
                    && (!is_system
                        || row.has_relation
                        || self.next.kind == Kind::Cell
                        || self.next.gap != Gap::None) =>
            {
                return Ok(None);
            }
            // But x & -1 < x is a value and its condition.
            Kind::Minus if !is_between_conditions && !starts_with_bound => {
                notes.add("A column that begins with a minus was subtracted, and not read as a condition.");
                return Ok(None);
            }
            _ if is_between_conditions && *kind != Kind::Minus => return Ok(Some(Kind::Comma)),
            Kind::Name(..) if !is_system && matches!(self.last, Kind::Number(_)) => return Ok(None),
            _ => "it is not clear what joins these columns: write the operator, or a whole condition in each",
        };
        Err(Error::ambiguous(message, None))
    }
}
