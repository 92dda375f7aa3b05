//! Lists of values in free prose.
//!
//! Most quoted words in a description are something else: defaults, examples, other fields. A list
//! is closed only when the wording says so, and open when it merely looks like one.

use std::collections::HashSet;
use std::ops::Range;

use super::fact::{list, literal, member};
use super::tokens::{self, Class, Token};
use super::vocabulary::{AND, AND_MORE, BIT_HEADINGS, CONDITIONS, CUES, Cue, FOR_EXAMPLE, OR};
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
        if BIT_HEADINGS.occurs(tokens) && self.numeric {
            return None;
        }
        let in_sentence = || {
            tokens::sentences(tokens)
                .filter_map(|it| self.in_sentence(it, tokens.len()))
                .reduce(merged)
        };
        let mut found =
            self.bare_cell(tokens).or_else(|| self.glossed(tokens)).or_else(in_sentence)?;
        found.open |= AND_MORE.occurs(tokens) && found.members.len() > 1;
        Some(found)
    }

    /// A cell that holds values and nothing else: `OPEN WAITING CLOSED`, `a, b, c`.
    fn bare_cell(self, tokens: &[Token<'_>]) -> Option<Enum> {
        let items = self.items(tokens).filter(|_| self.listed)?;
        let is_shouted = items.iter().all(|item| !tokens::text(item).contains(char::is_lowercase));
        let is_marked = items.iter().all(|item| item[0].is_literal());
        let is_parted = tokens.iter().filter(|it| separates(it)).count() + 1 >= items.len();
        let is_list = is_marked || is_shouted || is_parted && items.len() > 1;
        list(items.iter().filter_map(|item| self.item(item)), false).filter(|_| is_list)
    }

    /// The runs of tokens between spaces and separators, less remarks in parentheses.
    fn items<'t, 'a>(self, mut tokens: &'t [Token<'a>]) -> Option<Vec<&'t [Token<'a>]>> {
        let mut items = Vec::new();
        while let Some(first) = tokens.first() {
            if first.is("(") {
                tokens = tokens::bracketed(tokens).1;
            } else if separates(first) || first.is_any(&[".", "。", "[", "]", "etc"]) {
                tokens = &tokens[1..];
            } else {
                let joins = |it: &&Token<'_>| {
                    it.glued && (!it.is_punctuation() || it.is_any(&["-", ".", ":", "+"]))
                };
                let length = 1 + tokens[1..].iter().take_while(joins).count();
                let item = tokens::trimmed(&tokens[..length]);
                let is_value =
                    !item.is_empty() && (item.len() == 1 || !item.iter().any(Token::is_literal));
                let is_word = item.iter().all(|it| it.is_literal() || it.text.is_ascii());
                items.push((is_value && is_word).then_some(item)?);
                tokens = &tokens[length..];
            }
        }
        Some(items)
    }

    fn item(self, item: &[Token<'_>]) -> Option<Member> {
        match item {
            [token] => member(token, self.span),
            _ => Some(Member::new(
                literal(tokens::text(item))?,
                Origin::new(Basis::Table, self.span),
            )),
        }
    }

    /// Values that each head a line or a clause, which explains them: `0: off, 1: on`.
    fn glossed(self, tokens: &[Token<'_>]) -> Option<Enum> {
        let has_cue = self.listed || CUES.all(tokens).any(|(cue, _)| cue == Cue::Closed);
        let heads: Vec<_> =
            (0..tokens.len()).filter_map(|at| self.head(tokens, at, has_cue)).collect();
        let lead = &tokens[..heads.first()?.start];
        let last_sentence =
            tokens::sentences(lead).filter(|it| !tokens::trimmed(it).is_empty()).last();
        let cue = last_sentence
            .filter(|it| !it[it.len() - 1].is_any(&[".", "。"]))
            .and_then(|it| CUES.all(it).last());
        let bullets = tokens.iter().filter(|token| token.is("•")).count();
        if heads.len() < 2
            || !has_cue && bullets > heads.len()
            || matches!(cue, Some((Cue::Aside, _))) && !has_cue
        {
            return None;
        }
        let ends = heads.iter().skip(1).map(|next| next.start).chain([tokens.len()]);
        let explained = heads.iter().zip(ends).filter_map(|(head, end)| {
            let gloss = tokens::sentences(&tokens[head.end..end]).next().unwrap_or_default();
            let description = tokens::text(tokens::trimmed(gloss)).to_owned();
            let is_whole = description.matches('(').count() == description.matches(')').count();
            let member = self.item(&tokens[head.clone()])?;
            Some(Member {
                description: if is_whole { description } else { String::new() },
                ..member
            })
        });
        let found = list(explained, matches!(cue, Some((Cue::Partial, _))))?;
        (found.members.len() > 1 && (has_cue || !self.names_siblings(&found))).then_some(found)
    }

    /// The value that stands at `at`, if it heads a line or a clause.
    fn head(self, tokens: &[Token<'_>], at: usize, has_cue: bool) -> Option<Range<usize>> {
        let token = &tokens[at];
        let before = tokens[..at].last();
        let is_number =
            self.numeric && literal(token.text).is_some_and(|it| matches!(it, Literal::Integer(_)));
        let starts_line = before.is_none_or(|it| {
            it.class == Class::Break || it.is_any(&["•", "*"]) || it.is("-") && !it.glued
        });
        let is_verb = |it: &[Token<'_>]| matches!(it, [.., a, b] if a.is("设") && b.is("置"));
        let starts_clause = starts_line
            || before.is_some_and(|it| it.is_any(&[",", ";", ":", ".", "。", "("]))
            || is_verb(&tokens[..at]);
        if !starts_clause
            && !(is_number && before.is_some_and(|it| it.text.ends_with(tokens::is_unspaced)))
            || token.is_punctuation()
        {
            return None;
        }
        let joins = |it: &&Token<'_>| {
            it.glued && it.text.is_ascii() && (it.class == Class::Word || it.is_any(&["-", "."]))
        };
        let is_bare = token.class == Class::Word;
        let end = at
            + 1
            + if is_bare { tokens[at + 1..].iter().take(16).take_while(joins).count() } else { 0 };
        let end = at + tokens::trimmed(&tokens[at..end]).len();
        let mut rest = &tokens[end..];
        if matches!(rest, [open, _, close, ..] if open.is("(") && close.is(")"))
            && rest.get(3).is_some_and(|it| it.is(":"))
        {
            rest = &rest[3..];
        }
        let next = rest.first();
        let has_gloss = next.is_some_and(|it| it.is_any(&[":", "-", "=", "→"]))
            && rest.get(1).is_some_and(|it| it.class != Class::Number || !it.glued);
        let ends_line = next.is_none_or(|it| it.class == Class::Break);
        let is_bulleted = before.is_some_and(|it| it.is("•"));
        let is_head = if is_number {
            let is_explained = next.is_some_and(|it| {
                it.class == Class::Word
                    && !separates(it)
                    && (starts_line
                        || !it.text.is_ascii()
                        || it.is_any(&["for", "means", "if", "indicates"]))
            });
            has_gloss
                || starts_clause && is_explained
                || starts_line && (ends_line || next.is_some_and(|it| it.is("(")))
        } else if self.numeric {
            false
        } else if token.is_literal() {
            has_gloss
                || starts_line
                    && (ends_line || (is_bulleted || has_cue) && !next.is_some_and(separates))
        } else {
            let is_shouted = token.text.len() > 1
                && token.text.is_ascii()
                && !token.text.contains(char::is_lowercase);
            is_bare
                && (has_cue && is_bulleted && (has_gloss || ends_line)
                    || is_shouted && has_gloss && !token.is("note"))
        };
        is_head.then_some(at..end)
    }

    fn in_sentence(self, sentence: &[Token<'_>], total: usize) -> Option<Enum> {
        let is_value =
            |token: &Token<'_>| token.is_literal() || self.numeric && token.class == Class::Number;
        let cues: Vec<_> = CUES.all(sentence).collect();
        let closed = cues.iter().find(|(cue, _)| *cue == Cue::Closed).map(|(_, at)| at.end);
        let bare = || self.bare_words(sentence, closed, &cues);
        let Some(start) = (closed.unwrap_or(0)..sentence.len()).find(|&at| is_value(&sentence[at]))
        else {
            return bare();
        };
        let (lead, rest) = sentence.split_at(start);
        if lead.last().is_some_and(|it| it.is("("))
            || closed.is_some_and(|at| lead[at..].iter().any(separates))
        {
            if let Some(found) = bare() {
                return Some(found);
            }
        }
        let cue =
            cues.iter().rfind(|(_, at)| at.end <= start).map(|(cue, at)| (*cue, start - at.end));
        let is_example = FOR_EXAMPLE.occurs(&lead[closed.unwrap_or(0)..]);
        let (run, tail) =
            self.run(rest, closed.is_some() || matches!(cue, Some((Cue::Choice, ..=1))));
        let found = list(run.iter().filter_map(|token| member(token, self.span)), false)?;
        let several = found.members.len() > 1;
        let is_conditional = CONDITIONS.all(sentence).any(|(_, at)| {
            sentence[at.start].is_any(&["if", "when", "unless", "for", "otherwise"])
        });
        let ends = tokens::trimmed(tail).is_empty();
        let is_range = tail.first().is_some_and(|it| it.is_any(&["-", "~", "to", "or", "and"]))
            && run[0].class == Class::Number;
        let is_introduced = lead.last().is_none_or(|it| it.is_any(&[":", "(", "-", "•", "["]));
        let open = match cue {
            _ if is_example || is_range => return None,
            Some((Cue::Aside, _)) if closed.is_none() => return None,
            Some((Cue::Partial, _)) if several => true,
            _ if closed.is_some() => {
                !several && !ends || is_conditional && lead[0].is_any(&["if", "when", "for"])
            }
            _ if self.names_siblings(&found) && !self.listed => return None,
            Some((Cue::Constant, ..=1))
                if !is_conditional
                    && (ends
                        || !several && !tail[0].is_any(&["or", "and"]) && run[0].is_literal()) =>
            {
                false
            }
            Some((Cue::Choice, ..=2)) if several => !ends && tail[0].is("or"),
            _ if !several => {
                (lead.is_empty() && ends && sentence.len() == total && run[0].is_literal())
                    .then_some(false)?
            }
            _ if is_introduced && (ends || tail[0].is(")") || AND_MORE.occurs(tail)) => false,
            _ if self.listed => !ends,
            _ if ends && run[0].is_literal() && !is_conditional => true,
            _ => return None,
        };
        Some(Enum { open, ..found })
    }

    /// The values that `tokens` start with, and what follows. With `glossed`, words may part them.
    fn run<'t, 'a>(
        self,
        tokens: &'t [Token<'a>],
        glossed: bool,
    ) -> (Vec<&'t Token<'a>>, &'t [Token<'a>]) {
        let (mut run, mut rest, mut tail) = (Vec::new(), tokens, tokens);
        let mut is_due = true;
        while let Some((token, after)) = rest.split_first() {
            if token.is("(") {
                let is_adjacent = rest.len() == tail.len();
                rest = tokens::bracketed(rest).1;
                tail = if is_adjacent { rest } else { tail };
                continue;
            } else if is_due && (token.is_literal() || self.numeric && token.class == Class::Number)
            {
                run.push(token);
                (is_due, tail) = (after.first().is_some_and(Token::is_literal), after);
            } else if separates(token) {
                is_due = true;
            } else if glossed && !token.is_any(&["default", "defaults"]) {
                is_due = false;
            } else {
                break;
            }
            rest = after;
        }
        (run, tail)
    }

    /// Unquoted words that end a sentence: `Possible values are low, mid and high.`
    fn bare_words(
        self,
        sentence: &[Token<'_>],
        closed: Option<usize>,
        cues: &[(Cue, Range<usize>)],
    ) -> Option<Enum> {
        let colon = sentence.iter().position(|it| it.is_any(&[":", "("])).map(|at| at + 1);
        let choice = cues.iter().find(|(cue, _)| *cue == Cue::Choice).map(|(_, at)| at.end);
        let start = closed
            .map(|at| {
                colon.filter(|&colon| colon > at && sentence[colon - 1].is(":")).unwrap_or(at)
            })
            .or(colon)
            .or(choice)
            .unwrap_or(0);
        let skipped = sentence[start..]
            .iter()
            .take_while(|it| it.is_any(&["are", "is", "include", ":", "(", "为", "是"]))
            .count();
        let rest = &sentence[start + skipped..];
        let rest = tokens::trimmed(
            &rest[..rest
                .iter()
                .rposition(|it| it.is(")"))
                .filter(|_| !rest.iter().any(|it| it.is("(")))
                .unwrap_or(rest.len())],
        );
        let items = self.items(rest).filter(|items| items.len() > 1)?;
        let separators = rest
            .chunk_by(|a, b| separates(a) && separates(b))
            .filter(|it| separates(&it[0]))
            .count();
        let is_shouted = items.iter().all(|item| {
            item[0].class == Class::Word && !tokens::text(item).contains(char::is_lowercase)
        });
        let is_aside = cues
            .iter()
            .any(|(cue, at)| matches!(cue, Cue::Aside | Cue::Partial) && at.end <= start);
        let is_announced =
            closed.is_some() || !is_aside && (is_shouted || self.listed && start > 0);
        list(items.iter().filter_map(|item| self.item(item)), false)
            .filter(|_| is_announced && separators + 1 >= items.len())
    }

    fn names_siblings(self, found: &Enum) -> bool {
        let siblings = found.members.iter().filter(|it| self.siblings.contains(&it.value.text()));
        2 * siblings.count() > found.members.len()
    }
}

fn separates(token: &Token<'_>) -> bool {
    let one = std::slice::from_ref(token);
    let is_word = token.text.len() > 1 || token.is_punctuation();
    token.class == Class::Break
        || token.is_any(&[",", ";", "•"])
        || is_word && (OR.whole(one).is_some() || AND.whole(one).is_some())
}

/// Two sentences that both list values. A closed list stands, unless the other is closed too.
fn merged(first: Enum, second: Enum) -> Enum {
    match (first.open, second.open) {
        (false, true) => first,
        (true, false) => second,
        (open, _) => {
            let members = first.members.iter().chain(&second.members).cloned();
            list(members, open).unwrap_or(first)
        }
    }
}
