//! A column that says which events have a field.

use std::collections::{HashMap, HashSet};

use super::declaration::Declaration;
use super::doubt::{Doubt, Topic, overlay_help};
use super::envelope::{mentions, variant_name};
use super::presence::{self, Presence};
use super::row::Row;
use super::tags::is_event_name;
use super::tokens;
use super::vocabulary::{ALL_EVENTS, EXCEPT, MARKERS, Marker, Role};
use super::{Draft, names};
use crate::diagnostic::Diagnostic;
use crate::model::{Enum, Field, Literal};
use crate::read::Rich;

/// Whether a cell says that every event has the field.
pub fn is_universal(cell: &Rich) -> bool {
    let tokens = tokens::plain(&cell.text);
    ALL_EVENTS.at(&tokens).is_some()
        && !EXCEPT.occurs(&tokens)
        && !mentions(&cell.text).any(is_event_name)
}

pub fn has_column(table: &Declaration<'_>) -> bool {
    table.sheets.iter().flat_map(|it| it.rows()).any(|row| row.has_column(Role::Availability))
}

/// What one cell says.
struct Availability<'a> {
    cell: &'a Rich,
    named: HashSet<&'a Literal>,
    /// Names that look like events, and that the list lacks.
    strangers: Vec<&'a str>,
    is_except: bool,
    is_conditional: bool,
}

impl<'a> Availability<'a> {
    fn of(row: &'a Row, events: &HashMap<String, &'a Literal>) -> Option<Self> {
        let cell = row.cell(Role::Availability).filter(|cell| !is_universal(cell))?;
        let tokens = tokens::plain(&cell.text);
        let condition = tokens.iter().position(|it| it.is_any(&["when", "if", "unless"]));
        if MARKERS.all(&tokens).any(|(marker, _)| marker == Marker::Optional) {
            return None;
        }
        let clause = &tokens[..condition.unwrap_or(tokens.len())];
        let except = EXCEPT.all(clause).next().map_or(clause.len(), |(_, at)| at.start);
        let [with, without] = [&clause[..except], &clause[except..]].map(tokens::text);
        let is_except = except < clause.len() && !mentions(with).any(is_event_name);
        let names = || mentions(if is_except { without } else { with });
        let matching = |name: &str| match name.strip_suffix('*') {
            Some(start) => {
                events.iter().filter(|(it, _)| it.starts_with(start)).map(|(_, it)| *it).collect()
            }
            None => Vec::from_iter(events.get(name).copied()),
        };
        let is_stranger = |name: &&str| name.contains(['_', '.']) && matching(name).is_empty();
        let found = Self {
            cell,
            named: names().filter(|it| *it != "*").flat_map(matching).collect(),
            strangers: names().filter(is_stranger).collect(),
            is_except,
            is_conditional: condition.is_some(),
        };
        (!found.named.is_empty() || !found.strangers.is_empty()).then_some(found)
    }
}

/// Takes out of a table the fields that only some events have, and gives them to those. `content`
/// is the key that holds the table.
pub fn restricted_fields(
    table: &Declaration<'_>,
    events: &Enum,
    content: &str,
    draft: &mut Draft,
) -> HashMap<Literal, Vec<Field>> {
    let mut restricted: HashMap<Literal, Vec<Field>> = HashMap::new();
    let known = events.members.iter().map(|it| (it.value.text(), &it.value)).collect();
    let rows = table.sheets.iter().flat_map(|sheet| sheet.rows());
    let said: HashMap<_, _> = rows
        .filter_map(|row| Some((Some(row.key.span), (row, Availability::of(row, &known)?))))
        .collect();
    let Some(object) = draft.model.object_mut(&table.name) else { return restricted };
    let taken: Vec<_> =
        object.fields.extract_if(.., |it| said.contains_key(&it.origin.span())).collect();
    for mut field in taken {
        let (row, said) = &said[&field.origin.span()];
        field.required |= row.presence == Presence::Implied && !presence::is_sometimes_absent(row);
        field.required &= !said.is_conditional;
        let others = || {
            events
                .members
                .iter()
                .map(|it| &it.value)
                .filter(|it| !said.named.contains(it))
                .collect()
        };
        for event in if said.is_except { others() } else { said.named.clone() } {
            restricted.entry(event.clone()).or_default().push(field.clone());
        }
        for stranger in &said.strangers {
            let near = likeliest(stranger, events, &said.named).filter(|_| !said.is_except);
            if let Some(fields) = near.map(|near| restricted.entry(near.clone()).or_default())
                && fields.last().is_none_or(|last| last.name != field.name)
            {
                fields.push(Field { required: false, ..field.clone() });
            }
            let ty = near.map_or(table.name.clone(), |near| {
                names::nested(&variant_name(near), content, false)
            });
            let diagnostic = unknown_event(stranger, near, said.cell, &ty, &field.name);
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

fn unknown_event(
    name: &str,
    near: Option<&Literal>,
    cell: &Rich,
    ty: &str,
    key: &str,
) -> Diagnostic {
    let message = format!("`{name}` is not one of the events");
    let Some(near) = near else {
        return Diagnostic::warning("unknown-event", cell.span, message)
            .help("add the event, or correct the name");
    };
    let lead = "that event was given the field as optional; confirm it";
    Diagnostic::warning(
        "unknown-event",
        cell.span,
        format!("{message}; did you mean `{}`?", near.text()),
    )
    .help(overlay_help(lead, ty, key, &[("Required", "yes")]))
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
    let is_cut = |text: &String| text.starts_with(name) && text.len() <= name.len() + 3;
    let misspelt = (texts.iter().position(is_cut))
        .or_else(|| texts.iter().position(|text| strsim::osa_distance(text, name) <= 2))
        .and_then(|at| unlisted().nth(at));
    misspelt
        .or_else(|| {
            unlisted()
                .filter(|(_, own)| score(own).is_some())
                .min_by_key(|(_, own)| usize::MAX - score(own).unwrap_or(0))
        })
        .map(|(it, _)| &it.value)
}
