//! `spectable diff`

mod entry;
mod markdown;
mod report;

use std::io;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum, ValueHint};

use self::report::Report;
use super::git::Revision;
use super::spec::{SpecArgs, gate, note_warnings};
use super::{Outcome, fail_if, terminal};
use crate::diagnostic::Severity;
use crate::diff::{self, Party, Sides};
use crate::driver::{self, Run, Spec};
use crate::error::Error;
use crate::load::{Disk, Files};

/// Report what changed between two versions of a spec, and whom it breaks
///
/// Each change is judged for receivers of the payloads, for senders, and for Rust code that uses
/// the generated types. Order, wording and layout are no change.
#[derive(Args)]
#[command(
    override_usage = "spectable diff [OPTIONS] <OLD> <NEW>\n       \
                      spectable diff [OPTIONS] <SPEC> --base <REV>",
    after_help = "Examples:\n  spectable diff v1.md v2.md\n  \
                  spectable diff specs --base origin/main --format markdown"
)]
pub struct Diff {
    #[command(flatten)]
    spec: SpecArgs,

    /// The new version, if SPEC is the old one
    #[arg(required_unless_present = "base", value_hint = ValueHint::AnyPath)]
    new: Option<PathBuf>,

    /// Compare SPEC with itself as it is in this git revision
    #[arg(long, value_name = "REV", conflicts_with = "new")]
    base: Option<String>,

    /// Whom a change must break to fail the command, with commas between
    #[arg(long, value_name = "WHOM", value_delimiter = ',', default_value = "receivers,rust")]
    fail_on: Vec<FailOn>,

    /// How to report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum FailOn {
    /// A new payload may not decode as before
    Receivers,
    /// An old payload may no longer be valid
    Senders,
    /// Code that uses the generated types may no longer compile
    Rust,
    /// Only report
    Never,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    /// For people
    #[default]
    Text,
    /// For programs
    Json,
    /// Annotations for GitHub Actions
    Github,
    /// For a pull request's comment or a job's summary
    Markdown,
}

impl Diff {
    pub fn run(self) -> Outcome {
        let fatal = self.fatal()?;
        let runs = self.read()?;
        let is_set = runs.old.is_set || runs.new.is_set;
        let changes = match runs.as_ref().map(|run| run.specs.as_slice()) {
            // Two pages are versions of one spec, whatever their names.
            Sides { old: [old], new: [new] } if !is_set => {
                diff::specs(Sides { old, new }.map(Spec::view))
            }
            sets => diff::sets(sets.map(|specs| specs.iter().map(Spec::view).collect())),
        };
        let sources = runs.as_ref().map(|run| &run.sources);
        let report = Report { changes: &changes, sources, is_set, fatal: &fatal };
        match self.format {
            Format::Text => terminal::print_styled(report.text())?,
            Format::Json => terminal::print(format_args!("{:#}\n", report.json()))?,
            Format::Github => terminal::print(report.github())?,
            Format::Markdown => terminal::print(markdown::comment(&report))?,
        }
        fail_if(changes.iter().any(|change| report.is_fatal(change)))
    }

    fn fatal(&self) -> Result<Vec<Party>, Error> {
        let party = |whom: &FailOn| match whom {
            FailOn::Receivers => Some(Party::Receivers),
            FailOn::Senders => Some(Party::Senders),
            FailOn::Rust => Some(Party::Rust),
            FailOn::Never => None,
        };
        let parties: Vec<_> = self.fail_on.iter().filter_map(party).collect();
        if !parties.is_empty() && self.fail_on.contains(&FailOn::Never) {
            return Err(Error::refused("`--fail-on never` cannot be combined with other values"));
        }
        Ok(parties)
    }

    fn read(&self) -> Outcome<Sides<Run>> {
        let (path, overrides) = (&self.spec.path, self.spec.overrides());
        let runs = if let Some(base) = &self.base {
            // The spec may be new since then, or gone by now.
            let read = |files: &dyn Files| match files.is_folder(path) {
                Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Run::default()),
                _ => driver::run(files, path, &overrides),
            };
            let old = read(&Revision::open(base, path)?)?;
            let new = if is_blank(&old) { self.spec.read()? } else { read(&Disk)? };
            Sides { old, new }
        } else {
            let new = self.new.as_deref().unwrap_or(Path::new(""));
            Sides::new(self.spec.read()?, driver::run(&Disk, new, &overrides)?.require_specs(new)?)
        };
        gate(&runs.new, Severity::Error, Severity::Error)?;
        note_warnings(&runs.new, "the new version");
        // A change that mends a broken spec must be able to pass.
        if runs.old.has(Severity::Error) && runs.old.specs.is_empty() {
            gate(&runs.old, Severity::Error, Severity::Error)?;
        } else if runs.old.has(Severity::Error) {
            terminal::warning(
                "the old version has errors, so it is compared as far as it was read",
            );
        }
        Ok(runs)
    }
}

fn is_blank(run: &Run) -> bool {
    run.specs.is_empty() && run.diagnostics.is_empty()
}
