//! The table that a row refers to, outside its type cell.

use super::doubt::overlay_help;
use super::field::Context;
use super::guess::opening;
use super::row::Row;
use super::tokens::{self, Class, Token};
use super::vocabulary::{
    HEADINGS, Heading, KEYED, MARKERS, OPAQUE, REFERENCES, Role, SAME_AS, SEE_BELOW, TYPES,
    TypeWord,
};
use super::{is_free_form_key, names, tag_rank};
use crate::diagnostic::Diagnostic;
use crate::model::{Kind, Type};
use crate::read::Rich;

/// A description names its subject early.
const OPENING_TOKENS: usize = 60;

/// Narrows a vague type to the one that the row links to or names, and a number to an integer.
pub fn refine(ty: &mut Type, row: &Row, is_listed: bool, context: Context<'_>) {
    let tokens = row.cell(Role::Description).map(tokens::of).unwrap_or_default();
    let first = |count: usize| &tokens[..tokens.len().min(count)];
    let opening = opening(&tokens);
    let says_pairs = first(6).iter().any(|it| it.is_any(&["key", "pairs"]));
    if ty.kind.is_free_form() && opening == Some(TypeWord::Array) && !says_pairs {
        ty.set(Kind::array(Kind::free_form()));
    }
    let is_keyed = ty.kind.is_free_form() && KEYED.occurs(first(6));
    let is_element = is_keyed || ty.kind.depth() > usize::from(ty.kind.is_free_form());
    let search = Search { row, tokens: &tokens, context };
    let says_integer =
        opening == Some(TypeWord::Integer) && first(2).iter().any(|it| it.is("integer"));
    let found = match &ty.leaf().kind {
        Kind::Number(_) if says_integer => Some(Kind::integer()),
        Kind::String(_) => search.list(is_listed, false),
        Kind::Integer(_) | Kind::Number(_) => search.list(is_listed, true),
        _ if (REFERENCES.occurs(first(4)) || OPAQUE.occurs(first(8))) && !is_keyed => None,
        leaf if leaf.is_vague() => search.table(ty, is_element),
        _ => None,
    };
    if let Some(kind) = found {
        ty.leaf_mut().set(if is_keyed { Kind::map(kind) } else { kind });
    }
}

#[derive(Clone, Copy)]
struct Search<'a> {
    row: &'a Row,
    /// Of its description.
    tokens: &'a [Token<'a>],
    context: Context<'a>,
}

impl<'a> Search<'a> {
    /// The text and the target of each of the row's links that leads to a type.
    fn links(self) -> impl Iterator<Item = (&'a str, Kind)> {
        let Context { index, place, .. } = self.context;
        let own = self.row.key.link.iter().map(|(text, url)| (text.as_str(), url.as_str()));
        let links = own.chain(self.row.prose().flat_map(Rich::links));
        links.filter_map(move |(text, url)| Some((text, index.link(text, url, place)?)))
    }

    /// Whether a type is a list of values, and if so whether of integers.
    fn lists_integers(self, kind: &Kind) -> Option<bool> {
        self.context.lists.get(kind.name()?).copied()
    }

    /// The list of a scalar's values. `is_listed` if its type says that there is one.
    fn list(self, is_listed: bool, is_numeric: bool) -> Option<Kind> {
        let (name, Context { index, place, owner, .. }) = (self.row.key.name(), self.context);
        let fits =
            |kind: &Kind| self.lists_integers(kind).is_some_and(|it| is_listed || it == is_numeric);
        let named = || {
            let titles = [format!("{owner}{name}"), name.to_owned()].into_iter();
            let titles =
                titles.take(1 + usize::from(is_listed)).flat_map(|it| [format!("{it} values"), it]);
            titles.filter_map(|it| index.title(&it, place)).find(fits)
        };
        let introduced = || {
            let is_promised = SEE_BELOW.occurs(self.tokens) || tag_rank(name) == Some(0);
            index.mention(name, place).filter(|it| is_promised && fits(it))
        };
        if self.context.lists.is_empty() {
            return None;
        }
        (self.links().map(|(_, kind)| kind).find(fits))
            .or_else(named)
            .or_else(|| mentioned(self.tokens, self.context).filter(fits))
            .or_else(introduced)
    }

    /// What the vague leaf of `ty` stands for.
    fn table(self, ty: &Type, is_element: bool) -> Option<Kind> {
        let (is_untyped, is_object) = (ty.kind == Kind::Any, ty.leaf().kind.is_free_form());
        let fits = |kind: &Kind| {
            kind.name().is_some_and(|it| it != self.context.owner || is_element)
                && !(is_object && self.lists_integers(kind).is_some())
        };
        let key = names::singular(&names::key(self.row.key.name()));
        // Of a field that may be anything, a link must show that it is about the type.
        let is_telling = |text: &str| !is_untyped || names::stripped(text, true) != text;
        let keyed = || by_key(self.row, self.context).filter(|it| fits(it) && !is_untyped);
        (self.links().filter(|(text, kind)| fits(kind) && is_telling(text)))
            .min_by_key(|(text, _)| !names::key(text).contains(&key))
            // A link to an operation says less than a table that is named after the key.
            .map(|(text, kind)| text.contains('/').then(keyed).flatten().unwrap_or(kind))
            .or_else(|| mentioned(self.tokens, self.context).filter(fits))
            .or_else(keyed)
            .or_else(|| element(self.tokens).filter(|_| is_element && !is_object))
    }
}

/// A warning for a row that points to a table which was not found.
pub fn lost_table(ty: &Type, row: &Row, context: Context<'_>) -> Option<Diagnostic> {
    let name = row.key.name();
    let leaf = &ty.leaf().kind;
    if !leaf.is_vague() && leaf.name().is_none() || is_free_form_key(name) {
        return None;
    }
    let says_below = |cell: &&Rich| tokens::of(cell).iter().any(|it| it.is("below"));
    let is_dead = |cell: &Rich, text: &str, url: &str| {
        let Some((path, anchor)) = url.split_once('#') else { return false };
        let is_found_by_name = || {
            names::key(text) == names::key(anchor)
                && context.index.title(text, context.place).is_some()
        };
        (path.is_empty() || says_below(&cell))
            && names::stripped(text, true) != text
            && !context.index.has_anchor(anchor)
            && context.index.link(text, url, context.place).is_none()
            && !is_found_by_name()
    };
    let dead = row.prose().find_map(|cell| {
        let (_, url) = cell.links().find(|(text, url)| is_dead(cell, text, url))?;
        Some(Diagnostic::warning(
            "unknown-link",
            cell.span,
            format!("`{url}` leads nowhere in this spec"),
        ))
    });
    let unanswered = || {
        let cell = row
            .prose()
            .find(|it| leaf.is_vague() && it.text.to_lowercase().contains("see below"))?;
        Some(Diagnostic::warning(
            "unknown-type",
            cell.span,
            format!("no table below describes `{name}`"),
        ))
    };
    let warning = dead.or_else(unanswered)?;
    let help = overlay_help(
        "confirm it, or link to its table,",
        context.owner,
        name,
        &[("Type", "object")],
    );
    Some(warning.help(help))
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
                || token.text.starts_with(char::is_uppercase) && !token.text.contains('/');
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
    let tokens = MARKERS.strip(tokens).map_or(tokens, tokens::trimmed);
    let (_, array) =
        TYPES.all(tokens).next().filter(|(word, at)| *word == TypeWord::Array && at.start < 3)?;
    let rest = tokens[array.end..].split_first().filter(|(of, _)| of.is("of"))?.1;
    let (word, at) = TYPES
        .all(&rest[..rest.len().min(3)])
        .find(|(word, at)| rest[at.end - 1].folded.ends_with('s') || *word == TypeWord::String)?;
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
