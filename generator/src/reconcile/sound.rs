//! Repairs a draft until it keeps the promises in [`crate::model`], and says what it changed.

use std::collections::{BTreeMap, HashMap, HashSet};

use crate::diagnostic::Diagnostic;
use crate::interpret::{DEEPEST, Doubt, Draft, Topic, overlay_help};
use crate::model::{Definition, Enum, Field, Kind, Member, Model, Object, Shape, Type, Variant};

pub fn repair(draft: &mut Draft) {
    let Draft { model, doubts, .. } = draft;
    drop_stray_variants(model, doubts);
    resolve_aliases(model, doubts);
    check_includes(model, doubts);
    pin_tags(model, doubts);
    break_endless_cycles(model, doubts);
}

fn doubt(ty: &str, field: &str, topic: Topic, diagnostic: Diagnostic) -> Doubt {
    Doubt { ty: ty.to_owned(), field: field.to_owned(), topic, diagnostic }
}

fn drop_stray_variants(model: &mut Model, doubts: &mut Vec<Doubt>) {
    let objects: HashSet<String> =
        model.types.keys().filter(|name| model.object(name).is_some()).cloned().collect();
    let mut tags: HashMap<(String, String), bool> = HashMap::new();
    for (name, definition) in &mut model.types {
        let Shape::Tagged(union) = &mut definition.shape else { continue };
        let (mut seen, mut kind) = (HashSet::new(), None);
        union.variants.retain(|Variant { value, target, origin }| {
            let is_integer = matches!(value, crate::model::Literal::Integer(_));
            let fault = if !objects.contains(target) {
                format!("`{target}` is not an object")
            } else if *kind.get_or_insert(is_integer) != is_integer
                || *tags.entry((target.clone(), union.tag.clone())).or_insert(is_integer)
                    != is_integer
            {
                "its tag is not of the same kind as the others".to_owned()
            } else if !seen.insert(value.clone()) {
                format!("{value} is listed twice")
            } else {
                return true;
            };
            let warning = Diagnostic::warning(
                "row-not-read",
                origin.span(),
                format!("this row of `{name}` was not read: {fault}"),
            );
            doubts.push(doubt(
                name,
                &value.text(),
                Topic::Field,
                warning.help("give each tag one row, and link it to a table of fields"),
            ));
            false
        });
        if union.variants.is_empty() {
            definition.shape =
                Shape::Object(Object { rest: Some(Kind::Any.into()), ..Object::default() });
        }
    }
}

/// Writes in place the aliases that name nothing of their own, and makes `any` of what names nothing.
fn resolve_aliases(model: &mut Model, doubts: &mut Vec<Doubt>) {
    for definition in model.types.values_mut() {
        if let Shape::Alias(Kind::Map(values)) = &definition.shape {
            definition.shape =
                Shape::Object(Object { rest: Some((**values).clone()), ..Object::default() });
        }
    }
    let aliases: BTreeMap<&str, &Kind> = (model.types.iter())
        .filter_map(|(name, it)| {
            if let Shape::Alias(kind) = &it.shape { Some((name.as_str(), kind)) } else { None }
        })
        .collect();
    // An alias is settled once those that it stands for are. What is left runs in circles, or too deep.
    let mut depths: HashMap<&str, usize> = HashMap::new();
    for depth in 0..DEEPEST {
        let is_settled = |kind: &Kind| {
            let inner = if let Kind::Union(_) = kind {
                kind.branches()
            } else {
                std::slice::from_ref(element(kind))
            };
            inner.iter().filter_map(Kind::name).all(|name| {
                !aliases.contains_key(name)
                    || depths.contains_key(name)
                    || is_guarded(kind, aliases[name])
            })
        };
        let settled: Vec<_> = aliases
            .iter()
            .filter(|(name, kind)| !depths.contains_key(*name) && is_settled(kind))
            .map(|(name, _)| (*name, depth))
            .collect();
        depths.extend(settled);
    }
    let mut replaced: HashMap<String, Kind> = HashMap::new();
    for (&name, &kind) in &aliases {
        if !depths.contains_key(name) {
            let message = format!(
                "`{name}` is defined by itself, or through more than {DEEPEST} other names; any value is accepted"
            );
            let warning =
                Diagnostic::warning("endless-type", model.types[name].origin.span(), message);
            doubts.push(doubt(name, "", Topic::Type, warning.help("give it a table of fields")));
            replaced.insert(name.to_owned(), Kind::Any);
        } else if matches!(kind, Kind::Any | Kind::Null | Kind::Named(_)) {
            replaced.insert(name.to_owned(), kind.clone());
        }
    }
    model.types.retain(|name, _| !replaced.contains_key(name));
    let names: HashSet<String> = model.types.keys().cloned().collect();
    let mut is_changed = !replaced.is_empty();
    model.walk_mut(&mut |kind| {
        while let Some(name) = kind.name().filter(|name| !names.contains(*name)) {
            *kind = replaced.get(name).cloned().unwrap_or(Kind::Any);
            is_changed = true;
        }
    });
    for definition in model.types.values_mut() {
        match &mut definition.shape {
            Shape::Object(Object { fields, rest, .. }) => {
                fields.iter_mut().map(|field| &mut field.ty).chain(rest).for_each(normalize)
            }
            Shape::Alias(kind) => {
                let mut ty = Type::from(kind.clone());
                normalize(&mut ty);
                *kind = ty.kind;
            }
            Shape::Tagged(_) => {}
        }
    }
    if is_changed {
        resolve_aliases(model, doubts);
    }
}

/// What lies inside all of a kind's arrays and maps, or the kind itself.
fn element(kind: &Kind) -> &Kind {
    match kind {
        Kind::Array(array) => element(&array.items.kind),
        Kind::Map(values) => element(&values.kind),
        kind => kind,
    }
}

/// An array of a union may come back to itself: the union is a type of its own in Rust.
fn is_guarded(outer: &Kind, inner: &Kind) -> bool {
    matches!((outer, inner), (Kind::Array(_), Kind::Union(_)))
}

fn normalize(ty: &mut Type) {
    for kind in ty.kind.branches_mut() {
        match kind {
            Kind::Array(array) => normalize(&mut array.items),
            Kind::Map(values) => normalize(values),
            _ => {}
        }
    }
    if let Kind::Union(kinds) = &mut ty.kind {
        let union = Type::union(std::mem::take(kinds).into_iter().map(Type::from));
        ty.set(union);
    } else if ty.nullable {
        ty.allow_null();
    }
}

fn check_includes(model: &mut Model, doubts: &mut Vec<Doubt>) {
    let mut pending: Vec<String> = model
        .types
        .keys()
        .filter(|name| model.object(name).is_some_and(|it| !it.includes.is_empty()))
        .cloned()
        .collect();
    for _ in 0..DEEPEST {
        let waiting: HashSet<String> = pending.iter().cloned().collect();
        let is_ready = |name: &String| {
            model
                .object(name)
                .is_some_and(|it| it.includes.iter().all(|base| !waiting.contains(base)))
        };
        let ready: Vec<_>;
        (ready, pending) = pending.into_iter().partition(is_ready);
        ready.iter().for_each(|name| check_bases(model, name, doubts));
    }
    for name in pending {
        let message = format!(
            "`{name}` includes itself, or through more than {DEEPEST} others; its includes were not read"
        );
        let warning =
            Diagnostic::warning("endless-type", model.types[&name].origin.span(), message);
        doubts.push(doubt(&name, "", Topic::Type, warning.help("remove one of the includes")));
        model.object_mut(&name).into_iter().for_each(|object| object.includes.clear());
    }
}

fn check_bases(model: &mut Model, name: &str, doubts: &mut Vec<Doubt>) {
    let Some(object) = model.object(name) else { return };
    let mut seen = HashSet::new();
    let (includes, strays): (Vec<_>, Vec<_>) = object
        .includes
        .iter()
        .filter(|it| seen.insert(*it))
        .cloned()
        .partition(|it| model.object(it).is_some());
    for stray in strays {
        let warning = Diagnostic::warning(
            "unknown-link",
            model.types[name].origin.span(),
            format!("`{name}` includes `{stray}`, which is not an object"),
        );
        doubts.push(doubt(name, "", Topic::Type, warning.help("include only tables of fields")));
    }
    let mut first: HashMap<&str, &Field> = HashMap::new();
    let mut clashes = false;
    for field in model.fields(object) {
        let Some(other) = first.insert(&field.name, field) else { continue };
        let warning = Diagnostic::warning(
            "duplicate-row",
            field.origin.span(),
            format!(
                "`{name}` gets `{}` twice; this row wins, and its fields are not shared",
                field.name
            ),
        );
        doubts.push(doubt(
            name,
            &field.name,
            Topic::Field,
            warning.related(other.origin.span(), "also here").help("remove one of the rows"),
        ));
        clashes = true;
    }
    model.object_mut(name).into_iter().for_each(|object| object.includes.clone_from(&includes));
    if clashes {
        flatten(model, name);
    }
}

/// Copies the fields that an object includes into it. Of two with one name, the later wins.
fn flatten(model: &mut Model, name: &str) {
    let mut fields: Vec<Field> =
        model.object(name).into_iter().flat_map(|object| model.fields(object)).cloned().collect();
    let mut seen = HashSet::new();
    fields.reverse();
    fields.retain(|field| seen.insert(field.name.clone()));
    fields.reverse();
    if let Some(object) = model.object_mut(name) {
        (object.fields, object.includes) = (fields, Vec::new());
    }
}

/// Gives each variant a required tag that lists its values.
fn pin_tags(model: &mut Model, doubts: &mut Vec<Doubt>) {
    let mut wanted: BTreeMap<(String, String), Vec<Member>> = BTreeMap::new();
    for definition in model.types.values() {
        let Shape::Tagged(union) = &definition.shape else { continue };
        for it in &union.variants {
            let members = wanted.entry((it.target.clone(), union.tag.clone())).or_default();
            if members.iter().all(|member| member.value != it.value) {
                members.push(Member::new(it.value.clone(), it.origin.clone()));
            }
        }
    }
    let mut is_changed = false;
    for ((target, tag), members) in wanted {
        let Some(object) = model.object(&target) else { continue };
        let field = model.fields(object).find(|field| field.name == tag);
        let listed = field.and_then(|it| it.ty.kind.list()).filter(|list| {
            !list.open
                && list.is_integer()
                    == matches!(members[0].value, crate::model::Literal::Integer(_))
        });
        let lists_all =
            listed.is_some_and(|list| members.iter().all(|member| list.contains(&member.value)));
        if lists_all && field.is_some_and(|it| it.required && !it.ty.nullable) {
            continue;
        }
        if let Some(field) = field.filter(|_| listed.is_some() && !lists_all) {
            let warning = Diagnostic::warning(
                "conflicting-rows",
                field.origin.span(),
                format!("`{tag}` does not list the value that selects `{target}`; it was added"),
            );
            doubts.push(doubt(
                &target,
                &tag,
                Topic::Field,
                warning
                    .related(members[0].origin.span(), "selected here")
                    .help("make the two rows agree"),
            ));
        }
        let origin = members[0].origin.clone();
        let mut list = listed.cloned().unwrap_or(Enum { members: Vec::new(), open: false });
        let missing: Vec<_> =
            members.into_iter().filter(|member| !list.contains(&member.value)).collect();
        list.members.extend(missing);
        if field.is_some() && object.fields.iter().all(|it| it.name != tag) {
            flatten(model, &target);
        }
        match model.field_mut(&target, &tag) {
            Some(field) => (field.ty, field.required) = (Kind::Enum(list).into(), true),
            None => {
                let field = Field { origin, ..Field::new(&tag, Kind::Enum(list), true) };
                model
                    .object_mut(&target)
                    .into_iter()
                    .for_each(|object| object.fields.insert(0, field.clone()));
                is_changed = true;
            }
        }
    }
    if is_changed {
        check_includes(model, doubts);
    }
    let lacks_content = |definition: &Definition| {
        let Shape::Tagged(union) = &definition.shape else { return false };
        let has = |target: &str, key: &String| {
            model.object(target).is_some_and(|it| model.fields(it).any(|field| field.name == *key))
        };
        union.content.as_ref().is_some_and(|key| {
            *key == union.tag || !union.variants.iter().all(|it| has(&it.target, key))
        })
    };
    for name in model
        .types
        .iter()
        .filter(|(_, it)| lacks_content(it))
        .map(|(name, _)| name.clone())
        .collect::<Vec<_>>()
    {
        if let Some(Definition { shape: Shape::Tagged(union), .. }) = model.types.get_mut(&name) {
            union.content = None;
        }
    }
}

/// Makes optional the required fields through which a type would have to contain itself.
fn break_endless_cycles(model: &mut Model, doubts: &mut Vec<Doubt>) {
    let mut finite = super::finite::Finite::new(model);
    let mut cut = Vec::new();
    while let Some(site) = finite.cut_a_cycle() {
        cut.push(site);
    }
    for (name, key) in cut {
        let Some(key) = key else {
            let warning = Diagnostic::warning(
                "endless-type",
                model.types[&name].origin.span(),
                format!(
                    "`{name}` must contain itself, so no value could be one; its limits are not checked"
                ),
            );
            doubts.push(doubt(&name, "", Topic::Type, warning.help("allow an empty array")));
            if let Some(Definition { shape: Shape::Alias(kind), .. }) = model.types.get_mut(&name) {
                kind.walk_mut(&mut |kind| {
                    if let Kind::Array(array) = kind {
                        array.count.min = None
                    }
                });
            }
            continue;
        };
        let Some(field) = model.field_mut(&name, &key) else { continue };
        field.required = false;
        let message = format!(
            "`{name}` must contain itself through `{key}`, so no value could be one; it was made optional"
        );
        let warning = Diagnostic::warning("endless-type", field.origin.span(), message);
        doubts.push(doubt(
            &name,
            &key,
            Topic::Presence,
            warning.help(overlay_help("confirm it", &name, &key, &[("Required", "no")])),
        ));
    }
}
