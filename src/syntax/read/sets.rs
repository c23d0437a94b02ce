//! Sets of real numbers, and infinite bounds. No tree holds either: belonging to a set is spelled out as a formula.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::number::{Sign, Signs};
use crate::syntax::error::{Error, Result, Span, limits};
use crate::syntax::tree::{Name, Op, Tree, numeral};

/// A side of a relation, or an end of an interval.
#[derive(Clone)]
pub enum Side {
    Finite(Tree),
    Infinite(Sign),
}

pub enum RealSet {
    /// The numbers that have one of the signs.
    Signed(Signs),
    /// Each end with whether it is included.
    Interval([(Side, bool); 2]),
    /// Each point by its coordinates.
    Points(Vec<Vec<Tree>>),
    Builder(Vec<Name>, Tree),
    Union(Vec<RealSet>),
    Intersection(Vec<RealSet>),
    /// The first without the others.
    Without(Vec<RealSet>),
    Product(Vec<RealSet>),
    Power(Box<RealSet>, usize),
}

pub fn not_a_number(span: Span) -> Error {
    Error::unsupported("∞ is not a real number: it can only be a bound, as in x < ∞ or [0, ∞)", span)
}

/// `a < b <= c`, without the links to an infinity, which always hold.
pub fn chain(sides: &[Side], relations: &[Signs], span: Span) -> Result<Tree> {
    let mut links = vec![];
    for (pair, &signs) in sides.windows(2).zip(relations) {
        match pair {
            [Side::Finite(left), Side::Finite(right)] => {
                links.push(Tree::new(Op::Relation(signs), vec![left.clone(), right.clone()], None)?);
            }
            [Side::Infinite(sign), Side::Finite(_)] if signs.contains(*sign) => {}
            [Side::Finite(_), Side::Infinite(sign)] if signs.contains(-*sign) => {}
            _ => return Err(not_a_number(span)),
        }
    }
    let is_infinite = |side: &Side| matches!(side, Side::Infinite(_));
    match sides {
        [_, inner @ .., _] if inner.iter().any(is_infinite) => Err(not_a_number(span)),
        [Side::Finite(term), _] | [_, Side::Finite(term), ..] if links.is_empty() => is_defined(term),
        _ => Tree::new(Op::And, links, None),
    }
}

/// True wherever the term has a value.
fn is_defined(term: &Tree) -> Result<Tree> {
    Tree::relation(term, Signs::EQ, term)
}

/// May the node be undefined where its operands are not?
fn is_partial(node: &Tree) -> bool {
    match node.op {
        Op::Divide => !numeral::is_nonzero_constant(&node.args[1]),
        Op::Power(above, below) if above < 0 || below % 2 == 0 => {
            let sign = numeral::small_constant(&node.args[0]).ok().flatten().map(|base| base.sign());
            sign != Some(Sign::Positive)
        }
        Op::Root(..) | Op::Cases | Op::Tan => true,
        _ => false,
    }
}

/// Is it what `x in R` and `x < ∞` come to, which says nothing?
pub fn is_idle(formula: &Tree) -> bool {
    match &formula.op {
        Op::And => formula.args.iter().all(is_idle),
        Op::Relation(Signs::EQ) => {
            matches!(formula.args[0].op, Op::Variable(_)) && core::ptr::eq(&*formula.args[0], &*formula.args[1])
        }
        _ => false,
    }
}

/// The parts, as far as they fit the limits together.
pub fn joined(op: Op, parts: &mut dyn Iterator<Item = Result<Tree>>) -> Result<Tree> {
    let (mut all, mut size) = (vec![], 0_u32);
    for part in parts {
        let part = part?;
        size = size.saturating_add(part.size);
        if size > limits::NODES {
            return Err(limits::too_large(None));
        }
        all.push(part);
    }
    if op == Op::And && !all.iter().all(is_idle) {
        all.retain(|part| !is_idle(part));
    }
    if all.is_empty() { Ok(Tree::leaf(Op::Bool(op == Op::And), None)) } else { Tree::new(op, all, None) }
}

impl RealSet {
    /// By its name in Mathematica or in MathJSON.
    pub fn named(name: &str) -> Option<RealSet> {
        Some(RealSet::Signed(match name.strip_suffix("Reals").or(name.strip_suffix("Numbers")) {
            None if name == "EmptySet" => return Some(RealSet::Points(vec![])),
            None if name == "R" => Signs::ANY,
            Some("" | "Real") if name != "Numbers" => Signs::ANY,
            Some("Positive") => Signs::GT,
            Some("Negative") => Signs::LT,
            Some("NonNegative") => Signs::GE,
            Some("NonPositive") => Signs::LE,
            _ => return None,
        }))
    }

    /// That the point, given by its coordinates, is in the set or, for `is_in` false, is outside it.
    pub fn membership(&self, point: &[Tree], is_in: bool) -> Result<Tree> {
        if is_in {
            return self.holds(point);
        }
        if let (RealSet::Points(points), [term]) = (self, point)
            && !points.is_empty()
            && points.iter().all(|point| point.len() == 1)
        {
            return joined(Op::And, &mut points.iter().map(|point| Tree::relation(term, Signs::NE, &point[0])));
        }
        // Like any atom, it is false where a term is undefined, whether in the point or in the set.
        let outside = Tree::new(Op::Not, vec![self.holds(point)?], None);
        let mut terms: Vec<_> = point.iter().collect();
        self.add_partial_terms(&mut terms);
        joined(Op::And, &mut terms.into_iter().map(is_defined).chain([outside]))
    }

    /// Adds the ends and coordinates that may be undefined. A builder's condition has a truth value everywhere.
    fn add_partial_terms<'a>(&'a self, terms: &mut Vec<&'a Tree>) {
        let mut add = |term: &'a Tree| terms.extend(term.any(is_partial).then_some(term));
        match self {
            RealSet::Signed(_) | RealSet::Builder(..) => {}
            RealSet::Interval(ends) => {
                for end in ends {
                    if let (Side::Finite(term), _) = end {
                        add(term);
                    }
                }
            }
            RealSet::Points(points) => points.iter().flatten().for_each(add),
            RealSet::Power(set, _) => set.add_partial_terms(terms),
            RealSet::Union(sets) | RealSet::Intersection(sets) | RealSet::Without(sets) | RealSet::Product(sets) => {
                sets.iter().for_each(|set| set.add_partial_terms(terms));
            }
        }
    }

    fn holds(&self, point: &[Tree]) -> Result<Tree> {
        match (self, point) {
            (RealSet::Union(sets), _) => joined(Op::Or, &mut sets.iter().map(|set| set.holds(point))),
            (RealSet::Intersection(sets), _) => joined(Op::And, &mut sets.iter().map(|set| set.holds(point))),
            (RealSet::Without(sets), _) => {
                joined(Op::And, &mut sets.iter().enumerate().map(|(index, set)| set.membership(point, index == 0)))
            }
            (RealSet::Product(sets), _) if sets.len() == point.len() => {
                joined(Op::And, &mut sets.iter().zip(point.chunks(1)).map(|(set, term)| set.holds(term)))
            }
            (RealSet::Power(set, dimension), _) if *dimension == point.len() => {
                joined(Op::And, &mut point.chunks(1).map(|term| set.holds(term)))
            }
            _ => self.holds_directly(point),
        }
    }

    #[inline(never)]
    fn holds_directly(&self, point: &[Tree]) -> Result<Tree> {
        match (self, point) {
            (RealSet::Signed(Signs::ANY), [term]) => is_defined(term),
            (RealSet::Signed(signs), [term]) => Tree::relation(term, *signs, &Tree::integer(0)),
            (RealSet::Interval([low, high]), [term]) => {
                let relations = [low.1, high.1].map(|is_included| if is_included { Signs::LE } else { Signs::LT });
                chain(&[low.0.clone(), Side::Finite(term.clone()), high.0.clone()], &relations, None)
            }
            (RealSet::Points(points), _) if points.iter().all(|own| own.len() == point.len()) => {
                let is_at = |own: &Vec<Tree>| {
                    joined(Op::And, &mut point.iter().zip(own).map(|(a, b)| Tree::relation(a, Signs::EQ, b)))
                };
                joined(Op::Or, &mut points.iter().map(is_at))
            }
            (RealSet::Builder(names, condition), _) if names.len() == point.len() => builder(names, condition, point),
            _ => Err(Error::syntax("the set's elements have another number of coordinates", point[0].span)),
        }
    }
}

fn builder(names: &[Name], condition: &Tree, point: &[Tree]) -> Result<Tree> {
    let mut formula = condition.clone();
    for (index, (name, value)) in names.iter().zip(point).enumerate() {
        if value.free_names().iter().any(|used| names[index + 1..].contains(used)) {
            return Err(Error::ambiguous(
                "the point uses the set's own variables in another order: rename them",
                value.span,
            ));
        }
        formula = formula.with_value(name, value)?;
    }
    Ok(formula)
}
