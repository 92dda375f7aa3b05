//! What a row's other cells say of its type, when its type cell says too little.

use super::field::Context;
use super::row::Row;
use super::tokens::{self, Class, Token};
use super::vocabulary::{
    EPOCH_UNITS, FOR_EXAMPLE, HEADINGS, Heading, MARKERS, OPENINGS, Role, SAME_AS, SEE_BELOW,
    TYPE_NOISE, TYPES, TypeWord, UNIX,
};
use super::{limits, names};
use crate::json::is_number;
use crate::model::{Kind, Type};

/// A description names its subject early.
const OPENING_TOKENS: usize = 60;

/// The type of a row that has none.
pub fn kind(row: &Row) -> Option<Kind> {
    let description = row.cell(Role::Description);
    let tokens = description.map(tokens::of).unwrap_or_default();
    let formatted = || limits::format(&description?.text).map(|_| Kind::string());
    let words = tokens::plain(description.map_or("", |it| &it.text));
    let counted = || UNIX.occurs(&words).then(Kind::number);
    let of_opening = || {
        // "For paid orders, an object with…"
        let clauses = tokens::sentences(&words).next()?.split(|it| it.is_any(&[",", ";"]));
        Some(match clauses.take(2).find_map(opening)? {
            TypeWord::Boolean => Kind::Boolean,
            TypeWord::Array => Kind::array(Kind::Any),
            TypeWord::Object => Kind::free_form(),
            TypeWord::Integer => Kind::integer(),
            _ => Kind::string(),
        })
    };
    shown(row, &tokens).or_else(of_opening).or_else(formatted).or_else(counted)
}

fn opening(tokens: &[Token<'_>]) -> Option<TypeWord> {
    let mut rest = tokens::trimmed(tokens);
    while let Some(after) = TYPE_NOISE
        .strip(rest)
        .or_else(|| MARKERS.strip(rest))
        .filter(|_| OPENINGS.at(rest).is_none())
    {
        rest = tokens::trimmed(after);
    }
    OPENINGS.at(rest).map(|(word, _)| word)
}

/// The kind of the row's example or default.
fn shown(row: &Row, description: &[Token<'_>]) -> Option<Kind> {
    let in_column =
        row.cell(Role::Example).or(row.cell(Role::Default)).map(|cell| cell.text.as_str());
    let in_prose = || {
        let at = (0..description.len()).find(|&at| {
            FOR_EXAMPLE.at(&description[at..]).is_some() || description[at].is("default")
        })?;
        description[at..].iter().take(4).find(|it| it.class == Class::Code).map(|it| it.text)
    };
    match in_column.or_else(in_prose)? {
        "true" | "false" => Some(Kind::Boolean),
        text if is_number(text) => {
            Some(if text.contains('.') { Kind::number() } else { Kind::integer() })
        }
        text if text.starts_with("[\"") => Some(Kind::array(Kind::string())),
        text if text.starts_with('[') => Some(Kind::array(Kind::Any)),
        text if text.starts_with('{') => Some(Kind::free_form()),
        text if text.starts_with(['"', '\'']) && !text.contains("\":") => Some(Kind::string()),
        _ => None,
    }
}

/// Whether a "timestamp" is text or a number.
pub fn time(row: &Row) -> Option<Kind> {
    row.prose().find_map(|cell| {
        let tokens = tokens::plain(&cell.text);
        let counts = UNIX.occurs(&tokens) || EPOCH_UNITS.occurs(&tokens);
        limits::format(&cell.text).map(Kind::formatted).or(counts.then(Kind::number))
    })
}

/// Narrows a vague type to the one that the row links to or names, and a number to an integer.
pub fn refine(ty: &mut Type, row: &Row, is_listed: bool, context: Context<'_>) {
    let tokens = row.cell(Role::Description).map(tokens::of).unwrap_or_default();
    let opening = opening(&tokens);
    if ty.kind.is_free_form()
        && opening == Some(TypeWord::Array)
        && !tokens.iter().take(6).any(|it| it.is_any(&["key", "pairs"]))
    {
        ty.set(Kind::array(Kind::free_form()));
    }
    let is_element = ty.kind.depth() > usize::from(ty.kind.is_free_form());
    let is_untyped = ty.kind == Kind::Any;
    let leaf = ty.leaf_mut();
    let list = |kind: &Kind| context.lists.get(kind.name()?).copied();
    let links = || {
        let own = row.key.link.iter().map(|(text, url)| (text.as_str(), url.as_str()));
        let links = own.chain(row.prose().flat_map(|cell| cell.links()));
        links.filter_map(|(text, url)| Some((text, context.index.link(text, url, context.place)?)))
    };
    let name = row.key.name();
    let found = match &leaf.kind {
        Kind::Number(_)
            if opening == Some(TypeWord::Integer)
                && tokens.iter().take(2).any(|it| it.is("integer")) =>
        {
            Some(Kind::integer())
        }
        Kind::String(_) | Kind::Integer(_) | Kind::Number(_) => {
            let fits = |kind: &Kind| {
                list(kind).is_some_and(|integers| {
                    is_listed || integers != matches!(leaf.kind, Kind::String(_))
                })
            };
            let named = || {
                [format!("{}{name}", context.owner), name.to_owned()]
                    .into_iter()
                    .take(1 + usize::from(is_listed))
                    .flat_map(|it| [format!("{it} values"), it])
                    .find_map(|it| context.index.title(&it, context.place).filter(fits))
            };
            links()
                .map(|(_, kind)| kind)
                .find(fits)
                .or_else(named)
                .or_else(|| mentioned(&tokens, context).filter(fits))
        }
        kind if kind.is_vague() => {
            let is_object = kind.is_free_form();
            let fits = |kind: &Kind| {
                kind.name().is_some_and(|it| it != context.owner || is_element)
                    && !(is_object && list(kind).is_some())
            };
            let is_namesake =
                |text: &str| names::key(text).contains(&names::singular(&names::key(name)));
            // Of a field that may be anything, a link must show that it is about the type.
            let is_telling = |text: &str| !is_untyped || names::stripped(text, true) != text;
            let linked = links()
                .filter(|(text, kind)| fits(kind) && is_telling(text))
                .min_by_key(|(text, _)| !is_namesake(text));
            let named = || {
                mentioned(&tokens, context)
                    .filter(fits)
                    .or_else(|| by_key(row, context).filter(|it| fits(it) && !is_untyped))
            };
            linked
                .map(|(_, kind)| kind)
                .or_else(named)
                .or_else(|| element(&tokens).filter(|_| is_element && !is_object))
        }
        _ => None,
    };
    found.into_iter().for_each(|kind| leaf.set(kind));
}

/// A type that a description names without a link: "A Price object", "Array of Item", "See Owner".
fn mentioned(tokens: &[Token<'_>], context: Context<'_>) -> Option<Kind> {
    (0..tokens.len().min(OPENING_TOKENS)).find_map(|at| {
        let (token, before) = (&tokens[at], &tokens[..at]);
        let is_pointed_at = match before {
            [.., list, of] if of.is("of") => {
                TYPES.whole(std::slice::from_ref(list)) == Some(TypeWord::Array)
            }
            [.., see] | [.., see, _] if see.is_any(&["see", "见"]) => true,
            _ => false,
        };
        let is_filler = |it: &[Token<'_>]| matches!(HEADINGS.at(it), Some((Heading::Filler, _)));
        if token.class == Class::Code {
            let is_name = is_pointed_at
                || is_filler(&tokens[at + 1..])
                || token.text.starts_with(char::is_uppercase);
            return context.index.title(token.text, context.place).filter(|_| is_name);
        }
        let may_be_name = is_pointed_at
            || tokens[at + 1..].iter().take(4).any(|it| it.is_any(&["object", "objects"]))
                && at < 4;
        let (ty, length) =
            may_be_name.then(|| context.index.type_at(&tokens[at..], context.place))??;
        (is_pointed_at || length > 1 && is_filler(&tokens[at + length - 1..])).then_some(ty.kind)
    })
}

/// The type whose heading is the key. After "see below", one word in common is enough.
fn by_key(row: &Row, context: Context<'_>) -> Option<Kind> {
    let name = row.key.name();
    let Context { index, place, owner, .. } = context;
    index
        .title(&format!("{owner}{name}"), place)
        .or_else(|| index.title(name, place))
        .or_else(|| index.mention(name, place))
        .or_else(|| {
            let words = heck::ToSnakeCase::to_snake_case(name);
            let last = words
                .rsplit('_')
                .next()
                .filter(|_| row.prose().any(|cell| SEE_BELOW.occurs(&tokens::of(cell))))?;
            index.title(last, place).or_else(|| index.ending(last, place))
        })
}

/// What "An array of strings" holds.
fn element(tokens: &[Token<'_>]) -> Option<Kind> {
    let (_, array) =
        TYPES.all(tokens).next().filter(|(word, at)| *word == TypeWord::Array && at.start < 3)?;
    let rest = tokens[array.end..].split_first().filter(|(of, _)| of.is("of"))?.1;
    let (word, at) = TYPES
        .all(&rest[..rest.len().min(3)])
        .find(|(_, at)| rest[at.end - 1].folded.ends_with('s'))?;
    match word {
        TypeWord::String | TypeWord::Text | TypeWord::Formatted(_) => Some(Kind::string()),
        TypeWord::Integer => Some(Kind::integer()),
        TypeWord::Number if at.start == 0 => Some(Kind::number()),
        TypeWord::Object => Some(Kind::free_form()),
        _ => None,
    }
}

/// The field that a description likens this one to: "Same as `clients`".
pub fn likened(description: &str) -> Option<&str> {
    let tokens = tokens::plain(description);
    let rest = SAME_AS.strip(&tokens)?;
    rest.iter().take(3).find(|it| !it.is_punctuation() && !it.is("the")).map(|it| it.text)
}
