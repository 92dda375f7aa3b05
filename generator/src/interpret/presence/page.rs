//! What a page says of many rows at once: in a legend, or by which rows it marks.

use super::{Presence, markers::qualified};
use crate::interpret::row::Row;
use crate::interpret::tokens;
use crate::interpret::vocabulary::{
    Face, MARKERS, MAY_BE_NULL, Marker, Role, SOMETIMES, STARS, STYLES,
};
use crate::read::{Block, Page, Rich, Section};

/// What a section's legend says a star means.
pub fn legend(section: &Section) -> Option<Marker> {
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
        let is_legend = STARS.occurs(&tokens);
        match marker {
            Some(Marker::Optional) if is_legend => Some(Marker::Conditional),
            Some(marker) if is_legend || is_item && tokens.len() < 6 => Some(marker),
            None if is_footnote && SOMETIMES.occurs(&tokens) => Some(Marker::Conditional),
            None if is_legend && MAY_BE_NULL.occurs(&tokens) => Some(Marker::Nullable),
            _ => None,
        }
    })
}

/// Marks the rows whose names are in a style that a page explains: "Required fields are in bold."
pub fn mark_styled(tables: &mut [&mut Vec<Row>], page: &Page) {
    let texts = page.sections.iter().flat_map(|it| &it.blocks).flat_map(|block| match block {
        Block::Paragraph(text) => vec![text.text.clone()],
        Block::Table(table) if table.head.len() == 2 && table.rows.len() < 8 => {
            let is_legend = |row: &&Vec<Rich>| row.len() == 2 && STYLES.has(&row[0].text);
            let line = |row: &Vec<Rich>| format!("{} {}", row[0].text, row[1].text);
            table.rows.iter().filter(is_legend).map(line).collect()
        }
        _ => Vec::new(),
    });
    let legends = texts.filter(|text| text.len() < 1000).flat_map(|text| {
        let tokens = tokens::plain(&text);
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
            row.allow_null();
        }
    }
}
