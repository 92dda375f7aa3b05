//! How generated code spells types, in a module where the spec's own may shadow the prelude.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::plan::{Plan, RustType};

/// The derive macros in the prelude, whose names rustdoc finds ambiguous.
const DERIVES: &[&str] =
    &["Clone", "Copy", "Debug", "Default", "Eq", "Hash", "Ord", "PartialEq", "PartialOrd"];

#[derive(Clone, Copy)]
pub struct Paths<'a> {
    plan: &'a Plan,
    is_nested: bool,
}

impl<'a> Paths<'a> {
    pub fn new(plan: &'a Plan) -> Self {
        Self { plan, is_nested: false }
    }

    /// For code in a submodule.
    pub fn nested(self) -> Self {
        Self { is_nested: true, ..self }
    }

    pub fn prelude(self, name: &str) -> TokenStream {
        let item = ident(name);
        if !self.plan.items.contains_key(name) {
            return item.into_token_stream();
        }
        let module = ident(&match name {
            "Box" => "boxed".to_owned(),
            "From" => "convert".to_owned(),
            _ => name.to_ascii_lowercase(),
        });
        quote!(std::#module::#item)
    }

    pub fn ty(self, ty: &RustType) -> TokenStream {
        let (name, parameter) = ty.parts();
        let up = self.is_nested.then(|| quote!(super::));
        let mut tokens = match ty {
            RustType::Unit => return quote!(()),
            RustType::Foreign(text) => return from_settings(text),
            RustType::Value | RustType::Number => quote!(serde_json::),
            RustType::Item(_) => quote!(#up),
            _ if is_from_support(ty) => quote!(#up support::),
            _ => return with_parameter(self.prelude(name), parameter.map(|ty| self.ty(ty))),
        };
        ident(name).to_tokens(&mut tokens);
        with_parameter(tokens, parameter.map(|ty| self.ty(ty)))
    }

    /// A rustdoc link to an item.
    pub fn link(self, name: &str) -> String {
        if self.is_nested {
            format!("[`{name}`](super::{name})")
        } else if DERIVES.contains(&name) {
            format!("[`{name}`](type@{name})")
        } else {
            format!("[`{name}`]")
        }
    }
}

fn with_parameter(path: TokenStream, parameter: Option<TokenStream>) -> TokenStream {
    match parameter {
        Some(parameter) => quote!(#path<#parameter>),
        None => path,
    }
}

pub fn is_from_support(ty: &RustType) -> bool {
    use RustType::{Date, DateTime, Epoch, Map, Nullable, Tag};
    matches!(ty, Tag | DateTime | Date | Epoch(..) | Nullable(_) | Map(_))
}

/// A name from the plan.
pub fn ident(name: &str) -> Ident {
    match name.strip_prefix("r#") {
        Some(keyword) => Ident::new_raw(keyword, Span::call_site()),
        None => Ident::new(name, Span::call_site()),
    }
}

/// A type or a path that the user wrote.
pub fn from_settings(text: &str) -> TokenStream {
    text.parse().expect("the plan keeps only settings that parse")
}
