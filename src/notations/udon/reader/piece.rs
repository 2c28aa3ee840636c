//! A node of one step, with its place in the input.

use std::ops::Range;

use crate::notations::udon::generated::Kind;
use crate::notations::udon::lines::Line;
use crate::syntax::Node;

/// What is left of a line, and the column at which that starts. Columns count characters from 0.
#[derive(Clone, Copy)]
pub struct Rest<'t> {
    pub line: Line<'t>,
    pub column: usize,
}

impl<'t> Rest<'t> {
    pub fn of(line: Line<'t>) -> Self {
        Self { line, column: 0 }
    }

    pub fn skip(self, bytes: usize) -> Self {
        Self { line: self.line.skip(bytes), column: self.column + self.line.text[..bytes].chars().count() }
    }
}

#[derive(Clone, Copy)]
pub struct Piece<'t> {
    pub node: Node<'t, Kind>,
    /// What the step was given.
    pub input: Rest<'t>,
}

impl<'t> Piece<'t> {
    pub fn kind(self) -> Kind {
        self.node.kind()
    }

    pub fn source(self) -> Line<'t> {
        Line { text: self.text(), start: self.input.line.start + self.node.start() }
    }

    pub fn text(self) -> &'t str {
        &self.input.line.text[self.node.start()..self.node.end()]
    }

    pub fn span(self) -> Range<usize> {
        self.source().span()
    }

    /// The span of its first bytes.
    pub fn head(self, bytes: usize) -> Range<usize> {
        self.span().start..self.span().start + bytes
    }

    /// Its text without so many bytes of markup at each end.
    pub fn inside(self, before: usize, after: usize) -> &'t str {
        &self.text()[before..self.text().len() - after]
    }

    /// The name that follows so many bytes of markup, without its quotes if it has any.
    pub fn name(self, before: usize) -> Line<'t> {
        let quote = usize::from(self.text()[before..].starts_with('\''));
        Line { text: self.inside(before + quote, quote), start: self.span().start + before + quote }
    }

    pub fn column(self) -> usize {
        self.input.skip(self.node.start()).column
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        self.node.children().map(move |node| Self { node, ..self })
    }
}
