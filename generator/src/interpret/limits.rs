//! Bounds, lengths and patterns in free prose.
//!
//! A wrong limit rejects good payloads, so a sentence with a condition or an unknown unit gives none.

use super::fact::Fact;
use super::row::Row;
use super::tokens::{self, Class, Token};
use super::vocabulary::{
    ADVICE, CONDITIONS, FOR_EXAMPLE, LIMIT_NOISE, LIMITS, Limit, NEGATIONS, RANGES, Role, UNITS,
    Unit,
};
use crate::model::{Kind, Numeric, Type};

/// The limits that one sentence puts on a type.
pub fn of_sentence(sentence: &[Token<'_>], ty: &Type) -> Vec<Fact> {
    if !sentence.iter().any(|token| number(token).is_some() || token.class == Class::Code) {
        return Vec::new();
    }
    if CONDITIONS.occurs(sentence) || FOR_EXAMPLE.occurs(sentence) || ADVICE.occurs(sentence) {
        return Vec::new();
    }
    let whole = tokens::trimmed(sentence);
    let bare_range = limit(Limit::Between, whole, None)
        .filter(|_| whole.len() <= 4 && !whole.iter().any(|it| it.is(",")));
    let stated = LIMITS.all(sentence).filter_map(|(side, at)| {
        let before = &sentence[at.start.saturating_sub(3)..at.start];
        let is_plain = !NEGATIONS.occurs(before)
            && (!matches!(side, Limit::Above | Limit::Below | Limit::Exactly)
                || before.iter().any(|it| it.is("be"))
                || at.start == 0);
        limit(side, &sentence[at.end..], UNITS.first(before)).filter(|_| is_plain)
    });
    let is_array = matches!(ty.kind, Kind::Array(_));
    let says_length = sentence.iter().any(|token| token.is("length"));
    // Of an array, a bare number or a length may be about either the array or its elements.
    let is_clear = |fact: &Fact| !is_array || matches!(fact, Fact::Count(..)) && !says_length;
    bare_range.into_iter().chain(stated).filter(is_clear).chain(pattern(sentence)).collect()
}

fn limit(side: Limit, mut rest: &[Token<'_>], mut unit: Option<Unit>) -> Option<Fact> {
    while let Some(after) = LIMIT_NOISE.strip(rest).or_else(|| {
        let (found, length) = UNITS.at(rest)?;
        unit = Some(found);
        Some(&rest[length..])
    }) {
        rest = after;
    }
    let (first, mut rest) = amount(rest)?;
    let mut second = None;
    if side == Limit::Between {
        (second, rest) = amount(RANGES.strip(rest)?).map(|(high, rest)| (Some(high), rest))?;
    }
    let ends = rest
        .first()
        .is_none_or(|next| next.is_any(&[".", ",", ";", ")", "(", "]", "。", "and", "inclusive"]));
    let unit = UNITS.at(rest).map(|(unit, _)| Some(unit)).or(ends.then_some(unit))?;
    Fact::of_limit(side, &first, second.as_deref(), unit)
}

/// A number, less its thousands separators.
fn amount<'t, 'a>(tokens: &'t [Token<'a>]) -> Option<(String, &'t [Token<'a>])> {
    let (first, mut rest) = tokens.split_first()?;
    // Half the world reads `1.000` as a thousand.
    let is_ambiguous = |it: &&str| !it.starts_with('0') && it.ends_with(".000");
    let mut digits = number(first).filter(|it| !is_ambiguous(it))?.to_owned();
    while let [comma, group, after @ ..] = rest
        && comma.text == ","
        && comma.glued
        && group.glued
        && group.class == Class::Number
        && group.text.len() == 3
    {
        digits.push_str(group.text);
        rest = after;
    }
    Some((digits, rest))
}

fn number<'a>(token: &Token<'a>) -> Option<&'a str> {
    let is_number = token.class == Class::Number
        || token.class == Class::Code && crate::json::is_number(token.text);
    is_number.then_some(token.text)
}

fn pattern(sentence: &[Token<'_>]) -> Option<Fact> {
    let at = sentence.iter().position(|token| {
        token.is_any(&["pattern", "regex", "regexp", "expression", "match", "matches"])
    })?;
    let code = sentence[at..].iter().take(5).find(|token| token.class == Class::Code)?;
    let is_anchored = code.text.starts_with('^') && code.text.ends_with('$');
    (is_anchored && !NEGATIONS.occurs(&sentence[..at])).then(|| Fact::Pattern(code.text.to_owned()))
}

/// Drops a bound that another of the row's numbers breaks: "At least 1. Use 0 to disable."
pub fn admit_sentinels(ty: &mut Type, row: &Row) {
    let (Kind::Integer(numeric) | Kind::Number(numeric)) = &mut ty.kind else { return };
    if numeric.min.is_none() {
        return;
    }
    let cells = row.prose().chain(row.cell(Role::Default));
    let tokens: Vec<_> = cells.flat_map(tokens::of).collect();
    let mut sentinels = tokens.iter().filter_map(number).filter(|it| ["0", "-1"].contains(it));
    let lower = Numeric { min: numeric.min.clone(), ..Numeric::default() };
    let is_the_bound = |number: &str| lower.min.as_ref().is_some_and(|min| min.value == number);
    if sentinels.any(|number| !lower.contains(number) && !is_the_bound(number)) {
        numeric.min = None;
    }
}
