//! Decoding, apart from what generated code adds.

use serde::Deserialize;
use serde::de::IntoDeserializer;
use serde::de::value::{Error, MapDeserializer};
use serde_json::{Number, Value, json};

use crate::support::decode::from_slice;
use crate::support::rule::Rule;
use crate::support::transcode::deserialize;
use crate::support::types::{Map, Nullable};

#[test]
fn an_integer_may_be_written_with_a_fraction_or_an_exponent() {
    for (json, expected) in [
        ("1.0", Some(1)),
        ("-0", Some(0)),
        ("9007199254740993.0", Some(9_007_199_254_740_993)),
        ("-9223372036854775808", Some(i64::MIN)),
        ("9223372036854775808", None),
        ("1.5", None),
        ("\"1\"", None),
    ] {
        assert_eq!(from_slice(json.as_bytes(), &Rule::Integer).ok(), expected, "{json}");
    }
}

#[test]
fn a_number_comes_back_with_its_digits() {
    for json in
        ["3", "3.0", "-0.0", "18446744073709551615", "1444348338.704", "2.2250738585072014e-308"]
    {
        assert_eq!(from_slice::<Number>(json.as_bytes(), &Rule::Number).unwrap().to_string(), json);
    }
}

#[test]
fn any_self_describing_format_will_do() {
    let value = json!({"a": [1, -1, 0.5, null, true, "\"", {}, []], "": {"b": {}}});
    assert_eq!(deserialize::<Value, _>(&value, &Rule::Any).unwrap(), value);

    let members = MapDeserializer::<_, Error>::new([("a", "1")].into_iter());
    let error = deserialize::<Map<i64>, _>(members, &Rule::Map(&Rule::Integer)).unwrap_err();
    assert_eq!(error.to_string(), "/a: expected an integer, found a string");
}

#[test]
fn a_format_without_a_limit_on_nesting_gets_ours() {
    let deep = (0..200).fold(Value::Null, |inner, _| Value::Array(vec![inner]));
    let error = deserialize::<Value, _>(deep.into_deserializer(), &Rule::Any).unwrap_err();
    assert_eq!(error.to_string(), "nested past the limit of 128 levels");
}

#[test]
fn a_nullable_on_its_own_is_null_or_a_value() {
    let values = Vec::<Nullable<u8>>::deserialize(json!([null, 1])).unwrap();
    assert_eq!(values, [Nullable::Null, Nullable::Value(1)]);
    assert_eq!(
        json!([Nullable::Absent, Nullable::Null, Nullable::Value(1)].as_slice()),
        json!([null, null, 1])
    );
}
