//! Chains of relations, with their infinite ends and their ±.

use alloc::rc::Rc;
use alloc::vec::Vec;

use super::{Level, Parser};
use crate::number::{Sign, Signs};
use crate::syntax::error::{Error, Result, Span, limits};
use crate::syntax::read::sets::{self, Side};
use crate::syntax::read::token::{Gap, Kind, Spelling, Token};
use crate::syntax::tree::{Op, Tree, numeral, words};

impl Parser<'_> {
    /// The relation here, for each of the terms before it, as in `x, y >= 0`. With none, an infinity stands first.
    #[inline(never)]
    pub(super) fn relations(&mut self, firsts: &[Tree]) -> Result<Tree> {
        if matches!(self.kind(), Kind::In | Kind::NotIn) {
            return self.membership(firsts.chunks(1).collect());
        }
        let start = self.at;
        let first = if let Some(last) = firsts.last() { Side::Finite(last.clone()) } else { self.side()? };
        let (mut sides, mut relations, mut side_start) = (vec![first], vec![], None);
        while let (Kind::Relation(signs), false) = (self.kind(), self.at == self.stop) {
            let signs = *signs;
            if let Some(start) = side_start {
                self.check_link(start, &sides[sides.len() - 2], &relations, signs)?;
            }
            self.at += 1;
            side_start = Some(self.at);
            relations.push(signs);
            sides.push(if self.at_qepcad_root() { self.qepcad_root(&sides[0])? } else { self.side()? });
        }
        self.links(firsts, sides, &relations, self.since(start))
    }

    #[inline(never)]
    fn links(&mut self, firsts: &[Tree], sides: Vec<Side>, relations: &[Signs], span: Span) -> Result<Tree> {
        if relations.is_empty() {
            return Err(sets::not_a_number(span));
        }
        if matches!(&sides[1], Side::Finite(side) if u64::from(side.size) * firsts.len() as u64 > limits::NODES.into())
        {
            return Err(limits::too_large(span));
        }
        let mut parts = vec![];
        for first in &firsts[..firsts.len().saturating_sub(1)] {
            parts.push(sets::chain(&[Side::Finite(first.clone()), sides[1].clone()], relations, span)?);
        }
        parts.push(sets::chain(&sides, relations, span)?);
        for part in &mut parts {
            *part = self.with_either_sign(part.clone(), relations)?;
        }
        Tree::new(Op::And, parts, None)
    }

    pub(super) fn at_infinity(&self) -> bool {
        *self.ahead(usize::from(matches!(self.kind(), Kind::Plus | Kind::Minus))) == Kind::Infinity
    }

    pub(super) fn side(&mut self) -> Result<Side> {
        if !self.at_infinity() {
            return self.expression(Level::Sum).map(Side::Finite);
        }
        let sign = if self.skip(&Kind::Minus) { Sign::Negative } else { Sign::Positive };
        self.at += 1 + usize::from(*self.kind() == Kind::Plus);
        if self.infix() > Some(Level::Relation) {
            Err(sets::not_a_number(self.last().span()))
        } else {
            Ok(Side::Infinite(sign))
        }
    }

    fn at_qepcad_root(&self) -> bool {
        self.current().word().is_some_and(|word| word.starts_with("_root_"))
            && (self.ahead(1).starts_factor() || self.token(self.at + 1).is_tight(&Kind::Minus))
    }

    /// QEPCAD's `x > _root_2 x^2 - a`.
    #[inline(never)]
    fn qepcad_root(&mut self, first: &Side) -> Result<Side> {
        let (start, index) =
            (self.at, self.current().word().and_then(|word| word["_root_".len()..].parse::<u16>().ok()));
        let (Side::Finite(unknown), Some(index)) = (first, index) else {
            return Err(Error::unsupported("roots are counted from the smallest, which is _root_1", self.span()));
        };
        self.at += 1;
        let poly = self.expression(Level::Sum)?;
        Tree::root(poly, unknown, &Tree::integer(index), self.since(start)).map(Side::Finite)
    }

    /// Two relations with no connective, or an unknown one, between them look like a chain: `x > 0 y > 0`.
    #[inline(never)]
    fn check_link(&mut self, start: usize, before: &Side, relations: &[Signs], next: Signs) -> Result<()> {
        if next == Signs::NE && relations.contains(&next) {
            let message = "a chain with two != may or may not compare its ends: join the relations with \"and\"";
            return Err(Error::ambiguous(message, self.span()));
        }
        let follows_variable = matches!(before, Side::Finite(term) if term.has_variable());
        let mut side = vec![];
        let mut index = start;
        while index < self.at {
            side.push(self.token(index));
            index = self.after(index);
        }
        // `0 < 2 x < 1` is a chain, but `x < 2 y < 1` is likelier two bounds.
        let could_end = matches!(side.iter().position(|token| token.kind != Kind::Minus).map(|first| &side[first..]),
            Some([Token { kind: Kind::Number(number), .. }, next, ..])
            if next.kind.starts_factor() && (&**number == "0" || next.gap != Gap::None && follows_variable));
        let is_factor = |token: &Token| token.kind.ends_factor() || matches!(token.kind, Kind::Open(_));
        let (mut holds_word, mut holds_upright) = (false, false);
        for three in side.windows(3).filter(|three| is_factor(three[0]) && three[2].kind.starts_factor()) {
            let Kind::Name(name, spelling) = &three[1].kind else { continue };
            let (is_upright, is_long) = (*spelling == Spelling::Upright, words::letters(name).nth(1).is_some());
            let is_spaced = three[1].gap != Gap::None && three[2].gap != Gap::None;
            holds_word |= is_upright && (is_long || is_spaced || !name.is_ascii()) || is_long && is_spaced;
            holds_upright |= is_upright;
        }
        let mut first_line = side.iter().take_while(|token| token.gap < Gap::Quad);
        let is_plain_range = first_line.any(|token| !matches!(token.kind, Kind::Number(_) | Kind::Minus))
            && matches!(before, Side::Finite(term) if matches!(numeral::small_constant(term), Ok(Some(_))))
            && matches!(relations, [first] if is_same_direction(*first, next));
        let is_doubtful_sign = |kind: &Kind| *kind == Kind::Minus || kind.is_sign() && !is_plain_range;
        let starts_line = side.iter().skip(1).any(|token| token.gap >= Gap::Quad && is_doubtful_sign(&token.kind));
        let has_signed_line = side.iter().skip(1).any(|token| token.gap >= Gap::Quad && token.kind.is_sign());
        let products = side.windows(2).filter(|two| is_factor(two[0]) && two[1].kind.starts_factor());
        let widest = products.map(|two| two[1].gap).max().filter(|_| follows_variable);
        let turns = relations.last().is_some_and(|&last| is_same_direction(last, -next));
        if could_end || holds_word || starts_line || widest >= Some(if turns { Gap::Wide } else { Gap::Quad }) {
            let message = "this may be two relations or one chain: write \"and\" or \"or\", or write every * and keep to one line";
            return Err(Error::ambiguous(message, self.since(start)));
        }
        if widest >= Some(Gap::Space) || widest.is_some() && turns || holds_upright {
            self.notes.add(
                "Two relations with a product between them were read as one chain. Write \"and\" for two conditions.",
            );
        }
        if has_signed_line {
            self.notes.add("A line that begins with a sign was read as going on with the chain before it.");
        }
        Ok(())
    }

    fn is_either_sign(&self, term: &Tree) -> bool {
        matches!((&term.op, &self.either_sign), (Op::Variable(name), Some(sign)) if Rc::ptr_eq(name, sign))
    }

    /// Adds the places of the ± and of the ∓ in a tree.
    fn collect_signs(&self, tree: &Tree, places: &mut [Vec<Span>; 2]) {
        match &tree.args[..] {
            [inner] if tree.op == Op::Negate && self.is_either_sign(inner) => places[1].push(inner.span),
            [] if self.is_either_sign(tree) => places[0].push(tree.span),
            args => args.iter().for_each(|arg| self.collect_signs(arg, places)),
        }
    }

    /// The tree with the upper and with the lower signs, if it has any.
    pub(super) fn both_signs(&mut self, tree: &Tree) -> Result<Option<[Tree; 2]>> {
        let mut places = [vec![], vec![]];
        if self.either_sign.is_some() {
            self.collect_signs(tree, &mut places);
        }
        places.iter_mut().for_each(Vec::dedup);
        match [places[0].len(), places[1].len()] {
            [0, 0] => return Ok(None),
            [1, 0] => {}
            [upper, lower] if upper > 0 && lower > 0 => {}
            _ => {
                let message = "these signs may go together or vary apart: write out the cases, joined by \"or\"";
                return Err(Error::ambiguous(message, places.concat().pop().flatten()));
            }
        }
        Ok(Some([self.with_sign(tree, false)?, self.with_sign(tree, true)?]))
    }

    fn with_sign(&self, tree: &Tree, is_lower: bool) -> Result<Tree> {
        if let (Op::Product, [factor, term]) = (&tree.op, &tree.args[..])
            && let is_turned = factor.op == Op::Negate
            && self.is_either_sign(if is_turned { &factor.args[0] } else { factor })
        {
            let term = self.with_sign(term, is_lower)?;
            return if is_lower == is_turned { Ok(term) } else { Tree::new(Op::Negate, vec![term], tree.span) };
        }
        let mut args = Vec::with_capacity(tree.args.len());
        for arg in &tree.args {
            args.push(self.with_sign(arg, is_lower)?);
        }
        Tree::new(tree.op.clone(), args, tree.span)
    }

    /// An equation holds with either sign, and `!=` with both.
    fn with_either_sign(&mut self, formula: Tree, relations: &[Signs]) -> Result<Tree> {
        let Some(both) = self.both_signs(&formula)? else { return Ok(formula) };
        self.doubled_relations += 1;
        if self.doubled_relations == 2 {
            self.notes.add("The ± of each relation was taken to vary on its own.");
        }
        match relations {
            [Signs::NE] => Tree::new(Op::And, both.into(), None),
            _ if relations.iter().all(|&signs| signs == Signs::EQ) => Tree::new(Op::Or, both.into(), None),
            _ => Err(Error::ambiguous(
                "an inequality may need either sign of ± or both: write out the two",
                formula.span,
            )),
        }
    }

    pub(super) fn check_signs_are_used(&self, tree: &Tree) -> Result<()> {
        let mut places = [vec![], vec![]];
        if self.either_sign.is_some() {
            self.collect_signs(tree, &mut places);
        }
        match places.concat().first() {
            Some(&span) => {
                Err(Error::unsupported("± gives two values, so it stands only in =, != or a list in braces", span))
            }
            None => Ok(()),
        }
    }
}

/// Are both `<` or `<=`, or both `>` or `>=`?
pub fn is_same_direction(a: Signs, b: Signs) -> bool {
    [Signs::LE, Signs::GE]
        .into_iter()
        .any(|weak| [a, b].iter().all(|signs| signs.is_subset(weak) && *signs != Signs::EQ))
}
