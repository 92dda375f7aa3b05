//! The example that opens a module's documentation.

use proc_macro2::Literal;
use quote::quote;

use super::print::unparse;
use super::{Context, Docs, ident};
use crate::json::Json;
use crate::plan::{Body, Item, RustType, Selector, Variant};

/// Adds the shortest example of the root type, if it has any.
pub fn add(cx: &Context<'_>, docs: &mut Docs, crate_name: Option<&str>, module: &str) {
    let Some(root) = cx.model.root.as_deref().and_then(|root| cx.plan.type_name(root)) else {
        return;
    };
    let item = &cx.plan.items[root];
    let mut holders = vec![(item, None)];
    match &item.body {
        Body::Union(union) if union.tag.is_some() => {
            for variant in &union.variants {
                let target = variant.ty.item().and_then(|name| cx.plan.items.get(name));
                holders.extend(target.map(|target| (target, Some(variant))));
            }
        }
        Body::Struct(_) | Body::Union(_) => {}
        Body::Values(_) | Body::Alias(_) => return,
    }
    let examples = holders.iter().flat_map(|&(holder, variant)| {
        let examples = cx.definition(holder).into_iter().flat_map(|found| &found.examples);
        let selects = move |example: &&Json| variant.is_none_or(|v| has_tag(example, item, v));
        examples.filter(selects).map(move |example| (format!("{example:#}"), variant))
    });
    let Some((json, variant)) = examples.min_by_key(|(json, _)| (json.len(), json.clone())) else {
        return;
    };
    let Some(crate_name) = crate_name.filter(|_| !has_foreign_types(cx)) else {
        docs.code("json", &json);
        return;
    };

    let [krate, module, root] = [&crate_name.replace('-', "_"), module, root].map(ident);
    let json = raw_string(&json);
    let inspect = match variant.map(|variant| ident(&variant.name)) {
        Some(variant) => quote! {
            let event = #root::from_slice(json.as_bytes()).unwrap();
            if let #root::#variant(payload) = event {
                println!("{payload:#?}");
            }
        },
        None => quote! {
            let payload = #root::from_slice(json.as_bytes()).unwrap();
            println!("{payload:#?}");
        },
    };
    let main = unparse(quote! {
        fn main() {
            use #krate::#module::#root;
            let json = #json;
            #inspect
            assert!(#root::validate(json.as_bytes()).is_valid());
        }
    });
    docs.code("", &body_of(&main));
}

/// Several variants may hold one type, and so its examples.
fn has_tag(example: &Json, union: &Item, variant: &Variant) -> bool {
    let (Json::Object(members), Body::Union(union)) = (example, &union.body) else { return false };
    let Selector::Tag(value) = &variant.selector else { return false };
    members.iter().any(|(key, found)| Some(key) == union.tag.as_ref() && *found == value.into())
}

/// The user's own types may refuse an example, and the doctest would fail.
fn has_foreign_types(cx: &Context<'_>) -> bool {
    let is_foreign = |ty: &RustType| matches!(ty.leaf(), RustType::Foreign(_));
    cx.plan.items.values().any(|item| match &item.body {
        Body::Struct(body) => body.fields.iter().any(|field| is_foreign(&field.ty)),
        Body::Alias(ty) => is_foreign(ty),
        Body::Values(_) | Body::Union(_) => false,
    })
}

/// A literal whose lines are indented as a statement of `main` is.
fn raw_string(text: &str) -> Literal {
    let after_quotes = text.split('"').map(|part| part.len() - part.trim_start_matches('#').len());
    let hashes = "#".repeat(after_quotes.max().unwrap_or(0) + 1);
    let source = format!("r{hashes}\"{}\"{hashes}", text.replace('\n', "\n    "));
    source.parse().unwrap_or_else(|_| Literal::string(text))
}

/// The statements of a printed function, with blank lines around the payload.
fn body_of(function: &str) -> String {
    let lines = function.lines().filter_map(|line| line.strip_prefix("    "));
    let spaced = lines.map(|line| match line {
        _ if line.starts_with("use ") || line.ends_with("#;") => [line, "\n\n"],
        _ => [line, "\n"],
    });
    spaced.flatten().collect()
}
