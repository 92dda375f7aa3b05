//! The names and types that users' code depends on.

use super::names::{Case, Scope};
use super::{EXTRA, UNKNOWN};

/// Checks the names of neighbours, given in this order and in reverse.
#[track_caller]
fn check_names(case: Case, reserved: &'static [&'static str], cases: &[(&str, &str)]) {
    for cases in [cases.to_vec(), cases.iter().rev().copied().collect()] {
        let (texts, expected): (Vec<_>, Vec<_>) = cases.into_iter().unzip();
        assert_eq!(Scope::new(case, reserved).name_all(&texts), expected);
    }
}

#[test]
fn any_key_names_a_field() {
    let cases = [
        ("mediaURL", "media_url"),
        ("userIDs", "user_ids"),
        ("type", "r#type"),
        ("gen", "r#gen"),
        ("self", "self_"),
        ("extra", "extra_"),
        ("2fa", "_2fa"),
        ("@context", "context"),
        ("+1", "plus_1"),
        ("-1", "minus_1"),
        ("", "empty"),
        ("$", "dollar"),
        ("名前", "名前"),
        ("größe", "grosse"),
        ("имя", "imia"),
        ("id", "id"),
        ("_id", "underscore_id"),
        ("@id", "at_id"),
        ("ID", "id_upper"),
        ("user_id", "user_id"),
        ("userId", "user_id_camel"),
        ("user-id", "user_dash_id"),
    ];
    check_names(Case::Snake, &[EXTRA], &cases);
}

#[test]
fn any_value_names_a_variant() {
    let cases = [
        ("message:appUser", "MessageAppUser"),
        ("IN_PROGRESS", "InProgress"),
        ("<=", "LtEq"),
        ("!=", "NotEq"),
        ("c", "C"),
        ("c++", "CPlusPlus"),
        ("c#", "CHash"),
        ("1.1", "V1_1"),
        ("11", "V11"),
        ("-1", "Minus1"),
        ("self", "Self_"),
        ("unknown", "Unknown_"),
        ("UNKNOWN", "UnknownUpper"),
    ];
    check_names(Case::Camel, &[UNKNOWN], &cases);
}

#[test]
fn texts_that_read_alike_get_distinct_names() {
    let texts: Vec<_> = (1..300).map(|count| "\u{1}".repeat(count)).chain(["".into()]).collect();
    let texts: Vec<_> = texts.iter().chain(&texts).map(String::as_str).collect();
    let mut names = Scope::new(Case::Camel, &[]).name_all(&texts);
    names.sort();
    names.dedup();
    assert_eq!(names.len(), texts.len());
}
