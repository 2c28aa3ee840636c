//! Diagnostics as text, in each message format.

use std::io::{self, Write};

use serde::Serialize;

use super::words::{has_unsafe, is_unsafe, printable};
use super::{Diagnostic, human};
use crate::source::{Position, Sources};

/// How diagnostics are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MessageFormat {
    /// Source snippets and a closing count. Long runs of one code are counted, not shown.
    Human,
    /// The same, with ANSI colours.
    Coloured,
    /// One line each.
    Short,
    /// One JSON object a line.
    Json,
}

pub fn write(out: &mut dyn Write, format: MessageFormat, all: &[Diagnostic], sources: &Sources) -> io::Result<()> {
    match format {
        MessageFormat::Human | MessageFormat::Coloured => {
            human::write(out, format == MessageFormat::Coloured, all, sources)
        }
        MessageFormat::Short => all.iter().try_for_each(|diagnostic| short(out, diagnostic, sources)),
        MessageFormat::Json => all.iter().try_for_each(|diagnostic| json(out, diagnostic, sources)),
    }
}

fn short(out: &mut dyn Write, diagnostic: &Diagnostic, sources: &Sources) -> io::Result<()> {
    let Position { file, start_line, start_col, .. } = sources.locate(diagnostic.span);
    let (severity, message) = (diagnostic.severity.name(), printable(&diagnostic.message));
    write!(out, "[{severity}] {}:{start_line}:{start_col}: {message}", printable(file))?;
    if let Some(help) = &diagnostic.help {
        write!(out, " {}", printable(help))?;
    }
    writeln!(out, " ({})", diagnostic.code)
}

#[derive(Serialize)]
struct Record<'d> {
    code: String,
    severity: &'d str,
    message: &'d str,
    help: Option<&'d str>,
    spans: Vec<Site<'d>>,
}

#[derive(Serialize)]
struct Site<'d> {
    #[serde(flatten)]
    position: Position<'d>,
    primary: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<&'d str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    replacement: Option<&'d str>,
}

fn json(out: &mut dyn Write, diagnostic: &Diagnostic, sources: &Sources) -> io::Result<()> {
    let site = |span, label: Option<&'static str>, replacement| Site {
        position: sources.locate(span),
        primary: label.is_none(),
        label,
        replacement,
    };
    let mut spans = vec![site(diagnostic.span, None, diagnostic.fix.as_deref())];
    spans.extend(diagnostic.related.map(|(span, label)| site(span, Some(label), None)));
    let record = Record {
        code: diagnostic.code.to_string(),
        severity: diagnostic.severity.name(),
        message: &diagnostic.message,
        help: diagnostic.help.as_deref(),
        spans,
    };
    let line = serde_json::to_string(&record)?;
    if !has_unsafe(&line) {
        return writeln!(out, "{line}");
    }
    // JSON lets some characters stand that a terminal obeys.
    let mut written = 0;
    for (at, character) in line.match_indices(is_unsafe) {
        write!(out, "{}\\u{:04x}", &line[written..at], character.chars().next().map_or(0, u32::from))?;
        written = at + character.len();
    }
    writeln!(out, "{}", &line[written..])
}
