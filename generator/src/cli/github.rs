//! Workflow commands, which GitHub Actions shows on the lines of a pull request.

use std::env;
use std::fmt::{self, Display, Formatter};
use std::path::{self, Component, Path, PathBuf};

use super::STDIN_NAME;
use crate::diagnostic::Severity;
use crate::load::display_path;
use crate::render;
use crate::source::Location;

/// Displays as one line, with its line break.
pub struct Annotation<'a> {
    pub severity: Severity,
    pub place: Option<Location<'a>>,
    pub title: &'a str,
    /// It may have several lines.
    pub message: &'a str,
}

impl Display for Annotation<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self.severity {
            Severity::Note => "::notice ",
            Severity::Warning => "::warning ",
            Severity::Error => "::error ",
        })?;
        if let Some(Location { path, line, column }) = self.place {
            write!(f, "file={},line={line},col={column},", property(&repository_path(path)))?;
        }
        let lines: Vec<_> = self.message.lines().map(data).collect();
        writeln!(f, "title={}::{}", property(self.title), lines.join("%0A"))
    }
}

fn data(line: &str) -> String {
    render::message(line).replace('%', "%25")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}

/// A path as GitHub knows it, from the top of its repository, wherever the command runs.
pub fn repository_path(path: &str) -> String {
    let inside = || {
        let real = real_path(Path::new(path))?;
        let top = real.ancestors().find(|folder| folder.join(".git").exists()).map(Path::to_owned);
        // A checkout that was made without git has only this.
        let top = top.or_else(|| real_path(env::var_os("GITHUB_WORKSPACE")?.as_ref()))?;
        Some(display_path(real.strip_prefix(top).ok()?))
    };
    (path != STDIN_NAME).then(inside).flatten().unwrap_or_else(|| path.to_owned())
}

/// Absolute, and without links. The file may be one that only an old revision has.
fn real_path(path: &Path) -> Option<PathBuf> {
    let path = path::absolute(path).ok()?;
    path.ancestors().find_map(|start| {
        let rest = path.strip_prefix(start).ok()?;
        Some(without_dots(&start.canonicalize().ok()?.join(rest)))
    })
}

fn without_dots(path: &Path) -> PathBuf {
    path.components().fold(PathBuf::new(), |mut path, part| {
        match part {
            Component::ParentDir => _ = path.pop(),
            _ => path.push(part),
        }
        path
    })
}

#[cfg(test)]
#[test]
fn text_cannot_start_a_command_or_a_property() {
    let annotation = Annotation {
        severity: Severity::Warning,
        place: Some(Location { path: "/a,line=9::b.md", line: 2, column: 3 }),
        title: "x\n::stop-commands::y",
        message: "100%0A\r\n::error::no\r\u{1b}[2J",
    };
    assert_eq!(
        annotation.to_string(),
        "::warning file=/a%2Cline=9%3A%3Ab.md,line=2,col=3,title=x %3A%3Astop-commands%3A%3Ay\
         ::100%250A%0A::error::no��[2J\n"
    );
}
