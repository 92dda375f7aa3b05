//! `spectable validate`

use std::fs::File;
use std::process::Stdio;

use expect_test::expect;

use crate::{Done, Project, SPECTABLE};

const PAID: &str = r#"{"event":"paid","order":{"id":"o1","total":5}}"#;
const DRIFTED: &str = r#"{"event":"paid","order":{"id":"o1","total":5,"tax":1}}"#;
const BROKEN: &str = "{\n  \"order\": {\"id\": \"é\", \"total\": \"5\"},\n  \"event\": \"sent\"\n}";

fn with_log(payloads: &[&str]) -> Project {
    let project = Project::new();
    project.write("log.jsonl", &payloads.join("\n"));
    project
}

#[test]
fn repeats_are_summed_up() {
    let log = [
        PAID,
        DRIFTED,
        DRIFTED,
        BROKEN,
        r#"{"event":"pa"#,
        DRIFTED,
        DRIFTED,
        r#"{"event":"lost"}"#,
    ];
    with_log(&log).run("validate specs log.jsonl").shows(1, expect![[r#"
        log.jsonl:2:52: warning: `/order/tax`: unknown key, with a number
            specs/shop/orders.md:18: ## Order
        log.jsonl:3:52: warning: `/order/tax`: unknown key, with a number
        log.jsonl:5:33: error: `/order/total`: expected an integer, found a string
            specs/shop/orders.md:23: | `total` | integer | yes | In cents. |
        log.jsonl:4:1: error: `/carrier`: missing field: expected a string
            specs/shop/orders.md:16: | `carrier` | string | yes | One of `"post"`, `"courier"`. |
        log.jsonl:8:13: error: invalid JSON: the text ends early
        log.jsonl:9:52: warning: `/order/tax`: unknown key, with a number
        log.jsonl:11:10: error: `/event`: unknown tag `lost`: expected one of `paid`, `sent`
            specs/shop/orders.md:7: | `event` | string | yes | Always `"paid"`. |

        Summary
        error: invalid JSON: the text ends early, 1 payload
        error: `/carrier`: missing field: expected a string, 1 payload (specs/shop/orders.md:16)
        error: `/event`: unknown tag `lost`: expected one of `paid`, `sent`, 1 payload (specs/shop/orders.md:7)
        error: `/order/total`: expected an integer, found a string, 1 payload (specs/shop/orders.md:23)
        warning: `/order/tax`: unknown key, with a number, 4 payloads (specs/shop/orders.md:18)

        8 payloads: 5 valid (4 with warnings), 3 invalid
    "#]]);
}

#[test]
fn warnings_fail_only_when_strict() {
    let project = with_log(&[DRIFTED; 5]);
    assert_eq!(
        project.run("validate specs log.jsonl --all").succeeds().matches("log.jsonl:").count(),
        5
    );
    assert_eq!(project.run("validate specs log.jsonl --strict").status, 1);
}

#[test]
fn standard_input_is_read_without_files() {
    let project = with_log(&[r#"{"id":"o1","total":5,"a\u001b[2J":0}"#]);
    let mut command = project.command(".", SPECTABLE);
    command.args(["validate", "specs", "--type", "Order"]);
    Done::of(command.stdin(File::open(project.path("log.jsonl")).unwrap())).shows(
        0,
        expect![[r#"
        <stdin>:1:35: warning: `/a�[2J`: unknown key, with a number
            specs/shop/orders.md:18: ## Order

        1 payload: 1 valid (1 with warnings), 0 invalid
    "#]],
    );
}

#[test]
fn an_export_in_one_array_gets_a_hint() {
    with_log(&[&format!("[{PAID},{PAID}]")]).run("validate specs log.jsonl").shows(
        1,
        expect![[r#"
        log.jsonl:1:1: error: expected an object, found an array
            specs/shop/orders.md:7: | `event` | string | yes | Always `"paid"`. |

        1 payload: 0 valid, 1 invalid
        ! help: an array is one payload; to check its items, use `jq -c '.[]'`
    "#]],
    );
}

#[test]
fn as_json() {
    with_log(&[DRIFTED, PAID, DRIFTED])
        .run("validate specs log.jsonl --format json")
        .shows(0, expect![[r#"
            {
              "violations": [
                {"file":"log.jsonl","line":1,"column":52,"path":"/order/tax","severity":"warning","code":"unknown-key","message":"unknown key, with a number","spec":{"file":"specs/shop/orders.md","line":18}},
                {"file":"log.jsonl","line":3,"column":52,"path":"/order/tax","severity":"warning","code":"unknown-key","message":"unknown key, with a number","spec":{"file":"specs/shop/orders.md","line":18}}
              ],
              "summary": [
                {
                  "path": "/order/tax",
                  "severity": "warning",
                  "code": "unknown-key",
                  "message": "unknown key, with a number",
                  "spec": {
                    "file": "specs/shop/orders.md",
                    "line": 18
                  },
                  "payloads": 2,
                  "first": {
                    "file": "log.jsonl",
                    "line": 1
                  }
                }
              ],
              "ungrouped": 0,
              "payloads": 3,
              "invalid": 0,
              "with_warnings": 2
            }
        "#]]);
    let clean = with_log(&[PAID]).run("validate specs log.jsonl --format json").json();
    assert_eq!((&clean["violations"], &clean["payloads"]), (&serde_json::json!([]), &1.into()));
}

#[test]
fn as_annotations() {
    with_log(&[BROKEN]).run("validate specs log.jsonl --format github").shows(1, expect![[r#"
        ::error file=log.jsonl,line=2,col=33,title=wrong-type::`/order/total`: expected an integer, found a string%0Asee specs/shop/orders.md:23
        ::error file=log.jsonl,line=1,col=1,title=missing-field::`/carrier`: missing field: expected a string%0Asee specs/shop/orders.md:16

        1 payload: 0 valid, 1 invalid
    "#]]);
}

#[test]
fn endless_kinds_of_faults_are_only_counted() {
    let keys: String = (0..1005).map(|key| format!(r#""k{key}":0,"#)).collect();
    let project = with_log(&[&format!(r#"{{{keys}"id":1,"total":5}}"#)]);
    let report = project.run("validate specs log.jsonl --type Order --format json").json();
    let count = |key: &str| report[key].as_array().unwrap().len();
    assert_eq!(
        (count("violations"), count("summary"), &report["ungrouped"]),
        (101, 1001, &5.into())
    );
}

#[test]
fn no_input_is_no_verdict() {
    let project = with_log(&[" "]);
    project.run("validate specs log.jsonl").shows(
        2,
        expect![[r#"
        ! error: the input holds no payloads
    "#]],
    );
    project.run("validate specs log.jsonl specs").shows(
        2,
        expect![[r#"
        ! error: `specs` is a folder; name the files in it
    "#]],
    );
    assert_eq!(project.run("validate specs missing.json").status, 2);
}

#[test]
fn a_closed_pipe_ends_it_quietly_with_the_verdict_so_far() {
    let project = with_log(&[BROKEN; 5000]);
    let mut command = project.command(".", SPECTABLE);
    command.args(["validate", "specs", "log.jsonl", "--all"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(1), Vec::new()));
}
