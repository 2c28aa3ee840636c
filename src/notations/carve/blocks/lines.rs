//! The lines of the source, as the open containers let them be seen.

use std::ops::Range;

use crate::notations::carve::matched::{Matched, Root, Rule};

const TAB_STOP: usize = 4;

/// What is left of a line. It may start in the middle of a tab.
#[derive(Clone, Copy)]
pub struct Line {
    /// The offset and the column at which it starts.
    start: usize,
    column: usize,
    /// The offset and the column of its first character that is no space or tab.
    pub first: usize,
    first_column: usize,
    pub end: usize,
}

impl Line {
    fn new(source: &str, range: Range<usize>, column: usize) -> Self {
        let blanks = source[range.clone()].bytes().take_while(|byte| matches!(byte, b' ' | b'\t'));
        let (first, first_column) =
            blanks.fold((range.start, column), |(at, column), byte| (at + 1, after(column, byte)));
        Self { start: range.start, column, first, first_column, end: range.end }
    }

    pub fn indent(self) -> usize {
        self.first_column - self.column
    }

    pub fn is_blank(self) -> bool {
        self.first == self.end
    }

    pub fn indentation(self) -> Range<usize> {
        self.start..self.first
    }

    pub fn with_indentation(self, source: &str) -> &str {
        &source[self.start..self.end]
    }

    /// Without up to so many columns of indentation.
    pub fn dedented(mut self, source: &str, columns: usize) -> Self {
        let goal = self.first_column.min(self.column + columns);
        while self.column < goal {
            let next = after(self.column, source.as_bytes()[self.start]);
            self.start += usize::from(next <= goal);
            self.column = next.min(goal);
        }
        self
    }

    /// What follows a marker that ends at this offset.
    pub fn after(self, source: &str, offset: usize) -> Self {
        Self::new(source, offset..self.end, source[self.first..offset].bytes().fold(self.first_column, after))
    }
}

fn after(column: usize, byte: u8) -> usize {
    if byte == b'\t' { (column / TAB_STOP + 1) * TAB_STOP } else { column + 1 }
}

/// How a block that holds other blocks claims its lines. A `:::` block claims them by [`Lines::end`] instead.
#[derive(Clone, Copy)]
pub enum Container {
    Quote,
    /// The columns of its marker and of its content.
    Item {
        marker: usize,
        content: usize,
    },
    Note,
    Description,
    /// Stands in for an item or a quote while the block after a lone `+` is read.
    Attached {
        column: usize,
        is_in_list: bool,
    },
}

#[derive(Clone, Copy)]
pub struct Open {
    pub container: Container,
    /// The line of its marker, and what follows the marker.
    pub first_line: Option<(usize, Line)>,
}

pub struct Seen {
    pub line: Line,
    /// The innermost container that claims the line.
    pub host: Option<Container>,
    /// The outermost one that does not. Such a line can only go on with a paragraph.
    pub left: Option<Container>,
}

pub struct Lines<'s> {
    source: &'s str,
    ranges: Vec<Range<u32>>,
    pub open: Vec<Open>,
    /// The next line to read.
    pub at: usize,
    /// The first line that may not be read.
    pub end: usize,
    pub is_after_blank: bool,
    /// The offset after the last text that was taken.
    pub reached: usize,
}

impl<'s> Lines<'s> {
    pub fn new(source: &'s str) -> Self {
        let (mut ranges, mut start) = (Vec::new(), 0);
        while start < source.len() {
            let end = memchr::memchr2(b'\n', b'\r', &source.as_bytes()[start..]).map_or(source.len(), |at| start + at);
            ranges.push(start as u32..end as u32);
            start = end + 1 + usize::from(source[end..].starts_with("\r\n"));
        }
        Self { source, end: ranges.len(), ranges, open: Vec::new(), at: 0, is_after_blank: false, reached: 0 }
    }

    pub fn see(&self, index: usize) -> Option<Seen> {
        let range = self.ranges[..self.end].get(index)?;
        let mut line = Line::new(self.source, range.start as usize..range.end as usize, 0);
        let mut host = None;
        for open in &self.open {
            let given = open.first_line.filter(|(first, _)| *first == index).map(|(_, rest)| rest);
            let Some(rest) = given.or_else(|| self.claim(open.container, line)) else {
                return Some(Seen { line, host, left: Some(open.container) });
            };
            (line, host) = (rest, Some(open.container));
        }
        Some(Seen { line, host, left: None })
    }

    /// The line, if every open container claims it.
    pub fn get(&self, index: usize) -> Option<Line> {
        self.see(index).filter(|seen| seen.left.is_none()).map(|seen| seen.line)
    }

    /// Whether the next line closes a `:::` block.
    pub fn is_at_closer(&self) -> bool {
        self.at == self.end && self.end < self.ranges.len()
    }

    pub fn peek(&self) -> Option<Line> {
        self.get(self.at)
    }

    pub fn take(&mut self, line: Line) {
        self.at += 1;
        self.is_after_blank = line.is_blank();
        if !line.is_blank() {
            self.reached = line.first + self.source[line.first..line.end].trim_end_matches([' ', '\t']).len();
        }
    }

    fn claim(&self, container: Container, line: Line) -> Option<Line> {
        let indented =
            |columns| (line.is_blank() || line.indent() >= columns).then(|| line.dedented(self.source, columns));
        match container {
            Container::Quote => self.source[line.first..line.end]
                .starts_with('>')
                .then(|| line.after(self.source, line.first + 1).dedented(self.source, 1)),
            Container::Item { marker, content } => indented(content).or_else(|| {
                // A sublist must reach the content. Text needs two columns, and any other block one.
                let is_deep_enough = line.indent() > marker
                    && match self.unindented_opening(line).rule() {
                        Some(Rule::ItemMarker) => false,
                        Some(_) => true,
                        None => line.indent() >= marker + 2,
                    };
                is_deep_enough.then(|| line.dedented(self.source, content))
            }),
            Container::Note | Container::Description => indented(2),
            Container::Attached { column, .. } => Some(line.dedented(self.source, column)),
        }
    }

    fn unindented_opening(&self, line: Line) -> Matched<'s> {
        Matched::new(Root::Opening, self.source, line.first..line.end)
    }

    /// What the line begins.
    pub fn opening(&self, line: Line) -> Matched<'s> {
        let opening = self.unindented_opening(line);
        if opening.rule().is_some_and(|rule| self.may_indent(rule, line)) { opening } else { Matched::nothing() }
    }

    /// Outside lists and notes, most markers count only in the first column.
    pub fn may_indent(&self, rule: Rule, line: Line) -> bool {
        let is_by_indentation = |open: &Open| !matches!(open.container, Container::Quote);
        self.open.last().is_some_and(is_by_indentation)
            || match rule {
                Rule::ItemMarker | Rule::CommentLine | Rule::CommentFence | Rule::LinkDefinition => true,
                Rule::AttributeLine | Rule::AttributesBegun => true,
                Rule::CodeFence => line.indent() < TAB_STOP,
                _ => line.indent() == 0,
            }
    }
}
