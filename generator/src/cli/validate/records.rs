//! Splits a stream into payloads, each on one line or on several.

use std::io::{self, BufRead, Read};
use std::mem;

const MAX_PAYLOAD_MIB: usize = 256;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// The text of one payload, which may not be valid.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub text: &'a [u8],
    /// The line on which it starts.
    pub line: usize,
}

impl Record<'_> {
    /// The line and the column of an offset in the text.
    pub fn locate(self, offset: usize) -> (usize, usize) {
        let lines = self.text[..offset].split(|&byte| byte == b'\n');
        let (line, before) = (self.line..).zip(lines).last().unwrap_or((self.line, &[]));
        (line, 1 + before.iter().filter(|&&byte| byte & 0xc0 != 0x80).count())
    }
}

pub struct Records<R> {
    reader: R,
    text: Vec<u8>,
    /// A line that was read, and turned out to start the next payload.
    ahead: Vec<u8>,
    lines_read: usize,
    /// Whether the last payload had a line to itself, as in JSON Lines.
    had_one_line: bool,
}

impl<R: BufRead> Records<R> {
    pub fn new(reader: R) -> Self {
        Self { reader, text: Vec::new(), ahead: Vec::new(), lines_read: 0, had_one_line: false }
    }

    /// A payload ends with the line that closes its brackets. One that was cut short ends where the
    /// next plainly starts, so that it does not take the rest of a log with it.
    pub fn next(&mut self) -> io::Result<Option<Record<'_>>> {
        self.text.clear();
        mem::swap(&mut self.text, &mut self.ahead);
        while self.text.trim_ascii().is_empty() {
            self.text.clear();
            if !self.read_line()? {
                return Ok(None);
            }
        }

        let line = self.lines_read;
        let mut depth = nesting(&self.text);
        let is_log_line = self.had_one_line && self.text.trim_ascii().len() > 1;
        while depth > 0 {
            let start = self.text.len();
            if !self.read_line()? {
                break;
            }
            let (before, next) = self.text.split_at(start);
            let awaits_value = || matches!(before.trim_ascii_end(), [.., b'[' | b',' | b':']);
            if matches!(next, [b'{' | b'[', ..]) && (is_log_line || !awaits_value()) {
                self.ahead.extend(self.text.drain(start..));
                break;
            }
            depth += nesting(next);
        }
        let text = self.text.trim_ascii_end();
        self.had_one_line = self.lines_read - usize::from(!self.ahead.is_empty()) == line;
        Ok(Some(Record { text, line }))
    }

    /// Appends a line, unless the stream has ended.
    fn read_line(&mut self) -> io::Result<bool> {
        let (start, limit) = (self.text.len(), MAX_PAYLOAD_MIB << 20);
        let room = (limit + 1 - start) as u64;
        let read = self.reader.by_ref().take(room).read_until(b'\n', &mut self.text)?;
        self.lines_read += usize::from(read > 0);
        if self.text.len() > limit {
            let line = self.lines_read;
            let message =
                format!("at line {line}, a payload is past the limit of {MAX_PAYLOAD_MIB} MiB");
            return Err(io::Error::new(io::ErrorKind::InvalidData, message));
        }
        // Not only on the first line, because files may have been joined.
        if self.text[start..].starts_with(BYTE_ORDER_MARK) {
            self.text.drain(start..start + BYTE_ORDER_MARK.len());
        }
        Ok(read > 0)
    }
}

/// How many more brackets a line opens than it closes.
fn nesting(line: &[u8]) -> isize {
    let mut depth = 0;
    let mut bytes = line.iter();
    while let Some(byte) = bytes.next() {
        match byte {
            b'{' | b'[' => depth += 1,
            b'}' | b']' => depth -= 1,
            b'"' => {
                while bytes.find(|&&byte| byte == b'"' || byte == b'\\') == Some(&b'\\') {
                    bytes.next();
                }
            }
            _ => {}
        }
    }
    depth
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cli::validate::input::as_utf8;

    /// Each payload, after the number of its line.
    fn split(bytes: impl Into<Vec<u8>>) -> String {
        let mut records = Records::new(as_utf8(io::Cursor::new(bytes.into())).unwrap());
        let mut found = Vec::new();
        while let Some(Record { text, line }) = records.next().unwrap() {
            found.push(format!("{line}={}", String::from_utf8_lossy(text)));
        }
        found.join(" | ")
    }

    #[test]
    fn payloads_take_one_line_or_several() {
        for (text, expected) in [
            (" \n", ""),
            ("1\n\"{\"\n[]", "1=1 | 2=\"{\" | 3=[]"),
            ("\u{feff}{}\r\n\r\n\u{feff}{}\r\n", "1={} | 3={}"),
            ("{\n \"a\": \"\\\"}\"\n}\n{\n}", "1={\n \"a\": \"\\\"}\"\n} | 4={\n}"),
            ("[{},\n{}\n]", "1=[{},\n{}\n]"),
            ("{}\n[\n{}\n]", "1={} | 2=[\n{}\n]"),
        ] {
            assert_eq!(split(text), expected);
        }
    }

    #[test]
    fn a_payload_that_was_cut_short_spares_the_next() {
        assert_eq!(split("{\"a\":\"x\n{}"), "1={\"a\":\"x | 2={}");
        assert_eq!(split("{}\n{\"a\":\n{\"b\":[\n{}"), "1={} | 2={\"a\": | 3={\"b\":[ | 4={}");
    }

    #[test]
    fn utf_16_is_read_with_or_without_its_mark() {
        for text in ["\u{feff}[\"é😀\"]\r\n2", "[\"é😀\"]\n2"] {
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                let bytes: Vec<_> = text.encode_utf16().flat_map(order).collect();
                assert_eq!(split(bytes), "1=[\"é😀\"] | 2=2");
            }
        }
        assert_eq!(split(*b"\xff\xfe1\0\n\0\0\xd8\n\x002\0"), "1=1 | 2=\u{fffd} | 3=2");
    }
}
