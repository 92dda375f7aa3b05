//! One table of cases for each kind of convention.

mod descriptions;
mod diagnostics;
mod events;
mod names;
mod nesting;
mod presence;
mod round_trip;
mod tables;
mod types;
mod values;

use crate::config::Config;
use crate::diagnostic::Diagnostic;
use crate::emit::phrase;
use crate::model::{Field, Model, Shape, Type};
use crate::source::Sources;
use crate::{interpret, read, reconcile, render};

pub struct Outcome {
    pub model: Model,
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
}

/// Reads files, each given by name and text, as one spec.
pub fn read_spec(files: &[(&str, &str)], config: &Config) -> Outcome {
    let (mut sources, mut diagnostics) = (Sources::default(), Vec::new());
    let ids: Vec<_> = files.iter().map(|(name, text)| sources.add(*name, *text)).collect();
    let pages = ids.into_iter().map(|id| read::page(&sources, id, &mut diagnostics));
    let (overlay, pages): (Vec<_>, Vec<_>) = pages.partition(|page| page.stem == "overlay");
    let draft = interpret::draft(&pages, config, &mut diagnostics);
    let model = reconcile::model(draft, overlay.first(), config, &mut diagnostics);
    assert!(model.check_soundness().is_ok(), "{model:?}");
    Outcome { model, sources, diagnostics }
}

/// In `page`, a line `|-` stands for the rule under a table's head.
pub fn read_page(page: &str) -> Outcome {
    read_spec(&[("page.md", &expanded(page))], &Config::default())
}

pub fn expanded(page: &str) -> String {
    page.replace("\n|-\n", "\n|---|---|\n")
}

impl Outcome {
    /// Each type on a line, then the code of each diagnostic after `!`.
    pub fn outline(&self) -> String {
        let types =
            self.model.types.iter().map(|(name, it)| format!("{name} {}", shape(&it.shape)));
        let codes = self.diagnostics.iter().map(|it| format!("!{}", it.code));
        types.chain(codes).collect::<Vec<_>>().join("\n")
    }

    pub fn rendered(&self) -> String {
        render::plain(&self.sources, &self.diagnostics)
    }

    /// The first field of the type `T`.
    fn field(&self) -> &Field {
        &self.model.object("T").expect("the page defines `T`").fields[0]
    }
}

fn shape(shape: &Shape) -> String {
    match shape {
        Shape::Alias(kind) => format!("= {}", words(&kind.clone().into())),
        Shape::Tagged(union) => {
            let variants =
                union.variants.iter().map(|it| format!("{}: {}", it.value.text(), it.target));
            format!("by {} [{}]", union.tag, variants.collect::<Vec<_>>().join(", "))
        }
        Shape::Object(object) => {
            let includes = object.includes.iter().map(|base| format!("..{base}"));
            let fields = object.fields.iter().map(|it| {
                format!("{}{}: {}", it.name, if it.required { "" } else { "?" }, words(&it.ty))
            });
            let rest = object.rest.iter().map(|ty| format!("*: {}", words(ty)));
            format!("{{ {} }}", includes.chain(fields).chain(rest).collect::<Vec<_>>().join(", "))
        }
    }
}

fn words(ty: &Type) -> String {
    phrase::full(ty, &phrase::plain).replace(['`', '"'], "")
}

/// Compares every case before it fails, so that one run shows them all.
#[track_caller]
pub fn check_all<I: std::fmt::Debug>(cases: &[(I, &str)], run: impl Fn(&I) -> String) {
    let results = cases.iter().map(|(input, expected)| (input, expected, run(input)));
    let wrong = results.filter(|(_, expected, found)| found != *expected);
    let wrong: Vec<_> = wrong
        .map(|(input, expected, found)| {
            format!("{input:?}\n  expected {expected:?}\n     found {found:?}")
        })
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[track_caller]
pub fn check_pages(cases: &[(&str, &str)]) {
    check_all(cases, |page| read_page(page).outline());
}

/// The type of a row with this type cell and description.
fn row_type(cell: &str, description: &str) -> String {
    let page = format!(
        "## T\n| Field | Type | Description |\n|-\n| f | {cell} | {description} |\n| other | string |\n\n\
         ## User\n| Field | Type |\n|-\n| id | string |\n"
    );
    let outcome = read_page(&page);
    let codes = outcome.diagnostics.iter().map(|it| format!(" !{}", it.code));
    words(&outcome.field().ty) + &codes.collect::<String>()
}
