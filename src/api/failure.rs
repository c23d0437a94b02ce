use alloc::string::String;

use super::request::Argument;
use crate::budget::Stop;
use crate::syntax::json::json_object;
use crate::syntax::{self, ErrorKind, Input};

/// The fields of a `QeError`.
#[derive(Debug)]
pub struct Failure {
    code: &'static str,
    message: String,
    span: Option<[u32; 2]>,
    argument: Option<String>,
}
json_object!(Failure { code, message, span, argument });

impl Failure {
    pub fn new(code: &'static str, message: String) -> Failure {
        Failure { code, message, span: None, argument: None }
    }

    /// For a request that the package's own JavaScript would not have sent.
    pub fn malformed(reason: &str) -> Failure {
        Failure::new("internal", format!("The wasm does not understand the request: {reason}"))
    }

    pub fn in_argument(error: &syntax::Error, argument: Option<&Argument>) -> Failure {
        if let ErrorKind::Stopped(stop) = error.kind {
            return stop.into();
        }
        let place = match (error.span, argument.map(|argument| &argument.source)) {
            (Some([start, _]), Some(Input::Text(text) | Input::Latex(text) | Input::Smtlib(text))) => {
                let (line, column) = line_and_column(text, start as usize);
                format!(" (line {line}, column {column})")
            }
            _ => String::new(),
        };
        Failure {
            code: error.code(),
            message: format!("{}{place}", error.message),
            span: error.span,
            argument: argument.map(|argument| argument.name.clone()),
        }
    }
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Failure {
        match stop {
            Stop::Timeout => Failure::new("timeout", "Time ran out.".into()),
            Stop::Limit(what) => Failure::new("limit", format!("The problem is too large: {what}.")),
            Stop::Slice => Stop::Internal("a slice of work ran out unnoticed").into(),
            Stop::Internal(what) => Failure::new(
                "internal",
                format!("realqe failed ({what}). This is a bug: please report it with the input."),
            ),
        }
    }
}

/// Both count from 1. `offset` is in UTF-16 code units, and columns are in characters.
fn line_and_column(text: &str, offset: usize) -> (u32, u32) {
    let (mut line, mut column, mut units, mut previous) = (1, 1, 0, ' ');
    for character in text.chars() {
        units += character.len_utf16();
        if units > offset {
            break;
        }
        match character {
            '\n' if previous == '\r' => {}
            '\n' | '\r' | '\u{2028}' | '\u{2029}' => (line, column) = (line + 1, 1),
            _ => column += 1,
        }
        previous = character;
    }
    (line, column)
}
