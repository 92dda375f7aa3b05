//! Payloads at the edge of what a model allows: its samples, and those with one thing changed.

use fastrand::Rng;
use serde_json::{Value, json};

use crate::model::Model;
use crate::sample;

/// `count` samples of a type, each followed by mutants of it.
pub fn payloads(model: &Model, name: &str, count: usize) -> Vec<Value> {
    const MUTANTS: usize = 6;
    let mut rng = Rng::with_seed(1);
    let mut payloads = Vec::new();
    for sample in sample::payloads(model, name, 1).take(count) {
        let sample: Value = serde_json::from_str(&sample.unwrap().to_string()).unwrap();
        payloads.push(sample.clone());
        payloads.extend((0..MUTANTS).map(|_| {
            let mut mutant = sample.clone();
            mutate(&mut rng, &mut mutant);
            mutant
        }));
    }
    payloads
}

fn mutate(rng: &mut Rng, value: &mut Value) {
    match (rng.u8(..8), &mut *value) {
        (0, _) | (_, Value::Null | Value::Bool(_)) => *value = stranger(rng),
        (1, Value::Array(items)) => items.push(items.first().cloned().unwrap_or_default()),
        (2, Value::Array(items)) => drop(items.pop()),
        (1, Value::Object(members)) => drop(members.insert("new/key".into(), stranger(rng))),
        (2, Value::Object(members)) if !members.is_empty() => {
            let key = rng.choice(members.keys()).cloned().unwrap();
            members.remove(&key);
        }
        (_, Value::Array(items)) if !items.is_empty() => {
            let item = rng.choice(items).unwrap();
            mutate(rng, item);
        }
        (_, Value::Object(members)) if !members.is_empty() => {
            let member = rng.choice(members.values_mut()).unwrap();
            mutate(rng, member);
        }
        (1 | 2, Value::String(text)) => text.push(rng.choice(['a', '1', ' ', '語']).unwrap()),
        (3 | 4, Value::String(text)) if !text.is_empty() => {
            let at = rng.choice(text.char_indices().map(|(at, _)| at).collect::<Vec<_>>());
            text.remove(at.unwrap());
        }
        (1..=3, Value::Number(number)) if number.is_i64() => {
            *value = number.as_i64().unwrap().saturating_add(rng.i64(-1..=1)).into();
        }
        _ => *value = stranger(rng),
    }
}

/// A value of any kind. The numbers lie on the bounds of random models, and of 64 bits.
fn stranger(rng: &mut Rng) -> Value {
    let values = json!([
        null, null, null, true, "", "open", "2024-02-29", [], [null], {}, {"id": 1},
        -4096, -2.5, -1, 0, 1.0, 3, 7.25, 100, 4096, 4_503_599_627_370_496_u64,
        i64::MIN, i64::MAX, 1_u64 << 63, u64::MAX, 1e30,
    ]);
    rng.choice(values.as_array().unwrap()).cloned().unwrap()
}
