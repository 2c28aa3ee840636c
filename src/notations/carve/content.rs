//! A block's text, joined from stretches of the source that container markers and line ends keep apart.

use std::ops::Range;

use crate::source::{FileId, Span};

#[derive(Clone)]
pub struct Content {
    pub text: String,
    /// Whether each line end is a hard break.
    pub keeps_lines: bool,
    file: FileId,
    /// Where each stretch starts in `text`, and what it stands for in the source.
    stretches: Vec<(usize, Range<usize>)>,
}

impl Content {
    pub fn new(file: FileId) -> Self {
        Self { text: String::new(), keeps_lines: false, file, stretches: Vec::new() }
    }

    pub fn copy(&mut self, source: &str, range: Range<usize>) {
        self.substitute(&source[range.clone()], range);
    }

    /// Adds text that stands for some ASCII of the source.
    pub fn substitute(&mut self, text: &str, range: Range<usize>) {
        if !text.is_empty() {
            self.stretches.push((self.text.len(), range));
            self.text += text;
        }
    }

    /// Adds the line end that follows the last stretch.
    pub fn end_line(&mut self, source: &str) {
        if let Some(end) = self.stretches.last().map(|(_, range)| range.end) {
            self.substitute("\n", end..end + 1 + usize::from(source[end..].starts_with("\r\n")));
        }
    }

    pub fn trim_end(&mut self) {
        let length = self.text.trim_end_matches([' ', '\t']).len();
        if let Some((_, range)) = self.stretches.last_mut() {
            range.end = range.end.saturating_sub(self.text.len() - length).max(range.start);
        }
        self.text.truncate(length);
    }

    /// The source of a range of `text` that is not empty.
    pub fn span(&self, range: Range<usize>) -> Span {
        let holding = |offset: usize| self.stretches.partition_point(|(start, _)| *start <= offset) - 1;
        let within = |index: usize, offset: usize| {
            let (start, source) = &self.stretches[index];
            let end = self.stretches.get(index + 1).map_or(self.text.len(), |(next, _)| *next);
            if offset == end { source.end } else { source.end.min(source.start + offset - start) }
        };
        self.file.span(within(holding(range.start), range.start)..within(holding(range.end - 1), range.end))
    }
}
