//! Random models, and random edits to them.

use fastrand::Rng;

use crate::diff::Sides;
use crate::model::{
    Bound, Field, Format, Kind, Literal, Member, Model, Object, Origin, Shape, Type, random,
};
use crate::sample::pick;

/// Without examples, which an edit could make wrong.
pub fn model(seed: u64) -> Model {
    let mut model = random::model(seed);
    model.types.values_mut().for_each(|definition| definition.examples.clear());
    model
}

/// A model, and a sound one that is an edit or two away.
pub fn pair(seed: u64) -> Sides<Model> {
    let (old, mut rng) = (model(seed), Rng::with_seed(seed));
    let mut kinds = Vec::new();
    old.clone().walk_mut(&mut |kind| kinds.push(kind.clone()));
    kinds.extend([Kind::Any, Kind::string(), Kind::integer(), Kind::number()]);
    kinds.extend(old.types.keys().cloned().map(Kind::Named));
    loop {
        let mut new = old.clone();
        for _ in 0..1 + u8::from(rng.u8(..4) == 0) {
            Editor { rng: &mut rng, kinds: &kinds }.model(&mut new);
        }
        if new != old && new.check_soundness().is_ok() {
            return if rng.bool() { Sides { old, new } } else { Sides::new(new, old) };
        }
    }
}

/// Turns the rows of every table round, and rewords every type.
pub fn reverse(model: &mut Model) {
    model.walk_mut(&mut |kind| {
        if let Kind::Enum(list) = kind {
            list.members.reverse();
        }
    });
    for definition in model.types.values_mut() {
        definition.description.push_str("Other words.");
        match &mut definition.shape {
            Shape::Object(object) => {
                object.fields.reverse();
                object.includes.reverse();
            }
            Shape::Tagged(union) => union.variants.reverse(),
            Shape::Alias(_) => {}
        }
    }
}

fn rename(model: &mut Model, old: &str) {
    let edit = |name: &mut String| name.push_str(if name == old { "Anew" } else { "" });
    model.walk_mut(&mut |kind| {
        if let Kind::Named(name) = kind {
            edit(name);
        }
    });
    for (mut name, mut definition) in std::mem::take(&mut model.types) {
        match &mut definition.shape {
            Shape::Object(object) => object.includes.iter_mut().for_each(edit),
            Shape::Tagged(union) => union.variants.iter_mut().for_each(|it| edit(&mut it.target)),
            Shape::Alias(_) => {}
        }
        edit(&mut name);
        model.types.insert(name, definition);
    }
    model.root.iter_mut().for_each(edit);
}

/// Its edits may change nothing, or leave the model unsound.
struct Editor<'a> {
    rng: &'a mut Rng,
    /// To put in the place of others.
    kinds: &'a [Kind],
}

impl Editor<'_> {
    fn model(&mut self, model: &mut Model) {
        let names: Vec<_> = model.types.keys().cloned().collect();
        let [name, other] = [(); 2].map(|()| pick(self.rng, &names).unwrap());
        match (self.rng.u8(..20), &mut model.types.get_mut(name).unwrap().shape) {
            (0, _) => rename(model, name),
            (1, _) if names.len() > 1 => _ = model.types.remove(name),
            (2, shape) => *shape = Shape::Alias(self.other().kind),
            (3, Shape::Object(object)) => object.includes.push(other.clone()),
            (_, Shape::Object(object)) => self.object(object),
            (..10, Shape::Tagged(union)) => union.open ^= true,
            (_, Shape::Tagged(union)) => self.remove(&mut union.variants),
            (_, Shape::Alias(kind)) => self.kind(kind),
        }
    }

    fn object(&mut self, object: &mut Object) {
        let at = self.index(&object.fields);
        match (self.rng.u8(..16), object.fields.get_mut(at)) {
            (0, _) => object.rest = self.rng.bool().then(|| self.other()),
            (1, _) => self.remove(&mut object.includes),
            (2, _) => self.remove(&mut object.fields),
            (3, _) | (_, None) => {
                object.fields.push(Field::new("fresh", self.other(), self.rng.bool()))
            }
            (4, Some(field)) => field.required ^= true,
            (_, Some(field)) => self.ty(&mut field.ty),
        }
    }

    fn ty(&mut self, ty: &mut Type) {
        if self.rng.u8(..6) == 0 { ty.nullable ^= true } else { self.kind(&mut ty.kind) }
    }

    fn kind(&mut self, kind: &mut Kind) {
        let small = self.rng.u64(..5);
        match (self.rng.u8(..8), kind) {
            (..3, kind) => *kind = self.other().kind,
            (3, Kind::Union(kinds)) => kinds.push(self.other().kind),
            (3, kind) => *kind = Kind::Union(vec![kind.clone(), self.other().kind]),
            (choice, Kind::Integer(it) | Kind::Unsigned(it) | Kind::Number(it)) => {
                let bound = Bound { value: small.to_string(), exclusive: self.rng.bool() };
                *(if choice < 6 { &mut it.min } else { &mut it.max }) = Some(bound);
            }
            (4, Kind::String(text)) => text.format = self.rng.bool().then_some(Format::Date),
            (5, Kind::String(text)) => text.pattern = self.rng.bool().then(|| "^a".to_owned()),
            (_, Kind::String(text)) => text.length.max = Some(small),
            (4, Kind::Enum(list)) => list.open ^= true,
            (5, Kind::Enum(list)) => self.remove(&mut list.members),
            (_, Kind::Enum(list)) => {
                let value = if list.is_integer() {
                    Literal::Integer(77)
                } else {
                    Literal::String("fresh".into())
                };
                list.members.push(Member::new(value, Origin::default()));
            }
            (4, Kind::Array(array)) => array.count.max = Some(small),
            (_, Kind::Array(array)) => self.ty(&mut array.items),
            (_, Kind::Map(values)) => self.ty(values),
            (_, Kind::Union(kinds)) => {
                let at = self.index(kinds);
                self.kind(&mut kinds[at]);
            }
            _ => {}
        }
    }

    fn other(&mut self) -> Type {
        self.kinds[self.index(self.kinds)].clone().into()
    }

    fn remove<T>(&mut self, items: &mut Vec<T>) {
        if !items.is_empty() {
            items.remove(self.index(items));
        }
    }

    fn index<T>(&mut self, items: &[T]) -> usize {
        self.rng.u64(..items.len().max(1) as u64) as usize
    }
}
