//! What a bracket or a brace opens. It may span lines, whatever their columns.

use std::ops::Range;

use super::piece::{Piece, Rest};
use super::{BLANK, Reader};
use crate::notations::udon::generated::Root;
use crate::notations::udon::lines::Line;
use crate::notations::udon::{Container, EventKind, Fault};

#[derive(Debug)]
pub struct Bracket {
    pub container: Container,
    /// The step for what follows in it.
    pub next: Root,
    /// Whether another line would follow a line break.
    pub has_content: bool,
    opener: Range<usize>,
    /// The plain braces that are open in it.
    braces: usize,
}

impl Reader {
    pub(super) fn open_bracket(&mut self, container: Container, next: Root, opener: Range<usize>) {
        self.sink.start(container, opener.clone());
        self.brackets.push(Bracket { container, next, has_content: false, opener, braces: 0 });
    }

    pub(super) fn open_brace(&mut self, brace: Piece<'_>) {
        self.text(brace.text(), brace.span());
        if let Some(bracket) = self.brackets.last_mut() {
            bracket.braces += 1;
        }
    }

    pub(super) fn close_bracket(&mut self, closer: Piece<'_>) {
        if let Some(bracket) = self.brackets.pop_if(|bracket| bracket.braces == 0) {
            self.sink.push(EventKind::End(bracket.container), "", closer.span());
        } else if let Some(bracket) = self.brackets.last_mut() {
            bracket.braces -= 1;
            self.text(closer.text(), closer.span());
        }
    }

    /// An unclosed piece takes the rest of its line. The closers in that still count, or one fault would make two.
    pub(super) fn honour_closers(&mut self, unclosed: Piece<'_>) {
        for character in unclosed.text().chars() {
            let closer = |bracket: &Bracket| if bracket.container == Container::List { ']' } else { '}' };
            if let Some(bracket) = self.brackets.pop_if(|bracket| closer(bracket) == character) {
                self.sink.end(bracket.container);
            }
        }
    }

    pub(super) fn bracketed_line(&mut self, line: Line<'_>) {
        if self.brackets.last().is_some_and(|bracket| bracket.has_content) {
            self.blank_lines();
            self.line_breaks();
        }
        self.read_steps(Rest::of(line).skip(line.leading(BLANK)));
    }

    pub(super) fn abandon_brackets(&mut self) {
        self.sink.end_text();
        while let Some(Bracket { container, opener, .. }) = self.brackets.pop() {
            let fault = match container {
                Container::List => Fault::UnclosedList,
                Container::Comment => Fault::UnclosedComment,
                _ => Fault::UnclosedBrace,
            };
            self.sink.fault(fault, opener);
            self.sink.end(container);
        }
    }
}
