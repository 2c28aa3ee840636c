//! The column stack, and the dedentation of text.

use super::piece::{Piece, Rest};
use super::{BLANK, Reader};
use crate::notations::udon::generated::{Kind, Root};
use crate::notations::udon::lines::Line;
use crate::notations::udon::{Container, Event, EventKind, Fault};

#[derive(Debug, Default)]
pub struct Block {
    column: usize,
    /// The least column so far of its lines of text.
    text_column: Option<usize>,
    /// The least column so far of its child elements that start a line.
    child_column: Option<usize>,
    /// After content, an attribute is late.
    pub has_content: bool,
    /// Before any text, the spaces after an embedded element only separate.
    pub has_text: bool,
    /// Whether another line of text would follow a line break.
    pub ends_in_text: bool,
}

/// Lowers `least` to `column`, and says whether it had been higher.
fn lower(least: &mut Option<usize>, column: usize) -> bool {
    let before = *least.get_or_insert(column);
    *least = Some(before.min(column));
    column < before
}

impl Reader {
    pub(super) fn block(&mut self) -> &mut Block {
        self.blocks.last_mut().map_or(&mut self.document, |(_, block)| block)
    }

    fn is_in(&self, container: Container) -> bool {
        self.blocks.last().is_some_and(|(open, _)| *open == container)
    }

    pub(super) fn open_block(&mut self, container: Container, opener: Piece<'_>) {
        let column = opener.column();
        self.close_from(column);
        match container {
            Container::Comment => {}
            // A directive may supply attributes, so more of them can follow it.
            Container::Directive => self.block().ends_in_text = false,
            _ => self.note_block_content(),
        }
        self.sink.start(container, opener.head(1));
        self.blocks.push((container, Block { column, ..Block::default() }));
    }

    pub(super) fn note_block_content(&mut self) {
        let block = self.block();
        (block.has_content, block.ends_in_text) = (true, false);
    }

    /// The column rule: closes all that starts in this column or right of it.
    pub(super) fn close_from(&mut self, column: usize) {
        if self.lone_key.is_some_and(|(key_column, _)| column <= key_column) {
            self.make_lone_key_true();
        }
        while let Some((container, _)) = self.blocks.pop_if(|(_, block)| column <= block.column) {
            self.sink.end(container);
        }
    }

    pub(super) fn make_lone_key_true(&mut self) {
        if let Some((_, end)) = self.lone_key.take() {
            self.sink.release_after(Event::new(EventKind::True, "", end..end));
        }
    }

    fn give_lone_key_a_structure(&mut self) {
        if let Some((column, end)) = self.lone_key.take() {
            self.sink.release_after(Event::new(EventKind::Start(Container::Structure), "", end..end));
            self.blocks.push((Container::Structure, Block { column, ..Block::default() }));
        }
    }

    /// A line that is not blank, and that starts outside any bracket.
    pub(super) fn block_line(&mut self, line: Line<'_>) {
        let spaces = line.leading(&[' ']);
        let is_raw = self.is_in(Container::Raw) && spaces > self.block().column;
        let column = if is_raw { spaces } else { line.leading(BLANK) };
        self.close_from(column);
        if column > spaces {
            self.sink.fault(Fault::Tab, line.start + spaces..line.start + column);
        }
        if self.is_in(Container::Raw) {
            return self.verbatim_line(EventKind::RawText, line, column);
        }

        let input = Rest::of(line).skip(column);
        let Some(tree) = Root::LineStart.parse(input.line.text) else { return };
        let Some(first) = tree.roots().next().map(|node| Piece { node, input }) else { return };
        if self.is_in(Container::Comment) {
            if matches!(first.kind(), Kind::ProseStart | Kind::Insertion | Kind::Fence) {
                return self.verbatim_line(EventKind::Text, line, column);
            }
            self.blocks.pop();
            self.sink.end(Container::Comment);
        }
        if first.kind() == Kind::LineComment {
            return self.block_comment(first);
        }
        self.give_lone_key_a_structure();
        match first.kind() {
            Kind::ProseStart | Kind::LineEscape => self.start_prose(EventKind::Text, line, column),
            Kind::InlineStart | Kind::InterpolationStart => self.start_prose(EventKind::Space, line, column),
            Kind::ElementOpen if column == spaces => self.check_sibling(first),
            _ => {}
        }
        (self.next, self.line_column) = (None, column);
        let rest = self.take_step(&tree, input);
        self.read_steps(rest);
    }

    fn block_comment(&mut self, comment: Piece<'_>) {
        if self.block().ends_in_text {
            self.blank_lines();
        }
        self.open_block(Container::Comment, comment);
        self.verbatim(EventKind::Text, comment.source().skip(1));
    }

    fn check_sibling(&mut self, opener: Piece<'_>) {
        if lower(&mut self.block().child_column, opener.column()) && !self.blocks.is_empty() {
            self.sink.fault(Fault::UnevenSiblings, opener.span());
        }
    }

    /// Of a run of late attributes only the first is reported: one stray line above them may be the cause.
    pub(super) fn check_attribute(&mut self, key: Piece<'_>) {
        if self.is_in(Container::Element) && std::mem::take(&mut self.block().has_content) {
            self.sink.fault(Fault::LateAttribute, key.span());
        }
    }

    /// `kind` is that of the indentation which the line keeps.
    fn start_prose(&mut self, kind: EventKind, line: Line<'_>, column: usize) {
        if self.block().ends_in_text {
            self.blank_lines();
            self.line_breaks();
        }
        let removed = self.dedent(line, column);
        if removed < column {
            self.sink.append(kind, &line.text[removed..column], line.start + removed..line.start + column);
        }
    }

    /// A line of a raw block or of a comment.
    fn verbatim_line(&mut self, kind: EventKind, line: Line<'_>, column: usize) {
        if self.block().ends_in_text {
            self.line_breaks();
        }
        let removed = self.dedent(line, column);
        self.verbatim(kind, line.skip(removed));
    }

    pub(super) fn verbatim(&mut self, kind: EventKind, text: Line<'_>) {
        self.sink.push(kind, text.text, text.span());
        self.block().ends_in_text = true;
    }

    /// How much of the indentation of a line of text is taken off.
    fn dedent(&mut self, line: Line<'_>, column: usize) -> usize {
        // A tab has been reported, and says nothing about columns.
        if line.text[..column].contains('\t') {
            return column;
        }
        if lower(&mut self.block().text_column, column) && !self.blocks.is_empty() {
            self.sink.fault(Fault::UnevenText, line.skip(column).span());
        }
        self.block().text_column.unwrap_or(column)
    }
}
