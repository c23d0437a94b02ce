//! Functions by the names that SymPy, Mathematica, Redlog and MathJSON give them, and what each means.

use alloc::vec::Vec;

use crate::formula::Quantifier;
use crate::number::{Sign, Signs};
use crate::syntax::error::{Error, Result, Span};
use crate::syntax::tree::{Op, Tree, numeral, words};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Function {
    Sum,
    Difference,
    Product,
    Quotient,
    Power,
    /// Of a radicand and a degree.
    Radical,
    /// `root(p, t, k)`, or SymPy's `root(x, n)`.
    Root,
    /// SymPy's `CRootOf(p, k)`, which counts from 0.
    RootOf,
    /// Mathematica's `Root[p &, k]`, with [`SLOT`] for the unknown.
    SlotRoot,
    Min,
    Max,
    Sign,
    Boole,
    Identity,
    Subscript,
    Choice,
    Relation(Signs),
    And,
    Or,
    Xor,
    Implies,
    Iff,

    // The grammar reads the arguments of these.
    Piecewise,
    Quantifier(Quantifier),
    Member(bool),
    Inequality,
    /// A call that asks about the formula in its first argument.
    Question,
    /// With whether each end is included.
    Interval(bool, bool),
    Points,
    Union,
    Intersection,
    Without,
}

pub const SLOT: &str = "#";

/// Names are matched in any case, and only before a bracket.
const NAMES: [(&str, Function); 42] = [
    ("Add Plus", Function::Sum),
    ("Subtract", Function::Difference),
    ("Mul Times", Function::Product),
    ("Rational Fraction Divide", Function::Quotient),
    ("Pow Power", Function::Power),
    ("Surd real_root nthroot", Function::Radical),
    ("root", Function::Root),
    ("CRootOf RootOf", Function::RootOf),
    ("Min", Function::Min),
    ("Max", Function::Max),
    ("Sign sgn RealSign", Function::Sign),
    ("Boole", Function::Boole),
    ("Integer", Function::Identity),
    ("Subscript", Function::Subscript),
    ("If ITE", Function::Choice),
    ("Eq Equal Equality", Function::Relation(Signs::EQ)),
    ("Ne Unequal Unequality", Function::Relation(Signs::NE)),
    ("Lt Less StrictLessThan", Function::Relation(Signs::LT)),
    ("Le LessEqual LessThan", Function::Relation(Signs::LE)),
    ("Gt Greater StrictGreaterThan", Function::Relation(Signs::GT)),
    ("Ge GreaterEqual GreaterThan", Function::Relation(Signs::GE)),
    ("And", Function::And),
    ("Or", Function::Or),
    ("Xor", Function::Xor),
    ("Implies", Function::Implies),
    ("Equivalent Iff", Function::Iff),
    ("Piecewise", Function::Piecewise),
    ("Exists ex", Function::Quantifier(Quantifier::Exists)),
    ("ForAll all", Function::Quantifier(Quantifier::Forall)),
    ("Element Contains", Function::Member(true)),
    ("NotElement", Function::Member(false)),
    ("Inequality", Function::Inequality),
    ("Reduce Resolve rlqe rlcad", Function::Question),
    ("CylindricalDecomposition reduce_inequalities", Function::Question),
    ("Interval", Function::Interval(true, true)),
    ("Interval.open", Function::Interval(false, false)),
    ("Interval.Lopen", Function::Interval(false, true)),
    ("Interval.Ropen", Function::Interval(true, false)),
    ("FiniteSet", Function::Points),
    ("Union", Function::Union),
    ("Intersection", Function::Intersection),
    ("Complement", Function::Without),
];

impl Function {
    pub fn named(word: &str) -> Option<Function> {
        NAMES.iter().find(|(names, _)| words::is_among(word, names)).map(|(_, function)| *function)
    }

    pub fn gives_formula(self) -> bool {
        use Function::*;
        matches!(self, Relation(_) | And | Or | Xor | Implies | Iff | Quantifier(_) | Member(_) | Inequality | Question)
    }

    #[inline(never)]
    pub fn apply(self, mut args: Vec<Tree>, span: Span) -> Result<Tree> {
        let node = |op: Op, args: Vec<Tree>| Tree::new(op, args, span);
        let op = match (self, &args[..]) {
            (Function::Sum, _) => Op::Sum,
            (Function::Product, _) => Op::Product,
            (Function::Quotient, _) => Op::Divide,
            (Function::Min, _) => Op::Min,
            (Function::Max, _) => Op::Max,
            (Function::And, _) => Op::And,
            (Function::Or, _) => Op::Or,
            (Function::Implies, _) => Op::Implies,
            (Function::Difference, [_, _]) => return Tree::difference(args, span),
            (Function::Identity, [_]) => return Ok(args.remove(0)),
            (Function::Power, [base, exponent]) => return numeral::power(base.clone(), exponent),
            (Function::Radical | Function::Root, [base, degree]) if !degree.has_variable() => {
                return numeral::power(base.clone(), &node(Op::Divide, vec![Tree::integer(1), degree.clone()])?);
            }
            (Function::Root, [poly, unknown, index]) => return Tree::root(poly.clone(), unknown, index, span),
            (Function::Root, _) => {
                return Err(Error::syntax("expected root(p, t, k), or root(x, n) for a number n", span));
            }
            (Function::RootOf, [poly, index]) => return root_of(poly, index, span),
            (Function::SlotRoot, [poly, index] | [poly, index, _]) => return slot_root(poly, index, span),
            (Function::Sign, [term]) => {
                let case = |sign: Sign| {
                    Ok([Tree::integer(sign as i32), Tree::relation(term, sign.into(), &Tree::integer(0))?])
                };
                let cases: Result<Vec<_>> =
                    [Sign::Positive, Sign::Negative, Sign::Zero].into_iter().map(case).collect();
                return node(Op::Cases, cases?.concat());
            }
            (Function::Boole, [condition]) => {
                return Tree::choice(condition.clone(), Tree::integer(1), Tree::integer(0), span);
            }
            (Function::Choice, [condition, yes, no]) => {
                return Tree::choice(condition.clone(), yes.clone(), no.clone(), span);
            }
            (Function::Subscript, [_, _, ..]) => return subscripted(&args, span),
            (Function::Relation(Signs::NE), [_, _, ..]) => return Tree::distinct(&args, span),
            (Function::Relation(signs), _) => return Tree::chain(&args, |_| signs, span),
            (Function::Xor, [first, rest @ ..]) => {
                let differ = |a: Tree, b: &Tree| node(Op::Not, vec![node(Op::Iff, vec![a, b.clone()])?]);
                return rest.iter().try_fold(first.clone(), differ);
            }
            (Function::Iff, [_, _, ..]) => {
                return node(Op::And, args.windows(2).map(|two| node(Op::Iff, two.to_vec())).collect::<Result<_>>()?);
            }
            _ => return Err(Error::syntax("this function does not have the expected arguments", span)),
        };
        node(op, args)
    }
}

fn root_of(poly: &Tree, index: &Tree, span: Span) -> Result<Tree> {
    let place = if let Op::Number(digits) = &index.op { digits.parse::<u16>().ok() } else { None };
    match (&poly.free_names()[..], place) {
        ([name], Some(place)) => {
            Tree::root(poly.clone(), &Tree::variable(name.clone()), &Tree::integer(u32::from(place) + 1), span)
        }
        _ => Err(Error::syntax("expected a polynomial in one variable, and an index from 0", span)),
    }
}

fn slot_root(poly: &Tree, index: &Tree, span: Span) -> Result<Tree> {
    let survey = poly.survey();
    let unknown = Tree::variable(words::fresh("t", |name| survey.has(name)));
    Tree::root(poly.with_value(&SLOT.into(), &unknown)?, &unknown, index, span)
}

fn subscripted(parts: &[Tree], span: Span) -> Result<Tree> {
    let text = |(index, part): (usize, &Tree)| match &part.op {
        Op::Variable(name) => Some(name.clone()),
        Op::Number(digits) if index > 0 && !digits.contains('.') => Some(digits.clone()),
        _ => None,
    };
    let parts: Option<Vec<_>> = parts.iter().enumerate().map(text).collect();
    Ok(Tree::leaf(Op::Variable(parts.ok_or_else(|| words::bad_subscript(span))?.join("_").into()), span))
}

/// The six trigonometric functions.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ratio {
    Sin,
    Cos,
    Tan,
    Cot,
    Sec,
    Csc,
}

impl Ratio {
    pub fn named(word: &str) -> Option<Ratio> {
        use Ratio::*;
        let names = [("sin", Sin), ("cos", Cos), ("tan", Tan), ("cot", Cot), ("sec", Sec), ("csc", Csc)];
        names.into_iter().find(|(name, _)| word.eq_ignore_ascii_case(name)).map(|(_, ratio)| ratio)
    }

    pub fn of(self, angle: Tree, span: Span) -> Result<Tree> {
        let at = |op: Op| Tree::new(op, vec![angle.clone()], span);
        let (above, below) = match self {
            Ratio::Sin => return at(Op::Sin),
            Ratio::Cos => return at(Op::Cos),
            Ratio::Tan => return at(Op::Tan),
            Ratio::Cot => (at(Op::Cos)?, Op::Sin),
            Ratio::Sec => (Tree::integer(1), Op::Cos),
            Ratio::Csc => (Tree::integer(1), Op::Sin),
        };
        Tree::new(Op::Divide, vec![above, at(below)?], span)
    }
}

/// So many degrees, in radians.
pub fn degrees(number: Tree, span: Span) -> Result<Tree> {
    let half_turns = Tree::new(Op::Product, vec![number, Tree::leaf(Op::Pi, span)], span)?;
    Tree::new(Op::Divide, vec![half_turns, Tree::integer(180)], span)
}
