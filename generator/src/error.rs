//! Why a run could not finish.

use std::fmt::{self, Debug, Display, Formatter};
use std::io;
use std::path::{Path, PathBuf};

use crate::render::printable;

/// Why nothing was generated.
///
/// `Debug` prints the same text as `Display`, so a build script that ends in `?` or `unwrap` shows
/// the diagnostics as they were meant to be read.
pub struct Error(pub(crate) Cause);

pub(crate) enum Cause {
    Io {
        /// Completes "cannot …".
        action: &'static str,
        path: PathBuf,
        source: io::Error,
    },
    /// A request that cannot be met, and what to do about it.
    Refused(String),
    /// The spec has faults, which are rendered here.
    Rejected(String),
}

impl Error {
    /// For `map_err`.
    pub(crate) fn io(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |source| Self(Cause::Io { action, path: path.to_owned(), source })
    }

    pub(crate) fn refused(message: impl Into<String>) -> Self {
        Self(Cause::Refused(message.into()))
    }

    /// The kind of the failure, if it was one to read or write a file.
    pub fn io_error_kind(&self) -> Option<io::ErrorKind> {
        match &self.0 {
            Cause::Io { source, .. } => Some(source.kind()),
            Cause::Refused(_) | Cause::Rejected(_) => None,
        }
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Cause::Io { action, path, source } => {
                write!(f, "cannot {action} `{}`: {source}", printable(&path.to_string_lossy()))
            }
            Cause::Refused(message) => f.write_str(&printable(message)),
            Cause::Rejected(diagnostics) => write!(f, "the spec has faults\n\n{diagnostics}"),
        }
    }
}

impl Debug for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
