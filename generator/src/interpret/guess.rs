//! What a row's other cells say of its type, when it has none.

use super::row::Row;
use super::times;
use super::tokens::{self, Class, Token};
use super::vocabulary::{FOR_EXAMPLE, MARKERS, OPENINGS, Role, TYPE_NOISE, TYPES, TypeWord, UNIX};
use crate::json::is_number;
use crate::model::Kind;

/// The type of a row that has none.
pub fn kind(row: &Row) -> Option<Kind> {
    let description = row.cell(Role::Description);
    let tokens = description.map(tokens::of).unwrap_or_default();
    let formatted = || times::format(&description?.text).map(|_| Kind::string());
    let words = tokens::plain(description.map_or("", |it| &it.text));
    let counted = || UNIX.occurs(&words).then(Kind::number);
    let of_opening = || {
        // "For paid orders, an object with…"
        let is_mark = |it: &&[Token<'_>]| MARKERS.whole(tokens::trimmed(it)).is_some();
        let clauses =
            tokens::sentences(&words).find(|it| !is_mark(it))?.split(|it| it.is_any(&[",", ";"]));
        Some(match clauses.take(2).find_map(opening)? {
            TypeWord::Boolean => Kind::Boolean,
            TypeWord::Array => Kind::array(Kind::Any),
            TypeWord::Object => Kind::free_form(),
            TypeWord::Integer => Kind::integer(),
            _ => Kind::string(),
        })
    };
    shown(row, &tokens)
        .or_else(of_opening)
        .or_else(formatted)
        .or_else(counted)
        .or_else(|| of_key(row.key.name()))
}

fn of_key(key: &str) -> Option<Kind> {
    let words = heck::ToSnakeCase::to_snake_case(key);
    match (words.split_once('_'), words.rsplit('_').next()?) {
        (Some(("is" | "has", _)), _) => Some(Kind::Boolean),
        (_, "url" | "uri" | "name" | "title" | "description") => Some(Kind::string()),
        _ => None,
    }
}

/// The type that a description starts by naming.
pub fn opening(tokens: &[Token<'_>]) -> Option<TypeWord> {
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
        // A bare word, in a column of examples.
        text if row.cell(Role::Example).is_some() && text.chars().all(char::is_alphabetic) => {
            Some(Kind::string()).filter(|_| !TYPES.has(text))
        }
        _ => None,
    }
}
