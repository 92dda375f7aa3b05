//! Type words that a page defines for itself: "Latitude - degrees north, as a decimal".

use super::index::{Index, Place};
use super::vocabulary::{HEADS, Role, TYPES, TypeWord};
use super::{names, tokens};
use crate::model::Kind;
use crate::read::{Block, Page};

pub fn register(number: usize, page: &Page, index: &mut Index) {
    for (at, section) in page.sections.iter().enumerate() {
        if page.house
            || !HEADS.all(&tokens::plain(&section.heading.text)).any(|(role, _)| role == Role::Type)
        {
            continue;
        }
        let entries = section.blocks.iter().flat_map(|block| match block {
            Block::List(items) => {
                let entries = items
                    .iter()
                    .filter(|item| item.indent == items[0].indent)
                    .map(|item| &item.text.text);
                entries.filter_map(|text| text.split_once("- ").or(text.split_once(": "))).collect()
            }
            Block::Table(table)
                if table
                    .head
                    .first()
                    .is_some_and(|head| HEADS.get(&head.text) == Some(Role::Type)) =>
            {
                table
                    .rows
                    .iter()
                    .filter_map(|row| Some((&*row.first()?.text, &*row.get(1)?.text)))
                    .collect()
            }
            _ => Vec::new(),
        });
        for (term, meaning) in entries {
            let term = names::title(term);
            if let Some(kind) = kind(term, meaning).filter(|_| term.split(' ').count() <= 3) {
                index.add_title(term, Place { page: number, section: at }, &kind);
            }
        }
    }
}

fn kind(term: &str, meaning: &str) -> Option<Kind> {
    // A format or a container is better known by the word itself.
    if TYPES.get(term).is_some_and(|word| !matches!(word, TypeWord::Text | TypeWord::Timestamp)) {
        return None;
    }
    let tokens = tokens::plain(meaning);
    let sentence = tokens::sentences(&tokens).next()?;
    let is_evidence = |at: usize| {
        !sentence[at].is_any(&["number", "set", "list", "single", "long", "short"])
            || sentence[..at].len() < 2
    };
    let found = TYPES.all(sentence).filter(|(_, at)| is_evidence(at.start)).find_map(
        |(word, _)| match word {
            TypeWord::String => Some(Kind::string()),
            TypeWord::Integer => Some(Kind::integer()),
            TypeWord::Number => Some(Kind::number()),
            TypeWord::Object => Some(Kind::free_form()),
            _ => None,
        },
    );
    found.or_else(|| {
        sentence
            .iter()
            .any(|it| it.is_any(&["code", "name", "names", "format", "address", "timezone"]))
            .then(Kind::string)
    })
}
