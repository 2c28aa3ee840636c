//! The grammar's pieces to segments. Openings are paired with closers first, so nothing is read twice.

use std::ops::Range;

use super::fault::{Fault, MAX_DEPTH, Reason};
use super::generated::{Kind, Root};
use super::repair::repair;
use super::{Annotation, Segment, Sigil};
use crate::source::Span;
use crate::syntax::Node;

type Piece<'t> = Node<'t, Kind>;

/// `text` is what `span` covers. Whatever is malformed stays in the segments as text.
pub fn read(span: Span, text: &str) -> (Vec<Segment>, Vec<Fault>) {
    let tree = Root::Pieces.parse(text);
    let pieces: Vec<_> = tree.iter().flat_map(|tree| tree.roots()).collect();
    let mut reader = Reader { span, text, pieces: &pieces, closers: vec![None; pieces.len()], faults: Vec::new() };
    reader.pair();
    let segments = reader.segments(0..pieces.len(), 0..text.len(), 0);
    (segments, reader.faults)
}

struct Reader<'t> {
    span: Span,
    text: &'t str,
    pieces: &'t [Piece<'t>],
    /// For each piece that is an opening, the piece that closes it.
    closers: Vec<Option<usize>>,
    faults: Vec<Fault>,
}

impl Reader<'_> {
    fn span_of(&self, piece: Piece<'_>) -> Span {
        self.span.part(piece.start()..piece.end())
    }

    fn pair(&mut self) {
        let mut open = Vec::new();
        let mut last_annotation = 0;
        for (index, &piece) in self.pieces.iter().enumerate() {
            match role(piece, !open.is_empty()) {
                Role::Opening => {
                    open.push(index);
                    last_annotation = index;
                }
                Role::Bare => last_annotation = index,
                Role::Closer => open.pop().into_iter().for_each(|opening| self.closers[opening] = Some(index)),
                Role::Malformed(reason) => {
                    let head = self.head_at(piece.start());
                    self.faults.push(Fault {
                        reason,
                        span: self.span.part(head.clone()),
                        repair: repair(&self.text[head]),
                    });
                }
                Role::OpenerEscape | Role::LabelEscape | Role::Text => {}
            }
        }
        for index in open {
            let reason = if index < last_annotation { Reason::UnclosedNested } else { Reason::Unclosed };
            self.faults.push(Fault { reason, span: self.span_of(self.pieces[index]), repair: None });
        }
    }

    /// What to underline of a malformed annotation: up to its `}`, or its `|` and the spaces after that, if that is near.
    fn head_at(&self, start: usize) -> Range<usize> {
        const NEAR: usize = 60;
        let after_sigil = start + 2;
        let stop =
            self.text.as_bytes()[after_sigil..].iter().take(NEAR).enumerate().find(|(_, c)| b"}|{\r\n".contains(c));
        let length = stop.filter(|(_, c)| b"}|".contains(c)).map_or(0, |(at, _)| at + 1);
        let (head, rest) = self.text.split_at(after_sigil + length);
        let spaces = if head.ends_with('|') { rest.len() - rest.trim_start_matches(' ').len() } else { 0 };
        start..head.len() + spaces
    }

    /// The segments of `bytes`, in which the `pieces` lie.
    fn segments(&mut self, mut pieces: Range<usize>, bytes: Range<usize>, depth: usize) -> Vec<Segment> {
        let mut segments = Vec::new();
        let mut plain = Plain { text: String::new(), start: bytes.start, copied: bytes.start };
        while let Some(index) = pieces.next() {
            let piece = self.pieces[index];
            let last = match role(piece, depth > 0) {
                Role::OpenerEscape | Role::LabelEscape => {
                    plain.text += &self.text[plain.copied..piece.start()];
                    plain.copied = piece.start() + 1;
                    None
                }
                Role::Bare => Some(index),
                Role::Opening => self.closers[index],
                Role::Closer | Role::Malformed(_) | Role::Text => None,
            };
            let (Some(last), Some(reference)) = (last, piece.children().next()) else { continue };
            pieces.start = last + 1;
            if depth == MAX_DEPTH {
                self.faults.push(Fault { reason: Reason::TooDeep, span: self.span_of(piece), repair: None });
                continue;
            }
            let closer = self.pieces[last];
            segments.extend(self.finish(plain, piece.start()));
            segments.push(Segment::Annotation(Annotation {
                span: self.span.part(piece.start()..closer.end()),
                sigil: if reference.kind() == Kind::Key { Sigil::Key } else { Sigil::Id },
                reference: self.span_of(reference),
                label: (last > index).then(|| self.segments(index + 1..last, piece.end()..closer.start(), depth + 1)),
            }));
            plain = Plain { text: String::new(), start: closer.end(), copied: closer.end() };
        }
        segments.extend(self.finish(plain, bytes.end));
        segments
    }

    fn finish(&self, Plain { text, start, copied }: Plain, end: usize) -> Option<Segment> {
        (start < end).then(|| Segment::Text(text + &self.text[copied..end], self.span.part(start..end)))
    }
}

/// A text segment in the making.
struct Plain {
    text: String,
    start: usize,
    /// How far the source is in `text`.
    copied: usize,
}

enum Role {
    Bare,
    Opening,
    Closer,
    OpenerEscape,
    LabelEscape,
    Malformed(Reason),
    Text,
}

fn role(piece: Piece<'_>, is_in_label: bool) -> Role {
    Role::Malformed(match piece.kind() {
        Kind::Bare => return Role::Bare,
        Kind::Opening => return Role::Opening,
        Kind::Closer => return Role::Closer,
        Kind::OpenerEscape => return Role::OpenerEscape,
        Kind::LabelEscape if is_in_label => return Role::LabelEscape,
        Kind::LabelEscape | Kind::Id | Kind::Key => return Role::Text,
        Kind::UnclosedHead => Reason::Unclosed,
        Kind::MissingReference => Reason::MissingReference,
        Kind::WhitespaceAfterSigil => Reason::WhitespaceAfterSigil,
        Kind::CompactPipe if is_in_label => Reason::NestedCompactPipe,
        Kind::CompactPipe => Reason::CompactPipe,
        Kind::MissingSpaceBeforePipe => Reason::MissingSpaceBeforePipe,
        Kind::MissingSpaceAfterPipe => Reason::MissingSpaceAfterPipe,
        Kind::ExtraSpaceBeforePipe => Reason::ExtraSpaceBeforePipe,
        Kind::ExtraSpaceAfterPipe => Reason::ExtraSpaceAfterPipe,
        Kind::WhitespaceAfterReference => Reason::WhitespaceAfterReference,
        Kind::TrailingAfterReference => Reason::TrailingAfterReference,
    })
}
