//! Inline Markdown and HTML, to [`Rich`] text.

use std::collections::HashMap;
use std::ops::Range;

use pulldown_cmark::{BrokenLink, CowStr, Event, Options, Parser, Tag, TagEnd};

use super::html::{self, Element};
use super::{Rich, Style};
use crate::json::is_unprintable;
use crate::source::{FileId, Span};

/// Styles that are nested deeper are dropped. The text stays.
const DEEPEST_STYLE: usize = 16;

/// Reads the inline text of one page.
pub struct Inline<'a> {
    pub source: &'a str,
    pub file: FileId,
    /// The page's link definitions, by label in lower case.
    definitions: HashMap<String, &'a str>,
    /// The ids met since the caller last took them.
    pub anchors: Vec<String>,
}

impl<'a> Inline<'a> {
    pub fn new(source: &'a str, file: FileId) -> Self {
        let definitions = source.lines().filter_map(link_definition);
        let definitions = definitions.map(|(label, url)| (label.to_lowercase(), url)).collect();
        Self { source, file, definitions, anchors: Vec::new() }
    }

    /// A range of the source, less the plain white space around it.
    pub fn trim(&self, range: Range<usize>) -> Span {
        let text = &self.source[range.clone()];
        let start = range.end - text.trim_ascii_start().len();
        self.file.span(start..start + text.trim_ascii().len())
    }

    pub fn read(&mut self, range: Range<usize>) -> Rich {
        let span = self.trim(range);
        self.parse(&self.source[span.start..span.end], span)
    }

    pub fn parse(&mut self, markdown: &str, span: Span) -> Rich {
        let mut text = Builder { rich: Rich::plain("", span), open: Vec::new() };
        if !markdown.contains(['`', '*', '_', '[', '<', '&', '\\', '~', '{']) {
            text.push(markdown);
            return text.finish();
        }
        let code = markdown.strip_prefix('`').and_then(|it| it.strip_suffix('`'));
        if let Some(code) = code.filter(|it| !it.is_empty() && !it.contains(['`', '\n'])) {
            text.styled(Style::Code, code);
            return text.finish();
        }
        // The prefix keeps a leading `>`, `-` or `#` from starting a block.
        let line = format!("; {}", one_line(&without_templates(markdown)));
        let define = |link: BrokenLink<'_>| {
            let url = self.definitions.get(&link.reference.to_lowercase())?;
            Some((CowStr::from((*url).to_owned()), CowStr::from("")))
        };
        let options = Options::ENABLE_STRIKETHROUGH;
        let mut prefix = "; ".len();
        let (mut in_image, mut icons) = (false, String::new());
        for event in Parser::new_with_broken_link_callback(&line, options, Some(define)) {
            match event {
                Event::Start(Tag::Image { dest_url, .. }) => {
                    icons.extend([" ", &dest_url]);
                    in_image = true;
                }
                Event::End(TagEnd::Image) => in_image = false,
                Event::Text(alt) if in_image => icons.extend([" ", &alt]),
                _ if in_image => {}
                Event::Text(part) => {
                    text.push(part.get(std::mem::take(&mut prefix)..).unwrap_or(""))
                }
                Event::Code(code) => text.styled(Style::Code, &code),
                Event::Start(Tag::Emphasis) => text.open("", Style::Emphasis),
                Event::Start(Tag::Strong) => text.open("", Style::Strong),
                Event::Start(Tag::Strikethrough) => text.open("", Style::Struck),
                Event::Start(Tag::Link { dest_url, .. }) => {
                    text.open("", Style::Link(dest_url.to_string()))
                }
                Event::End(
                    TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough | TagEnd::Link,
                ) => {
                    text.close("");
                }
                Event::InlineHtml(tag) => match html::element(&tag) {
                    Some(element) if element.is_markup(&tag, markdown) => {
                        self.anchors.extend(element.anchor().map(str::to_owned));
                        icons.extend([" ", &tag]);
                        text.element(&element);
                    }
                    Some(_) => text.push(&tag),
                    None => {}
                },
                _ => {}
            }
        }
        if text.rich.is_empty() {
            text.push(tick(&icons));
        }
        text.finish()
    }
}

/// The sign that a picture or a component draws, going by its names.
fn tick(icon: &str) -> &'static str {
    const SIGNS: [(&str, &[&str]); 2] = [
        ("✓", &["yes", "check", "checkmark", "checkicon", "tick"]),
        ("✗", &["no", "cross", "close", "xmark", "times"]),
    ];
    let sign = |word: &str| {
        SIGNS.iter().find(|(_, names)| names.iter().any(|name| name.eq_ignore_ascii_case(word)))
    };
    let is_icon = icon.len() < 200 && !icon.contains("<a ");
    let found = icon.split(|c: char| !c.is_alphabetic()).find_map(sign).filter(|_| is_icon);
    found.map_or("", |(sign, _)| sign)
}

struct Builder {
    rich: Rich,
    /// The element that began each open style, and where. Markdown's styles have no element.
    open: Vec<(String, usize, Style)>,
}

impl Builder {
    fn push(&mut self, part: &str) {
        let Rich { text, indent, .. } = &mut self.rich;
        for c in part.chars() {
            match c {
                '\u{a0}' | '\u{2002}' | '\u{2009}' if text.is_empty() => *indent += 1,
                '\u{2003}' | '\u{3000}' if text.is_empty() => *indent += 4,
                _ if c.is_whitespace() => {
                    if !text.is_empty() && !text.ends_with([' ', '\n']) {
                        text.push(' ');
                    }
                }
                '“' | '”' | '„' => text.push('"'),
                '‘' | '’' => text.push('\''),
                '\u{200b}' | '\u{feff}' | '\u{ad}' | '\u{fe0f}' => {}
                _ if is_unprintable(c) => {}
                _ => text.push(c),
            }
        }
    }

    fn styled(&mut self, style: Style, part: &str) {
        self.open("", style);
        self.push(part);
        self.close("");
    }

    fn open(&mut self, element: &str, style: Style) {
        if self.open.len() < DEEPEST_STYLE {
            self.open.push((element.to_owned(), self.rich.text.len(), style));
        }
    }

    fn close(&mut self, element: &str) {
        let Some(at) = self.open.iter().rposition(|(name, ..)| name == element) else { return };
        let (_, start, style) = self.open.remove(at);
        let inner = &self.rich.text[start..];
        let start = self.rich.text.len() - inner.trim_start().len();
        if !inner.trim().is_empty() {
            self.rich.marks.push((start..start + inner.trim().len(), style));
        }
    }

    fn break_line(&mut self) {
        let text = &mut self.rich.text;
        if text.ends_with(' ') {
            text.pop();
            text.push('\n');
        } else if !text.is_empty() && !text.ends_with("\n\n") {
            text.push('\n');
        }
    }

    fn element(&mut self, element: &Element) {
        let name = element.name.as_str();
        let style = match name {
            "br" | "p" | "div" | "ul" | "ol" | "hr" | "tr" | "dt" => return self.break_line(),
            "td" | "th" | "dd" => return self.push(" "),
            "li" if !element.closes => {
                if !self.rich.text.ends_with('\n') {
                    self.break_line();
                }
                return self.push("• ");
            }
            _ if element.closes => return self.close(name),
            "code" | "tt" | "kbd" | "samp" => Style::Code,
            "em" | "i" => Style::Emphasis,
            "strong" | "b" => Style::Strong,
            "s" | "del" | "strike" => Style::Struck,
            "sup" | "sub" | "small" | "badge" => Style::Aside,
            _ => match element.attribute("href").or(element.attribute("to")) {
                Some(url) => Style::Link(url.to_owned()),
                None => return,
            },
        };
        match element.attribute("text") {
            Some(label) if element.is_void => {
                self.push(" ");
                self.styled(style, label);
            }
            _ if element.is_void => {}
            _ => self.open(name, style),
        }
    }

    fn finish(mut self) -> Rich {
        self.rich.text.truncate(self.rich.text.trim_end().len());
        self.rich
    }
}

/// The label and the address of a line `[label]: address`.
pub fn link_definition(line: &str) -> Option<(&str, &str)> {
    let (label, rest) = line.trim_start().strip_prefix('[')?.split_once("]:")?;
    let url = rest.split_whitespace().next()?.trim_matches(['<', '>']);
    (!label.contains(['[', ']']) && !rest.contains('|')).then_some((label, url))
}

/// Joins wrapped lines, keeping apart the items of a list that is written inside an HTML cell.
fn one_line(markdown: &str) -> String {
    let mut lines = markdown.lines();
    let mut joined = lines.next().unwrap_or_default().to_owned();
    for line in lines.map(str::trim_ascii) {
        let item = line.strip_prefix("- ").or(line.strip_prefix("* "));
        let is_hard_break = joined.ends_with('\\') && !joined.ends_with("\\\\");
        joined.truncate(joined.len() - usize::from(is_hard_break));
        let is_labelled = line.starts_with("**") && line.contains(":**");
        joined.push_str(if item.is_some() {
            "<li>"
        } else if is_hard_break || is_labelled {
            "<br>"
        } else {
            " "
        });
        joined.push_str(item.unwrap_or(line));
    }
    joined
}

/// Drops footnote marks, and the tags of Liquid, Hugo, ERB and MDX, outside code.
fn without_templates(markdown: &str) -> String {
    const TAGS: [(&str, &str); 5] =
        [("{%", "%}"), ("{{<", ">}}"), ("{{%", "%}}"), ("<%", "%>"), ("{/*", "*/}")];
    // These render as the word that they are named after.
    const BADGES: [&str; 4] = ["optional", "required", "nullable", "deprecated"];
    let mut kept = String::with_capacity(markdown.len());
    let (mut rest, mut in_code, mut unclosed) = (markdown, false, false);
    while let Some(c) = rest.chars().next() {
        let is_markup = !in_code && !kept.ends_with('\\');
        if let Some(after) = after_footnote_mark(rest).filter(|_| is_markup) {
            rest = after;
            continue;
        }
        let tag = TAGS.iter().find(|(open, _)| c.is_ascii_punctuation() && rest.starts_with(open));
        if let Some((_, close)) = tag.filter(|_| is_markup && !unclosed) {
            if let Some((tag, after)) = rest.split_once(close) {
                let word = tag.trim_matches(|c: char| !c.is_alphabetic());
                if BADGES.contains(&word) {
                    kept.extend(["(", word, ")"]);
                }
                // Hugo's way to write the address of a link.
                if word.starts_with("relref ") || word.starts_with("ref ") {
                    kept.extend(tag.split('"').nth(1));
                }
                rest = after;
                continue;
            }
            unclosed = true;
        }
        in_code ^= c == '`';
        kept.push(c);
        rest = &rest[c.len_utf8()..];
    }
    kept
}

fn after_footnote_mark(text: &str) -> Option<&str> {
    let label = text.strip_prefix("[^")?;
    let end = label.find(|c: char| !c.is_alphanumeric() && c != '_').filter(|&end| end > 0)?;
    label[end..].strip_prefix(']')
}
