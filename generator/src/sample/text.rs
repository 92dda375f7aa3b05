//! Strings of a format, a length and a pattern, found by proposing and checking.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::pattern::Pattern;
use super::pick;
use crate::model::{Format, Text};

const ATTEMPTS: u32 = 200;
/// Each of these tries hundreds of strings.
const SPLICING_ATTEMPTS: u32 = 120;
const LONGEST: u64 = 1 << 24;
const WORDS: [&str; 16] = [
    "amber", "birch", "café", "delta", "ember", "fjord", "grove", "heron", "iris", "juniper",
    "kelp", "lotus", "maple", "north", "otter", "pine",
];

/// Remembers the patterns that it has compiled.
#[derive(Default)]
pub struct Texts<'a>(BTreeMap<&'a str, Option<Pattern>>);

impl<'a> Texts<'a> {
    /// A string for the field `key`.
    pub fn make(&mut self, rng: &mut Rng, text: &'a Text, key: &str) -> Option<String> {
        let pattern = match &text.pattern {
            Some(source) => {
                Some(self.0.entry(source).or_insert_with(|| Pattern::new(source)).as_ref()?)
            }
            None => None,
        };
        let least = text.length.min.unwrap_or(0);
        let most = text.length.max.unwrap_or(u64::MAX);
        if least > most.min(LONGEST) {
            return None;
        }
        let is_valid = |proposal: &str| {
            text.length.contains(proposal.chars().count() as u64)
                && text.format.is_none_or(|format| format.accepts(proposal))
                && pattern.is_none_or(|pattern| pattern.accepts(proposal))
        };
        // The longer the string, the fewer the tries, so that a hopeless search stays short.
        let attempts = ATTEMPTS.min((LONGEST / (least + 1)) as u32).max(1);
        let mut proposals = (0..attempts).map(|attempt| {
            let length = rng.u64(least..=most.min(least + 32)) as usize;
            match (pattern, text.format, attempt % 4) {
                (Some(pattern), _, 0) => pattern.propose(rng, 0),
                (Some(pattern), _, 1) => pattern.propose(rng, length),
                // A pattern may match anywhere, so text may follow it or lead up to it.
                (Some(pattern), None, turn) => {
                    let core = pattern.propose(rng, 0);
                    let filler = words(rng, length.saturating_sub(core.chars().count()));
                    if turn == 2 { core + &filler } else { filler + &core }
                }
                (Some(pattern), Some(format), 2) if attempt < SPLICING_ATTEMPTS => {
                    let (core, frame) = (pattern.propose(rng, 0), formatted(rng, format, None));
                    splices(&core, &frame).find(|it| is_valid(it)).unwrap_or_default()
                }
                (_, Some(format), _) => formatted(rng, format, (attempt > 0).then_some(length)),
                _ if attempt > 0 => words(rng, length),
                _ if is_id(key) => hex(rng, 12),
                _ => format!("{} {}", word(rng), word(rng)),
            }
        });
        proposals.find(|proposal| is_valid(proposal))
    }
}

/// The ways to join what matches a pattern with a `frame` of the right format, which is ASCII.
fn splices<'a>(core: &'a str, frame: &'a str) -> impl Iterator<Item = String> {
    // The pattern may fix both ends, or any one stretch.
    let kept = frame.len().checked_sub(core.len());
    let ends = core.char_indices().map_while(move |(at, _)| {
        let (start, end) = core.split_at(at);
        Some([start, &frame[at..at + kept?], end].concat())
    });
    let mut stretches: Vec<_> =
        (0..=frame.len()).flat_map(|end| (0..=end).map(move |start| start..end)).collect();
    stretches.sort_by_key(|stretch| stretch.len().abs_diff(core.len()));
    ends.chain(
        stretches.into_iter().map(|it| [&frame[..it.start], core, &frame[it.end..]].concat()),
    )
}

pub fn word(rng: &mut Rng) -> &'static str {
    pick(rng, &WORDS).copied().unwrap_or_default()
}

fn words(rng: &mut Rng, length: usize) -> String {
    std::iter::repeat_with(|| word(rng).chars().chain([' '])).flatten().take(length).collect()
}

fn hex(rng: &mut Rng, length: usize) -> String {
    (0..length).map(|_| rng.digit(16)).collect()
}

fn is_id(key: &str) -> bool {
    key == "id" || ["_id", "Id", "ID"].iter().any(|end| key.ends_with(end))
}

/// A string of a format, as near to `length` as the format lets it be. Hosts are reserved names.
fn formatted(rng: &mut Rng, format: Format, length: Option<usize>) -> String {
    let room = |fixed: usize, usual: usize| length.map_or(usual, |n| n.saturating_sub(fixed));
    let date = |rng: &mut Rng| {
        format!("{}-{:02}-{:02}", rng.u16(2020..2030), rng.u8(1..=12), rng.u8(1..=28))
    };
    match format {
        Format::Date => date(rng),
        Format::DateTime | Format::IsoDateTime => {
            let time = format!("{:02}:{:02}:{:02}", rng.u8(..24), rng.u8(..60), rng.u8(..60));
            let fraction: String = (0..room(21, 3).min(9)).map(|_| rng.digit(10)).collect();
            let point = if fraction.is_empty() { "" } else { "." };
            format!("{}T{time}{point}{fraction}Z", date(rng))
        }
        Format::Uuid => {
            let [a, b, c, d, e] = [8, 4, 3, 3, 12].map(|length| hex(rng, length));
            format!("{a}-{b}-4{c}-8{d}-{e}")
        }
        Format::Email if room(13, 1) == 0 => format!("{}@a.test", hex(rng, room(7, 0).max(1))),
        Format::Email => format!("u{}@example.com", hex(rng, room(13, 6))),
        Format::Uri if room(20, 1) == 0 => format!("urn:{}", hex(rng, room(4, 0))),
        Format::Uri => format!("https://example.com/{}", hex(rng, room(20, 8))),
    }
}
