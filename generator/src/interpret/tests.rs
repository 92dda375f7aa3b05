mod round_trip;

use crate::config::Config;
use crate::diagnostic::Diagnostic;
use crate::model::Model;
use crate::source::Sources;
use crate::{interpret, read, reconcile};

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
    Outcome { model, sources, diagnostics }
}
