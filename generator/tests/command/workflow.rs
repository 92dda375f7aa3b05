//! Runs the steps of the GitHub workflow as a pull request would, in a local repository.

use std::path::Path;
use std::{env, fs};

use crate::{Done, Project, SPECTABLE};

/// The script of the step with this name.
fn script(name: &str) -> String {
    let workflow = Path::new(env!("CARGO_MANIFEST_DIR")).join("../.github/workflows/ci.yml");
    let workflow = fs::read_to_string(workflow).unwrap();
    let (_, step) = workflow.split_once(&format!("- name: {name}\n")).unwrap();
    let (_, script) = step.split("\n\n").next().unwrap().split_once("run: ").unwrap();
    script.trim_start_matches('|').to_owned()
}

/// Merges an edit into a branch that has moved on, and clones the merge into `runner`.
fn pull_request(old: &str, new: &str, regenerate: bool) -> Project {
    let project = Project::in_git();
    project.run("generate specs --out generated").succeeds();
    project.commit();
    project.git(".", "switch --create topic");
    project.edit(old, new);
    if regenerate {
        project.run("generate specs --out generated").succeeds();
    }
    project.commit();
    project.git(".", "switch main");
    project.commit();
    project.git(".", "merge --no-ff --no-edit topic");
    project.git(".", "clone --no-local --depth=2 . runner");
    project
}

fn step(project: &Project, name: &str, fail_on: &str) -> Done {
    let folders = env::split_paths(&env::var_os("PATH").unwrap()).collect::<Vec<_>>();
    let installed = Path::new(SPECTABLE).parent().unwrap().to_owned();
    let mut bash = project.command("runner", "bash");
    bash.args(["-e", "-c", &script(name)])
        .env("PATH", env::join_paths([installed].into_iter().chain(folders)).unwrap())
        .env("GITHUB_WORKSPACE", project.path("runner").canonicalize().unwrap())
        .env("GITHUB_STEP_SUMMARY", project.path("summary.md"))
        .env("FAIL_ON", fail_on);
    Done::of(&mut bash)
}

#[test]
fn a_break_fails_the_review_until_it_is_accepted() {
    let project = pull_request("| `total` | integer |", "| `total` | string |", true);
    step(&project, "Check the specs", "").succeeds();
    step(&project, "Check that generated/ is fresh", "").succeeds();

    let review = step(&project, "Review the change", "receivers,rust");
    assert_eq!(review.status, 1);
    assert!(review.stdout.starts_with("::error file=specs/shop/orders.md,line=23,"), "{review:?}");
    assert!(project.read("summary.md").contains("`Order.total` changes from integer to string"));
    assert!(step(&project, "Review the change", "never").succeeds().starts_with("::warning "));
}

#[test]
fn stale_output_fails_even_when_nothing_breaks() {
    let project = pull_request("In cents.", "In pence.", false);
    assert_eq!(step(&project, "Check that generated/ is fresh", "").status, 1);
    assert_eq!(step(&project, "Review the change", "receivers,rust").succeeds(), "No changes.\n");
}

#[test]
fn annotations_name_files_from_the_top_of_the_repository() {
    let project = Project::in_git();
    project.edit("At most 20", "At most 10");
    let mut command = project.command("specs/shop", SPECTABLE);
    command.args(["diff", "../shop", "--base", "HEAD", "--format", "github"]);
    let output =
        Done::of(command.env("GITHUB_WORKSPACE", project.path(".").canonicalize().unwrap()));
    assert!(output.succeeds().starts_with("::warning file=specs/shop/orders.md,line=22,"));
}
