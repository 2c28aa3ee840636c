//! Lines to events. The grammar's steps say what each piece of a line is; the reader remembers what is open.

mod brackets;
mod columns;
mod piece;
mod spaces;
mod step;
mod value;
mod verbatim;

use std::ops::Range;

use brackets::Bracket;
use columns::Block;
use verbatim::Freeform;

use super::generated::Root;
use super::lines::Line;
use super::sink::Sink;
use super::{Container, Event, EventKind, Fault};

const BLANK: &[char] = &[' ', '\t'];

#[derive(Debug, Default)]
pub struct Reader {
    sink: Sink,
    document: Block,
    /// What is open until a line starts in its column or left of it, outermost first.
    blocks: Vec<(Container, Block)>,
    /// What is open until its closer, outermost first. All of it lies in the last block.
    brackets: Vec<Bracket>,
    freeform: Option<Freeform>,
    /// The step for what follows on the line, outside any bracket.
    next: Option<Root>,
    /// Where the last line started that was outside any bracket.
    line_column: usize,
    /// A key that ended its line: that line's column, and where the key ends. A later line shows if it has a value.
    lone_key: Option<(usize, usize)>,
    is_in_interpolated_line: bool,
    /// The line ends since the last line that was not blank.
    breaks: Vec<Range<usize>>,
    previous_line_end: Option<usize>,
}

impl Reader {
    pub fn read(&mut self, line: Line<'_>) {
        self.breaks.extend(self.previous_line_end.replace(line.span().end).map(|end| end..line.start));
        if self.freeform.is_some() {
            self.freeform_line(line);
        } else if self.is_in_inline_raw() {
            self.inline_raw_line(line);
        } else if line.leading(BLANK) == line.text.len() {
            return;
        } else if self.brackets.is_empty() {
            self.block_line(line);
        } else {
            self.bracketed_line(line);
        }
        self.breaks.clear();
        if !self.is_in_inline_raw() {
            self.sink.end_text();
        }
        if self.brackets.is_empty() {
            self.end_interpolated_line();
        }
    }

    pub fn take_events(&mut self) -> Vec<Event> {
        self.sink.take()
    }

    pub fn give_up(&mut self, fault: Fault, at: usize) {
        self.sink.give_up(fault, at);
    }

    pub fn finish(mut self) -> Vec<Event> {
        self.abandon_freeform();
        self.abandon_brackets();
        self.end_interpolated_line();
        self.close_from(0);
        self.sink.take()
    }

    fn end_interpolated_line(&mut self) {
        if std::mem::take(&mut self.is_in_interpolated_line) {
            self.sink.end(Container::InterpolatedLine);
        }
    }

    /// Passes on the blank lines before this one, each with the line break that leads to it.
    fn blank_lines(&mut self) {
        let count = self.breaks.len().saturating_sub(1);
        for span in self.breaks.drain(..count) {
            self.sink.push(EventKind::Space, "\n", span.clone());
            self.sink.push(EventKind::Text, "", span.end..span.end);
        }
    }

    fn line_breaks(&mut self) {
        self.breaks.drain(..).for_each(|span| self.sink.push(EventKind::Space, "\n", span));
    }
}
