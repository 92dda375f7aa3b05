//! What the text around a table says of its rows.

use super::Presence;
use crate::interpret::names;
use crate::interpret::row::Row;
use crate::interpret::tokens::{self, Token};
use crate::interpret::vocabulary::{
    ALL_FIELDS, AROUND_KEYS, CONDITIONS, EXCEPT, HEADINGS, MARKERS, MAY_BE_NULL, Marker, NEGATIONS,
    SOME_FIELDS, STARS, STYLES,
};
use crate::read::Rich;

/// A longer sentence is about something else.
const LONGEST_SENTENCE: usize = 40;

/// Whether a title such as "Optional parameters" calls its fields required.
pub fn of_title(title: &str) -> Option<bool> {
    only_marker(&tokens::plain(title)).filter(|_| names::is_generic(title)).map(|(it, _)| it)
}

/// Marks the rows that are not marked yet.
pub fn mark_by_caption(rows: &mut [Row], caption: &Rich) {
    let tokens = tokens::of(caption);
    let is_plain =
        |it: &&[Token<'_>]| it.len() <= LONGEST_SENTENCE && !STARS.occurs(it) && !STYLES.occurs(it);
    for sentence in tokens::sentences(&tokens).filter(is_plain) {
        let sentence = without_label(sentence);
        let (named, others) = verdicts(sentence);
        if named.is_none() && others.is_none() {
            let (is_about_all, keys) = (allows_null(sentence), nullable_keys(sentence));
            let covered = rows.iter_mut().filter(|row| is_about_all || quotes(keys, row));
            covered.for_each(Row::allow_null);
            continue;
        }
        for row in rows.iter_mut().filter(|row| row.presence == Presence::Unmarked) {
            let is_named = quotes(sentence, row);
            row.presence = named.filter(|_| is_named).or(others).unwrap_or(Presence::Unmarked);
        }
    }
}

fn quotes(words: &[Token<'_>], row: &Row) -> bool {
    words.iter().any(|it| it.is_literal() && it.text == row.key.text)
}

/// A sentence less its "Note:" or "Note that".
fn without_label<'t, 'a>(sentence: &'t [Token<'a>]) -> &'t [Token<'a>] {
    match sentence {
        [note, link, rest @ ..] if note.is("note") && link.is_any(&[":", "that"]) => rest,
        _ => sentence,
    }
}

/// Whether the start of a sentence quotes keys, and says nothing else.
fn is_only_keys(subject: &[Token<'_>]) -> bool {
    subject.iter().any(Token::is_literal)
        && subject.iter().all(|it| it.is_literal() || AROUND_KEYS.has(it.text))
}

/// What a sentence says of the keys that it quotes, and of the others.
fn verdicts(sentence: &[Token<'_>]) -> (Option<Presence>, Option<Presence>) {
    if SOME_FIELDS.occurs(sentence) && HEADINGS.occurs(sentence) {
        let denies_optional = only_marker(sentence).is_some_and(|(required, _)| !required);
        return (None, Some(Presence::Implied).filter(|_| !denies_optional));
    }
    let Some((required, at)) = only_marker(sentence) else { return (None, None) };
    let (same, opposite) = (Some(Presence::Stated(required)), Some(Presence::Stated(!required)));
    let (subject, rest) = (&sentence[..at], &sentence[at..]);
    let is_about_all = ALL_FIELDS.occurs(subject) && HEADINGS.occurs(sentence);
    if is_only_keys(subject) && tokens::trimmed(rest).len() == 1 {
        (same, opposite.filter(|_| sentence[0].is("only")))
    } else if is_about_all && EXCEPT.occurs(sentence) {
        (opposite, same)
    } else if is_about_all && sentence.len() < 20 && !CONDITIONS.occurs(rest)
        || sentence.iter().any(|it| it.is("unless")) && HEADINGS.occurs(sentence)
        || names::is_generic(tokens::text(sentence))
    {
        (None, same)
    } else {
        (None, None)
    }
}

/// Whether the one marker of presence says "required", and where it stands.
fn only_marker(sentence: &[Token<'_>]) -> Option<(bool, usize)> {
    let mut markers = MARKERS
        .all(sentence)
        .filter(|(marker, _)| matches!(marker, Marker::Required | Marker::Optional));
    let (marker, at) = markers.next().filter(|_| markers.next().is_none())?;
    Some((marker == Marker::Required, at.start))
}

/// "Any of these fields can be null."
fn allows_null(sentence: &[Token<'_>]) -> bool {
    MAY_BE_NULL.occurs(sentence)
        && ALL_FIELDS.occurs(sentence)
        && sentence.iter().any(|it| it.is_any(&["fields", "properties", "attributes"]))
        && !NEGATIONS.occurs(sentence)
        && !sentence.iter().any(Token::is_literal)
}

/// The subject of "`a` and `b` may be null", and nothing for any other sentence.
fn nullable_keys<'t, 'a>(sentence: &'t [Token<'a>]) -> &'t [Token<'a>] {
    let end = sentence.iter().position(|it| it.is_any(&["be", "nullable"])).unwrap_or(0);
    let (subject, rest) = sentence.split_at(end);
    let says_null = || MAY_BE_NULL.at(&tokens::plain(tokens::text(rest))).is_some();
    if is_only_keys(subject) && says_null() { subject } else { &[] }
}
