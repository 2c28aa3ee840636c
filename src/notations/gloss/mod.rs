//! Gloss: annotations in text, `{@id | label}` and `{~key}`.

mod fault;
mod read;
mod repair;
#[allow(clippy::all, reason = "generated")]
mod generated {
    include!(concat!(env!("OUT_DIR"), "/gloss.rs"));
}

pub use fault::Fault;
pub use read::read;
pub use repair::{camel_case, is_key};

use super::Notation;
use crate::diagnostic::Diagnostics;
use crate::source::{FileId, Span};
use crate::view::View;

pub const NOTATION: Notation = Notation {
    name: "Gloss",
    extension: ".gloss",
    grammar: ("gloss.peg", include_str!("../../../grammar/gloss.peg")),
    parse,
    render: None,
};

/// A name is repeated for each annotation that shows it, so for a longer one the id is shown.
pub const MAX_SHOWN_NAME: usize = 128;

#[derive(Clone, Debug)]
pub enum Segment {
    /// With its escapes replaced.
    Text(String, Span),
    Annotation(Annotation),
}

#[derive(Clone, Debug)]
pub struct Annotation {
    pub span: Span,
    pub sigil: Sigil,
    /// With its sigil.
    pub reference: Span,
    pub label: Option<Vec<Segment>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sigil {
    /// `@`
    Id,
    /// `~`
    Key,
}

impl Annotation {
    /// The reference without its sigil.
    pub fn name(&self) -> Span {
        Span { start: self.reference.start + 1, ..self.reference }
    }
}

fn parse(file: FileId, text: &str, diagnostics: &mut Diagnostics) -> View {
    let whole = file.span(0..text.len());
    let (segments, faults) = read(whole, text);
    diagnostics.list.extend(faults.iter().map(Fault::diagnostic));
    View::new("Content", whole).with("segments", views(segments))
}

fn views(segments: Vec<Segment>) -> Vec<View> {
    let view = |segment| match segment {
        Segment::Text(text, span) => View::new("Text", span).with("text", text),
        Segment::Annotation(annotation) => {
            let (sigil, token) = match annotation.sigil {
                Sigil::Id => ("@", annotation.name()),
                Sigil::Key => ("~", annotation.reference),
            };
            View::new("Annotation", annotation.span)
                .with("sigil", sigil)
                .with("token", token)
                .with("label", annotation.label.map(views))
        }
    };
    segments.into_iter().map(view).collect()
}

#[cfg(test)]
mod tests;
