//! The grammar refuses tabs. These functions name them, and let the rest of the line be read.

use crate::diagnostic::{Code, Diagnostics};
use crate::source::Span;

/// Reports each run of tabs in `text`, which stands at `span`.
pub fn report(text: &str, span: Span, diagnostics: &mut Diagnostics) {
    let mut from = 0;
    while let Some(start) = text[from..].find('\t').map(|at| from + at) {
        from = text.len() - text[start..].trim_start_matches('\t').len();
        let found = diagnostics.report(Code::TAB, span.part(start..from), "Tab character found.");
        found.help("Use exactly two spaces per indent level, and spaces between words.");
    }
}

/// The same bytes with a space for each tab, so that spans stay true.
pub fn repair(text: &str) -> String {
    text.replace('\t', " ")
}

/// The width that the writer meant a line's indentation to have: a tab is one level.
pub fn indent_width(line: &str) -> u32 {
    let width = |character| if matches!(character, '\t' | '\u{3000}') { 2 } else { 1 };
    line.chars().take_while(|character| character.is_whitespace()).map(width).sum()
}

/// The span of a line at `span`, from its first character that is not a space to its last.
pub fn trim(line: &str, span: Span) -> Span {
    let end = line.bytes().rposition(|byte| byte != b' ' && byte != b'\n').map_or(0, |last| last + 1);
    span.part(line.bytes().position(|byte| byte != b' ').unwrap_or(end).min(end)..end)
}
