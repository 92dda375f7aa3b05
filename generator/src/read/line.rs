//! Lines of the source, and what their beginnings say.

use std::ops::Range;

use super::example::is_quote;
use super::{is_title, pipe_table};

/// A line of the source, or what is left of one.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub source: &'a str,
    pub start: usize,
    pub end: usize,
}

impl<'a> Line<'a> {
    pub fn at(source: &'a str, start: usize) -> Option<Self> {
        let rest = source.get(start..).filter(|rest| !rest.is_empty())?;
        Some(Self { source, start, end: start + rest.find('\n').unwrap_or(rest.len()) })
    }

    pub fn next(&self) -> Option<Self> {
        Self::at(self.source, self.end + 1)
    }

    /// What follows a block that started on this line and ends at `end`.
    pub fn resume(self, end: usize) -> Option<Self> {
        if self.start < end && end < self.end {
            return Some(Self { start: end, ..self });
        }
        let line = Self::at(self.source, end.max(self.end))?;
        if line.start == line.end { line.next() } else { Some(line) }
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    pub fn text(self) -> &'a str {
        &self.source[self.range()]
    }

    pub fn content(self) -> &'a str {
        self.text().trim()
    }

    pub fn content_start(self) -> usize {
        self.end - self.text().trim_start().len()
    }

    pub fn indent(self) -> usize {
        self.text()
            .chars()
            .take_while(|c| c.is_whitespace())
            .map(|c| if c == '\t' { 4 } else { 1 })
            .sum()
    }

    pub fn unquoted(self) -> Self {
        let rest = self.text().trim_start_matches(['>', ' ']);
        Self { start: self.end - rest.len(), ..self }
    }
}

/// How a block starts.
pub enum Start {
    Blank,
    Comment,
    Fence,
    /// Its level, its text and its end.
    Heading(usize, Range<usize>, usize),
    HtmlTable(usize),
    Component,
    Table(u8),
    Example(usize),
    Item(usize),
    Text,
}

/// The start of the next line of prose or markup, as opposed to JSON.
pub fn next_margin(source: &str, from: usize) -> usize {
    let is_prose = |line: &Line<'_>| {
        line.text().starts_with(|c: char| c.is_alphabetic() || matches!(c, '#' | '|'))
    };
    let mut lines = std::iter::successors(Line::at(source, from), Line::next).skip(1);
    lines.find(is_prose).map_or(source.len(), |line| line.start)
}

/// The page's title, and where its text starts.
pub fn front_matter(source: &str) -> (Option<String>, usize) {
    let mut lines = std::iter::successors(Line::at(source, 0), Line::next);
    let Some(marker) = lines.next().map(Line::content).filter(|text| ["---", "+++"].contains(text))
    else {
        return (None, 0);
    };
    let mut title = None;
    for line in lines.take_while(|line| !line.text().starts_with(['|', '`'])) {
        if line.content() == marker {
            return (title, line.end);
        }
        let value = line
            .text()
            .strip_prefix("title")
            .and_then(|rest| rest.trim_start().strip_prefix([':', '=']));
        title = value.map(|value| value.trim().trim_matches(is_quote).to_owned()).or(title);
    }
    (None, 0)
}

/// The marker and the info string of a code fence.
pub fn fence(text: &str) -> Option<(&str, &str)> {
    let mark = text.chars().next().filter(|c| matches!(c, '`' | '~'))?;
    let (marker, info) = text.split_at(text.len() - text.trim_start_matches(mark).len());
    (marker.len() >= 3 && !info.contains(mark)).then_some((marker, info.trim()))
}

pub fn marked_heading(line: Line<'_>) -> Option<Start> {
    let (text, start) = (line.content(), line.content_start());
    let title = text.trim_start_matches('#');
    let level = text.len() - title.len();
    if (1..=6).contains(&level) && !title.contains(" | ") {
        let is_spaced = title.starts_with(char::is_whitespace);
        let closed = title.trim_end_matches('#');
        let title = if closed.ends_with(' ') { closed } else { title };
        let is_heading =
            if level == 1 { is_spaced && line.indent() < 4 } else { !title.is_empty() };
        return is_heading
            .then(|| Start::Heading(level, start + level..start + level + title.len(), line.end));
    }
    if let [b'<', b'h' | b'H', digit @ b'1'..=b'6', b' ' | b'>', ..] = text.as_bytes() {
        let close = format!("</{}>", &text[1..3]);
        let last = std::iter::successors(Some(line), Line::next)
            .take(8)
            .find(|line| line.text().contains(&close))?;
        let end = last.start + last.text().find(&close)? + close.len();
        return Some(Start::Heading(usize::from(digit - b'0'), start..end, end));
    }
    let under = line.next().filter(|_| {
        !text.is_empty() && !text.starts_with(['-', '<', '}', '`']) && !text.contains('|')
    })?;
    let is_all =
        |mark: u8| under.content().len() >= 3 && under.content().bytes().all(|byte| byte == mark);
    let level = [b'=', b'-'].into_iter().position(is_all).filter(|_| !text.ends_with('.'))?;
    Some(Start::Heading(level + 1, line.range(), under.end))
}

pub fn is_bare_heading(line: Line<'_>) -> bool {
    let goes_on =
        |next: Line<'_>| next.content().starts_with(|c: char| c.is_lowercase() || c == ':');
    let is_wrapped =
        line.next().is_some_and(|next| goes_on(next) && pipe_table::separator(next).is_none());
    line.indent() == 0 && is_title(line.content()) && !is_wrapped
}

pub fn html_table(line: Line<'_>) -> Option<usize> {
    let text = line.text();
    let is_table = |&at: &usize| {
        text.get(at + 1..at + 6).is_some_and(|name| name.eq_ignore_ascii_case("table"))
    };
    let at = text.match_indices('<').map(|(at, _)| at).find(is_table)?;
    let is_whole_name = !text[at + 6..].starts_with(char::is_alphanumeric);
    (is_whole_name && !text[..at].contains(['`', '\\'])).then_some(line.start + at)
}

/// Where the text of a list item starts.
pub fn bullet(line: Line<'_>) -> Option<usize> {
    let text = line.text().trim_start();
    let after_number = text.trim_start_matches(|c: char| c.is_ascii_digit());
    let rest = if after_number.len() < text.len() {
        after_number.strip_prefix(['.', ')'])?
    } else {
        text.strip_prefix([
            '-', '*', '+', '•', '◦', '▪', '▫', '■', '‣', '⁃', '·', '●', '○', '–', '—',
        ])?
    };
    rest.starts_with(char::is_whitespace).then_some(line.end - rest.len())
}

/// Where JSON starts in a line of text: at its beginning, or after a colon.
pub fn bare_example(line: Line<'_>) -> Option<usize> {
    let text = line.text();
    let at = text.find(['{', '['])?;
    let before = text[..at].trim();
    let is_introduced =
        before.is_empty() || before.ends_with(':') && before.starts_with(char::is_alphabetic);
    (is_introduced && opens_json(&line.source[line.start + at..])).then_some(line.start + at)
}

/// Whether text starts like an object, or an array of objects.
pub fn opens_json(text: &str) -> bool {
    let text = text.strip_prefix('[').map_or(text, str::trim_start);
    let Some(inner) = text.strip_prefix('{') else { return false };
    let is_own_line = inner.trim_start_matches([' ', '\t']).starts_with('\n');
    let inner = inner.trim_start();
    is_own_line
        || inner.starts_with(is_quote)
        || inner.starts_with("//")
        || inner.starts_with("...")
}
