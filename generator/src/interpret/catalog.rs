//! The events that a page names outside its tables of fields: in headings, and in an overview.

use std::collections::{BTreeMap, HashMap};

use super::index::{Index, Place};
use super::tags::is_event_name;
use super::tokens;
use super::vocabulary::{EVENT_LINES, SAME_PAYLOAD};
use crate::model::{Basis, Literal, Member, Origin};
use crate::read::{Page, Rich, Section, Style};

/// An event, and the type that it leads to.
pub struct Entry {
    pub event: Member,
    pub table: Option<String>,
}

/// Each event once, in the order of the pages.
pub fn events(pages: &[Page], is_read: &[Vec<bool>], index: &Index) -> Vec<Entry> {
    let mut entries: Vec<Entry> = Vec::new();
    let mut positions = HashMap::new();
    for (number, page) in pages.iter().enumerate().filter(|(_, page)| !page.house) {
        let sections = page.sections.iter().enumerate().filter(|(at, _)| is_read[number][*at]);
        let sections: Vec<_> =
            sections.map(|(section, it)| (Place { page: number, section }, it)).collect();
        for entry in in_overviews(&sections, index).chain(in_headings(&sections, index)) {
            match *positions.entry(entry.event.value.clone()).or_insert(entries.len()) {
                at if at == entries.len() => entries.push(entry),
                at => entries[at].table = entries[at].table.take().or(entry.table),
            }
        }
    }
    entries
}

fn entry(name: &str, text: &Rich, table: Option<String>) -> Entry {
    let origin = Origin::new(Basis::Table, text.span);
    Entry { event: Member::new(Literal::String(name.to_owned()), origin), table }
}

fn linked(text: &Rich, place: Place, index: &Index) -> Option<String> {
    text.links().find_map(|(text, url)| Some(index.link(text, url, place)?.name()?.to_owned()))
}

/// The rows of tables whose first column is headed "Event".
fn in_overviews<'a>(
    sections: &'a [(Place, &Section)],
    index: &'a Index,
) -> impl Iterator<Item = Entry> {
    sections.iter().flat_map(move |&(place, section)| {
        let is_overview = |head: &Rich| EVENT_LINES.has(&head.text);
        let tables = section.tables().filter(move |it| it.head.first().is_some_and(is_overview));
        tables.flat_map(|table| &table.rows).filter_map(move |row| {
            let name = row.first().filter(|it| is_event_name(&it.text) || is_word(it))?;
            Some(entry(&name.text, name, row.iter().rev().find_map(|it| linked(it, place, index))))
        })
    })
}

/// Headings count where several under one parent name events, so that `line_item` alone does not.
fn in_headings(sections: &[(Place, &Section)], index: &Index) -> Vec<Entry> {
    let mut by_parent: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for &(place, section) in sections {
        by_parent.entry(section.parent).or_default().push((place, section, names(section)));
    }
    by_parent.retain(|_, peers| peers.iter().filter(|(.., names)| !names.is_empty()).count() > 1);
    let mut entries = Vec::new();
    for (place, section, mut names) in by_parent.into_values().flatten() {
        if names.is_empty() && is_word(&section.heading) {
            names.push(&section.heading.text);
        }
        let likened = || {
            let line =
                section.paragraphs().find(|it| SAME_PAYLOAD.occurs(&tokens::plain(&it.text)))?;
            linked(line, place, index)
        };
        let own = index.section(place).and_then(|kind| kind.name()).map(str::to_owned);
        let table = own.or_else(likened);
        entries.extend(names.into_iter().map(|name| entry(name, &section.heading, table.clone())));
    }
    entries
}

/// One word that is set off as a value: `push`, or QUEUED.
fn is_word(text: &Rich) -> bool {
    let is_all = |test: fn(char) -> bool| text.text.len() > 3 && text.text.chars().all(test);
    is_all(|c| c.is_ascii_uppercase())
        || text.is_all(&Style::Code) && is_all(|c| c.is_ascii_lowercase())
}

/// The events in a section's heading, or else in a line "Event name: `order.paid`".
fn names(section: &Section) -> Vec<&str> {
    let is_labelled =
        |line: &&Rich| line.text.split_once(':').is_some_and(|(label, _)| EVENT_LINES.has(label));
    let texts =
        [&section.heading].into_iter().chain(section.paragraphs().take(2).find(is_labelled));
    let mut found = texts.map(|text| {
        let words =
            text.text.split([' ', ',', '(', ')']).map(|word| word.trim_end_matches([':', '.']));
        words.filter(|word| is_event_name(word)).collect::<Vec<_>>()
    });
    found.find(|names| !names.is_empty()).unwrap_or_default()
}
