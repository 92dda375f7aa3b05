//! Exact comparison and conversion of numbers.

use std::ops::Bound::{Excluded, Included, Unbounded};

use crate::support::decimal::Decimal;

#[test]
fn orders_numbers_exactly() {
    let ascending: &[&[&str]] = &[
        &["-1e99999999999999999999"],
        &["-10", "-1e1", "-10.00"],
        &["-0.5"],
        &["0", "-0", "0.0e7"],
        &["1e-99999999999999999999"],
        &["0.05", "5e-2", "0.50E-1"],
        &["1.25", "125e-2"],
        &["100", "1e+2", "0.001e5"],
        &["9007199254740992"],
        &["9007199254740992.5"],
        &["9007199254740993"],
    ];
    let ranked = || ascending.iter().zip(0..).flat_map(|(row, i)| row.iter().map(move |n| (n, i)));
    for (a, i) in ranked() {
        for (b, j) in ranked() {
            assert_eq!(Decimal::new(a).compare(Decimal::new(b)), i32::cmp(&i, &j), "{a} to {b}");
        }
    }
}

#[test]
fn converts_whole_numbers() {
    let cases = [
        ("0.0", Some(0)),
        ("-12.0", Some(-12)),
        ("1.5e3", Some(1500)),
        ("1200e-2", Some(12)),
        ("1.5", None),
        ("1e-1", None),
        ("1e99999999999", None),
    ];
    for (text, expected) in cases {
        assert_eq!(Decimal::new(text).to_integer(), expected, "{text}");
    }
}

#[test]
fn an_exclusive_bound_leaves_out_its_value() {
    let one = Decimal::new("1.0");
    assert!(one.is_within(Included("1"), Included("1")));
    assert!(one.is_within(Excluded("0.9"), Excluded("1.1")));
    assert!(!one.is_within(Excluded("1"), Unbounded));
    assert!(!one.is_within(Unbounded, Excluded("1")));
}
