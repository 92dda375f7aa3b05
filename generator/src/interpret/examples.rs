//! The examples on a page, what they stand near, and what their comments and keys say.

use std::collections::{HashMap, HashSet};

use super::declaration::Declaration;
use super::index::Place;
use super::names;
use super::outline;
use super::tokens::{self, Token};
use super::values::Subject;
use super::vocabulary::{
    CONDITIONS, COUNTEREXAMPLES, FAILURES, FRACTIONS, FREE_FORM, KEYED, MAY_BE_NULL, NEGATIONS,
    SOMETIMES, TYPES, TypeWord,
};
use crate::model::Enum;
use crate::read::{Block, Entry, Node, Page, Rich};

#[derive(Debug)]
pub struct Example {
    pub node: Node,
    /// The types that are declared around it, the nearest first.
    pub near: Vec<String>,
    /// How many of them it stands under, or beside as an example. The rest only come before it.
    pub close: usize,
    /// Whether it is an example of the first of them, whatever it holds.
    pub is_own: bool,
    /// Whether the page shows it as what must not be sent.
    pub is_counter: bool,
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
            let near: Vec<_> = above
                .clone()
                .chain(previous)
                .take(MOST_NEAR)
                .map(|&name| name.to_owned())
                .collect();
            let is_beside = !has_own_subject(&section.heading.text);
            let close = if is_beside { near.len() } else { above.take(MOST_NEAR).count() };
            let name = names::camel(names::stripped(outline::heading(page, owner), true));
            let is_own = page.house && !in_section(at).is_empty();
            for (block, before) in
                section.blocks.iter().zip([None].into_iter().chain(section.blocks.iter().map(Some)))
            {
                let Block::Example(node) = block else { continue };
                let caption = match before {
                    Some(Block::Paragraph(text)) if !page.house => tokens::plain(&text.text),
                    _ => Vec::new(),
                };
                let (mut near, mut part) = (near.clone(), part);
                if shows_failure(&caption) {
                    near.retain(|name| name.contains("Error"));
                    part = names::FAILURE;
                }
                let name = format!("{name}{part}");
                examples.push(Example {
                    node: node.clone(),
                    near,
                    close,
                    is_own,
                    is_counter: is_counterexample(&caption),
                    name,
                });
            }
            previous = Some(in_section(at)).filter(|it| !it.is_empty()).unwrap_or(previous);
        }
    }
    examples
}

fn has_own_subject(heading: &str) -> bool {
    let is_about_examples =
        |it: &Token<'_>| it.is_any(&["example", "examples", "sample", "示", "例"]);
    !names::is_generic(heading) && !tokens::plain(heading).iter().any(is_about_examples)
}

/// "Error response (404):"
fn shows_failure(caption: &[Token<'_>]) -> bool {
    caption.len() <= 8 && (FAILURES.occurs(caption) || caption.iter().any(names::is_failure_status))
}

/// "Invalid:", "This request is rejected:"
fn is_counterexample(caption: &[Token<'_>]) -> bool {
    let last = tokens::sentences(caption).last().unwrap_or_default();
    let Some((_, at)) = COUNTEREXAMPLES.all(last).next() else { return false };
    let (before, after) = (&last[..at.start], tokens::trimmed(&last[at.end..]));
    match before {
        [] => after.iter().all(|it| it.is_any(&["request", "example", "json", "body"])),
        [first, second, .., verb] => {
            (first.is("this") || second.is("following"))
                && verb.is_any(&["is", "be"])
                && !CONDITIONS.occurs(before)
        }
        _ => false,
    }
}

/// What the comment beside a key says.
#[derive(Debug, Default)]
pub struct Comment {
    pub values: Option<Enum>,
    pub nullable: bool,
    pub optional: bool,
    /// Whether the keys of its object are data.
    pub keyed: bool,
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
        let is_affirmed = |at: usize| !NEGATIONS.occurs(&tokens[at.saturating_sub(2)..at]);
        let is_attribute = |at: usize| at > 0 && tokens[at - 1].is("the");
        Self {
            values: subject.values(&tokens).filter(|list| list.members.len() > 1),
            nullable: MAY_BE_NULL.all(&tokens).any(|(_, at)| is_affirmed(at.start)),
            optional: SOMETIMES.occurs(&tokens)
                || (0..tokens.len())
                    .any(|at| tokens[at].is("optional") && is_affirmed(at) && !is_attribute(at)),
            keyed: KEYED.occurs(&tokens),
        }
    }
}

/// Whether a string is the name of a type, as in `"age": "integer"`.
pub fn is_type_word(text: &str) -> bool {
    matches!(
        TYPES.get(text),
        Some(TypeWord::Integer | TypeWord::Number | TypeWord::Object | TypeWord::Array)
    ) || text.to_lowercase().starts_with("bool")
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
