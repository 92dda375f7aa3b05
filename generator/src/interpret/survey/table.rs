//! Tables: of fields, of values, of variants, or of something else.

use std::collections::HashMap;

use super::{Content, Sheet, Standing, Survey};
use crate::diagnostic::Diagnostic;
use crate::interpret::columns::{self, Columns};
use crate::interpret::index::Place;
use crate::interpret::row::{self, Row};
use crate::interpret::values::is_partial;
use crate::interpret::vocabulary::{
    BIT_HEADINGS, HEADS, OTHER_HEADINGS, Role, TYPES, TypeWord, VAGUE_HEADS, VALUE_HEADINGS,
};
use crate::interpret::{house, names, sections, table_kind, tokens, value_table};
use crate::model::{Enum, Member};
use crate::read::{Page, Rich, Table};

impl<'a> Survey<'a, '_> {
    /// Says whether the table was read.
    pub(super) fn table(
        &mut self,
        page: &Page,
        place: Place,
        table: &'a Table,
        caption: Option<&'a Rich>,
    ) -> bool {
        let headless = (!page.house).then(|| columns::without_false_head(table)).flatten();
        let columns = Columns::new(headless.as_ref().unwrap_or(table), self.heads, page.house);
        let heading = &page.sections[place.section].heading.text;
        let above = [heading.as_str(), caption.map_or("", |it| &it.text)].map(tokens::plain);

        let is_alias = !page.house
            && sections::alias(&page.sections[place.section]).is_some_and(|it| {
                it.cell(Role::Type)
                    .and_then(|ty| TYPES.get(&ty.text))
                    .is_some_and(|word| matches!(word, TypeWord::String | TypeWord::Integer))
            });

        let content = if house::is_union(table, page.house) {
            Content::Variants(table)
        } else if self.describes_fields(&columns, page.house, place) {
            return true;
        } else if !page.house
            && OTHER_HEADINGS.has(names::title(heading))
            && columns.position(Role::Type).is_none_or(|at| !HEADS.has(columns.title(at)))
        {
            return false;
        } else if !is_alias
            && self.lists_fields(&columns, page.house, table_kind::announces_values(&above))
        {
            let mut rows = row::of_table(&columns, page.house, self.diagnostics);
            // One row that repeats the heading gives the type of the whole.
            if let [only] = &mut rows[..]
                && only.key.text == *heading
                && heading.starts_with(char::is_uppercase)
                && !page.house
            {
                only.key.path.clear();
            }
            Content::Fields(rows)
        } else if let Some(list) = value_table::values(&columns, page.house)
            .filter(|_| page.house || !BIT_HEADINGS.occurs(&above[0]))
        {
            let list = Enum { open: list.open || !page.house && is_partial(&above[1]), ..list };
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
                content: Content::Values(
                    list,
                    if is_named { Standing::Sure } else { Standing::Likely },
                ),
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
    pub(super) fn attach(
        &mut self,
        list: &Enum,
        place: Place,
        heading: &str,
        caption: Option<&Rich>,
    ) -> bool {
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
