//! What names look like, which words are not names, and which names could be misread.

use alloc::string::String;
use core::cmp::Ordering;

use super::Name;
use super::survey::Survey;
use crate::syntax::error::{Error, Span, quote};

/// Words with a meaning of their own, in any case.
const KEYWORDS: &str = "exists forall and or not implies iff in true false abs sqrt cbrt min max";
const FUNCTIONS: &str = "sin cos tan cot sec csc sinh cosh tanh coth asin acos atan arcsin arccos arctan arccot \
    exp log ln lg log2 log10 floor ceil round sgn sign mod gcd lcm";
/// As names, these would turn a sentence into a product.
const PROSE: &str = "if then else for all some such that where when with there exist xor infinity";

pub const GREEK: &str = "αalpha βbeta γgamma δdelta ϵepsilon εvarepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa \
    λlambda μmu νnu ξxi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon ϕphi φvarphi χchi ψpsi ωomega ΓGamma ΔDelta \
    ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ℓell";

/// The letters that have a LaTeX command, each with its command.
pub fn greek() -> impl Iterator<Item = (char, &'static str)> {
    tagged(GREEK)
}

/// The entries of a list in which each word follows the character that it names.
pub fn tagged(list: &'static str) -> impl Iterator<Item = (char, &'static str)> {
    list.split(' ').filter_map(|entry| entry.chars().next().map(|letter| (letter, &entry[letter.len_utf8()..])))
}

/// Is `word` in a list of words that spaces separate, in any case? Each name is looked up, so the loop is a bare one.
pub fn is_among(word: &str, list: &str) -> bool {
    let (word, list) = (word.as_bytes(), list.as_bytes());
    if !(2..32).contains(&word.len()) {
        return false;
    }
    let mut start = 0;
    for end in 0..list.len() + 1 {
        if end == list.len() || list[end] == b' ' {
            if end - start == word.len() && list[start..end].eq_ignore_ascii_case(word) {
                return true;
            }
            start = end + 1;
        }
    }
    false
}

/// Several times as quick as `str::split` on short pieces, which shows in the time of a small problem.
pub fn pieces(list: &[u8], separator: u8) -> impl Iterator<Item = &[u8]> {
    list.split(move |&byte| byte == separator)
}

pub fn is_reserved(word: &str) -> bool {
    let may_be = word.bytes().take(2).all(|byte| byte.is_ascii_alphabetic());
    word == "π" || may_be && [KEYWORDS, FUNCTIONS, PROSE].iter().any(|list| is_among(word, list))
}

/// Why a reserved word that is no keyword cannot be read.
pub fn refusal(word: &str, span: Span) -> Error {
    if word == "π" || word == "pi" {
        let advice =
            "it can stand in angles; elsewhere use a fraction, or a variable with bounds such as 3.14 < p < 3.15";
        Error::unsupported(format!("π is transcendental, so no polynomial defines it: {advice}"), span)
    } else if is_among(word, FUNCTIONS) {
        let advice = "the functions are abs, sqrt, cbrt, root, min, max, sign, and sin, cos and tan of angles";
        Error::unsupported(format!("{} cannot be expressed with polynomials: {advice}", quote(word)), span)
    } else {
        let advice = "write exists, for all, such that, and, or, not, if … then, implies, iff or in";
        Error::syntax(format!("{} is not part of the syntax here: {advice}", quote(word)), span)
    }
}

/// The part of a name that a subscript gives: `1, 2` gives `1_2`.
pub fn subscript(text: &str) -> Option<String> {
    let text = text.replace(' ', "");
    text.split(',').all(|part| !part.is_empty() && part.chars().all(continues_name)).then(|| text.replace(',', "_"))
}

pub fn bad_subscript(span: Span) -> Error {
    Error::unsupported("a subscript may hold only letters and digits", span)
}

/// Is a run of letters likelier a word than a product? People write the factors of a product in order.
pub fn looks_like_word(run: &str) -> bool {
    let has_vowel = run.contains(['a', 'e', 'i', 'o', 'u']);
    let is_known = ["inf", "infty", "oo", "und", "oder", "let"].contains(&run) || run.len() > 2 && run.contains("or");
    is_known || run.len() >= 4 && has_vowel && !run.chars().is_sorted() || run.contains(|c| c >= '\u{400}' && c != 'ℓ')
}

/// The function whose name hides in a run of letters, as in `sinx`.
pub fn hidden_function(word: &str) -> Option<&'static str> {
    ["sin", "cos", "tan", "exp", "log", "sqrt", "abs"].into_iter().find(|function| word.contains(function))
}

/// Letters in their plain form: not superscripts, full-width forms or the like, which readers replace.
pub fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || !c.is_ascii() && c.is_alphabetic() && !has_other_meaning(c)
}

fn has_other_meaning(c: char) -> bool {
    matches!(c, 'ª' | 'º' | 'µ' | '\u{2b0}'..='\u{36f}' | '\u{1d2c}'..='\u{1dbf}' | '\u{2070}'..='\u{2112}')
        || matches!(c, '\u{2114}'..='\u{24ff}' | '\u{2c7c}' | '\u{ff00}'..='\u{ff5e}' | '\u{1d400}'..='\u{1d7ff}')
}

pub fn starts_name(c: char) -> bool {
    is_letter(c) || c == '_'
}

pub fn continues_name(c: char) -> bool {
    starts_name(c) || c.is_ascii_digit() || c == '\''
}

/// The one-letter names in a word: `ax1b_2` holds `a`, `x1` and `b_2`.
pub fn letters(mut word: &str) -> impl Iterator<Item = &str> {
    core::iter::from_fn(move || {
        let mut rest = &word[word.chars().next()?.len_utf8()..];
        let mut is_subscript = word.starts_with('_');
        loop {
            if is_subscript {
                rest = rest.trim_start_matches(is_letter);
            }
            rest = rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == '\'');
            let Some(subscript) = rest.strip_prefix('_') else { break };
            (rest, is_subscript) = (subscript, true);
        }
        let letter = &word[..word.len() - rest.len()];
        word = rest;
        Some(letter)
    })
}

/// Why `name` may have been meant as something other than one variable, given the names around it.
pub fn doubt(name: &str, survey: &Survey) -> Option<String> {
    letters(name).nth(1)?;
    if letters(name).all(|letter| survey.has(letter)) {
        return Some("its letters are variables too".into());
    }
    if survey.bound.contains(name) {
        return None;
    }
    let idle = letters(name).find(|letter| survey.idle.contains(*letter))?;
    Some(format!("the quantified variable {} is otherwise unused", quote(idle)))
}

/// The function and the variable in a name such as `sinx`, where `x` is a variable.
pub fn applied_function<'a>(name: &'a str, survey: &Survey) -> Option<(&'static str, &'a str)> {
    let function = hidden_function(name)?;
    let argument = name.strip_prefix(function).filter(|argument| survey.has(argument))?;
    (!survey.bound.contains(name)).then_some((function, argument))
}

/// Can the name stand in text without backquotes, and be read back whatever the options?
pub fn is_bare(name: &str, survey: &Survey) -> bool {
    name.starts_with(starts_name)
        && name.chars().all(|c| continues_name(c) && c != 'π')
        && !is_reserved(name)
        && name != "oo"
        && !(survey.has_trigonometry && is_among(name, "pi"))
        && !may_come_apart(name)
        && doubt(name, survey).is_none()
        && applied_function(name, survey).is_none()
}

/// Readers find words that no space sets apart in `sinθ` and `aかつb`.
fn may_come_apart(name: &str) -> bool {
    let has_function = || FUNCTIONS.split(' ').take(6).any(|function| name.to_ascii_lowercase().contains(function));
    !name.is_ascii() && (has_function() || name.contains(is_eastern) && !name.chars().all(is_eastern))
}

/// Is it of a script that sets no spaces between words?
pub fn is_eastern(c: char) -> bool {
    c >= '\u{3040}'
}

/// `name`, with as many primes as it takes to be new.
pub fn fresh(name: &str, is_taken: impl Fn(&str) -> bool) -> Name {
    let mut name = String::from(name);
    while is_taken(&name) {
        name.push('\'');
    }
    name.into()
}

/// Orders names by their characters, and runs of digits by value, so that `x2` comes before `x10`.
pub fn natural_order(a: &str, b: &str) -> Ordering {
    fn keys(mut name: &str) -> impl Iterator<Item = (char, usize, &str)> {
        core::iter::from_fn(move || {
            let first = name.chars().next()?;
            let digits = name.bytes().take_while(u8::is_ascii_digit).count();
            let (run, rest) = name.split_at(digits.max(first.len_utf8()));
            name = rest;
            Some((if digits > 0 { '0' } else { first }, digits, run))
        })
    }
    keys(a).cmp(keys(b))
}
