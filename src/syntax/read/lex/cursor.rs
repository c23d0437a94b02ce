//! A place in a text, counted as JavaScript counts, which sees look-alike characters as the plain ones.

use alloc::string::String;
use alloc::vec::Vec;

use crate::syntax::error::{Result, Span, limits};
use crate::syntax::read::token::{Gap, Kind, Token};

#[derive(Clone)]
pub struct Cursor<'a> {
    pub rest: &'a str,
    pub offset: u32,
    open_brackets: u32,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Cursor { rest: text, offset: 0, open_brackets: 0 }
    }

    pub fn peek(&self) -> Option<char> {
        match self.ascii() {
            None => self.rest.chars().next().map(plain),
            ascii => ascii,
        }
    }

    /// The next character if it is ASCII, as nearly all are. Those need no decoding, and have no plainer form.
    #[inline(always)]
    fn ascii(&self) -> Option<char> {
        self.rest.as_bytes().first().filter(|byte| byte.is_ascii()).map(|&byte| char::from(byte))
    }

    pub fn peek_second(&self) -> Option<char> {
        self.rest.chars().nth(1).map(plain)
    }

    /// The next character, as it was written.
    pub fn take(&mut self) -> Option<char> {
        let next = if let Some(next) = self.ascii() { next } else { self.rest.chars().next()? };
        self.rest = &self.rest[next.len_utf8()..];
        self.offset += next.len_utf16() as u32;
        Some(next)
    }

    pub fn skip(&mut self, expected: &str) -> bool {
        if self.ascii().zip(expected.as_bytes().first()).is_some_and(|(next, &first)| next != char::from(first)) {
            return false;
        }
        let mut ahead = self.clone();
        let found = expected.chars().all(|c| ahead.take().map(plain) == Some(c));
        if found {
            *self = ahead;
        }
        found
    }

    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> String {
        let mut run = String::new();
        while let Some(next) = self.peek().filter(|&next| test(next)) {
            run.push(next);
            self.take();
        }
        run
    }

    /// Passes white space, and comments from `comment` to the end of their line.
    pub fn skip_blanks(&mut self, comment: char) -> Gap {
        let (mut gap, mut in_comment) = (Gap::None, false);
        while let Some(next) = self.peek() {
            if matches!(next, '\n' | '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}') {
                (gap, in_comment) = (Gap::Line, false);
            } else if next == comment || in_comment {
                in_comment = true;
            } else if !next.is_whitespace() {
                break;
            } else {
                gap = gap.max(if gap == Gap::None && next != '\t' && next != '\u{3000}' {
                    Gap::Space
                } else {
                    Gap::Wide
                });
            }
            self.take();
        }
        gap
    }

    /// The `e-3` of `1e-3`, if it stands here.
    pub fn exponent(&mut self) -> Option<String> {
        let mut ahead = self.clone();
        let letter = ["e", "E"].into_iter().find(|letter| ahead.skip(letter))?;
        let sign = ["-", "+"].into_iter().find(|sign| ahead.skip(sign)).unwrap_or("");
        let digits = Some(ahead.take_while(|c| c.is_ascii_digit())).filter(|digits| !digits.is_empty())?;
        *self = ahead;
        Some([letter, sign, &digits].concat())
    }

    /// A cursor at the same place that sees only so many bytes.
    pub fn limited(&self, length: usize) -> Cursor<'a> {
        Cursor { rest: &self.rest[..length], ..self.clone() }
    }

    pub fn since(&self, start: u32) -> Span {
        Some([start, self.offset])
    }

    /// Adds the token that began at `start` and ends here. A hopeless input is refused before the rest is lexed.
    pub fn emit(&mut self, tokens: &mut Vec<Token>, kind: Kind, start: u32, gap: Gap) -> Result<()> {
        match kind {
            Kind::Open(_) if self.open_brackets == limits::NESTING => return Err(limits::too_deep(self.since(start))),
            Kind::Open(_) => self.open_brackets += 1,
            Kind::Close(_) => self.open_brackets = self.open_brackets.saturating_sub(1),
            // Both brackets of [0, 1[ look as if they opened.
            Kind::Comma | Kind::Semicolon => self.open_brackets = 0,
            _ => {}
        }
        tokens.push(Token::new(kind, [start, self.offset], gap));
        if tokens.len() > 2 * limits::NODES as usize { Err(limits::too_large(None)) } else { Ok(()) }
    }
}

fn plain(c: char) -> char {
    let shifted = |from: char, to: char| char::from_u32(c as u32 - from as u32 + to as u32).unwrap_or(c);
    match c {
        '\0'..='\x7f' => c,
        '！'..='～' => shifted('！', '!'),
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2062}' => ' ',
        '−' | '‐' | '‑' | '‒' | '–' | '﹣' => '-',
        '×' | '·' | '⋅' | '∙' | '∗' | '•' | '・' => '*',
        '÷' | '∕' | '⁄' => '/',
        '′' | '’' => '\'',
        '∣' => '|',
        '、' => ',',
        '。' => '.',
        '∶' => ':',
        'ˆ' => '^',
        'µ' => 'μ',
        '∆' => 'Δ',
        '\u{2126}' => 'Ω',
        'ℎ' => 'h',
        // The bold, italic and sans-serif alphabets that a typeset page yields when it is copied.
        '\u{1d400}'..='\u{1d49b}' | '\u{1d5a0}'..='\u{1d6a3}' => match ((c as u32 - 0x1d400) % 52) as u8 {
            index @ ..26 => char::from(b'A' + index),
            index => char::from(b'a' + index - 26),
        },
        '𝛼'..='𝜔' => shifted('𝛼', 'α'),
        '𝟎'..='𝟿' => char::from(b'0' + ((c as u32 - '𝟎' as u32) % 10) as u8),
        _ => c,
    }
}
