//! From JSON text to [`Data`].

use alloc::string::String;

use super::Data;
use crate::syntax::error::{Error, Result, limits};

/// A level of a formula is an object and the array of its operands. This is above what `input.ts` lets through.
const DEPTH: u32 = 2 * limits::NESTING + 200;
/// An exponent up to this is written out, which covers every float.
const LARGEST_SHIFT: usize = 400;

impl Data {
    /// Refuses a text that is not JSON, is nested too deeply, or holds more than `most_values`.
    pub fn parse(text: &str, most_values: usize) -> Result<Data> {
        let mut reader = Reader { rest: text, values: 0, most_values };
        let data = reader.value(0)?;
        reader.skip_blanks();
        if reader.rest.is_empty() { Ok(data) } else { Err(malformed()) }
    }
}

fn malformed() -> Error {
    Error::syntax("the string is not valid JSON", None)
}

struct Reader<'a> {
    rest: &'a str,
    values: usize,
    most_values: usize,
}

impl<'a> Reader<'a> {
    /// `test` must treat all bytes beyond ASCII alike.
    fn take_while(&mut self, test: fn(u8) -> bool) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(self.rest.bytes().take_while(|&byte| test(byte)).count());
        taken
    }

    fn skip_blanks(&mut self) {
        self.take_while(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r'));
    }

    fn skip(&mut self, expected: &str) -> bool {
        self.rest.strip_prefix(expected).map(|rest| self.rest = rest).is_some()
    }

    fn skip_token(&mut self, token: &str) -> bool {
        self.skip_blanks();
        self.skip(token)
    }

    fn expect(&mut self, token: &str) -> Result<()> {
        if self.skip_token(token) { Ok(()) } else { Err(malformed()) }
    }

    /// Passes the comma before one more item, or else the bracket that ends the list.
    fn has_item(&mut self, is_first: bool, closer: &str) -> Result<bool> {
        if self.skip_token(closer) {
            return Ok(false);
        }
        if is_first { Ok(true) } else { self.expect(",").map(|()| true) }
    }

    fn value(&mut self, depth: u32) -> Result<Data> {
        self.count(depth)?;
        if self.skip_token("[") {
            let mut items = vec![];
            while self.has_item(items.is_empty(), "]")? {
                items.push(self.value(depth + 1)?);
            }
            return Ok(Data::Array(items));
        }
        if self.skip("{") {
            let mut fields = vec![];
            while self.has_item(fields.is_empty(), "}")? {
                let key = self.string()?;
                self.expect(":")?;
                fields.push((key, self.value(depth + 1)?));
            }
            return Ok(Data::Object(fields));
        }
        self.scalar()
    }

    #[inline(never)]
    fn count(&mut self, depth: u32) -> Result<()> {
        self.values += 1;
        if self.values > self.most_values {
            return Err(Error::limit(format!("the data holds over {} values", self.most_values), None));
        }
        if depth > DEPTH { Err(limits::too_deep(None)) } else { Ok(()) }
    }

    #[inline(never)]
    fn scalar(&mut self) -> Result<Data> {
        Ok(match self.take_while(|byte| byte.is_ascii_lowercase()) {
            "null" => Data::Null,
            word @ ("true" | "false") => Data::Bool(word == "true"),
            "" if self.rest.starts_with('"') => Data::String(self.string()?),
            "" => Data::Number(self.number()?),
            _ => return Err(malformed()),
        })
    }

    fn digits(&mut self) -> Result<&'a str> {
        Some(self.take_while(|byte| byte.is_ascii_digit())).filter(|digits| !digits.is_empty()).ok_or_else(malformed)
    }

    /// `1e-7` and `0.00000010` are both `0.0000001`, so that a number's tree does not depend on its spelling.
    fn number(&mut self) -> Result<String> {
        let (start, sign) = (self.rest, if self.skip("-") { "-" } else { "" });
        // A digit after a leading zero is left over, and so refused: `010` may be meant as octal.
        let whole = if self.skip("0") { "0" } else { self.digits()? };
        let fraction = if self.skip(".") { self.digits()? } else { "" };
        let (mut shift, mut is_leftward) = (0, false);
        if self.skip("e") || self.skip("E") {
            is_leftward = !self.skip("+") && self.skip("-");
            shift = self.digits()?.parse().unwrap_or(u32::MAX) as usize;
        }
        if shift > LARGEST_SHIFT {
            return Ok(start[..start.len() - self.rest.len()].into());
        }
        let zeros = "0".repeat(shift);
        let digits = format!("{zeros}{whole}{fraction}{zeros}");
        let (whole, fraction) = digits.split_at(whole.len() + if is_leftward { 0 } else { 2 * shift });
        let (whole, fraction) = (whole.trim_start_matches('0'), fraction.trim_end_matches('0'));
        let (whole, point) = (if whole.is_empty() { "0" } else { whole }, if fraction.is_empty() { "" } else { "." });
        Ok(format!("{sign}{whole}{point}{fraction}"))
    }

    #[inline(never)]
    fn string(&mut self) -> Result<String> {
        self.expect("\"")?;
        let mut text = String::new();
        loop {
            text += self.take_while(|byte| byte >= b' ' && byte != b'"' && byte != b'\\');
            if self.skip("\"") {
                return Ok(text);
            }
            text.push(self.escaped().ok_or_else(malformed)?);
        }
    }

    /// Half of a surrogate pair becomes U+FFFD.
    fn escaped(&mut self) -> Option<char> {
        let Some(unit) = self.code_unit() else {
            let escapes = ["\\\"", "\\\\", "\\/", "\\b", "\\f", "\\n", "\\r", "\\t"];
            let place = escapes.iter().position(|escape| self.skip(escape))?;
            return Some(char::from(b"\"\\/\x08\x0c\n\r\t"[place]));
        };
        let after = self.rest;
        if let (0xd800..0xdc00, Some(low @ 0xdc00..0xe000)) = (unit, self.code_unit()) {
            return char::from_u32(0x10000 + ((unit - 0xd800) << 10) + (low - 0xdc00));
        }
        self.rest = after;
        Some(char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER))
    }

    fn code_unit(&mut self) -> Option<u32> {
        let digits = self.rest.strip_prefix("\\u")?.get(..4)?;
        let unit = digits.chars().try_fold(0, |unit, digit| Some(16 * unit + digit.to_digit(16)?))?;
        self.rest = &self.rest[6..];
        Some(unit)
    }
}
