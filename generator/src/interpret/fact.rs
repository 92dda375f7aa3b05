//! Facts about a value, and the sentences in which the house format states them.

use std::collections::HashSet;

use super::tokens::{self, Class, Token};
use super::vocabulary::{LIMITS, Limit, UNITS, Unit};
use crate::json::is_number;
use crate::model::{Basis, Bound, Count, Enum, Epoch, Format, Kind, Literal, Member, Origin, Type};
use crate::read::unquote;
use crate::source::Span;

/// In bytes, as written and as compiled.
pub const LONGEST_PATTERN: usize = 1000;
const LARGEST_PROGRAM: usize = 1 << 20;

#[derive(Clone, Debug, PartialEq)]
pub enum Fact {
    Values(Enum),
    /// The lower and the upper.
    Bounds(Option<Bound>, Option<Bound>),
    Count(Unit, Count),
    Pattern(String),
    Format(Format),
    Epoch(Epoch),
}

impl Fact {
    /// Reads one of the house format's sentences, with or without its full stop.
    pub fn of_sentence(sentence: &[Token<'_>], span: Span) -> Option<Self> {
        let sentence = match sentence {
            [words @ .., stop] if stop.is(".") => words,
            words => words,
        };
        let after = |words: &[&str]| {
            let starts =
                sentence.len() > words.len() && sentence.iter().zip(words).all(|(a, b)| a.is(b));
            starts.then(|| &sentence[words.len()..])
        };
        if let Some([value]) = after(&["always"]) {
            Some(Self::Values(list([member(value, span).filter(|_| is_json(value))?], false)?))
        } else if let Some(values) = after(&["one", "of"]) {
            Self::of_values(values, span)
        } else if let Some([pattern]) = after(&["must", "match"]) {
            (pattern.class == Class::Code).then(|| Self::Pattern(verbatim(pattern.text)))
        } else if let Some([unit]) = after(&["unix", "time", "in"]) {
            let units = [("seconds", Epoch::Seconds), ("milliseconds", Epoch::Milliseconds)];
            units.into_iter().find(|(word, _)| unit.is(word)).map(|(_, epoch)| Self::Epoch(epoch))
        } else {
            Self::of_limit_sentence(sentence)
        }
    }

    fn of_values(tokens: &[Token<'_>], span: Span) -> Option<Self> {
        let (values, rest) = tokens.split_at(tokens.iter().rposition(Token::is_literal)? + 1);
        let open = tokens::text(tokens::trimmed(rest)) == "or any other value";
        let values = values.iter().filter(|token| !token.is_any(&[",", "or"]));
        let members = values.map(|value| member(value, span).filter(|_| is_json(value)));
        let members: Vec<_> = members.collect::<Option<_>>().filter(|_| open || rest.is_empty())?;
        list(members, open).map(Self::Values)
    }

    fn of_limit_sentence(sentence: &[Token<'_>]) -> Option<Self> {
        let (limit, length) = LIMITS
            .at(sentence)
            .filter(|_| sentence[0].is_any(&["at", "between", "exactly", "greater", "less"]))?;
        let (first, second, rest) = match &sentence[length..] {
            [low, and, high, rest @ ..] if and.is("and") => (low, Some(high.text), rest),
            [number, rest @ ..] => (number, None, rest),
            [] => return None,
        };
        let unit = if rest.is_empty() { None } else { Some(UNITS.whole(rest)?) };
        Self::of_limit(limit, first.text, second, unit)
    }

    /// Only `Between` takes a second number.
    pub fn of_limit(
        limit: Limit,
        first: &str,
        second: Option<&str>,
        unit: Option<Unit>,
    ) -> Option<Self> {
        let (min, max) = match (limit, second) {
            (Limit::Between, Some(_)) => (Some(first), second),
            (Limit::Between, None) | (_, Some(_)) => return None,
            (Limit::AtLeast | Limit::Above, _) => (Some(first), None),
            (Limit::AtMost | Limit::Below, _) => (None, Some(first)),
            (Limit::Exactly, _) => (Some(first), Some(first)),
        };
        if !min.into_iter().chain(max).all(is_number) {
            return None;
        }
        let exclusive = matches!(limit, Limit::Above | Limit::Below);
        let Some(unit) = unit else {
            let bound = |value: &str| Bound { value: value.to_owned(), exclusive };
            return Some(Self::Bounds(min.map(bound), max.map(bound)));
        };
        let step = u64::from(exclusive);
        let min =
            min.map_or(Some(None), |min| min.parse::<u64>().ok()?.checked_add(step).map(Some))?;
        let max =
            max.map_or(Some(None), |max| max.parse::<u64>().ok()?.checked_sub(step).map(Some))?;
        Some(Self::Count(unit, Count { min, max }))
    }

    /// Why the fact cannot be checked.
    pub fn fault(&self) -> Option<String> {
        match self {
            Self::Pattern(pattern) if pattern.len() > LONGEST_PATTERN => Some(format!(
                "the pattern is longer than {LONGEST_PATTERN} bytes, which is the limit"
            )),
            Self::Pattern(pattern) => {
                let compiled =
                    regex_lite::RegexBuilder::new(pattern).size_limit(LARGEST_PROGRAM).build();
                compiled.err().map(|error| format!("the pattern is not supported: {error}"))
            }
            Self::Count(_, Count { min: Some(min), max: Some(max) }) if min > max => {
                Some("the range is empty".to_owned())
            }
            Self::Bounds(Some(min), Some(max))
                if min.value.parse::<f64>().ok() > max.value.parse().ok() =>
            {
                Some("the range is empty".to_owned())
            }
            _ => None,
        }
    }

    /// Narrows the parts of a type that the fact can be about, and says whether there were any.
    pub fn apply(&self, ty: &mut Type) -> bool {
        let branches = ty.kind.branches_mut();
        // A list describes only one of several branches, and the page does not say which.
        let is_ambiguous = matches!(self, Self::Values(_))
            && branches.iter().filter(|it| it.depth() == 0).count() > 1;
        !is_ambiguous && branches.iter_mut().fold(false, |any, kind| self.narrow(kind) | any)
    }

    fn narrow(&self, kind: &mut Kind) -> bool {
        let merge = |old: &mut Count, new: &Count| {
            *old = Count { min: new.min.or(old.min), max: new.max.or(old.max) }
        };
        match (self, &mut *kind) {
            (Self::Count(Unit::Items, count), Kind::Array(array)) => merge(&mut array.count, count),
            (_, Kind::Array(array)) => return self.apply(&mut array.items),
            (_, Kind::Map(values)) => return values.kind != Kind::Any && self.apply(values),
            (Self::Count(Unit::Characters, count), Kind::String(text)) => {
                merge(&mut text.length, count)
            }
            (Self::Pattern(pattern), Kind::String(text)) => text.pattern = Some(pattern.clone()),
            (Self::Format(format), Kind::String(text)) => {
                text.format = text.format.or(Some(*format))
            }
            (Self::Bounds(min, max), Kind::Integer(it) | Kind::Unsigned(it) | Kind::Number(it)) => {
                it.min = min.clone().or(it.min.take());
                it.max = max.clone().or(it.max.take());
            }
            (Self::Epoch(epoch), Kind::Integer(it) | Kind::Unsigned(it) | Kind::Number(it)) => {
                it.epoch = Some(*epoch)
            }
            (Self::Values(values), _) => match converted(values, kind) {
                Some(values) => *kind = Kind::Enum(values),
                None => return false,
            },
            _ => return false,
        }
        true
    }
}

/// The values as those of `kind`: pages quote numbers, and leave strings of digits bare.
fn converted(values: &Enum, kind: &Kind) -> Option<Enum> {
    let as_integers = match kind {
        Kind::Any => values.is_integer(),
        Kind::String(_) => false,
        Kind::Integer(_) | Kind::Unsigned(_) | Kind::Number(_) => true,
        Kind::Enum(old) => old.is_integer(),
        _ => return None,
    };
    let convert = |member: &Member| {
        let text = member.value.text();
        let value =
            if as_integers { Literal::Integer(text.parse().ok()?) } else { Literal::String(text) };
        Some(Member {
            value,
            label: member.label.clone().filter(|_| as_integers),
            ..member.clone()
        })
    };
    list(values.members.iter().map(convert).collect::<Option<Vec<_>>>()?, values.open)
}

/// A list without repeats. If its values are of both kinds, all become strings.
pub fn list(members: impl IntoIterator<Item = Member>, open: bool) -> Option<Enum> {
    let mut members: Vec<Member> = members.into_iter().collect();
    if members.iter().any(|member| matches!(member.value, Literal::String(_))) {
        for member in &mut members {
            (member.value, member.label) = (Literal::String(member.value.text()), None);
        }
    }
    let mut seen = HashSet::new();
    members.retain(|member| seen.insert(member.value.clone()));
    (!members.is_empty()).then_some(Enum { members, open })
}

/// The value that a token stands for.
pub fn member(token: &Token<'_>, span: Span) -> Option<Member> {
    let value = match token.class {
        // American prose has its commas and stops inside the quotes.
        Class::Quoted => {
            let word = token.text.strip_suffix([',', '.']);
            let word =
                word.filter(|it| it.len() > 1 && it.chars().all(|c| c.is_alphabetic() || c == '_'));
            Literal::String(word.unwrap_or(token.text).to_owned())
        }
        Class::Code | Class::Number | Class::Word => literal(token.text)?,
        Class::Symbol | Class::Break => return None,
    };
    Some(Member::new(value, Origin::new(Basis::Table, span)))
}

/// A value as a page writes it: in quotes or bare. JSON's other values are none.
pub fn literal(text: &str) -> Option<Literal> {
    let single_quoted = || Some(text.strip_prefix('\'')?.strip_suffix('\'')?.to_owned());
    if let Some(text) = unquote(text).or_else(single_quoted) {
        Some(Literal::String(text))
    } else if is_number(text) {
        text.parse().ok().map(Literal::Integer)
    } else {
        let is_other =
            ["true", "false", "null", ""].contains(&text) || text.contains(['"', '{', '[']);
        (!is_other).then(|| Literal::String(text.to_owned()))
    }
}

/// A key or a pattern, which may be written as a JSON string.
pub fn verbatim(text: &str) -> String {
    unquote(text).unwrap_or_else(|| text.to_owned())
}

fn is_json(token: &Token<'_>) -> bool {
    token.class == Class::Code && (token.text.starts_with('"') || is_number(token.text))
}
