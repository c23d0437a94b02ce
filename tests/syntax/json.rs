//! JSON in and out, against serde_json and the standard library's floats.

use realqe::number::Random;
use realqe::syntax::json::{Data, Json, ToJson};
use realqe::syntax::{Input, Syntax};
use serde_json::{Value, json};

use crate::random::pick;
use crate::{mathjson, meaning, read_as, written};

fn random_string(random: &mut Random) -> String {
    let length = random.below(4);
    let piece = |_| match random.below(8) {
        0 => "__proto__".into(),
        1 | 2 => pick(random, &["\"", "\\", "/", "u"]).into(),
        kind => char::from_u32(random.below([0x20, 0x80, 0x800, 0x10000, 0x11_0000][kind as usize - 3]))
            .map_or_else(String::new, String::from),
    };
    (0..length).map(piece).collect()
}

fn random_value(random: &mut Random, depth: u32) -> Value {
    match random.below(if depth == 0 { 5 } else { 9 }) {
        0 => Value::Null,
        1 => json!(random.below(2) == 0),
        2 => json!(random.within(1000)),
        3 => json!(libm::ldexp(random.within(1 << 20) as f64, random.within(900) as i32)),
        4 => json!(random_string(random)),
        5 | 6 => (0..random.below(4)).map(|_| random_value(random, depth - 1)).collect(),
        _ => (0..random.below(4)).map(|_| (random_string(random), random_value(random, depth - 1))).collect(),
    }
}

/// serde_json may misread the last bit or two of a float.
fn is_near(float: f64, value: &Value) -> bool {
    value.as_f64().is_some_and(|other| (float - other).abs() <= 1e-15 * float.abs())
}

fn is_same(data: &Data, value: &Value) -> bool {
    match (data, value) {
        (Data::Null, Value::Null) => true,
        (Data::Bool(truth), Value::Bool(other)) => truth == other,
        (Data::Number(decimal), _) => is_near(decimal.parse().unwrap(), value),
        (Data::String(text), Value::String(other)) => text == other,
        (Data::Array(items), Value::Array(others)) => {
            items.len() == others.len() && items.iter().zip(others).all(|(item, other)| is_same(item, other))
        }
        (Data::Object(fields), Value::Object(others)) => {
            fields.iter().all(|(key, _)| others.contains_key(key))
                && others.iter().all(|(key, other)| data.field(key).is_some_and(|own| is_same(own, other)))
        }
        _ => false,
    }
}

#[test]
fn what_serde_json_writes_is_read_as_the_same_value() {
    let mut random = Random::new(2);
    for _ in 0..3000 {
        let value = random_value(&mut random, 4);
        let compact = value.to_string();
        // As Python's `json` writes it.
        let escape = |unit: u16| if unit < 0x80 { char::from(unit as u8).into() } else { format!("\\u{unit:04x}") };
        for text in [format!("{value:#}"), compact.encode_utf16().map(escape).collect(), compact] {
            assert!(is_same(&Data::parse(&text, usize::MAX).unwrap(), &value), "{text}");
        }
    }
}

#[test]
fn damaged_json_is_refused_or_read_as_serde_json_does() {
    let (mut random, marks) = (Random::new(3), b"[]{}\",:\\/ \n\x0c0123456789.eE+-ubfnrt");
    let mut verdicts = [0; 2];
    for _ in 0..30_000 {
        let mut chars: Vec<char> = random_value(&mut random, 2).to_string().chars().collect();
        let place = random.below(chars.len() as u32) as usize;
        let mark = (random.below(4) > 0).then(|| char::from(pick(&mut random, marks)));
        chars.splice(place..place + random.below(2) as usize, mark);
        let text = String::from_iter(chars);
        let read = Data::parse(&text, usize::MAX);
        verdicts[usize::from(read.is_ok())] += 1;
        match (read, serde_json::from_str::<Value>(&text)) {
            (Ok(data), Ok(value)) => assert!(is_same(&data, &value), "{text}"),
            // JSON allows numbers that no float holds.
            (Ok(_), Err(error)) => assert!(error.to_string().starts_with("number out of range"), "{text}: {error}"),
            (Err(_), other) => assert!(other.is_err(), "{text}"),
        }
    }
    assert!(verdicts.iter().all(|&count| count > 3000), "{verdicts:?}");
}

#[test]
fn what_is_written_serde_json_reads_as_the_same_value() {
    let mut random = Random::new(4);
    for _ in 0..3000 {
        let rows: Vec<(Option<String>, Vec<i8>)> = (0..random.below(4))
            .map(|_| {
                let text = (random.below(3) > 0).then(|| random_string(&mut random));
                (text, (0..random.below(3)).map(|_| random.within(127) as i8).collect())
            })
            .collect();
        let (count, flag) = (random.below(u32::MAX), (random.below(2) == 0).then(|| random.below(2) == 0));
        let inner = Json::object(&[("is_on", &flag)]);
        let fields: [(&str, &dyn ToJson); 4] = [("flag", &flag), ("rows", &rows), ("count", &count), ("inner", &inner)];
        let mut expected = json!({ "rows": rows, "count": count, "inner": {} });
        if let Some(flag) = flag {
            (expected["flag"], expected["inner"]["isOn"]) = (json!(flag), json!(flag));
        }
        assert_eq!(serde_json::from_str::<Value>(&Json::object(&fields).0).unwrap(), expected);
    }
}

#[test]
fn of_two_fields_with_one_name_the_last_counts() {
    assert_eq!(meaning(&Input::from_json(r#"{"latex": "x>0", "\u006catex": "x<0"}"#)), "x < 0");
    assert_eq!(meaning(&mathjson(r#"["Less", {"sym": "x", "sym": "y"}, 0]"#.into())), "y < 0");
}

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
    for text in
        texts.into_iter().chain(["01", "-01.5", "\"a", "\"\n\"", r#""\x""#, r#""\u12""#, r#""\u+123""#, r#""\u123é""#])
    {
        assert!(serde_json::from_str::<Value>(text).is_err(), "{text}");
        assert_eq!(Data::parse(text, 10).unwrap_err().code(), "syntax", "{text}");
    }
    assert_eq!(meaning(&Input::from_json(" {\n\"latex\" : \"x>0\" ,\t\"other\": [ {}, [] ] }\r")), "x > 0");
    assert_eq!(read_as(&Input::from_json(&"[".repeat(100_000)), None).err().unwrap().code(), "limit");
}
