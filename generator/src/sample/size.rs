//! How many values the smallest payload of each type has. Heading for the smallest ends recursion.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use crate::model::{Kind, Model, Shape, Type};

/// A long string costs as much as one value for each run of this many characters.
const CHARACTERS_PER_VALUE: u64 = 16;

pub struct Sizes<'a>(BTreeMap<&'a str, u64>);

impl<'a> Sizes<'a> {
    /// Every size starts as infinite, and is revised whenever one that it rests on shrinks.
    pub fn new(model: &'a Model) -> Self {
        let users = model.users();
        let mut sizes = Self(BTreeMap::new());
        let mut queue: VecDeque<&str> = model.types.keys().map(String::as_str).collect();
        let mut queued: BTreeSet<&str> = queue.iter().copied().collect();
        while let Some(name) = queue.pop_front() {
            queued.remove(name);
            let size = sizes.shape(model, &model.types[name].shape);
            if size < sizes.named(name) {
                sizes.0.insert(name, size);
                queue.extend(users.get(name).into_iter().flatten().filter(|u| queued.insert(u)));
            }
        }
        sizes
    }

    pub fn named(&self, name: &str) -> u64 {
        self.0.get(name).copied().unwrap_or(u64::MAX)
    }

    pub fn ty(&self, ty: &Type) -> u64 {
        if ty.nullable { 1 } else { self.kind(&ty.kind) }
    }

    pub fn kind(&self, kind: &Kind) -> u64 {
        match kind {
            Kind::String(text) => 1 + text.length.min.unwrap_or(0) / CHARACTERS_PER_VALUE,
            Kind::Array(array) => {
                self.ty(&array.items).saturating_mul(array.count.min.unwrap_or(0)).saturating_add(1)
            }
            Kind::Named(name) => self.named(name),
            Kind::Union(kinds) => kinds.iter().map(|kind| self.kind(kind)).fold(u64::MAX, u64::min),
            _ => 1,
        }
    }

    fn shape(&self, model: &Model, shape: &Shape) -> u64 {
        match shape {
            Shape::Object(object) => {
                let required = model.fields(object).filter(|field| field.required);
                required.map(|field| self.ty(&field.ty)).fold(1, u64::saturating_add)
            }
            Shape::Tagged(union) => {
                union.variants.iter().map(|v| self.named(&v.target)).fold(u64::MAX, u64::min)
            }
            Shape::Alias(kind) => self.kind(kind),
        }
    }
}
