//! Lists of attributes: `name: example (type, required) - description`, nested by indentation.

use super::columns::is_type;
use super::fact::literal;
use super::key::Key;
use super::row::Row;
use super::tokens::{self, Class, Token};
use super::vocabulary::{MARKERS, Role, TYPES, TypeWord};
use crate::model::{Basis, Member, Origin};
use crate::read::{Item, Rich, Style};

/// The lists of fields among `items`, each with the item that it stands under.
pub fn lists(items: &[Item]) -> Vec<(Option<&Rich>, Vec<Row>)> {
    let mut found = Vec::new();
    let mut at = 0;
    while let Some(first) = items.get(at) {
        let is_field =
            |item: &Item| attribute(&item.text).is_some_and(|row| row.has_column(Role::Type));
        if !is_field(first) {
            at += 1;
            continue;
        }
        let start =
            items[..at].iter().rposition(|item| item.indent < first.indent).map_or(0, |at| at + 1);
        let end = at + items[at..].iter().take_while(|item| item.indent >= first.indent).count();
        let peers = || items[start..end].iter().filter(|item| item.indent == first.indent);
        if 2 * peers().filter(|item| is_field(item)).count() > peers().count() {
            found.push((items[..start].last().map(|item| &item.text), rows(&items[start..end])));
        }
        at = end;
    }
    found
}

fn rows(items: &[Item]) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    for item in items {
        let parent = rows.last_mut().filter(|row| row.key.indent < item.indent);
        let holds = |row: &Row, wanted: &[TypeWord]| {
            row.cell(Role::Type).is_some_and(|ty| {
                TYPES.all(&tokens::plain(&ty.text)).any(|(word, _)| wanted.contains(&word))
            })
        };
        match (attribute(&item.text), parent) {
            (_, Some(row)) if holds(row, &[TypeWord::Enum]) => {
                row.members.extend(member(&item.text))
            }
            (Some(mut row), parent)
                if row.has_column(Role::Type)
                    || parent
                        .as_ref()
                        .is_none_or(|it| holds(it, &[TypeWord::Object, TypeWord::Array]))
                        && !is_keyword(&row.key.text) =>
            {
                row.key.indent = item.indent;
                rows.push(row);
            }
            (_, Some(row)) => {
                let descriptions =
                    row.cells.iter_mut().filter(|(role, _)| *role == Role::Description);
                descriptions.for_each(|(_, text)| {
                    text.append(if text.is_empty() { "" } else { "\n• " }, &item.text)
                });
            }
            (_, None) => {}
        }
    }
    rows
}

/// MSON's own words, which are no keys and no values.
fn is_keyword(text: &str) -> bool {
    ["Default", "Sample", "Members", "Items", "Properties"].contains(&text)
}

fn member(text: &Rich) -> Option<Member> {
    let code = text.styled(&Style::Code).find(|range| range.start == 0).map(|range| range.end);
    let end = code
        .or_else(|| [" - ", " (", ": "].into_iter().filter_map(|gap| text.text.find(gap)).min());
    let (value, rest) = text.text.split_at(end.unwrap_or(text.text.len()));
    let description = rest.split_once(" - ").map_or("", |(_, description)| description).to_owned();
    let member = Member::new(
        literal(value).filter(|_| !is_keyword(value))?,
        Origin::new(Basis::Table, text.span),
    );
    Some(Member { description, ..member })
}

fn attribute(text: &Rich) -> Option<Row> {
    let tokens = tokens::of(text);
    let is_part =
        |it: &&Token<'_>| it.glued && !it.is_any(&[":", "(", ","]) && it.class != Class::Break;
    let (name, rest) = tokens.split_at(1 + tokens.get(1..)?.iter().take_while(is_part).count());
    let slice = |part: &[Token<'_>]| match (part.first(), part.last()) {
        (Some(first), Some(last)) => text.slice(first.range.start..last.range.end),
        _ => Rich::plain("", text.span),
    };
    let key = Key::of_cell(&slice(name)).into_iter().next().filter(Key::is_plausible)?;
    let is_dash = |it: &Token<'_>| it.is("-") && !it.glued || it.class == Class::Break;
    let (signature, description) =
        rest.split_at(tokens::parts(rest, |it| is_dash(&it[0]).then_some(1))[0].end);
    let has_sample = signature.first().is_some_and(|it| it.is(":"));
    let open = if has_sample {
        signature.iter().rposition(|it| it.is("("))
    } else {
        signature.first().filter(|it| it.is("(")).map(|_| 0)
    };
    let (ty, sample, description) = match open {
        Some(at) => {
            let (ty, after) = tokens::bracketed(&rest[at..]);
            (ty, signature.get(1..at).unwrap_or_default(), after)
        }
        // `name` *string*: description
        None => {
            let typed = &signature[usize::from(has_sample)..];
            let length = typed
                .iter()
                .position(|it| it.is_any(&[":", "."]) && typed.len() > 3)
                .unwrap_or(typed.len());
            (
                &typed[..length],
                &[][..],
                &rest[rest.len() - description.len() - (typed.len() - length)..],
            )
        }
    };
    let parts = tokens::parts(ty, |it| it[0].is(",").then_some(1));
    let is_marked =
        open.is_some() && parts.iter().any(|part| MARKERS.whole(&ty[part.clone()]).is_some());
    let is_typed = parts.iter().any(|part| {
        is_type(&slice(&ty[part.clone()]))
            && (open.is_some() || ty[part.clone()].iter().all(|it| it.link.is_none()))
    });
    let is_named = open.is_some()
        && name[0].class == Class::Code
        && matches!(ty, [it] if it.text.starts_with(char::is_uppercase));
    let skipped = description
        .iter()
        .take_while(|it| it.is_any(&["-", ":", "."]) || it.class == Class::Break)
        .count();
    let mut cells =
        vec![(Role::Description, slice(&description[skipped..])), (Role::Example, slice(sample))];
    if is_marked || is_typed || is_named {
        // API Blueprint once wrote a sample last, in backticks.
        let ty = match ty { [kept @ .., comma, last] if comma.is(",") && last.class == Class::Code => kept, ty => ty };
        cells.push((Role::Type, slice(ty)));
    } else if !has_sample && !signature.is_empty() {
        return None;
    }
    Some(Row::new(key, cells))
}
