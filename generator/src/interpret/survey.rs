//! Tells the tables of fields and of values from the other things on a page.

use std::collections::HashMap;

use super::columns::{Columns, Heads};
use super::house::{self, Directive};
use super::index::Place;
use super::key::Key;
use super::row::{self, Row};
use super::vocabulary::{
    BIT_HEADINGS, KIND_HEADINGS, OTHER_HEADINGS, Role, TYPES, TypeWord, VAGUE_HEADS, VALUE_HEADINGS,
};
use super::{Summary, attributes, names, presence, sections, table_kind, tokens, value_table};
use crate::config::Config;
use crate::diagnostic::Diagnostic;
use crate::model::{Enum, Member};
use crate::read::{Block, Page, Rich, Table};
use crate::source::Span;

/// A section on one field looks for it among so many rows.
const MOST_ROWS: usize = 200;

/// A table, a list or a line that defines a type, or a part of one.
pub struct Sheet<'a> {
    pub place: Place,
    /// The paragraph above it.
    pub caption: Option<&'a Rich>,
    pub content: Content<'a>,
    pub span: Span,
}

pub enum Content<'a> {
    Fields(Vec<Row>),
    /// With whether the page calls them values. Other lists count only if a field refers to them.
    Values(Enum, bool),
    Variants(&'a Table),
    Includes(Rich),
}

impl Sheet<'_> {
    pub fn rows(&self) -> &[Row] {
        match &self.content {
            Content::Fields(rows) => rows,
            _ => &[],
        }
    }
}

pub struct Survey<'a, 'b> {
    pub heads: &'b Heads,
    pub config: &'b Config,
    pub summary: &'b mut Summary,
    pub diagnostics: &'b mut Vec<Diagnostic>,
    pub sheets: Vec<Sheet<'a>>,
    /// The section whose subsections are being gathered as its fields.
    pub gathering: Option<Place>,
}

impl<'a> Survey<'a, '_> {
    /// Reads the sections of a page that `is_read` lets through.
    pub fn page(&mut self, number: usize, page: &'a Page, is_read: &[bool]) {
        let first = self.sheets.len();
        let legends: Vec<_> = page.sections.iter().map(presence::legend).collect();
        let page_legend = legends.iter().flatten().copied().find(|&required| required);
        for (at, section) in page.sections.iter().enumerate() {
            if !is_read[at] {
                self.summary.tables_skipped +=
                    section.blocks.iter().filter(|it| matches!(it, Block::Table(_))).count();
                continue;
            }
            let place = Place { page: number, section: at };
            let before = self.sheets.len();
            self.section(page, place);
            let has_footnote = || section.paragraphs().any(|text| text.text.starts_with('*'));
            let star =
                legends[at].or_else(|| (!has_footnote()).then_some(page_legend.unwrap_or(true)));
            for sheet in &mut self.sheets[before..] {
                let Content::Fields(rows) = &mut sheet.content else { continue };
                // A section that only leads up to this one may speak for its table.
                let is_led_up_to = at > 0
                    && names::is_generic(&section.heading.text)
                    && page.sections[at - 1].blocks.iter().all(|it| !matches!(it, Block::Table(_)));
                let lead =
                    page.sections[at.saturating_sub(1)].paragraphs().filter(|_| is_led_up_to);
                let mut around = sheet
                    .caption
                    .into_iter()
                    .chain([&section.heading])
                    .chain(section.paragraphs().take(2))
                    .chain(lead.take(8));
                let covering = around.find_map(presence::covering).filter(|_| !page.house);
                presence::mark(rows, covering, star, page.house);
            }
        }
        let fields = self.sheets[first..].iter_mut().filter_map(|sheet| match &mut sheet.content {
            Content::Fields(rows) => Some(rows),
            _ => None,
        });
        let mut tables: Vec<_> = fields.collect();
        let is_proto = |rows: &&mut Vec<Row>| {
            rows.iter().flat_map(|row| row.all(Role::Notes)).any(|it| it.text == "repeated")
        };
        // Protocol buffers leave out whatever has its default value.
        let unmarked =
            self.config.unmarked_required.or(tables.iter().any(is_proto).then_some(false));
        presence::mark_styled(&mut tables, page);
        presence::settle(&mut tables, unmarked);
        presence::mark_nullable(&mut tables);
    }

    fn section(&mut self, page: &'a Page, place: Place) {
        let section = &page.sections[place.section];
        let has_table = section.blocks.iter().any(|block| matches!(block, Block::Table(_)));
        if !page.house && place.section > 0 {
            if sections::field(section).is_some_and(|row| self.field_section(page, place, row)) {
                return;
            }
            if let Some(row) = sections::alias(section).filter(|_| !has_table) {
                let span = row.span(Role::Type);
                return self.sheets.push(Sheet {
                    place,
                    caption: None,
                    content: Content::Fields(vec![row]),
                    span,
                });
            }
        }
        let mut caption = None;
        for block in &section.blocks {
            let mut add =
                |caption, content, span| self.sheets.push(Sheet { place, caption, content, span });
            match block {
                Block::Paragraph(text) => match house::directive(text) {
                    Some(Directive::Type(ty)) if page.house => {
                        add(
                            None,
                            Content::Fields(vec![Row::new(
                                Key::anonymous(text.span),
                                vec![(Role::Type, ty)],
                            )]),
                            text.span,
                        );
                    }
                    Some(Directive::Includes(bases))
                        if page.house || has_table && house::is_all_links(&bases) =>
                    {
                        add(None, Content::Includes(bases), text.span);
                    }
                    _ => caption = Some(text),
                },
                Block::List(items) if !page.house => {
                    for (parent, rows) in attributes::lists(items) {
                        self.summary.tables_read += 1;
                        let span = rows.first().map_or(items[0].text.span, |row| row.key.span);
                        add(parent.or(caption), Content::Fields(rows), span);
                    }
                    caption = None;
                }
                Block::Table(table) => {
                    let is_read = self.table(page, place, table, caption.take());
                    *if is_read {
                        &mut self.summary.tables_read
                    } else {
                        &mut self.summary.tables_skipped
                    } += 1;
                }
                Block::List(_) | Block::Example(_) => {}
            }
        }
    }

    /// Adds a section on one field to the row that lists it, or else to the fields of its parent.
    fn field_section(&mut self, page: &Page, place: Place, mut row: Row) -> bool {
        let section = &page.sections[place.section];
        let parent = Place { section: section.parent.unwrap_or(0), ..place };
        let last = self.sheets.last_mut().filter(|sheet| sheet.place.page == place.page);
        let (above, rows) = match last {
            Some(Sheet { place, content: Content::Fields(rows), .. }) => (Some(*place), Some(rows)),
            _ => (None, None),
        };
        let is_gathering = above == Some(parent) && self.gathering == Some(parent);
        let listed = rows
            .iter()
            .flat_map(|rows| rows.iter())
            .take(MOST_ROWS)
            .position(|it| it.key.name() == row.key.name());
        match rows {
            Some(rows) if !is_gathering && listed.is_some() => {
                rows[listed.unwrap_or_default()]
                    .cells
                    .extend(row.cells.into_iter().filter(|(role, _)| *role == Role::Values));
            }
            _ if row.cell(Role::Type).is_none() => return false,
            Some(rows) if is_gathering => {
                presence::mark(std::slice::from_mut(&mut row), None, None, false);
                rows.push(row);
            }
            _ => {
                self.summary.tables_read += 1;
                self.gathering = Some(parent);
                let span = row.key.span;
                self.sheets.push(Sheet {
                    place: parent,
                    caption: None,
                    content: Content::Fields(vec![row]),
                    span,
                });
            }
        }
        true
    }

    fn table(
        &mut self,
        page: &Page,
        place: Place,
        table: &'a Table,
        caption: Option<&'a Rich>,
    ) -> bool {
        let columns = Columns::new(table, self.heads, page.house);
        let heading = &page.sections[place.section].heading.text;
        let above = [heading.as_str(), caption.map_or("", |it| &it.text)].map(tokens::plain);
        let says_values = VALUE_HEADINGS.occurs(&above[0])
            || above[1].len() < 20 && VALUE_HEADINGS.occurs(&above[1]);
        let is_alias = !page.house
            && sections::alias(&page.sections[place.section]).is_some_and(|it| {
                it.cell(Role::Type)
                    .and_then(|ty| TYPES.get(&ty.text))
                    .is_some_and(|word| matches!(word, TypeWord::String | TypeWord::Integer))
            });
        let names_kinds =
            above[0].len() > 1 && KIND_HEADINGS.whole(&above[0][above[0].len() - 1..]).is_some();
        let content = if house::is_union(table, page.house) {
            Content::Variants(table)
        } else if self.describes_fields(&columns, page.house, place) {
            return true;
        } else if !page.house
            && OTHER_HEADINGS.has(names::title(heading))
            && columns.position(Role::Type).is_none()
        {
            return false;
        } else if !is_alias && self.lists_fields(&columns, page.house, says_values || names_kinds) {
            Content::Fields(row::of_table(&columns, page.house, self.diagnostics))
        } else if let Some(list) = value_table::values(&columns, page.house)
            .filter(|_| page.house || !BIT_HEADINGS.occurs(&above[0]))
        {
            let is_headed =
                (0..columns.roles.len().min(2)).any(|at| columns.roles[at] == Some(Role::Values));
            if !page.house && self.attach(&list, place, heading, caption) {
                return true;
            }
            let is_named = page.house
                || is_alias
                || is_headed && columns.position(Role::Name) != Some(0)
                || VALUE_HEADINGS.occurs(&above[0]);
            self.sheets.push(Sheet {
                place,
                caption,
                content: Content::Values(list, is_named),
                span: table.span,
            });
            return is_named;
        } else {
            if page.house || table_kind::is_suspect(&columns) {
                let message = "this table looks like fields, but no column of names was found";
                let help = format!(
                    "name its columns in spectable.toml, or add its heading to `skip`:\n[columns]\n{} = \"name\"",
                    crate::json::Quoted(columns.title(0))
                );
                self.diagnostics
                    .push(Diagnostic::warning("table-not-read", table.span, message).help(help));
            }
            return false;
        };
        self.sheets.push(Sheet { place, caption, content, span: table.span });
        true
    }

    fn lists_fields(&self, columns: &Columns<'_>, is_house: bool, says_values: bool) -> bool {
        match columns.position(Role::Name) {
            Some(_) if is_house => columns.position(Role::Type).is_some(),
            Some(at) if self.heads.configured(columns.title(at)).is_some() => true,
            _ => table_kind::lists_fields(columns, says_values),
        }
    }

    /// Gives the rows above the values in a table of `Field` and `Value`, if this is one.
    fn describes_fields(&mut self, columns: &Columns<'_>, is_house: bool, place: Place) -> bool {
        if columns.position(Role::Type).is_some()
            || columns.position(Role::Values) != Some(1)
            || VAGUE_HEADS.has(columns.title(0))
        {
            return false;
        }
        let mut members: HashMap<String, Vec<Member>> = HashMap::new();
        for (key, member) in value_table::of_fields(columns, is_house) {
            members.entry(key).or_default().push(member);
        }
        let above =
            self.sheets.last().map(|sheet| sheet.place).filter(|it| it.is_just_above(place));
        let is_near = |sheet: &&mut Sheet<'_>| Some(sheet.place) == above;
        let mut is_used = false;
        for sheet in self.sheets.iter_mut().rev().take_while(is_near).take(8) {
            let Content::Fields(rows) = &mut sheet.content else { continue };
            for row in rows {
                if let Some(members) = members.get(row.key.name()) {
                    row.members.clone_from(members);
                    is_used = true;
                }
            }
        }
        is_used
    }

    /// Gives a list to the row just above that its caption names, or its heading does: "Status values".
    fn attach(&mut self, list: &Enum, place: Place, heading: &str, caption: Option<&Rich>) -> bool {
        let Some(sheet) = self.sheets.last_mut().filter(|sheet| sheet.place.is_just_above(place))
        else {
            return false;
        };
        let is_own_section = sheet.place != place;
        let Content::Fields(rows) = &mut sheet.content else { return false };
        let mut mentions: Vec<String> = Vec::new();
        if let Some(caption) = caption {
            let tokens = tokens::of(caption);
            let is_short = tokens.len() <= 8;
            mentions.extend(
                tokens
                    .iter()
                    .filter(|it| it.is_literal() || is_short)
                    .take(20)
                    .map(|it| names::key(it.text)),
            );
        }
        let words = tokens::plain(heading);
        if is_own_section && VALUE_HEADINGS.occurs(&words) && !heading.starts_with("Enum") {
            mentions.extend(words.iter().take(20).map(|it| names::key(it.text)));
        }
        let is_scalar =
            |row: &Row| row.cell(Role::Type).is_none_or(|ty| ty.links().next().is_none());
        let row = rows.iter_mut().find(|row| {
            row.members.is_empty()
                && is_scalar(row)
                && !row.key.name().is_empty()
                && mentions.contains(&names::key(row.key.name()))
        });
        row.map(|row| row.members.clone_from(&list.members)).is_some()
    }
}
