//! Whether a field is always there, may be null, or is deprecated.

mod caption;
mod markers;
mod page;

pub use self::caption::{mark_by_caption, of_title};
pub use self::markers::markers;
pub use self::page::{legend, mark_nullable, mark_styled, settle};
use super::availability;
use super::row::Row;
use super::tokens::{self, Token};
use super::vocabulary::{
    CONDITIONS, DEFAULTS, FLAGS, MARKER_LETTERS, MARKERS, MAY_BE_NULL, Marker, NEGATIONS, Role,
    SOMETIMES,
};
use crate::diagnostic::Diagnostic;
use crate::read::Rich;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    Unmarked,
    /// By a mark that only some rows bear, so that it says something of the others too.
    Marked(bool),
    /// By a column or a caption that covers every row.
    Stated(bool),
    /// By prose that says the field may be absent.
    Implied,
    /// By a cell that could not be read.
    Unclear,
}

impl Presence {
    pub fn is_required(self) -> bool {
        matches!(self, Self::Marked(true) | Self::Stated(true))
    }
}

/// What a cell in a column of flags says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    /// Yes or no to the column's head.
    Answer(bool),
    Marker(Marker),
}

pub fn flag(cell: &Rich) -> Option<Flag> {
    let all = tokens::plain(&cell.text);
    let tokens =
        if all.len() > 1 && all[0].is_any(&[":", "(", "["]) { &all[1..] } else { &all[..] };
    let is_qualified =
        |rest: &[Token<'_>]| CONDITIONS.occurs(rest) || rest.first().is_some_and(|it| it.is("*"));
    let marker = |marker: Marker, rest: &[Token<'_>]| {
        Flag::Marker(if marker == Marker::Required && is_qualified(rest) {
            Marker::Conditional
        } else {
            marker
        })
    };
    if let Some((found, length)) = MARKERS.at(tokens) {
        Some(marker(found, &tokens[length..]))
    } else if let Some(found) = MARKER_LETTERS.whole(tokens) {
        Some(Flag::Marker(found))
    } else if let Some((answer, length)) = FLAGS.at(tokens) {
        // A tick in parentheses is half a tick.
        Some(if answer && (is_qualified(&tokens[length..]) || all[0].is("(")) {
            Flag::Marker(Marker::Conditional)
        } else {
            Flag::Answer(answer)
        })
    } else if tokens.first()?.is_any(&["0", "1"]) {
        Some(Flag::Answer(tokens[0].is("1")))
    } else {
        CONDITIONS.at(tokens).map(|_| Flag::Marker(Marker::Conditional))
    }
}

/// Marks the rows of one table with what they say, given what a `star` means. That wins over what
/// a caption has said.
pub fn mark(rows: &mut [Row], star: Option<Marker>, is_house: bool) {
    let said = |row: &Row| {
        let count = row.cardinality().map(|count| Presence::Stated(count.starts_with(['1', '+'])));
        let mut roles = [Role::Required, Role::Optional].into_iter();
        roles.find_map(|role| Some(in_column(row.cell(role)?, role))).or(count)
    };
    let column: Vec<_> = rows.iter().map(said).collect();
    let has = |required| column.contains(&Some(Presence::Stated(required)));
    // A blank in a column of ticks is the opposite of a tick.
    let blank = match rows.first() {
        Some(row) if row.has_column(Role::Required) && !is_house => {
            Some(Presence::Stated(has(false) && !has(true)))
        }
        Some(row) if row.has_column(Role::Optional) && !is_house => {
            Some(Presence::Stated(!has(true) || has(false)))
        }
        _ => None,
    };
    let is_ticked = blank == Some(Presence::Stated(false)) && has(true) && !has(false);

    for (row, said) in rows.iter_mut().zip(&column) {
        let said =
            said.map(
                |said| if is_ticked && said.is_required() { Presence::Marked(true) } else { said },
            );
        let own = || (!is_house).then(|| in_row(row, star)).flatten();
        let covering = Some(row.presence).filter(|it| *it != Presence::Unmarked);
        row.presence = said.or_else(own).or(covering).or(blank).unwrap_or(Presence::Unmarked);
        if row.key.stars > 0 && star == Some(Marker::Nullable) {
            row.allow_null();
        }
    }
}

fn in_column(cell: &Rich, role: Role) -> Presence {
    match flag(cell) {
        Some(Flag::Answer(answer)) => Presence::Stated(answer == (role == Role::Required)),
        Some(Flag::Marker(marker)) => {
            Presence::Stated(matches!(marker, Marker::Required | Marker::Always | Marker::NotNull))
        }
        None => Presence::Unclear,
    }
}

fn in_row(row: &Row, star: Option<Marker>) -> Option<Presence> {
    let ty = row.cell(Role::Type).map_or("", |cell| &cell.text);
    let of_marker = |marker| match marker {
        Marker::Required => Some(Presence::Marked(true)),
        Marker::Always => Some(Presence::Stated(true)),
        Marker::Optional => Some(Presence::Marked(false)),
        Marker::Conditional => Some(Presence::Implied),
        _ => None,
    };
    let default = row.cell(Role::Default);
    let for_default = default.and_then(|cell| MARKERS.get(&cell.text));
    let marked = for_default.into_iter().chain(markers(row)).find_map(of_marker);
    let starred = match row.key.stars + usize::from(ty.ends_with('*')) {
        0 => None,
        1 => star.and_then(of_marker),
        // A second footnote is about those that are required at times.
        _ => star.map(|_| Presence::Implied),
    };
    let is_universal = row.cell(Role::Availability).map(availability::is_universal);
    let is_restricted = is_universal == Some(false);
    let is_implied = || {
        ty.ends_with('?')
            || ty.starts_with('*')
            || is_restricted
            || default.is_some()
            || ty.contains(['=', ';', ',', '(']) && DEFAULTS.occurs(&tokens::plain(ty))
            || is_sometimes_absent(row)
    };
    (row.key.optional.then_some(Presence::Marked(false)))
        .or(marked.filter(|it| !is_restricted || !it.is_required()))
        .or(starred)
        .or(ty.ends_with('!').then_some(Presence::Marked(true)))
        .or_else(|| is_implied().then_some(Presence::Implied))
        .or(is_universal.map(Presence::Stated))
}

pub fn is_sometimes_absent(row: &Row) -> bool {
    let gives_default = |sentence: &[Token<'_>]| match tokens::trimmed(sentence) {
        [word, next, ..] => {
            word.is_any(&["default", "defaults"]) && next.is_any(&["to", "is", ":", "value"])
        }
        _ => false,
    };
    row.all(Role::Description).chain(row.all(Role::Notes)).any(|cell| {
        let tokens = tokens::of(cell);
        matches!(&tokens[..], [an, optional, ..] if an.is("an") && optional.is("optional"))
            || SOMETIMES.occurs(&tokens)
            || tokens::sentences(&tokens).any(gives_default)
    })
}

pub fn unclear(row: &Row) -> Option<Diagnostic> {
    let cell = row
        .cell(Role::Required)
        .or(row.cell(Role::Optional))
        .filter(|_| row.presence == Presence::Unclear)?;
    let message = format!(
        "`{}` does not say whether `{}` is required; it was read as optional",
        cell.text, row.key.text
    );
    Some(Diagnostic::warning("unclear-presence", cell.span, message))
}

/// By anything but a marker.
pub fn is_nullable(row: &Row) -> bool {
    if row.has_column(Role::NotNull) {
        return row.cell(Role::NotNull).and_then(flag) != Some(Flag::Answer(true));
    }
    if let Some(cell) = row.cell(Role::Nullable) {
        return matches!(flag(cell), Some(Flag::Answer(true) | Flag::Marker(Marker::Nullable)));
    }
    let says_so = |cell: &Rich| {
        let tokens = tokens::plain(&cell.text);
        MAY_BE_NULL.all(&tokens).any(|(_, at)| {
            let before = &tokens[at.start.saturating_sub(3)..at.start];
            let is_about_another = tokens[at.start].is("is")
                && before.iter().any(|it| it.is_any(&["if", "when"]))
                && !before.iter().any(|it| it.is_any(&["this", "it", "value"]));
            !NEGATIONS.occurs(before) && !is_about_another
        })
    };
    let in_column =
        row.cell(Role::Required).is_some_and(|cell| cell.text.to_lowercase().contains("nullable"));
    let is_default = row.cell(Role::Default).is_some_and(|cell| cell.text == "null");
    let mentions_null = |cell: &&Rich| {
        cell.text.contains("ull") || cell.text.contains("ULL") || cell.text.contains("nulo")
    };
    in_column || is_default || row.prose().filter(mentions_null).any(says_so)
}

/// By anything but a marker.
pub fn is_deprecated(row: &Row) -> bool {
    let in_column = [Role::Deprecated, Role::Required].into_iter().any(|role| {
        match row.cell(role).and_then(flag) {
            Some(Flag::Answer(answer)) => answer && role == Role::Deprecated,
            found => found == Some(Flag::Marker(Marker::Deprecated)),
        }
    });
    row.key.struck || in_column
}
