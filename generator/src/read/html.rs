//! HTML tags and tables, tokenized by html5gum.

use std::ops::Range;

use html5gum::{DefaultEmitter, Token, Tokenizer};

use super::inline::Inline;
use super::{Block, Rich, Table};
use crate::diagnostic::Diagnostic;

/// How deep tables may stand inside tables.
const DEEPEST_TABLE: usize = 16;
/// A cell that claims to span more columns than this spans this many.
const WIDEST_CELL: usize = 16;

/// Tags that are markup even when they are never closed. `Array<object>` has none of them.
const FORMATTING: &str = "a b br code dd del details div dl dt em font hr i img kbd li nobr ol p pre s \
    samp small span strike strong sub summary sup tbody td th thead tr tt u ul wbr";

/// A start or end tag.
pub struct Element {
    /// In lower case.
    pub name: String,
    pub closes: bool,
    /// Written as `<name />`.
    pub is_void: bool,
    attributes: Vec<(String, String)>,
    pub range: Range<usize>,
}

impl Element {
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }

    pub fn anchor(&self) -> Option<&str> {
        self.attribute("id").or(self.attribute("name").filter(|_| self.name == "a"))
    }

    /// Tells a tag from the likes of `List<String>` and `<your key>`, which parse as one.
    pub fn is_markup(&self, written: &str, context: &str) -> bool {
        const LOOK_AHEAD: usize = 4096;
        let name = written.get(1..=self.name.len()).unwrap_or_default();
        let is_known = FORMATTING.split(' ').any(|known| known == name) || self.name == "br";
        let is_closed = || context.len() < LOOK_AHEAD && context.contains(&format!("</{name}>"));
        self.closes
            || self.is_void
            || is_known
            || written.contains('=')
            || written == context
            || is_closed()
    }

    fn extent(&self, attribute: &str) -> usize {
        self.attribute(attribute).and_then(|count| count.parse().ok()).unwrap_or(1).max(1)
    }
}

/// The first tag in some HTML.
pub fn element(html: &str) -> Option<Element> {
    elements(html).next()
}

pub fn elements(html: &str) -> impl Iterator<Item = Element> {
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let tokens = Tokenizer::new_with_emitter(html, DefaultEmitter::<usize>::new_with_span());
    tokens.flatten().filter_map(move |token| match token {
        Token::StartTag(tag) => Some(Element {
            name: text(&tag.name),
            closes: false,
            is_void: tag.self_closing,
            attributes: tag
                .attributes
                .iter()
                .map(|(key, it)| (text(key), text(&it.value)))
                .collect(),
            range: tag.span.start..tag.span.end,
        }),
        Token::EndTag(tag) => Some(Element {
            name: text(&tag.name),
            closes: true,
            is_void: false,
            attributes: Vec::new(),
            range: tag.span.start..tag.span.end,
        }),
        _ => None,
    })
}

/// Reads the table that starts at `start`, and returns where it ends. A table inside a cell follows
/// the outer one, under a caption that names its row.
pub fn table(
    inline: &mut Inline<'_>,
    start: usize,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Vec<Block>, usize) {
    let source = inline.source;
    let mut open: Vec<Grid> = Vec::new();
    let mut inner = Vec::new();
    for element in elements(&source[start..]) {
        let tag = start + element.range.start..start + element.range.end;
        if !source.is_char_boundary(tag.start) || !source.is_char_boundary(tag.end) {
            continue;
        }
        let name = element.name.as_str();
        let is_structure =
            matches!(name, "table" | "thead" | "tbody" | "tfoot" | "tr" | "td" | "th");
        if let Some(grid) = open.last_mut().filter(|_| is_structure) {
            grid.end_cell(inline, tag.start);
        }
        match (name, element.closes, open.len()) {
            ("table", false, DEEPEST_TABLE) => {
                let message =
                    format!("tables are nested more than {DEEPEST_TABLE} deep, which is the limit");
                let error = Diagnostic::error("table-too-deep", inline.file.span(tag), message);
                diagnostics.push(error.help("move the inner tables under headings of their own"));
                return (Vec::new(), source.len());
            }
            ("table", false, _) => open.push(Grid::new(inline, tag)),
            ("table", true, 1) => return (finish(open, inner), tag.end),
            ("table", true, 2..) => {
                let table = open.pop().map(Grid::into_block);
                let row = open.last().and_then(|outer| outer.table.rows.last()?.first());
                inner.push([row.cloned().map(Block::Paragraph), table]);
            }
            _ => open.last_mut().into_iter().for_each(|grid| grid.take(&element, tag.end)),
        }
    }
    // Without an end tag, the table ends with its last whole cell.
    let cells = open.iter().flat_map(|grid| grid.table.rows.iter().flatten());
    let end = cells.map(|cell| cell.span.end).max().unwrap_or(source.len());
    (finish(open, inner), end)
}

fn finish(open: Vec<Grid>, inner: Vec<[Option<Block>; 2]>) -> Vec<Block> {
    open.into_iter().map(Grid::into_block).chain(inner.into_iter().flatten().flatten()).collect()
}

/// A table being read.
struct Grid {
    table: Table,
    in_head: bool,
    first_row_is_head: bool,
    /// Where the open cell starts, and how many columns and rows it spans.
    cell: Option<(usize, usize, usize)>,
    /// Whether its text stands in the last of those columns.
    is_flush_right: bool,
    /// For each column, the row before which a cell from above ends.
    covered: Vec<usize>,
}

impl Grid {
    fn new(inline: &Inline<'_>, tag: Range<usize>) -> Self {
        let table = Table {
            head: Vec::new(),
            rows: Vec::new(),
            span: inline.file.span(tag),
            is_spread: true,
        };
        Self {
            table,
            in_head: false,
            first_row_is_head: true,
            cell: None,
            is_flush_right: false,
            covered: Vec::new(),
        }
    }

    fn take(&mut self, element: &Element, end: usize) {
        match (element.name.as_str(), element.closes) {
            ("thead", closes) => self.in_head = !closes,
            ("tr", false) => self.table.rows.push(Vec::new()),
            (name @ ("td" | "th"), false) => {
                if self.table.rows.is_empty() {
                    self.table.rows.push(Vec::new());
                }
                self.first_row_is_head &= self.table.rows.len() > 1 || self.in_head || name == "th";
                self.is_flush_right = element.attribute("align") == Some("right");
                self.cell = Some((
                    end,
                    element.extent("colspan").min(WIDEST_CELL),
                    element.extent("rowspan"),
                ));
            }
            _ => {}
        }
    }

    /// Spanned places become empty cells, so that each cell stands in its column.
    fn end_cell(&mut self, inline: &mut Inline<'_>, end: usize) {
        let number = self.table.rows.len();
        let (Some((start, columns, rows)), Some(row)) =
            (self.cell.take(), self.table.rows.last_mut())
        else {
            return;
        };
        let cell = inline.read(start..end.max(start));
        let empty = Rich::plain("", cell.span);
        while row.len() < WIDEST_CELL
            && self.covered.get(row.len()).is_some_and(|&until| number < until)
        {
            row.push(empty.clone());
        }
        let column = row.len();
        row.push(cell);
        row.resize(column + columns, empty);
        if self.is_flush_right {
            row.swap(column, column + columns - 1);
        }
        self.covered.resize(self.covered.len().max(row.len()), 0);
        self.covered[column..row.len()].fill(number.saturating_add(rows));
    }

    fn into_block(mut self) -> Block {
        if self.first_row_is_head && !self.table.rows.is_empty() {
            self.table.head = self.table.rows.remove(0);
        }
        self.table.rows.retain(|row| !row.iter().all(Rich::is_empty));
        Block::Table(self.table)
    }
}
