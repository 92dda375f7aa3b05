//! The examples on a page, what they stand near, and what their comments and keys say.

use std::collections::{HashMap, HashSet};

use super::declaration::Declaration;
use super::index::Place;
use super::outline;
use super::values::Subject;
use super::vocabulary::{FRACTIONS, FREE_FORM, MAY_BE_NULL, NEGATIONS, SOMETIMES, TAGS};
use super::{names, tokens};
use crate::model::Enum;
use crate::read::{Block, Entry, Node, Page, Rich};

#[derive(Debug)]
pub struct Example {
    pub node: Node,
    /// The types that are declared around it, the nearest first.
    pub near: Vec<String>,
    /// Whether it is an example of the first of them, whatever it holds.
    pub is_own: bool,
    /// A name for its type, should no table give one.
    pub name: String,
}

pub fn find(
    pages: &[Page],
    is_read: &[Vec<bool>],
    declarations: &[Declaration<'_>],
) -> Vec<Example> {
    const MOST_NEAR: usize = 8;
    let mut declared: HashMap<Place, Vec<&str>> = HashMap::new();
    for it in declarations {
        declared.entry(it.place).or_default().push(&it.name);
    }
    let mut examples = Vec::new();
    for (number, page) in pages.iter().enumerate() {
        let owners = outline::owners(page);
        let in_section = |section: usize| {
            declared.get(&Place { page: number, section }).map_or(&[][..], Vec::as_slice)
        };
        let mut previous = &[][..];
        for (at, section) in page.sections.iter().enumerate().filter(|(at, _)| is_read[number][*at])
        {
            let (owner, part) = owners[at];
            let above = std::iter::successors(Some(owner), |&at| page.sections[at].parent)
                .flat_map(in_section);
            let near: Vec<_> =
                above.chain(previous).take(MOST_NEAR).map(|&name| name.to_owned()).collect();
            let name = names::camel(names::stripped(outline::heading(page, owner), true)) + part;
            let is_own = page.house && !in_section(at).is_empty();
            examples.extend(section.blocks.iter().filter_map(|block| match block {
                Block::Example(node) => Some(Example {
                    node: node.clone(),
                    near: near.clone(),
                    is_own,
                    name: name.clone(),
                }),
                _ => None,
            }));
            previous = Some(in_section(at)).filter(|it| !it.is_empty()).unwrap_or(previous);
        }
    }
    examples
}

/// What the comment beside a key says.
#[derive(Debug, Default)]
pub struct Comment {
    pub values: Option<Enum>,
    pub nullable: bool,
    pub optional: bool,
}

impl Comment {
    pub fn of(entry: &Entry) -> Self {
        if entry.comment.is_empty() {
            return Self::default();
        }
        let text = Rich::with_code(&entry.comment, entry.key_span);
        let tokens = tokens::of(&text);
        let subject = Subject {
            numeric: matches!(entry.node.value, crate::read::Value::Number(_)),
            listed: false,
            siblings: &HashSet::new(),
            span: entry.key_span,
        };
        Self {
            values: subject.values(&tokens).filter(|list| list.members.len() > 1),
            nullable: MAY_BE_NULL
                .all(&tokens)
                .any(|(_, at)| !NEGATIONS.occurs(&tokens[at.start.saturating_sub(2)..at.start])),
            optional: SOMETIMES.occurs(&tokens) || tokens.iter().any(|it| it.is("optional")),
        }
    }
}

/// How likely a key is to be the tag of events, if at all: the lower, the likelier.
pub fn tag_rank(key: &str) -> Option<u8> {
    TAGS.get(key).or_else(|| key.ends_with("_type").then_some(2))
}

/// Whether a key names an amount, which may have a fraction though no example shows one.
pub fn is_fractional_key(key: &str) -> bool {
    let words = heck::ToSnakeCase::to_snake_case(key);
    words.rsplit('_').next().is_some_and(|last| FRACTIONS.has(last))
}

/// Whether a key names an object whose keys the user chooses.
pub fn is_free_form_key(key: &str) -> bool {
    FREE_FORM.has(key)
}
