//! Prints violations as they are found, and the summary at the end.

use std::io::{self, BufWriter, Write};

use super::tally::{Fault, Group, Tally};
use crate::cli::Format;
use crate::cli::github::{Annotation, repository_path};
use crate::cli::terminal::{BAD, BOLD, DOUBTFUL, GOOD, styled};
use crate::diagnostic::Severity;
use crate::json::Json;
use crate::render::{counted, keep_start, printable};
use crate::source::{Location, Sources, Span};

/// How much of a spec's row, or of a pointer, is shown to people.
const SHOWN_CHARS: usize = 160;

/// One violation.
pub struct Occurrence<'a> {
    pub at: Location<'a>,
    pub path: String,
    pub fault: Fault,
    /// The row that it breaks.
    pub source: Option<Span>,
    /// Whether no violation before it had this fault.
    pub is_first: bool,
}

pub struct Reporter<'a> {
    format: Format,
    sources: &'a Sources,
    out: BufWriter<Box<dyn Write>>,
    shown: usize,
}

impl<'a> Reporter<'a> {
    pub fn new(format: Format, sources: &'a Sources) -> Self {
        let out: Box<dyn Write> = match format {
            Format::Json => Box::new(io::stdout().lock()),
            Format::Text | Format::Github => Box::new(anstream::stdout().lock()),
        };
        Self { format, sources, out: BufWriter::new(out), shown: 0 }
    }

    /// Shows the violations of one payload.
    pub fn show(&mut self, occurrences: &[Occurrence<'_>]) -> io::Result<()> {
        for occurrence in occurrences {
            let text = match self.format {
                Format::Text => self.text(occurrence),
                Format::Github => self.annotation(occurrence),
                Format::Json if self.shown == 0 => {
                    format!("{JSON_START}\n    {}", self.json(occurrence))
                }
                Format::Json => format!(",\n    {}", self.json(occurrence)),
            };
            self.out.write_all(text.as_bytes())?;
            self.shown += 1;
        }
        // People may be watching a live log.
        if self.format == Format::Json { Ok(()) } else { self.out.flush() }
    }

    pub fn finish(&mut self, tally: &Tally) -> io::Result<()> {
        let text = match self.format {
            Format::Text | Format::Github => self.summary(tally),
            Format::Json => self.json_end(tally),
        };
        self.out.write_all(text.as_bytes())?;
        self.out.flush()
    }

    fn text(&self, Occurrence { at, path, fault, source, is_first }: &Occurrence<'_>) -> String {
        let place = styled(BOLD, format!("{}:{}:{}", printable(at.path), at.line, at.column));
        let mut text = format!("{place}: {}: {}\n", label(fault), describe(path, fault));
        if let Some(span) = source.filter(|_| *is_first) {
            let (at, file) = (self.sources.locate(span), self.sources.file(span.file));
            let row = keep_start(file.text[file.line_range(at.line)].trim(), SHOWN_CHARS);
            text += &format!("    {}:{}: {}\n", printable(at.path), at.line, printable(&row));
        }
        text
    }

    fn annotation(&self, Occurrence { at, path, fault, source, .. }: &Occurrence<'_>) -> String {
        let mut message = describe(path, fault);
        if let Some(row) = source.map(|span| self.sources.locate(span)) {
            message += &format!("\nsee {}:{}", repository_path(row.path), row.line);
        }
        let severity = if fault.is_error { Severity::Error } else { Severity::Warning };
        let annotation = Annotation {
            severity,
            place: Some(*at),
            title: fault.kind.as_str(),
            message: &message,
        };
        annotation.to_string()
    }

    fn summary(&self, tally: &Tally) -> String {
        let mut text = String::new();
        // One payload has no repeats to speak of.
        let groups = if tally.payloads > 1 { tally.groups() } else { Vec::new() };
        if !groups.is_empty() {
            text += &format!("\n{}\n", styled(BOLD, "Summary"));
        }
        for (fault, Group { payloads, source, .. }) in groups {
            let (what, payloads) = (describe(&fault.pattern, fault), counted(*payloads, "payload"));
            let row = source.map(|span| self.sources.locate(span));
            let row =
                row.map_or(String::new(), |at| format!(" ({}:{})", printable(at.path), at.line));
            text += &format!("{}: {what}, {payloads}{row}\n", label(fault));
        }
        if tally.ungrouped > 0 {
            text += &format!("and {} of yet other kinds\n", counted(tally.ungrouped, "violation"));
        }

        let Tally { payloads, invalid, doubtful, .. } = *tally;
        let style = match doubtful {
            _ if tally.fails() => BAD,
            0 => GOOD,
            _ => DOUBTFUL,
        };
        let warned =
            if doubtful == 0 { String::new() } else { format!(" ({doubtful} with warnings)") };
        let (all, valid) = (counted(payloads, "payload"), payloads - invalid);
        let verdict = styled(style, format!("{all}: {valid} valid{warned}, {invalid} invalid"));
        format!("{text}{}{verdict}\n", if self.shown > 0 { "\n" } else { "" })
    }

    fn json(&self, Occurrence { at, path, fault, source, .. }: &Occurrence<'_>) -> Json {
        let place =
            [("file", at.path.into()), ("line", at.line.into()), ("column", at.column.into())];
        Json::object(place.into_iter().chain(self.fault_json(path, fault, *source)))
    }

    fn fault_json(&self, path: &str, fault: &Fault, source: Option<Span>) -> [(&str, Json); 5] {
        let row = source.map(|span| self.sources.locate(span));
        [
            ("path", path.into()),
            ("severity", if fault.is_error { "error" } else { "warning" }.into()),
            ("code", fault.kind.as_str().into()),
            ("message", fault.message.as_str().into()),
            ("spec", row.map_or(Json::Null, |at| line_json(at.path, at.line))),
        ]
    }

    fn json_end(&self, tally: &Tally) -> String {
        let groups = tally.groups().into_iter().map(|(fault, group)| {
            let (file, line) = &group.first;
            let counts = [("payloads", group.payloads.into()), ("first", line_json(file, *line))];
            Json::object(
                self.fault_json(&fault.pattern, fault, group.source).into_iter().chain(counts),
            )
        });
        let end = Json::object([
            ("summary", Json::Array(groups.collect())),
            ("ungrouped", tally.ungrouped.into()),
            ("payloads", tally.payloads.into()),
            ("invalid", tally.invalid.into()),
            ("with_warnings", tally.doubtful.into()),
        ]);
        let start = if self.shown == 0 { JSON_START } else { "\n  " };
        format!("{start}],{}\n", format!("{end:#}").trim_start_matches('{'))
    }
}

/// The document is printed in pieces, so that it need not be held in memory.
const JSON_START: &str = "{\n  \"violations\": [";

fn line_json(file: &str, line: usize) -> Json {
    Json::object([("file", file.into()), ("line", line.into())])
}

fn label(fault: &Fault) -> String {
    if fault.is_error { styled(BAD, "error") } else { styled(DOUBTFUL, "warning") }
}

fn describe(path: &str, fault: &Fault) -> String {
    match path {
        "" => fault.message.clone(),
        _ => format!("`{}`: {}", printable(&keep_start(path, SHOWN_CHARS)), fault.message),
    }
}
