//! Brackets and braced marks. They pair up before bare marks do, so a bare mark never reaches into or out of them.

use super::Reader;
use super::pieces::{self, Piece, What};
use crate::notations::carve::attributes;
use crate::notations::carve::fault::{Fault, MAX_DEPTH};
use crate::notations::carve::matched::{Matched, Pair, Root, Rule};
use crate::notations::carve::tree::{Destination, Kind, Style, Target};

/// What is open, each by the index of its piece.
#[derive(Default)]
pub struct Openers {
    brackets: Vec<(usize, Rule)>,
    /// It ends at the first `]`, so there is only ever one.
    extension: Option<usize>,
    forced: Vec<(usize, u8)>,
    /// For each mark that was asked about, where its last closer stands.
    last_closers: Vec<(u8, Option<usize>)>,
    /// No `(` before this offset starts a target.
    broken_until: usize,
    /// The last piece that is as deep as may be. Nothing before it can close.
    deepest: Option<usize>,
    was_too_deep: bool,
}

impl Reader<'_> {
    pub(super) fn open_bracket(&mut self, pair: Pair<'_>) {
        match pair.rule() {
            Rule::ExtensionOpen => _ = self.openers.extension.get_or_insert(self.pieces.len()),
            rule => self.openers.brackets.push((self.pieces.len(), rule)),
        }
        self.push(pair.range(), What::Text);
    }

    /// Gives the place at which to go on.
    pub(super) fn close_bracket(&mut self, at: usize) -> usize {
        self.try_close_bracket(at).unwrap_or_else(|| {
            self.push(at..at + 1, What::Text);
            at + 1
        })
    }

    fn try_close_bracket(&mut self, at: usize) -> Option<usize> {
        if let Some(index) = self.openers.extension.take() {
            let opener = self.pieces[index].range.clone();
            let name = self.text[opener.start + 1..opener.end - 1].to_owned();
            return self.has_room(index).then(|| self.wrap(index, at + 1, Kind::Extension(name), None));
        }
        let (index, opener) = self.openers.brackets.pop()?;
        if opener == Rule::NoteOpen {
            return self.has_room(index).then(|| self.wrap(index, at + 1, Kind::Footnote { label: None }, None));
        }
        let rest = &self.text[at + 1..];
        if !rest.starts_with(['(', '[', '{']) || rest.starts_with('(') && at + 1 < self.openers.broken_until {
            return None;
        }
        let matched = Matched::new(Root::Tail, self.text, at + 1..self.text.len());
        let tail = matched.first()?;
        if tail.rule() == Rule::BrokenTarget {
            self.openers.broken_until = tail.end();
            return None;
        }
        self.has_room(index).then(|| self.close_with_tail(index, opener == Rule::ImageOpen, tail))
    }

    fn close_with_tail(&mut self, mut index: usize, is_image: bool, tail: Pair<'_>) -> usize {
        let opener = self.pieces[index].range.clone();
        let inside = &self.text[opener.end..tail.start() - 1];
        let destination = match tail.rule() {
            Rule::Target => {
                let url = tail.string(Rule::Destination).unwrap_or_default();
                Target::destination(url, tail.child(Rule::Title).map(Pair::unquoted))
            }
            Rule::Reference => {
                let (label, source) = (tail.string(Rule::Label), self.text[opener.start..tail.end()].to_owned());
                let is_collapsed = label.is_none();
                Destination::Reference { label: label.unwrap_or_else(|| inside.to_owned()), is_collapsed, source }
            }
            _ => {
                if is_image {
                    // The `!` before a span is text.
                    self.pieces[index].range.end -= 1;
                    index += 1;
                    self.pieces.insert(index, Piece { range: opener.end - 1..opener.end, what: What::Text });
                }
                self.wrap(index, tail.end(), Kind::Span, None);
                self.push(tail.range(), What::Attributes(attributes::read(tail, |range| self.content.span(range))));
                return tail.end();
            }
        };
        let kind = if is_image { Kind::Image { destination, alt: inside.to_owned() } } else { Kind::Link(destination) };
        self.wrap(index, tail.end(), kind, None)
    }

    /// A brace and a mark, with no such closer after them, are a brace and a bare mark.
    pub(super) fn open_forced(&mut self, at: usize) -> usize {
        let mark = self.text.as_bytes()[at + 1];
        let known = self.openers.last_closers.iter().find(|(other, _)| *other == mark).copied();
        let (_, last_closer) = known.unwrap_or_else(|| {
            *self.openers.last_closers.push_mut((mark, memchr::memmem::rfind(self.text.as_bytes(), &[mark, b'}'])))
        });
        let is_empty = self.text.as_bytes()[at + 2..].starts_with(&[mark, b'}']);
        let opens = !is_empty && last_closer.is_some_and(|closer| closer > at + 2) && self.forced(mark).is_none();
        if opens {
            self.openers.forced.push((self.pieces.len(), mark));
        }
        let end = at + 1 + usize::from(opens);
        self.push(at..end, What::Text);
        end
    }

    fn forced(&self, mark: u8) -> Option<usize> {
        self.openers.forced.iter().find(|(_, other)| *other == mark).map(|(index, _)| *index)
    }

    pub(super) fn close_forced(&mut self, at: usize) {
        let mark = self.text.as_bytes()[at];
        let Some(index) = self.forced(mark).filter(|&index| self.has_room(index)) else {
            return self.mark_and_text(at);
        };
        let arrow = self.pieces[index..].iter().position(|piece| mark == b'~' && matches!(piece.what, What::Becomes));
        let Some(arrow) = arrow.map(|offset| index + offset) else {
            self.wrap(index, at + 2, Kind::Styled(pieces::style_of(mark)), Some(mark));
            return;
        };
        self.wrap(arrow, at + 2, Kind::Styled(Style::Insertion), Some(mark));
        if let Some(insertion) = self.pieces.pop() {
            self.wrap(index, insertion.range.start, Kind::Styled(Style::Deletion), Some(mark));
            self.push_wrapped(insertion);
        }
    }

    pub(super) fn becomes(&mut self, at: usize) {
        if self.forced(b'~').is_some() { self.push(at..at + 2, What::Becomes) } else { self.mark_and_text(at) }
    }

    fn mark_and_text(&mut self, at: usize) {
        self.push(at..at + 1, if self.text[at..].starts_with(['+', '-']) { What::Text } else { What::Mark });
        self.push(at + 1..at + 2, What::Text);
    }

    /// Whether the pieces after this opener may go one level deeper.
    fn has_room(&mut self, index: usize) -> bool {
        let has_room = self.openers.deepest.is_none_or(|deepest| deepest < index);
        if !has_room && !std::mem::replace(&mut self.openers.was_too_deep, true) {
            Fault::TooDeep.report(self.content.span(self.pieces[index].range.clone()), self.diagnostics);
        }
        has_room
    }

    /// Makes one element of the opener at `index` and all after it, which ends at `end`, and gives that place.
    fn wrap(&mut self, index: usize, end: usize, kind: Kind, literal_mark: Option<u8>) -> usize {
        let inside = pieces::pair(self.content, self.pieces.split_off(index + 1), literal_mark);
        let start = self.pieces.pop().map_or(end, |opener| opener.range.start);
        let Openers { brackets, extension, forced, .. } = &mut self.openers;
        brackets.truncate(brackets.partition_point(|&(open, _)| open < index));
        forced.retain(|&(open, _)| open < index);
        extension.take_if(|open| *open >= index);
        self.push_wrapped(Piece::element(self.content, start..end, kind, inside));
        end
    }

    fn push_wrapped(&mut self, element: Piece) {
        if element.height() >= MAX_DEPTH {
            self.openers.deepest = Some(self.pieces.len());
        }
        self.pieces.push(element);
    }
}
