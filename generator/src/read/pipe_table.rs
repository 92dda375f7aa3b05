//! Tables whose cells are parted by pipes or tabs, however loosely they are written.

use std::ops::Range;

use super::inline::Inline;
use super::line::Line;
use super::{Rich, Table};
use crate::diagnostic::Diagnostic;

/// What parts the cells of the table that starts on this line, if one does.
pub fn separator(line: Line<'_>) -> Option<u8> {
    let (text, next) = (line.content(), line.next()?.content());
    let is_fenced = |text: &str| text.starts_with('|') && text.matches('|').count() > 2;
    let tabs = |text: &str| text.matches('\t').count();
    if text.contains('|') && (is_rule(next) || is_fenced(text) && is_fenced(next)) {
        Some(b'|')
    } else {
        (tabs(text) >= 2 && tabs(next) >= 1 && !line.text().starts_with([' ', '\t']))
            .then_some(b'\t')
    }
}

/// Reads the table that starts on `first`, and returns where it ends.
pub fn table(
    inline: &mut Inline<'_>,
    first: Line<'_>,
    separator: u8,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Table, usize) {
    let mut table = Table {
        head: Vec::new(),
        rows: Vec::new(),
        span: inline.trim(first.range()),
        is_spread: false,
    };
    let is_quoted = first.content().starts_with('>');
    let mut end = first.range().end;
    for line in std::iter::successors(Some(first), Line::next) {
        let text = line.content();
        let is_first = line.range() == first.range();
        let is_head = line.next().is_some_and(|next| is_rule(next.content()));
        if is_rule(text) || is_template(text) {
            end = line.range().end;
            continue;
        }
        // Some tables have a rule between groups of rows, and before their foot.
        let is_like_head = || {
            split(line, separator, false).iter().any(|cell| {
                table.head.iter().any(|head| head.text == line.source[cell.clone()].trim())
            })
        };
        let starts_another = is_head
            && !is_first
            && !table.rows.is_empty()
            && (table.head.is_empty() || is_like_head());
        if !text.as_bytes().contains(&separator)
            || starts_another
            || text.starts_with("# ")
            || text.starts_with("##")
        {
            break;
        }
        end = line.range().end;
        let line = if is_quoted { line.unquoted() } else { line };
        let cells = row(inline, line, separator, table.head.len(), diagnostics);
        if is_first && is_head {
            table.head = cells;
        } else if !cells.iter().all(Rich::is_empty) {
            table.rows.push(cells);
        }
    }
    (table, end)
}

fn row(
    inline: &mut Inline<'_>,
    line: Line<'_>,
    separator: u8,
    width: usize,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Rich> {
    let mut cells = split(line, separator, false);
    if width > 0 && cells.len() > width {
        let around_code = split(line, separator, true);
        let joined = around_code.iter().zip(&cells).find(|(whole, part)| whole != part);
        if let Some((cell, _)) = joined.filter(|_| around_code.len() == width) {
            let message =
                "a pipe inside code ends the cell in Markdown; it was read as part of the code";
            let warning = Diagnostic::warning("unescaped-pipe", inline.trim(cell.clone()), message);
            diagnostics.push(warning.help("write the pipe as `\\|`"));
            cells = around_code;
        }
    }
    let read = |cell: Range<usize>| {
        let span = inline.trim(cell);
        inline.parse(&inline.source[span.start..span.end].replace("\\|", "|"), span)
    };
    cells.into_iter().map(read).collect()
}

/// The ranges of a line's cells in the source.
fn split(line: Line<'_>, separator: u8, skip_code: bool) -> Vec<Range<usize>> {
    let (text, offset) = (line.text(), line.range().start);
    let mut cells = Vec::new();
    let (mut start, mut in_code, mut previous) = (0, false, b' ');
    for (at, byte) in text.bytes().enumerate() {
        in_code ^= skip_code && byte == b'`';
        if byte == separator && previous != b'\\' && !in_code {
            // An outer pipe has no cell before it.
            if start > 0 || separator != b'|' || !text[..at].trim().is_empty() {
                cells.push(offset + start..offset + at);
            }
            start = at + 1;
        }
        previous = byte;
    }
    if !text[start..].trim().is_empty() {
        cells.push(offset + start..offset + text.len());
    }
    cells
}

/// The line of dashes under a head.
fn is_rule(text: &str) -> bool {
    let text = text.trim_start_matches('>');
    let is_dash = |c: char| matches!(c, '-' | '—' | '–' | '=');
    let is_part = |c: char| is_dash(c) || c.is_whitespace() || matches!(c, '|' | ':' | '+');
    text.contains('|') && text.contains(is_dash) && text.chars().all(is_part)
}

/// A line that a site generator or a browser would leave out.
fn is_template(text: &str) -> bool {
    [("{%", "%}"), ("<%", "%>"), ("<!--", "-->"), ("{{", "}}")]
        .iter()
        .any(|(open, close)| text.starts_with(open) && text.ends_with(close))
}
