//! The file's two regions, and the story in the second.

mod lines;
mod lower;
mod nest;
mod refusal;

#[allow(clippy::all, reason = "generated")]
pub mod generated {
    include!(concat!(env!("OUT_DIR"), "/story.rs"));
}

use generated::{Kind, Root};

use super::tabs;
use crate::ast::{Block, Frontmatter, Line};
use crate::diagnostic::{Code, Diagnostics};
use crate::source::FileId;

/// The frontmatter is never closed, so nothing can be said of the file.
pub struct Unclosed;

/// The file's frontmatter, if it has any.
pub fn head(file: FileId, text: &str, diagnostics: &mut Diagnostics) -> Result<Option<Frontmatter>, Unclosed> {
    let mut tree = Root::Head.parse(text);
    if tree.as_ref().is_none_or(|tree| tree.roots().next().is_none()) {
        let first_line = text.split_inclusive('\n').next().unwrap_or_default();
        if Root::Opening.parse(&tabs::repair(first_line)).is_none() {
            return Ok(None);
        }
        tree = Root::Head.parse(&tabs::repair(text));
    }
    let Some(whole) = tree.as_ref().and_then(|tree| tree.roots().next()) else {
        let opening = file.span(0..text.find(['\n', ' ', '\t']).unwrap_or(text.len()));
        let found = diagnostics.report(
            Code::UNCLOSED_FRONTMATTER,
            opening,
            "Unclosed frontmatter block. Expected closing '---'.",
        );
        found.help("Put three plain hyphens on a line of their own, not indented, before the story starts.");
        return Err(Unclosed);
    };
    let span = file.span(0..whole.end());
    tabs::report(&text[span.range()], span, diagnostics);
    let body = whole.children().next().map_or(0..0, |body| body.start()..body.end());
    let entries = super::frontmatter::entries(file, text, body, diagnostics);
    Ok(Some(Frontmatter { span: tabs::trim(&text[span.range()], span), entries }))
}

/// The story after `frontmatter`.
pub fn content(
    file: FileId,
    text: &str,
    frontmatter: Option<&Frontmatter>,
    diagnostics: &mut Diagnostics,
) -> Vec<Line<Block>> {
    let start = frontmatter.map_or(0, |frontmatter| frontmatter.span.range().end);
    nest::nest(text, lines::read(file, text, start, diagnostics), diagnostics)
}
