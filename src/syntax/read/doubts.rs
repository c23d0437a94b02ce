//! Names and numbers that have two readings, which shows only once all names are known. Where the other reading is
//! the likelier they are refused, and where it is only possible they get a note.

use alloc::string::String;
use alloc::vec::Vec;

use super::Notes;
use super::token::{Bracket, Gap, Kind, Page, Spelling, Token, WordCounts, at, before};
use crate::Set;
use crate::syntax::Naming;
use crate::syntax::error::{Error, Result, quote};
use crate::syntax::tree::survey::Survey;
use crate::syntax::tree::words;

const AS_WORDS: &str = "or set names to \"words\" if it is one variable";

pub fn check(page: &Page, survey: &Survey, naming: Option<Naming>, notes: &mut Notes) -> Result<()> {
    let tokens = &page.tokens[..];
    let mut seen = Set::default();
    for token in tokens {
        let doubt = match &token.kind {
            Kind::Number(number) => scientific(number, survey),
            Kind::Name(name, Spelling::Lowered) if naming.is_none() && survey.has(&name.replace('_', "")) => {
                Some(format!(
                    "{} and {} look like one variable: spell them alike",
                    quote(name),
                    quote(&name.replace('_', ""))
                ))
            }
            Kind::Name(name, Spelling::Plain | Spelling::Lowered)
                if naming.is_none() && !page.is_latex && seen.insert(&**name) =>
            {
                word(name, survey)
            }
            _ => None,
        };
        if let Some(message) = doubt {
            return Err(Error::ambiguous(message, token.span()));
        }
    }
    calls(page, survey, naming, notes)?;
    derivatives(tokens)?;
    lookalikes(page, survey, notes);
    Ok(())
}

fn scientific(number: &str, survey: &Survey) -> Option<String> {
    let (mantissa, tail) = number.split_at(number.find(['e', 'E'])?);
    let name = [&tail[..1], tail].into_iter().find(|name| survey.has(name))?;
    let (number, exponent) = (quote(number), &tail[1..]);
    Some(format!(
        "{number} has two readings, as {name} is a variable: write {mantissa}*10^{exponent} or {mantissa}*{tail}"
    ))
}

fn word(name: &str, survey: &Survey) -> Option<String> {
    if let Some((function, argument)) = words::applied_function(name, survey) {
        return Some(format!("{} may mean {function}({argument}): write the brackets, {AS_WORDS}", quote(name)));
    }
    let reason = words::doubt(name, survey)?;
    let product = quote(&words::letters(name).collect::<Vec<_>>().join("*"));
    let fix = format!("write {product} or set names to \"letters\" if it is a product");
    Some(format!("{} may be a product, as {reason}: {fix}, {AS_WORDS}", quote(name)))
}

/// The letters that are likelier a coefficient than a function.
const COEFFICIENTS: &str = "abcdkmnrstxyzλ";

/// `a(x + 1)` is a product, but `f(x)` and `erf(x)` are likelier calls, unless the name is also used as a variable.
fn calls(page: &Page, survey: &Survey, naming: Option<Naming>, notes: &mut Notes) -> Result<()> {
    let (tokens, mut suspects, mut variables) = (&page.tokens[..], vec![], Set::default());
    for (index, token) in tokens.iter().enumerate() {
        let Kind::Name(name, spelling) = &token.kind else { continue };
        // SymPy's LaTeX has g{\left(u \right)}, and f^{-1}(x) and f^2(x) are calls too.
        let is_function_letter = name.starts_with(['f', 'g', 'h']);
        let mut open = index + 1 + usize::from(at(tokens, index + 1).kind == Kind::Open(Bracket::Group));
        let is_raised = is_function_letter && at(tokens, open).kind == Kind::Caret;
        if is_raised {
            open += usize::from(at(tokens, open + 1).kind == Kind::Minus);
            open = 1 + (open + 1).max(at(tokens, open + 1).contents.end as usize);
        }
        let bracket = at(tokens, open);
        let opens =
            matches!(bracket.kind, Kind::Open(Bracket::Round | Bracket::Square)) && !bracket.contents.is_formula;
        let is_quoted = *spelling == Spelling::Quoted && !(page.is_latex && is_function_letter && name.contains('_'));
        if !opens || is_quoted || survey.bound.contains(name) {
            variables.insert(&**name);
            continue;
        }
        let is_lone = bracket.contents.end as usize == open + 2;
        let is_tight = bracket.gap == Gap::None && bracket.kind == Kind::Open(Bracket::Round) && !is_raised;
        let is_word = words::letters(name).nth(1).is_some() && *spelling != Spelling::Upright;
        let is_grouped = at(tokens, index + 1).kind == Kind::Open(Bracket::Group)
            && at(tokens, index + 1).contents.end == bracket.contents.end + 1
            && at(tokens, open + 4).kind != Kind::Caret;
        let is_applied = is_lone && (is_function_letter && *spelling != Spelling::Quoted || is_grouped);
        // LaTeX prints f (x) as f(x).
        let prints_as_call = page.is_latex && !is_raised && at(tokens, open + 1).name().is_some();
        let is_likely = is_word && is_tight || is_applied && (is_tight || prints_as_call);
        let is_close = bracket.gap == Gap::None || page.is_latex || is_function_letter;
        let is_coefficient = name.chars().count() == 1 && name.starts_with(|c| COEFFICIENTS.contains(c))
            || name.contains(|c: char| c.is_ascii_digit());
        let is_index = bracket.kind == Kind::Open(Bracket::Square)
            && tokens[open..].iter().take(3).any(|token| matches!(token.word(), Some("i" | "j" | "k" | "n")));
        if is_likely || is_lone || is_index || is_close && (is_function_letter || !is_coefficient) {
            suspects.push((name, token, is_likely, is_lone || is_index));
        }
    }
    for (name, token, is_likely, is_lone) in suspects {
        let is_variable = variables.contains(&**name);
        if is_likely && !is_variable && naming.is_none() {
            let advice = "write out its definition, or * before the bracket for a product";
            return Err(Error::ambiguous(
                format!("{} looks like a function: {advice}, {AS_WORDS}", quote(name)),
                token.span(),
            ));
        }
        if is_lone || !is_variable {
            notes.add(format!(
                "{} was read as a variable times the bracket after it, and not as a function.",
                quote(name)
            ));
        }
    }
    Ok(())
}

/// `\frac{dy}{dx}` is no quotient of products.
fn derivatives(tokens: &[Token]) -> Result<()> {
    let is_d = |index: usize| at(tokens, index).word() == Some("d");
    for (index, token) in tokens.iter().enumerate().filter(|(_, token)| token.kind == Kind::TexFraction) {
        let below = at(tokens, index + 1).contents.end as usize + 1;
        if is_d(index + 2) && below > index && is_d(below + 1) && at(tokens, below + 2).name().is_some() {
            return Err(Error::ambiguous(
                "this looks like a derivative: write it out, or d \\cdot x for a product",
                token.span(),
            ));
        }
    }
    Ok(())
}

/// Notes on what is a variable or a bracket here, and something else in other systems and books.
fn lookalikes(page: &Page, survey: &Survey, notes: &mut Notes) {
    let tokens = &page.tokens[..];
    let is_foreign = page.is_wolfram
        || tokens.iter().any(|token| matches!(token.kind, Kind::Call(function) if function.gives_formula()));
    let uses = WordCounts::of(tokens);
    for (index, token) in tokens.iter().enumerate() {
        let (last, next) = (before(tokens, index, 1), at(tokens, index + 1));
        if token.kind == Kind::Plus && next.is_tight(&Kind::Minus) && !page.is_latex {
            notes.add("+- was read as a minus. Write ± or +/- for both signs.");
        }
        let is_bare = matches!(token.kind, Kind::Open(Bracket::Square | Bracket::Curly))
            && token.contents.end as usize == index + 2;
        if is_bare
            && next.name().is_some()
            && !matches!(
                last.kind,
                Kind::Open(_)
                    | Kind::In
                    | Kind::NotIn
                    | Kind::Without
                    | Kind::Union
                    | Kind::Minus
                    | Kind::Caret
                    | Kind::Abs
                    | Kind::Root(_)
                    | Kind::Trigonometric(_)
                    | Kind::Call(_)
            )
        {
            notes.add(
                "The brackets around a lone variable were read as plain ones, and not as its whole or fractional part.",
            );
        }
        let Some(word) = token.word().filter(|word| survey.free.contains_key(*word)) else { continue };
        let meant = match word {
            "pi" | "Pi" | "PI" => "the number π",
            "oo" | "inf" | "Inf" | "INF" | "infty" => "infinity, which is written ∞",
            "nan" | "NaN" | "zoo" | "Indeterminate" | "ComplexInfinity" | "GoldenRatio" | "Degree" => "a constant",
            "E" | "I" if is_foreign => "a constant",
            "Δ" if next.name().is_some() => "a part of the next name",
            _ if word.starts_with('d')
                && word.len() == 2
                && last.kind == Kind::Slash
                && before(tokens, index, 2).word().is_some_and(|word| word.starts_with('d')) =>
            {
                "a differential"
            }
            _ if word.contains(words::is_eastern) && !word.chars().all(words::is_eastern) => "several words",
            _ if word.len() > 1
                && word.chars().all(char::is_alphabetic)
                && stands_apart(last, token, next)
                && uses.get(word) == 1 =>
            {
                "a word or a unit"
            }
            _ => continue,
        };
        notes.add(format!("{} was read as a variable, and not as {meant}.", quote(word)));
    }
}

/// Is it in a product with nothing but white space, or a change of font, for the sign?
fn stands_apart(last: &Token, token: &Token, next: &Token) -> bool {
    let is_upright = matches!(token.kind, Kind::Name(_, Spelling::Upright));
    let is_word = is_upright || token.word().is_some_and(|word| word.chars().nth(1).is_some());
    is_word
        && (last.kind.ends_factor() && (is_upright || token.gap != Gap::None)
            || next.kind.starts_factor() && (is_upright || next.gap != Gap::None))
}
