//! `generate`

use std::fs;

use expect_test::expect;

use crate::{ORDERS, Project};

#[test]
fn output_follows_the_specs_and_check_only_compares() {
    let project = Project::new();
    project.write("specs/old/orders.md", ORDERS);
    project.write("out/notes.md", "Mine.");
    project.run("generate specs --out out").succeeds();
    assert!(project.run("generate specs --out out --check").succeeds().contains("up to date"));

    fs::remove_dir_all(project.path("specs/old")).unwrap();
    project.edit("In cents.", "In pence.");
    project.run("generate specs --out out --check --examples check").shows(
        1,
        expect![[r#"
            stale    out/mod.rs
            unwanted out/old.md
            unwanted out/old.rs
            unwanted out/old.schema.json
            stale    out/shop.md
            stale    out/shop.rs
            stale    out/shop.schema.json
            ! error: `out` is out of date; run `spectable generate specs --out out --examples check`
        "#]],
    );
    project.run("generate specs --out out").shows(
        0,
        expect![[r#"
            updated  out/mod.rs
            removed  out/old.md
            removed  out/old.rs
            removed  out/old.schema.json
            updated  out/shop.md
            updated  out/shop.rs
            updated  out/shop.schema.json
        "#]],
    );
    assert_eq!(project.read("out/notes.md"), "Mine.");
}

#[test]
fn output_does_not_depend_on_where_the_spec_is() {
    let project = Project::new();
    project.write("elsewhere/shop/other name.md", &format!("\n\n{}", ORDERS.replace('\n', "\r\n")));
    project.run("generate specs --out out").succeeds();
    project.run_in("elsewhere/shop", "generate . --out ../../out --check").succeeds();
}

#[test]
fn a_spec_with_errors_leaves_the_output_alone() {
    let project = Project::new();
    project.run("generate specs --out out").succeeds();
    let before = project.read("out/shop.rs");
    project.edit("`total`", "`sum`");
    project.write("specs/shop/spectable.toml", "=");
    assert_eq!(project.run("generate specs --out out").status, 1);
    assert_eq!(project.read("out/shop.rs"), before);
}

#[test]
fn output_may_lie_inside_the_spec() {
    let project = Project::new();
    project.run("generate specs/shop --out specs/shop/out").succeeds();
    project.run("generate specs/shop --out specs/shop/out --check").succeeds();
}
