//! `mod rules`: the spec as static data, for `support::check`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::print::Printer;
use super::{Context, ident, object};
use crate::model::{self, Array, Count, Enum, Kind, Numeric, Object, Shape, Tagged, Text, Type};
use crate::plan::{Body, Item, RustType, Selector, Union, branches};

pub fn print(cx: &Context<'_>, printer: &mut Printer) {
    let mut statics = (cx.plan.items.iter())
        .filter_map(|(name, item)| Some((&cx.statics[name.as_str()], of_item(cx, item)?)))
        .map(|(name, rule)| quote!(pub static #name: Rule = #rule;))
        .peekable();
    let import = statics.peek().map(|_| {
        quote!(
            use super::super::support::rule::*;
        )
    });
    printer.module(
        quote!(
            mod rules {}
        ),
        import.into_iter().chain(statics),
    );
}

/// `None` for a replaced item that was written in place, whose rule stays there.
fn of_item(cx: &Context<'_>, item: &Item) -> Option<TokenStream> {
    let shape = cx.definition(item).map(|definition| &definition.shape);
    Some(match (&item.body, shape) {
        (_, Some(Shape::Object(object))) => of_object(cx, item, object),
        (_, Some(Shape::Tagged(union))) => of_tagged(cx, union),
        (Body::Values(values), _) => of_list(&values.list),
        (Body::Union(union), _) => of_union(cx, union),
        (Body::Alias(ty), Some(Shape::Alias(kind))) => of_kind(cx, kind, Some(ty)),
        (Body::Alias(_) | Body::Struct(_), _) => return None,
    })
}

fn of_object(cx: &Context<'_>, item: &Item, object: &Object) -> TokenStream {
    let (mut rows, extra): (Vec<_>, _) = match &item.body {
        Body::Struct(body) => {
            let rows = object::rows(cx, item, body).map(|(field, row)| (row, Some(&field.ty)));
            (rows.collect(), Some(&body.extra))
        }
        _ => (cx.model.fields(object).map(|row| (row, None)).collect(), None),
    };
    rows.sort_by_key(|(row, _)| &row.name);
    let fields = rows.into_iter().map(|(row, planned)| {
        let presence = ident(if row.required { "required" } else { "optional" });
        let (name, rule) = (&row.name, of_type(cx, &row.ty, planned));
        quote!(#presence(#name, #rule))
    });
    let rest = object.rest.as_ref().map(|ty| of_type(cx, ty, extra));
    let rest = rest.map_or_else(|| quote!(None), |rule| quote!(Some(&#rule)));
    quote!(Rule::Object(&Object::new(&[#(#fields),*], #rest)))
}

fn of_tagged(cx: &Context<'_>, union: &Tagged) -> TokenStream {
    let Tagged { tag, open, .. } = union;
    let kind = base_of(union.variants.iter().map(|variant| &variant.value));
    let mut variants: Vec<_> = union.variants.iter().map(|v| (v.value.text(), &v.target)).collect();
    variants.sort();
    let variants = variants.iter().map(|(tag, target)| {
        let rule = of_name(cx, target);
        quote!((#tag, #rule))
    });
    quote! {
        Rule::Tagged(&Tagged { tag: required(#tag, #kind), variants: &[#(#variants),*], is_open: #open })
    }
}

fn of_union(cx: &Context<'_>, union: &Union) -> TokenStream {
    let branches = union.variants.iter().filter_map(|variant| match &variant.selector {
        Selector::Kind(kind) => Some(of_kind(cx, kind, Some(&variant.ty))),
        Selector::Tag(_) => None,
    });
    quote!(Rule::Union(&[#(#branches),*]))
}

fn of_type(cx: &Context<'_>, ty: &Type, planned: Option<&RustType>) -> TokenStream {
    let rule = of_kind(cx, &ty.kind, planned);
    if ty.nullable { quote!(Rule::Nullable(&#rule)) } else { rule }
}

/// A list or a union refers to the static of the item that was `planned` for it, if there is one.
fn of_kind(cx: &Context<'_>, kind: &Kind, planned: Option<&RustType>) -> TokenStream {
    if let (Kind::Enum(_) | Kind::Union(_), Some(name)) = (kind, planned.and_then(RustType::item))
        && !matches!(cx.plan.items[name].body, Body::Alias(_))
    {
        let name = &cx.statics[name];
        return quote!(Rule::Named(&#name));
    }
    match kind {
        Kind::Any => quote!(Rule::Any),
        Kind::Null => quote!(Rule::Null),
        Kind::Boolean => quote!(Rule::Boolean),
        Kind::Integer(numeric) => limited(quote!(Rule::Integer), bounds(numeric)),
        Kind::Unsigned(numeric) => limited(quote!(Rule::Unsigned), bounds(numeric)),
        Kind::Number(numeric) => limited(quote!(Rule::Number), bounds(numeric)),
        Kind::String(text) => limited(quote!(Rule::String), text_limits(text)),
        Kind::Enum(list) => of_list(list),
        Kind::Array(Array { items, count }) => {
            let items = of_type(cx, items, planned);
            limited(quote!(Rule::Array(&#items)), lengths(*count))
        }
        Kind::Map(values) => {
            let values = of_type(cx, values, planned);
            quote!(Rule::Map(&#values))
        }
        Kind::Named(name) => of_name(cx, name),
        Kind::Union(kinds) => {
            let branches =
                branches::in_order(kinds).into_iter().map(|kind| of_kind(cx, kind, None));
            quote!(Rule::Union(&[#(#branches),*]))
        }
    }
}

fn of_name(cx: &Context<'_>, ty: &str) -> TokenStream {
    let name = &cx.statics[cx.plan.type_name(ty).unwrap_or(ty)];
    quote!(Rule::Named(&#name))
}

fn of_list(list: &Enum) -> TokenStream {
    let values = list.members.iter().map(|member| &member.value);
    let mut texts: Vec<_> = values.clone().map(model::Literal::text).collect();
    texts.sort();
    let limit = ident(if list.open { "SuchAs" } else { "OneOf" });
    limited(base_of(values), vec![quote!(Limit::#limit(&[#(#texts),*]))])
}

fn base_of<'a>(mut values: impl Iterator<Item = &'a model::Literal>) -> TokenStream {
    match values.next() {
        Some(model::Literal::Integer(_)) => quote!(Rule::Integer),
        _ => quote!(Rule::String),
    }
}

fn limited(rule: TokenStream, limits: Vec<TokenStream>) -> TokenStream {
    if limits.is_empty() { rule } else { quote!(Rule::Limited(&#rule, &[#(#limits),*])) }
}

fn bounds(numeric: &Numeric) -> Vec<TokenStream> {
    let sides = [(&numeric.min, "AtLeast", "GreaterThan"), (&numeric.max, "AtMost", "LessThan")];
    let limits = sides.into_iter().filter_map(|(bound, inclusive, exclusive)| {
        let model::Bound { value, exclusive: is_exclusive } = bound.as_ref()?;
        let limit = ident(if *is_exclusive { exclusive } else { inclusive });
        Some(quote!(Limit::#limit(#value)))
    });
    limits.collect()
}

fn lengths(count: Count) -> Vec<TokenStream> {
    let [min, max] = [count.min, count.max].map(|length| length.map(Literal::u64_unsuffixed));
    let min = min.map(|min| quote!(Limit::MinLength(#min)));
    min.into_iter().chain(max.map(|max| quote!(Limit::MaxLength(#max)))).collect()
}

fn text_limits(text: &Text) -> Vec<TokenStream> {
    let mut limits = lengths(text.length);
    limits.extend(text.format.map(|format| match format {
        model::Format::DateTime => quote!(Limit::Format(Format::DateTime)),
        model::Format::IsoDateTime => quote!(Limit::Format(Format::IsoDateTime)),
        model::Format::Date => quote!(Limit::Format(Format::Date)),
        model::Format::Uuid => quote!(Limit::Format(Format::Uuid)),
        model::Format::Email => quote!(Limit::Format(Format::Email)),
        model::Format::Uri => quote!(Limit::Format(Format::Uri)),
    }));
    limits.extend(text.pattern.iter().map(|source| {
        quote!(Limit::Matches({
            use super::super::support::Pattern;
            static COMPILED: Pattern = Pattern::new(#source);
            &COMPILED
        }))
    }));
    limits
}
