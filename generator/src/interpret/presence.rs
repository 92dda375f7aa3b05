//! Whether a field is always there, may be null, or is deprecated.

use super::row::Row;
use super::tokens::{self, Class, Token};
use super::vocabulary::{
    ALL_FIELDS, CONDITIONS, FLAGS, Face, HEADINGS, MARKER_LETTERS, MARKERS, MAY_BE_NULL, Marker,
    NEGATIONS, Role, SOMETIMES, STARS, STYLES,
};
use crate::diagnostic::Diagnostic;
use crate::read::{Block, Page, Rich, Section, Style};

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

/// The markers beside a row's name, in its type, and set apart in its prose.
fn markers(row: &Row) -> impl Iterator<Item = Marker> {
    let anywhere = [&row.key.remarks].into_iter().chain(row.cell(Role::Type)).flat_map(|cell| {
        let tokens = tokens::plain(&cell.text);
        let is_linked = |at: usize| {
            cell.marks
                .iter()
                .any(|(range, style)| matches!(style, Style::Link(_)) && range.contains(&at))
        };
        let found = MARKERS.all(&tokens).filter(|(_, at)| !is_linked(tokens[at.start].range.start));
        found.map(|(marker, at)| qualified(marker, &tokens[at.end..])).collect::<Vec<_>>()
    });
    anywhere.chain(row.prose().flat_map(set_apart))
}

fn qualified(marker: Marker, rest: &[Token<'_>]) -> Marker {
    let next = rest
        .iter()
        .position(|it| !it.is_any(&[",", "(", "-"]))
        .map_or(&rest[..0], |at| &rest[at..]);
    let is_own_case = next.get(1).is_some_and(|it| it.is("this")) && next[0].is("for");
    if marker == Marker::Required && CONDITIONS.at(next).is_some() && !is_own_case {
        Marker::Conditional
    } else {
        marker
    }
}

/// Markers that open a sentence, or that brackets or styles set off.
fn set_apart(cell: &Rich) -> Vec<Marker> {
    let tokens = tokens::plain(&cell.text);
    let found = MARKERS.all(&tokens).filter_map(|(marker, at)| {
        let (before, rest) = (&tokens[..at.start], &tokens[at.end..]);
        let range = tokens[at.start].range.start..tokens[at.end - 1].range.end;
        let is_styled = |style: &Style| {
            cell.styled(style).any(|it| it.start == range.start && it.end <= range.end + 1)
        };
        let opens = before.last().is_none_or(|it| {
            it.class == Class::Break || it.is_any(&[".", "。", "(", "[", "]", ")", "•", ";", "【"])
        });
        let closes = rest.first().is_none_or(|it| it.is_punctuation() && !(it.glued && it.is("-")));
        let is_said =
            matches!(before, [.., this, _, is] | [.., this, is] if this.is("this") && is.is("is"));
        let is_denied = rest.first().is_some_and(|it| it.is(":"))
            && matches!(FLAGS.at(&rest[1..]), Some((false, _)));
        let sentence = before
            .rsplit(|it| it.is_any(&[".", "。"]) || it.class == Class::Break)
            .next()
            .unwrap_or_default();
        let marker = match qualified(marker, rest) {
            Marker::Required if sentence.iter().any(|it| it.is_any(&["if", "when", "unless"])) => {
                Marker::Conditional
            }
            Marker::Required if is_denied => Marker::Optional,
            _ if is_denied
                || tokens[at.start].is_any(&[
                    "recommended",
                    "depends",
                    "maybe",
                    "sometimes",
                    "conditional",
                    "opt",
                ]) && !closes =>
            {
                return None;
            }
            marker => marker,
        };
        let is_adjective = opens
            && !is_styled(&Style::Code)
            && matches!(marker, Marker::Optional | Marker::Conditional | Marker::Deprecated)
            && tokens[at.start].text.is_ascii();
        let is_listed = before.last().is_some_and(|it| it.is(","))
            && rest.first().is_none_or(|it| it.is_any(&[")", ",", "]", "."]))
            && before.len() < 6;
        ((opens || is_said) && closes
            || is_adjective
            || is_listed
            || is_styled(&Style::Strong) && (opens || closes))
            .then_some(marker)
    });
    found.collect()
}

/// What a caption says of all the fields below it: "Optional parameters", "All fields are required."
pub fn covering(caption: &Rich) -> Option<bool> {
    let tokens = tokens::plain(&caption.text);
    tokens::sentences(&tokens).filter(|it| !STARS.occurs(it) && !STYLES.occurs(it)).find_map(
        |sentence| {
            let mut markers = MARKERS
                .all(sentence)
                .filter(|(marker, _)| matches!(marker, Marker::Required | Marker::Optional));
            let (marker, at) = markers.next().filter(|_| markers.next().is_none())?;
            let is_title = super::names::is_generic(tokens::text(sentence));
            let is_about_all = ALL_FIELDS.occurs(&sentence[..at.start])
                && HEADINGS.occurs(sentence)
                && sentence.len() < 20
                && !CONDITIONS.occurs(&sentence[at.end..]);
            let is_default = sentence.iter().any(|it| it.is("unless")) && HEADINGS.occurs(sentence);
            (is_title || is_about_all || is_default).then_some(marker == Marker::Required)
        },
    )
}

/// What a section's legend says a star means: required, or not always there.
pub fn legend(section: &Section) -> Option<bool> {
    let texts = section.blocks.iter().flat_map(|block| match block {
        Block::Paragraph(text) => vec![(&text.text, false)],
        Block::List(items) if items.len() <= 3 => {
            items.iter().map(|item| (&item.text.text, true)).collect()
        }
        _ => Vec::new(),
    });
    texts.filter(|(text, _)| text.len() < 300).find_map(|(text, is_item)| {
        let tokens = tokens::plain(text);
        let is_footnote = text.starts_with(['*', '※']);
        let marker =
            MARKERS.all(&tokens).map(|(marker, at)| qualified(marker, &tokens[at.end..])).next();
        match marker {
            Some(marker) if STARS.occurs(&tokens) || is_item && tokens.len() < 6 => {
                Some(marker == Marker::Required)
            }
            None if is_footnote && SOMETIMES.occurs(&tokens) => Some(false),
            _ => None,
        }
    })
}

/// Marks the rows whose names are in a style that a page explains: "Required fields are in bold."
pub fn mark_styled(tables: &mut [&mut Vec<Row>], page: &Page) {
    let texts =
        page.sections.iter().flat_map(|it| it.paragraphs()).filter(|it| it.text.len() < 1000);
    let legends = texts.flat_map(|text| {
        let tokens = tokens::plain(&text.text);
        let legend = |sentence| {
            Some((STYLES.first(sentence)?, MARKERS.first(sentence)? == Marker::Required))
        };
        tokens::sentences(&tokens).filter_map(legend).collect::<Vec<_>>()
    });
    for (face, required) in legends.take(2) {
        let rows = tables.iter_mut().flat_map(|rows| rows.iter_mut());
        for row in rows.filter(|row| matches!(row.presence, Presence::Unmarked | Presence::Implied))
        {
            if if face == Face::Bold { row.key.bold } else { row.key.italic } {
                row.presence = Presence::Marked(required);
            }
        }
    }
}

/// Settles the rows of a page that bear no mark. They are required, unless the required are marked.
pub fn settle(tables: &mut [&mut Vec<Row>], configured: Option<bool>) {
    let balance = |rows: &[Row]| {
        let count =
            |required| rows.iter().filter(|row| row.presence == Presence::Marked(required)).count();
        (count(true), count(false))
    };
    let (required, optional) =
        tables.iter().map(|rows| balance(rows)).fold((0, 0), |(a, b), (c, d)| (a + c, b + d));
    for rows in tables {
        let is_required = configured.unwrap_or(match balance(rows) {
            (1.., _) if optional <= 2 * required => false,
            _ => required <= optional,
        });
        for row in rows.iter_mut().filter(|row| row.presence == Presence::Unmarked) {
            row.presence = Presence::Stated(is_required);
        }
    }
}

/// Where types end in `!`, as in GraphQL, those that do not may be null.
pub fn mark_nullable(tables: &mut [&mut Vec<Row>]) {
    let is_marked = |row: &Row| row.cell(Role::Type).is_some_and(|it| it.text.ends_with('!'));
    if tables.iter().flat_map(|rows| rows.iter()).filter(|row| is_marked(row)).count() > 1 {
        for row in tables.iter_mut().flat_map(|rows| rows.iter_mut()).filter(|row| !is_marked(row))
        {
            row.cells.push((Role::Nullable, Rich::plain("yes", row.key.span)));
        }
    }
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
