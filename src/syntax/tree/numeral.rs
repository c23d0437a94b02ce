//! Exact numbers in trees: decimal literals, and the constants that may serve as exponents.

use super::{Op, Tree};
use crate::number::{Int, Rational, Sign};
use crate::syntax::error::{Error, Result, Span, hull, limits, quote};

/// Reads `-1.5e3` or `2/3`, and any part of those forms.
pub fn literal(text: &str, span: Span) -> Result<Tree> {
    let is_plain =
        matches!(text.as_bytes(), [b'0'] | [b'1'..=b'9', ..]) && text.bytes().all(|byte| byte.is_ascii_digit());
    if is_plain && text.len() <= limits::DIGITS {
        return Ok(Tree::leaf(Op::Number(text.into()), span));
    }
    if text.contains('(') {
        return repeating(text, span);
    }
    let Some((above, below)) = text.split_once('/') else { return signed(text, span) };
    Tree::new(Op::Divide, vec![signed(above, span)?, scientific(below, span)?], span)
}

/// A decimal whose last digits repeat: `0.1(6)` is one sixth, and `1.(3)e2` is 400/3.
fn repeating(text: &str, span: Span) -> Result<Tree> {
    let malformed = || Error::syntax(format!("expected a number, found {}", quote(text)), span);
    let (start, rest) = text.split_once('(').ok_or_else(malformed)?;
    let ((whole, fraction), (period, exponent)) =
        start.split_once('.').zip(rest.split_once(')')).ok_or_else(malformed)?;
    let digits = [whole.strip_prefix(['-', '+']).unwrap_or(whole), fraction, period].concat();
    let has_other_tail = !exponent.is_empty() && !exponent.starts_with(['e', 'E']);
    if period.is_empty() || has_other_tail || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(malformed());
    }
    let sign = if start.starts_with('-') { "-" } else { "" };
    let below = format!("{}{}", "9".repeat(period.len()), "0".repeat(fraction.len()));
    let tail = vec![signed(&format!("{sign}{period}{exponent}"), span)?, scientific(&below, span)?];
    let head = signed(&format!("{start}{exponent}"), span)?;
    Tree::new(Op::Sum, vec![head, Tree::new(Op::Divide, tail, span)?], span)
}

fn signed(text: &str, span: Span) -> Result<Tree> {
    match text.strip_prefix('-') {
        Some(magnitude) => Tree::new(Op::Negate, vec![scientific(magnitude, span)?], span),
        None => scientific(text.strip_prefix('+').unwrap_or(text), span),
    }
}

fn scientific(text: &str, span: Span) -> Result<Tree> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let magnitude = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
    let digits = whole.len() + fraction.len();
    let all_digits = [whole, fraction, magnitude].iter().all(|part| part.bytes().all(|byte| byte.is_ascii_digit()));
    if !all_digits || digits == 0 || magnitude.is_empty() {
        return Err(Error::syntax(format!("expected a number, found {}", quote(text)), span));
    }
    if digits > limits::DIGITS {
        return Err(Error::limit(format!("a number has more than {} digits", limits::DIGITS), span));
    }
    let exponent = exponent.parse::<i32>().ok().filter(|exponent| exponent.unsigned_abs() <= limits::EXPONENT);
    let exponent = exponent.ok_or_else(|| limits::too_high(span))?;
    let whole = Some(whole.trim_start_matches('0')).filter(|whole| !whole.is_empty()).unwrap_or("0");
    let decimal = if fraction.is_empty() { whole.into() } else { format!("{whole}.{fraction}").into() };
    let number = Tree::leaf(Op::Number(decimal), span);
    if exponent == 0 {
        return Ok(number);
    }
    let scale = Tree::of(Op::Power(exponent, 1), vec![Tree::integer(10)]);
    Tree::new(Op::Product, vec![number, scale], span)
}

/// The value of an [`Op::Number`].
pub fn value(decimal: &str) -> Rational {
    let integer = |digits: &str| digits.parse::<Int>().unwrap_or_else(|_| unreachable!("a number holds digits"));
    match decimal.split_once('.') {
        None => integer(decimal).into(),
        Some((whole, fraction)) => {
            Rational::new(integer(&[whole, fraction].concat()), Int::from(10).pow(fraction.len() as u32))
        }
    }
}

/// `base` to the power `exponent`, which must be a rational constant.
pub fn power(base: Tree, exponent: &Tree) -> Result<Tree> {
    exponent.expect_sort(false)?;
    let span = hull(base.span, exponent.span);
    if exponent.any(|part| matches!(part.op, Op::Variable(_))) {
        return Err(Error::unsupported("a variable in an exponent is not polynomial: exponents must be numbers", span));
    }
    let Some(value) = small_constant(exponent)? else {
        return Err(Error::unsupported("an exponent must be a whole number or a fraction", exponent.span));
    };
    let small = |part: &Int| part.to_i64().filter(|n| n.unsigned_abs() <= limits::EXPONENT.into());
    let (above, below) =
        small(value.numer()).zip(small(value.denom())).ok_or_else(|| limits::too_high(exponent.span))?;
    Tree::new(Op::Power(above as i32, below as u32), vec![base], span)
}

/// Enough for any sum that a person writes in an exponent, and little enough to need no budget.
const SMALL_BITS: u64 = 256;

/// The value of a term made of numbers by field operations alone, if it is defined.
pub fn small_constant(term: &Tree) -> Result<Option<Rational>> {
    let bounded = |value: Rational| match value.numer().bits().max(value.denom().bits()) > SMALL_BITS {
        true => Err(limits::too_high(term.span)),
        false => Ok(value),
    };
    let mut total = match &term.op {
        Op::Number(decimal) if decimal.len() as u64 > SMALL_BITS => return Err(limits::too_high(term.span)),
        Op::Number(decimal) => return Ok(Some(value(decimal))),
        Op::Sum | Op::Negate => Rational::from(0),
        Op::Product | Op::Divide | Op::Power(_, 1) => Rational::from(1),
        _ => return Ok(None),
    };
    for (index, arg) in term.args.iter().enumerate() {
        let Some(mut value) = small_constant(arg)? else { return Ok(None) };
        if matches!((&term.op, index), (Op::Divide, 1) | (Op::Power(..0, _), _)) {
            if value.sign() == Sign::Zero {
                return Ok(None);
            }
            value = Rational::new(value.denom().clone(), value.numer().clone());
        }
        total = bounded(match term.op {
            Op::Sum => &total + &value,
            Op::Negate => &total - &value,
            Op::Power(times, _) => {
                let raise = |part: &Int| match (part.bits().max(1) - 1) * u64::from(times.unsigned_abs()) > SMALL_BITS {
                    true => Err(limits::too_high(term.span)),
                    false => Ok(part.pow(times.unsigned_abs())),
                };
                Rational::new(raise(value.numer())?, raise(value.denom())?)
            }
            _ => &total * &value,
        })?;
    }
    Ok(Some(total))
}

/// Is the term a product or quotient of non-zero numbers, and so plainly safe to divide by?
pub fn is_plainly_nonzero(term: &Tree) -> bool {
    match &term.op {
        Op::Number(decimal) => decimal.bytes().any(|digit| digit > b'0'),
        Op::Negate | Op::Product | Op::Divide | Op::Power(_, 1) => term.args.iter().all(is_plainly_nonzero),
        _ => false,
    }
}

/// Is the term plainly, or by a short calculation, a non-zero constant?
pub fn is_nonzero_constant(term: &Tree) -> bool {
    is_plainly_nonzero(term) || matches!(small_constant(term), Ok(Some(value)) if value.sign() != Sign::Zero)
}
