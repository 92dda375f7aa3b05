//! Checks a document against a rule.

use std::cmp::Ordering;

use super::decimal::Decimal;
use super::document::{Kind, Node};
use super::finding::{Finding, Place, Problem, Severity};
use super::rule::{self, Field, Limit, Object, Rule, Tagged};

/// How many findings of each severity a value has. The lower score is the better fit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score {
    fatal: u32,
    errors: u32,
    warnings: u32,
}

/// Passes every finding to `report`, in the order of the text.
pub fn check(node: Node<'_>, rule: &'static Rule, report: &mut dyn FnMut(Finding<'_>)) {
    Checker { report: Some(report), score: Score::default() }.value(node, rule, &Place::Root);
}

/// The branch that fits a value best: the first of those with the lowest score.
pub fn best_branch(node: Node<'_>, branches: &'static [Rule]) -> Option<usize> {
    let known = &node.document.admissions;
    let admits = |branch: &Rule| branch.admits_given(node.kind(), &mut known.borrow_mut());
    let mut candidates = (0..branches.len()).filter(|&index| admits(&branches[index]));
    let first = candidates.next()?;
    let mut best = None;
    for index in candidates {
        let leader = best.unwrap_or_else(|| (score(node, &branches[first]), first));
        if leader.0 == Score::default() {
            return Some(leader.1);
        }
        best = Some(leader.min((score(node, &branches[index]), index)));
    }
    Some(best.map_or(first, |(_, index)| index))
}

fn score(node: Node<'_>, rule: &'static Rule) -> Score {
    let mut checker = Checker { report: None, score: Score::default() };
    checker.value(node, rule, &Place::Root);
    checker.score
}

struct Checker<'r> {
    /// `None` while a branch is only tried.
    report: Option<&'r mut dyn FnMut(Finding<'_>)>,
    score: Score,
}

impl Checker<'_> {
    #[inline]
    fn value(&mut self, node: Node<'_>, rule: &'static Rule, place: &Place<'_>) {
        match node.document.refused.get() {
            Some((index, name)) if index == node.index => {
                self.found(node, place, Problem::Refused(name));
            }
            // The commonest case, without a call.
            _ if matches!((rule, node.kind()), (Rule::String, Kind::String)) => {}
            _ if self.is_kind(node, rule, place) => {}
            _ => self.found(node, place, Problem::WrongType(rule)),
        }
    }

    /// Whether a value is of the rule's kind. If so, it is checked further.
    fn is_kind(&mut self, node: Node<'_>, rule: &'static Rule, place: &Place<'_>) -> bool {
        match (rule, node.kind()) {
            (Rule::Any, _)
            | (Rule::Null | Rule::Nullable(_), Kind::Null)
            | (Rule::Boolean, Kind::Boolean)
            | (Rule::Number, Kind::Number)
            | (Rule::String, Kind::String) => {}
            (Rule::Integer, _) => return node.integer::<i64>().is_some(),
            (Rule::Unsigned, _) => return node.integer::<u64>().is_some(),
            (Rule::Array(rule), Kind::Array) => self.array(node, rule, place),
            (Rule::Map(values), Kind::Object) => self.map(node, values, place),
            (Rule::Object(object), Kind::Object) => self.object(node, object, place),
            (Rule::Tagged(union), Kind::Object) => self.tagged(node, union, place),
            (Rule::Union(branches), _) => {
                let best = best_branch(node, branches);
                return best.is_some_and(|index| self.is_kind(node, &branches[index], place));
            }
            (Rule::Nullable(rule), _) => return self.is_kind(node, rule, place),
            (Rule::Limited(rule, limits), _) => return self.limited(node, rule, limits, place),
            (Rule::Named(_) | Rule::Linked(_), kind)
                if self.report.is_none() && may_branch(rule.target(), kind) =>
            {
                self.recall(node, rule.target());
            }
            (Rule::Named(_) | Rule::Linked(_), _) => {
                return self.is_kind(node, rule.target(), place);
            }
            _ => return false,
        }
        true
    }

    /// Scores a value against a named rule only once, or nested unions would take exponential time.
    fn recall(&mut self, node: Node<'_>, rule: &'static Rule) {
        let (scores, key) = (&node.document.scores, (node.index, rule.address()));
        let known = scores.borrow().get(&key).copied();
        let Score { fatal, errors, warnings } = known.unwrap_or_else(|| {
            let score = score(node, rule);
            scores.borrow_mut().insert(key, score);
            score
        });
        self.score.fatal = self.score.fatal.saturating_add(fatal);
        self.score.errors = self.score.errors.saturating_add(errors);
        self.score.warnings = self.score.warnings.saturating_add(warnings);
    }

    fn array(&mut self, node: Node<'_>, rule: &'static Rule, place: &Place<'_>) {
        for (index, item) in node.items().enumerate() {
            self.value(item, rule, &Place::Item(place, index));
        }
    }

    fn map(&mut self, node: Node<'_>, rule: &'static Rule, place: &Place<'_>) {
        for (key, value) in node.members() {
            self.value(value, rule, &Place::MapKey(place, key));
        }
    }

    fn object(&mut self, node: Node<'_>, object: &'static Object, place: &Place<'_>) {
        let (mut seen, mut missing) = (Seen::default(), object.required);
        for key in node.keys() {
            let (name, value) = (key.text(), key.value());
            match (object.find(name, key.hash()), object.rest) {
                (Some(index), _) => {
                    let field = &object.fields[index];
                    let place = &Place::Field(place, field);
                    if seen.insert(index) {
                        missing -= usize::from(field.is_required);
                        self.field(value, field, place);
                    } else {
                        self.found(value, place, Problem::DuplicateKey);
                    }
                }
                (None, Some(rule)) => self.value(value, rule, &Place::MapKey(place, name)),
                (None, None) => {
                    self.found(value, &Place::UnknownKey(place, name), Problem::UnknownKey(object));
                }
            }
        }
        for (index, field) in object.fields.iter().enumerate().take_while(|_| missing > 0) {
            if field.is_required && seen.insert(index) {
                self.found(node, &Place::Field(place, field), Problem::Missing(&field.rule));
            }
        }
    }

    #[inline]
    fn field(&mut self, node: Node<'_>, field: &'static Field, place: &Place<'_>) {
        if node.kind() == Kind::Null && !(field.is_required || field.rule.admits(Kind::Null)) {
            self.found(node, place, Problem::Null(&field.rule));
        } else {
            self.value(node, &field.rule, place);
        }
    }

    fn tagged(&mut self, node: Node<'_>, union: &'static Tagged, place: &Place<'_>) {
        let (Field { name, rule, .. }, tag_place) = (&union.tag, &Place::Field(place, &union.tag));
        let mut tags = node.values_of(name);
        let Some(tag) = tags.next() else {
            return self.found(node, tag_place, Problem::Missing(rule));
        };
        if !self.is_kind(tag, rule, tag_place) {
            self.found(tag, tag_place, Problem::WrongType(rule));
        } else if let Some(index) = rule::find(union.variants, &tag.literal(), |(tag, _)| tag) {
            self.value(node, &union.variants[index].1, place);
        } else if let Some(second) = tags.next() {
            self.found(second, tag_place, Problem::DuplicateKey);
        } else {
            self.found(tag, tag_place, Problem::UnknownTag(union));
        }
    }

    fn limited(
        &mut self,
        node: Node<'_>,
        rule: &'static Rule,
        limits: &'static [Limit],
        place: &Place<'_>,
    ) -> bool {
        let is_kind = self.is_kind(node, rule, place);
        for limit in limits.iter().filter(|limit| is_kind && !keeps(node, limit)) {
            self.found(node, place, Problem::Broken(limit));
        }
        is_kind
    }

    #[cold]
    fn found(&mut self, node: Node<'_>, place: &Place<'_>, problem: Problem) {
        let count = match problem.severity() {
            Severity::Fatal => &mut self.score.fatal,
            Severity::Error => &mut self.score.errors,
            Severity::Warning => &mut self.score.warnings,
        };
        *count = count.saturating_add(1);
        if let Some(report) = &mut self.report {
            report(Finding { place, node, problem });
        }
    }
}

/// Whether a check may come to try several rules, and so is worth remembering.
fn may_branch(rule: &Rule, kind: Kind) -> bool {
    matches!(kind, Kind::Array | Kind::Object) || matches!(rule, Rule::Union(_))
}

fn keeps(node: Node<'_>, limit: &Limit) -> bool {
    let length = || match node.kind() {
        Kind::Array => node.items().count() as u64,
        _ => node.text().chars().count() as u64,
    };
    match *limit {
        Limit::AtLeast(bound) => compare(node.text(), bound).is_ge(),
        Limit::AtMost(bound) => compare(node.text(), bound).is_le(),
        Limit::GreaterThan(bound) => compare(node.text(), bound).is_gt(),
        Limit::LessThan(bound) => compare(node.text(), bound).is_lt(),
        Limit::MinLength(min) => length() >= min,
        Limit::MaxLength(max) => length() <= max,
        Limit::OneOf(values) | Limit::SuchAs(values) => {
            rule::find(values, &node.literal(), |value| value).is_some()
        }
        Limit::Format(format) => format.accepts(node.text()),
        Limit::Matches(pattern) => pattern.is_match(node.text()),
    }
}

fn compare(number: &str, bound: &str) -> Ordering {
    match (number.parse::<i64>(), bound.parse()) {
        (Ok(number), Ok(bound)) => number.cmp(&bound),
        _ => Decimal::new(number).compare(Decimal::new(bound)),
    }
}

/// A set of indexes, which allocates only for an object of more than 64 fields.
#[derive(Default)]
struct Seen {
    first: u64,
    rest: Vec<u64>,
}

impl Seen {
    /// Whether the index is new.
    #[inline]
    fn insert(&mut self, index: usize) -> bool {
        let word = match index / 64 {
            0 => &mut self.first,
            words => {
                self.rest.resize(self.rest.len().max(words), 0);
                &mut self.rest[words - 1]
            }
        };
        let bit = 1 << (index % 64);
        std::mem::replace(word, *word | bit) & bit == 0
    }
}
