//! Shows diagnostics as rustc does. Nothing from a spec reaches the terminal as a control code.

use std::borrow::Cow;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};

use crate::diagnostic::{Diagnostic, Severity};
use crate::json::is_unprintable;
use crate::source::{Sources, Span};

/// How many characters of a long line are shown before, inside and after a span.
const CONTEXT_CHARS: usize = 70;
/// How many characters are shown of a line of a message, which may quote a whole cell.
const MESSAGE_CHARS: usize = 500;

/// Orders by file and place, and drops repeats. Those that have no place come first.
pub fn sort(sources: &Sources, diagnostics: &mut Vec<Diagnostic>) {
    let place = |span: Span| (&sources.file(span.file).path, span.start);
    diagnostics.sort_by(|a, b| {
        (a.span.map(place), a.code, &a.message).cmp(&(b.span.map(place), b.code, &b.message))
    });
    diagnostics.dedup();
}

/// Every diagnostic, in order and without colour.
pub fn plain(sources: &Sources, diagnostics: &[Diagnostic]) -> String {
    let mut sorted = diagnostics.to_vec();
    sort(sources, &mut sorted);
    sorted.iter().map(|diagnostic| text(Renderer::plain(), sources, diagnostic) + "\n\n").collect()
}

/// One diagnostic, without a final line break.
pub fn text(renderer: Renderer, sources: &Sources, diagnostic: &Diagnostic) -> String {
    let level = match diagnostic.severity {
        Severity::Note => Level::NOTE,
        Severity::Warning => Level::WARNING,
        Severity::Error => Level::ERROR,
    };
    let title = level.primary_title(message(&diagnostic.message)).id(diagnostic.code);
    let mut group = Group::with_title(title);
    if let Some(span) = diagnostic.span {
        group = group.elements(excerpt(sources, span, AnnotationKind::Primary, ""));
    }
    for (span, label) in &diagnostic.related {
        group = group.elements(excerpt(sources, *span, AnnotationKind::Context, label));
    }
    if let Some(help) = &diagnostic.help {
        let lines: Vec<_> = help.lines().map(message).collect();
        group = group.element(Level::HELP.message(lines.join("\n")));
    }
    // Lines are cut already, so the renderer need never do it.
    let rendered = renderer.term_width(8 * CONTEXT_CHARS).render(&[group]);
    // A cut line has its place above it already, and the renderer adds an empty one.
    let lines: Vec<_> = rendered.lines().filter(|line| !is_empty_place(line)).collect();
    lines.join("\n")
}

/// Whether a line is `:::` and nothing else but spaces and colours.
fn is_empty_place(line: &str) -> bool {
    let mut pieces = line.split('\u{1b}');
    let uncoloured =
        pieces.next().into_iter().chain(pieces.filter_map(|p| Some(p.split_once('m')?.1)));
    uncoloured.collect::<String>().trim() == ":::"
}

/// The place of a span and its first line. The renderer sees no more than it shows, which keeps the
/// time for a diagnostic independent of the size of the page.
fn excerpt(
    sources: &Sources,
    span: Span,
    kind: AnnotationKind,
    label: &str,
) -> Vec<Element<'static>> {
    let (file, at) = (sources.file(span.file), sources.locate(span));
    let path = printable(at.path).into_owned();
    if span.end == 0 {
        return vec![Origin::path(path).into()];
    }
    let line = file.line_range(at.line);
    let end = span.end.clamp(span.start, line.end);
    let part = |range: Range<usize>| file.text.get(range).unwrap_or_default();
    let before = keep_end(part(line.start..span.start), CONTEXT_CHARS);
    let is_cut = before.starts_with('…');

    let mut shown = printable(&before).into_owned();
    let start = shown.len();
    shown += &printable(&keep_start(part(span.start..end), CONTEXT_CHARS));
    let label = (!label.is_empty()).then(|| message(label));
    let annotation = kind.span(start..shown.len()).label(label);
    shown += &printable(&keep_start(part(end..line.end), CONTEXT_CHARS));

    let snippet = Snippet::source(shown).line_start(at.line).annotation(annotation);
    if is_cut {
        // The renderer would count the column from the cut.
        vec![Origin::path(path).line(at.line).char_column(at.column).into(), snippet.into()]
    } else {
        vec![snippet.path(path).into()]
    }
}

/// One line of a message, safe to print and of a bearable length.
pub fn message(text: &str) -> String {
    printable(&keep_start(text, MESSAGE_CHARS)).into_owned()
}

/// Text on one line, with a visible stand-in for each character that a terminal would obey.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unprintable) {
        return text.into();
    }
    let visible = |c: char| match c {
        '\n' | '\t' => ' ',
        _ if is_unprintable(c) => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.chars().map(visible).collect()
}

pub fn keep_start(text: &str, chars: usize) -> Cow<'_, str> {
    match text.char_indices().nth(chars) {
        Some((cut, _)) => format!("{}…", &text[..cut]).into(),
        None => text.into(),
    }
}

fn keep_end(text: &str, chars: usize) -> Cow<'_, str> {
    match text.char_indices().nth_back(chars) {
        Some((cut, last_cut)) => format!("…{}", &text[cut + last_cut.len_utf8()..]).into(),
        None => text.into(),
    }
}

/// "1 field", "2 fields".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};

    use super::*;

    /// Finds the span of a text in the page.
    type Find<'a> = &'a dyn Fn(&str) -> Span;

    fn check(page: &str, report: fn(Find<'_>) -> Vec<Diagnostic>, expected: Expect) {
        let mut sources = Sources::default();
        let file = sources.add("page.md", page);
        let find = |text: &str| page.find(text).map(|at| file.span(at..at + text.len())).unwrap();
        expected.assert_eq(&plain(&sources, &report(&find)));
    }

    #[test]
    fn diagnostics_come_in_order_of_place_and_once() {
        check(
            "| id | string |\n\n| id | 整数 |\n",
            |find| {
                let twice = Diagnostic::error("twice", find("整数"), "two types")
                    .related(find("string"), "the first")
                    .help("keep one:\n| id | string |");
                let first = Diagnostic::warning("first", find("id"), "earlier");
                vec![twice.clone(), first, twice, Diagnostic::note("nowhere", None, "no place")]
            },
            expect![[r#"
                note[nowhere]: no place

                warning[first]: earlier
                 --> page.md:1:3
                  |
                1 | | id | string |
                  |   ^^

                error[twice]: two types
                 --> page.md:3:8
                  |
                3 | | id | 整数 |
                  |        ^^^^
                  |
                 ::: page.md:1:8
                  |
                1 | | id | string |
                  |        ------ the first
                  |
                  = help: keep one:
                          | id | string |

            "#]],
        );
    }

    #[test]
    fn control_codes_are_shown_and_not_obeyed() {
        check(
            "\u{1b}[2J\u{202e} here\u{9b}",
            |find| vec![Diagnostic::error("odd", find("here"), "a\u{1b}[0m\nb").help("\u{7}")],
            expect![[r#"
                error[odd]: a�[0m b
                 --> page.md:1:7
                  |
                1 | �[2J� here�
                  |       ^^^^
                  |
                  = help: �

            "#]],
        );
    }

    #[test]
    fn long_lines_are_cut_and_keep_their_column() {
        check(
            &format!("{0}here{0}\nand on", "é".repeat(5000)),
            |find| {
                vec![Diagnostic::error("long", find("here"), "cut").related(find("é\nand"), "end")]
            },
            expect![[r#"
                error[long]: cut
                 --> page.md:1:5001
                  |
                1 | …ééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééhereéééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééé…
                  |                                                                        ^^^^
                 ::: page.md:1:10004
                  |
                1 | …ééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééé
                  |                                                                        - end

            "#]],
        );
    }
}
