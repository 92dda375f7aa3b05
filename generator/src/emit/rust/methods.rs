//! The bodies of a struct's methods that have a line for each field.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{Stmt, parse_quote};

use super::syntax::{self, call, new_self, path, reference, string, try_method};
use super::{Context, ident, values};
use crate::model::Literal;
use crate::plan::{EXTRA, Field, Role, RustType, Struct};

/// `Self { id: fields.id, note: None, … }`
pub fn construct(body: &Struct) -> Vec<Stmt> {
    let value = |field: &Field| match (&field.role, &field.ty) {
        (Role::Required, _) => syntax::field("fields", &field.name),
        (Role::Optional, RustType::Nullable(_)) => path("support::Nullable::Absent"),
        (Role::Optional, _) => path("None"),
        (Role::Tag(Literal::String(tag)), _) => parse_quote!(#tag.into()),
        (Role::Tag(tag), _) => {
            let tag = values::literal(tag);
            parse_quote!(#tag)
        }
    };
    let fields = body.fields.iter().map(|field| (&*field.name, value(field)));
    vec![Stmt::Expr(new_self(fields.chain([(EXTRA, call("support::Map::new", []))])), None)]
}

/// `Ok(Self { id: object.required("id")?, … })`
pub fn decode(cx: &Context<'_>, body: &Struct, rule: &Ident) -> Vec<Stmt> {
    let value = |field: &Field| {
        let wire = string(&field.wire);
        let method = match &field.role {
            Role::Tag(Literal::String(tag)) => {
                return try_method("object", "tag", [wire, string(tag)]);
            }
            Role::Required if cx.is_foreign(&field.ty) => "required_foreign",
            Role::Optional if cx.is_foreign(&field.ty) => "optional_foreign",
            _ => presence(field),
        };
        try_method("object", method, [wire])
    };
    let fields = body.fields.iter().map(|field| (&*field.name, value(field)));
    let rest = if cx.is_foreign(&body.extra) { "rest_foreign" } else { "rest" };
    let value = new_self(fields.chain([(EXTRA, try_method("object", rest, []))]));
    let mutable = mutability(body);
    vec![
        parse_quote!(let #mutable object = node.fields(&rules::#rule)?;),
        Stmt::Expr(call("Ok", [value]), None),
    ]
}

/// `object.required("id", &self.id)?; …`
pub fn encode(body: &Struct, rule: &Ident) -> Vec<Stmt> {
    let fields = body.fields.iter().map(|field| {
        let arguments = [string(&field.wire), reference(syntax::field("self", &field.name))];
        Stmt::Expr(try_method("object", presence(field), arguments), Some(Default::default()))
    });
    let (mutable, extra) = (mutability(body), ident(EXTRA));
    let first = parse_quote!(let #mutable object = support::Writer::new(output)?;);
    let last = Stmt::Expr(parse_quote!(object.rest(&self.#extra, &rules::#rule)), None);
    [first].into_iter().chain(fields).chain([last]).collect()
}

/// The method of `support::Fields` and of `support::Writer` that handles a field.
fn presence(field: &Field) -> &'static str {
    match (&field.role, &field.ty) {
        (Role::Optional, RustType::Nullable(_)) => "nullable",
        (Role::Optional, _) => "optional",
        (Role::Required | Role::Tag(_), _) => "required",
    }
}

fn mutability(body: &Struct) -> Option<TokenStream> {
    (!body.fields.is_empty()).then(|| quote!(mut))
}
