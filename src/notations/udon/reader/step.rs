//! The events of each piece of a line.

use std::ops::Range;

use super::Reader;
use super::piece::{Piece, Rest};
use crate::notations::udon::generated::{Kind, Root};
use crate::notations::udon::lines::Line;
use crate::notations::udon::{Container, EventKind, Fault};
use crate::syntax::Tree;

impl Reader {
    pub(super) fn read_steps(&mut self, mut rest: Rest<'_>) {
        while !rest.line.text.is_empty() && self.freeform.is_none() {
            let root = self.brackets.last().map(|bracket| bracket.next).or(self.next);
            // A step has no pieces only if nothing but spaces is left.
            let tree = root.and_then(|root| root.parse(rest.line.text)).filter(|tree| tree.roots().next().is_some());
            let Some(tree) = tree else { return };
            rest = self.take_step(&tree, rest);
        }
    }

    /// Returns what follows the step's last piece.
    pub(super) fn take_step<'t>(&mut self, tree: &Tree<Kind>, input: Rest<'t>) -> Rest<'t> {
        let mut end = 0;
        for node in tree.roots() {
            self.piece(Piece { node, input });
            end = node.end();
        }
        input.skip(end)
    }

    pub(super) fn piece(&mut self, piece: Piece<'_>) {
        let (text, span) = (piece.text(), piece.span());
        if matches!(piece.kind(), Kind::ProseStart | Kind::ContentStart) {
            self.check_spaces_before_marker(piece.input.line.skip(piece.node.end()));
        }
        match piece.kind() {
            Kind::AttributeStart => self.next = Some(Root::BlockHead),
            Kind::ProseStart | Kind::InlineStart => self.next = Some(Root::InProse),
            Kind::InterpolationStart => {
                self.sink.start(Container::InterpolatedLine, span);
                (self.next, self.is_in_interpolated_line) = (Some(Root::InProse), true);
            }
            Kind::ContentStart => match self.brackets.last_mut() {
                Some(bracket) => bracket.next = Root::InBraces,
                None => self.next = Some(Root::InSameline),
            },

            Kind::ElementOpen => {
                self.open_block(Container::Element, piece);
                self.next = Some(Root::SamelineHead);
            }
            Kind::DirectiveOpen => {
                self.open_block(Container::Directive, piece);
                self.name(piece.name(1));
                self.next = Some(Root::DirectiveHead);
            }
            Kind::RawOpen | Kind::UnclosedRawOpen => {
                self.open_block(Container::Raw, piece);
                self.label(piece);
            }
            Kind::Fence => self.fence(piece),
            Kind::Verbatim if self.freeform.is_some() => self.freeform_text(piece.source()),
            Kind::Verbatim => self.verbatim(EventKind::RawText, piece.source()),
            Kind::Arguments => self.sink.push(EventKind::Arguments, text, span),
            Kind::LineComment => {
                self.sink.start(Container::Comment, piece.head(1));
                self.sink.push(EventKind::Text, piece.inside(1, 0), piece.source().skip(1).span());
                self.sink.end(Container::Comment);
            }

            Kind::EmbeddedOpen => {
                self.note_inline_content(false);
                self.open_bracket(Container::Embedded, Root::EmbeddedHead, span);
            }
            Kind::InlineOpen => {
                self.note_inline_content(true);
                self.open_bracket(Container::InlineDirective, Root::InBraces, piece.head(2));
                piece.children().for_each(|name| self.name(name.source()));
            }
            Kind::InlineRawOpen | Kind::UnclosedInlineRawOpen => {
                self.note_inline_content(true);
                self.open_bracket(Container::InlineRaw, Root::InVerbatim, piece.head(2));
                self.label(piece);
                self.text("", span.end..span.end);
            }
            Kind::CommentOpen => {
                if matches!(self.next, Some(Root::InProse | Root::InSameline)) {
                    self.block().has_text = true;
                }
                self.open_bracket(Container::Comment, Root::InVerbatim, span);
            }
            Kind::ListOpen => self.open_bracket(Container::List, Root::Items, span),
            Kind::OpenBrace => self.open_brace(piece),
            Kind::CloseBrace | Kind::ListClose => self.close_bracket(piece),

            Kind::ProseText | Kind::SamelineText => self.prose(piece.source()),
            Kind::InnerText | Kind::BracedText => self.text(text, span),
            Kind::Escape | Kind::ProseEscape => self.text(piece.inside(1, 0), span),
            Kind::LineEscape => {
                self.next = Some(Root::InProse);
                self.text(piece.inside(1, 0), span);
            }
            Kind::Interpolation => {
                self.note_inline_content(true);
                self.sink.push(EventKind::Interpolation, piece.inside(3, 2), span);
            }
            Kind::Reference => self.sink.push(EventKind::Reference, piece.inside(2, 1), span),
            Kind::Insertion => {
                self.note_block_content();
                self.sink.push(EventKind::Reference, piece.inside(2, 1), span);
            }

            Kind::Name | Kind::Label => self.name(piece.name(0)),
            Kind::Id => self.id(piece),
            Kind::IdList => self.id_list(piece),
            Kind::Class => {
                self.sink.push(EventKind::Key, "class", piece.head(1));
                self.sink.push(EventKind::Bare, piece.name(1).text, piece.source().skip(1).span());
            }
            Kind::Suffix => {
                self.sink.push(EventKind::Key, text, span.clone());
                self.sink.push(EventKind::True, "", span);
            }
            Kind::Key => {
                if !text.starts_with(":'") {
                    self.check_spaces(piece.source());
                }
                self.key(EventKind::Key, piece.name(1).text, piece);
            }
            Kind::Merge => self.key(EventKind::Merge, piece.inside(2, 1), piece),
            Kind::LastFlag => {
                self.lone_key = Some((self.line_column, span.end));
                self.sink.hold();
            }
            Kind::True | Kind::BlockFlag | Kind::SamelineFlag | Kind::EmbeddedFlag => {
                self.sink.push(EventKind::True, "", span);
            }
            Kind::False => self.sink.push(EventKind::False, "", span),
            Kind::Nil => self.sink.push(EventKind::Nil, "", span),
            Kind::Integer => self.sink.push(EventKind::Integer, text, span),
            Kind::Float => self.sink.push(EventKind::Float, text, span),
            Kind::Rational => self.sink.push(EventKind::Rational, text, span),
            Kind::Complex => self.sink.push(EventKind::Complex, text, span),
            Kind::String => self.sink.push(EventKind::String, piece.inside(1, 1), span),
            Kind::BlockBare | Kind::SamelineBare | Kind::EmbeddedBare | Kind::ItemBare | Kind::IdBare => {
                self.bare(piece);
            }

            Kind::Tab => self.sink.fault(Fault::Tab, span),
            Kind::ReservedSuffix => self.sink.fault(Fault::ReservedSuffix, span),
            Kind::SecondId => self.sink.fault(Fault::SecondId, span),
            Kind::MisplacedElement => {
                self.sink.fault(Fault::MisplacedElement, span.clone());
                self.text(text, span);
            }
            Kind::StrayText => {
                self.make_lone_key_true();
                self.sink.fault(Fault::StrayText, span.clone());
                self.sink.push(EventKind::Text, text, span);
            }
            Kind::UnclosedName
            | Kind::UnclosedKey
            | Kind::UnclosedId
            | Kind::UnclosedMerge
            | Kind::UnclosedString
            | Kind::UnclosedInterpolation => self.unclosed(piece),
        }
    }

    pub(super) fn name(&mut self, name: Line<'_>) {
        self.sink.push(EventKind::Name, name.text, name.span());
    }

    fn label(&mut self, opener: Piece<'_>) {
        opener.children().for_each(|label| self.name(label.source()));
        if matches!(opener.kind(), Kind::UnclosedRawOpen | Kind::UnclosedInlineRawOpen) {
            self.sink.fault(Fault::MalformedLabel, opener.span());
        }
    }

    /// Text outside any bracket.
    fn prose(&mut self, mut text: Line<'_>) {
        let spaces = text.leading(&[' ']);
        if spaces > 0 && !self.block().has_text {
            self.sink.push(EventKind::Space, &text.text[..spaces], text.start..text.start + spaces);
            text = text.skip(spaces);
        }
        if !text.text.is_empty() {
            self.text(text.text, text.span());
        }
    }

    pub(super) fn text(&mut self, text: &str, span: Range<usize>) {
        if text.contains(|character| character != ' ') {
            self.note_inline_content(true);
        }
        let kind = if self.is_in_inline_raw() { EventKind::RawText } else { EventKind::Text };
        self.sink.append(kind, text, span);
    }

    fn note_inline_content(&mut self, is_text: bool) {
        if let Some(bracket) = self.brackets.last_mut() {
            bracket.has_content = true;
        } else {
            let block = self.block();
            (block.has_content, block.ends_in_text) = (true, true);
            block.has_text |= is_text;
        }
    }
}
