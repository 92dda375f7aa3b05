//! `sample`

use expect_test::expect;

use crate::Project;

#[test]
fn samples_are_valid_and_follow_the_seed() {
    let project = Project::new();
    let samples = project.run("sample specs --count 30").succeeds();
    assert_eq!(samples.lines().count(), 30);
    assert_ne!(project.run("sample specs --count 30 --seed 1").succeeds(), samples);
    project.write("samples.jsonl", &samples);
    project.run("validate specs samples.jsonl --strict").succeeds();
}

#[test]
fn by_default_each_event_comes_once() {
    let project = Project::new();
    let events = project.run("schema specs").json()["$defs"]["Event"]["oneOf"].take();
    let samples = project.run("sample specs").succeeds();
    assert_eq!(samples.lines().count(), events.as_array().unwrap().len());
}

#[test]
fn limits_that_no_value_meets_are_named() {
    let project = Project::new();
    let row = "| `code` | string | yes | Must match `^a$`. At least 2 characters. |";
    let head = "| Field | Type | Required | Description |\n|---|---|---|---|";
    project.write("coupon.md", &format!("## Coupon\n\n{head}\n{row}\n"));
    project.run("sample coupon.md").shows(
        2,
        expect![[r#"
        ! error: cannot sample `Coupon`: found no value within the limits of `/code`
    "#]],
    );
}
