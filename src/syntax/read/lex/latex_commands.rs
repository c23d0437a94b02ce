//! What each LaTeX command does.

use crate::syntax::read::token::{Bracket, Gap, Kind};
use crate::syntax::tree::words;

use super::symbols;

#[derive(Clone)]
pub enum Command {
    Token(Kind),
    Letter(char),
    Space(Gap),
    /// White space as wide as its argument, or a mark that is no part of the formula.
    Aside(Gap),
    /// Its argument is a colour.
    Colour,
    /// Opens or closes mathematics within a sentence.
    Mathematics(bool),
    /// `\left` or `\right`, or their like.
    Delimiter(bool),
    Font(Font),
    Environment(bool),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Font {
    Italic,
    Upright,
    Text,
    Operator,
    Blackboard,
    Typewriter,
    /// The `\texttt` that older releases wrote.
    OldTypewriter,
}

/// Commands that mean what a character of text means.
const SYMBOLS: [(char, &str); 32] = [
    ('≤', "le leq leqq leqslant"),
    ('≥', "ge geq geqq geqslant"),
    ('≠', "ne neq"),
    ('<', "lt"),
    ('>', "gt"),
    ('∧', "land wedge &"),
    ('∨', "lor vee"),
    ('¬', "lnot neg"),
    ('→', "to rightarrow Rightarrow longrightarrow Longrightarrow implies rArr"),
    ('⇐', "Leftarrow Longleftarrow impliedby"),
    ('↔', "leftrightarrow Leftrightarrow longleftrightarrow Longleftrightarrow iff lrArr"),
    ('∃', "exists exist"),
    ('∀', "forall"),
    ('⊤', "top"),
    ('⊥', "bot"),
    ('∈', "in isin"),
    ('∉', "notin"),
    ('∪', "cup"),
    ('∩', "cap"),
    ('∖', "setminus smallsetminus backslash"),
    ('∅', "emptyset varnothing empty"),
    ('∞', "infty infin"),
    ('±', "pm plusmn"),
    ('∓', "mp"),
    ('π', "pi"),
    ('°', "degree"),
    ('*', "cdot times ast cdotp"),
    ('/', "div"),
    (':', "colon"),
    ('|', "vert mid"),
    ('…', "dots cdots ldots dotsb dotsc dotsm"),
    ('①', "dagger ddagger"),
];

const OTHERS: [(&str, Command); 31] = [
    (", ! thinspace negthinspace displaystyle textstyle scriptstyle limits nolimits", Command::Space(Gap::Space)),
    ("nonumber notag hline big Big bigg Bigg bigm Bigm middle", Command::Space(Gap::Space)),
    ("displaylines boxed mathop mathrel mathbin mathord mathopen mathclose", Command::Space(Gap::None)),
    ("; : > enspace space medspace thickspace", Command::Space(Gap::Wide)),
    ("quad qquad hfill eqno", Command::Space(Gap::Quad)),
    ("phantom hphantom vphantom vspace label tag", Command::Aside(Gap::Space)),
    ("hspace mspace", Command::Aside(Gap::Quad)),
    ("color textcolor", Command::Colour),
    ("( [", Command::Mathematics(true)),
    (") ]", Command::Mathematics(false)),
    ("left mleft bigl Bigl biggl Biggl", Command::Delimiter(true)),
    ("right mright bigr Bigr biggr Biggr", Command::Delimiter(false)),
    ("mathit mathsf mathnormal", Command::Font(Font::Italic)),
    ("mathrm", Command::Font(Font::Upright)),
    ("text textrm textit textup textnormal textbf mbox hbox", Command::Font(Font::Text)),
    ("operatorname", Command::Font(Font::Operator)),
    ("mathbb Bbb mathbf", Command::Font(Font::Blackboard)),
    ("mathtt", Command::Font(Font::Typewriter)),
    ("texttt", Command::Font(Font::OldTypewriter)),
    ("begin", Command::Environment(true)),
    ("end", Command::Environment(false)),
    ("frac dfrac tfrac cfrac", Command::Token(Kind::TexFraction)),
    ("sqrt", Command::Token(Kind::TexRoot)),
    ("{ lbrace", Command::Token(Kind::Open(Bracket::Curly))),
    ("} rbrace", Command::Token(Kind::Close(Bracket::Curly))),
    ("lbrack", Command::Token(Kind::Open(Bracket::Square))),
    ("rbrack", Command::Token(Kind::Close(Bracket::Square))),
    ("lparen", Command::Token(Kind::Open(Bracket::Round))),
    ("rparen", Command::Token(Kind::Close(Bracket::Round))),
    ("lvert", Command::Token(Kind::Open(Bracket::Bars))),
    ("rvert", Command::Token(Kind::Close(Bracket::Bars))),
];

/// Each with the number of arguments that say how to set it.
const ENVIRONMENTS: [(&str, Bracket, u8); 5] = [
    ("cases dcases rcases Bmatrix", Bracket::System, 0),
    ("aligned align gathered gather equation eqnarray split flalign displaymath", Bracket::Aligned, 0),
    ("alignat alignedat", Bracket::Aligned, 1),
    ("matrix", Bracket::Array, 0),
    ("array", Bracket::Array, 1),
];

fn is_listed(command: &str, list: &str) -> bool {
    list.split(' ').any(|entry| entry == command)
}

impl Command {
    pub fn named(name: &str) -> Option<Command> {
        if name.trim().is_empty() {
            return Some(Command::Space(Gap::Wide));
        }
        let other = || OTHERS.iter().find(|(names, _)| is_listed(name, names)).map(|row| row.1.clone());
        let symbol = || SYMBOLS.iter().find(|(_, names)| is_listed(name, names)).and_then(|row| symbols::single(row.0));
        let letter = || words::greek().find(|(_, own)| *own == name).map(|row| Command::Letter(row.0));
        symbol().map(Command::Token).or_else(other).or_else(letter)
    }
}

pub fn environment(name: &str) -> Option<(Bracket, u8)> {
    ENVIRONMENTS.into_iter().find(|row| is_listed(name.trim_end_matches('*'), row.0)).map(|row| (row.1, row.2))
}
