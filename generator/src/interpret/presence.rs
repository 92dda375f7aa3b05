//! Whether a field is always there, may be null, or is deprecated.

mod markers;
mod page;

use self::markers::markers;
pub use self::page::{covering, legend, mark_nullable, mark_styled, settle};
use super::row::Row;
use super::tokens::{self, Token};
use super::vocabulary::{
    CONDITIONS, FLAGS, MARKER_LETTERS, MARKERS, MAY_BE_NULL, Marker, NEGATIONS, Role, SOMETIMES,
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
        Some(if answer && is_qualified(&tokens[length..]) {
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

/// Marks the rows of one table with what they, its caption and the page's legend say.
pub fn mark(rows: &mut [Row], covering: Option<bool>, star: Option<bool>, is_house: bool) {
    let said = |row: &Row| {
        let count =
            row.cell(Role::Cardinality).map(|it| Presence::Stated(it.text.starts_with(['1', '+'])));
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
    let covering = covering.map(Presence::Stated);
    for (row, said) in rows.iter_mut().zip(&column) {
        let said =
            said.map(
                |said| if is_ticked && said.is_required() { Presence::Marked(true) } else { said },
            );
        let own = || (!is_house).then(|| in_row(row, star)).flatten();
        row.presence = said.or_else(own).or(covering).or(blank).unwrap_or(Presence::Unmarked);
    }
}

fn in_column(cell: &Rich, role: Role) -> Presence {
    match flag(cell) {
        Some(Flag::Answer(answer)) => Presence::Stated(answer == (role == Role::Required)),
        Some(Flag::Marker(marker)) => {
            Presence::Stated(matches!(marker, Marker::Required | Marker::NotNull))
        }
        None => Presence::Unclear,
    }
}

fn in_row(row: &Row, star: Option<bool>) -> Option<Presence> {
    let ty = row.cell(Role::Type).map_or("", |cell| &cell.text);
    let marked = markers(row).find_map(|marker| match marker {
        Marker::Required => Some(Presence::Marked(true)),
        Marker::Optional => Some(Presence::Marked(false)),
        Marker::Conditional => Some(Presence::Implied),
        _ => None,
    });
    let is_starred = row.key.starred || ty.ends_with('*');
    let is_restricted =
        row.cell(Role::Availability).is_some_and(|cell| !super::envelope::is_universal(cell));
    let has_default = row.cell(Role::Default).is_some();
    (row.key.optional.then_some(Presence::Marked(false)))
        .or(marked.filter(|it| !is_restricted || !it.is_required()))
        .or(star
            .filter(|_| is_starred)
            .map(|required| if required { Presence::Marked(true) } else { Presence::Implied }))
        .or(ty.ends_with('!').then_some(Presence::Marked(true)))
        .or_else(|| {
            (ty.ends_with('?')
                || ty.starts_with('*')
                || is_restricted
                || has_default
                || is_sometimes_absent(row))
            .then_some(Presence::Implied)
        })
}

pub fn is_sometimes_absent(row: &Row) -> bool {
    row.all(Role::Description).chain(row.all(Role::Notes)).any(|cell| {
 let tokens = tokens::of(cell);
        let gives_default = |sentence| matches!(tokens::trimmed(sentence), [word, next, ..] if word.is_any(&["default", "defaults"]) && next.is_any(&["to", "is", ":", "value"]));
        let is_called_so = matches!(&tokens[..], [an, optional, ..] if an.is("an") && optional.is("optional"));
        is_called_so || SOMETIMES.occurs(&tokens) || tokens::sentences(&tokens).any(gives_default)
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
    in_column
        || is_default
        || markers(row).any(|marker| marker == Marker::Nullable)
        || row.prose().filter(mentions_null).any(says_so)
}

pub fn is_deprecated(row: &Row) -> bool {
    let in_column = [Role::Deprecated, Role::Required].into_iter().any(|role| {
        match row.cell(role).and_then(flag) {
            Some(Flag::Answer(answer)) => answer && role == Role::Deprecated,
            found => found == Some(Flag::Marker(Marker::Deprecated)),
        }
    });
    row.key.struck || in_column || markers(row).any(|marker| marker == Marker::Deprecated)
}
