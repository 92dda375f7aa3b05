//! From declarations to the model's types.

mod nested;

use std::collections::{HashMap, HashSet};

use super::declaration::Declaration;
use super::doubt::{Doubt, Topic, overlay_help};
use super::field::{self, Context, Reading};
use super::row::Row;
use super::survey::Content;
use super::tree::Tree;
use super::vocabulary::Role;
use super::{Draft, description, house, references};
use crate::diagnostic::Diagnostic;
use crate::model::{Basis, Definition, Field, Kind, Object, Origin, Shape, Type};
use crate::read::Page;
use crate::source::Span;

pub struct Objects<'a> {
    draft: &'a mut Draft,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// The lists of values, and whether they are of integers.
    lists: HashMap<String, bool>,
    /// Rows that spell out a type that has its own table: the type, the path in it, and the row.
    repeats: Vec<(String, Vec<String>, Span)>,
}

impl<'a> Objects<'a> {
    pub fn new(
        draft: &'a mut Draft,
        declarations: &[Declaration<'_>],
        diagnostics: &'a mut Vec<Diagnostic>,
    ) -> Self {
        let lists = declarations.iter().filter_map(|it| match &it.sheets[0].content {
            Content::Values(list, _) => Some((it.name.clone(), list.is_integer())),
            _ => None,
        });
        Self { draft, diagnostics, lists: lists.collect(), repeats: Vec::new() }
    }

    pub fn define_all(mut self, pages: &[Page], declarations: &[Declaration<'_>]) {
        for declaration in declarations {
            let page = &pages[declaration.place.page];
            let section = &page.sections[declaration.place.section];
            let has_heading = declaration.owns_section && section.level > 0;
            let span = if has_heading { section.heading.span } else { declaration.sheets[0].span };
            let mut definition =
                Definition::new(self.shape(declaration), Origin::new(Basis::Table, span));
            if declaration.owns_section {
                definition.description = description::of_section(section, page.house);
            }
            self.draft.model.types.insert(declaration.name.clone(), definition);
            self.doubt_untyped(declaration);
        }
        self.record_repeats();
        self.tidy(pages, declarations);
    }

    fn shape(&mut self, declaration: &Declaration<'_>) -> Shape {
        let name = &declaration.name;
        let mut tree = Tree::new(declaration.place, declaration.sheets[0].span);
        let (mut includes, mut whole) = (Vec::new(), None);
        for sheet in &declaration.sheets {
            match &sheet.content {
                Content::Fields(rows) => {
                    self.draft.summary.fields += rows.len();
                    tree.add(rows, sheet.place, self.diagnostics);
                }
                Content::Includes(text, is_sure) => {
                    let mut faults = Vec::new();
                    let bases = house::bases(text, &self.draft.index, sheet.place, &mut faults);
                    includes.extend(bases.into_iter().filter(|base| *is_sure || base != name));
                    self.diagnostics.extend(faults.into_iter().filter(|_| *is_sure));
                }
                Content::Values(..) | Content::Variants(_) => whole = whole.or(Some(sheet)),
            }
        }
        if let Some(sheet) = whole {
            for other in declaration
                .sheets
                .iter()
                .filter(|it| it.span != sheet.span && !matches!(it.content, Content::Includes(..)))
            {
                let warning = Diagnostic::warning(
                    "table-not-read",
                    other.span,
                    format!("`{name}` is defined by another table"),
                );
                self.diagnostics.push(
                    warning
                        .related(sheet.span, "this one")
                        .help("give this table a heading of its own"),
                );
            }
        }
        match whole.map(|sheet| (&sheet.content, sheet.place)) {
            Some((Content::Values(list, _), _)) => Shape::Alias(Kind::Enum(list.clone())),
            Some((Content::Variants(table), place)) => {
                house::union(table, &includes, place, self.draft, self.diagnostics)
            }
            _ => {
                let is_all_of = declaration
                    .sheets
                    .iter()
                    .any(|sheet| sheet.caption.is_some_and(|it| it.text == "allOf"));
                let (mut object, parts) = self.object(name, &tree, 0, is_all_of);
                object.includes.splice(..0, includes);
                if parts.is_empty() || object != Object::default() {
                    Shape::Object(object)
                } else {
                    Shape::Alias(Type::union(parts).kind)
                }
            }
        }
    }

    /// The fields under a branch, and the types of the rows that stand for the branch itself.
    fn object(
        &mut self,
        name: &str,
        tree: &Tree<'_>,
        at: usize,
        is_all_of: bool,
    ) -> (Object, Vec<Type>) {
        let siblings = tree.keys(at);
        let (mut object, mut parts, mut patterns) = (Object::default(), Vec::new(), Vec::new());
        for &child in &tree.branches[at].children {
            let branch = &tree.branches[child];
            if branch.segment.is_none() && is_all_of && !branch.children.is_empty() {
                object.fields.extend(self.object(name, tree, child, false).0.fields);
                continue;
            }
            let field = self.field(name, tree, child, &siblings);
            match (&branch.segment, field.ty.kind.name()) {
                (None, Some(base))
                    if is_all_of || branch.rows.iter().any(|row| row.is_embedded()) =>
                {
                    object.includes.push(base.to_owned())
                }
                (None, _) => parts.push(field.ty),
                (Some(segment), _) if segment.is_pattern => {
                    patterns.push((segment.name.starts_with('^'), field.ty))
                }
                (Some(_), _) => object.fields.push(field),
            }
        }
        // Extensions that may be anything would swallow the type of the other keys.
        if patterns.iter().any(|(is_extension, _)| !is_extension) {
            patterns.retain(|(is_extension, _)| !is_extension);
        }
        object.rest =
            (!patterns.is_empty()).then(|| Type::union(patterns.into_iter().map(|(_, ty)| ty)));
        if !self.draft.index.is_house(tree.branches[at].place) {
            copy_likened(&mut object.fields);
        }
        (object, parts)
    }

    fn field(
        &mut self,
        owner: &str,
        tree: &Tree<'_>,
        at: usize,
        siblings: &HashSet<String>,
    ) -> Field {
        let branch = &tree.branches[at];
        let key = branch.segment.as_ref().map_or("", |segment| &segment.name);
        let has_children = !branch.children.is_empty();
        let context = Context {
            index: &self.draft.index,
            place: branch.place,
            owner,
            siblings,
            lists: &self.lists,
            has_children,
        };
        // Beside a row for `a`, one for `a[0]` is about its elements.
        let is_element = |row: &Row| row.key.path.last().is_some_and(|it| it.is_array);
        let has_both = !branch.rows.iter().all(|row| is_element(row));
        let (elements, rows): (Vec<&Row>, Vec<&Row>) =
            branch.rows.iter().partition(|row| has_both && is_element(row));
        let readings = rows.iter().map(|row| field::read(row, context));
        let Reading { mut field, doubts, is_unsaid } =
            readings.reduce(|first, second| merged(owner, first, second)).unwrap_or_else(|| {
                let field = Field {
                    origin: Origin::new(Basis::Table, branch.span),
                    ..Field::new(key, Kind::Any, false)
                };
                Reading { field, doubts: Vec::new(), is_unsaid: false }
            });
        key.clone_into(&mut field.name);
        for row in elements {
            field.origin.spans.push(row.key.span);
            if field.ty.leaf().kind == Kind::Any {
                field.ty.leaf_mut().set(field::read(row, context).field.ty);
            }
        }
        let doubts = doubts.into_iter().map(|(topic, diagnostic)| Doubt {
            ty: owner.to_owned(),
            field: key.to_owned(),
            topic,
            diagnostic,
        });
        self.draft.doubts.extend(doubts);
        let is_array =
            |ty: &Type| ty.kind.branches().iter().any(|kind| matches!(kind, Kind::Array(_)));
        if branch.segment.as_ref().is_some_and(|segment| segment.is_array) && !is_array(&field.ty) {
            field.ty.kind = Kind::array(std::mem::replace(&mut field.ty.kind, Kind::Any));
        }
        if has_children {
            self.nest(owner, &mut field, tree, at);
        } else if is_unsaid {
            self.draft.unsaid.insert((owner.to_owned(), key.to_owned()));
        }
        field
    }

    /// One warning for a table without types, with what became of each row.
    fn doubt_untyped(&mut self, declaration: &Declaration<'_>) {
        for sheet in &declaration.sheets {
            let untyped: Vec<_> =
                sheet.rows().iter().filter(|row| !row.has_column(Role::Type)).collect();
            let Some(first) = untyped.first() else { continue };
            let message =
                "these fields have no stated type; theirs rest on descriptions and examples";
            let warning = untyped
                .iter()
                .fold(Diagnostic::warning("missing-types", sheet.span, message), |it, row| {
                    it.related(row.key.span, "")
                });
            let key = nested::path_to(first, sheet.rows());
            let row = [("Type", "string")];
            let diagnostic =
                warning.help(overlay_help("state the types", &declaration.name, &key, &row));
            self.draft.doubts.push(Doubt {
                ty: declaration.name.clone(),
                field: String::new(),
                topic: Topic::Type,
                diagnostic,
            });
        }
    }

    /// Turns lists of entries into maps, and drops the lists of names that nothing refers to.
    fn tidy(&mut self, pages: &[Page], declarations: &[Declaration<'_>]) {
        let model = &mut self.draft.model;
        let published = || declarations.iter().filter(|it| !pages[it.place.page].house);
        let entry = |it: &Declaration<'_>| match &model.object(&it.name)?.fields[..] {
            [key, value]
                if it.title.ends_with("Entry")
                    && it.title.contains('.')
                    && key.name == "key"
                    && value.name == "value" =>
            {
                Some((it.name.clone(), value.ty.clone()))
            }
            _ => None,
        };
        let entries: HashMap<_, _> = published().filter_map(entry).collect();
        model.walk_mut(&mut |kind| {
            if let Kind::Array(array) = kind
                && let Some(values) = array.items.kind.name().and_then(|name| entries.get(name))
            {
                *kind = Kind::map(values.clone());
            }
        });
        let used: HashSet<String> = model.users().into_keys().map(str::to_owned).collect();
        model.types.retain(|name, _| !entries.contains_key(name) || used.contains(name));
        for it in published().filter(|it| it.is_weak()) {
            if used.contains(&it.name) {
                self.draft.summary.tables_read += 1;
                self.draft.summary.skipped.remove(&it.sheets[0].span);
            } else {
                model.types.remove(&it.name);
            }
        }
    }
}

/// Two rows for one key make a field that accepts what either says.
fn merged(owner: &str, mut first: Reading, second: Reading) -> Reading {
    let (field, other) = (&mut first.field, second.field);
    let plain = |ty: &Type| Type {
        kind: if matches!(ty.kind, Kind::String(_)) { Kind::string() } else { ty.kind.clone() },
        ..*ty
    };
    let agrees = plain(&field.ty) == plain(&other.ty) && field.required == other.required;
    let (code, outcome) = if agrees {
        ("duplicate-row", "")
    } else {
        ("conflicting-rows", ", and the rows disagree; what either says is accepted")
    };
    let warning = Diagnostic::warning(
        code,
        other.origin.span(),
        format!("`{}` is listed twice{outcome}", field.name),
    );
    let help = overlay_help(
        "confirm the field",
        owner,
        &field.name,
        &[("Required", if field.required && other.required { "yes" } else { "no" })],
    );
    first
        .doubts
        .push((Topic::Field, warning.related(field.origin.span(), "first listed here").help(help)));
    first.doubts.extend(second.doubts);
    if field.ty != other.ty {
        field.ty = Type::union([plain(&field.ty), plain(&other.ty)]);
    }
    field.required &= other.required;
    field.origin.spans.extend(other.origin.spans);
    first
}

fn copy_likened(fields: &mut [Field]) {
    let mut earlier: HashMap<String, usize> = HashMap::new();
    for at in 0..fields.len() {
        if fields[at].ty.leaf().kind.is_vague()
            && let Some(&other) =
                references::likened(&fields[at].description).and_then(|key| earlier.get(key))
        {
            let ty = fields[other].ty.clone();
            fields[at].ty.set(ty);
        }
        earlier.insert(fields[at].name.clone(), at);
    }
}
