//! Workflow commands, which GitHub Actions shows on the lines of a pull request.

use std::env;
use std::fmt::{self, Display, Formatter};
use std::path::{self, Component, Path, PathBuf};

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
            write!(f, "file={},line={line},col={column},", property(&from_workspace(path)))?;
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

/// GitHub wants paths from the top of the repository, wherever a step runs.
fn from_workspace(path: &str) -> String {
    let inside = env::var_os("GITHUB_WORKSPACE").and_then(|workspace| {
        let absolute = without_dots(&path::absolute(path).ok()?);
        Some(display_path(absolute.strip_prefix(workspace).ok()?))
    });
    inside.unwrap_or_else(|| path.to_owned())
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
