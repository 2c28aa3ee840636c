//! Where Carve recovers, and the words for it.

use crate::diagnostic::words::quote;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::source::Span;

/// Of blocks, and again of the inlines in one block.
pub const MAX_DEPTH: usize = 64;

#[derive(Clone, Copy)]
pub enum Fault<'a> {
    /// A code or comment fence, with its bar.
    UnclosedFence(&'a str),
    /// One that the end of a `:::` block around it cuts short.
    CutFence,
    BrokenFence,
    BrokenAbbreviation,
    UnclosedDiv(&'a str),
    UnclosedCode,
    UndefinedLink(&'a str),
    UndefinedNote(&'a str),
    UndefinedId(&'a str),
    /// Each of these three has the other definition.
    ReplacedDefinition(&'a str, Span),
    RepeatedNote(&'a str, Span),
    RepeatedId(&'a str, Span),
    UnusedNote(&'a str),
    UnsafeUrl,
    UnsafeAttribute(&'a str),
    StrayAttributes,
    TooDeep,
    TooMuchRepeated,
}

impl Fault<'_> {
    pub fn report(self, span: Span, diagnostics: &mut Diagnostics) -> &mut Diagnostic {
        let (code, message, help) = self.words();
        let diagnostic = diagnostics.report(code, span, message).help(help);
        match self {
            Self::ReplacedDefinition(_, other) | Self::RepeatedNote(_, other) | Self::RepeatedId(_, other) => {
                diagnostic.related(other, "first defined here")
            }
            _ => diagnostic,
        }
    }

    fn words(self) -> (Code, String, String) {
        let close = |bar| format!("End the block with a line of {}.", quote(bar));
        match self {
            Self::UnclosedFence(bar) => {
                (Code::UNCLOSED_FENCE, "This fence is never closed, so it takes all that follows.".into(), close(bar))
            }
            Self::CutFence => (
                Code::UNCLOSED_FENCE,
                "This fence is still open where the ':::' block around it ends.".into(),
                "Close it, or give that block more colons than any line inside the fence has.".into(),
            ),
            Self::BrokenFence => (
                Code::BROKEN_BLOCK_LINE,
                "This line is not a fence, so it is text.".into(),
                "A fence takes a word, a \"title\" in double quotes and a [label]. Put attributes on the line before."
                    .into(),
            ),
            Self::BrokenAbbreviation => (
                Code::BROKEN_BLOCK_LINE,
                "This line defines no abbreviation, so it is text.".into(),
                "An abbreviation is one word of letters and digits.".into(),
            ),
            Self::UnclosedDiv(bar) => (
                Code::UNCLOSED_FENCE,
                "This fence is never closed, so it is text.".into(),
                close(bar) + " To nest blocks, give the outer one more colons.",
            ),
            Self::UnclosedCode => (
                Code::UNCLOSED_CODE_SPAN,
                "This code span is never closed, so it takes the rest of its block.".into(),
                "End it with as many backticks, or write '\\`' for a backtick.".into(),
            ),
            Self::UndefinedLink(label) => (
                Code::UNDEFINED_REFERENCE,
                format!("There is no link definition {}.", quote(label)),
                "Add a line '[label]: URL', or write '\\[' for a bracket.".into(),
            ),
            Self::UndefinedNote(label) => (
                Code::UNDEFINED_REFERENCE,
                format!("There is no footnote {}.", quote(label)),
                "Add a line '[^label]: text', or write '\\[' for a bracket.".into(),
            ),
            Self::UndefinedId(id) => (
                Code::UNDEFINED_REFERENCE,
                format!("No heading or numbered caption has the id {}.", quote(id)),
                "Put '{#id}' on the line before the one you mean.".into(),
            ),
            Self::ReplacedDefinition(label, _) => (
                Code::DEFINED_TWICE,
                format!("{} is defined again, and the last definition wins.", quote(label)),
                "Remove or rename one.".into(),
            ),
            Self::RepeatedNote(label, _) => (
                Code::DEFINED_TWICE,
                format!("The footnote {} is defined again, and the first definition wins.", quote(label)),
                "Remove or rename one.".into(),
            ),
            Self::RepeatedId(id, _) => (
                Code::DEFINED_TWICE,
                format!("The id {} is given twice, and links lead to the first.", quote(id)),
                "Rename one.".into(),
            ),
            Self::UnusedNote(label) => (
                Code::UNUSED_FOOTNOTE,
                format!("Nothing refers to the footnote {}, so it is left out.", quote(label)),
                "Write '[^label]' where it belongs.".into(),
            ),
            Self::UnsafeUrl => (
                Code::UNSAFE_MARKUP,
                "This URL could run code or open a local file, so it is left out.".into(),
                "Use an https: URL or a relative path.".into(),
            ),
            Self::UnsafeAttribute(name) => (
                Code::UNSAFE_MARKUP,
                format!("The attribute {} could run code, so it is left out.", quote(name)),
                "Give the element a class, and let the page's own script or style sheet find it.".into(),
            ),
            Self::StrayAttributes => (
                Code::STRAY_ATTRIBUTES,
                "No block follows these attributes, so they are left out.".into(),
                "Put them on the line before their block, or write '\\{' for a brace.".into(),
            ),
            Self::TooDeep => (
                Code::MARKUP_TOO_DEEP,
                format!("Markup is nested more than {MAX_DEPTH} deep."),
                "Put the parts side by side instead.".into(),
            ),
            Self::TooMuchRepeated => (
                Code::TOO_MUCH_REPEATED,
                "References repeat too much text, so this one and later ones are left as written.".into(),
                "Shorten the definitions or headings that are used most.".into(),
            ),
        }
    }
}
