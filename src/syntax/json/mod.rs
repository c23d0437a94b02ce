//! JSON, in which requests, results, trees and MathJSON travel. Numbers are read exactly, as decimals.

mod read;
mod write;

use alloc::string::String;
use alloc::vec::Vec;

pub(crate) use write::json_object;
pub use write::{Json, OrNull, ToJson, write_object};

#[derive(Clone, Debug, PartialEq)]
pub enum Data {
    Null,
    Bool(bool),
    /// In decimal notation, without an exponent unless that is beyond the range of floats.
    Number(String),
    String(String),
    Array(Vec<Data>),
    Object(Vec<(String, Data)>),
}

impl Data {
    /// Of two fields with one name the last counts, as in JavaScript.
    pub fn field(&self, name: &str) -> Option<&Data> {
        let Data::Object(fields) = self else { return None };
        fields.iter().rfind(|(key, _)| key == name).map(|(_, value)| value)
    }

    /// Moves a field's value out. A missing one is null.
    pub fn take(&mut self, name: &str) -> Data {
        let Data::Object(fields) = self else { return Data::Null };
        let found = fields.iter_mut().rfind(|(key, _)| key == name);
        found.map_or(Data::Null, |(_, value)| core::mem::replace(value, Data::Null))
    }

    pub fn as_str(&self) -> Option<&str> {
        if let Data::String(text) = self { Some(text) } else { None }
    }

    pub fn as_array(&self) -> Option<&[Data]> {
        if let Data::Array(items) = self { Some(items) } else { None }
    }
}
