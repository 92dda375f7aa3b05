//! `mod rules`: the spec as static data, for `support::check`.

use proc_macro2::Literal;
use quote::quote;
use syn::{Expr, ItemStatic, parse_quote};

use super::print::Printer;
use super::syntax::{call, path, reference, slice, string};
use super::{Context, object};
use crate::model::{self, Array, Count, Enum, Kind, Numeric, Object, Shape, Tagged, Text, Type};
use crate::plan::{Body, Item, RustType, Selector, Union, branches};

pub fn print(cx: &Context<'_>, printer: &mut Printer) {
    let module = quote! {
        mod rules {
            use super::super::support::rule::*;
        }
    };
    printer.module(module, &Vec::from_iter(&cx.plan.items), |&(name, item)| {
        let Some(rule) = of_item(cx, item) else { return Vec::new() };
        let name = cx.rule(name);
        let mut definition: ItemStatic = parse_quote!(pub static #name: Rule = rule;);
        *definition.expr = rule;
        vec![syn::Item::Static(definition)]
    });
}

/// `None` for a replaced item that was written in place, whose rule stays there.
fn of_item(cx: &Context<'_>, item: &Item) -> Option<Expr> {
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

/// `wrapper(&inner)`
fn wrap(wrapper: &str, inner: Expr) -> Expr {
    call(wrapper, [reference(inner)])
}

fn of_object(cx: &Context<'_>, item: &Item, object: &Object) -> Expr {
    let (mut rows, extra): (Vec<_>, _) = match &item.body {
        Body::Struct(body) => {
            let rows = object::rows(cx, item, body).map(|(field, row)| (row, Some(&field.ty)));
            (rows.collect(), Some(&body.extra))
        }
        _ => (cx.model.fields(object).map(|row| (row, None)).collect(), None),
    };
    rows.sort_by_key(|(row, _)| &row.name);
    let fields = rows.into_iter().map(|(row, planned)| {
        let presence = if row.required { "required" } else { "optional" };
        call(presence, [string(&row.name), of_type(cx, &row.ty, planned)])
    });
    let rest = object.rest.as_ref().map(|ty| wrap("Some", of_type(cx, ty, extra)));
    wrap("Rule::Object", call("Object::new", [slice(fields), rest.unwrap_or_else(|| path("None"))]))
}

fn of_tagged(cx: &Context<'_>, union: &Tagged) -> Expr {
    let Tagged { tag, open, .. } = union;
    let kind = base_of(union.variants.iter().map(|variant| &variant.value));
    let mut variants: Vec<_> = union.variants.iter().map(|v| (v.value.text(), &v.target)).collect();
    variants.sort();
    let variants = variants.iter().map(|(tag, target)| {
        let rule = of_name(cx, target);
        quote!((#tag, #rule))
    });
    parse_quote! {
        Rule::Tagged(&Tagged { tag: required(#tag, #kind), variants: &[#(#variants),*], is_open: #open })
    }
}

fn of_union(cx: &Context<'_>, union: &Union) -> Expr {
    let branches = union.variants.iter().filter_map(|variant| match &variant.selector {
        Selector::Kind(kind) => Some(of_kind(cx, kind, Some(&variant.ty))),
        Selector::Tag(_) => None,
    });
    call("Rule::Union", [slice(branches)])
}

fn of_type(cx: &Context<'_>, ty: &Type, planned: Option<&RustType>) -> Expr {
    let rule = of_kind(cx, &ty.kind, planned);
    if ty.nullable { wrap("Rule::Nullable", rule) } else { rule }
}

/// A list or a union refers to the static of the item that was `planned` for it, if there is one.
fn of_kind(cx: &Context<'_>, kind: &Kind, planned: Option<&RustType>) -> Expr {
    if let (Kind::Enum(_) | Kind::Union(_), Some(name)) = (kind, planned.and_then(RustType::item))
        && !matches!(cx.plan.items[name].body, Body::Alias(_))
    {
        return wrap("Rule::Named", path(&cx.statics[name]));
    }
    match kind {
        Kind::Any => path("Rule::Any"),
        Kind::Null => path("Rule::Null"),
        Kind::Boolean => path("Rule::Boolean"),
        Kind::Integer(numeric) => limited(path("Rule::Integer"), bounds(numeric)),
        Kind::Unsigned(numeric) => limited(path("Rule::Unsigned"), bounds(numeric)),
        Kind::Number(numeric) => limited(path("Rule::Number"), bounds(numeric)),
        Kind::String(text) => limited(path("Rule::String"), text_limits(text)),
        Kind::Enum(list) => of_list(list),
        Kind::Array(Array { items, count }) => {
            limited(wrap("Rule::Array", of_type(cx, items, planned)), lengths(*count))
        }
        Kind::Map(values) => wrap("Rule::Map", of_type(cx, values, planned)),
        Kind::Named(name) => of_name(cx, name),
        Kind::Union(kinds) => {
            let branches = branches::in_order(kinds).into_iter().map(|it| of_kind(cx, it, None));
            call("Rule::Union", [slice(branches)])
        }
    }
}

fn of_name(cx: &Context<'_>, ty: &str) -> Expr {
    wrap("Rule::Named", path(&cx.statics[cx.plan.type_name(ty).unwrap_or(ty)]))
}

fn of_list(list: &Enum) -> Expr {
    let values = list.members.iter().map(|member| &member.value);
    let mut texts: Vec<_> = values.clone().map(model::Literal::text).collect();
    texts.sort();
    let limit = if list.open { "Limit::SuchAs" } else { "Limit::OneOf" };
    limited(base_of(values), vec![call(limit, [slice(texts.iter().map(|text| string(text)))])])
}

fn base_of<'a>(mut values: impl Iterator<Item = &'a model::Literal>) -> Expr {
    match values.next() {
        Some(model::Literal::Integer(_)) => path("Rule::Integer"),
        _ => path("Rule::String"),
    }
}

fn limited(rule: Expr, limits: Vec<Expr>) -> Expr {
    if limits.is_empty() { rule } else { call("Rule::Limited", [reference(rule), slice(limits)]) }
}

fn bounds(numeric: &Numeric) -> Vec<Expr> {
    let sides = [
        (&numeric.min, "Limit::AtLeast", "Limit::GreaterThan"),
        (&numeric.max, "Limit::AtMost", "Limit::LessThan"),
    ];
    let limits = sides.into_iter().filter_map(|(bound, inclusive, exclusive)| {
        let bound = bound.as_ref()?;
        Some(call(if bound.exclusive { exclusive } else { inclusive }, [string(&bound.value)]))
    });
    limits.collect()
}

fn lengths(count: Count) -> Vec<Expr> {
    let [min, max] = [count.min, count.max].map(|length| length.map(Literal::u64_unsuffixed));
    let min = min.map(|min| parse_quote!(Limit::MinLength(#min)));
    min.into_iter().chain(max.map(|max| parse_quote!(Limit::MaxLength(#max)))).collect()
}

fn text_limits(text: &Text) -> Vec<Expr> {
    let format = text.format.map(|format| match format {
        model::Format::DateTime => "Format::DateTime",
        model::Format::IsoDateTime => "Format::IsoDateTime",
        model::Format::Date => "Format::Date",
        model::Format::Uuid => "Format::Uuid",
        model::Format::Email => "Format::Email",
        model::Format::Uri => "Format::Uri",
    });
    let mut limits = lengths(text.length);
    limits.extend(format.map(|format| call("Limit::Format", [path(format)])));
    limits.extend(text.pattern.iter().map(|source| {
        parse_quote!(Limit::Matches({
            use super::super::support::Pattern;
            static COMPILED: Pattern = Pattern::new(#source);
            &COMPILED
        }))
    }));
    limits
}
