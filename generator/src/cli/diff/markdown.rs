//! A diff as a comment on a pull request: the verdict, what breaks, and the rest folded away.

use super::report::{Report, events, whom};
use crate::diff::{Bump, Change, Party};
use crate::emit::markdown::{self, code_spans, verbatim};
use crate::render::{counted, keep_start};

/// GitHub takes 65,536 characters. The rest is for the verdict and the closing lines.
const ROOM: usize = 62_000;
/// How many characters are shown of a text, which may hold a whole list of values.
const LONGEST_TEXT: usize = 300;

pub fn comment(report: &Report<'_>) -> String {
    let (breaking, others) = report.split();
    let mark = if breaking.is_empty() { "✅" } else { "⚠️" };
    let mut blocks = vec![format!("## {mark} {}", report.verdict())];
    if !report.changes.is_empty() {
        blocks.push(overview(report.changes));
    }

    let mut room = ROOM;
    if !breaking.is_empty() {
        let heads = ["Change", "Breaks", "Before", "After"];
        blocks.push(table(&heads, breaking, &mut room, |change| {
            let sides = change.words.as_ref().zip(change.rust.as_ref()).map(|(words, rust)| {
                lines([words.as_deref().map(text), rust.as_deref().map(code)])
            });
            vec![about(report, change), whom(change.breaks.parties()), sides.old, sides.new]
        }));
    }
    if !others.is_empty() {
        let table = table(&["Change", "In Rust"], others, &mut room, |change| {
            vec![about(report, change), change.rust.new.as_deref().map(code).unwrap_or_default()]
        });
        let verb = if others.len() == 1 { "breaks" } else { "break" };
        let summary = format!("{} that {verb} nobody", counted(others.len(), "change"));
        blocks.push(format!("<details>\n<summary>{summary}</summary>\n\n{table}\n\n</details>"));
    }
    blocks.join("\n\n") + "\n"
}

fn overview(changes: &[Change]) -> String {
    let state = |party| match changes.iter().filter(|it| it.breaks.contains(party)).count() {
        0 => "✅ safe".to_owned(),
        count => format!("❌ {count} breaking"),
    };
    let bump = format!("**{}**", Bump::of(changes).id());
    let heads = ["Receivers", "Senders", "Rust", "Suggested version bump"];
    markdown::table(&heads, [Party::ALL.map(state).into_iter().chain([bump])])
}

/// As many rows as there is room for.
fn table(
    heads: &[&str],
    changes: &[Change],
    room: &mut usize,
    row: impl Fn(&Change) -> Vec<String>,
) -> String {
    let fits = |cells: &Vec<String>| {
        let size = markdown::table(&[], [cells]).len();
        room.checked_sub(size).inspect(|&left| *room = left).is_some()
    };
    let rows: Vec<_> = changes.iter().map(row).take_while(fits).collect();
    let more = match changes.len() - rows.len() {
        0 => None,
        more => Some(format!("No room for {more} more. `spectable diff` lists them all.")),
    };
    let table = (!rows.is_empty()).then(|| markdown::table(heads, rows));
    table.into_iter().chain(more).collect::<Vec<_>>().join("\n\n")
}

/// The message, and under it the events, the place and the rule.
fn about(report: &Report<'_>, change: &Change) -> String {
    let notes = [
        events(&change.events).map(|events| format!("In {}", text(&events))),
        report.place(change).as_deref().map(code),
        Some(change.rule.id().to_owned()),
    ];
    let notes = notes.into_iter().flatten().collect::<Vec<_>>().join(" · ");
    lines([Some(text(&report.message(change))), Some(format!("<sub>{notes}</sub>"))])
}

fn lines(lines: [Option<String>; 2]) -> String {
    lines.into_iter().flatten().collect::<Vec<_>>().join("<br>")
}

/// Shortens between spans of code, or inside one, so that what was code stays code.
fn text(inline: &str) -> String {
    let mut shown = String::new();
    for (part, is_code) in code_spans(inline) {
        let Some(room) = LONGEST_TEXT.checked_sub(shown.len()) else { return shown + "…" };
        shown += &if is_code {
            format!("`{}`", keep_start(part.trim_matches('`'), room.max(LONGEST_TEXT / 4)))
        } else {
            markdown::text(part)
        };
    }
    shown
}

fn code(text: &str) -> String {
    verbatim(&keep_start(text, LONGEST_TEXT))
}
