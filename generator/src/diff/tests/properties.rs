//! What must hold for any model, and for any edit to it.

use super::{Version, compare, mutate};
use crate::diff::{Change, Party, Rule, Sides};
use crate::emit::schema;
use crate::json::Json;
use crate::model::{Definition, Field, Kind, Model, Object, Origin, Shape};
use crate::rules::Rules;
use crate::sample;
use crate::support::check::check;
use crate::support::document::Document;
use crate::support::finding::Severity;

const SEEDS: u64 = 400;
const SAMPLES: usize = 12;

#[test]
fn a_model_never_differs_from_itself_in_any_order_or_wording() {
    for seed in 0..SEEDS / 2 {
        let mut models = Sides::new(seed, seed).map(mutate::model);
        assert_eq!(verdicts(&compare(&models.clone().map(Version::new))), [""; 0], "seed {seed}");
        mutate::reverse(&mut models.new);
        assert_eq!(verdicts(&compare(&models.map(Version::new))), [""; 0], "seed {seed}");
    }
}

#[test]
fn what_spares_receivers_decodes_under_the_old_spec() {
    for_each_edit_that_spares(Party::Receivers, |models, types| {
        let rule = Rules::new(models.old).get(types.old);
        let decode = |payload: Json| {
            let (text, mut fails) = (payload.to_string(), false);
            let document = Document::parse(text.as_bytes()).ok().unwrap();
            check(document.root(), rule, &mut |it| {
                fails |= it.problem.severity() == Severity::Fatal
            });
            if fails { Err(text.clone()) } else { Ok(()) }
        };
        samples(models.new, types.new).map(decode).collect()
    });
}

#[test]
fn what_spares_senders_is_valid_under_the_new_schema() {
    for_each_edit_that_spares(Party::Senders, |models, types| {
        let value = |json: &Json| serde_json::from_str(&json.to_string()).unwrap();
        let schema = value(&schema::document(models.new, Some(types.new), None));
        let validator = jsonschema::options().should_validate_formats(true).build(&schema).unwrap();
        let validate = |payload| validator.validate(&value(&payload)).map_err(|it| it.to_string());
        samples(models.old, types.old).map(validate).collect()
    });
}

/// `judge` has each type that is on both sides, unless it only lends its fields to others.
fn for_each_edit_that_spares(
    party: Party,
    judge: impl Fn(Sides<&Model>, Sides<&str>) -> Vec<Result<(), String>>,
) {
    let mut judged = 0;
    for seed in 0..SEEDS {
        let versions = mutate::pair(seed).map(Version::new);
        let changes = compare(&versions);
        if changes.iter().any(|change| change.breaks.contains(party)) {
            continue;
        }
        let models = versions.as_ref().map(|version| &version.0);
        let changed = changes.iter().filter_map(|change| change.ty.as_deref());
        let mut names: Vec<_> = changed.chain(models.new.root.as_deref()).collect();
        names.dedup();
        for name in names
            .into_iter()
            .filter(|&name| is_payload(models.old, name) && is_payload(models.new, name))
        {
            for outcome in judge(models, Sides::new(name, name)) {
                assert_eq!(outcome, Ok(()), "seed {seed}, {name}: {:?}", verdicts(&changes));
                judged += 1;
            }
        }
    }
    assert!(judged > SEEDS, "only {judged} payloads were judged");
}

fn is_payload(model: &Model, name: &str) -> bool {
    let mut objects = model.types.keys().filter_map(|other| model.object(other));
    model.types.contains_key(name) && objects.all(|it| it.includes.iter().all(|base| base != name))
}

fn samples<'a>(model: &'a Model, name: &'a str) -> impl Iterator<Item = Json> + 'a {
    sample::payloads(model, name, 0).take(SAMPLES).flatten()
}

fn verdicts(changes: &[Change]) -> Vec<String> {
    changes.iter().map(Change::message).collect()
}

#[test]
fn a_long_chain_of_types_takes_little_stack() {
    const LINKS: usize = 1500;
    // Two chains, of which the root holds one or the other.
    let model = |prefixes: [&str; 2], held: &str| {
        let mut model = Model { root: Some("Root".into()), ..Model::default() };
        let mut link = |name: String, next: String| {
            let fields = vec![Field::new("next", Kind::Named(next), false)];
            let shape = Shape::Object(Object { fields, ..Object::default() });
            model.types.insert(name, Definition::new(shape, Origin::default()));
        };
        link("Root".into(), format!("{held}0"));
        for (prefix, at) in prefixes.into_iter().flat_map(|it| (0..LINKS).map(move |at| (it, at))) {
            link(format!("{prefix}{at}"), format!("{prefix}{}", (at + 1) % LINKS));
        }
        assert_eq!(model.check_soundness(), Ok(()));
        Version::new(model)
    };
    let test = move || {
        let count = |new, rule| {
            let changes = compare(&Sides { old: model(["A", "B"], "A"), new });
            (changes.len(), changes.iter().all(|change| change.rule == rule))
        };
        assert_eq!(count(model(["C", "B"], "C"), Rule::TypeRenamed), (LINKS, true));
        assert_eq!(count(model(["A", "B"], "B"), Rule::TypeChanged), (1, true));
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(test).unwrap().join().unwrap();
}
