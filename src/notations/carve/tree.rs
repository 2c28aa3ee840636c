//! The document. Blocks and inlines share one node type, so one walk serves both.

use std::rc::Rc;

use super::attributes::Attribute;
use super::content::Content;
use crate::source::Span;

#[derive(Clone)]
pub struct Node {
    pub kind: Kind,
    pub span: Span,
    /// As they were written, repeats included.
    pub attributes: Vec<Attribute>,
    /// A title comes first and a caption last.
    pub children: Vec<Node>,
}

#[derive(Clone)]
pub enum Kind {
    Document,
    Frontmatter {
        format: Option<String>,
        text: String,
    },
    /// The id is empty until the document is resolved.
    Heading {
        level: usize,
        id: String,
    },
    Paragraph,
    CodeBlock {
        language: Option<String>,
        label: Option<String>,
        text: String,
    },
    RawBlock {
        format: String,
        text: String,
    },
    BlockQuote,
    List {
        numbering: Option<(Numbering, usize)>,
        is_tight: bool,
    },
    ListItem {
        checked: Option<bool>,
    },
    DefinitionList,
    Term,
    Description,
    Table {
        header_rows: usize,
        alignment: Vec<Option<Alignment>>,
    },
    Row,
    Cell(Cell),
    ThematicBreak,
    /// Any `:::` block.
    Admonition {
        name: Option<String>,
        label: Option<String>,
    },
    Title,
    Caption,
    Comment,
    LinkDefinition {
        label: String,
        target: Rc<Target>,
    },
    FootnoteDefinition {
        label: String,
    },
    AbbreviationDefinition {
        term: String,
        expansion: Rc<str>,
    },
    /// A block's text between the two passes.
    Unread(Content),

    Text(String),
    Styled(Style),
    Code(String),
    Math {
        text: String,
        is_display: bool,
    },
    RawInline {
        format: String,
        text: String,
    },
    Link(Destination),
    Image {
        destination: Destination,
        alt: String,
    },
    /// `found` is set when the document is resolved.
    CrossReference {
        id: String,
        found: Option<Rc<Anchor>>,
    },
    /// Without a label, it holds its own text.
    Footnote {
        label: Option<String>,
    },
    Span,
    Extension(String),
    Mention(String),
    Tag(String),
    Symbol(String),
    Abbreviation(Rc<str>),
    EditorComment(String),
    CaptionNumber(usize),
    SoftBreak,
    HardBreak,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Emphasis,
    Strong,
    Underline,
    Strikethrough,
    Superscript,
    Subscript,
    Highlight,
    Insertion,
    Deletion,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Numbering {
    Decimal,
    LowerAlpha,
    UpperAlpha,
    LowerRoman,
    UpperRoman,
}

#[derive(Clone, Copy)]
pub enum Alignment {
    Left,
    Right,
    Centre,
}

#[derive(Clone, Copy)]
pub struct Cell {
    pub is_header: bool,
    pub column: usize,
    /// Overrides the column's.
    pub alignment: Option<Alignment>,
    pub colspan: usize,
    pub rowspan: usize,
}

#[derive(Clone)]
pub enum Destination {
    Known(Rc<Target>),
    /// None is left once the document is resolved. `source` is the whole link as written.
    Reference {
        label: String,
        is_collapsed: bool,
        source: String,
    },
}

pub struct Target {
    pub url: String,
    pub title: Option<String>,
}

/// A heading or a numbered caption, as a cross-reference shows it.
pub struct Anchor {
    pub id: String,
    pub text: Vec<Node>,
    /// The bytes of source that each use repeats.
    pub size: usize,
}

impl Node {
    pub fn new(kind: Kind, span: Span) -> Self {
        Self::over(kind, span, Vec::new())
    }

    pub fn over(kind: Kind, span: Span, mut children: Vec<Self>) -> Self {
        // Most nodes hold one other, and a vector starts with room for four.
        children.shrink_to_fit();
        Self { kind, span, attributes: Vec::new(), children }
    }

    /// This node and all inside it, in the order of the source.
    pub fn walk<'n>(&'n self, visit: &mut impl FnMut(&'n Self)) {
        visit(self);
        self.children.iter().for_each(|child| child.walk(visit));
    }

    pub fn walk_mut(&mut self, visit: &mut impl FnMut(&mut Self)) {
        visit(self);
        self.children.iter_mut().for_each(|child| child.walk_mut(visit));
    }

    /// The children before the caption, and the caption.
    pub fn split_caption(&self) -> (&[Self], Option<&Self>) {
        match self.children.split_last() {
            Some((last, rest)) if matches!(last.kind, Kind::Caption) => (rest, Some(last)),
            _ => (&self.children, None),
        }
    }

    /// Whether it is a block that shows nothing where it stands.
    pub fn is_hidden(&self) -> bool {
        matches!(
            self.kind,
            Kind::Frontmatter { .. }
                | Kind::Comment
                | Kind::LinkDefinition { .. }
                | Kind::FootnoteDefinition { .. }
                | Kind::AbbreviationDefinition { .. }
        )
    }
}

impl Target {
    pub fn destination(url: impl Into<String>, title: Option<String>) -> Destination {
        Destination::Known(Rc::new(Self { url: url.into(), title }))
    }
}

impl Alignment {
    pub fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Centre => "center",
        }
    }
}

impl Numbering {
    /// As HTML's `type` names it.
    pub fn sample(self) -> &'static str {
        match self {
            Self::Decimal => "1",
            Self::LowerAlpha => "a",
            Self::UpperAlpha => "A",
            Self::LowerRoman => "i",
            Self::UpperRoman => "I",
        }
    }
}
