//! Dates and times: whether they are text or numbers, and in which format.

use std::ops::Range;

use super::phrase;
use super::row::Row;
use super::tokens::{self, Class, Token};
use super::vocabulary::{EPOCH_UNITS, FORMATS, MASKS, OR, Role, TIMES, UNIX};
use crate::model::{Epoch, Format, Kind, Text};

/// What the rest of a row makes of a type cell that says "timestamp", "datetime" or "date".
pub fn refined(kind: &Kind, row: &Row) -> Option<Kind> {
    let stated = match kind {
        Kind::String(Text { format: Some(it @ (Format::Date | Format::IsoDateTime)), .. }) => {
            Some(*it)
        }
        _ if *kind == phrase::timestamp() => None,
        _ => return None,
    };
    let by_text = row.prose().chain(row.cell(Role::Example)).find_map(|cell| {
        let tokens = tokens::plain(&cell.text);
        let counts = UNIX.occurs(&tokens) || stated.is_none() && EPOCH_UNITS.occurs(&tokens);
        match format(&cell.text) {
            Some(format) => Some(Kind::formatted(format)),
            None if counts => Some(Kind::number()),
            None if stated.is_none() => None,
            None if MASKS.occurs(&tokens) => Some(Kind::string()),
            None => (stated == Some(Format::Date) && has_time(&tokens)).then(Kind::string),
        }
    });
    // Java and JavaScript call an instant a `Date`.
    let is_instant = || {
        let key = heck::ToSnakeCase::to_snake_case(row.key.name());
        stated == Some(Format::Date) && ["_at", "time"].iter().any(|end| key.ends_with(end))
    };
    by_text.or_else(|| is_instant().then(Kind::string))
}

/// Whether text speaks of a time of day, or shows one.
fn has_time(tokens: &[Token<'_>]) -> bool {
    let is_clock = |it: &[Token<'_>]| it[0].is(":") && it[1].glued && it[1].class == Class::Number;
    TIMES.occurs(tokens) || tokens.windows(2).any(is_clock)
}

/// The format that a description gives a string, unless it offers a choice.
pub fn format(text: &str) -> Option<Format> {
    let tokens = tokens::plain(text);
    let sentence = tokens::sentences(&tokens).find(|sentence| FORMATS.occurs(sentence))?;
    let is_span = |it: &Token<'_>| it.is_any(&["duration", "period", "interval", "range"]);
    let is_choice = |(_, at): (Format, Range<usize>)| {
        let around = &sentence[at.start.saturating_sub(3)..sentence.len().min(at.end + 4)];
        around
            .iter()
            .any(|it| it.class == Class::Word && OR.has(it.text) || it.is("hh") && !it.glued)
    };
    if sentence.iter().any(is_span) || FORMATS.all(sentence).any(is_choice) {
        return None;
    }
    let is_spelled_out = |at: usize| sentence[at].is("yyyy");
    let (format, at) = FORMATS.all(sentence).max_by_key(|(_, at)| is_spelled_out(at.start))?;
    let has_time = TIMES.occurs(sentence);
    match format {
        Format::Date => (!has_time).then_some(format),
        _ => (has_time || is_spelled_out(at.start)).then_some(format),
    }
}

/// The unit of a number that a description calls a time.
pub fn epoch(tokens: &[Token<'_>], is_timestamp: bool) -> Option<Epoch> {
    let is_time =
        is_timestamp || UNIX.occurs(tokens) || tokens.iter().any(|token| token.is("timestamp"));
    EPOCH_UNITS.first(tokens).flatten().filter(|_| is_time)
}
