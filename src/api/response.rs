use alloc::string::String;

use serde::Serialize;

use crate::syntax::Written;

#[derive(Serialize)]
#[serde(untagged)]
pub enum Response {
    Formula(Written),
    Text(String),
}
