use expect_test::expect;
use serde_json::Value;

use super::*;
use crate::emit::schema;
use crate::model::{Bound, Count, Definition, Field, Format, Numeric, Origin, Text, random};

fn value(json: &Json) -> Value {
    serde_json::from_str(&json.to_string()).unwrap()
}

/// Checks samples with a validator that shares no code with ours.
fn assert_valid(model: &Model, name: &str, count: usize) {
    let schema = value(&schema::document(model, Some(name), None));
    let validator = jsonschema::options().should_validate_formats(true).build(&schema).unwrap();
    for payload in payloads(model, name, 1).take(count) {
        let payload = payload.unwrap_or_else(|unmet| panic!("{unmet}: {schema}"));
        assert!(validator.is_valid(&value(&payload)), "{payload} breaks {schema}");
    }
}

/// Objects `T0`, `T1` and so on.
fn objects(fields: impl IntoIterator<Item = Vec<Field>>) -> Model {
    let types = fields.into_iter().enumerate().map(|(index, fields)| {
        let shape = Shape::Object(Object { fields, ..Object::default() });
        (format!("T{index}"), Definition::new(shape, Origin::default()))
    });
    Model { types: types.collect(), ..Model::default() }
}

/// 2000 objects, each of which has a field for the next under every one of `keys`.
fn chain(keys: &[&str], required: bool) -> Model {
    let link = |to, key| Field::new(key, Kind::Named(format!("T{to}")), required);
    let links = (1..2000).map(|to| keys.iter().map(|&key| link(to, key)).collect());
    objects(links.chain([Vec::new()]))
}

fn text(format: Option<Format>, pattern: &str, min: u64, max: u64) -> Kind {
    let pattern = (!pattern.is_empty()).then(|| pattern.to_owned());
    Kind::String(Text { format, pattern, length: Count { min: Some(min), max: Some(max) } })
}

fn between(min: &str, max: &str, exclusive: bool) -> Numeric {
    let [min, max] = [min, max].map(|value| Some(Bound { value: value.into(), exclusive }));
    Numeric { min, max, epoch: None }
}

#[test]
fn samples_of_random_models_are_valid() {
    for seed in 0..100 {
        let model = random::model(seed);
        assert_valid(&model, model.root.as_ref().unwrap(), 10);
    }
}

#[test]
fn tight_limits_are_met() {
    for kind in [
        text(None, "", 0, 0),
        text(None, "", 500, 500),
        text(None, "^[a-z]+-[0-9]+$", 40, 42),
        text(None, "^ab", 30, 30),
        text(None, r"^[\w\u4e00-\u9fa5]{2}(?:x|y*)$", 0, 3),
        text(None, "^((a*)*)*b$", 0, 9),
        text(Some(Format::Uri), "", 100, 100),
        text(Some(Format::Uri), r"^https://shop\.test/[a-z]+$", 0, 99),
        text(Some(Format::Email), "", 0, 10),
        text(Some(Format::DateTime), "", 20, 20),
        text(Some(Format::IsoDateTime), "Z$", 0, 99),
        text(Some(Format::Email), r"@corp\.com$", 0, 99),
        text(Some(Format::Email), "^help@", 0, 99),
        text(Some(Format::DateTime), r"\+00:00$", 0, 99),
        text(Some(Format::DateTime), "T12:00", 0, 99),
        text(Some(Format::Date), "^1999-.*-01$", 0, 99),
        text(Some(Format::Uri), r"^https://shop\..*\.png$", 0, 99),
        text(Some(Format::Uuid), "^0000", 0, 99),
        Kind::Integer(between("-1.5", "-0.5", false)),
        Kind::Integer(between("4", "6", true)),
        Kind::Integer(between("9223372036854775807", "1e99", false)),
        Kind::Unsigned(between("-1e99", "0", false)),
        Kind::Number(between("0", "0.001", true)),
        Kind::Number(between("1e300", "1e301", false)),
        Kind::Union(vec![Kind::Integer(between("1", "2", true)), Kind::Boolean]),
    ] {
        assert_valid(&objects([vec![Field::new("a", kind, true)]]), "T0", 20);
    }
}

#[test]
fn every_variant_comes_in_turn() {
    let mut unions = 0;
    for model in (0..20).map(random::model) {
        for (name, definition) in &model.types {
            let Shape::Tagged(union) = &definition.shape else { continue };
            for (payload, variant) in payloads(&model, name, 0).zip(&union.variants) {
                assert_eq!(value(&payload.unwrap())[&union.tag], value(&(&variant.value).into()));
            }
            unions += 1;
        }
    }
    assert!(unions > 0);
}

#[test]
fn the_seed_decides() {
    let model = objects([vec![Field::new("id", Kind::string(), true)]]);
    let first = |seed| payloads(&model, "T0", seed).next().unwrap().unwrap().to_string();
    expect![[r#"{"id":"1926f2971b29"} {"id":"1926f2971b29"} {"id":"af424e6c74b6"}"#]]
        .assert_eq(&[0, 0, 1].map(first).join(" "));
}

#[test]
fn a_long_optional_chain_is_cut_short() {
    let payload = payloads(&chain(&["a", "b"], false), "T0", 0).next().unwrap().unwrap();
    assert!(payload.to_string().len() < 10_000);
}

#[test]
fn what_cannot_be_made_is_explained() {
    let models = [
        objects([vec![Field::new("a/b", text(None, "^a$", 2, 2), true)]]),
        objects([vec![Field::new("n", Kind::Integer(between("1", "2", true)), true)]]),
        objects([vec![Field::new("s", text(None, "", u64::MAX, u64::MAX), true)]]),
        chain(&["a"], true),
        chain(&["a", "b"], true),
    ];
    let reasons = models.map(|model| payloads(&model, "T0", 0).next().unwrap().unwrap_err());
    expect![[r#"
        found no value within the limits of `/a~1b`
        found no value within the limits of `/n`
        it takes more than 1000000 values
        its required fields nest more than 120 deep
        it takes more than 1000000 values
    "#]]
    .assert_eq(&reasons.map(|unmet| format!("{unmet}\n")).concat());
}
