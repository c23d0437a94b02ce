//! How far a quantifier reaches. With a colon or a dot, the body runs as far right as it can in its row. A bracket
//! straight after the variables is the whole body, as in books on logic. A quantifier may also follow its formula.

use alloc::boxed::Box;

use super::heads::Head;
use super::{Enclosure, Level, Parser};
use crate::formula::Quantifier;
use crate::syntax::error::{Error, Result, Span, hull, quote};
use crate::syntax::read::token::{Bracket, Gap, Kind, Token};
use crate::syntax::tree::{Op, Tree};

/// What stands between a quantifier's variables and its body.
#[derive(Clone, Copy, PartialEq)]
enum Separator {
    Colon,
    /// A colon at the end of the first line, above the rows of the body.
    Heading,
    /// A comma or "such that", after which a condition may still come before the body.
    Comma,
    /// A comma or a space, either of which could as well have gone on with the list.
    Weak,
    /// The body is a bracket, a negation or another quantifier.
    Tight,
}

const EXPECTED_COLON: &str = "\":\" after the quantifier's variables";

impl Parser<'_> {
    /// Is this `(∃x)` or `(∀ε > 0)`, before a body?
    #[inline(never)]
    pub(super) fn at_bracketed_quantifier(&self) -> bool {
        if !self.holds_quantifier(self.at) {
            return false;
        }
        let is_listed =
            |steps: &usize| matches!(self.ahead(*steps), Kind::Name(..) | Kind::Comma | Kind::In | Kind::Reals(_));
        let next = &self.token(self.after(self.at)).kind;
        let has_one_group = !self.current().contents.has_comma && matches!(self.ahead(3), Kind::Relation(_) | Kind::In);
        *self.ahead(2 + (2..).take_while(is_listed).count()) == Kind::Close(Bracket::Round)
            || next.starts_operand()
            || *next == Kind::Colon
            || has_one_group && matches!(next, Kind::Comma | Kind::Break | Kind::Minus | Kind::Dot)
    }

    fn holds_quantifier(&self, index: usize) -> bool {
        let token = self.token(index);
        token.kind == Kind::Open(Bracket::Round)
            && matches!(self.token(index + 1).kind, Kind::Quantifier(_))
            && !token.contents.has_colon
    }

    pub(super) fn at_trailing_bracket(&self, index: usize) -> bool {
        self.holds_quantifier(index) && self.enclosure != Enclosure::Arguments
    }

    #[inline(never)]
    pub(super) fn quantified(&mut self) -> Result<Tree> {
        let start = self.at;
        let (mut head, separator) = self.opening()?;
        let body = match separator {
            Separator::Tight => self.expression(Level::Relation),
            Separator::Heading => self.expression(Level::Rows),
            Separator::Colon => self.expression(Level::List),
            Separator::Comma | Separator::Weak => self.body_after_conditions(&mut head),
        }?;
        self.bind(*head, separator, body, start)
    }

    /// The head, in brackets or not.
    fn any_head(&mut self, is_trailing: bool) -> Result<Head> {
        if !matches!(self.kind(), Kind::Open(_)) {
            return self.head(is_trailing);
        }
        let opened = self.open(Enclosure::Plain);
        let mut head = self.head(true)?;
        if self.skip(&Kind::Comma) {
            self.head_condition(&mut head)?;
        }
        self.close(opened).map(|()| head)
    }

    #[inline(never)]
    fn opening(&mut self) -> Result<(Box<Head>, Separator)> {
        let is_first = matches!(self.last().kind, Kind::End | Kind::Open(_))
            || self.last().kind == Kind::Colon && self.brackets == 0 && self.calls < 16;
        let is_bracketed = matches!(self.kind(), Kind::Open(_));
        let head = self.any_head(false)?;
        let is_set_off = self.skip(&Kind::Break) || self.skip(&Kind::Row);
        let separator = if self.skip(&Kind::Colon) || self.skip(&Kind::Dot) {
            if is_first && self.current().gap == Gap::Line { Separator::Heading } else { Separator::Colon }
        } else if self.skip(&Kind::SuchThat) || self.skip(&Kind::Pipe) {
            Separator::Comma
        } else if is_bracketed && *self.kind() != Kind::Comma || self.tight_body_follows(self.at) {
            Separator::Tight
        } else if self.skip(&Kind::Comma) || is_set_off || self.plain_body_follows(&head) {
            // In `exists x, y z > 0` and `exists x, y (z + 1) > 0`, y may be a variable of the list or a factor.
            let is_new_name = self.current().name().is_some_and(|name| !head.names.contains(name));
            let second = self.token(self.at + 1);
            let is_listing = head.conditions.is_empty() || self.last().kind == Kind::Comma && !self.is_latex;
            if is_new_name
                && is_listing
                && second.kind.starts_factor()
                && (second.gap != Gap::None || matches!(second.kind, Kind::Open(_)))
            {
                return Err(Error::ambiguous(
                    format!("the list may end here or go on: write {EXPECTED_COLON}"),
                    self.span(),
                ));
            }
            if head.conditions.is_empty() { Separator::Weak } else { Separator::Comma }
        } else {
            return Err(self.unexpected(EXPECTED_COLON));
        };
        Ok((head.into(), separator))
    }

    fn plain_body_follows(&self, head: &Head) -> bool {
        let is_symbolic =
            self.is_latex || matches!(self.token(self.at.wrapping_sub(2)).range, [start, end] if end == start + 1);
        let is_set_off = self.current().gap >= if is_symbolic { Gap::Space } else { Gap::Line };
        let is_after_names = self.last().name().is_some() && head.conditions.is_empty();
        let starts_term = self.kind().starts_factor() || matches!(self.kind(), Kind::Bar | Kind::Minus);
        let is_lone = head.names.len() == 1 && (is_set_off || matches!(self.kind(), Kind::Open(_)));
        starts_term && (!is_after_names || is_lone || self.current().gap >= Gap::Quad)
    }

    /// In `for all x, 0 < x < 1: F` and `for all x such that x > 0, F`, a condition comes first.
    #[inline(never)]
    fn body_after_conditions(&mut self, head: &mut Head) -> Result<Tree> {
        let (is_announced, start) = (self.last().kind == Kind::SuchThat, self.start());
        self.calls += 1;
        let mut items = self.items()?;
        let body = if self.skip(&Kind::Colon) {
            head.conditions.push(self.conjunction(items)?);
            self.expression(Level::List)?
        } else if let Some(last) = items.pop_if(|_| head.quantifier == Quantifier::Forall) {
            if !items.is_empty() && (!is_announced || items.len() > 1) {
                let message = "it is not clear where the conditions end and the claim begins: write \":\" between them";
                return Err(Error::ambiguous(message, self.since(start.index)));
            }
            head.conditions.extend(items.pop().map(|item| item.formula));
            self.climb(last.formula, start, Level::List)?
        } else {
            let conjunction = self.conjunction(items)?;
            self.climb(conjunction, start, Level::List)?
        };
        self.calls -= 1;
        Ok(body)
    }

    #[inline(never)]
    fn bind(&mut self, head: Head, separator: Separator, body: Tree, start: usize) -> Result<Tree> {
        let is_mentioned = |token: &&Token| token.name() == head.names.first();
        if separator == Separator::Weak && self.tokens[start..self.at].iter().filter(is_mentioned).nth(1).is_none() {
            return Err(Error::syntax(format!("expected {EXPECTED_COLON}"), self.since(start)));
        }
        let before = &self.token(start.wrapping_sub(1)).kind;
        if let Some(last) = body.args.last().filter(|last| body.op == Op::And && self.follows(last, &[Kind::Comma]))
            && separator != Separator::Tight
            && (*before == Kind::Not || before.is_connective() && *before != Kind::And)
            && !mentions(last, &head)
        {
            return Err(Error::ambiguous("the quantifier's body may end at the comma: write brackets", last.span));
        }
        if self.infix().is_some() && (separator == Separator::Tight || *self.kind() != Kind::Row) {
            self.close_scope(&head);
        }
        head.around(body, self.since(start))
    }

    fn close_scope(&mut self, head: &Head) {
        let end = self.last().range[1];
        self.closed_scopes.extend(head.names.iter().map(|name| (name.clone(), end)));
    }

    /// Does one of these tokens stand just before the tree?
    fn follows(&self, tree: &Tree, kinds: &[Kind]) -> bool {
        let Some([start, _]) = tree.span else { return false };
        let index = self.tokens.partition_point(|token| token.range[1] <= start);
        kinds.contains(&self.token(index.wrapping_sub(1)).kind)
    }

    /// After a comma or a wide space, does a quantifier stand here that belongs to the formula before it?
    #[inline(never)]
    pub(super) fn at_trailing_quantifier(&self, formula: &Tree) -> bool {
        let start = self.at + usize::from(self.holds_quantifier(self.at));
        let after_bracket = &self.token(self.after(self.at)).kind;
        if !matches!(self.token(start).kind, Kind::Quantifier(_))
            || self.last().kind == Kind::Row
            || start > self.at && (after_bracket.starts_operand() || after_bracket.is_sign())
        {
            return false;
        }
        // A colon, or a second mention of the variable, shows that it has a body.
        let ends = |token: &&Token| {
            token.kind.is_connective() || matches!(token.kind, Kind::End | Kind::Row | Kind::Break | Kind::Semicolon)
        };
        let head = || self.tokens[start..].iter().take(1000).take_while(|token| !ends(token));
        let Some(name) = head().find_map(Token::name) else { return false };
        head().all(|token| token.kind != Kind::Colon)
            && head().filter(|token| token.name() == Some(name)).count() == 1
            && formula.survey().free.contains_key(name)
    }

    /// `F for all x > 0`.
    #[inline(never)]
    pub(super) fn trailing(&mut self, formula: Tree) -> Result<Tree> {
        formula.expect_sort(true)?;
        let start = self.at;
        let mut head = self.any_head(true)?;
        if self.skip(&Kind::SuchThat) || self.skip(&Kind::Colon) {
            self.head_condition(&mut head)?;
        }
        let next = self.at + usize::from(matches!(self.kind(), Kind::Comma | Kind::Break));
        let next = next + usize::from(self.holds_quantifier(next));
        if matches!(self.token(next).kind, Kind::Quantifier(other) if other != head.quantifier || head.is_unique) {
            let message = "it is not clear which of these quantifiers comes first: write them before the formula";
            return Err(Error::ambiguous(message, hull(self.since(start), self.token(next).span())));
        }
        if !mentions(&formula, &head) {
            return Err(Error::syntax(
                "expected \"and\" or \"or\" before the quantifier, whose variable the formula before it does not use",
                self.since(start),
            ));
        }
        self.close_scope(&head);
        let quantified = self.around_last_part(&head, &formula, self.since(start))?;
        if matches!(quantified.op, Op::Or | Op::Implies | Op::Iff) && self.infix() > Some(Level::List) {
            return Err(Error::ambiguous("it is not clear how far this reaches back: write brackets", self.span()));
        }
        Ok(quantified)
    }

    /// A quantifier after `a >= 0 <-> x^2 + a >= 0` reaches back only as far as its variables do.
    fn around_last_part(&self, head: &Head, formula: &Tree, span: Span) -> Result<Tree> {
        let joiners = [Kind::And, Kind::Or, Kind::Implies, Kind::Iff, Kind::Comma];
        if let Some((last, others)) = formula.args.split_last()
            && matches!(formula.op, Op::And | Op::Or | Op::Implies | Op::Iff)
            && last.span.zip(formula.span).is_some_and(|(last, whole)| last[1] == whole[1])
            && self.follows(last, &joiners)
            && !others.iter().any(|other| mentions(other, head))
        {
            let parts = others.iter().cloned().chain([self.around_last_part(head, last, span)?]).collect();
            return Tree::new(formula.op.clone(), parts, None);
        }
        head.around(formula.clone(), span)
    }

    /// In `exists x (x > 0) and x < 1`, the last x may be meant as bound or as free.
    pub(super) fn check_closed_scopes(&self, tree: &Tree) -> Result<()> {
        if self.closed_scopes.is_empty() {
            return Ok(());
        }
        let survey = tree.survey();
        for (name, end) in &self.closed_scopes {
            if let Some(&Some(span)) = survey.free.get(name)
                && span[0] >= *end
            {
                let fix = "write \":\" after the quantifier's variables and \"and\" in its body to bind it, or put the quantifier in brackets";
                let message =
                    format!("{} stands after the bracket or row that ends its quantifier: {fix}", quote(name));
                return Err(Error::ambiguous(message, Some(span)));
            }
        }
        Ok(())
    }
}

impl Head {
    fn around(&self, body: Tree, span: Span) -> Result<Tree> {
        let formula = Tree::bounded(self.quantifier, self.names.clone(), self.conditions.clone(), body, span)?;
        if self.is_unique { formula.uniquely() } else { Ok(formula) }
    }
}

fn mentions(formula: &Tree, head: &Head) -> bool {
    let survey = formula.survey();
    head.names.iter().any(|name| survey.free.contains_key(name))
}
