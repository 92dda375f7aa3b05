//! Finds objects that are told apart by a field that they share.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::{Doubt, Draft, Topic, names, tag_rank, tags};
use crate::diagnostic::Diagnostic;
use crate::model::{
    Basis, Definition, Enum, Field, Kind, Literal, Model, Origin, Shape, Tagged, Variant,
};

pub fn find(draft: &mut Draft) {
    hoist(draft);
    let Draft { model, doubts, .. } = draft;
    if matches!(model.types.get("Event"), Some(Definition { shape: Shape::Tagged(_), .. })) {
        return;
    }
    let users = model.users();
    let is_top = |name: &str| users.get(name).is_none_or(|users| users == &[name]);
    // An event may quote another.
    let is_event = |name: &&String| {
        let is_tag = |it: &Field| {
            tag_values(it).is_some_and(|list| list.members.len() == 1)
                && tag_rank(&it.name) == Some(0)
        };
        is_top(name) || model.object(name).is_some_and(|object| object.fields.iter().any(is_tag))
    };
    let mut tops: Vec<&str> = model.types.keys().filter(is_event).map(String::as_str).collect();
    tops.sort_by_key(|name| model.types[*name].origin.span());
    let Some((tag, objects)) = best_tag(model, &tops) else { return };
    if !objects.iter().any(|(name, _)| is_top(name)) {
        return;
    }
    let (union, repeated) = tagged(tag, &objects);
    for (variant, first) in repeated {
        let message = format!(
            "`{tag}` is {} in both `{}` and `{}`, so the latter is no event",
            variant.value, first.target, variant.target
        );
        let warning = Diagnostic::warning("duplicate-tag", variant.origin.span(), message)
            .related(first.origin.span(), "first used here");
        let diagnostic = warning.help(tags::help("Event", tag, &variant.target));
        doubts.push(Doubt {
            ty: variant.target,
            field: tag.to_owned(),
            topic: Topic::Type,
            diagnostic,
        });
    }
    let origin = union.variants[0].origin.clone();
    let name = draft.names.claim(["Event", "AnyEvent"].map(str::to_owned));
    draft.model.root = Some(name.clone());
    draft.model.types.insert(
        name,
        Definition::new(Shape::Tagged(union), Origin { basis: Basis::Table, ..origin }),
    );
}

/// An object, and the values of its tag.
type Candidate<'a> = (&'a str, &'a Enum);

fn tag_values(field: &Field) -> Option<&Enum> {
    field.ty.kind.list().filter(|list| field.required && !field.ty.nullable && !list.open)
}

/// The key that tells the most of these objects apart.
fn best_tag<'a>(model: &'a Model, names: &[&'a str]) -> Option<(&'a str, Vec<Candidate<'a>>)> {
    let mut by_key: BTreeMap<(&str, bool), Vec<Candidate<'_>>> = BTreeMap::new();
    for &name in names {
        for field in model.object(name).into_iter().flat_map(|object| &object.fields) {
            if let Some(list) = tag_values(field) {
                by_key.entry((&field.name, list.is_integer())).or_default().push((name, list));
            }
        }
    }
    let tells_apart = |key: &str, objects: &[Candidate<'_>]| {
        let mut seen = HashSet::new();
        let distinct = objects
            .iter()
            .filter(|(_, list)| {
                list.members.iter().fold(true, |all, it| seen.insert(&it.value) & all)
            })
            .count();
        let constants = objects.iter().filter(|(_, list)| list.members.len() == 1).count();
        distinct > 1
            && 3 * distinct > 2 * objects.len() - 1
            && (constants > 0 || tag_rank(key).is_some())
    };
    let tags = by_key
        .into_iter()
        .map(|((key, _), objects)| (key, objects))
        .filter(|(key, objects)| tells_apart(key, objects));
    tags.min_by_key(|(key, objects)| (usize::MAX - objects.len(), tag_rank(key).unwrap_or(u8::MAX)))
}

/// The union, and the variants that lost their value to an earlier one.
fn tagged(tag: &str, objects: &[Candidate<'_>]) -> (Tagged, Vec<(Variant, Variant)>) {
    let (mut variants, mut repeated) = (Vec::<Variant>::new(), Vec::new());
    let mut taken: HashMap<&Literal, usize> = HashMap::new();
    for (name, list) in objects {
        for member in &list.members {
            let variant = Variant {
                value: member.value.clone(),
                target: (*name).to_owned(),
                origin: member.origin.clone(),
            };
            match *taken.entry(&member.value).or_insert(variants.len()) {
                first if first < variants.len() => {
                    repeated.push((variant, variants[first].clone()))
                }
                _ => variants.push(variant),
            }
        }
    }
    (Tagged { tag: tag.to_owned(), content: None, variants, open: false }, repeated)
}

/// Makes a tagged union of each union whose branches all have a tag.
fn hoist(draft: &mut Draft) {
    let model = &draft.model;
    let as_tagged = |kind: &Kind| {
        let Kind::Union(branches) = kind else { return None };
        let names: Vec<_> = branches.iter().map(Kind::name).collect::<Option<_>>()?;
        let (tag, objects) =
            best_tag(model, &names).filter(|(_, objects)| objects.len() == names.len())?;
        let (union, repeated) = tagged(tag, &objects);
        repeated.is_empty().then_some(union)
    };
    let mut found = Vec::new();
    for (name, definition) in &model.types {
        match &definition.shape {
            Shape::Alias(kind) => {
                found.extend(as_tagged(kind).map(|union| (name.clone(), None, union)))
            }
            Shape::Object(object) => {
                let unions = object.fields.iter().filter_map(|it| {
                    Some((name.clone(), Some(it.name.clone()), as_tagged(&it.ty.leaf().kind)?))
                });
                found.extend(unions);
            }
            Shape::Tagged(_) => {}
        }
    }
    for (owner, key, union) in found {
        let types = &mut draft.model;
        match key.and_then(|key| types.field_mut(&owner, &key)) {
            Some(field) => {
                let name = draft.names.claim([names::nested(
                    &owner,
                    &field.name,
                    field.ty.kind.depth() > 0,
                )]);
                field.ty.leaf_mut().kind = Kind::Named(name.clone());
                let definition = Definition::new(Shape::Tagged(union), field.origin.clone());
                types.types.insert(name, definition);
            }
            None => _ = types.types.entry(owner).and_modify(|it| it.shape = Shape::Tagged(union)),
        }
    }
}
