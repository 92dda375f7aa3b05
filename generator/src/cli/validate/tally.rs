//! Counts payloads, and groups the faults that repeat.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::source::Span;
use crate::support::report::ViolationKind;

/// How many distinct errors are grouped at most, and also how many warnings. It bounds the memory
/// that a log of any length takes.
const MAX_GROUPS: usize = 1000;

/// What repeats have in common.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fault {
    pub is_error: bool,
    /// A JSON Pointer with `*` for each index and each key of a map.
    pub pattern: String,
    pub message: String,
    pub kind: ViolationKind,
}

pub struct Group {
    pub payloads: usize,
    /// The file and the line of the first of those.
    pub first: (String, usize),
    pub source: Option<Span>,
    repeats: usize,
    /// The number of the last payload that had it.
    last: usize,
}

#[derive(Default)]
pub struct Tally {
    pub payloads: usize,
    /// Payloads with an error.
    pub invalid: usize,
    /// Payloads with warnings and no error.
    pub doubtful: usize,
    /// Violations for which there was no room for a group.
    pub ungrouped: usize,
    is_strict: bool,
    /// Whether the payload in hand has an error, if it has any fault.
    has_error: Option<bool>,
    errors: BTreeMap<Fault, Group>,
    warnings: BTreeMap<Fault, Group>,
}

impl Tally {
    pub fn new(is_strict: bool) -> Self {
        Self { is_strict, ..Self::default() }
    }

    pub fn start_payload(&mut self) {
        self.payloads += 1;
        self.has_error = None;
    }

    /// Counts a fault of the payload in hand, and says how often it has now been seen, if known.
    pub fn count(
        &mut self,
        fault: &Fault,
        source: Option<Span>,
        (file, line): (&str, usize),
    ) -> Option<usize> {
        if self.has_error < Some(fault.is_error) {
            self.doubtful -= usize::from(self.has_error.is_some());
            *(if fault.is_error { &mut self.invalid } else { &mut self.doubtful }) += 1;
            self.has_error = Some(fault.is_error);
        }

        let groups = if fault.is_error { &mut self.errors } else { &mut self.warnings };
        if groups.len() < MAX_GROUPS && !groups.contains_key(fault) {
            let first = (file.to_owned(), line);
            groups.insert(fault.clone(), Group { payloads: 0, first, source, repeats: 0, last: 0 });
        }
        let Some(group) = groups.get_mut(fault) else {
            self.ungrouped += 1;
            return None;
        };
        group.payloads += usize::from(group.last != self.payloads);
        group.last = self.payloads;
        group.repeats += 1;
        Some(group.repeats)
    }

    /// Errors first, then the most frequent.
    pub fn groups(&self) -> Vec<(&Fault, &Group)> {
        let mut groups: Vec<_> = self.errors.iter().chain(&self.warnings).collect();
        groups.sort_by_key(|(fault, group)| Reverse((fault.is_error, group.payloads)));
        groups
    }

    pub fn fails(&self) -> bool {
        self.invalid > 0 || (self.is_strict && self.doubtful > 0)
    }
}
