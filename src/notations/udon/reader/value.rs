//! Keys and values that take more than one event, and what is kept of an unclosed one.

use super::Reader;
use super::piece::Piece;
use crate::notations::udon::generated::Kind;
use crate::notations::udon::{Container, Event, EventKind, Fault};

const ID_KEY: &str = "$id";

impl Reader {
    pub(super) fn key(&mut self, kind: EventKind, text: &str, key: Piece<'_>) {
        self.make_lone_key_true();
        if self.brackets.is_empty() {
            self.check_attribute(key);
        }
        self.sink.push(kind, text, key.span());
    }

    pub(super) fn id(&mut self, id: Piece<'_>) {
        for value in id.children() {
            self.sink.push(EventKind::Key, ID_KEY, id.span());
            self.piece(value);
        }
    }

    pub(super) fn id_list(&mut self, list: Piece<'_>) {
        self.sink.start(Container::List, list.head(1));
        list.children().for_each(|item| self.piece(item));
        self.sink.push(EventKind::End(Container::List), "", list.span().end - 1..list.span().end);
    }

    /// An unquoted value: a string, an interpolation, or a template of both.
    pub(super) fn bare(&mut self, value: Piece<'_>) {
        let mut parts = parts_of(value);
        let is_template = parts.len() > 1;
        if is_template {
            self.sink.start(Container::Template, value.head(0));
        } else if let [Event { kind: kind @ EventKind::String, .. }] = &mut parts[..] {
            *kind = EventKind::Bare;
        }
        parts.into_iter().for_each(|part| self.sink.push(part.kind, part.text, part.span));
        if is_template {
            self.sink.end(Container::Template);
        }
    }

    /// What a piece without its closer still stands for. Each reports its fault where the event listing has it.
    pub(super) fn unclosed(&mut self, piece: Piece<'_>) {
        let span = piece.span();
        match piece.kind() {
            Kind::UnclosedName => {
                self.sink.fault(Fault::UnclosedName, span);
                self.name(piece.source().skip(1));
            }
            Kind::UnclosedKey => {
                self.sink.fault(Fault::UnclosedName, span.clone());
                self.key(EventKind::Key, piece.inside(2, 0), piece);
                self.sink.push(EventKind::True, "", span.end..span.end);
            }
            Kind::UnclosedId => {
                self.sink.push(EventKind::Key, ID_KEY, span.clone());
                self.sink.push(EventKind::Bare, piece.inside(1, 0), piece.source().skip(1).span());
                self.sink.fault(Fault::UnclosedId, span);
            }
            Kind::UnclosedMerge => {
                self.key(EventKind::Merge, piece.inside(2, 0), piece);
                self.sink.fault(Fault::UnclosedId, span);
            }
            Kind::UnclosedString => {
                self.sink.push(EventKind::String, piece.inside(1, 0), span.clone());
                self.sink.fault(Fault::UnclosedString, span);
            }
            _ => {
                self.make_lone_key_true();
                self.sink.push(EventKind::Interpolation, piece.inside(3, 0), span.clone());
                self.sink.fault(Fault::UnclosedInterpolation, span);
            }
        }
        self.honour_closers(piece);
    }
}

/// The interpolations of an unquoted value, and the strings between them with their escapes replaced.
fn parts_of(value: Piece<'_>) -> Vec<Event> {
    let (source, whole) = (value.source(), value.span());
    let between = |from: usize, to: usize| &source.text[from - whole.start..to - whole.start];
    let mut parts = Vec::new();
    let (mut text, mut start, mut copied) = (String::new(), whole.start, whole.start);
    for child in value.children() {
        let span = child.span();
        text += between(copied, span.start);
        if child.kind() == Kind::Escape {
            copied = span.start + 1;
            continue;
        }
        if start < span.start {
            parts.push(Event::new(EventKind::String, std::mem::take(&mut text), start..span.start));
        }
        (start, copied) = (span.end, span.end);
        parts.push(Event::new(EventKind::Interpolation, child.inside(3, 2), span));
    }
    if start < whole.end {
        parts.push(Event::new(EventKind::String, text + between(copied, whole.end), start..whole.end));
    }
    parts
}
