//! The text of every file that was read, and places in it.

use std::ops::Range;

/// One of the files in [`Sources`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(usize);

impl FileId {
    /// Where to place text that is in no file, so that it can be read like a cell.
    pub const FIRST: Self = Self(0);

    pub fn span(self, bytes: Range<usize>) -> Span {
        Span { file: self, start: bytes.start, end: bytes.end }
    }
}

/// A range of bytes in a file's decoded text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub file: FileId,
    pub start: usize,
    pub end: usize,
}

/// Where a span starts, as people count: from 1, and columns in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location<'a> {
    pub path: &'a str,
    pub line: usize,
    pub column: usize,
}

/// A decoded file, whose lines end in `\n`.
#[derive(Debug)]
pub struct File {
    /// As the user would type it, with forward slashes.
    pub path: String,
    pub text: String,
    line_starts: Vec<usize>,
}

impl File {
    /// The line, from 1, that holds a byte.
    pub fn line_at(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The bytes of a line, without its line break.
    pub fn line_range(&self, line: usize) -> Range<usize> {
        let end = self.line_starts.get(line).map_or(self.text.len(), |next| next - 1);
        self.line_starts[line - 1]..end
    }
}

/// Every file that a run has read.
#[derive(Debug, Default)]
pub struct Sources {
    files: Vec<File>,
}

impl Sources {
    pub fn add(&mut self, path: impl Into<String>, text: impl Into<String>) -> FileId {
        let text = text.into();
        let breaks = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = std::iter::once(0).chain(breaks).collect();
        self.files.push(File { path: path.into(), text, line_starts });
        FileId(self.files.len() - 1)
    }

    pub fn file(&self, id: FileId) -> &File {
        &self.files[id.0]
    }

    pub fn locate(&self, span: Span) -> Location<'_> {
        let file = self.file(span.file);
        let line = file.line_at(span.start);
        let before = &file.text.as_bytes()[file.line_range(line).start..span.start];
        let column = 1 + before.iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        Location { path: &file.path, line, column }
    }
}
