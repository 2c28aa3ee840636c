//! Lines that keep their indentation: those of freeform blocks and of inline raw content.

use std::ops::Range;

use super::Reader;
use super::piece::{Piece, Rest};
use crate::notations::udon::generated::Root;
use crate::notations::udon::lines::Line;
use crate::notations::udon::{Container, EventKind, Fault};

#[derive(Debug)]
pub struct Freeform {
    column: usize,
    fence: Range<usize>,
    has_text: bool,
}

impl Reader {
    /// Opens a freeform block, or closes the one that is open.
    pub(super) fn fence(&mut self, fence: Piece<'_>) {
        if self.freeform.take().is_some() {
            return self.sink.push(EventKind::End(Container::Freeform), "", fence.span());
        }
        self.end_interpolated_line();
        self.note_block_content();
        self.sink.start(Container::Freeform, fence.span());
        self.freeform = Some(Freeform { column: fence.column(), fence: fence.span(), has_text: false });
    }

    pub(super) fn freeform_line(&mut self, line: Line<'_>) {
        let input = Rest::of(line).skip(line.leading(&[' ']));
        let may_close = self.freeform.as_ref().is_some_and(|freeform| input.column <= freeform.column);
        match Root::ClosingFence.parse(input.line.text).filter(|tree| may_close && tree.roots().next().is_some()) {
            Some(tree) => {
                let rest = self.take_step(&tree, input);
                self.read_steps(rest);
            }
            None => self.freeform_text(line),
        }
    }

    pub(super) fn freeform_text(&mut self, text: Line<'_>) {
        if self.freeform.as_mut().is_some_and(|freeform| std::mem::replace(&mut freeform.has_text, true)) {
            self.line_breaks();
        }
        self.sink.push(EventKind::Text, text.text, text.span());
    }

    pub(super) fn abandon_freeform(&mut self) {
        if let Some(freeform) = self.freeform.take() {
            self.sink.fault(Fault::UnclosedFreeform, freeform.fence);
            self.sink.end(Container::Freeform);
        }
    }

    pub(super) fn is_in_inline_raw(&self) -> bool {
        self.brackets.last().is_some_and(|bracket| bracket.container == Container::InlineRaw)
    }

    pub(super) fn inline_raw_line(&mut self, line: Line<'_>) {
        self.breaks.drain(..).for_each(|span| self.sink.append(EventKind::RawText, "\n", span));
        self.read_steps(Rest::of(line));
    }
}
