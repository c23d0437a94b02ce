//! MathJSON, both raw and in Compute Engine's canonical form.

use alloc::vec::Vec;

use super::Notes;
use super::functions::{self, Function, Ratio};
use super::lex::symbols;
use super::sets::{self, RealSet, Side};
use crate::formula::Quantifier;
use crate::number::{Sign, Signs};
use crate::syntax::error::{Error, Result, limits, quote};
use crate::syntax::json::Data;
use crate::syntax::tree::{Name, Op, Tree, numeral, words};

use crate::syntax::write::mathjson::{CONSTANTS, HEADS};

pub fn read(data: &Data, notes: &mut Notes) -> Result<Tree> {
    let tree = expression(data, 0)?;
    let survey = tree.survey();
    if let Some(name) = survey.free_names().iter().find(|name| survey.bound.contains(*name)) {
        let cause = "Compute Engine ends a quantifier at the first connective, unless its body is in brackets";
        notes.add(format!("{} is both quantified and free. {cause}.", quote(name)));
    }
    note_calls(data, notes);
    Ok(tree)
}

/// Raw MathJSON does not tell `f(x)` from `a(x + 1)`.
fn note_calls(data: &Data, notes: &mut Notes) {
    let Some((head, operands)) = application(data) else { return };
    for pair in operands.windows(2).filter(|_| head == "InvisibleOperator") {
        if let (Some(name @ ("f" | "g" | "h")), Some(("Delimiter", _))) = (symbol(&pair[0]), application(&pair[1])) {
            notes.add(format!(
                "{} was read as a variable times the bracket after it, and not as a function.",
                quote(name)
            ));
        }
    }
    for operand in operands {
        note_calls(operand, notes);
    }
}

fn expression(data: &Data, depth: u32) -> Result<Tree> {
    if depth > limits::NESTING {
        return Err(limits::too_deep(None));
    }
    let Some((head, operands)) = application(data) else { return leaf(data) };
    match head {
        "Exists" | "ExistsUnique" | "ForAll" | "NotExists" | "NotForAll" => quantified(head, operands, depth),
        "Element" | "NotElement" => membership(head == "Element", operands, depth),
        "Less" | "LessEqual" | "Greater" | "GreaterEqual" if operands.iter().any(|side| infinity(side).is_some()) => {
            unbounded(head, operands, depth)
        }
        "Equal" | "NotEqual" if matches!(operands, [_, value] if plus_minus(value).is_some()) => {
            membership(head == "Equal", operands, depth)
        }
        "Subscript" | "At" | "Prime" => Ok(Tree::leaf(Op::Variable(name(data, 0)?), None)),
        "Error" => Err(Error::syntax("the MathJSON holds an error from the program that made it", None)),
        _ => {
            let mut args = vec![];
            for operand in flattened(head, operands) {
                args.push(expression(operand, depth + 1)?);
            }
            operation(head, operands, args)
        }
    }
}

fn application(data: &Data) -> Option<(&str, &[Data])> {
    let (head, operands) = data.field("fn").unwrap_or(data).as_array()?.split_first()?;
    Some((symbol(head)?, operands))
}

fn symbol(data: &Data) -> Option<&str> {
    data.field("sym").unwrap_or(data).as_str()
}

/// The operands proper: without a delimiter's style, and without the list around the arguments of `Min` or `Max`.
#[inline(never)]
fn flattened<'a>(head: &str, mut operands: &'a [Data]) -> &'a [Data] {
    if head == "Delimiter" {
        return &operands[..operands.len().min(1)];
    }
    while let ("Min" | "Max", [only]) = (head, operands) {
        match application(only) {
            Some(("Sequence" | "List" | "Tuple" | "Set", inner)) => operands = inner,
            Some(("Delimiter", [inner, ..])) => operands = core::slice::from_ref(inner),
            _ => break,
        }
    }
    operands
}

#[inline(never)]
fn leaf(data: &Data) -> Result<Tree> {
    let is_numeric = |text: &str| text.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c));
    match (data.field("num").unwrap_or(data), symbol(data)) {
        (Data::Bool(truth), _) => Ok(Tree::leaf(Op::Bool(*truth), None)),
        (Data::Number(text), _) => numeral::literal(text, None),
        (Data::String(text), symbol) if symbol.is_none_or(is_numeric) => numeral::literal(text, None),
        (_, Some(truth @ ("True" | "False"))) => Ok(Tree::leaf(Op::Bool(truth == "True"), None)),
        (_, Some("Pi")) => Ok(Tree::leaf(Op::Pi, None)),
        (_, Some("Half")) => numeral::literal("1/2", None),
        _ => Ok(Tree::leaf(Op::Variable(name(data, 0)?), None)),
    }
}

fn name(data: &Data, depth: u32) -> Result<Name> {
    let part = |data: &Data| match data {
        Data::Number(digits) if digits.bytes().all(|byte| byte.is_ascii_digit()) => Ok(Name::from(&**digits)),
        _ => name(data, depth + 1),
    };
    if let Some(name) = data.field("variable").and_then(Data::as_str) {
        return Ok(name.into());
    }
    match (symbol(data), application(data)) {
        (Some(text), _) => {
            if let Some(verbatim) = text.strip_prefix('`').and_then(|text| text.strip_suffix('`')) {
                Ok(verbatim.into())
            } else if text == "Pi" {
                Err(words::refusal("π", None))
            } else if text == "ContinuationPlaceholder" || text == "Ellipsis" {
                Err(Error::syntax("write out what the dots stand for", None))
            } else if CONSTANTS.split(' ').any(|constant| constant == text) {
                Err(Error::unsupported(format!("the constant {} is not a real algebraic number", quote(text)), None))
            } else if text.starts_with(words::starts_name) && text.chars().all(|c| c.is_alphanumeric() || c == '_') {
                Ok(text.into())
            } else {
                Err(Error::syntax(format!("expected a MathJSON symbol, found the string {}", quote(text)), None))
            }
        }
        (_, Some(("At", [base, index @ Data::Number(_)]) | ("Subscript", [base, index]))) if depth < 4 => {
            Ok(format!("{}_{}", name(base, depth + 1)?, part(index)?).into())
        }
        (_, Some(("Prime", [base]))) if depth < 4 => Ok(format!("{}'", name(base, depth + 1)?).into()),
        _ => Err(Error::syntax("expected a MathJSON number, symbol or function", None)),
    }
}

#[inline(never)]
fn operation(head: &str, operands: &[Data], mut args: Vec<Tree>) -> Result<Tree> {
    let half = || numeral::literal("1/2", None);
    let op = match (head, &args[..]) {
        ("Delimiter", [_]) if operands.get(1).is_none_or(is_round) => return Ok(args.remove(0)),
        ("Sequence" | "List", [_]) => return Ok(args.remove(0)),
        // Compute Engine leaves a quantifier with no body where it could not read one.
        ("Sequence" | "List" | "Tuple", [first, ..]) if first.is_formula() && !args.iter().any(is_bodiless) => Op::And,
        ("Which", _) => {
            args.chunks_mut(2).for_each(<[Tree]>::reverse);
            Op::Cases
        }
        ("If", _) => return Function::Choice.apply(args, None),
        ("Sign", _) => return Function::Sign.apply(args, None),
        ("Xor", _) => return Function::Xor.apply(args, None),
        ("Degrees", [number]) => return functions::degrees(number.clone(), None),
        (_, [angle]) if let Some(ratio) = Ratio::named(head) => return ratio.of(angle.clone(), None),
        ("Subtract", _) => return Tree::difference(args, None),
        ("Power", [base, exponent]) => return numeral::power(base.clone(), exponent),
        ("Square", _) => Op::Power(2, 1),
        ("Sqrt", [base]) => return numeral::power(base.clone(), &half()?),
        ("Root", [base, degree]) => {
            return numeral::power(base.clone(), &Tree::new(Op::Divide, vec![Tree::integer(1), degree.clone()], None)?);
        }
        ("RootOf", [poly, unknown, index]) => return Tree::root(poly.clone(), unknown, index, None),
        ("Rational", _) => Op::Divide,
        ("InvisibleOperator", [whole, fraction]) if is_mixed_number(whole, fraction) => {
            return Err(Error::ambiguous("this may be a mixed number or a product: use Add or Multiply", None));
        }
        ("InvisibleOperator", _) => Op::Product,
        ("NotEqual", [_, _, _, ..]) => {
            return Err(Error::ambiguous("NotEqual of three terms may or may not compare its ends: use And", None));
        }
        ("Delimiter" | "Sequence" | "Power" | "Sqrt" | "Root" | "RootOf", _) => {
            return Err(Error::syntax(format!("{head} does not have the expected operands"), None));
        }
        _ => match HEADS.iter().find(|(name, _)| *name == head).cloned() {
            Some((_, Op::Relation(signs))) => return chain(args, signs),
            Some((_, op)) => op,
            None if words::is_reserved(head) => return Err(words::refusal(head, None)),
            None => return Err(Error::unsupported(format!("the function {} is not known", quote(head)), None)),
        },
    };
    Tree::new(op, args, None)
}

fn is_bodiless(formula: &Tree) -> bool {
    formula.any(|part| matches!(part.op, Op::Quantified(..)) && part.args[0].any(|last| last.op == Op::Bool(true)))
}

/// Other delimiters, such as floors and bars, would change the value.
fn is_round(style: &Data) -> bool {
    let style = style.field("str").unwrap_or(style).as_str();
    style.is_some_and(|style| style.chars().all(|c| "'()[],".contains(c)))
}

fn is_mixed_number(whole: &Tree, fraction: &Tree) -> bool {
    let is_number = |tree: &Tree| matches!(tree.op, Op::Number(_));
    is_number(whole) && fraction.op == Op::Divide && fraction.args.iter().all(is_number)
}

/// Raw MathJSON nests a chain: `a < b <= c` is `["Less", a, ["LessEqual", b, c]]`, or the other way about.
fn chain(mut sides: Vec<Tree>, signs: Signs) -> Result<Tree> {
    fn end(formula: &Tree, last: bool) -> Option<Tree> {
        let part = if last { formula.args.last() } else { formula.args.first() }?;
        match formula.op {
            Op::Relation(_) => Some(part.clone()),
            Op::And => end(part, last),
            _ => None,
        }
    }
    // Chains of one relation are flat, so this is what is left of a < b > c after its last link was turned round.
    if sides.iter().any(|side| side.op == Op::Relation(signs)) {
        return Err(Error::ambiguous("a relation inside the same relation may be a chain in either direction", None));
    }
    // Between formulas, Equal and NotEqual could also be connectives.
    let is_nested = sides.iter().filter(|side| side.is_formula()).count() == 1;
    let (mut before, mut after) = (None, None);
    if let Some(side) = sides.first_mut().filter(|_| is_nested) {
        before = end(side, true).map(|term| core::mem::replace(side, term));
    }
    if let Some(side) = sides.last_mut().filter(|_| is_nested) {
        after = end(side, false).map(|term| core::mem::replace(side, term));
    }
    let links = Tree::chain(&sides, |_| signs, None)?;
    Tree::new(Op::And, before.into_iter().chain([links]).chain(after).collect(), None)
}

#[inline(never)]
fn quantified(head: &str, operands: &[Data], depth: u32) -> Result<Tree> {
    let Some((body, binders @ [_, ..])) = operands.split_last() else {
        return Err(Error::syntax(format!("expected variables and a body in {head}"), None));
    };
    let (mut names, mut parts) = (vec![], vec![]);
    for binder in binders {
        bind(binder, &mut names, &mut parts, depth + 1)?;
    }
    // Compute Engine reads `∃x, y: F` as if `y: F` were the body.
    let mut body = body;
    if let Some(("Colon", [binder, inner])) = application(body) {
        bind(binder, &mut names, &mut parts, depth + 1)?;
        body = inner;
    }
    let quantifier = if head.contains("Exists") { Quantifier::Exists } else { Quantifier::Forall };
    let formula = Tree::bounded(quantifier, names, parts, expression(body, depth + 1)?, None)?;
    if head == "ExistsUnique" {
        return formula.uniquely();
    }
    if head.starts_with("Not") { Tree::new(Op::Not, vec![formula], None) } else { Ok(formula) }
}

/// Collects the names in a quantifier's first operand, and any bounds on them.
fn bind(binder: &Data, names: &mut Vec<Name>, bounds: &mut Vec<Tree>, depth: u32) -> Result<()> {
    if depth > limits::NESTING {
        return Err(limits::too_deep(None));
    }
    match application(binder) {
        Some(("Tuple" | "List" | "Sequence" | "Pair" | "Triple", items @ [_, ..])) => {
            items.iter().try_for_each(|item| bind(item, names, bounds, depth + 1))
        }
        Some(("Delimiter", [inner, ..])) => bind(inner, names, bounds, depth + 1),
        Some(("Element" | "NotElement", [inner, _])) => {
            bounds.extend(Some(expression(binder, depth)?).filter(|bound| !sets::is_idle(bound)));
            bind(inner, names, bounds, depth + 1)
        }
        Some(("Less" | "LessEqual" | "Greater" | "GreaterEqual" | "NotEqual", [_, _])) => {
            // The canonical form turns x > 0 into 0 < x, so only a lone variable is certain to be the bound one.
            let bound = expression(binder, depth)?;
            let [name] = &bound.free_names()[..] else {
                return Err(Error::ambiguous("the bound does not show which variable is quantified", None));
            };
            names.push(name.clone());
            bounds.push(bound);
            Ok(())
        }
        _ => name(binder, 0).map(|name| names.push(name)),
    }
}

fn infinity(data: &Data) -> Option<Sign> {
    let sign = |data: &Data| match data.field("num").and_then(Data::as_str).or(symbol(data))? {
        "PositiveInfinity" | "Infinity" | "+Infinity" => Some(Sign::Positive),
        "NegativeInfinity" | "-Infinity" => Some(Sign::Negative),
        _ => None,
    };
    if let Some(("Negate", [inner])) = application(data) { sign(inner).map(|sign| -sign) } else { sign(data) }
}

fn side(data: &Data, depth: u32) -> Result<Side> {
    infinity(data).map_or_else(|| expression(data, depth).map(Side::Finite), |sign| Ok(Side::Infinite(sign)))
}

/// A chain with an infinite end.
#[inline(never)]
fn unbounded(head: &str, operands: &[Data], depth: u32) -> Result<Tree> {
    let Some(Function::Relation(signs)) = Function::named(head) else { return Err(sets::not_a_number(None)) };
    let sides = operands.iter().map(|operand| side(operand, depth + 4)).collect::<Result<Vec<_>>>()?;
    sets::chain(&sides, &vec![signs; sides.len() - 1], None)
}

fn plus_minus(data: &Data) -> Option<&[Data]> {
    application(data)
        .filter(|(head, operands)| matches!(*head, "PlusMinus" | "Measurement") && operands.len() == 2)
        .map(|found| found.1)
}

#[inline(never)]
fn membership(is_in: bool, operands: &[Data], depth: u32) -> Result<Tree> {
    let [members, domain] = operands else { return Err(Error::syntax("expected an element and a set", None)) };
    let members = match application(members) {
        Some(("Tuple" | "List" | "Sequence" | "Pair" | "Triple", items @ [_, ..])) => items,
        _ => core::slice::from_ref(members),
    };
    let set = set(domain, depth + 4)?;
    sets::joined(Op::And, &mut members.iter().map(|member| set.membership(&[expression(member, depth + 4)?], is_in)))
}

fn set(data: &Data, depth: u32) -> Result<RealSet> {
    if depth > limits::NESTING {
        return Err(limits::too_deep(None));
    }
    let parts = |operands: &[Data]| operands.iter().map(|part| set(part, depth + 4)).collect::<Result<Vec<_>>>();
    let end = |data: &Data| match application(data) {
        Some(("Open", [inner])) => side(inner, depth).map(|side| (side, false)),
        _ => side(data, depth).map(|side| (side, true)),
    };
    if let Some([middle, step]) = plus_minus(data) {
        let terms = vec![expression(middle, depth)?, expression(step, depth)?];
        return Ok(RealSet::Points(vec![
            vec![Tree::new(Op::Sum, terms.clone(), None)?],
            vec![Tree::difference(terms, None)?],
        ]));
    }
    Ok(match (symbol(data), application(data)) {
        (Some(name), _) => RealSet::named(name).ok_or_else(|| symbols::only_reals(None))?,
        (_, Some(("Interval", [low, high]))) => RealSet::Interval([end(low)?, end(high)?]),
        (_, Some(("Set", items))) => {
            RealSet::Points(items.iter().map(|item| Ok(vec![expression(item, depth)?])).collect::<Result<_>>()?)
        }
        (_, Some(("Union", operands @ [_, ..]))) => RealSet::Union(parts(operands)?),
        (_, Some(("Intersection", operands @ [_, ..]))) => RealSet::Intersection(parts(operands)?),
        (_, Some(("SetMinus", operands @ [_, ..]))) => RealSet::Without(parts(operands)?),
        _ => return Err(symbols::only_reals(None)),
    })
}
