//! The grammar of type cells.
//!
//! ```text
//! union = term {("or" | "|" | "/" | ",") term}
//! term  = {marker | "?" | "*" | "[]" | array-word | map-word} atom {atom | suffix}
//! atom  = link | literal | words | "(" union ")" | "[" union "]" | "{" key ":" union "}"
//! suffix = "[]" | "?" | "!" | array-word | map-word | "(" facts ")"
//! ```
//!
//! Atoms side by side refine each other: `object [User]`, `string (date-time)`.

use super::fact::{self, Fact};
use super::index::{Index, Place};
use super::tokens::{self, Class, Token};
use super::values::Subject;
use super::vocabulary::{BLANKS, MAPS_TO, MARKERS, OR, TYPE_NOISE, TYPES, TypeWord, Unit};
use super::{DEEPEST, limits};
use crate::model::{Count, Kind, Numeric, Type};
use crate::read::Rich;
use crate::source::Span;

/// What a type cell says.
#[derive(Debug, Default)]
pub struct Phrase {
    /// `None` if nothing in it is known as a type.
    pub ty: Option<Type>,
    /// Whether it says that the values are listed elsewhere.
    pub listed: bool,
    /// Whether it says that the value is a time.
    pub timestamp: bool,
    /// Whether it says in so many words that any value will do.
    pub any: bool,
    pub unknown: Vec<Unknown>,
    /// Facts that fitted no part where they stood.
    pub facts: Vec<Fact>,
    pub too_deep: bool,
}

/// Words that name no known type.
#[derive(Debug)]
pub struct Unknown {
    pub text: String,
    pub link: Option<String>,
}

pub fn parse(cell: &Rich, index: &Index, place: Place) -> Phrase {
    let mut parser = Parser { index, place, span: cell.span, phrase: Phrase::default() };
    let tokens = tokens::of(cell);
    if tokens.len() > LONGEST_PHRASE
        && tokens.iter().filter(|it| it.is_any(&["of", "[", "<", "("])).count() > LONGEST_PHRASE / 4
    {
        return Phrase { too_deep: true, ..parser.phrase };
    }
    let ty = parser.union(&tokens, 0);
    Phrase { ty, ..parser.phrase }
}

/// In tokens. What is longer and mostly brackets is refused without being parsed.
const LONGEST_PHRASE: usize = 10_000;

/// A time that is not known to be text or a number.
pub fn timestamp() -> Kind {
    Kind::Union(vec![Kind::string(), Kind::number()])
}

struct Parser<'a> {
    index: &'a Index,
    place: Place,
    span: Span,
    phrase: Phrase,
}

type Rest<'t, 'a> = &'t [Token<'a>];

impl Parser<'_> {
    fn union(&mut self, tokens: &[Token<'_>], depth: usize) -> Option<Type> {
        self.phrase.too_deep |= depth > 3 * DEEPEST;
        if self.phrase.too_deep {
            return None;
        }
        let is_one_word = TYPES.whole(tokens).is_some();
        let separator = |rest: &[Token<'_>]| {
            let is_mark = rest[0].is_any(&[",", ";"]) || rest[0].class == Class::Break;
            OR.at(rest).map(|(_, length)| length).or(is_mark.then_some(1)).filter(|_| !is_one_word)
        };
        let mut parts = tokens::parts(tokens, separator);
        parts.retain(|part| !part.is_empty());
        let mut types: Vec<Type> = Vec::new();
        let unknown_before = self.phrase.unknown.len();
        for part in &parts {
            let is_choice = tokens[..part.start]
                .last()
                .is_some_and(|it| it.class != Class::Break && !it.is_any(&[",", ";"]));
            let term = &tokens[part.clone()];
            if !is_choice && types.last_mut().is_some_and(|last| self.facts(term, last)) {
                continue;
            }
            let unknown = self.phrase.unknown.len();
            match (self.term(term, depth + 1), types.last_mut()) {
                (Some(ty), Some(last))
                    if is_plural(term) && matches!(last.kind, Kind::Array(_)) =>
                {
                    let leaf = last.leaf_mut();
                    *leaf = Type::union([leaf.clone(), ty]);
                }
                (Some(ty), Some(last)) if !is_choice && is_refinement(&last.kind, &ty.kind) => {
                    last.set(ty)
                }
                (Some(ty), _) => types.push(ty),
                (None, None) if self.phrase.unknown.len() > unknown => types.push(Kind::Any.into()),
                (None, _) if is_choice && self.phrase.unknown.len() > unknown => {
                    types.push(Kind::Any.into())
                }
                (None, _) => {}
            }
        }
        let all_unknown = self.phrase.unknown.len() > unknown_before
            && types.iter().all(|ty| ty.kind == Kind::Any);
        let is_code = |part: &std::ops::Range<usize>| matches!(&tokens[part.clone()], [it] if it.class == Class::Code && it.link.is_none() && !it.text.starts_with(char::is_uppercase));
        if self.phrase.unknown.len() > unknown_before
            && parts.len() > 1
            && parts.iter().all(is_code)
        {
            self.phrase.unknown.truncate(unknown_before);
            let members =
                parts.iter().filter_map(|part| fact::member(&tokens[part.start], self.span));
            return fact::list(members, false).map(|list| Kind::Enum(list).into());
        }
        (!types.is_empty() && !all_unknown).then(|| Type::union(self.join_literals(types)))
    }

    /// `"a" | "b"` is one list, and `"a" | string` an open one.
    fn join_literals(&self, types: Vec<Type>) -> Vec<Type> {
        if self.index.is_house(self.place) {
            return types;
        }
        let (lists, mut others): (Vec<_>, Vec<_>) =
            types.into_iter().partition(|ty| ty.kind.list().is_some());
        let members =
            lists.iter().filter_map(|ty| ty.kind.list()).flat_map(|list| list.members.clone());
        let open = lists.iter().any(|ty| ty.kind.list().is_some_and(|list| list.open));
        let Some(mut list) = fact::list(members, open) else { return others };
        if !list.is_integer()
            && let Some(at) = others.iter().position(|ty| *ty == Kind::string().into())
        {
            list.open = true;
            others.remove(at);
        }
        others.insert(
            0,
            Type { kind: Kind::Enum(list), nullable: lists.iter().any(|ty| ty.nullable) },
        );
        others
    }

    fn term(&mut self, mut rest: &[Token<'_>], depth: usize) -> Option<Type> {
        self.phrase.too_deep |= depth > 3 * DEEPEST;
        let mut current: Option<Type> = None;
        let mut nullable = false;
        while let Some(first) = rest.first().filter(|_| !self.phrase.too_deep) {
            if first.is("?") {
                nullable = true;
                rest = &rest[1..];
                continue;
            }
            (current, rest) = self.step(current, rest, depth);
            self.phrase.too_deep |= current.as_ref().is_some_and(|ty| ty.kind.depth() > DEEPEST);
        }
        if nullable {
            current.iter_mut().for_each(Type::allow_null);
        }
        current
    }

    /// Reads one atom or suffix.
    fn step<'t, 'a>(
        &mut self,
        current: Option<Type>,
        rest: Rest<'t, 'a>,
        depth: usize,
    ) -> (Option<Type>, Rest<'t, 'a>) {
        let first = &rest[0];
        let (atom, after) = if let Some(found) = self.link(rest, depth) {
            found
        } else if let Some((ty, length)) = self.index.type_at(rest, self.place) {
            (Some(ty), &rest[length..])
        } else if let Some((word, length)) =
            TYPES.at(rest).filter(|&(_, length)| qualified(rest).len() <= length)
        {
            return self.word(word, current, &rest[length..], depth);
        } else if let Some((_, length)) = MARKERS.at(rest) {
            self.arguments(&rest[length..], depth)
        } else if first.opens() {
            return self.brackets(current, rest, depth);
        } else if first.class == Class::Code && !is_one_value(first.text) {
            (self.union(&tokens::plain(first.text), depth + 1), &rest[1..])
        } else if first.is_literal()
            || first.class == Class::Number && rest.len() == 1 && current.is_none()
        {
            let list = fact::list(fact::member(first, self.span), false);
            (list.map(|list| Kind::Enum(list).into()), &rest[1..])
        } else if let Some(after) = TYPE_NOISE.strip(rest).or_else(|| BLANKS.strip(rest)) {
            self.arguments(after, depth)
        } else if first.is_punctuation() {
            (None, &rest[1..])
        } else {
            let name = qualified(rest);
            let ty = self.qualified_name(name, depth);
            let after = &rest[name.len()..];
            (ty, if has_arguments(after) { tokens::bracketed(after).1 } else { after })
        };
        (refine(current, atom), after)
    }

    /// The type in the brackets of a word that adds nothing to it: `Optional[T]`, `Union[A, B]`.
    fn arguments<'t, 'a>(
        &mut self,
        rest: Rest<'t, 'a>,
        depth: usize,
    ) -> (Option<Type>, Rest<'t, 'a>) {
        if !has_arguments(rest) {
            return (None, rest);
        }
        let (inner, after) = tokens::bracketed(rest);
        (self.union(inner, depth + 1), after)
    }

    /// A link that names one type, as opposed to one around `List<User>`.
    fn link<'t, 'a>(
        &mut self,
        rest: Rest<'t, 'a>,
        depth: usize,
    ) -> Option<(Option<Type>, Rest<'t, 'a>)> {
        let (text, url) = rest[0].link?;
        let length = rest
            .iter()
            .take_while(|it| it.link.is_some_and(|(other, _)| std::ptr::eq(other, text)))
            .count();
        let words = tokens::plain(text);
        let is_whole = tokens::text(&rest[..length]) == text;
        let is_container = words.iter().any(Token::opens)
            || words.len() > 1
                && matches!(TYPES.at(&words), Some((TypeWord::Array | TypeWord::Map, _)));
        let is_core = !self.index.is_house(self.place)
            && TYPES.whole(&words).is_some()
            && !text.starts_with(char::is_uppercase);
        if !is_whole || self.index.title(text, self.place).is_none() && (is_container || is_core) {
            return None;
        }
        let target =
            self.index.link(text, url, self.place).or_else(|| self.index.title(text, self.place));
        let ty = target.map(Type::from).or_else(|| {
            let unknown = self.phrase.unknown.len();
            let name = tokens::trimmed(&words);
            let is_object =
                TYPES.whole(&words[words.len().saturating_sub(1)..]) == Some(TypeWord::Object);
            let is_plain = TYPES.whole(name).is_some()
                || is_object
                || qualified(name).len() == name.len()
                || words.len() > 1 && !text.contains(char::is_uppercase);
            let ty = is_plain
                .then(|| self.term(&words, depth + 1))
                .flatten()
                .filter(|_| !self.index.is_house(self.place));
            self.phrase.unknown.truncate(unknown);
            ty
        });
        if ty.is_none() {
            self.phrase.unknown.push(Unknown { text: text.to_owned(), link: Some(url.to_owned()) });
        }
        Some((ty, &rest[length..]))
    }

    /// A word that no vocabulary has, or `package.Name`.
    fn qualified_name(&mut self, name: &[Token<'_>], depth: usize) -> Option<Type> {
        let linked = name[0].link.and_then(|(text, url)| self.index.link(text, url, self.place));
        let last = &name[name.len() - 1..];
        let is_known = name.len() > 1
            && (TYPES.whole(last).is_some()
                || self.index.type_at(last, self.place).is_some() && name[0].link.is_none());
        let ty = linked
            .map(Type::from)
            .or_else(|| is_known.then(|| self.term(last, depth + 1)).flatten());
        if ty.is_none() {
            let link = name[0].link.map(|(_, url)| url.to_owned());
            self.phrase.unknown.push(Unknown { text: tokens::text(name).to_owned(), link });
        }
        ty
    }

    fn word<'t, 'a>(
        &mut self,
        word: TypeWord,
        current: Option<Type>,
        rest: Rest<'t, 'a>,
        depth: usize,
    ) -> (Option<Type>, Rest<'t, 'a>) {
        let kind = match word {
            TypeWord::Array | TypeWord::Map | TypeWord::Maybe => {
                return self.container(word, current, rest, depth);
            }
            TypeWord::Object if is_keyed(rest) => {
                return self.container(TypeWord::Map, current, rest, depth);
            }
            TypeWord::Enum => return self.enumeration(current, rest, depth),
            TypeWord::String | TypeWord::Text => Kind::string(),
            TypeWord::Formatted(format) => Kind::formatted(format),
            TypeWord::Integer => Kind::integer(),
            TypeWord::Unsigned => Kind::Unsigned(Numeric::default()),
            TypeWord::Number => Kind::number(),
            TypeWord::Boolean => Kind::Boolean,
            TypeWord::Null => Kind::Null,
            TypeWord::Object => Kind::free_form(),
            TypeWord::Any => Kind::Any,
            TypeWord::Timestamp => timestamp(),
            TypeWord::Unix(_) => Kind::number(),
        };
        self.phrase.any |= word == TypeWord::Any;
        self.phrase.timestamp |= matches!(word, TypeWord::Timestamp | TypeWord::Unix(_));
        (refine(current, Some(kind.into())), rest)
    }

    fn container<'t, 'a>(
        &mut self,
        word: TypeWord,
        current: Option<Type>,
        rest: Rest<'t, 'a>,
        depth: usize,
    ) -> (Option<Type>, Rest<'t, 'a>) {
        let wrap = |inner: Option<Type>| {
            Some(match word {
                TypeWord::Array => Kind::array(inner.unwrap_or(Kind::Any.into())).into(),
                TypeWord::Map => Kind::map(inner.unwrap_or(Kind::Any.into())).into(),
                _ => Type::union([inner?, Kind::Null.into()]),
            })
        };
        match current {
            // `array (list)` and `object (map)` say one thing twice.
            Some(ty)
                if word == TypeWord::Map && ty.kind.is_free_form()
                    || word == TypeWord::Array && ty.kind == Kind::array(Kind::Any) => {}
            Some(ty) if ty.kind != Kind::Any => return (wrap(Some(ty)), rest),
            // The row's markers say whether it is the field that may be null.
            None if word == TypeWord::Maybe && !has_arguments(rest) => return (None, rest),
            _ => {}
        }
        let inner = if rest.first().is_some_and(|it| it.is("of")) { &rest[1..] } else { rest };
        let is_house = self.index.is_house(self.place);
        let has_arguments = inner.first().is_some_and(|it| {
            it.is_any(&["<", "[", "{"]) || it.is("(") && word == TypeWord::Map && !is_house
        });
        let (arguments, after) =
            if has_arguments { tokens::bracketed(inner) } else { (inner, &inner[inner.len()..]) };
        let value = match word {
            TypeWord::Map if !is_house => map_value(arguments),
            _ => None,
        };
        // Go writes the value after the key's bracket.
        let is_go =
            word == TypeWord::Map && value.is_none() && after.first().is_some_and(|it| !it.is("("));
        match value {
            _ if is_go => (wrap(self.term(after, depth + 1)), &[]),
            Some(value) => (wrap(self.union(value, depth + 1)), after),
            None if has_arguments => (wrap(self.union(arguments, depth + 1)), after),
            None => (wrap(self.term(arguments, depth + 1)), after),
        }
    }

    /// `enum`, with its values or their type after it, or neither.
    fn enumeration<'t, 'a>(
        &mut self,
        current: Option<Type>,
        rest: Rest<'t, 'a>,
        depth: usize,
    ) -> (Option<Type>, Rest<'t, 'a>) {
        self.phrase.listed = true;
        let current = current.or(Some(Kind::string().into()));
        if !rest.first().is_some_and(Token::opens) {
            let is_integer = matches!(
                TYPES.at(TYPE_NOISE.strip(rest).unwrap_or(rest)),
                Some((TypeWord::Integer | TypeWord::Number, _))
            );
            return (if is_integer { None } else { current }, rest);
        }
        let (inner, after) = tokens::bracketed(rest);
        match self.subject(true, false, inner) {
            Some(Fact::Values(list)) if list.members.len() > 1 => {
                (Some(Kind::Enum(list).into()), after)
            }
            _ if rest[0].is("(") && matches!(inner, [it] if is_bare_value(it)) => {
                let list = fact::list(fact::member(&inner[0], self.span), false);
                (list.map(|list| Kind::Enum(list).into()), after)
            }
            _ => (self.union(inner, depth + 1).or(current), after),
        }
    }

    fn brackets<'t, 'a>(
        &mut self,
        current: Option<Type>,
        rest: Rest<'t, 'a>,
        depth: usize,
    ) -> (Option<Type>, Rest<'t, 'a>) {
        let (inner, after) = tokens::bracketed(rest);
        let is_square = rest[0].is("[");
        match current {
            Some(ty) if is_square && inner.is_empty() => (
                Some(if ty.kind == Kind::array(Kind::Any) { ty } else { Kind::array(ty).into() }),
                after,
            ),
            None if is_square && inner.is_empty() => (
                Some(Kind::array(self.term(after, depth + 1).unwrap_or(Kind::Any.into())).into()),
                &[],
            ),
            Some(mut ty) => {
                if self.facts(inner, &mut ty) {
                    return (Some(ty), after);
                }
                let unknown = self.phrase.unknown.len();
                let remark = self.union(inner, depth + 1);
                if !ty.leaf().kind.is_vague() && !self.index.is_house(self.place) {
                    self.phrase.unknown.truncate(unknown);
                }
                if remark.as_ref().is_some_and(Type::accepts_null) && !self.phrase.any {
                    ty.allow_null();
                }
                (refine(Some(ty), remark), after)
            }
            None if rest[0].is("{") || is_square && inner.iter().any(|it| it.is(":")) => {
                let is_keyed =
                    inner.first().is_some_and(|it| it.is_any(&["[", "key", "string", "str"]));
                let values = map_value(inner)
                    .filter(|_| is_keyed)
                    .and_then(|value| self.union(value, depth + 1));
                (Some(Kind::map(values.unwrap_or(Kind::Any.into())).into()), after)
            }
            // A reference link whose definition is missing: `[user][]`.
            None if is_square
                && matches!(after, [open, close, ..] if open.is("[") && close.is("]")) =>
            {
                (self.union(inner, depth + 1), &after[2..])
            }
            None if is_square && MARKERS.whole(inner).is_none() => (
                Some(Kind::array(self.union(inner, depth + 1).unwrap_or(Kind::Any.into())).into()),
                after,
            ),
            None => match Fact::of_sentence(inner, self.span) {
                Some(fact) => {
                    self.phrase.facts.push(fact);
                    (None, after)
                }
                None => (self.union(inner, depth + 1), after),
            },
        }
    }

    /// Applies a remark that states limits or values, and says whether it did.
    fn facts(&mut self, remark: &[Token<'_>], ty: &mut Type) -> bool {
        let is_size =
            !remark.is_empty() && remark.iter().all(|it| it.class == Class::Number || it.is(","));
        let facts = match (Fact::of_sentence(remark, self.span), remark) {
            (Some(fact), _) => vec![fact],
            _ if self.index.is_house(self.place) => Vec::new(),
            (_, [size]) if is_size && matches!(ty.kind, Kind::String(_)) => {
                vec![Fact::Count(
                    Unit::Characters,
                    Count { min: None, max: size.text.parse().ok() },
                )]
            }
            // The digits of a number are no bound that is worth checking.
            _ if is_size && ty.kind.list().is_none() => return true,
            _ if remark.iter().any(|it| it.is_any(&["enum"]) || it.link.is_some())
                || ty.kind.list().is_some() =>
            {
                Vec::new()
            }
            _ if TYPES.at(&tokens::plain(tokens::text(remark))).is_some() => Vec::new(),
            _ => {
                let limits = limits::of_sentence(remark, ty);
                let values = || {
                    self.subject(self.phrase.listed, !matches!(ty.kind, Kind::String(_)), remark)
                };
                if limits.is_empty() && !ty.kind.is_vague() && ty.kind.depth() == 0 {
                    values().into_iter().collect()
                } else {
                    limits
                }
            }
        };
        for fact in &facts {
            if fact.fault().is_some() || !fact.apply(ty) {
                self.phrase.facts.push(fact.clone());
            }
        }
        !facts.is_empty()
    }

    fn subject(&self, listed: bool, numeric: bool, tokens: &[Token<'_>]) -> Option<Fact> {
        let siblings = &std::collections::HashSet::new();
        Subject { numeric, listed, siblings, span: self.span }.values(tokens).map(Fact::Values)
    }
}

fn is_bare_value(token: &Token<'_>) -> bool {
    let is_known = TYPES.has(token.text) || MARKERS.has(token.text);
    token.link.is_none() && !is_known && token.text.starts_with(char::is_lowercase)
}

fn is_one_value(code: &str) -> bool {
    let is_quoted = matches!(&tokens::plain(code)[..], [it] if it.class == Class::Quoted);
    is_quoted || crate::read::unquote(code).is_some() || crate::json::is_number(code)
}

fn has_arguments(rest: &[Token<'_>]) -> bool {
    matches!(rest, [open, first, ..] if open.is("<") || open.is("[") && open.glued && !first.is("]"))
}

/// Whether brackets give the keys and values of an object: `object<string, T>`, `object (keys: …)`.
fn is_keyed(rest: &[Token<'_>]) -> bool {
    let is_labelled =
        matches!(rest, [open, keys, ..] if open.is("(") && keys.is_any(&["key", "keys"]));
    is_labelled || has_arguments(rest) && tokens::bracketed(rest).0.iter().any(|it| it.is(","))
}

/// What follows the key type of a map.
fn map_value<'t, 'a>(arguments: Rest<'t, 'a>) -> Option<Rest<'t, 'a>> {
    let parts = tokens::parts(arguments, |rest| MAPS_TO.at(rest).map(|(_, length)| length));
    parts.into_iter().skip(1).rfind(|part| !part.is_empty()).map(|part| &arguments[part])
}

/// The tokens of the name that `rest` starts with: `User`, `meta.Time`, `Non-negative`.
fn qualified<'t, 'a>(rest: Rest<'t, 'a>) -> Rest<'t, 'a> {
    let continues = |pair: &&[Token<'_>]| {
        pair[0].is_any(&[".", "\\"])
            && pair[0].glued
            && pair[1].glued
            && pair[1].class == Class::Word
    };
    &rest[..(1 + 2 * rest
        .get(1..)
        .unwrap_or_default()
        .chunks_exact(2)
        .take_while(continues)
        .count())
    .min(rest.len())]
}

/// In `array of strings or numbers`, the plural keeps the choice inside the array.
fn is_plural(term: &[Token<'_>]) -> bool {
    matches!(term, [word] if word.folded.ends_with('s') && TYPES.whole(term).is_some_and(|it| it != TypeWord::Text))
}

/// Whether `next` says more about the value that `known` describes.
fn is_refinement(known: &Kind, next: &Kind) -> bool {
    match (known, next) {
        (Kind::String(text), Kind::String(_) | Kind::Enum(_)) => text.format.is_none(),
        (Kind::Number(_) | Kind::Integer(_), Kind::Enum(list)) => list.is_integer(),
        (Kind::Integer(_), Kind::Unsigned(_)) => true,
        (Kind::Array(known), Kind::Array(_)) => known.items.kind == Kind::Any,
        (known, Kind::Named(_)) => known.is_free_form(),
        _ => false,
    }
}

fn refine(current: Option<Type>, next: Option<Type>) -> Option<Type> {
    let (Some(mut current), Some(next)) = (current.clone(), next.clone()) else {
        return current.or(next);
    };
    let leaf = current.leaf_mut();
    let is_better = match (&leaf.kind, &next.kind) {
        (_, Kind::Any | Kind::Null) => false,
        (Kind::Any, _) => true,
        (known, _) if *known == timestamp() => true,
        (known, Kind::Named(_) | Kind::Map(_) | Kind::Union(_)) if known.is_free_form() => true,
        (Kind::Number(_), Kind::Integer(_) | Kind::Unsigned(_)) => true,
        (Kind::String(_), Kind::Named(_)) => true,
        (known, next) => is_refinement(known, next),
    };
    if is_better {
        leaf.set(next);
    }
    Some(current)
}
