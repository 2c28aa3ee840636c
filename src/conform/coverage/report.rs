//! Coverage, shown on the grammar's source or as JSON.

use std::io::{self, Write};

use serde_json::{Value, json};
use textwrap::core::display_width;

use super::Coverage;
use super::parts::{Part, PartKind};
use crate::diagnostic::words::printable;

/// Characters of a line that are shown before a part, and from it.
const BEFORE: usize = 100;
const FROM: usize = 120;

impl Coverage {
    fn unused(&self) -> impl Iterator<Item = &Part> {
        self.parts.iter().filter(|part| !part.is_used)
    }

    /// The line and byte column, counted from 1.
    fn place(&self, part: &Part) -> (usize, usize) {
        let (line, column) = self.source.line_and_column(part.at.start as u32);
        (line + 1, column + 1)
    }

    /// The used parts of one kind, and all of them.
    fn counts(&self, kind: PartKind) -> (usize, usize) {
        let parts = self.parts.iter().filter(|part| part.kind == kind);
        (parts.clone().filter(|part| part.is_used).count(), parts.count())
    }

    pub fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        // What lies inside an unused part goes without saying.
        let mut outermost = self.unused().filter(|part| part.parent.is_none_or(|parent| self.parts[parent].is_used));
        outermost.try_for_each(|part| self.write_part(out, part))?;
        let kinds = PartKind::ALL.map(|kind| {
            let (used, all) = self.counts(kind);
            format!("{used}/{all} {}s", kind.name())
        });
        writeln!(out, "coverage of {}: {}% ({})", printable(&self.source.path), self.percent(), kinds.join(", "))
    }

    fn write_part(&self, out: &mut dyn Write, part: &Part) -> io::Result<()> {
        let (line, column) = self.place(part);
        let link = if part.kind == PartKind::Rule { "" } else { " in" };
        let (file, rule) = (printable(&self.source.path), printable(&part.rule));
        writeln!(out, "{file}:{line}:{column}: unused {}{link} {rule}", part.kind.name())?;

        let shown = |text: &str| printable(&text.replace('\t', " ")).into_owned();
        let (before, rest) = self.source.line(line - 1).split_at(column - 1);
        let cut = before.char_indices().nth_back(BEFORE).map(|(at, _)| at);
        let before = cut.map_or_else(|| shown(before), |at| format!("…{}", shown(&before[at..])));
        let rest = rest.trim_end();
        let (rest, more) = rest.char_indices().nth(FROM).map_or((rest, ""), |(at, _)| (&rest[..at], "…"));
        let marked = shown(&rest[..rest.len().min(part.at.end - part.at.start)]);
        writeln!(out, "{line:>5} | {before}{}{more}", shown(rest))?;
        writeln!(out, "      | {}{}", " ".repeat(display_width(&before)), "^".repeat(display_width(&marked)))
    }

    pub fn json(&self) -> Value {
        let unused = self.unused().map(|part| {
            let (line, column) = self.place(part);
            let text = &self.source.text[part.at.start..part.at.end];
            json!({"kind": part.kind.name(), "rule": part.rule, "line": line, "column": column, "text": text})
        });
        json!({
            "grammar": self.source.path,
            "percent": self.percent(),
            "used": self.used(),
            "total": self.parts.len(),
            "unused": unused.collect::<Value>(),
        })
    }
}
