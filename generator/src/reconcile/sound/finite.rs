//! Finds the types that have no finite value, in time linear in the model.

use std::collections::HashMap;

use crate::model::{Kind, Model, Shape, Type};

/// A claim that something has a finite value. It holds once enough of those that it rests on do.
#[derive(Default)]
struct Claim {
    missing: usize,
    rests_on: Vec<usize>,
    supports: Vec<usize>,
    /// The required field, or with no key the alias, that may be loosened to make it hold.
    site: Option<(String, Option<String>)>,
}

pub struct Finite {
    claims: Vec<Claim>,
    /// Claims before this one hold.
    next: usize,
}

impl Finite {
    pub fn new(model: &Model) -> Self {
        let numbers: HashMap<&str, usize> =
            model.types.keys().map(String::as_str).zip(0..).collect();
        let mut finite =
            Self { claims: model.types.keys().map(|_| Claim::default()).collect(), next: 0 };
        for (number, (name, definition)) in model.types.iter().enumerate() {
            let (needs_all, parts): (bool, Vec<usize>) = match &definition.shape {
                Shape::Object(object) => {
                    let mut parts: Vec<_> =
                        object.includes.iter().map(|base| numbers[base.as_str()]).collect();
                    for field in object.fields.iter().filter(|field| field.required) {
                        let inner = finite.ty(&field.ty, &numbers);
                        parts.extend(inner.map(|inner| {
                            finite.add(
                                true,
                                vec![inner],
                                Some((name.clone(), Some(field.name.clone()))),
                            )
                        }));
                    }
                    (true, parts)
                }
                Shape::Tagged(union) => {
                    (false, union.variants.iter().map(|it| numbers[it.target.as_str()]).collect())
                }
                Shape::Alias(kind) => (true, finite.kind(kind, &numbers).into_iter().collect()),
            };
            finite.link(number, needs_all, parts);
            finite.claims[number].site =
                matches!(definition.shape, Shape::Alias(_)).then(|| (name.clone(), None));
        }
        let holding: Vec<_> =
            (0..finite.claims.len()).filter(|&at| finite.claims[at].missing == 0).collect();
        finite.propagate(holding);
        finite
    }

    /// `None` where a value needs no other type.
    fn ty(&mut self, ty: &Type, numbers: &HashMap<&str, usize>) -> Option<usize> {
        if ty.nullable { None } else { self.kind(&ty.kind, numbers) }
    }

    fn kind(&mut self, kind: &Kind, numbers: &HashMap<&str, usize>) -> Option<usize> {
        match kind {
            Kind::Named(name) => numbers.get(name.as_str()).copied(),
            Kind::Array(array) if array.count.min > Some(0) => self.ty(&array.items, numbers),
            Kind::Union(kinds) => {
                let branches =
                    kinds.iter().map(|kind| self.kind(kind, numbers)).collect::<Option<_>>()?;
                Some(self.add(false, branches, None))
            }
            _ => None,
        }
    }

    fn add(
        &mut self,
        needs_all: bool,
        parts: Vec<usize>,
        site: Option<(String, Option<String>)>,
    ) -> usize {
        self.claims.push(Claim { site, ..Claim::default() });
        self.link(self.claims.len() - 1, needs_all, parts);
        self.claims.len() - 1
    }

    fn link(&mut self, claim: usize, needs_all: bool, parts: Vec<usize>) {
        parts.iter().for_each(|&part| self.claims[part].supports.push(claim));
        self.claims[claim].missing = if needs_all { parts.len() } else { 1 };
        self.claims[claim].rests_on = parts;
    }

    fn propagate(&mut self, mut holding: Vec<usize>) {
        while let Some(claim) = holding.pop() {
            for other in std::mem::take(&mut self.claims[claim].supports) {
                let missing = &mut self.claims[other].missing;
                holding.extend((*missing == 1).then_some(other));
                *missing = missing.saturating_sub(1);
            }
        }
    }

    /// Assumes that one site on a cycle is loosened, and returns it.
    pub fn cut_a_cycle(&mut self) -> Option<(String, Option<String>)> {
        self.next += self.claims[self.next..].iter().position(|claim| claim.missing > 0)?;
        let (mut path, mut seen) = (Vec::new(), HashMap::new());
        let mut at = self.next;
        while seen.insert(at, path.len()).is_none() {
            path.push(at);
            while self.claims[at]
                .rests_on
                .last()
                .is_some_and(|&part| self.claims[part].missing == 0)
            {
                self.claims[at].rests_on.pop();
            }
            at = *self.claims[at].rests_on.last()?;
        }
        let cycle = &path[path.iter().position(|&other| other == at)?..];
        let is_field = |&&claim: &&usize| matches!(self.claims[claim].site, Some((_, Some(_))));
        let &cut = cycle
            .iter()
            .rfind(is_field)
            .or(cycle.iter().find(|&&claim| self.claims[claim].site.is_some()))?;
        self.claims[cut].missing = 0;
        self.propagate(vec![cut]);
        self.claims[cut].site.clone()
    }
}
