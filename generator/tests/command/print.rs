//! `schema`, `docs`, `model` and `completions`

use crate::{ORDERS, Project};

#[test]
fn a_schema_describes_the_root_or_the_chosen_type() {
    let project = Project::new();
    assert_eq!(project.run("schema specs").json()["$ref"], "#/$defs/Event");
    let schema = project.run("schema specs --type Order --with-source").json();
    assert_eq!(schema["$ref"], "#/$defs/Order");
    assert_eq!(
        schema["$defs"]["Order"]["properties"]["id"]["x-source"][0],
        "specs/shop/orders.md:22"
    );
}

#[test]
fn the_reference_is_a_spec_without_a_change() {
    let project = Project::new();
    project.write("printed.md", &project.run("docs specs").succeeds());
    assert_eq!(project.run("diff specs/shop printed.md").succeeds(), "No changes.\n");
}

#[test]
fn a_stored_model_stands_in_for_its_specs() {
    let project = Project::new();
    project.write("specs/bank/orders.md", &ORDERS.replace("`total`", "`sum`"));
    project.write("specs/shop/spectable.toml", "rename.Order = \"Purchase\"");
    project.write("specs/spectable.toml", "library = { name = \"hooks\", features = true }");
    project.write("stored.json", &project.run("model specs").succeeds());

    project.run("generate specs --out out").succeeds();
    project.run("generate stored.json --out out --check").succeeds();
    assert_eq!(project.run("diff stored.json specs").succeeds(), "No changes.\n");
    assert_eq!(project.run("model stored.json").succeeds(), project.read("stored.json"));
    assert!(project.run("docs stored.json --module bank").succeeds().contains("`sum`"));
}

#[test]
fn completions_know_the_options() {
    assert!(Project::new().run("completions bash").succeeds().contains("--fail-on"));
}
