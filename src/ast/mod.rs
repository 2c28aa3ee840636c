//! The syntax of one file. Nodes hold spans, never copies of the text.

mod frontmatter;
mod logic;
mod story;

pub use frontmatter::{EntityDecl, Entry, Field, Frontmatter, Member, PropertyDef, TypeDef, TypeExpr, TypeKind, Value};
pub use logic::{Comparator, Condition, Effect, Operand, Operator, Place, Scalar, ScalarKind, Subject};
pub use story::{Advance, Block, Choice, Jump, RulePart, Selection, Target, Trigger};

use crate::source::Span;

#[derive(Debug, Default)]
pub struct FileAst {
    pub frontmatter: Option<Frontmatter>,
    pub content: Vec<Line<Block>>,
}

/// One line, and whatever is nested under it.
#[derive(Debug)]
pub struct Line<T> {
    /// The line itself, from after its indentation to the end of any comment.
    pub span: Span,
    pub indent: u32,
    pub kind: LineKind<T>,
}

#[derive(Debug)]
pub enum LineKind<T> {
    Parsed(T),
    Comment(Span),
    Error(ErrorNode),
}

/// Text that the grammar refused. Its span also covers any lines skipped with it.
#[derive(Clone, Copy, Debug, Default)]
pub struct ErrorNode {
    pub attempted_rule: Option<&'static str>,
    pub meant: Meant,
}

/// What a refused line would probably have declared, so that LINK need not report what follows from it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Meant {
    #[default]
    Nothing,
    Location,
    Sequence,
    Phase,
    Section,
    Exit,
    Frontmatter,
}

impl<T> Line<T> {
    pub fn parsed(&self) -> Option<&T> {
        if let LineKind::Parsed(parsed) = &self.kind { Some(parsed) } else { None }
    }

    pub fn is_error(&self) -> bool {
        matches!(self.kind, LineKind::Error(_))
    }
}
