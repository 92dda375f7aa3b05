//! The `main.rs` of a scratch crate. Reads `[type, json]` lines, and prints what becomes of each.

mod dispatch;

use std::fmt::Debug;

use made::support::{Error, Report};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

fn main() {
    let run = || {
        for line in std::io::stdin().lines() {
            let (name, json): (String, String) = serde_json::from_str(&line.unwrap()).unwrap();
            println!("{}", dispatch::find(&name)(&json));
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(run).unwrap().join().unwrap();
}

fn answer<T: Debug + PartialEq + Serialize + DeserializeOwned>(
    json: &str,
    from_slice: fn(&[u8]) -> Result<T, Error>,
    validate: fn(&[u8]) -> Report,
) -> Value {
    let decoded = from_slice(json.as_bytes());
    assert_eq!(serde_json::from_str(json).ok().as_ref(), decoded.as_ref().ok(), "{json}");
    let report = validate(json.as_bytes());
    let violations = report.violations().iter();
    json!({
        "encoded": decoded.as_ref().ok().map(|value| serde_json::to_string(value).unwrap()),
        "fails_at": decoded.as_ref().err().map(Error::path),
        "violations": violations.map(|it| json!([it.is_error(), it.path(), it.to_string()])).collect::<Value>(),
    })
}
