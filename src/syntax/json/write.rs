//! From values to JSON text.

use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;

use crate::number::Int;

pub trait ToJson {
    fn write(&self, out: &mut String);

    /// Whether an object leaves out a field with this value.
    fn is_absent(&self) -> bool {
        false
    }
}

/// JSON text.
pub struct Json(pub String);

impl Json {
    pub fn of(value: &dyn ToJson) -> Json {
        let mut out = String::new();
        value.write(&mut out);
        Json(out)
    }

    pub fn object(fields: &[(&str, &dyn ToJson)]) -> Json {
        let mut out = String::new();
        write_object(fields, &mut out);
        Json(out)
    }
}

/// Writes a struct as an object of all its fields, under JavaScript's names: `exact_area` is `exactArea`.
macro_rules! json_object {
    ($name:ident { $($field:ident),+ }) => {
        impl $crate::syntax::json::ToJson for $name {
            fn write(&self, out: &mut alloc::string::String) {
                let $name { $($field),+ } = self;
                $crate::syntax::json::write_object(&[$((stringify!($field), $field)),+], out);
            }
        }
    };
}
pub(crate) use json_object;

/// The names are ours, so they need no escaping. They are put in camel case.
pub fn write_object(fields: &[(&str, &dyn ToJson)], out: &mut String) {
    let mut opener = "\"";
    out.push('{');
    for (name, value) in fields.iter().filter(|(_, value)| !value.is_absent()) {
        *out += core::mem::replace(&mut opener, ",\"");
        write_camel_case(name, out);
        *out += "\":";
        value.write(out);
    }
    out.push('}');
}

fn write_camel_case(name: &str, out: &mut String) {
    let mut starts_word = false;
    for byte in name.bytes() {
        if byte != b'_' {
            out.push(char::from(if starts_word { byte.to_ascii_uppercase() } else { byte }));
        }
        starts_word = byte == b'_';
    }
}

#[inline(never)]
fn write_array(items: &mut dyn Iterator<Item = &dyn ToJson>, out: &mut String) {
    let mut separator = "";
    out.push('[');
    for item in items {
        *out += core::mem::replace(&mut separator, ",");
        item.write(out);
    }
    out.push(']');
}

impl<T: ToJson> ToJson for [T] {
    fn write(&self, out: &mut String) {
        write_array(&mut self.iter().map(|item| item as &dyn ToJson), out);
    }
}

impl<T: ToJson> ToJson for Vec<T> {
    fn write(&self, out: &mut String) {
        self[..].write(out);
    }
}

impl<T: ToJson, const N: usize> ToJson for [T; N] {
    fn write(&self, out: &mut String) {
        self[..].write(out);
    }
}

impl<A: ToJson, B: ToJson> ToJson for (A, B) {
    fn write(&self, out: &mut String) {
        [&self.0 as &dyn ToJson, &self.1].write(out);
    }
}

impl<T: ToJson + ?Sized> ToJson for &T {
    fn write(&self, out: &mut String) {
        T::write(self, out);
    }

    fn is_absent(&self) -> bool {
        T::is_absent(self)
    }
}

impl<T: ToJson + ?Sized> ToJson for Rc<T> {
    fn write(&self, out: &mut String) {
        T::write(self, out);
    }
}

/// `None` is left out of an object, and is `null` elsewhere.
impl<T: ToJson> ToJson for Option<T> {
    fn write(&self, out: &mut String) {
        if let Some(value) = self { value.write(out) } else { *out += "null" }
    }

    fn is_absent(&self) -> bool {
        self.is_none()
    }
}

/// `None` is `null` in an object too.
pub struct OrNull<T>(pub Option<T>);

impl<T: ToJson> ToJson for OrNull<T> {
    fn write(&self, out: &mut String) {
        self.0.write(out);
    }
}

impl ToJson for Json {
    fn write(&self, out: &mut String) {
        *out += &self.0;
    }
}

impl ToJson for bool {
    fn write(&self, out: &mut String) {
        *out += if *self { "true" } else { "false" };
    }
}

impl ToJson for u32 {
    fn write(&self, out: &mut String) {
        _ = write!(out, "{self}");
    }
}

impl ToJson for i8 {
    fn write(&self, out: &mut String) {
        _ = write!(out, "{}", i32::from(*self));
    }
}

/// With 18 or 19 digits, which read back as the same float. Finding the fewest that do would take 20 KB of wasm.
/// JSON has no infinities, so they become the largest floats.
impl ToJson for f64 {
    fn write(&self, out: &mut String) {
        if self.is_nan() {
            return *out += "null";
        }
        // The magnitude is `fraction * 2^exponent`, and between 10^17 and 2 * 10^18 once it has moved by `places`.
        let (fraction, exponent) = libm::frexp(self.abs().min(f64::MAX));
        let places = 17 - libm::floor(f64::from(exponent - 1) * core::f64::consts::LOG10_2) as i32;
        let (mantissa, shift) = ((fraction * (1_u64 << 53) as f64) as i64, exponent - 53);
        let digits = if let 0..=22 = places
            && shift <= 0
        {
            Int::from(((mantissa as u128 * 10_u128.pow(places as u32)) >> -shift) as i64)
        } else {
            let [above, below] = [places, -places].map(|power| Int::from(10).pow(power.max(0) as u32));
            (above * Int::from(mantissa)).shifted(shift.into()).div_floor(&below)
        };
        _ = write!(out, "{}{digits}e{}", if *self < 0.0 { "-" } else { "" }, -places);
    }
}

impl ToJson for str {
    fn write(&self, out: &mut String) {
        let mut rest = self;
        out.push('"');
        while let Some(place) = rest.bytes().position(|byte| byte < b' ' || byte == b'"' || byte == b'\\') {
            *out += &rest[..place];
            match rest.as_bytes()[place] {
                b'\\' => *out += "\\\\",
                byte => _ = write!(out, "\\u{:04x}", u32::from(byte)),
            }
            rest = &rest[place + 1..];
        }
        *out += rest;
        out.push('"');
    }
}

impl ToJson for String {
    fn write(&self, out: &mut String) {
        self[..].write(out);
    }
}
