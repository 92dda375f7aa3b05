//! Lists of values in free prose.
//!
//! Most quoted words in a description are something else: defaults, examples, other fields. A list
//! is closed only when the wording says so, and open when it merely looks like one.

mod bare;
mod glossed;
mod sentence;

use std::collections::HashSet;

use super::fact::{list, literal, member};
use super::tokens::{self, Class, Token};
use super::vocabulary::{AND, AND_MORE, BIT_HEADINGS, DEFAULTS, DELIMITED, MASKS, OR};
use crate::model::{Basis, Enum, Literal, Member, Origin};
use crate::source::Span;

/// What is known of the field whose values are sought.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    /// Whether bare numbers can be values.
    pub numeric: bool,
    /// Whether its type, or the column, says that there is a list.
    pub listed: bool,
    /// The keys beside it, which descriptions mention in the same style as values.
    pub siblings: &'a HashSet<String>,
    pub span: Span,
}

impl Subject<'_> {
    pub fn values(self, tokens: &[Token<'_>]) -> Option<Enum> {
        let in_sentences = || {
            let sentences = tokens::sentences(tokens);
            sentences
                .filter_map(|it| sentence::values(self, self.predicate(it), tokens.len()))
                .reduce(merged)
        };
        let in_prose = || {
            let readings = [in_sentences(), glossed::values(self, tokens)].into_iter().flatten();
            readings.max_by_key(|list| list.members.len())
        };
        let found = bare::cell(self, tokens).or_else(in_prose)?;
        // Such a value is several of those listed, put together.
        let is_compound = DELIMITED.occurs(tokens) || self.numeric && BIT_HEADINGS.occurs(tokens);
        if is_compound
            || found.members.iter().any(|it| MASKS.occurs(&tokens::plain(&it.value.text())))
        {
            return None;
        }
        let open = found.open || found.members.len() > 1 && AND_MORE.occurs(tokens);
        let default = self
            .default(tokens)
            .filter(|it| found.is_integer() == matches!(it.value, Literal::Integer(_)));
        list(found.members.into_iter().chain(default), open)
    }

    /// A list may leave out its default: "`a` or `b`. Defaults to `c`."
    fn default(self, tokens: &[Token<'_>]) -> Option<Member> {
        let (_, at) = DEFAULTS.all(tokens).next()?;
        let value = tokens[at.end..].iter().find(|it| !it.is(":")).filter(|it| it.is_literal())?;
        member(value, self.span).filter(|it| !self.siblings.contains(&it.value.text()))
    }

    /// A sentence less an opening that is about the field itself: "`mode` is…", "If present, …".
    fn predicate<'t, 'a>(self, sentence: &'t [Token<'a>]) -> &'t [Token<'a>] {
        match sentence {
            [key, verb, ..]
                if key.is_literal() && self.siblings.contains(key.text) && !separates(verb) =>
            {
                &sentence[1..]
            }
            [condition, state, rest @ ..]
                if condition.is("if")
                    && state.is_any(&["present", "set", "specified", "provided"]) =>
            {
                rest
            }
            _ => sentence,
        }
    }

    fn is_value(self, token: &Token<'_>) -> bool {
        token.is_literal() || self.numeric && token.class == Class::Number
    }

    /// The value that some glued tokens spell: `order.paid`.
    fn member(self, item: &[Token<'_>]) -> Option<Member> {
        match item {
            [token] => member(token, self.span),
            _ => Some(Member::new(
                literal(tokens::text(item))?,
                Origin::new(Basis::Table, self.span),
            )),
        }
    }

    fn names_siblings(self, found: &Enum) -> bool {
        let siblings = found.members.iter().filter(|it| self.siblings.contains(&it.value.text()));
        2 * siblings.count() > found.members.len()
    }
}

fn separates(token: &Token<'_>) -> bool {
    let one = std::slice::from_ref(token);
    // A capital letter alone is a value.
    let is_conjunction = OR.whole(one).is_some() || AND.whole(one).is_some();
    token.class == Class::Break
        || token.is_any(&[",", ";", "•"])
        || is_conjunction && !matches!(token.text, "E" | "O" | "Y")
}

/// The tokens that make one bare word with the first: `in-progress`, `order.paid`.
fn word<'t, 'a>(tokens: &'t [Token<'a>]) -> &'t [Token<'a>] {
    let joins = |it: &&Token<'_>| {
        let is_part =
            matches!(it.class, Class::Word | Class::Number) || it.is_any(&["-", ".", "+"]);
        it.glued && it.text.is_ascii() && is_part
    };
    match tokens {
        [first, rest @ ..] if first.class == Class::Word => {
            tokens::trimmed(&tokens[..=rest.iter().take(32).take_while(joins).count()])
        }
        _ => &tokens[..tokens.len().min(1)],
    }
}

fn is_shouted(item: &[Token<'_>]) -> bool {
    let text = tokens::text(item);
    text.contains(|c: char| c.is_ascii_uppercase()) && !text.contains(char::is_lowercase)
}

/// Two sentences that both list values. A closed list stands, unless the other is closed too.
fn merged(mut first: Enum, second: Enum) -> Enum {
    match (first.open, second.open) {
        (false, true) => {}
        (true, false) => first = second,
        _ => first.members.extend(second.members),
    }
    first
}
