//! The `human` format: miette draws each diagnostic from just the lines that it needs.

use std::collections::BTreeMap;
use std::fmt::{self, Display};
use std::io::{self, Write};

use miette::{
    GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteError, MietteSpanContents, SourceCode, SourceSpan,
    SpanContents,
};

use super::words::{count, printable};
use super::{Code, Diagnostic, Severity};
use crate::source::{Sources, Span};

const WARNINGS_OF_ONE_CODE: usize = 5;
const ERRORS_OF_ONE_CODE: usize = 100;
/// Characters shown of a long line, before the place and from it on.
const BEFORE: usize = 60;
const AFTER: usize = 100;

pub fn write(out: &mut dyn Write, colour: bool, all: &[Diagnostic], sources: &Sources) -> io::Result<()> {
    let theme = if colour { GraphicalTheme::unicode() } else { GraphicalTheme::unicode_nocolor() };
    let handler = GraphicalReportHandler::new_themed(theme).with_links(false).with_wrap_lines(false);
    let mut totals = [0, 0];
    // Errors come last, where the eye lands when the output stops.
    for (severity, most) in [(Severity::Warning, WARNINGS_OF_ONE_CODE), (Severity::Error, ERRORS_OF_ONE_CODE)] {
        let mut seen: BTreeMap<Code, usize> = BTreeMap::new();
        for diagnostic in all.iter().filter(|diagnostic| diagnostic.severity == severity) {
            let seen = seen.entry(diagnostic.code).or_default();
            *seen += 1;
            if *seen <= most {
                let mut text = String::new();
                handler.render_report(&mut text, &Report::new(diagnostic, sources)).map_err(io::Error::other)?;
                writeln!(out, "{text}")?;
            }
        }
        for (code, seen) in seen.iter().filter(|&(_, &seen)| seen > most) {
            let more = count(seen - most, &format!("more {code} {}", severity.name()));
            writeln!(out, "… and {more}; `--message-format short` lists them all.\n")?;
        }
        totals[usize::from(severity == Severity::Warning)] = seen.values().sum();
    }
    let Some(first) = all.iter().min_by_key(|diagnostic| diagnostic.severity) else { return Ok(()) };
    let totals = totals.into_iter().zip(["error", "warning"]).filter(|&(total, _)| total > 0);
    let totals: Vec<String> = totals.map(|(total, noun)| count(total, noun)).collect();
    writeln!(out, "{}. `urd explain {}` says more.", totals.join(", "), first.code)
}

#[derive(Debug)]
struct Report<'d> {
    diagnostic: &'d Diagnostic,
    excerpts: Vec<Excerpt>,
}

/// One line of source, made safe and cut to size. To miette the excerpts lie one after another, with gaps.
#[derive(Debug)]
struct Excerpt {
    path: String,
    line: usize,
    column: usize,
    text: String,
    start: usize,
    marked: SourceSpan,
    label: Option<&'static str>,
}

impl<'d> Report<'d> {
    fn new(diagnostic: &'d Diagnostic, sources: &Sources) -> Self {
        let mut excerpts = vec![Excerpt::new(diagnostic.span, None, 0, sources)];
        let next = excerpts[0].text.len() + 8;
        excerpts.extend(diagnostic.related.map(|(span, label)| Excerpt::new(span, Some(label), next, sources)));
        // A file that could not be read has nothing to show.
        excerpts.retain(|_| !sources[diagnostic.span.file].text.is_empty());
        Self { diagnostic, excerpts }
    }
}

impl Excerpt {
    fn new(span: Span, label: Option<&'static str>, start: usize, sources: &Sources) -> Self {
        let file = &sources[span.file];
        let (line, column) = file.line_and_column(span.start);
        let (before, after) = file.line(line).split_at(column);
        let from = before.char_indices().nth_back(BEFORE).map_or(0, |(at, _)| at);
        let to = after.char_indices().nth(AFTER).map_or(after.len(), |(at, _)| at);
        let (marked, rest) = after[..to].split_at(span.len().min(to));
        let before = format!("{}{}", if from > 0 { "…" } else { "" }, printable(&before[from..]));
        let marked = printable(marked);
        let text = format!(
            "{before}{marked}{}{}\n",
            printable(rest.trim_end_matches('\r')),
            if to < after.len() { "…" } else { " " }
        );
        let path = printable(&sources.folder.join(&file.path).to_string_lossy()).into_owned();
        Self { path, line, column, text, start, marked: (start + before.len(), marked.len()).into(), label }
    }
}

impl SourceCode for Report<'_> {
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        _lines_before: usize,
        _lines_after: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let holds = |excerpt: &&Excerpt| {
            excerpt.start <= span.offset() && span.offset() + span.len() <= excerpt.start + excerpt.text.len()
        };
        let Excerpt { path, line, column, text, start, .. } =
            self.excerpts.iter().find(holds).ok_or(MietteError::OutOfBounds)?;
        let whole = (*start, text.len()).into();
        Ok(Box::new(MietteSpanContents::new_named(path.clone(), text.as_bytes(), whole, *line, *column, 1)))
    }
}

impl Display for Report<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&printable(&self.diagnostic.message))
    }
}

impl std::error::Error for Report<'_> {}

impl miette::Diagnostic for Report<'_> {
    fn code<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        Some(Box::new(format!("{} {}", self.diagnostic.severity.name(), self.diagnostic.code)))
    }

    fn severity(&self) -> Option<miette::Severity> {
        Some(if self.diagnostic.is_error() { miette::Severity::Error } else { miette::Severity::Warning })
    }

    fn help<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        Some(Box::new(printable(self.diagnostic.help.as_ref()?)))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(self)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let label = |excerpt: &Excerpt| LabeledSpan::new_with_span(excerpt.label.map(str::to_owned), excerpt.marked);
        Some(Box::new(self.excerpts.iter().map(label)))
    }
}
