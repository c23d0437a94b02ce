//! Numbers as they are typeset, with groups of digits and repeating decimals, and the decorations of ℝ.

use alloc::string::String;

use super::cursor::Cursor;
use super::{latex_names, symbols};
use crate::number::Signs;
use crate::syntax::error::{Error, Result};
use crate::syntax::read::token::Reals;

const THIN_SPACES: [&str; 8] = ["\u{2009}", "\u{202f}", "\u{a0}", "\\,", "\\thinspace ", "\\ ", "\\;", "~"];
const BRACED_COMMA: &str = "{,}";

fn digits(cursor: &mut Cursor) -> String {
    cursor.take_while(|c| c.is_ascii_digit())
}

/// The digits of the groups that follow, each after a separator. Only after the point may the last be short.
fn groups(cursor: &mut Cursor, separators: &[&str], is_fraction: bool) -> String {
    let mut all = String::new();
    loop {
        let mut ahead = cursor.clone();
        let group =
            if separators.iter().any(|separator| ahead.skip(separator)) { digits(&mut ahead) } else { String::new() };
        if !all.len().is_multiple_of(3) || !(if is_fraction { 1 } else { 3 }..=3).contains(&group.len()) {
            return all;
        }
        all += &group;
        *cursor = ahead;
    }
}

/// The number that starts here, if one does. A point that no digit follows is left.
pub fn number(cursor: &mut Cursor, is_latex: bool) -> Result<Option<String>> {
    if !cursor.peek().is_some_and(|first| first.is_ascii_digit() || first == '.') {
        return Ok(None);
    }
    let (start, spaces) = (cursor.offset, &THIN_SPACES[..if is_latex { 8 } else { 3 }]);
    let mut whole = digits(cursor);
    if (1..=3).contains(&whole.len()) && !whole.starts_with('0') {
        whole += &groups(cursor, spaces, false);
        let mut ahead = cursor.clone();
        let thousands =
            if is_latex && whole.len() <= 3 { groups(&mut ahead, &[BRACED_COMMA], false) } else { String::new() };
        if thousands.len() == 3 && !(ahead.skip(".") && ahead.peek().is_some_and(|c| c.is_ascii_digit())) {
            let message = "this comma may mark decimals or thousands: write a point, or leave the comma out";
            return Err(Error::ambiguous(message, ahead.since(start)));
        }
        if !thousands.is_empty() {
            whole += &groups(cursor, &[BRACED_COMMA], false);
        }
    }
    let mut ahead = cursor.clone();
    if ahead.skip(".") || is_latex && !whole.is_empty() && ahead.skip(BRACED_COMMA) {
        let mut fraction = digits(&mut ahead);
        if fraction.len() == 3 {
            fraction += &groups(&mut ahead, spaces, true);
        }
        let period = period(&mut ahead, &mut fraction, is_latex)?;
        if !fraction.is_empty()
            || !period.is_empty()
            || !is_latex && !whole.is_empty() && ahead.clone().exponent().is_some()
        {
            *cursor = ahead;
            return Ok(Some(if period.is_empty() {
                format!("{whole}.{fraction}")
            } else {
                format!("{whole}.{fraction}({period})")
            }));
        }
    }
    Ok((!whole.is_empty()).then_some(whole))
}

/// The digits that repeat: those under a line, or from one dot to the other.
fn period(cursor: &mut Cursor, fraction: &mut String, is_latex: bool) -> Result<String> {
    let start = cursor.offset;
    let mut period = String::new();
    if let Some(mark) = cursor.peek().filter(|&mark| matches!(mark, '\u{304}' | '\u{305}' | '\u{307}')) {
        period.extend(fraction.pop());
        period += &cursor.take_while(|c| c == mark || c.is_ascii_digit());
        if period.ends_with(mark) && !period.starts_with(mark) {
            return Ok(period.replace(mark, ""));
        }
    } else if is_latex && ["\\overline", "\\bar"].iter().any(|line| cursor.skip(line)) {
        period = latex_names::argument(cursor)?;
    } else if is_latex && cursor.rest.starts_with("\\dot") && !cursor.rest.starts_with("\\dots") {
        cursor.skip("\\dot");
        period = latex_names::argument(cursor)?;
        let between = digits(cursor);
        if cursor.skip("\\dot") {
            period += &(between + &latex_names::argument(cursor)?);
        } else if !between.is_empty() {
            period.clear();
        }
    } else {
        return Ok(period);
    }
    if period.is_empty() || !period.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Error::syntax("expected the digits that repeat, at the end of the number", cursor.since(start)));
    }
    Ok(period)
}

/// Reads whatever is raised or lowered after ℝ.
pub fn reals(cursor: &mut Cursor) -> Result<Reals> {
    let (start, mut marks, mut is_raised_plus) = (cursor.offset, String::new(), false);
    let mut dimension = 1;
    loop {
        let (first, mut ahead) = (cursor.peek().unwrap_or(' '), cursor.clone());
        ahead.take();
        let ends_head = ahead.peek().is_none_or(|next| ":,)".contains(next) || first != '-' && next.is_whitespace());
        let mark = match first {
            '^' | '_' => mark(&mut ahead),
            '⁺' | '₊' => "+".into(),
            '⁻' | '₋' => "-".into(),
            '₀' => "0".into(),
            '²' => "2".into(),
            '³' => "3".into(),
            '+' | '-' | '*' if ends_head || first == '+' && ahead.peek() == Some('*') => first.into(),
            _ => break,
        };
        is_raised_plus |= !matches!(first, '_' | '₊' | '₋') && matches!(&*mark, "+" | "-");
        match mark.parse() {
            Ok(power @ 1..) if first != '_' => dimension = power,
            _ => marks += &mark,
        }
        *cursor = ahead;
    }
    let signs = match &*marks {
        "" => Signs::ANY,
        "+" if is_raised_plus => Signs::GT,
        "-" if is_raised_plus => Signs::LT,
        ">0" | "++" | "+*" | "*+" => Signs::GT,
        "<0" | "--" | "-*" | "*-" => Signs::LT,
        "+" | "≥0" | "+0" | "0+" => Signs::GE,
        "-" | "≤0" | "-0" | "0-" => Signs::LE,
        "*" | "≠0" => Signs::NE,
        _ => return Err(symbols::only_reals(cursor.since(start))),
    };
    Ok(Reals { signs, dimension, is_doubtful: matches!(&*marks, "+" | "-" | "+0" | "0+" | "-0" | "0-") })
}

/// A script's argument, with one character for each symbol.
fn mark(cursor: &mut Cursor) -> String {
    let raw = if cursor.peek() == Some('\\') {
        format!("\\{}", latex_names::command(cursor))
    } else if let Some(closer) = [("{", '}'), ("(", ')')].into_iter().find(|pair| cursor.skip(pair.0)) {
        let inside = cursor.take_while(|c| c != closer.1);
        cursor.take();
        inside
    } else {
        cursor.take().into_iter().collect()
    };
    let spellings = [
        "≥ \\geqslant \\geq \\ge >=",
        "≤ \\leqslant \\leq \\le <=",
        "≠ \\neq \\ne",
        "> \\gt",
        "< \\lt",
        "* \\ast \\star \\times",
    ];
    let mut mark = raw.replace(' ', "");
    for (symbol, others) in spellings.iter().filter_map(|row| row.split_once(' ')) {
        others.split(' ').for_each(|other| mark = mark.replace(other, symbol));
    }
    mark
}
