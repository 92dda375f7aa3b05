//! An example for each object that has none, cut from the examples of the types that hold it.

use std::collections::BTreeMap;

use crate::json::Json;
use crate::model::{Kind, Model, Object, Shape};

type Members<'a> = Vec<&'a (String, Json)>;

/// By type: of all its values in the examples, the first with the most keys.
pub fn find(model: &Model) -> BTreeMap<&str, Json> {
    let mut search = Search { model, best: BTreeMap::new() };
    for (name, definition) in &model.types {
        definition.examples.iter().for_each(|example| search.named(name, example));
    }
    let object = |members: Members<'_>| Json::Object(members.into_iter().cloned().collect());
    search.best.into_iter().map(|(name, members)| (name, object(members))).collect()
}

struct Search<'a> {
    model: &'a Model,
    best: BTreeMap<&'a str, Members<'a>>,
}

impl<'a> Search<'a> {
    fn named(&mut self, name: &'a str, value: &'a Json) {
        match (&self.model.types[name].shape, value) {
            (Shape::Object(object), Json::Object(members)) => self.object(name, object, members),
            (Shape::Tagged(union), Json::Object(members)) => {
                let tag = members.iter().find(|(key, _)| *key == union.tag).map(|(_, tag)| tag);
                let variant = union.variants.iter().find(|v| Some(&Json::from(&v.value)) == tag);
                variant.into_iter().for_each(|variant| self.named(&variant.target, value));
            }
            (Shape::Alias(kind), _) => self.kind(kind, value),
            _ => {}
        }
    }

    fn object(&mut self, name: &'a str, object: &'a Object, members: &'a [(String, Json)]) {
        let types = |object| -> BTreeMap<_, _> {
            self.model.fields(object).map(|field| (&field.name, &field.ty)).collect()
        };
        let own = types(object);
        let shared = object.includes.iter().filter_map(|base| {
            let keys = types(self.model.object(base)?);
            Some((
                base.as_str(),
                members.iter().filter(|(key, _)| keys.contains_key(key)).collect(),
            ))
        });
        let found: Vec<(_, Members<'a>)> =
            shared.chain([(name, members.iter().collect())]).collect();
        for (name, members) in found {
            if members.len() > self.best.get(name).map_or(0, Vec::len) {
                self.best.insert(name, members);
            }
        }
        for (key, value) in members {
            if let Some(ty) = own.get(key).copied().or(object.rest.as_ref()) {
                self.kind(&ty.kind, value);
            }
        }
    }

    fn kind(&mut self, kind: &'a Kind, value: &'a Json) {
        match (kind, value) {
            (Kind::Named(name), Json::Object(_) | Json::Array(_)) => self.named(name, value),
            (Kind::Array(array), Json::Array(items)) => {
                items.iter().for_each(|item| self.kind(&array.items.kind, item))
            }
            (Kind::Map(values), Json::Object(members)) => {
                members.iter().for_each(|(_, value)| self.kind(&values.kind, value))
            }
            (Kind::Union(kinds), _) => {
                // With two such branches, it would take a validator to tell which one this is.
                let mut branches = kinds.iter().filter(|kind| match kind {
                    Kind::Array(_) => matches!(value, Json::Array(_)),
                    Kind::Map(_) => matches!(value, Json::Object(_)),
                    _ => kind.name().is_some(),
                });
                if let (Some(branch), None) = (branches.next(), branches.next()) {
                    self.kind(branch, value);
                }
            }
            _ => {}
        }
    }
}
