//! Syntax trees, for what is emitted once for each field.
//!
//! syn takes several times as long to parse a quoted expression as it takes to build one.

use proc_macro2::{Span, TokenStream};
use syn::{
    Expr, ExprArray, ExprCall, ExprField, ExprLit, ExprMethodCall, ExprPath, ExprReference,
    ExprStruct, ExprTry, FieldValue, File, ImplItem, Item, Lit, LitStr, Member, Path, PathSegment,
    Stmt,
};

use super::ident;

pub fn items(tokens: TokenStream) -> Vec<Item> {
    syn::parse2::<File>(tokens).expect("generated tokens are valid Rust").items
}

/// Items whose empty methods get the `bodies`, in order.
pub fn items_with(tokens: TokenStream, bodies: impl IntoIterator<Item = Vec<Stmt>>) -> Vec<Item> {
    let mut items = items(tokens);
    let members = items.iter_mut().flat_map(|item| match item {
        Item::Impl(block) => &mut block.items[..],
        _ => &mut [],
    });
    let empty = members.filter_map(|member| match member {
        ImplItem::Fn(method) if method.block.stmts.is_empty() => Some(method),
        _ => None,
    });
    empty.zip(bodies).for_each(|(method, body)| method.block.stmts = body);
    items
}

/// `a::b`
pub fn path(text: &str) -> Expr {
    Expr::Path(ExprPath { attrs: Vec::new(), qself: None, path: segments(text) })
}

fn segments(text: &str) -> Path {
    let segments = text.split("::").map(|name| PathSegment::from(ident(name))).collect();
    Path { leading_colon: None, segments }
}

/// `"text"`
pub fn string(text: &str) -> Expr {
    Expr::Lit(ExprLit { attrs: Vec::new(), lit: Lit::Str(LitStr::new(text, Span::call_site())) })
}

/// `&value`
pub fn reference(value: Expr) -> Expr {
    let (and_token, expr) = (Default::default(), Box::new(value));
    Expr::Reference(ExprReference { attrs: Vec::new(), and_token, mutability: None, expr })
}

/// `&[a, b]`
pub fn slice(values: impl IntoIterator<Item = Expr>) -> Expr {
    let (bracket_token, elems) = (Default::default(), values.into_iter().collect());
    reference(Expr::Array(ExprArray { attrs: Vec::new(), bracket_token, elems }))
}

/// `base.name`
pub fn field(base: &str, name: &str) -> Expr {
    let (base, member) = (Box::new(path(base)), Member::Named(ident(name)));
    Expr::Field(ExprField { attrs: Vec::new(), base, dot_token: Default::default(), member })
}

/// `function(a, b)`
pub fn call(function: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
    let (func, args) = (Box::new(path(function)), arguments.into_iter().collect());
    Expr::Call(ExprCall { attrs: Vec::new(), func, paren_token: Default::default(), args })
}

/// `receiver.method(a, b)?`
pub fn try_method(receiver: &str, method: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
    let expr = Box::new(Expr::MethodCall(ExprMethodCall {
        attrs: Vec::new(),
        receiver: Box::new(path(receiver)),
        dot_token: Default::default(),
        method: ident(method),
        turbofish: None,
        paren_token: Default::default(),
        args: arguments.into_iter().collect(),
    }));
    Expr::Try(ExprTry { attrs: Vec::new(), expr, question_token: Default::default() })
}

/// `Self { name: value }`
pub fn new_self<'a>(fields: impl IntoIterator<Item = (&'a str, Expr)>) -> Expr {
    let field = |(name, expr)| {
        let (member, colon_token) = (Member::Named(ident(name)), Some(Default::default()));
        FieldValue { attrs: Vec::new(), member, colon_token, expr }
    };
    Expr::Struct(ExprStruct {
        attrs: Vec::new(),
        qself: None,
        path: segments("Self"),
        brace_token: Default::default(),
        fields: fields.into_iter().map(field).collect(),
        dot2_token: None,
        rest: None,
    })
}
