//! Which structs and unions lend the fields that objects share.

use std::collections::{BTreeMap, BTreeSet};

use super::names::{Case, Scope};
use super::{Body, Plan, Route, RustType, Struct, Variant};
use crate::model::{Model, Shape};

pub fn add(model: &Model, plan: &mut Plan) {
    add_to_structs(model, plan);

    let mut found = Vec::new();
    for (name, item) in &plan.items {
        let Body::Union(union) = &item.body else { continue };
        let content = match &model.types[&item.owner].shape {
            Shape::Tagged(tagged) => tagged.content.as_deref(),
            _ => None,
        };
        let routes: Vec<_> = union.variants.iter().map(|v| routes(plan, v, content)).collect();
        found.push((name.clone(), routes));
    }
    for (name, routes) in found {
        if let Some(Body::Union(union)) = plan.items.get_mut(&name).map(|item| &mut item.body) {
            union
                .variants
                .iter_mut()
                .zip(routes)
                .for_each(|(variant, views)| variant.views = views);
        }
    }
}

fn add_to_structs(model: &Model, plan: &mut Plan) {
    let mut shared = BTreeSet::new();
    for ty in model.types.keys() {
        let Some(object) = model.object(ty) else { continue };
        let bases = model.bases(object).into_iter().map(|(base, _)| &plan.names[base]);
        let views: Vec<_> = bases
            .filter(|base| struct_named(plan, base).is_some_and(|body| !body.fields.is_empty()))
            .cloned()
            .collect();
        let name = plan.names[ty].clone();
        if let Some(body) = struct_named_mut(plan, &name) {
            shared.extend(views.iter().cloned());
            body.views = views;
        }
    }

    let wanted: Vec<_> = shared.iter().map(|name| format!("as {name}")).collect();
    let wanted: Vec<_> = wanted.iter().map(String::as_str).collect();
    let methods = Scope::new(Case::Snake, &["as_mut", "as_ref"]).name_all(&wanted);
    for (name, method) in shared.into_iter().zip(methods) {
        if let Some(body) = struct_named_mut(plan, &name) {
            body.view_method = Some(method);
            body.views.push(name);
        }
    }
}

fn routes(plan: &Plan, variant: &Variant, content: Option<&str>) -> BTreeMap<String, Route> {
    let mut routes = BTreeMap::new();
    let Some(body) = held_struct(plan, &variant.ty) else { return routes };
    if let Some(field) = body.fields.iter().find(|field| Some(field.wire.as_str()) == content)
        && let Some(inner) = held_struct(plan, &field.ty)
    {
        routes.extend(inner.views.iter().map(|view| (view.clone(), Route::Content(field.clone()))));
    }
    routes.extend(body.views.iter().map(|view| (view.clone(), Route::Direct)));
    routes
}

/// The struct that a type holds at most one of.
fn held_struct<'a>(plan: &'a Plan, ty: &RustType) -> Option<&'a Struct> {
    match ty {
        RustType::Box(inner) | RustType::Option(inner) | RustType::Nullable(inner) => {
            held_struct(plan, inner)
        }
        RustType::Item(name) => struct_named(plan, name),
        _ => None,
    }
}

fn struct_named<'a>(plan: &'a Plan, name: &str) -> Option<&'a Struct> {
    match &plan.items.get(name)?.body {
        Body::Struct(body) => Some(body),
        _ => None,
    }
}

fn struct_named_mut<'a>(plan: &'a mut Plan, name: &str) -> Option<&'a mut Struct> {
    match &mut plan.items.get_mut(name)?.body {
        Body::Struct(body) => Some(body),
        _ => None,
    }
}
