//! The way in for the targets in `fuzz/`.

use std::path::Path;

use crate::diagnostic::Severity;
use crate::load::Memory;
use crate::overrides::Overrides;
use crate::{driver, render};

/// Runs every stage on a page and its overlay, and panics if the Rust that comes out is malformed.
pub fn generate(page: &str, overlay: &str) {
    let files = [("spec/page.md", page), ("spec/overlay.md", overlay)];
    let Ok(run) = driver::run(&Memory(&files), Path::new("spec"), &Overrides::default()) else {
        return;
    };
    render::plain(&run.sources, &run.diagnostics);
    if !run.has(Severity::Error) {
        assert!(run.specs.iter().all(|spec| spec.model.check_soundness().is_ok()), "unsound model");
        let output = run.files(None).expect("only a crate's name is refused");
        syn::parse_file(&output["spec.rs"]).expect("the emitted Rust parses");
    }
}
