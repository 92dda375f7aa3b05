//! What stands in brackets after a type: `string(64)`, `integer (at least 1)`, `enum(a, b)`.

use std::collections::HashSet;

use super::{Parser, Rest, refine, take_bracketed};
use crate::interpret::fact::Fact;
use crate::interpret::limits;
use crate::interpret::tokens::{self, Class, Token};
use crate::interpret::values::Subject;
use crate::interpret::vocabulary::{MARKERS, TYPE_NOISE, TYPES, TypeWord, Unit};
use crate::model::{Count, Enum, Kind, Type};

impl Parser<'_> {
    pub(super) fn remark(&mut self, remark: &[Token<'_>], mut ty: Type) -> Option<Type> {
        if self.facts(remark, &mut ty) {
            return Some(ty);
        }
        let unknown = self.phrase.unknown.len();
        // Among unknown words, a known one is only prose.
        let more = self.union(remark).filter(|_| self.phrase.unknown.len() < unknown + 2);
        if !ty.leaf().kind.is_vague() && !self.is_house {
            self.phrase.unknown.truncate(unknown);
        }
        if more.as_ref().is_some_and(|it| it.nullable || it.kind == Kind::Null) {
            ty.allow_null();
        }
        refine(Some(ty), more)
    }

    /// Applies a remark that states limits or values, and says whether it did.
    pub(super) fn facts(&mut self, remark: &[Token<'_>], ty: &mut Type) -> bool {
        let facts = match Fact::of_sentence(remark, self.span) {
            Some(fact) => vec![fact],
            None if self.is_house || ty.kind.list().is_some() => Vec::new(),
            None => self.loose_facts(remark, ty),
        };
        let is_about_it = !facts.is_empty() || is_size(remark) && ty.kind.list().is_none();
        self.phrase
            .facts
            .extend(facts.into_iter().filter(|it| it.fault().is_some() || !it.apply(ty)));
        is_about_it
    }

    fn loose_facts(&self, remark: &[Token<'_>], ty: &Type) -> Vec<Fact> {
        let is_string = matches!(ty.kind, Kind::String(_));
        if is_size(remark) {
            // The digits of a number are no bound that is worth checking.
            let max = tokens::text(remark).parse().ok().filter(|_| is_string);
            let length =
                max.map(|max| Fact::Count(Unit::Characters, Count { min: None, max: Some(max) }));
            return length.into_iter().collect();
        }
        let is_type = TYPES.at(&tokens::plain(tokens::text(remark))).is_some();
        if is_type || remark.iter().any(|it| it.is("enum") || it.link.is_some()) {
            return Vec::new();
        }
        let mut facts = limits::of_sentence(remark, ty);
        if facts.is_empty() && ty.kind != Kind::Any && ty.kind.depth() == 0 {
            facts.extend(self.values(remark, !is_string).map(Fact::Values));
        }
        facts
    }

    /// `enum`, with its values or their type after it, or neither.
    pub(super) fn enumeration(
        &mut self,
        current: Option<Type>,
        rest: Rest<'_, '_, '_>,
    ) -> Option<Type> {
        self.phrase.listed = true;
        let current = current.or(Some(Kind::string().into()));
        let Some(open) = rest.first().filter(|it| it.opens()) else {
            let next = TYPES.at(TYPE_NOISE.strip(rest).unwrap_or(rest));
            return current
                .filter(|_| !matches!(next, Some((TypeWord::Integer | TypeWord::Number, _))));
        };
        let inner = take_bracketed(rest);
        match (self.values(inner, false), inner) {
            (Some(list), _) if list.members.len() > 1 => Some(Kind::Enum(list).into()),
            (_, [word]) if open.is("(") && is_bare_value(word) => self.literals(inner),
            _ => self.union(inner).or(current),
        }
    }

    fn values(&self, tokens: &[Token<'_>], numeric: bool) -> Option<Enum> {
        let (listed, siblings) = (self.phrase.listed, &HashSet::new());
        Subject { numeric, listed, siblings, span: self.span }.values(tokens)
    }
}

/// `64`, or `10,2`.
fn is_size(remark: &[Token<'_>]) -> bool {
    !remark.is_empty() && remark.iter().all(|it| it.class == Class::Number || it.is(","))
}

fn is_bare_value(token: &Token<'_>) -> bool {
    let is_known = TYPES.has(token.text) || MARKERS.has(token.text);
    token.link.is_none() && !is_known && token.text.starts_with(char::is_lowercase)
}
