//! Whether some value fits two kinds without so much as a warning. The answer errs towards yes.

use super::fit::{Meaning, Record, Term, meaning};
use super::limits;
use crate::model::{Field, Kind, Model, Type};

/// How many pairs are compared before two kinds are taken to overlap, which also ends a cycle.
const MOST_STEPS: usize = 200;

pub fn kinds(model: &Model, kinds: [&Kind; 2]) -> bool {
    Search { model, steps: 0 }.terms(kinds.map(Term::from))
}

struct Search<'a> {
    model: &'a Model,
    steps: usize,
}

impl<'a> Search<'a> {
    fn terms(&mut self, [a, b]: [Term<'a>; 2]) -> bool {
        use Meaning::{Other, Record, Tagged};
        self.steps += 1;
        match (meaning(self.model, a), meaning(self.model, b)) {
            _ if self.steps > MOST_STEPS => true,
            (Other(Kind::Any), _) | (_, Other(Kind::Any)) => true,
            (Other(Kind::Union(kinds)), _) => kinds.iter().any(|it| self.terms([it.into(), b])),
            (Tagged(union), _) => {
                union.variants.iter().any(|it| self.terms([Term::Named(&it.target), b]))
            }
            (_, Other(Kind::Union(_)) | Tagged(_)) => self.terms([b, a]),
            (Record(a), Record(b)) => self.has_room(&a, &b) && self.has_room(&b, &a),
            (Other(Kind::Array(a)), Other(Kind::Array(b))) => {
                (a.count.contains(0) && b.count.contains(0)) || self.types([&a.items, &b.items])
            }
            (Other(a), Other(b)) => scalars(a, b),
            _ => false,
        }
    }

    fn types(&mut self, types: [&'a Type; 2]) -> bool {
        types.iter().all(|ty| ty.accepts_null()) || self.terms(types.map(|ty| (&ty.kind).into()))
    }

    /// Whether `host` has a place for each field that `guest` requires.
    fn has_room(&mut self, host: &Record<'a>, guest: &Record<'a>) -> bool {
        guest.fields.iter().filter(|field| field.required).all(|Field { name, ty, .. }| {
            let own = host.fields.iter().find(|field| field.name == *name);
            own.map(|field| &field.ty).or(host.rest).is_some_and(|own| self.types([own, ty]))
        })
    }
}

/// Limits are not looked at.
fn scalars(a: &Kind, b: &Kind) -> bool {
    let is_number = |kind: &Kind| limits::decodes(kind, &Kind::number());
    match (a, b) {
        (Kind::Enum(a), Kind::Enum(b)) => a.members.iter().any(|it| b.contains(&it.value)),
        _ => limits::decodes(a, b) || (is_number(a) && is_number(b)),
    }
}
