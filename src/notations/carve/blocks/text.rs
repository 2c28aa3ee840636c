//! Blocks of running text, and the lines that end them.

use super::lines::{Container, Line, Seen};
use super::{Reader, table};
use crate::notations::carve::content::Content;
use crate::notations::carve::inlines;
use crate::notations::carve::matched::{Pair, Rule};
use crate::notations::carve::tree::{Kind, Node};

impl Reader<'_> {
    pub(super) fn paragraph(&mut self, line: Line) -> Node {
        let mut content = self.begin_text(line, line.first);
        let is_figure = self.caption_ahead().is_some() && inlines::is_figure(&content);
        if !is_figure {
            self.run_on(&mut content);
        }
        let paragraph = self.text_block(Kind::Paragraph, line.first, content);
        if is_figure { self.with_caption(paragraph) } else { paragraph }
    }

    /// Plain lines join a heading, and so do lines with as many `#`.
    pub(super) fn heading(&mut self, line: Line, marker: Pair<'_>) -> Node {
        let level_of = |marker: Pair<'_>| marker.child(Rule::Level).map_or(0, |level| level.text().len());
        let level = level_of(marker);
        let mut content = self.begin_text(line, marker.end());
        while let Some(next) = self.lines.peek().filter(|next| !next.is_blank()) {
            let start = match self.lines.opening(next).first() {
                None => next.first,
                Some(pair) if level_of(pair) == level => pair.end(),
                Some(_) => break,
            };
            self.add_line(&mut content, next, start);
        }
        self.text_block(Kind::Heading { level, id: String::new() }, line.first, content)
    }

    pub(super) fn with_caption(&mut self, mut block: Node) -> Node {
        if let Some((blanks, line, start)) = self.caption_ahead() {
            self.take_lines(blanks);
            let mut content = self.begin_text(line, start);
            self.run_on(&mut content);
            let caption = self.text_block(Kind::Caption, line.first, content);
            block.span = block.span.to(caption.span);
            block.children.push(caption);
        }
        block
    }

    /// The number of blank lines before a caption, its line, and where its text starts.
    fn caption_ahead(&self) -> Option<(usize, Line, usize)> {
        let blanks = usize::from(self.lines.peek()?.is_blank());
        let line = self.lines.get(self.lines.at + blanks).filter(|line| self.source[line.first..].starts_with('^'))?;
        Some((blanks, line, self.lines.opening(line).first_if(Rule::CaptionMarker)?.end()))
    }

    pub(super) fn begin_text(&mut self, line: Line, start: usize) -> Content {
        let mut content = Content::new(self.file);
        self.add_line(&mut content, line, start);
        content
    }

    fn add_line(&mut self, content: &mut Content, line: Line, start: usize) {
        content.end_line(self.source);
        content.copy(self.source, start..line.end);
        self.lines.take(line);
    }

    pub(super) fn text_block(&self, kind: Kind, start: usize, mut content: Content) -> Node {
        content.trim_end();
        let span = self.since(start);
        Node::over(kind, span, vec![Node::new(Kind::Unread(content), span)])
    }

    fn run_on(&mut self, content: &mut Content) {
        while let Some(seen) = self.lines.see(self.lines.at).filter(|seen| !self.ends_paragraph(seen)) {
            self.add_line(content, seen.line, seen.line.first);
        }
    }

    fn ends_paragraph(&mut self, seen: &Seen) -> bool {
        if seen.line.is_blank() || matches!(seen.left, Some(Container::Note)) {
            return true;
        }
        let opening = self.lines.opening(seen.line);
        let Some(pair) = opening.first() else { return false };
        let is_lazy = seen.left.is_some();
        match pair.rule() {
            Rule::ItemMarker => match seen.left {
                Some(Container::Item { marker, .. }) => seen.line.indent() <= marker,
                _ => matches!(seen.host, Some(Container::Item { .. } | Container::Attached { is_in_list: true, .. })),
            },
            Rule::Attach => is_lazy || matches!(seen.host, Some(Container::Attached { .. })),
            Rule::CaptionMarker => is_lazy,
            Rule::DescriptionMarker => matches!(seen.left, Some(Container::Description)),
            Rule::CodeFence | Rule::DivFence => is_lazy || self.closer_of(pair).is_some(),
            Rule::Row => table::is_row(pair),
            Rule::ContinuedRow => false,
            Rule::AttributesBegun => self.attribute_lines(pair).is_some(),
            _ => true,
        }
    }
}
