//! `Builder`

use spectable::{Builder, Examples, Output};

use crate::{Done, ORDERS, Project};

fn files(output: &Output) -> Vec<(&str, &str)> {
    output.files().collect()
}

#[test]
fn methods_do_what_settings_do() {
    let project = Project::new();
    let extra = "\n## Refund\n\n| Schlagwort | Type |\n|---|---|\n| `sum` | money |\n\n\
                 ## Legacy\n\n| Field | Type |\n|---|---|\n| `a` | string |\n";
    project.write("specs/shop/more.md", extra);
    let builder = Builder::new(project.path("specs"));
    let by_methods = (builder.clone().root("Order").unmarked_required(false).skip("Legacy"))
        .column("Schlagwort", "name")
        .type_word("money", "integer")
        .rename("Order.id", "number")
        .replace("Order.total", "u32")
        .derive("Refund", "Eq")
        .derive("Refund", "Hash")
        .examples(Examples::Check)
        .build()
        .unwrap();
    assert_eq!(by_methods.warnings().collect::<String>(), "");
    assert_ne!(files(&by_methods), files(&builder.build().unwrap()));

    let settings = r#"
        root = "Order"
        unmarked = "optional"
        skip = ["Legacy"]
        columns.Schlagwort = "name"
        types.money = "integer"
        rename.Order.id = "number"
        replace.Order.total = "u32"
        derive.Refund = ["Eq", "Hash"]
        examples = "check"
    "#;
    project.write("specs/shop/spectable.toml", settings);
    assert_eq!(files(&by_methods), files(&builder.build().unwrap()));
}

#[test]
fn a_method_wins_over_the_file() {
    let project = Project::new();
    project.write("specs/shop/spectable.toml", "rename.Order = \"Purchase\"");
    let output = Builder::new(project.path("specs")).rename("Order", "Sale").build().unwrap();
    assert!(output.files().any(|(_, text)| text.contains("pub struct Sale ")));
}

#[test]
fn a_method_need_match_in_only_one_spec_of_a_set() {
    let project = Project::new();
    project
        .write("specs/bank/page.md", "## Loan\n\n| Field | Type |\n|---|---|\n| `id` | string |\n");
    let builder = Builder::new(project.path("specs")).deny_warnings(true);
    builder.clone().rename("Loan", "Credit").skip("Order sent").root("Order").build().unwrap();

    let error = builder.rename("Laon", "Credit").build().unwrap_err();
    assert!(format!("{error:?}").contains("did you mean `Loan`?"), "{error}");
}

#[test]
fn the_builder_and_the_command_write_the_same_files() {
    let project = Project::new();
    let output = Builder::new(project.path("specs")).crate_name("hooks").build().unwrap();
    assert_eq!(output.stale_files(project.path("out")).unwrap().len(), output.files().count());
    output.write_to(project.path("out")).unwrap();
    project.run("generate specs --out out --crate hooks --check").succeeds();
}

#[test]
fn a_missing_spec_is_an_io_error() {
    let error = Builder::new(Project::new().path("nowhere")).build().unwrap_err();
    assert_eq!(error.io_error_kind(), Some(std::io::ErrorKind::NotFound));
}

/// Runs itself as a build script, to see what that prints.
#[test]
fn a_build_script_talks_to_cargo() {
    if std::env::var_os("IS_BUILD_SCRIPT").is_some() {
        Builder::new("specs").generate().unwrap();
        return;
    }
    let project = Project::new();
    project.write("specs/shop/orders.md", &ORDERS.replace("| `note` | string |", "| `note` | |"));
    let mut script = project.command(".", std::env::current_exe().unwrap());
    script.args(["a_build_script_talks_to_cargo", "--nocapture", "--quiet"]);
    let printed = Done::of(script.env("IS_BUILD_SCRIPT", "1").env("OUT_DIR", "target")).succeeds();

    let directives: Vec<_> = printed.lines().filter_map(|it| it.strip_prefix("cargo::")).collect();
    assert_eq!(directives[0], "rerun-if-changed=specs");
    assert!(directives[2].starts_with("warning=  --> specs/shop/orders.md:24:"), "{printed}");
    assert!(project.read("target/spectable/mod.rs").contains("pub mod shop;"));
}
