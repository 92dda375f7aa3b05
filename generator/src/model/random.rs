//! Sound models made from a seed, with every feature of the model and with hostile names and texts.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{
    Array, Bound, Count, Definition, Enum, Epoch, Field, Format, Kind, Literal, Member, Model,
    Numeric, Object, Origin, Shape, Tagged, Text, Type, Variant,
};

#[rustfmt::skip]
const TYPE_NAMES: [&str; 20] = [
    "Order", "OrderLine", "Event", "Events", "Types", "Option", "Result", "String", "Box", "Vec",
    "Self", "Error", "Value", "Unknown", "Object", "End", "V2", "Größe", "订单", "Заказ",
];

#[rustfmt::skip]
const KEYS: [&str; 32] = [
    "id", "_id", "userId", "user_id", "UserID", "type", "self", "Self", "crate", "gen", "extra",
    "new", "2fa", "@context", "$ref", "a.b", "a[]", "a/b~", "a|b", "a\\|b", "a`b", "a b", " a",
    "\"a\"", "two\nlines", "", "_", "*", "<b>", "名前", "any other key", "it’s",
];

#[rustfmt::skip]
const VALUES: [&str; 22] = [
    "open", "OPEN", "in progress", "order.paid", "order:paid", "unknown", "Unknown", "other", "self",
    "1", "null", "<", "<=", "a|b", "a`b", "a\", \"b", "a. B", "(a", "\\", "", "日本", "any other",
];

const INTEGERS: [i64; 7] = [0, 1, 2, -1, 404, i64::MIN, i64::MAX];

/// In the form that the reader leaves them: single spaces, and straight quotes.
const TEXTS: [&str; 22] = [
    "",
    "",
    "Plain words.",
    "No full stop",
    "Two.\n\nParagraphs, and a\nbroken line.",
    "Like items[0] or <id>, see [Other](#other) and https://example.com/a_b_.",
    "*/ \"q\" \\ {x} {% y %} &amp; a|b ~~c~~ **d** $e$",
    "Code: `a | b`, `<T>` and a lone ` tick.",
    "# Not a heading",
    "- Not a list\n\n1. Nor this\n\n> Nor a quote",
    "At most 3 characters.",
    "Words. Always `\"a\"`. Between 1 and 2. More words.",
    "One of `1`, `2`.",
    "Must match `^a$`. Unix time in seconds.",
    "Deprecated.",
    "Optional, nullable, and one of: a, b or c.",
    "Type: string",
    "Includes all of it.",
    "Root: nothing",
    "{\"a\": 1}",
    "| a | b |",
    "日本語の説明。",
];

const PATTERNS: [&str; 7] =
    ["^[A-Z]{3}$", "^(a|b)+$", r"^\d+(\.\d+)?$", "ab", r"^a\|b`$", "^\"[а-я]+ $", r"^\w+\. A\)$"];

/// In rising order, and all held exactly by a double, so that validators which use one agree.
const BOUNDS: [&str; 8] = ["-4096", "-2.5", "0", "3", "7.25", "1e2", "4096", "4503599627370496"];

/// The model for a seed.
pub fn model(seed: u64) -> Model {
    let mut rng = Rng::with_seed(seed);
    let mut names = TYPE_NAMES.to_vec();
    rng.shuffle(&mut names);
    names.truncate(rng.usize(1..12));
    let mut maker = Maker { rng, model: Model::default(), unmade: names };
    while let Some(name) = maker.unmade.last().copied() {
        let shape = maker.shape(name);
        maker.unmade.retain(|&unmade| unmade != name);
        maker.define(name, shape);
    }
    let root = maker.rng.choice(maker.model.types.keys()).cloned();
    let title = maker.pick(&["", "Shop webhooks", "A <b> *c* #", "Order"]).to_owned();
    Model { title, description: maker.text(), root, ..maker.model }
}

struct Maker {
    rng: Rng,
    model: Model,
    /// A reference to one of these may close a cycle.
    unmade: Vec<&'static str>,
}

/// The place that is being filled.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Needed,
    /// A value can do without it, so a cycle through it has an end.
    Avoidable,
    /// Inside an alias, where most cycles are unsound.
    Alias,
}

impl Place {
    fn avoidable(self) -> Self {
        if self == Self::Alias { self } else { Self::Avoidable }
    }
}

impl Maker {
    fn define(&mut self, name: &str, shape: Shape) {
        let definition =
            Definition { description: self.text(), ..Definition::new(shape, Origin::default()) };
        self.model.types.insert(name.to_owned(), definition);
    }

    fn shape(&mut self, name: &str) -> Shape {
        match self.rng.u8(..8) {
            0 => Shape::Alias(Kind::Enum(self.list(true))),
            1 => Shape::Alias(self.scalar()),
            2 if self.rng.bool() => Shape::Alias(self.array(1, Place::Alias)),
            2 => {
                let mut kinds = self.branches(2, Place::Alias);
                let itself = Kind::Named(name.to_owned());
                kinds.extend(self.rng.bool().then(|| Kind::array(itself)));
                Shape::Alias(Kind::Union(kinds))
            }
            3 | 4 => Shape::Tagged(self.tagged()),
            _ => Shape::Object(self.object(Vec::new())),
        }
    }

    fn object(&mut self, mut fields: Vec<Field>) -> Object {
        let mut taken: BTreeSet<String> = fields.iter().map(|field| field.name.clone()).collect();
        let mut includes = Vec::new();
        for name in self.model.types.keys() {
            let Some(base) = self.model.object(name) else { continue };
            let keys: BTreeSet<_> = self.model.fields(base).map(|f| f.name.clone()).collect();
            if self.rng.u8(..6) == 0 && keys.is_disjoint(&taken) {
                taken.extend(keys);
                includes.push(name.clone());
            }
        }
        for key in self.some(&KEYS, 0) {
            if taken.insert(key.to_owned()) {
                fields.push(self.field(key));
            }
        }
        self.rng.shuffle(&mut fields);
        let rest = self.one_in(5).then(|| self.ty(1, Place::Avoidable));
        Object { includes, fields, rest }
    }

    fn field(&mut self, key: &str) -> Field {
        let required = self.rng.bool();
        let mut ty = self.ty(3, if required { Place::Needed } else { Place::Avoidable });
        if self.one_in(8) {
            ty.kind = Kind::Enum(self.list(true));
        }
        let deprecated = self.one_in(8);
        Field { deprecated, description: self.text(), ..Field::new(key, ty, required) }
    }

    fn tagged(&mut self) -> Tagged {
        let keys = self.some(&KEYS, 2);
        let (tag, content) = (keys[0], self.one_in(3).then_some(keys[1]));
        let members = self.list(false).members;
        let mut variants = Vec::new();
        for members in members.chunks(self.rng.usize(1..=2)) {
            let values = Enum { members: members.to_vec(), open: false };
            let mut fields = vec![Field::new(tag, Kind::Enum(values), true)];
            fields.extend(content.map(|key| self.field(key)));
            let shape = Shape::Object(self.object(fields));
            let target = format!("Variant{}", self.model.types.len());
            self.define(&target, shape);
            // An object may allow a tag that the union does not.
            let routed = if self.one_in(6) { &members[..1] } else { members };
            variants.extend(routed.iter().map(|member| Variant {
                value: member.value.clone(),
                target: target.clone(),
                origin: Origin::default(),
            }));
        }
        let (tag, content) = (tag.to_owned(), content.map(str::to_owned));
        Tagged { tag, content, variants, open: self.one_in(3) }
    }

    fn ty(&mut self, depth: u8, place: Place) -> Type {
        let mut ty = Type::from(match self.rng.u8(..16) {
            0 => Kind::Any,
            1 => Kind::Null,
            2 | 3 if depth > 0 => Kind::Union(self.branches(depth - 1, place)),
            _ => self.branch(depth, place),
        });
        if self.one_in(4) {
            ty.allow_null();
        }
        ty
    }

    /// A kind that may stand in a union.
    fn branch(&mut self, depth: u8, place: Place) -> Kind {
        match self.rng.u8(..8) {
            0 if depth > 0 => self.array(depth - 1, place),
            1 if depth > 0 => Kind::map(self.ty(depth - 1, place.avoidable())),
            2..=4 => self.reference(place).unwrap_or_else(|| self.scalar()),
            _ => self.scalar(),
        }
    }

    fn branches(&mut self, depth: u8, place: Place) -> Vec<Kind> {
        let (mut kinds, count) = (Vec::new(), self.rng.usize(2..=3));
        while kinds.len() < count {
            let kind = self.branch(depth, place);
            if !kinds.contains(&kind) {
                kinds.push(kind);
            }
        }
        kinds
    }

    fn array(&mut self, depth: u8, place: Place) -> Kind {
        let count = self.count(2);
        let place = if count.min.is_none() { place.avoidable() } else { place };
        Kind::Array(Array { items: Box::new(self.ty(depth, place)), count })
    }

    fn reference(&mut self, place: Place) -> Option<Kind> {
        let unmade = self.unmade.iter().copied().filter(|_| place == Place::Avoidable);
        let names: Vec<_> = self.model.types.keys().map(String::as_str).chain(unmade).collect();
        self.rng.choice(names).map(|name| Kind::Named(name.to_owned()))
    }

    fn scalar(&mut self) -> Kind {
        use Format::{Date, DateTime, Email, IsoDateTime, Uri, Uuid};
        match self.rng.u8(..9) {
            0 => Kind::Boolean,
            1 => Kind::Integer(self.numeric(&BOUNDS)),
            2 => Kind::Unsigned(self.numeric(&BOUNDS[2..])),
            3 => Kind::Number(self.numeric(&BOUNDS)),
            4 => Kind::Enum(self.list(false)),
            5 => Kind::formatted(self.pick(&[DateTime, IsoDateTime, Date, Uuid, Email, Uri])),
            6 => Kind::String(Text {
                pattern: Some(self.pick(&PATTERNS).to_owned()),
                length: Count { min: None, max: self.rng.bool().then_some(12) },
                format: None,
            }),
            _ => Kind::String(Text { length: self.count(6), ..Text::default() }),
        }
    }

    fn numeric(&mut self, bounds: &[&str]) -> Numeric {
        let (below, above) = bounds.split_at(self.rng.usize(1..bounds.len()));
        let [min, max] = [below, above].map(|values| {
            let bound = Bound { value: self.pick(values).to_owned(), exclusive: self.one_in(3) };
            self.one_in(3).then_some(bound)
        });
        let epoch = self.one_in(4).then(|| self.pick(&[Epoch::Seconds, Epoch::Milliseconds]));
        Numeric { min, max, epoch }
    }

    fn count(&mut self, most: u64) -> Count {
        let min = self.rng.u64(1..=most);
        let max = self.rng.u64(min..=most);
        Count { min: self.one_in(4).then_some(min), max: self.one_in(4).then_some(max) }
    }

    fn list(&mut self, is_described: bool) -> Enum {
        let values: Vec<_> = if self.one_in(4) {
            self.some(&INTEGERS, 1).into_iter().map(Literal::Integer).collect()
        } else {
            self.some(&VALUES, 1).into_iter().map(|text| Literal::String(text.into())).collect()
        };
        let members = values.into_iter().map(|value| {
            let mut member = Member::new(value, Origin::default());
            if is_described {
                let has_label = matches!(member.value, Literal::Integer(_)) && self.rng.bool();
                member.label = has_label.then(|| self.pick(&["Low", "NOT_FOUND", "a | *"]).into());
                member.description = self.text();
            }
            member
        });
        Enum { members: members.collect(), open: self.one_in(3) }
    }

    fn text(&mut self) -> String {
        self.pick(&TEXTS).to_owned()
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())]
    }

    /// At least `least` distinct items.
    fn some<T: Copy>(&mut self, items: &[T], least: usize) -> Vec<T> {
        let mut items = items.to_vec();
        self.rng.shuffle(&mut items);
        items.truncate(self.rng.usize(least..least + 5));
        items
    }

    fn one_in(&mut self, chances: u8) -> bool {
        self.rng.u8(..chances) == 0
    }
}
