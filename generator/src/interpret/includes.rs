//! Text that gives an object the fields of others.

use super::tokens::{self, Token};
use super::vocabulary::{INCLUDE_PHRASES, NEGATIONS};
use crate::read::{Item, Rich, Style};

/// The links in "Has all the fields of [Base](#base), plus:".
pub fn in_prose(text: &Rich) -> Option<Rich> {
    text.links().next()?;
    let tokens = tokens::of(text);
    let sentence = tokens::sentences(&tokens).find(|it| INCLUDE_PHRASES.occurs(it))?;
    let (_, at) = INCLUDE_PHRASES
        .all(sentence)
        .next()
        .filter(|(_, at)| !NEGATIONS.occurs(&sentence[..at.start]))?;
    let is_filler = |it: &Token<'_>| it.link.is_none() && it.is_any(&["the", "a", "an", "and"]);
    let rest = sentence[at.end..].iter().take_while(|it| it.link.is_some() || is_filler(it));
    let links: Vec<_> = rest.filter(|it| it.link.is_some()).collect();
    Some(text.slice(links.first()?.range.start..links.last()?.range.end))
}

/// MSON's item "Include Base", as a link.
pub fn in_item(item: &Item) -> Option<Rich> {
    let name = item.text.text.strip_prefix("Include ")?;
    link_to(name.trim_matches(['(', ')']), &item.text)
}

/// MSON's heading "Admin (User)", as a link.
pub fn in_heading(heading: &Rich) -> Option<Rich> {
    link_to(heading.text.strip_suffix(')')?.rsplit_once(" (")?.1, heading)
}

fn link_to(name: &str, source: &Rich) -> Option<Rich> {
    let is_name = name.starts_with(char::is_uppercase) && name.split(' ').count() <= 3;
    let marks = vec![(0..name.len(), Style::Link(format!("#{name}")))];
    is_name.then(|| Rich { marks, ..Rich::plain(name, source.span) })
}
