//! Which heading names what stands under a generic one.

use std::collections::{HashMap, HashSet};

use super::names;
use super::vocabulary::CONTENT_KEYS;
use crate::read::{Page, Rich, Section, Style};

/// For each section, the one that names it and the part that it is about.
pub fn owners(page: &Page) -> Vec<(usize, &'static str)> {
    let titles: Vec<_> =
        page.sections.iter().map(|section| names::title(&section.heading.text)).collect();
    // A heading that a cell links to by name is a type, however generic its words.
    let tables = page.sections.iter().flat_map(Section::tables);
    let cells =
        tables.flat_map(|table| table.rows.iter().flatten()).filter(|cell| cell.text.len() < 80);
    let linked: HashSet<_> = cells
        .flat_map(Rich::links)
        .filter(|(_, url)| url.starts_with('#'))
        .map(|(text, _)| names::key(text))
        .collect();
    // "Payload", beside a table that has a field for one, is about that field.
    let is_content = |at: usize| {
        let (section, before) = (&page.sections[at], &page.sections[at.saturating_sub(1)]);
        let mut keys = before.tables().flat_map(|it| &it.rows).filter_map(|row| row.first());
        before.level == section.level
            && CONTENT_KEYS.has(titles[at])
            && keys.any(|key| CONTENT_KEYS.has(&key.text))
    };
    let is_generic: Vec<_> = (page.sections.iter().zip(&titles).enumerate())
        .map(|(at, (section, title))| {
            !page.house
                && !section.heading.is_all(&Style::Code)
                && names::is_generic(title)
                && !linked.contains(&names::key(title))
                && !is_content(at)
        })
        .collect();
    let mut repeats: HashMap<(Option<usize>, &str), usize> = HashMap::new();
    for (section, title) in page.sections.iter().zip(&titles) {
        *repeats.entry((section.parent, title)).or_default() += 1;
    }
    let mut owners: Vec<(usize, &str)> = Vec::new();
    let mut last_named: HashMap<Option<usize>, usize> = HashMap::new();
    for (at, section) in page.sections.iter().enumerate() {
        let Some(parent) = section.parent.filter(|_| is_generic[at]) else {
            last_named.insert(section.parent, at);
            owners.push((at, ""));
            continue;
        };
        // A generic heading that recurs among its peers belongs to the peer before it.
        let is_peers =
            repeats[&(section.parent, titles[at])] > 1 || parent == 0 && page.title.is_none();
        let (owner, part) = last_named
            .get(&section.parent)
            .filter(|_| is_peers)
            .map_or(owners[parent], |&peer| (peer, ""));
        let is_alone = owner == 0
            && part.is_empty()
            && !titles[at].contains(' ')
            && !titles[at].ends_with('s')
            && names::part(titles[at]).is_none();
        owners.push(if is_alone {
            (at, "")
        } else {
            (
                owner,
                names::part(titles[at])
                    .filter(|&it| part != "Response" || it == names::FAILURE)
                    .unwrap_or(part),
            )
        });
    }
    owners
}

pub fn heading(page: &Page, section: usize) -> &str {
    let text = &page.sections[section].heading.text;
    let title = if page.house { text } else { names::title(text) };
    if title.contains(char::is_alphanumeric) {
        title
    } else {
        page.title.as_deref().unwrap_or(&page.stem)
    }
}
