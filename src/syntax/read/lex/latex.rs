//! The lexer for LaTeX, as MathLive, MathQuill and people write it. Each letter is a variable.

use alloc::string::String;
use alloc::vec::Vec;

use super::cursor::Cursor;
use super::latex_commands::{self, Command, Font};
use super::{latex_names, numbers, symbols};
use crate::number::Signs;
use crate::syntax::error::{Error, Result, Span, quote};
use crate::syntax::read::Notes;
use crate::syntax::read::functions::Function;
use crate::syntax::read::token::{Bracket, Gap, Kind, Spelling, Token};
use crate::syntax::tree::words;

/// Of `\text` within mathematics within `\text`, and so on.
const MAX_SENTENCES: u32 = 8;

struct Lexer<'a> {
    cursor: Cursor<'a>,
    tokens: Vec<Token>,
    notes: &'a mut Notes,
    start: u32,
    gap: Gap,
    environments: u32,
    /// Whether letters make words, as in `\text` and outside `$`.
    in_prose: bool,
    sentences: u32,
    /// The tokens that opened the enclosing groups, and that of the group that was closed last.
    groups: Vec<usize>,
    last_group: usize,
    /// For each open `\left`, the token that it made, if any.
    lefts: Vec<Option<usize>>,
    /// The places of what looks like `1e-3`, each with its letter.
    exponents: Vec<(char, Span)>,
}

pub fn tokens(text: &str, notes: &mut Notes) -> Result<Vec<Token>> {
    let opens = |opener: &str| text.match_indices(opener).filter(|(place, _)| !text[..*place].ends_with('\\')).count();
    let in_prose = opens("\\(") + opens("\\[") > 0 || opens("$") > 1;
    // Dollars that stand only within `\text` make no sentence of the whole.
    let first = |marks: &[&str]| marks.iter().filter_map(|mark| text.find(mark)).min();
    let in_prose = in_prose && first(&["$", "\\(", "\\["]) <= first(&["\\", "=", "<", ">"]).or(Some(usize::MAX));
    let mut lexer = Lexer {
        cursor: Cursor::new(text),
        tokens: vec![],
        notes,
        start: 0,
        gap: Gap::None,
        environments: 0,
        in_prose,
        sentences: 0,
        groups: vec![],
        last_group: 0,
        lefts: vec![],
        exponents: vec![],
    };
    while lexer.step()? {}
    lexer.emit(Kind::End)?;
    lexer.check_exponents()?;
    Ok(lexer.tokens)
}

impl Lexer<'_> {
    fn span(&self) -> Span {
        self.cursor.since(self.start)
    }

    fn emit(&mut self, kind: Kind) -> Result<()> {
        match kind {
            Kind::Open(Bracket::Group) => self.groups.push(self.tokens.len()),
            Kind::Close(Bracket::Group) => self.last_group = self.groups.pop().unwrap_or(0),
            _ => {}
        }
        self.cursor.emit(&mut self.tokens, kind, self.start, core::mem::replace(&mut self.gap, Gap::None))
    }

    fn widen(&mut self, gap: Gap) {
        self.gap = self.gap.max(gap);
    }

    /// The kind of the token so many before an index.
    fn before(&self, index: usize, steps: usize) -> &Kind {
        self.tokens.get(index.wrapping_sub(steps)).map_or(&Kind::End, |token| &token.kind)
    }

    fn last(&self) -> &Kind {
        self.before(self.tokens.len(), 1)
    }

    /// Does TeX take the next group or character as an argument?
    fn awaits_argument(&self) -> bool {
        match self.last() {
            Kind::Caret | Kind::TexRoot | Kind::TexFraction => true,
            Kind::Close(Bracket::Group) => *self.before(self.last_group, 1) == Kind::TexFraction,
            _ => false,
        }
    }

    /// Reads one piece of the source, unless it has ended.
    fn step(&mut self) -> Result<bool> {
        match self.cursor.skip_blanks('%') {
            Gap::None => {}
            gap => self.widen(if gap == Gap::Line { Gap::Wide } else { Gap::Space }),
        }
        self.start = self.cursor.offset;
        let Some(first) = self.cursor.peek() else { return Ok(false) };
        if first.is_ascii_digit() && self.awaits_argument() {
            let digits = self.cursor.take_while(|c| c.is_ascii_digit());
            self.emit(Kind::Number(digits.into()))?;
        } else if let Some(digits) = numbers::number(&mut self.cursor, true)? {
            self.number(&digits)?;
        } else if ["s.t.", "o.w."].iter().any(|short| self.cursor.skip(short)) {
            self.emit(if first == 's' { Kind::SuchThat } else { Kind::Otherwise })?;
        } else if words::is_letter(first) && first != 'π' {
            self.letters()?;
        } else if first == '\\' {
            self.command()?;
        } else if matches!(self.last(), Kind::Quantifier(_)) && self.cursor.skip("_") {
            self.widen(Gap::Space);
        } else if first == '_' || first == '\'' {
            self.late_decoration()?;
        } else if ["^\\circ", "^{\\circ}"].iter().any(|degree| self.cursor.skip(degree)) {
            self.emit(Kind::Degree)?;
        } else if self.cursor.skip("$$") || self.cursor.skip("$") {
            self.shift(self.in_prose);
        } else if self.cursor.skip("~") {
            self.widen(Gap::Wide);
        } else if !self.awaits_argument() && self.cursor.skip("{}") {
            self.widen(Gap::Space);
        } else if self.environments > 0 && self.cursor.skip("&") {
            self.emit(Kind::Cell)?;
        } else {
            let kind = match symbols::symbol(&mut self.cursor)? {
                Kind::Open(Bracket::Curly) => Kind::Open(Bracket::Group),
                Kind::Close(Bracket::Curly) => Kind::Close(Bracket::Group),
                kind => kind,
            };
            self.emit(kind)?;
        }
        Ok(true)
    }

    /// Enters or leaves mathematics. Two pieces of it are as far apart as two conditions.
    fn shift(&mut self, enters: bool) {
        self.in_prose = !enters;
        self.widen(if enters && self.last().ends_operand() && self.sentences == 0 { Gap::Quad } else { Gap::Space });
    }

    fn number(&mut self, digits: &str) -> Result<()> {
        let mut ahead = self.cursor.clone();
        if ahead.skip("%") || ahead.skip("\\%") {
            return Err(Error::unsupported("a percentage cannot be read: divide by 100", ahead.since(self.start)));
        }
        if let Some(letter) = ahead.exponent().and_then(|exponent| exponent.chars().next()) {
            self.exponents.push((letter, ahead.since(self.start)));
        }
        self.emit(Kind::Number(digits.into()))
    }

    /// `2e-3` is a product and a difference only if `e` is used as a variable elsewhere.
    fn check_exponents(&self) -> Result<()> {
        for letter in ['e', 'E'] {
            let is_use = |token: &&Token| token.name().is_some_and(|name| name.chars().eq([letter]));
            let places = self.exponents.iter().filter(|place| place.0 == letter);
            if let Some((_, span)) = places.clone().next()
                && self.tokens.iter().filter(is_use).count() <= places.count()
            {
                let message =
                    format!("this may be a power of ten or use a variable: write \\cdot 10^{{…}} or \\cdot {letter}");
                return Err(Error::ambiguous(message, *span));
            }
        }
        Ok(())
    }

    /// A run of letters is a product, unless it spells a word that has lost its backslash.
    fn letters(&mut self) -> Result<()> {
        let mut ahead = self.cursor.clone();
        let is_eastern = self.cursor.peek().is_some_and(words::is_eastern);
        let run = ahead.take_while(|c| words::is_letter(c) && c != 'π' && words::is_eastern(c) == is_eastern);
        if self.in_prose && run.chars().nth(1).is_some()
            || !run.is_ascii() && symbols::foreign_connective(&run).is_some()
        {
            self.cursor = ahead;
            let is_numeral = words::is_among(&run, "ii iii iv vi vii viii ix");
            return self.emit(Kind::Name(run.into(), if is_numeral { Spelling::Upright } else { Spelling::Prose }));
        }
        if run == "R" && matches!(self.last(), Kind::In | Kind::NotIn) {
            self.cursor = ahead;
            return self.reals();
        }
        let is_word = words::is_reserved(&run) && !run.contains(char::is_uppercase) || run == "pi";
        let applied =
            || ["ln", "lg", "cot", "sec", "csc", "sgn", "max", "min"].into_iter().find(|name| run.starts_with(name));
        if let Some(word) = (words::hidden_function(&run).or(run.contains("and").then_some("and")))
            .or(is_word.then_some(&run))
            .or_else(applied)
        {
            let message =
                format!("{} may be a word or a product: write its command, or \\cdot between letters", quote(word));
            return Err(Error::ambiguous(message, ahead.since(self.start)));
        }
        if words::looks_like_word(&run) {
            self.notes
                .add(format!("{} was read as a product of letters. Write \\mathit{{…}} for one name.", quote(&run)));
        }
        for letter in run.chars() {
            self.start = self.cursor.offset;
            self.cursor.take();
            self.name(letter.encode_utf8(&mut [0; 4]), Spelling::Plain)?;
        }
        Ok(())
    }

    fn name(&mut self, base: &str, spelling: Spelling) -> Result<()> {
        let (name, is_raised) = latex_names::decorated(base, &mut self.cursor)?;
        // Only a letter with no subscript can be in doubt, as the name of a function.
        let spelling = if name.trim_end_matches('\'').len() > base.len() { Spelling::Quoted } else { spelling };
        self.emit(Kind::Name(name.into(), spelling))?;
        self.reopen_exponent(is_raised)
    }

    /// After the primes of `x^{\prime2}`.
    fn reopen_exponent(&mut self, is_raised: bool) -> Result<()> {
        if is_raised { self.emit(Kind::Caret).and_then(|()| self.emit(Kind::Open(Bracket::Group))) } else { Ok(()) }
    }

    /// A subscript or a prime that does not stand straight after its letter: `{g}_k`, `x^2_1`.
    fn late_decoration(&mut self) -> Result<()> {
        let (end, is_grouped) = (self.tokens.len(), *self.last() == Kind::Close(Bracket::Group));
        let operand = if is_grouped { self.last_group } else { end.wrapping_sub(1) };
        let base = match self.before(operand, 1) {
            Kind::Caret if self.cursor.peek() == Some('_') => operand.wrapping_sub(2),
            _ if is_grouped && operand + 3 == end => operand + 1,
            _ => end,
        };
        let name = self
            .tokens
            .get(base)
            .and_then(Token::name)
            .filter(|name| !name.contains('_') || self.cursor.peek() != Some('_'));
        let Some(name) = name.cloned() else {
            self.cursor.take();
            return Err(Error::syntax("a subscript or a prime must come straight after its letter", self.span()));
        };
        let stem = name.trim_end_matches('\'');
        let (decorated, is_raised) = latex_names::decorated(stem, &mut self.cursor)?;
        self.tokens[base].kind = Kind::Name((decorated + &name[stem.len()..]).into(), Spelling::Quoted);
        self.reopen_exponent(is_raised)
    }

    fn reals(&mut self) -> Result<()> {
        let reals = numbers::reals(&mut self.cursor)?;
        self.emit(Kind::Reals(reals))
    }

    fn command(&mut self) -> Result<()> {
        let name = latex_names::command(&mut self.cursor);
        match Command::named(&name) {
            Some(Command::Token(kind)) => return self.emit(kind),
            Some(Command::Letter(letter)) => return self.name(letter.encode_utf8(&mut [0; 4]), Spelling::Plain),
            Some(Command::Space(gap)) => self.widen(gap),
            Some(Command::Aside(gap)) => {
                self.cursor.skip("*");
                latex_names::group(&mut self.cursor)?;
                self.widen(gap);
            }
            Some(Command::Colour) => _ = latex_names::group(&mut self.cursor)?,
            Some(Command::Mathematics(enters)) => self.shift(enters),
            Some(Command::Delimiter(opens)) => return self.delimiter(opens),
            Some(Command::Font(font)) => return self.font(font),
            Some(Command::Environment(begins)) => return self.environment(begins),
            None => return self.rare_command(&name),
        }
        Ok(())
    }

    fn rare_command(&mut self, name: &str) -> Result<()> {
        match name {
            "\\" | "newline" | "cr" => {
                self.cursor.skip("*");
                latex_names::skip_dimension(&mut self.cursor);
                self.emit(Kind::Row)
            }
            "R" | "RR" | "Reals" | "reals" => self.reals(),
            "Z" | "N" | "Q" | "C" => Err(symbols::only_reals(self.span())),
            "nexists" => self.emit(Kind::NoneExists),
            "not" => self.struck_out(),
            "textcircled" => latex_names::group(&mut self.cursor).and_then(|_| self.emit(Kind::Label)),
            "placeholder" => Err(Error::syntax("a placeholder is still empty", self.span())),
            _ if words::is_reserved(name) => self.emit(Kind::Name(name.into(), Spelling::Prose)),
            _ => Err(Error::unsupported(
                format!("the command {} is not known", quote(&format!("\\{name}"))),
                self.span(),
            )),
        }
    }

    /// `\not=`, `\not\in` and `\not\exists`.
    fn struck_out(&mut self) -> Result<()> {
        self.cursor.skip_blanks('%');
        if self.cursor.skip("=") || self.cursor.skip("{=}") {
            return self.emit(Kind::Relation(Signs::NE));
        }
        let mut ahead = self.cursor.clone();
        match &*latex_names::command(&mut ahead) {
            "exists" if self.cursor.peek() == Some('\\') => self.emit(Kind::Not),
            "in" if self.cursor.skip("\\in") => self.emit(Kind::NotIn),
            _ => Err(Error::syntax("expected = after \\not: a formula is negated by \\neg", self.span())),
        }
    }

    /// What follows `\left` or `\right`, which matters only to bars and to the empty delimiter.
    fn delimiter(&mut self, opens: bool) -> Result<()> {
        self.cursor.skip_blanks('%');
        let is_bar = ["|", "\\vert"].iter().any(|bar| self.cursor.skip(bar));
        let is_empty = !is_bar && self.cursor.skip(".");
        if opens {
            self.lefts.push((!is_empty).then_some(self.tokens.len()));
            return if is_bar { self.emit(Kind::Open(Bracket::Bars)) } else { Ok(()) };
        }
        let left = self.lefts.pop();
        let last_printed = self.tokens.iter().rev().take(4).find(|token| token.kind != Kind::Close(Bracket::Group));
        let ends_rows =
            last_printed.is_some_and(|token| matches!(token.kind, Kind::Close(bracket) if bracket.has_rows()));
        match left {
            // SymPy and MathLive set the bar of a set so.
            Some(None) if is_bar => self.emit(Kind::Bar),
            _ if is_bar => self.emit(Kind::Close(Bracket::Bars)),
            Some(None) if ends_rows => {
                _ = self.cursor.skip("\\}") || self.cursor.skip("\\rbrace");
                Ok(())
            }
            // Otherwise the bracket is split over lines, and a later `\left.` goes on with it.
            Some(Some(index)) if is_empty && index < self.tokens.len() => {
                let has_rows = ends_rows || self.tokens[index..].iter().take(1000).any(|token| token.kind == Kind::Row);
                let bracket = match self.tokens[index].kind {
                    Kind::Open(Bracket::Curly) if has_rows => Bracket::System,
                    Kind::Open(Bracket::Square) if has_rows => Bracket::Alternatives,
                    Kind::Open(Bracket::Bars) => {
                        self.tokens[index].kind = Kind::Bar;
                        return Ok(());
                    }
                    _ => return Ok(()),
                };
                self.tokens[index].kind = Kind::Open(bracket);
                self.emit(Kind::Close(bracket))
            }
            _ => Ok(()),
        }
    }

    fn environment(&mut self, begins: bool) -> Result<()> {
        let name = latex_names::argument(&mut self.cursor)?;
        let Some((bracket, arguments)) = latex_commands::environment(&name) else {
            return Err(Error::unsupported(format!("the environment {} is not known", quote(&name)), self.span()));
        };
        if !begins {
            self.environments = self.environments.saturating_sub(1);
            return self.emit(Kind::Close(bracket));
        }
        let mut ahead = self.cursor.clone();
        ahead.skip_blanks('%');
        let is_placed = matches!(bracket, Bracket::Aligned | Bracket::Array);
        if is_placed && ["[t]", "[b]", "[c]", "[l]", "[r]"].iter().any(|placement| ahead.skip(placement)) {
            self.cursor = ahead;
        }
        for _ in 0..arguments {
            latex_names::group(&mut self.cursor)?;
        }
        self.environments += 1;
        self.in_prose = false;
        self.emit(Kind::Open(bracket))
    }

    fn font(&mut self, font: Font) -> Result<()> {
        let name = match font {
            Font::Typewriter => latex_names::verbatim(&mut self.cursor)?,
            Font::OldTypewriter => latex_names::old_verbatim(&mut self.cursor)?,
            Font::Blackboard => {
                return match latex_names::argument(&mut self.cursor)?.trim() {
                    "R" => self.reals(),
                    "Z" | "N" | "Q" | "C" => Err(symbols::only_reals(self.span())),
                    _ => Err(Error::unsupported(
                        "a bold letter may be a vector or a set: write a plain one",
                        self.span(),
                    )),
                };
            }
            _ => return self.words(font),
        };
        // An editor may cut such a name into pieces in several fonts.
        let is_followed = ["\\mathtt", "\\text{", "{\\mathtt"].iter().any(|font| self.cursor.rest.starts_with(font));
        if font == Font::Typewriter && (is_followed || self.gap == Gap::None && matches!(self.last(), Kind::Name(..))) {
            return Err(Error::ambiguous("this may be one name in pieces: join them, or write \\cdot", self.span()));
        }
        self.emit(Kind::Name(name.into(), Spelling::Quoted))
    }

    /// A name of several letters, a keyword, or a sentence, in a font of its own.
    fn words(&mut self, font: Font) -> Result<()> {
        let mut ahead = self.cursor.clone();
        let content: String = latex_names::argument(&mut ahead).unwrap_or_default();
        if !content.starts_with(words::starts_name) || !content.chars().all(words::continues_name) {
            return self.sentence();
        }
        self.cursor = ahead;
        let span = self.span();
        if words::is_reserved(&content) || font == Font::Operator && Function::named(&content).is_some() {
            self.emit(Kind::Name(content.into(), Spelling::Prose))
        } else if font == Font::Operator {
            Err(Error::unsupported(format!("the function {} is not known", quote(&content)), span))
        } else if font == Font::Upright && (content == "e" || content == "i") {
            Err(Error::unsupported(format!("an upright {content} is a constant that no real polynomial defines"), span))
        } else {
            self.name(&content, if font == Font::Italic { Spelling::Quoted } else { Spelling::Upright })
        }
    }

    fn sentence(&mut self) -> Result<()> {
        let inside = latex_names::group(&mut self.cursor)?;
        if self.sentences == MAX_SENTENCES {
            return Err(Error::syntax("text is nested within text too often", self.span()));
        }
        // A bracket in text is a label or an aside, and no factor.
        let gap = if inside.rest.trim_start().starts_with('(') { Gap::Quad } else { Gap::Wide };
        self.widen(gap);
        let (first, text) = (self.tokens.len(), inside.rest.trim());
        let outside = (core::mem::replace(&mut self.cursor, inside), core::mem::replace(&mut self.in_prose, true));
        self.sentences += 1;
        while self.step()? {}
        self.sentences -= 1;
        (self.cursor, self.in_prose) = outside;
        // A lone letter in text is a word of some language, and no variable.
        if let [Token { kind: Kind::Name(name, spelling), .. }] = &mut self.tokens[first..]
            && **name == *text
        {
            *spelling = Spelling::Prose;
        }
        self.widen(gap);
        Ok(())
    }
}
