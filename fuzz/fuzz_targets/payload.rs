//! The generated decoder and validator agree with each other and with serde_json, and lose nothing.
//!
//! `cargo fuzz run payload fuzz/corpus/payload fuzz/seeds/payload`

#![no_main]

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use self::every::{Code, Either, Node, Word};
use self::support::{Error, Report, ViolationKind};

include!(concat!(env!("OUT_DIR"), "/spectable/mod.rs"));

libfuzzer_sys::fuzz_target!(|json: &[u8]| {
    let value = serde_json::from_slice(json).ok();
    check(json, value.as_ref(), Either::from_slice(json), Either::validate(json));
    check(json, value.as_ref(), Word::from_slice(json), Word::validate(json));
    check(json, value.as_ref(), Code::from_slice(json), Code::validate(json));
    if let Some(node) = check(json, value.as_ref(), Node::from_slice(json), Node::validate(json)) {
        // These may fail, but not panic.
        let _ = node.t.map(|time| time.to_timestamp());
        let _ = node.u.map(|time| time.to_timestamp());
        let _ = node.n.map(|time| time.to_timestamp());
    }
});

fn check<T: Serialize + DeserializeOwned>(
    json: &[u8],
    value: Option<&Value>,
    decoded: Result<T, Error>,
    report: Report,
) -> Option<T> {
    use ViolationKind::{DuplicateKey, MissingField, Syntax, WrongType};
    let mut violations = report.violations().iter();
    let fatal =
        violations.find(|it| matches!(it.kind(), Syntax | WrongType | MissingField | DuplicateKey));
    if report.omitted() == 0 {
        assert_eq!(decoded.as_ref().err().map(Error::path), fatal.map(|it| it.path()));
    }
    assert!(!report.to_string().contains(|c: char| c.is_control() && c != '\n'));

    let Some(value) = value else {
        // serde_json stops one level short of our limit.
        let may_be_deep = json.iter().filter(|byte| b"[{".contains(byte)).count() >= 128;
        assert!(may_be_deep || fatal.is_some_and(|it| it.kind() == Syntax));
        return None;
    };
    assert!(fatal.is_none_or(|it| it.kind() != Syntax));
    let decoded = decoded.ok()?;
    let encoded = serde_json::to_value(&decoded).unwrap();
    assert!(!report.is_valid() || is_same(value, &encoded), "{encoded}");
    assert!(serde_json::from_value::<T>(encoded).is_ok());
    Some(decoded)
}

/// As JSON Schema has it, `1.0` is `1`.
fn is_same(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Number(a), Value::Number(b)) if a.is_f64() => a.as_f64() == b.as_f64(),
        (Value::Array(a), Value::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_same(a, b))
        }
        (Value::Object(a), Value::Object(b)) => {
            a.len() == b.len() && a.iter().all(|(key, a)| b.get(key).is_some_and(|b| is_same(a, b)))
        }
        _ => a == b,
    }
}
