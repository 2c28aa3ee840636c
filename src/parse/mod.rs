//! PARSE: the text of one file to its AST. The only phase that sees the generated parsers.

mod failure;
mod frontmatter;
mod hints;
mod story;
mod tabs;

pub use story::{content, head};
#[cfg(test)]
pub use {frontmatter::generated::Root as FrontmatterRoot, story::generated::Root as StoryRoot};

/// The grammar that the compiler was built from.
pub const STORY_GRAMMAR: &str = include_str!("../../grammar/urd-schema-markdown.peg");
/// The grammar of the lines between the two `---`.
pub const FRONTMATTER_GRAMMAR: &str = include_str!("../../grammar/urd-frontmatter.peg");

use crate::ast::FileAst;
use crate::diagnostic::Diagnostics;
use crate::source::{FileId, Span};
use crate::syntax::Node;

/// `None` if the frontmatter is never closed.
pub fn parse(file: FileId, text: &str, diagnostics: &mut Diagnostics) -> Option<FileAst> {
    let frontmatter = head(file, text, diagnostics).ok()?;
    Some(FileAst { content: content(file, text, frontmatter.as_ref(), diagnostics), frontmatter })
}

/// Text that was given to a parser, and where in its file it starts.
#[derive(Clone, Copy)]
struct Input<'t> {
    file: FileId,
    base: usize,
    text: &'t str,
}

impl<'t> Input<'t> {
    /// A copy of the line at `span`, without its indentation.
    fn of_line(copy: &'t str, span: Span) -> Self {
        let text = copy.trim_start_matches(' ');
        Self { file: span.file, base: span.range().end - text.len(), text }
    }

    fn span<K: Copy>(self, node: Node<'_, K>) -> Span {
        self.file.span(self.base + node.start()..self.base + node.end())
    }

    fn text<K: Copy>(self, node: Node<'_, K>) -> &'t str {
        &self.text[node.start()..node.end()]
    }

    /// `osk` in `@osk`
    fn without_sigil<K: Copy>(self, node: Node<'_, K>) -> Span {
        let text = &self.text.as_bytes()[node.start()..node.end()];
        self.span(node).part(usize::from(text.first().is_some_and(u8::is_ascii_punctuation))..text.len())
    }

    /// The node's span without the spaces at its end.
    fn trimmed<K: Copy>(self, node: Node<'_, K>) -> Span {
        self.span(node).part(0..self.text.as_bytes()[node.start()..node.end()].trim_ascii_end().len())
    }
}
