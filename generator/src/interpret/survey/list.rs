//! Bulleted lists: of attributes, or of values.

use super::{Content, Sheet, Standing, Survey};
use crate::interpret::index::Place;
use crate::interpret::values::{is_announced, is_partial};
use crate::interpret::vocabulary::{BIT_HEADINGS, HEADS, OTHER_HEADINGS, Role};
use crate::interpret::{attributes, includes, names, table_kind, tokens, value_table};
use crate::read::{Item, Rich, Section};

impl<'a> Survey<'a, '_> {
    pub(super) fn list(
        &mut self,
        section: &Section,
        place: Place,
        items: &'a [Item],
        caption: Option<&'a Rich>,
    ) {
        if OTHER_HEADINGS.has(names::title(&section.heading.text)) {
            return;
        }
        let lists = attributes::lists(items);
        if lists.is_empty() {
            return self.list_of_values(&section.heading.text, place, items, caption);
        }
        for (parent, rows) in lists {
            self.summary.tables_read += 1;
            let span = rows.first().map_or(items[0].text.span, |it| it.key.span);
            let (caption, content) = (parent.or(caption), Content::Fields(rows));
            self.sheets.push(Sheet { place, caption, content, span });
        }
        let top = items.iter().filter(|it| it.indent == items[0].indent);
        let listed = top.filter_map(includes::in_item).map(|it| (it, true));
        let inherited = includes::in_heading(&section.heading).map(|it| (it, false));
        for (bases, is_sure) in inherited.into_iter().chain(listed) {
            let (span, content) = (bases.span, Content::Includes(bases, is_sure));
            self.sheets.push(Sheet { place, caption: None, content, span });
        }
    }

    fn list_of_values(
        &mut self,
        heading: &str,
        place: Place,
        items: &[Item],
        caption: Option<&'a Rich>,
    ) {
        let above = [heading, caption.map_or("", |it| &it.text)].map(tokens::plain);
        let announced = table_kind::announces_values(&above)
            || table_kind::introduces_plural(&above)
            || is_announced(&above[1]);
        let is_introduced = above[1].last().is_some_and(|it| it.is(":"));
        let lists_others = !announced
            && (is_introduced && !is_partial(&above[1])
                || HEADS.first(&above[1]) == Some(Role::Name));
        if lists_others || BIT_HEADINGS.occurs(&above[0]) {
            return;
        }
        let Some(mut list) = value_table::of_list(items, announced) else { return };
        list.open |= is_partial(&above[1]);
        if !(announced && self.attach(&list, place, heading, caption)) {
            let content = Content::Values(list, Standing::Likely);
            self.sheets.push(Sheet { place, caption, content, span: items[0].text.span });
        }
    }
}
