//! The tokens that text and LaTeX have in common.

use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cell::OnceCell;

use super::functions::{Function, Ratio};
use crate::Map;
use crate::formula::Quantifier;
use crate::number::Signs;
use crate::syntax::error::Span;
use crate::syntax::tree::Name;

/// The tokens of one input. The last is [`Kind::End`].
#[derive(Default)]
pub struct Page {
    pub tokens: Vec<Token>,
    pub is_latex: bool,
    /// It calls a function as Mathematica does, where `1/2 x` is half of x.
    pub is_wolfram: bool,
    /// It has a quantifier as QEPCAD writes them, where `1/2 x` is half of x too.
    pub is_qepcad: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// As [`literal`](crate::syntax::tree::numeral::literal) reads it.
    Number(Rc<str>),
    /// A vulgar fraction, such as ½.
    Fraction(u8, u8),
    /// Raised digits, perhaps after a minus sign.
    Superscript(Rc<str>),
    Name(Name, Spelling),
    Bool(bool),
    Pi,
    Degree,
    Infinity,

    Abs,
    /// A root of the given degree.
    Root(u32),
    Trigonometric(Ratio),
    /// A function whose arguments must be in brackets.
    Call(Function),
    /// LaTeX's `\sqrt`, which takes its arguments as TeX does.
    TexRoot,
    TexFraction,

    Plus,
    Minus,
    PlusMinus,
    MinusPlus,
    Times,
    Slash,
    Caret,
    Relation(Signs),

    Not,
    And,
    Or,
    /// A `|` that is no absolute value: "or", or the bar of set-builder notation.
    Pipe,
    Implies,
    /// An arrow that points left.
    Converse,
    Iff,
    If,
    Then,
    Otherwise,

    Quantifier(Quantifier),
    /// ∄, which becomes two tokens.
    NoneExists,
    Unique,
    /// "real", "positive" and the like, before a quantifier's variables.
    Adjective(Signs),
    SuchThat,

    In,
    NotIn,
    Reals(Reals),
    Empty,
    Union,
    Intersection,
    Without,

    Open(Bracket),
    Close(Bracket),
    /// A `|` that does not say whether it opens or closes.
    Bar,

    /// LaTeX's `\\`.
    Row,
    /// White space that ends a condition.
    Break,
    /// LaTeX's `&`.
    Cell,
    /// Nothing but the label of a row, such as ①.
    Label,
    Ellipsis,
    Comma,
    Semicolon,
    Colon,
    Dot,
    End,
}

/// ℝ with its decorations, such as those of ℝ²₊.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reals {
    pub signs: Signs,
    pub dimension: u8,
    /// Books differ on whether it holds zero.
    pub is_doubtful: bool,
}

impl Reals {
    pub const ALL: Reals = Reals { signs: Signs::ANY, dimension: 1, is_doubtful: false };
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spelling {
    Plain,
    /// With subscript characters, as in x₁.
    Lowered,
    /// Marked as one name, so beyond doubt.
    Quoted,
    /// Alone in `\text` or `\mathrm`: a keyword if it fits there, and otherwise a name.
    Upright,
    /// In a sentence, so never a name.
    Prose,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
    /// Those of `]0, 1[`.
    Outward,
    Bars,
    /// TeX's braces, which are not printed.
    Group,
    /// Rows with nothing before them.
    Aligned,
    /// The same in an `array` or a `matrix`, which books put in brackets for alternatives.
    Array,
    /// Rows behind a brace.
    System,
    /// Rows behind a square bracket.
    Alternatives,
    /// Rows behind a brace, each with a value and its condition.
    Piecewise,
}

/// The white space before a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    None,
    Space,
    /// More than stands between factors: two spaces in text, or `\ ` in LaTeX.
    Wide,
    Quad,
    Line,
}

/// What stands in a bracket.
#[derive(Clone, Copy, Debug, Default)]
pub struct Contents {
    /// The index of the token that ends it.
    pub end: u32,
    /// A comma or a semicolon, outside any inner bracket.
    pub has_comma: bool,
    /// A colon or "such that", likewise.
    pub has_colon: bool,
    pub has_pipe: bool,
    pub is_formula: bool,
    /// Desmos' `{condition: value, …}`.
    pub is_piecewise: bool,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub range: [u32; 2],
    pub gap: Gap,
    /// Of an opening bracket, once brackets are paired.
    pub contents: Contents,
}

impl Token {
    pub fn new(kind: Kind, range: [u32; 2], gap: Gap) -> Token {
        Token { kind, range, gap, contents: Contents::default() }
    }

    pub fn span(&self) -> Span {
        Some(self.range)
    }

    pub fn name(&self) -> Option<&Name> {
        if let Kind::Name(name, _) = &self.kind { Some(name) } else { None }
    }

    /// The name, unless it is marked as one.
    pub fn word(&self) -> Option<&str> {
        match &self.kind {
            Kind::Name(name, Spelling::Plain | Spelling::Upright | Spelling::Prose) => Some(name),
            _ => None,
        }
    }

    pub fn digits(&self) -> Option<&str> {
        match &self.kind {
            Kind::Number(digits) if digits.bytes().all(|byte| byte.is_ascii_digit()) => Some(digits),
            _ => None,
        }
    }

    /// Does it stand for white space or a column, and for nothing that was written?
    pub fn is_implied(&self) -> bool {
        self.range[0] == self.range[1]
    }

    pub fn is_tight(&self, kind: &Kind) -> bool {
        self.gap == Gap::None && self.kind == *kind
    }

    /// Is it a token that no term holds, or a bracket around a formula?
    pub fn is_logical(&self) -> bool {
        use Kind::*;
        self.kind.makes_formula()
            || self.kind.is_connective()
            || self.contents.is_formula
            || matches!(self.kind, Not | If | Then | Otherwise | SuchThat | Row | Break | Semicolon | Colon | End)
            || matches!(self.kind, Quantifier(_))
    }
}

/// How often each word stands among some tokens. Few inputs ask, so the words are counted only then.
pub struct WordCounts<'a> {
    tokens: &'a [Token],
    counts: OnceCell<Map<&'a str, u32>>,
}

impl<'a> WordCounts<'a> {
    pub fn of(tokens: &'a [Token]) -> Self {
        WordCounts { tokens, counts: OnceCell::new() }
    }

    pub fn get(&self, word: &str) -> u32 {
        let count = || {
            let mut counts = Map::default();
            self.tokens.iter().filter_map(Token::word).for_each(|word| *counts.entry(word).or_default() += 1);
            counts
        };
        self.counts.get_or_init(count).get(word).copied().unwrap_or(0)
    }
}

/// The token at an index. Before the first and after the last stands [`Kind::End`].
pub fn at(tokens: &[Token], index: usize) -> &Token {
    &tokens[index.min(tokens.len() - 1)]
}

/// The token so many steps before an index.
pub fn before(tokens: &[Token], index: usize, steps: usize) -> &Token {
    at(tokens, index.wrapping_sub(steps))
}

impl Kind {
    /// Can it begin a factor, leaving aside signs and bars?
    pub fn starts_factor(&self) -> bool {
        use Kind::*;
        matches!(self, Number(_) | Fraction(..) | Name(..) | Pi | Open(_) | TexRoot | TexFraction)
            || matches!(self, Abs | Root(_) | Trigonometric(_) | Call(_))
    }

    pub fn ends_factor(&self) -> bool {
        use Kind::*;
        matches!(self, Number(_) | Fraction(..) | Superscript(_) | Name(..) | Pi | Degree | Close(_))
    }

    /// Can it begin a condition, leaving aside signs?
    pub fn starts_operand(&self) -> bool {
        use Kind::*;
        self.starts_factor() || matches!(self, Bar | Bool(_) | Not | Quantifier(_) | If | Infinity)
    }

    pub fn ends_operand(&self) -> bool {
        use Kind::*;
        self.ends_factor() || matches!(self, Bar | Bool(_) | Infinity | Reals(_) | Empty)
    }

    pub fn is_sign(&self) -> bool {
        matches!(self, Kind::Plus | Kind::Minus | Kind::PlusMinus | Kind::MinusPlus)
    }

    pub fn is_arithmetic(&self) -> bool {
        self.is_sign() || matches!(self, Kind::Times | Kind::Slash | Kind::Caret | Kind::Superscript(_))
    }

    pub fn is_connective(&self) -> bool {
        matches!(self, Kind::And | Kind::Or | Kind::Pipe | Kind::Implies | Kind::Converse | Kind::Iff)
    }

    /// Does it make a formula of terms, or of nothing?
    pub fn makes_formula(&self) -> bool {
        match self {
            Kind::Call(function) => function.gives_formula(),
            _ => matches!(self, Kind::Relation(_) | Kind::In | Kind::NotIn | Kind::Bool(_)),
        }
    }

    pub fn is_punctuation(&self) -> bool {
        matches!(self, Kind::Comma | Kind::Semicolon | Kind::Dot)
    }
}

impl Bracket {
    pub fn has_rows(self) -> bool {
        matches!(self, Bracket::Aligned | Bracket::Array | Bracket::System | Bracket::Alternatives | Bracket::Piecewise)
    }
}
