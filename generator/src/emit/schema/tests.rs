use expect_test::expect;
use serde_json::Value;

use super::*;
use crate::model::{Bound, Member, Origin, random};

#[test]
fn types() {
    let values = |values: &[&str], open| {
        let member = |text: &&str| Member::new(Literal::String((*text).into()), Origin::default());
        Kind::Enum(Enum { members: values.iter().map(member).collect(), open })
    };
    let bound = |value: &str| Some(Bound { value: value.into(), exclusive: true });
    let kinds = [
        Kind::Unsigned(Numeric::default()),
        Kind::Integer(Numeric { min: bound("0"), max: bound("1e30"), epoch: None }),
        values(&["a"], false),
        values(&["a", "b"], false),
        values(&["a", "b"], true),
        Kind::map(Kind::Any),
        Kind::Named("Größe".into()),
        Kind::Union(vec![Kind::Boolean, Kind::formatted(Format::Date)]),
    ];
    let lines = kinds.map(|kind| format!("{}\n", Json::from(ty(&Type { kind, nullable: true }))));
    expect![[r##"
        {"type":["integer","null"],"minimum":0,"maximum":18446744073709551615}
        {"type":["integer","null"],"exclusiveMinimum":0,"maximum":9223372036854775807}
        {"anyOf":[{"type":"string","const":"a"},{"type":"null"}]}
        {"type":["string","null"],"enum":["a","b",null]}
        {"type":["string","null"],"examples":["a","b"]}
        {"type":["object","null"]}
        {"anyOf":[{"$ref":"#/$defs/Grosse-f6-df"},{"type":"null"}]}
        {"anyOf":[{"type":"boolean"},{"type":"string","format":"date"},{"type":"null"}]}
    "##]]
    .assert_eq(&lines.concat());
}

#[test]
fn a_property_names_its_lines() {
    let mut sources = Sources::default();
    let file = sources.add("shop.md", "id\nid id\n");
    let spans = [6..8, 0..2, 3..5].map(|bytes| file.span(bytes)).to_vec();
    let field = Field {
        origin: Origin { spans, ..Origin::default() },
        ..Field::new("id", Kind::Any, true)
    };
    let schema = Emitter { model: &Model::default(), sources: Some(&sources) }.field(&field);
    assert_eq!(Json::from(schema).to_string(), r#"{"x-source":["shop.md:1","shop.md:2"]}"#);
}

#[test]
fn schemas_of_random_models_conform() {
    for seed in 0..50 {
        let text = document(&random::model(seed), None, None).to_string();
        let schema: Value = serde_json::from_str(&text).unwrap();
        assert!(jsonschema::draft202012::meta::is_valid(&schema), "{text}");
    }
}
