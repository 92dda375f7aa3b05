//! Which sheets make one type, and what it is called.

use std::collections::{HashMap, HashSet};

use super::index::{Index, Place};
use super::names::{self, Names};
use super::outline::{heading, owners};
use super::survey::{Content, Sheet, Standing};
use super::tokens::{self, Class, Token};
use super::vocabulary::{JOINERS, KIND_HEADINGS, Role, TYPES, TypeWord, VALUE_HEADINGS};
use crate::model::Kind;
use crate::read::{Page, Rich, Style, is_title};

/// A type as the pages declare it.
pub struct Declaration<'a> {
    pub name: String,
    /// The heading or caption that names it.
    pub title: String,
    /// The section that it is named after.
    pub place: Place,
    /// "Request" or "Response", where a section has both.
    part: &'static str,
    /// Whether the section's text is about it, rather than about another of its tables.
    pub owns_section: bool,
    pub sheets: Vec<Sheet<'a>>,
}

impl Declaration<'_> {
    /// Whether it is a type only if a field refers to it.
    pub fn is_weak(&self) -> bool {
        matches!(self.sheets[0].content, Content::Values(_, Standing::Likely))
    }
}

pub fn declare<'a>(
    pages: &[Page],
    sheets: Vec<Sheet<'a>>,
    names: &mut Names,
) -> Vec<Declaration<'a>> {
    let owners: Vec<_> = pages.iter().map(owners).collect();
    let mut declarations: Vec<Declaration<'_>> = Vec::new();
    // The declaration that further sheets of a section may join, and the keys that it has.
    let mut open: HashMap<(Place, String), (usize, HashSet<String>)> = HashMap::new();
    // The keys so far that may hold objects, by what a caption has in common with them.
    let mut containers: HashMap<String, String> = HashMap::new();
    let owner = |Place { page, section }| Place { page, section: owners[page][section].0 };
    let with_fields: HashSet<Place> =
        sheets.iter().filter(|it| !it.rows().is_empty()).map(|it| owner(it.place)).collect();
    for sheet in sheets {
        let page = &pages[sheet.place.page];
        let (section, part) = owners[sheet.place.page][sheet.place.section];
        let place = Place { section, ..sheet.place };
        let caption = sheet.caption.filter(|_| !page.house);
        let part = caption
            .filter(|it| names::is_generic(&it.text))
            .and_then(|it| names::part(&it.text))
            .unwrap_or(part);
        let keys: Vec<_> = sheet
            .rows()
            .iter()
            .filter(|row| row.key.indent == 0 && !row.key.path.is_empty())
            .map(|row| row.key.text.clone())
            .collect();
        let follows_another = open.contains_key(&(place, part.to_owned()));
        let title = heading(page, section);
        let is_values = |sheet: &Sheet<'_>| matches!(sheet.content, Content::Values(..));
        let subject = caption
            .and_then(|it| {
                let named = is_values(&sheet).then(|| opening_name(it)).flatten();
                named.or_else(|| subject(it, &containers, &keys, follows_another))
            })
            .filter(|it| {
                names::key(names::stripped(it, true)) != names::key(names::stripped(title, true))
            });
        containers.extend(
            sheet.rows().iter().filter(|row| row.cell(Role::Type).is_none_or(holds_fields)).map(
                |row| (names::singular(&names::key(row.key.name())), row.key.name().to_owned()),
            ),
        );
        let group = (place, subject.clone().unwrap_or(part.to_owned()));
        match open.get_mut(&group) {
            Some((at, seen))
                if page.house
                    || !is_values(&sheet)
                        && !is_values(&declarations[*at].sheets[0])
                        && !keys.iter().any(|key| seen.contains(key)) =>
            {
                seen.extend(keys);
                declarations[*at].sheets.push(sheet);
            }
            known => {
                let owns_section = subject.is_none()
                    && known.is_none()
                    && (!is_values(&sheet)
                        || place == sheet.place && (page.house || !with_fields.contains(&place)));
                if owns_section || !is_values(&sheet) {
                    open.insert(group, (declarations.len(), keys.into_iter().collect()));
                }
                let (title, part) = match subject {
                    Some(subject) => (subject, ""),
                    None if is_values(&sheet) && !owns_section => (format!("{title} value"), ""),
                    None => (title.to_owned(), part),
                };
                declarations.push(Declaration {
                    name: String::new(),
                    title,
                    place,
                    part,
                    owns_section,
                    sheets: vec![sheet],
                });
            }
        }
    }
    name(pages, &mut declarations, names);
    declarations
}

fn holds_fields(ty: &Rich) -> bool {
    TYPES.first(&tokens::plain(&ty.text)).is_none_or(|word| {
        matches!(
            word,
            TypeWord::Object | TypeWord::Array | TypeWord::Map | TypeWord::Any | TypeWord::Json
        )
    })
}

/// The name in "`State` is one of these:".
fn opening_name(caption: &Rich) -> Option<String> {
    let name = &caption.text[caption.styled(&Style::Code).find(|range| range.start == 0)?];
    Some(name.to_owned()).filter(|it| it.starts_with(char::is_uppercase) && !it.contains(' '))
}

/// The words in "Each trust line object has these fields:".
fn described_object<'a>(sentence: &[Token<'a>]) -> Option<&'a str> {
    let [article, rest @ ..] = sentence else { return None };
    let name = &rest[..rest.iter().take(4).position(|it| it.is("object"))?];
    let is_name = !name.is_empty() && name.iter().all(|it| it.class == Class::Word);
    let is_described = rest.get(name.len() + 1)?.is_any(&["has", "contains", "includes", "is"]);
    (article.is_any(&["each", "the", "a", "an"]) && is_name && is_described)
        .then(|| tokens::text(name))
        .filter(|name| !names::is_generic(name))
}

/// What a caption says its table is about: a field above, or a title of its own.
fn subject(
    caption: &Rich,
    containers: &HashMap<String, String>,
    own_keys: &[String],
    follows_another: bool,
) -> Option<String> {
    let tokens = tokens::of(caption);
    let last = tokens::sentences(&tokens).last()?;
    let is_marked = |token: &&Token<'_>| {
        token.is_literal() || caption.styled(&Style::Strong).any(|it| it == token.range)
    };
    let marked = last
        .iter()
        .filter(is_marked)
        .take(4)
        .filter(|it| !own_keys.iter().any(|key| key == it.text))
        .map(|it| it.text.trim_end_matches("[]").rsplit('.').next().unwrap_or_default());
    let is_short = last.iter().filter(|it| it.text.is_ascii() && !it.is_punctuation()).count() <= 6;
    let phrases = [3, 2, 1]
        .into_iter()
        .flat_map(|length| last.windows(length))
        .filter(|_| is_short)
        .map(tokens::text);
    let mut mentions = marked.chain(phrases.filter(|it| {
        !names::is_generic(it) || last.len() < 4 || it.eq_ignore_ascii_case(last[0].text)
    }));
    let field = mentions.find_map(|it| containers.get(&names::singular(&names::key(it))));

    let title = names::title(&caption.text);
    let is_set_off = caption.is_all(&Style::Strong) || caption.is_all(&Style::Code);
    let is_own = is_set_off || follows_another && is_title(title) && title.split(' ').count() <= 5;
    let is_name = !JOINERS.has(title)
        && !names::is_generic(title)
        && title.len() < 80
        && !title.ends_with('.');
    let described = field.map(String::as_str).or_else(|| described_object(last));
    described
        .filter(|_| follows_another)
        .or((is_own && is_name).then_some(title))
        .map(str::to_owned)
}

/// Names that clash all grow, so that none depends on the order of the page.
fn name(pages: &[Page], declarations: &mut [Declaration<'_>], names: &mut Names) {
    let choices = |it: &Declaration<'_>| {
        let page = &pages[it.place.page];
        if page.house {
            let is_name = !it.title.contains(|c: char| !c.is_alphanumeric())
                && !it.title.starts_with(|c: char| c.is_ascii_lowercase());
            return [(); 3].map(|()| {
                if is_name {
                    it.title.clone()
                } else {
                    names::camel(names::stripped(&it.title, false))
                }
            });
        }
        let identifier = names::identifier(&page.sections[it.place.section].heading.text)
            .filter(|_| it.owns_section);
        let title = identifier.or(it.title.split(", ").next()).unwrap_or_default();
        let with_part = |name: String| if name.ends_with(it.part) { name } else { name + it.part };
        let [short, long] =
            [true, false].map(|weak| with_part(names::camel(names::stripped(title, weak))));
        let above = if it.owns_section {
            page.sections[it.place.section].parent.unwrap_or(0)
        } else {
            it.place.section
        };
        let above = names::camel(names::stripped(heading(page, above), true));
        let qualified =
            if long.starts_with(&above) { long.clone() } else { format!("{above}{long}") };
        [short, long, qualified]
    };
    let choices: Vec<_> = declarations.iter().map(choices).collect();

    let mut levels = vec![0; choices.len()];
    for level in 1..3 {
        let mut counts: HashMap<&str, usize> = HashMap::new();
        for ((choice, &level), _) in
            choices.iter().zip(&levels).zip(&*declarations).filter(|(_, it)| !it.is_weak())
        {
            *counts.entry(&choice[level]).or_default() += 1;
        }
        let clashing = choices
            .iter()
            .zip(&mut levels)
            .filter(|(choice, at)| counts.get(&*choice[**at]).is_some_and(|&count| count > 1));
        clashing.for_each(|(_, at)| *at = level);
    }
    for weak in [false, true] {
        for ((declaration, choice), &level) in declarations
            .iter_mut()
            .zip(&choices)
            .zip(&levels)
            .filter(|((it, _), _)| it.is_weak() == weak)
        {
            declaration.name = names.claim([choice[level].clone()]);
        }
    }
}

/// Lets links and names find the declarations.
pub fn register(pages: &[Page], declarations: &[Declaration<'_>], index: &mut Index) {
    let mut below: HashMap<Place, Vec<&Declaration<'_>>> = HashMap::new();
    for it in declarations {
        let kind = Kind::Named(it.name.clone());
        let place = it.sheets[0].place;
        index.add_name(&it.name, place);
        index.add_exact(&it.title, &kind);
        let section = &pages[it.place.page].sections[it.place.section];
        if let Some(identifier) =
            names::identifier(&section.heading.text).filter(|_| it.owns_section)
        {
            index.add_title(identifier, place, &kind);
        }
        for text in
            section.paragraphs().take(1).filter(|_| it.owns_section).chain(it.sheets[0].caption)
        {
            let is_own = |key: &str| it.sheets[0].rows().iter().any(|row| row.key.name() == key);
            let keys = text.styled(&Style::Code).take(2).map(|range| &text.text[range]);
            keys.filter(|key| !is_own(key)).for_each(|key| index.add_mention(key, place, &kind));
        }
        for title in it.title.split(", ").filter(|_| it.part.is_empty()) {
            index.add_title(title, place, &kind);
            let words = tokens::plain(names::stripped(title, true));
            let is_list = |last: &tokens::Token<'_>| {
                KIND_HEADINGS.has(last.text) || VALUE_HEADINGS.has(last.text)
            };
            match &words[..] {
                [start @ .., last]
                    if !start.is_empty()
                        && is_list(last)
                        && matches!(it.sheets[0].content, Content::Values(..)) =>
                {
                    index.add_title(&format!("{} values", tokens::text(start)), place, &kind);
                }
                [.., last] => index.add_ending(last.text, place, &kind),
                [] => {}
            }
            index.add_ending(title.rsplit(' ').next().unwrap_or_default(), place, &kind);
        }
        if it.owns_section {
            index.add_section(it.place, kind.clone());
            let parent = pages[it.place.page].sections[it.place.section].parent;
            below.entry(Place { section: parent.unwrap_or(0), ..it.place }).or_default().push(it);
        }
    }
    for it in declarations.iter().filter(|it| it.owns_section && !it.sheets[0].rows().is_empty()) {
        let children = below.get(&it.place).into_iter().flatten();
        children.for_each(|child| register_values_of(&it.name, child, index));
    }
    for it in declarations {
        let kind = Kind::Named(it.name.clone());
        it.sheets.iter().for_each(|sheet| index.add_section(sheet.place, kind.clone()));
        index.add_section(Place { section: 0, ..it.place }, kind);
    }
    for (place, children) in below {
        let title = names::key(names::stripped(heading(&pages[place.page], place.section), true));
        let namesake =
            children.iter().find(|it| names::key(names::stripped(&it.title, true)) == title);
        if let Some(it) = namesake.or(children.first().filter(|_| children.len() == 1)) {
            index.add_section(place, Kind::Named(it.name.clone()));
        }
    }
}

/// "States" or "State codes" under "Ticket" holds the values of a ticket's `state`.
fn register_values_of(owner: &str, list: &Declaration<'_>, index: &mut Index) {
    if !matches!(list.sheets[0].content, Content::Values(..)) {
        return;
    }
    let start = list.title.rsplit_once(' ').filter(|(_, last)| KIND_HEADINGS.has(last));
    for key in [&*list.title].into_iter().chain(start.map(|(key, _)| key)) {
        let title = format!("{owner} {} values", names::singular(key));
        index.add_title(&title, list.place, &Kind::Named(list.name.clone()));
    }
}
