//! The operators of SMT-LIB's theories Core and Reals.

use alloc::rc::Rc;
use alloc::vec::Vec;

use crate::number::Signs;
use crate::syntax::error::{Error, Result, Span, limits, quote};
use crate::syntax::tree::{Name, Op, Tree, numeral, words};
use crate::syntax::write::smtlib::OPERATORS;

/// A formula or a term. The conditions of `ite` move out to the enclosing relation.
#[derive(Clone)]
pub enum Value {
    Plain(Tree),
    Choice(Rc<Choice>),
}

pub struct Choice {
    condition: Tree,
    branches: [Value; 2],
    cases: usize,
    depth: u32,
}

impl From<Tree> for Value {
    fn from(tree: Tree) -> Value {
        Value::Plain(tree)
    }
}

impl Value {
    /// A Boolean variable is a real one, which is true when it is positive.
    pub fn variable(name: Name, is_bool: bool) -> Value {
        let variable = Tree::leaf(Op::Variable(name), None);
        if is_bool { Tree::of(Op::Relation(Signs::GT), vec![variable, Tree::integer(0)]) } else { variable }.into()
    }

    fn is_formula(&self) -> bool {
        matches!(self, Value::Plain(tree) if tree.is_formula())
    }

    pub fn of_sort(self, is_bool: bool, span: Span) -> Result<Value> {
        let sort = if is_bool { "Bool" } else { "Real" };
        if self.is_formula() == is_bool {
            Ok(self)
        } else {
            Err(Error::syntax(format!("expected the sort {sort}"), span))
        }
    }

    pub fn formula(self, span: Span) -> Result<Tree> {
        match self {
            Value::Plain(tree) if tree.is_formula() => Ok(tree),
            _ => Err(Error::syntax("expected the sort Bool", span)),
        }
    }

    fn cases(&self) -> usize {
        if let Value::Choice(choice) = self { choice.cases } else { 1 }
    }

    fn depth(&self) -> u32 {
        if let Value::Choice(choice) = self { choice.depth } else { 0 }
    }

    fn choice(condition: Tree, branches: [Value; 2], span: Span) -> Result<Value> {
        let [yes, no] = branches;
        if yes.is_formula() {
            let otherwise = Tree::new(Op::Not, vec![condition.clone()], span)?;
            let first = Tree::new(Op::And, vec![condition, yes.formula(span)?], span)?;
            let second = Tree::new(Op::And, vec![otherwise, no.formula(span)?], span)?;
            return Tree::new(Op::Or, vec![first, second], span).map(Value::from);
        }
        let (cases, depth) = (yes.cases() + no.cases(), 1 + yes.depth().max(no.depth()));
        if cases > limits::CASES {
            return Err(limits::too_many_cases(span));
        }
        // Each choice becomes two levels of the formula.
        if 2 * depth > limits::NESTING {
            return Err(limits::too_deep(span));
        }
        Ok(Value::Choice(Rc::new(Choice { condition, branches: [yes, no.of_sort(false, span)?], cases, depth })))
    }
}

/// Applies an operator in each case of its operands, and counts the operands that it goes through in `work`.
#[inline(never)]
pub fn apply(name: &str, values: &[Value], span: Span, work: &mut u32) -> Result<Value> {
    // The spellings of SMT-LIB 1, which z3 still reads.
    let name = match name {
        "implies" => "=>",
        "iff" if values.iter().all(Value::is_formula) => "=",
        "if" => "ite",
        "pow" => "^",
        _ => name,
    };
    if let ("ite", [condition, yes, no]) = (name, values) {
        return Value::choice(condition.clone().formula(span)?, [yes.clone(), no.clone()], span);
    }
    let cases = values.iter().map(Value::cases).fold(1, usize::saturating_mul);
    if cases > limits::CASES {
        return Err(limits::too_many_cases(span));
    }
    *work = work.saturating_add(u32::try_from((cases - 1).saturating_mul(values.len())).unwrap_or(u32::MAX));
    if *work > limits::NODES {
        return Err(limits::too_large(span));
    }
    by_cases(name, &mut values.to_vec(), span, work)
}

fn by_cases(name: &str, values: &mut [Value], span: Span, work: &mut u32) -> Result<Value> {
    let Some(index) = values.iter().position(|value| value.cases() > 1) else {
        let tree = |value: &Value| if let Value::Plain(tree) = value { Some(tree.clone()) } else { None };
        return operation(name, values.iter().filter_map(tree).collect(), span, work).map(Value::from);
    };
    let Value::Choice(choice) = values[index].clone() else { unreachable!("only a choice has several cases") };
    let mut branch = |which: usize| {
        values[index] = choice.branches[which].clone();
        by_cases(name, values, span, work)
    };
    let branches = [branch(0)?, branch(1)?];
    values[index] = Value::Choice(choice.clone());
    Value::choice(choice.condition.clone(), branches, span)
}

#[inline(never)]
fn operation(name: &str, mut args: Vec<Tree>, span: Span, work: &mut u32) -> Result<Tree> {
    let pair = |op: Op, a: &Tree, b: &Tree| Tree::new(op, vec![a.clone(), b.clone()], span);
    let differ = |a: &Tree, b: &Tree| Tree::new(Op::Not, vec![pair(Op::Iff, a, b)?], span);
    // Shared operands are walked in full by the checks on divisors and exponents, and by `distinct`.
    let walked = match name {
        "/" | "^" => args.iter().skip(1).map(|arg| arg.size).fold(0, u32::saturating_add),
        "distinct" => u32::try_from(args.len().saturating_mul(args.len() / 2)).unwrap_or(u32::MAX),
        _ => 0,
    };
    *work = work.saturating_add(walked);
    if *work > limits::NODES {
        return Err(limits::too_large(span));
    }
    match (name, &args[..]) {
        ("and" | "or", []) => Ok(Tree::leaf(Op::Bool(name == "and"), span)),
        ("-", [_, ..]) => Tree::difference(args, span),
        ("to_real", [_]) => Ok(args.remove(0)),
        ("/", [first, divisors @ ..]) if !divisors.is_empty() => {
            if !divisors.iter().all(numeral::is_nonzero_constant) {
                let message =
                    "SMT-LIB leaves x/0 unspecified, so only division by a non-zero constant is read: multiply out";
                return Err(Error::unsupported(message, span));
            }
            divisors.iter().try_fold(first.clone(), |quotient, divisor| pair(Op::Divide, &quotient, divisor))
        }
        ("^", [base, exponent]) => match numeral::power(base.clone(), exponent)? {
            power if matches!(power.op, Op::Power(1.., 1)) => Ok(power),
            _ => Err(Error::unsupported("in SMT-LIB an exponent must be a positive integer", span)),
        },
        ("=>", [premises @ .., last]) if !premises.is_empty() => {
            pair(Op::Implies, &Tree::new(Op::And, premises.to_vec(), span)?, last)
        }
        ("xor", [first, rest @ ..]) if !rest.is_empty() => rest.iter().try_fold(first.clone(), |a, b| differ(&a, b)),
        ("=", [first, _, ..]) if first.is_formula() => {
            Tree::new(Op::And, args.windows(2).map(|two| pair(Op::Iff, &two[0], &two[1])).collect::<Result<_>>()?, span)
        }
        ("distinct", [a, b]) if a.is_formula() => differ(a, b),
        // There are only two truth values.
        ("distinct", [_, _, _, ..]) if args.iter().all(Tree::is_formula) => Ok(Tree::leaf(Op::Bool(false), span)),
        ("distinct", _) => Tree::distinct(&args, span),
        ("abs", _) => Tree::new(Op::Abs, args, span),
        ("min" | "max", _) => Tree::new(if name == "min" { Op::Min } else { Op::Max }, args, span),
        ("ite" | "let" | "exists" | "forall" | "-" | "/" | "^" | "=>" | "xor" | "to_real", _) => {
            Err(Error::syntax(format!("{name} does not have the expected operands"), span))
        }
        _ => match OPERATORS.iter().find(|(own, _)| *own == name).cloned() {
            Some((_, Op::Relation(signs))) => Tree::chain(&args, |_| signs, span),
            Some((_, op)) => Tree::new(op, args, span),
            None if words::is_among(name, "exp log mod") => Err(words::refusal(name, span)),
            None => Err(Error::unsupported(format!("the function {} is not known", quote(name)), span)),
        },
    }
}
