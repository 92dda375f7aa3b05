//! Decoding, validating and encoding Smooch's payloads.

use std::collections::BTreeMap;
use std::fs;
use std::hint::black_box;

use jsonschema::json::JsonText;
use serde_json::Value;
use serde_json::value::RawValue;

use self::ours::smooch::Event;
use crate::measure::{self, verdict};

mod ours {
    include!(concat!(env!("OUT_DIR"), "/spectable/mod.rs"));
}

#[allow(clippy::all, dead_code, irrefutable_let_patterns)]
mod typify {
    include!(concat!(env!("OUT_DIR"), "/typify.rs"));
}

const SCHEMA: &str = include_str!(concat!(env!("OUT_DIR"), "/spectable/smooch.schema.json"));
const TAG: &str = "trigger";

pub fn run(file: Option<&str>) -> bool {
    let schema: Value = serde_json::from_str(SCHEMA).unwrap();
    let mut payloads = match file {
        Some(file) => fs::read_to_string(file).unwrap().lines().map(str::to_owned).collect(),
        None => examples(&schema),
    };
    let given = payloads.len();
    payloads.retain(|json| {
        Event::validate(json.as_bytes()).is_valid()
            && serde_json::from_str::<typify::Event>(json).is_ok()
    });
    assert!(!payloads.is_empty(), "no payload is valid");
    let bytes = payloads.iter().map(String::len).sum::<usize>() / payloads.len();
    println!(
        "{} of {given} payloads suit every contender; {bytes} bytes on average",
        payloads.len()
    );

    let [first, last] = [true, false].map(|is_first| {
        payloads.iter().map(|json| with_tag(json, is_first).into_bytes()).collect::<Vec<_>>()
    });
    encode(&first);
    decode("first", &first, 1.4) & decode("last", &last, 1.0) & validate(&first, &schema)
}

fn examples(schema: &Value) -> Vec<String> {
    let definitions = schema["$defs"].as_object().unwrap().values();
    let examples = definitions.filter_map(|definition| definition["examples"].as_array()).flatten();
    examples.filter(|example| example.get(TAG).is_some()).map(Value::to_string).collect()
}

fn with_tag(json: &str, is_first: bool) -> String {
    let members: BTreeMap<String, &RawValue> = serde_json::from_str(json).unwrap();
    let mut members: Vec<_> = members.into_iter().collect();
    members.sort_by_key(|(key, _)| (key == TAG) != is_first);
    let members = members.into_iter().map(|(key, value)| format!("{}:{value}", Value::from(key)));
    format!("{{{}}}", members.collect::<Vec<_>>().join(","))
}

/// Work that is done to every payload.
fn each<'a, P, T>(payloads: &'a [P], work: impl Fn(&'a P) -> T + 'a) -> impl Fn() + 'a {
    move || payloads.iter().for_each(|payload| drop(black_box(work(black_box(payload)))))
}

/// Prints the time for one payload, and returns how many times as fast as the first the last is.
fn race<const N: usize>(title: &str, count: usize, contenders: [(&str, &dyn Fn()); N]) -> f64 {
    let times = measure::calls(contenders.map(|(_, work)| work));
    println!("{title}");
    for ((name, _), time) in contenders.iter().zip(times) {
        println!("  {name:<34}{:>7.0} ns{:>7.2}", time * 1e9 / count as f64, time / times[0]);
    }
    times[0] / times[N - 1]
}

fn decode(place: &str, payloads: &[Vec<u8>], target: f64) -> bool {
    let ratio = race(
        &format!("Decoding, tag {place}"),
        payloads.len(),
        [
            ("typify", &each(payloads, |json| serde_json::from_slice::<typify::Event>(json))),
            ("serde_json::Value", &each(payloads, |json| serde_json::from_slice::<Value>(json))),
            (
                "ours, through Deserialize",
                &each(payloads, |json| serde_json::from_slice::<Event>(json)),
            ),
            ("ours", &each(payloads, |json| Event::from_slice(json))),
        ],
    );
    verdict(ratio >= target, &format!("{ratio:.2} times as fast as typify, for at least {target}"))
}

fn validate(payloads: &[Vec<u8>], schema: &Value) -> bool {
    let options = jsonschema::options_for::<JsonText>().should_validate_formats(true);
    let validator = options.build(schema).unwrap();
    let peer = |json: &Vec<u8>| assert!(validator.is_valid(JsonText::parse(json).unwrap().root()));
    let ratio = race(
        "Validating",
        payloads.len(),
        [
            ("jsonschema, json-text", &each(payloads, peer)),
            ("ours", &each(payloads, |json| Event::validate(json))),
        ],
    );
    verdict(ratio >= 1.2, &format!("{ratio:.2} times as fast as jsonschema, for at least 1.2"))
}

fn encode(payloads: &[Vec<u8>]) {
    let theirs: Vec<typify::Event> =
        payloads.iter().map(|json| serde_json::from_slice(json).unwrap()).collect();
    let ours: Vec<_> = payloads.iter().map(|json| Event::from_slice(json).unwrap()).collect();
    race(
        "Encoding",
        payloads.len(),
        [
            ("typify", &each(&theirs, serde_json::to_vec)),
            ("ours", &each(&ours, serde_json::to_vec)),
        ],
    );
}
