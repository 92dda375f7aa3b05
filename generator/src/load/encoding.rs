//! Bytes, as editors and browsers save them, to text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Sources};

/// Adds a file as text whose lines end in `\n`. A file that is not text is added empty.
pub fn add_text(
    sources: &mut Sources,
    path: String,
    bytes: &[u8],
    diagnostics: &mut Vec<Diagnostic>,
) -> FileId {
    let encoding = unicode_encoding(bytes).unwrap_or_else(|| narrow_encoding(bytes));
    let (text, damaged) = encoding.decode_with_bom_removal(bytes);
    if text.contains('\0') {
        let file = sources.add(path, "");
        let diagnostic = Diagnostic::error("not-text", file.span(0..0), "this file is not text");
        diagnostics.push(diagnostic.help("save the page as Markdown or plain text, in UTF-8"));
        return file;
    }

    let file = sources.add(path, text.replace("\r\n", "\n").replace('\r', "\n"));
    let first = |wanted: fn(char) -> bool| {
        let (start, found) = sources.file(file).text.match_indices(wanted).next()?;
        Some(file.span(start..start + found.len()))
    };
    if damaged {
        let span = first(|c| c == char::REPLACEMENT_CHARACTER);
        let message = format!("some bytes are not valid {}, and were replaced", encoding.name());
        let diagnostic = Diagnostic::warning("damaged-text", span, message);
        diagnostics.push(diagnostic.help("retype these characters, and save the file as UTF-8"));
    } else if encoding == WINDOWS_1252 {
        let message = "this file is not UTF-8; its encoding is guessed to be Windows-1252";
        let diagnostic = Diagnostic::warning("guessed-encoding", first(|c| !c.is_ascii()), message);
        diagnostics.push(diagnostic.help("check this character, and save the file as UTF-8"));
    }
    file
}

/// The encoding that a byte-order mark states, or that the zero bytes of UTF-16 betray.
pub fn unicode_encoding(start: &[u8]) -> Option<&'static Encoding> {
    const SAMPLE_UNITS: usize = 2048;
    if let Some((encoding, _)) = Encoding::for_bom(start) {
        return Some(encoding);
    }
    // In any script, line breaks and punctuation are ASCII, whose high byte is zero.
    let units = start.chunks_exact(2).take(SAMPLE_UNITS);
    let zeros_at = |index: usize| units.clone().filter(|unit| unit[index] == 0).count();
    let dominates = |many: usize, few: usize| many > 4 * few && many > units.len() / 50;
    match (zeros_at(0), zeros_at(1)) {
        (first, second) if dominates(first, second) => Some(UTF_16BE),
        (first, second) if dominates(second, first) => Some(UTF_16LE),
        _ => None,
    }
}

/// Text in another encoding rarely holds a valid UTF-8 sequence, so a few stray bytes among many
/// such sequences are damage.
fn narrow_encoding(bytes: &[u8]) -> &'static Encoding {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += usize::from(!chunk.invalid().is_empty());
    }
    if invalid > valid { WINDOWS_1252 } else { UTF_8 }
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use super::*;
    use crate::render;

    fn decode(bytes: &[u8]) -> (String, String) {
        let (mut sources, mut diagnostics) = (Sources::default(), Vec::new());
        let file = add_text(&mut sources, "page.md".to_owned(), bytes, &mut diagnostics);
        (sources.file(file).text.clone(), render::plain(&sources, &diagnostics))
    }

    #[test]
    fn unicode_and_line_ends_make_no_difference() {
        let text = "# Café\n\n一つの名前\n";
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.encode_utf16().flat_map(bytes).collect()
        };
        let marked = format!("\u{feff}{text}");
        for bytes in [
            text.into(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            marked.into(),
        ] {
            assert_eq!(decode(&bytes), (text.to_owned(), String::new()), "{bytes:?}");
        }
    }

    #[test]
    fn doubts_are_reported() {
        let files: [&[u8]; 3] = [b"\x93caf\xe9\x94", b"caf\xc3\xa9 \xff", b"PK\x03\x04\0\0\0\0"];
        expect![[r#"
            warning[guessed-encoding]: this file is not UTF-8; its encoding is guessed to be Windows-1252
             --> page.md:1:1
              |
            1 | “café”
              | ^
              |
              = help: check this character, and save the file as UTF-8

            warning[damaged-text]: some bytes are not valid UTF-8, and were replaced
             --> page.md:1:6
              |
            1 | café �
              |      ^
              |
              = help: retype these characters, and save the file as UTF-8

            error[not-text]: this file is not text
            --> page.md
             = help: save the page as Markdown or plain text, in UTF-8

        "#]].assert_eq(&files.map(|bytes| decode(bytes).1).concat());
    }
}
