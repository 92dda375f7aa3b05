//! Points a change in Rust at the setting that made it, where one did.

use super::{Change, Rule, Sides, align};
use crate::plan::{EVERY_TYPE, Plan, Setting, Site};

pub fn trace(plans: Sides<&Plan>, changes: &mut [Change]) {
    let mut edits = align(plans.map(|plan| &plan.settings));
    edits.retain(|_, settings| settings.differ());
    for change in changes {
        let Some(table) = table(change.rule) else { continue };
        let cause = edits.iter().find(|((within, key), settings)| {
            *within == table && shows(change, **settings) && is_about(plans, key, change)
        });
        if let Some((_, settings)) = cause {
            let spans = settings.map(|setting| setting?.origin.span());
            change.near = change.spans.new.or(change.near);
            change.spans = match spans {
                Sides { old: None, new: None } => change.spans,
                Sides { old, new } => Sides::new(old.or(change.spans.old), new),
            };
        }
    }
}

fn table(rule: Rule) -> Option<&'static str> {
    match rule {
        Rule::RustNameChanged => Some("rename"),
        Rule::RustTypeChanged => Some("replace"),
        Rule::RustDeriveAdded | Rule::RustDeriveRemoved => Some("derive"),
        _ => None,
    }
}

/// Whether a key names the subject of a change, a member of it, or an item that is written in it.
fn is_about(plans: Sides<&Plan>, key: &str, change: &Change) -> bool {
    let (ty, field) = (change.ty.as_deref(), change.field.as_deref());
    let (head, member) = key.split_once('.').map_or((key, None), |(head, it)| (head, Some(it)));
    let site = field.map_or(Site::Part, |wire| Site::Field(wire.to_owned()));
    let mut items = plans.old.items.values().chain(plans.new.items.values());
    head == EVERY_TYPE
        || (Some(head) == ty && (field.is_none() || member.is_none() || member == field))
        || items.any(|item| item.key == head && Some(&*item.owner) == ty && item.site == site)
}

/// Whether the change's Rust has what the setting gives, on either side.
fn shows(change: &Change, settings: Sides<Option<&Setting>>) -> bool {
    let sides = change.rust.as_ref().zip(settings).map(|(code, setting)| {
        let (Some(code), Some(setting)) = (code, setting) else { return false };
        setting.values.iter().any(|value| has_words(code, value))
    });
    sides.old || sides.new
}

fn has_words(code: &str, words: &str) -> bool {
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    code.match_indices(words).any(|(at, _)| {
        !code[..at].ends_with(is_in_word) && !code[at + words.len()..].starts_with(is_in_word)
    })
}
