//! The keys that say which event a payload is, where their values are not set off as such.

use std::collections::HashSet;

use super::declaration::Declaration;
use super::doubt::{Doubt, Topic};
use super::vocabulary::{COMMON_HEADINGS, CUES, Cue, FILE_ENDINGS, TAGS};
use super::{Draft, tokens};
use crate::diagnostic::Diagnostic;
use crate::model::{Enum, Field, Kind, Literal, Member, Model, Shape};
use crate::read::Page;

/// How likely a key is to be the tag of events, if at all: the lower, the likelier.
pub fn tag_rank(key: &str) -> Option<u8> {
    TAGS.get(key).or_else(|| key.ends_with("_type").then_some(2))
}

/// Whether a word is spelled as events are: `order.paid`, `user:typing`, `ORDER_PAID`.
pub fn is_event_name(word: &str) -> bool {
    let is_part = |it: &str| {
        it.len() > 1
            && it.starts_with(char::is_alphabetic)
            && it.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
    };
    let parts: Vec<_> = word.split(['.', ':', '_', '/']).collect();
    let is_title = word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase);
    matches!(parts[..], [_, .., last] if !FILE_ENDINGS.has(last))
        && !is_title
        && parts.into_iter().all(is_part)
}

/// Makes a constant of each tag whose value stands bare in its description, or is its table's heading.
pub fn pin(pages: &[Page], declarations: &[Declaration<'_>], model: &mut Model) {
    for table in declarations.iter().filter(|it| !pages[it.place.page].house) {
        let Some(object) = model.object_mut(&table.name) else { continue };
        let tags =
            object.fields.iter_mut().filter(|it| it.required && it.ty.kind == Kind::string());
        let tags = tags.filter_map(|it| Some((tag_rank(&it.name).filter(|&rank| rank < 2)?, it)));
        let Some((rank, tag)) = tags.min_by_key(|(rank, _)| *rank) else { continue };
        // `line_item` is as likely to be the name of an object.
        let is_titled =
            is_event_name(&table.title) && (rank == 0 || table.title.contains(['.', ':']));
        if let Some(value) = bare_value(tag).or(is_titled.then_some(&table.title)) {
            let member = Member::new(Literal::String(value.to_owned()), tag.origin.clone());
            tag.ty.kind = Kind::Enum(Enum { members: vec![member], open: false });
        }
    }
}

/// A description that is one name, alone or after "Always" or "Set to".
fn bare_value(tag: &Field) -> Option<&str> {
    let text = tag.description.trim_end_matches('.');
    let (lead, last) = text.rsplit_once(' ').unwrap_or(("", text));
    let is_constant = lead.is_empty()
        || lead.eq_ignore_ascii_case("set to")
        || CUES.whole(&tokens::plain(lead)) == Some(Cue::Constant);
    Some(last.trim_matches('`')).filter(|name| is_constant && is_event_name(name))
}

/// How to make an event of `target`.
pub fn help(union: &str, tag: &str, target: &str) -> String {
    format!(
        "give its value in overlay.md:\n## {union}\n| `{tag}` | Type |\n|---|---|\n| `\"…\"` | {target} |"
    )
}

/// Warns of each table that has the tag of the events, and yet is none of them.
pub fn doubt_strays(draft: &mut Draft) {
    let Draft { model, doubts, .. } = draft;
    let Some((root, definition)) = model.root.as_ref().and_then(|it| model.types.get_key_value(it))
    else {
        return;
    };
    let Shape::Tagged(union) = &definition.shape else { return };
    let used: HashSet<_> = model.users().into_keys().collect();
    for name in model.types.keys().filter(|name| !used.contains(name.as_str())) {
        let mut fields = model.object(name).into_iter().flat_map(|object| &object.fields);
        let is_common =
            || COMMON_HEADINGS.occurs(&tokens::plain(&heck::ToTitleCase::to_title_case(&**name)));
        let Some(tag) = fields.find(|it| it.name == union.tag && it.ty.kind == Kind::string())
        else {
            continue;
        };
        if tag_rank(&tag.name) == Some(0) && !is_common() {
            let message = format!("no value of `{}` was found, so `{name}` is no event", tag.name);
            let help = help(root, &tag.name, name);
            let diagnostic =
                Diagnostic::warning("missing-tag", tag.origin.span(), message).help(help);
            doubts.push(Doubt {
                ty: name.clone(),
                field: tag.name.clone(),
                topic: Topic::Type,
                diagnostic,
            });
        }
    }
}
