//! An envelope whose tag selects the table of its payload, and fields that only some events have.

use std::collections::{HashMap, HashSet};

use super::declaration::Declaration;
use super::doubt::{Doubt, Topic, overlay_help};
use super::tokens::{self, Class};
use super::vocabulary::{ALL_EVENTS, EXCEPT, Role};
use super::{Draft, names, presence, tag_rank};
use crate::diagnostic::Diagnostic;
use crate::model::{
    Definition, Enum, Field, Kind, Literal, Member, Model, Object, Shape, Tagged, Variant,
};
use crate::read::{Page, Rich};

/// Whether an availability cell says that every event has the field.
pub fn is_universal(cell: &Rich) -> bool {
    let tokens = tokens::plain(&cell.text);
    ALL_EVENTS.at(&tokens).is_some() && !EXCEPT.occurs(&tokens)
}

struct Envelope {
    name: String,
    tag: Field,
    list: Enum,
    content: Field,
}

/// Makes `Event` of an envelope, with an object for each value of its tag.
pub fn expand(pages: &[Page], declarations: &[Declaration<'_>], draft: &mut Draft) {
    let users = draft.model.users();
    let is_top = |it: &&Declaration<'_>| {
        !users.contains_key(&*it.name)
            && !pages[it.place.page].house
            && draft.model.object(&it.name).is_some()
    };
    let tops: Vec<_> = declarations.iter().filter(is_top).collect();
    let found = tops.iter().filter_map(|it| envelope(&draft.model, &it.name)).take(3).find_map(
        |envelope| {
            let tables = payload_tables(pages, &tops, &envelope);
            (2 * tables.len() > envelope.list.members.len()).then_some((envelope, tables))
        },
    );
    let Some((envelope, tables)) = found else { return };
    let Some(mut base) = draft.model.types.remove(&envelope.name) else { return };
    let mut extras = HashMap::new();
    for table in tops.iter().filter(|it| tables.values().any(|name| *name == it.name)) {
        extras.insert(table.name.as_str(), restricted_fields(table, &envelope.list, draft));
    }

    let union_name = if envelope.name == "Event" {
        envelope.name.clone()
    } else {
        draft.names.claim(["Event", "AnyEvent"].map(str::to_owned))
    };
    let mut union = Definition::new(Shape::Alias(Kind::Any), base.origin.clone());
    union.description = std::mem::take(&mut base.description);
    let mut includes = Vec::new();
    if let Shape::Object(object) = &mut base.shape {
        object
            .fields
            .retain(|field| ![&envelope.tag.name, &envelope.content.name].contains(&&field.name));
        includes.extend(
            (!object.fields.is_empty()).then(|| draft.names.claim(["Envelope".to_owned()])),
        );
    }
    draft.model.types.extend(includes.first().map(|name| (name.clone(), base)));
    for doubt in draft.doubts.iter_mut().filter(|it| it.ty == envelope.name) {
        doubt.ty = includes.first().cloned().unwrap_or_default();
    }

    let mut variants = Vec::new();
    for member in &envelope.list.members {
        let own = names::camel(&heck::ToSnakeCase::to_snake_case(&*member.value.text()));
        let target = draft.names.claim([own.clone(), format!("{own}Event")]);
        let mut content = envelope.content.clone();
        if let Some(table) = tables.get(&member.value) {
            let name = match extras.get(&**table).filter(|it| !it.is_empty()) {
                Some(restricted) => {
                    let fields = restricted.get(&member.value).cloned().unwrap_or_default();
                    let name = draft.names.claim([names::nested(&own, &content.name, false)]);
                    let object = Object { includes: vec![table.clone()], fields, rest: None };
                    draft.model.types.insert(
                        name.clone(),
                        Definition::new(Shape::Object(object), member.origin.clone()),
                    );
                    name
                }
                None => table.clone(),
            };
            content.ty.set(Kind::Named(name));
        }
        let only = Enum {
            members: vec![Member::new(member.value.clone(), member.origin.clone())],
            open: false,
        };
        let tag = Field { ty: Kind::Enum(only).into(), ..envelope.tag.clone() };
        let object = Object { includes: includes.clone(), fields: vec![tag, content], rest: None };
        let definition = Definition {
            description: member.description.clone(),
            ..Definition::new(Shape::Object(object), member.origin.clone())
        };
        draft.model.types.insert(target.clone(), definition);
        variants.push(Variant {
            value: member.value.clone(),
            target,
            origin: member.origin.clone(),
        });
    }
    let (tag, content) = (envelope.tag.name, Some(envelope.content.name));
    union.shape = Shape::Tagged(Tagged { tag, content, variants, open: envelope.list.open });
    draft.model.root = Some(union_name.clone());
    draft.model.types.insert(union_name, union);
}

/// An object with a list of events and one field of no stated shape.
fn envelope(model: &Model, name: &str) -> Option<Envelope> {
    let fields = &model.object(name)?.fields;
    let list = |field: &Field| match field.ty.kind.name().and_then(|name| model.types.get(name)) {
        Some(Definition { shape: Shape::Alias(kind), .. }) => kind.list().cloned(),
        _ => field.ty.kind.list().cloned(),
    };
    let tags = fields
        .iter()
        .filter(|it| it.required)
        .filter_map(|it| Some((tag_rank(&it.name)?, it, list(it)?)));
    let (_, tag, list) =
        tags.filter(|(.., list)| list.members.len() > 1).min_by_key(|(rank, ..)| *rank)?;
    let vague = || fields.iter().filter(|field| field.ty.kind.is_vague());
    let named = vague().find(|field| {
        ["payload", "data", "body", "content", "object"].contains(&&*field.name.to_lowercase())
    });
    let content = named.or(vague().next().filter(|_| vague().count() == 1))?;
    Some(Envelope { name: name.to_owned(), tag: tag.clone(), list, content: content.clone() })
}

/// The table for each tag: that whose heading or text names it, or else that with an availability column.
fn payload_tables(
    pages: &[Page],
    tops: &[&Declaration<'_>],
    envelope: &Envelope,
) -> HashMap<Literal, String> {
    let by_key: HashMap<_, _> =
        envelope.list.members.iter().map(|it| (names::key(&it.value.text()), &it.value)).collect();
    let mut tables = HashMap::new();
    let others = || tops.iter().filter(|it| it.name != envelope.name);
    for table in others() {
        let section = &pages[table.place.page].sections[table.place.section];
        let mentions = [&section.heading]
            .into_iter()
            .chain(section.paragraphs())
            .flat_map(|text| mentions(&text.text));
        let titled = by_key.get(&names::key(names::stripped(&table.title, true))).copied();
        let exact = mentions.filter_map(|it| {
            by_key
                .get(&names::key(it))
                .copied()
                .filter(|value| value.text() == it && it.contains(|c: char| !c.is_lowercase()))
        });
        for value in titled.into_iter().chain(exact) {
            tables.entry(value.clone()).or_insert(table.name.clone());
        }
    }
    let has_column = |it: &&&Declaration<'_>| {
        it.sheets
            .iter()
            .flat_map(|sheet| sheet.rows())
            .any(|row| row.has_column(Role::Availability))
    };
    if let Some(shared) = others().find(has_column) {
        by_key
            .values()
            .for_each(|&value| _ = tables.entry(value.clone()).or_insert(shared.name.clone()));
    }
    tables
}

/// The words of a text that may name events.
fn mentions(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && !"_.-/".contains(c))
        .map(|word| word.trim_matches(['.', '-']))
        .filter(|it| !it.is_empty())
}

/// Takes out of a table the fields that only some events have, and gives them to those.
fn restricted_fields(
    table: &Declaration<'_>,
    events: &Enum,
    draft: &mut Draft,
) -> HashMap<Literal, Vec<Field>> {
    let mut restricted: HashMap<Literal, Vec<Field>> = HashMap::new();
    let known: HashMap<_, _> =
        events.members.iter().map(|it| (it.value.text(), &it.value)).collect();
    for row in table.sheets.iter().flat_map(|sheet| sheet.rows()) {
        let Some(cell) = row.cell(Role::Availability).filter(|cell| !is_universal(cell)) else {
            continue;
        };
        let tokens = tokens::plain(&cell.text);
        let condition = tokens
            .iter()
            .position(|it| it.class == Class::Word && it.is_any(&["when", "if", "unless"]));
        let names: Vec<_> =
            mentions(tokens::text(&tokens[..condition.unwrap_or(tokens.len())])).collect();
        let named: HashSet<_> = names.iter().filter_map(|name| known.get(*name).copied()).collect();
        let strangers: Vec<_> = names
            .iter()
            .filter(|name| name.contains(['_', '.']) && !known.contains_key(**name))
            .collect();
        if named.is_empty() && strangers.is_empty() {
            continue;
        }
        let Some(Definition { shape: Shape::Object(object), .. }) =
            draft.model.types.get_mut(&table.name)
        else {
            continue;
        };
        let Some(at) =
            object.fields.iter().position(|field| field.origin.span() == Some(row.key.span))
        else {
            continue;
        };
        let mut field = object.fields.remove(at);
        let is_except = EXCEPT.occurs(&tokens);
        field.required |=
            row.presence == presence::Presence::Implied && !presence::is_sometimes_absent(row);
        field.required &= condition.is_none();
        for member in events.members.iter().filter(|it| named.contains(&it.value) != is_except) {
            restricted.entry(member.value.clone()).or_default().push(field.clone());
        }
        for stranger in strangers {
            let near = likeliest(stranger, events, &named).filter(|_| !is_except);
            let mut message = format!("`{stranger}` is not one of the events");
            let mut help = "add the event, or correct the name".to_owned();
            let mut ty = table.name.clone();
            if let Some(near) = near {
                message += &format!("; did you mean `{}`?", near.text());
                ty = format!(
                    "{}Payload",
                    names::camel(&heck::ToSnakeCase::to_snake_case(&*near.text()))
                );
                help = overlay_help(
                    "that event was given the field as optional; confirm it",
                    &ty,
                    &field.name,
                    &[("Required", "yes")],
                );
                let fields = restricted.entry(near.clone()).or_default();
                fields.extend(
                    (fields.last() != Some(&Field { required: false, ..field.clone() }))
                        .then(|| Field { required: false, ..field.clone() }),
                );
            }
            let diagnostic = Diagnostic::warning("unknown-event", cell.span, message).help(help);
            draft.doubts.push(Doubt {
                ty,
                field: field.name.clone(),
                topic: Topic::Field,
                diagnostic,
            });
        }
    }
    restricted
}

/// The event that shares the rarest words with a name, among those not listed beside it.
fn likeliest<'a>(name: &str, events: &'a Enum, listed: &HashSet<&Literal>) -> Option<&'a Literal> {
    let words =
        |text: &str| text.split(['_', '.', '-']).map(str::to_lowercase).collect::<HashSet<_>>();
    let all: Vec<_> = events.members.iter().map(|it| words(&it.value.text())).collect();
    let weights: Vec<_> = words(name)
        .into_iter()
        .map(|word| (all.iter().filter(|it| it.contains(&word)).count(), word))
        .collect();
    let score = |own: &HashSet<String>| {
        let shared = weights.iter().filter(|(_, word)| own.contains(word));
        // One word changed is likelier than one dropped.
        let likeness = 1000 * usize::from(own.len() == weights.len());
        (shared.clone().count() > 1)
            .then(|| likeness + shared.map(|(uses, _)| 1000 / uses).sum::<usize>())
    };
    let unlisted = || events.members.iter().zip(&all).filter(|(it, _)| !listed.contains(&it.value));
    let texts: Vec<_> = unlisted().map(|(it, _)| it.value.text()).collect();
    let misspelt = texts
        .iter()
        .position(|text| strsim::osa_distance(text, name) <= 2)
        .and_then(|at| unlisted().nth(at));
    misspelt
        .or_else(|| {
            unlisted()
                .filter(|(_, own)| score(own).is_some())
                .min_by_key(|(_, own)| usize::MAX - score(own).unwrap_or(0))
        })
        .map(|(it, _)| &it.value)
}
