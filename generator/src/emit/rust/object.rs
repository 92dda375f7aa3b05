//! A struct, the argument of its constructor, and the view of its shared fields.

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::paths::Paths;
use super::print::Printer;
use super::{Context, Docs, Subject, docs, ident, values};
use crate::emit::markdown;
use crate::model::{self, Literal};
use crate::plan::{Body, EXTRA, Field, Item, Role, RustType, Struct};

pub fn define(cx: &Context<'_>, subject: &Subject<'_>, body: &Struct) -> TokenStream {
    let (name, extra) = (&subject.ident, ident(EXTRA));
    let docs = cx.docs(subject);
    let attributes = cx.attributes(subject.item, &["Clone", "Debug", "PartialEq"]);
    let fields = rows(cx, subject.item, body).map(|(field, row)| {
        let (name, ty) = (ident(&field.name), cx.paths.ty(&field.ty));
        if let Role::Tag(_) = field.role {
            return quote!(#name: #ty);
        }
        let attributes = field_attributes(cx, cx.paths, field, row);
        quote!(#attributes pub #name: #ty)
    });
    let (extra_docs, extra_ty) = (extra_docs(cx, subject.item), cx.paths.ty(&body.extra));

    let constructor = constructor(name, body);
    let entry_points = cx.entry_points(subject);
    let tag = body.fields.iter().filter_map(tag_accessor);
    let views = body.views.iter().map(|shared| view_accessor(cx, body, shared));
    let default = (!body.has_required_fields()).then(|| {
        let default = cx.paths.prelude("Default");
        quote! {
            impl #default for #name {
                fn default() -> Self {
                    Self::new()
                }
            }
        }
    });
    let rule = &cx.statics[subject.name];
    let codec = cx.codec(subject, decode(cx, body, rule), encode(body, rule));
    quote! {
        #docs
        #attributes
        pub struct #name {
            #(#fields,)*
            #extra_docs
            pub #extra: #extra_ty,
        }

        impl #name {
            #constructor
            #entry_points
            #(#tag)*
            #(#views)*
        }

        #default
        #codec
    }
}

/// `mod required`
pub fn print_arguments(cx: &Context<'_>, printer: &mut Printer) {
    let paths = cx.paths.nested();
    let arguments = structs(cx).filter(|(.., body)| body.has_required_fields());
    let arguments = arguments.map(|(name, _, body)| {
        let fields = body.fields.iter().filter(|field| field.role == Role::Required).map(|field| {
            let (name, ty) = (ident(&field.name), paths.ty(&field.ty));
            quote!(pub #name: #ty)
        });
        let (docs, name) = (format!(" The required fields of {}.", paths.link(name)), ident(name));
        quote! {
            #[doc = #docs]
            pub struct #name { #(#fields),* }
        }
    });
    let module = quote! {
        /// The arguments of constructors, which name each field so that their order cannot matter.
        #[allow(missing_debug_implementations, missing_docs)]
        pub mod required {}
    };
    printer.module(module, arguments);
}

/// `mod view`
pub fn print_views(cx: &Context<'_>, printer: &mut Printer) {
    let paths = cx.paths.nested();
    let views = structs(cx).filter(|(.., body)| body.view_method.is_some());
    let views = views.map(|(name, item, body)| {
        let fields = rows(cx, item, body).map(|(field, row)| {
            let attributes = field_attributes(cx, paths, field, row);
            let (name, ty) = (ident(&field.name), paths.ty(&field.ty));
            quote!(#attributes pub #name: &'a #ty)
        });
        let (docs, name) = (format!(" The fields of {}, borrowed.", paths.link(name)), ident(name));
        quote! {
            #[doc = #docs]
            #[derive(Clone, Copy, Debug, PartialEq)]
            #[non_exhaustive]
            pub struct #name<'a> { #(#fields),* }
        }
    });
    let module = quote! {
        /// The fields that several types share, as any of them lends them.
        pub mod view {}
    };
    printer.module(module, views);
}

/// The name of the method that lends a shared struct's fields, and that struct.
pub fn shared<'a>(cx: &Context<'a>, name: &str) -> (Ident, &'a Struct) {
    match &cx.plan.items[name].body {
        Body::Struct(body @ Struct { view_method: Some(method), .. }) => (ident(method), body),
        _ => unreachable!("the plan has views only of shared structs"),
    }
}

/// Each field, with what the model says of it.
pub fn rows<'a>(
    cx: &Context<'a>,
    item: &Item,
    body: &'a Struct,
) -> impl Iterator<Item = (&'a Field, &'a model::Field)> + use<'a> {
    let model = cx.model;
    body.fields.iter().zip(model.object(&item.owner).into_iter().flat_map(|o| model.fields(o)))
}

fn structs<'a>(cx: &Context<'a>) -> impl Iterator<Item = (&'a str, &'a Item, &'a Struct)> {
    cx.plan.items.iter().filter_map(|(name, item)| match &item.body {
        Body::Struct(body) => Some((name.as_str(), item, body)),
        _ => None,
    })
}

fn field_attributes(
    cx: &Context<'_>,
    paths: Paths<'_>,
    field: &Field,
    row: &model::Field,
) -> TokenStream {
    let mut docs = Docs::default();
    docs.text(&row.description);
    let mut facts = docs::facts(&row.ty, &|ty| paths.link(cx.plan.type_name(ty).unwrap_or(ty)));
    if field.name.trim_start_matches("r#") != field.wire || (docs.is_empty() && facts.is_empty()) {
        facts.push(format!("Sent as {}.", markdown::verbatim(&field.wire)));
    }
    docs.markup(&facts.join(" "));
    let deprecated = row.deprecated.then(|| quote!(#[deprecated]));
    quote!(#docs #deprecated)
}

fn extra_docs(cx: &Context<'_>, item: &Item) -> Docs {
    let mut docs = Docs::default();
    match cx.model.object(&item.owner).and_then(|object| object.rest.as_ref()) {
        Some(ty) => {
            docs.markup("Every other key.").markup(&docs::facts(ty, &|ty| cx.link(ty)).join(" "))
        }
        None => docs.markup("The keys that the spec does not know."),
    };
    docs
}

fn constructor(name: &Ident, body: &Struct) -> TokenStream {
    let extra = ident(EXTRA);
    let fields = body.fields.iter().map(|field| {
        let name = ident(&field.name);
        match (&field.role, &field.ty) {
            (Role::Required, _) => quote!(#name: fields.#name),
            (Role::Optional, RustType::Nullable(_)) => quote!(#name: support::Nullable::Absent),
            (Role::Optional, _) => quote!(#name: None),
            (Role::Tag(Literal::String(tag)), _) => quote!(#name: #tag.into()),
            (Role::Tag(tag), _) => {
                let tag = values::literal(tag);
                quote!(#name: #tag)
            }
        }
    });
    let signature = if body.has_required_fields() {
        quote! {
            /// A value with these fields, and no optional ones.
            pub fn new(fields: required::#name)
        }
    } else {
        quote! {
            /// A value with no optional fields.
            pub fn new()
        }
    };
    quote! {
        #signature -> Self {
            Self { #(#fields,)* #extra: support::Map::new() }
        }
    }
}

fn tag_accessor(field: &Field) -> Option<TokenStream> {
    let Role::Tag(tag) = &field.role else { return None };
    let (key, value) = (markdown::verbatim(&field.wire), markdown::literal(tag));
    let mut docs = Docs::default();
    docs.markup(&format!("The value of {key}, which should be {value}."));
    let name = ident(&field.name);
    Some(match tag {
        Literal::String(_) => quote!(#docs pub fn tag(&self) -> &str { &self.#name }),
        Literal::Integer(_) => quote!(#docs pub fn tag(&self) -> i64 { self.#name }),
    })
}

fn view_accessor(cx: &Context<'_>, body: &Struct, name: &str) -> TokenStream {
    let (method, view) = shared(cx, name);
    let own: BTreeMap<_, _> = body.fields.iter().map(|field| (&field.wire, &field.name)).collect();
    let fields = view.fields.iter().map(|field| {
        let (name, own) = (ident(&field.name), ident(own[&field.wire]));
        quote!(#name: &self.#own)
    });
    let (docs, name) = (format!(" Lends the fields of {}.", cx.paths.link(name)), ident(name));
    quote! {
        #[doc = #docs]
        pub fn #method(&self) -> view::#name<'_> {
            view::#name { #(#fields),* }
        }
    }
}

/// The method of `support::Fields` and of `support::Writer` that handles a field.
fn presence(field: &Field) -> &'static str {
    match (&field.role, &field.ty) {
        (Role::Optional, RustType::Nullable(_)) => "nullable",
        (Role::Optional, _) => "optional",
        (Role::Required | Role::Tag(_), _) => "required",
    }
}

fn decode(cx: &Context<'_>, body: &Struct, rule: &Ident) -> TokenStream {
    let fields = body.fields.iter().map(|field| {
        let (name, wire) = (ident(&field.name), &field.wire);
        let method = ident(match &field.role {
            Role::Tag(Literal::String(tag)) => return quote!(#name: object.tag(#wire, #tag)?),
            Role::Required if cx.is_foreign(&field.ty) => "required_foreign",
            Role::Optional if cx.is_foreign(&field.ty) => "optional_foreign",
            _ => presence(field),
        });
        quote!(#name: object.#method(#wire)?)
    });
    let rest = ident(if cx.is_foreign(&body.extra) { "rest_foreign" } else { "rest" });
    let (mutable, extra) = (mutability(body), ident(EXTRA));
    quote! {
        let #mutable object = node.fields(&rules::#rule)?;
        Ok(Self { #(#fields,)* #extra: object.#rest()? })
    }
}

fn encode(body: &Struct, rule: &Ident) -> TokenStream {
    let fields = body.fields.iter().map(|field| {
        let (name, wire, method) = (ident(&field.name), &field.wire, ident(presence(field)));
        quote!(object.#method(#wire, &self.#name)?;)
    });
    let (mutable, extra) = (mutability(body), ident(EXTRA));
    quote! {
        let #mutable object = support::Writer::new(output)?;
        #(#fields)*
        object.rest(&self.#extra, &rules::#rule)
    }
}

fn mutability(body: &Struct) -> Option<TokenStream> {
    (!body.fields.is_empty()).then(|| quote!(mut))
}
