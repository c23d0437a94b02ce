//! JSON in and out, against serde_json and the standard library's floats.

use realqe::number::Random;
use realqe::syntax::json::{Data, Json};
use realqe::syntax::{Input, Syntax};
use serde_json::json;

use crate::{mathjson, meaning, read_as, written};

#[test]
fn floats_read_back_as_themselves() {
    let mut random = Random::new(1);
    let mut bits = || (0..4).fold(0, |bits, _| bits << 16 | u64::from(random.below(1 << 16)));
    let mut floats = vec![0.0, 0.1, 1e23, f64::MAX];
    for exponent in -1074..=1023 {
        let power = libm::ldexp(1.0, exponent);
        floats.extend([power, power.next_down(), power.next_up()]);
    }
    for _ in 0..20_000 {
        floats.extend([f64::from_bits(bits()), bits() as f64 / bits() as f64, bits() as f64]);
    }
    for float in floats.into_iter().filter(|float| float.is_finite()).flat_map(|float| [float, -float]) {
        let Json(text) = Json::of(&float);
        assert_eq!(text.parse(), Ok(float), "{text}");
        assert!(serde_json::from_str::<f64>(&text).is_ok() || float.abs() == f64::MAX, "{text}");
    }
    assert_eq!(Json::of(&f64::NEG_INFINITY).0.parse(), Ok(f64::MIN));
    assert!(Json::of(&-0.0).0.parse::<f64>().unwrap().is_sign_positive());
}

#[test]
fn strings_pass_both_ways() {
    let text: String = ('\0'..='\u{17f}').chain(['\u{2028}', '\u{feff}', '𝑥']).collect();
    assert_eq!(serde_json::from_str::<String>(&Json::of(&text).0).unwrap(), text);
    for (json, text) in [
        (&*json!(text).to_string(), &*text),
        (r#""\ud835\udc65\/\u00E9""#, "𝑥/é"),
        (r#""\ud835\u0041\udc65\ud835""#, "\u{fffd}A\u{fffd}\u{fffd}"),
    ] {
        assert_eq!(Data::parse(json, 1), Ok(Data::String(text.into())));
    }
}

#[test]
fn numbers_are_read_exactly_and_written_out() {
    for (json, decimal) in [
        ("0", "0"),
        ("-2.50", "-2.5"),
        ("100", "100"),
        ("1e+21", "1000000000000000000000"),
        ("1.5e-7", "0.00000015"),
        ("0.0125E2", "1.25"),
        ("120e-1", "12"),
        ("1e401", "1e401"),
    ] {
        assert_eq!(Data::parse(json, 1), Ok(Data::Number(decimal.into())));
    }
    let text = json!(r#" ["Less", 0.10000000000000000001, "x", 9007199254740993]"#).to_string();
    assert_eq!(written(&mathjson(text), Syntax::Text), "0.10000000000000000001 < x and x < 9007199254740993");
}

#[test]
fn what_is_not_json_is_refused() {
    let texts =
        ["", "[", "[1,]", "[,1]", "[1 2]", "{\"a\"}", "{\"a\":1,}", "{a:1}", "1.", "-", "1e", "nul", "1 1", "é"];
    for text in texts.into_iter().chain(["\"a", "\"\n\"", r#""\x""#, r#""\u12""#, r#""\u+123""#, r#""\u123é""#]) {
        assert!(serde_json::from_str::<serde_json::Value>(text).is_err(), "{text}");
        assert_eq!(Data::parse(text, 10).unwrap_err().code(), "syntax", "{text}");
    }
    assert_eq!(meaning(&Input::from_json(" {\n\"latex\" : \"x>0\" ,\t\"other\": [ {}, [] ] }\r")), "x > 0");
    assert_eq!(read_as(&Input::from_json(&"[".repeat(100_000)), None).err().unwrap().code(), "limit");
}
