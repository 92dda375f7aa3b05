//! The order in which the branches of a union are tried, whatever order they are written in.
//!
//! Of equal fits the first wins, so narrow kinds come before wide ones.

use crate::model::{Array, Enum, Kind, Numeric, Text};

/// The lower is tried first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    width: u8,
    inner: Vec<Rank>,
    /// What tells apart kinds that are otherwise alike.
    details: String,
}

pub fn in_order(kinds: &[Kind]) -> Vec<&Kind> {
    let mut kinds = Vec::from_iter(kinds);
    kinds.sort_by_cached_key(|kind| rank(kind));
    kinds
}

pub fn rank(kind: &Kind) -> Rank {
    let inner = match kind {
        Kind::Array(Array { items: inner, .. }) | Kind::Map(inner) => vec![rank(&inner.kind)],
        Kind::Union(kinds) => in_order(kinds).into_iter().map(rank).collect(),
        _ => Vec::new(),
    };
    Rank { width: width(kind), inner, details: details(kind) }
}

fn width(kind: &Kind) -> u8 {
    let is_plain = |numeric: &Numeric| u8::from(*numeric == Numeric::default());
    match kind {
        Kind::Enum(list) => u8::from(list.open),
        Kind::String(text) if *text != Text::default() => 2,
        Kind::Named(_) => 3,
        Kind::String(_) => 4,
        Kind::Integer(numeric) => 5 + is_plain(numeric),
        Kind::Unsigned(numeric) => 7 + is_plain(numeric),
        Kind::Number(numeric) => 9 + is_plain(numeric),
        Kind::Null | Kind::Boolean => 11,
        Kind::Array(_) => 12,
        Kind::Map(_) => 13,
        Kind::Union(_) | Kind::Any => 14,
    }
}

fn details(kind: &Kind) -> String {
    match kind {
        Kind::Named(name) => name.clone(),
        Kind::Enum(Enum { members, .. }) => {
            let mut values = Vec::from_iter(members.iter().map(|it| it.value.to_string()));
            values.sort();
            values.join(" ")
        }
        Kind::Array(Array { items, count }) => format!("{} {count:?}", items.nullable),
        Kind::Map(values) => values.nullable.to_string(),
        Kind::String(text) => format!("{text:?}"),
        Kind::Integer(numeric) | Kind::Unsigned(numeric) | Kind::Number(numeric) => {
            format!("{numeric:?}")
        }
        Kind::Any | Kind::Null | Kind::Boolean | Kind::Union(_) => String::new(),
    }
}
