//! Finds the blocks of a page, line by line.
//!
//! Published pages are seldom valid CommonMark at this level: tables follow text without a blank
//! line, stand inside components, and have more cells than their head, all of which a conforming
//! parser drops in silence. So blocks are found here, and pulldown-cmark reads the text in them.

use std::ops::Range;

use super::example::{self, DEEPEST_EXAMPLE, Fault, is_quote};
use super::inline::{Inline, link_definition};
use super::line::{
    Line, Start, bare_example, bullet, fence, front_matter, html_table, is_bare_heading,
    marked_heading, next_margin, opens_json,
};
use super::{Block, HOUSE_MARK, Item, Page, Rich, Section, components, html, pipe_table};
use crate::diagnostic::Diagnostic;
use crate::source::{File, FileId};

/// Fences in other languages hold no examples.
const EXAMPLE_LANGUAGES: &str = "json jsonc json5 jsonl js javascript http text txt plain none";

pub fn page(file: &File, id: FileId, diagnostics: &mut Vec<Diagnostic>) -> Page {
    let name = file.path.rsplit('/').next().unwrap_or_default();
    let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem).to_owned();
    let (title, start) = front_matter(&file.text);
    let heading = Rich::plain("", id.span(0..0));
    let top = Section { heading, level: 0, parent: None, anchors: Vec::new(), blocks: Vec::new() };
    let lines = std::iter::successors(Line::at(&file.text, start), Line::next);
    let mut scanner = Scanner {
        inline: Inline::new(&file.text, id),
        page: Page { stem, title, house: false, sections: vec![top] },
        bare_headings: lines.filter(|line| marked_heading(*line).is_some()).nth(1).is_none(),
        diagnostics,
    };
    let mut next = Line::at(&file.text, start);
    while let Some(line) = next {
        next = line.resume(scanner.block(line));
    }
    scanner.keep_anchors();
    scanner.page
}

struct Scanner<'a> {
    inline: Inline<'a>,
    page: Page,
    /// Text that was copied from a browser has lost the marks of its headings.
    bare_headings: bool,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Scanner<'_> {
    fn start(&self, line: Line<'_>) -> Start {
        let text = line.content();
        let is_rule = text.len() >= 3 && text.bytes().all(|byte| b"-*_= ".contains(&byte));
        let is_module = ["import ", "export "].iter().any(|word| text.starts_with(word))
            && text.contains(" from ");
        let is_aside = text.starts_with(":::") || link_definition(text).is_some() || is_module;
        if text.is_empty()
            || is_rule
            || is_aside && !self.page.house
            || self.page.house && text.starts_with('>')
        {
            Start::Blank
        } else if text.starts_with("<!--") {
            Start::Comment
        } else if fence(text).is_some() {
            Start::Fence
        } else if let Some(heading) = marked_heading(line) {
            heading
        } else if let Some(separator) = pipe_table::separator(line) {
            Start::Table(separator)
        } else if let Some(at) = html_table(line) {
            Start::HtmlTable(at)
        } else if let Some(at) = bullet(line) {
            Start::Item(at)
        } else if self.page.house {
            Start::Text
        } else if components::opens(text) {
            Start::Component
        } else if let Some(at) = bare_example(line) {
            Start::Example(at)
        } else if self.bare_headings && is_bare_heading(line) {
            Start::Heading(2, line.range(), line.end)
        } else {
            Start::Text
        }
    }

    /// Reads the block that starts on `line`, and returns where it ends.
    fn block(&mut self, line: Line<'_>) -> usize {
        match self.start(line) {
            Start::Blank => line.end,
            Start::Comment => {
                let rest = &line.source[line.content_start() + "<!--".len()..];
                let (comment, after) = rest.split_once("-->").unwrap_or((rest, ""));
                self.page.house |= comment.trim() == HOUSE_MARK;
                line.source.len() - after.len()
            }
            Start::Fence => self.fenced(line),
            Start::Heading(level, text, end) => {
                self.heading(level, text);
                end
            }
            Start::HtmlTable(at) => {
                self.paragraph_of(line.start..at);
                let (blocks, end) = html::table(&mut self.inline, at, self.diagnostics);
                blocks.into_iter().for_each(|block| self.push(block));
                end
            }
            Start::Component => self.component(line),
            Start::Table(separator) => {
                let (table, end) =
                    pipe_table::table(&mut self.inline, line, separator, self.diagnostics);
                self.push(Block::Table(table));
                end
            }
            Start::Example(at) => {
                self.paragraph_of(line.start..at);
                self.example(at, line.source.len(), true)
            }
            Start::Item(_) => self.list(line),
            Start::Text => self.paragraph(line),
        }
    }

    /// The components of a section are the rows of one table.
    fn component(&mut self, line: Line<'_>) -> usize {
        let (table, end) = components::table(&mut self.inline, line.content_start());
        let blocks = self
            .page
            .sections
            .last_mut()
            .into_iter()
            .flat_map(|it| it.blocks.iter_mut().rev().take(8));
        let mut tables =
            blocks.filter_map(|block| if let Block::Table(it) = block { Some(it) } else { None });
        match tables
            .next()
            .filter(|it| it.head.first().is_some_and(|head| head.span == it.span) && it.is_spread)
        {
            Some(last) => last.rows.extend(table.rows),
            None => self.push(Block::Table(table)),
        }
        end
    }

    fn push(&mut self, block: Block) {
        self.keep_anchors();
        if let Some(section) = self.page.sections.last_mut() {
            section.blocks.push(block);
        }
    }

    /// Anchors wait for the next block, because those just above a heading belong to it.
    fn keep_anchors(&mut self) {
        if let Some(section) = self.page.sections.last_mut() {
            section.anchors.append(&mut self.inline.anchors);
        }
    }

    fn heading(&mut self, level: usize, text: Range<usize>) {
        let mut heading = self.inline.read(text);
        if let Some((title, id)) =
            heading.text.strip_suffix('}').and_then(|text| text.rsplit_once("{#"))
        {
            self.inline.anchors.push(id.trim().to_owned());
            heading = heading.slice(0..title.len());
        }
        let sections = &mut self.page.sections;
        let parent = std::iter::successors(Some(sections.len() - 1), |&at| sections[at].parent)
            .find(|&at| sections[at].level < level);
        sections.push(Section { heading, level, parent, anchors: Vec::new(), blocks: Vec::new() });
        self.keep_anchors();
    }

    fn paragraph(&mut self, first: Line<'_>) -> usize {
        let is_tag =
            |line: Line<'_>| line.content().starts_with('<') && line.content().ends_with('>');
        let mut last = first;
        while let Some(line) = last.next().filter(|&line| matches!(self.start(line), Start::Text))
            && !is_tag(last)
            && !is_tag(line)
        {
            last = line;
        }
        // The label of a tab is the caption of what it holds.
        let tab = html::element(first.content())
            .filter(|tag| is_tag(first) && tag.name.starts_with("tab"));
        let label = tab
            .as_ref()
            .and_then(|tab| ["label", "title", "value"].iter().find_map(|key| tab.attribute(key)));
        match label {
            Some(label) => {
                self.push(Block::Paragraph(Rich::plain(label, self.inline.trim(first.range()))))
            }
            None => self.paragraph_of(first.unquoted().start..last.end),
        }
        last.end
    }

    fn paragraph_of(&mut self, range: Range<usize>) {
        let text = self.inline.read(range);
        // What is left of a component whose attributes are code.
        let is_component = text.text.starts_with('<') && text.text.contains("={");
        if !text.is_empty() && !is_component {
            self.push(Block::Paragraph(text));
        } else if self.page.sections.last().is_some_and(|section| section.blocks.is_empty()) {
            self.keep_anchors();
        }
    }

    fn list(&mut self, first: Line<'_>) -> usize {
        let mut items: Vec<Item> = Vec::new();
        let (mut end, mut after_blank) = (first.end, false);
        for line in std::iter::successors(Some(first), Line::next) {
            match (self.start(line), items.last_mut()) {
                (Start::Blank, _) => {}
                (Start::Item(at), _) => {
                    items
                        .push(Item { indent: line.indent(), text: self.inline.read(at..line.end) });
                }
                (Start::Text, Some(item)) if line.indent() > item.indent => {
                    item.text.append(
                        if after_blank { "\n" } else { " " },
                        &self.inline.read(line.range()),
                    );
                }
                _ => break,
            }
            (end, after_blank) = (line.end, line.content().is_empty());
        }
        self.push(Block::List(items));
        end
    }

    fn fenced(&mut self, open: Line<'_>) -> usize {
        let (marker, info) = fence(open.content()).unwrap_or_default();
        let closes = |line: &Line<'_>| {
            fence(line.content())
                .is_some_and(|(it, info)| it.starts_with(marker) && info.is_empty())
        };
        let close = std::iter::successors(open.next(), Line::next).find(closes);
        let (limit, end) =
            close.map_or((open.source.len(), open.source.len()), |line| (line.start, line.end));
        let language = info.split([' ', '{', ',', ':']).next().unwrap_or_default().to_lowercase();
        let is_excerpt = self.page.house && info.ends_with("excerpt");
        if is_excerpt
            || !language.is_empty() && !EXAMPLE_LANGUAGES.split(' ').any(|known| known == language)
        {
            return end;
        }
        let is_json = language.starts_with("json");
        let mut next = Line::at(&open.source[..limit], open.end + 1);
        while let Some(line) = next {
            let at = line.content_start();
            if is_json && self.page.house && !line.content().is_empty()
                || opens_json(&line.source[at..])
            {
                next = line.resume(self.example(at, limit, is_json)).filter(|next| next.start > at);
            } else if line.content().starts_with(is_quote)
                || line.content().ends_with(['{', '[', '('])
            {
                // A fragment, or a program: what is nested in it is no whole example.
                break;
            } else {
                next = line.next();
            }
        }
        end
    }

    /// Reads the example at `start`, and returns where to go on.
    fn example(&mut self, start: usize, limit: usize, is_json: bool) -> usize {
        let (source, file) = (&self.inline.source[..limit], self.inline.file);
        let Fault { at, expected } = match example::parse(source, file, start) {
            Ok((node, end)) => {
                self.push(Block::Example(node));
                return end;
            }
            Err(fault) => fault,
        };
        let span = file.span(at..at + source[at..].chars().next().map_or(0, char::len_utf8));
        let Some(expected) = expected else {
            let message = format!(
                "this example is nested more than {DEEPEST_EXAMPLE} deep, which is the limit"
            );
            let error = Diagnostic::error("example-too-deep", span, message);
            self.diagnostics.push(error.help("cut the example short with `...`"));
            return limit;
        };
        if is_json {
            let message = format!("this example was not read: expected {expected}");
            let warning = Diagnostic::warning("example-unreadable", span, message);
            self.diagnostics.push(
                warning.help("correct the JSON, or add its section to `skip` in spectable.toml"),
            );
        }
        // Its inner objects are no examples of their own.
        let is_fenced = limit < self.inline.source.len();
        if is_fenced { limit } else { next_margin(source, at) }
    }
}
