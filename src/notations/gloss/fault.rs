//! What can be wrong with an annotation, and the words for it.

use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;

pub const MAX_DEPTH: usize = 64;

pub struct Fault {
    pub reason: Reason,
    /// The annotation's head.
    pub span: Span,
    /// What the head was probably meant to be.
    pub repair: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reason {
    UnclosedNested,
    Unclosed,
    MissingReference,
    WhitespaceAfterSigil,
    WhitespaceAfterReference,
    CompactPipe,
    MissingSpaceBeforePipe,
    MissingSpaceAfterPipe,
    ExtraSpaceBeforePipe,
    ExtraSpaceAfterPipe,
    TrailingAfterReference,
    NestedCompactPipe,
    TooDeep,
}

impl Fault {
    pub fn diagnostic(&self) -> Diagnostic {
        const CLOSE: &str = "End it with '}'. For a literal '{@' or '{~', double the brace.";
        const FORMS: &str = "Write {@id} or {~key}; a key is a small letter, then letters and digits. \
                             For a literal '{@' or '{~', double the brace.";
        const PIPE: &str = "Put exactly one space on each side: {@id | label}.";
        const REMOVE: &str = "Remove it.";
        let (name, what, help) = match self.reason {
            Reason::UnclosedNested => {
                ("unclosed-nested-annotation", "is never closed", "It needs a '}' of its own, after the inner one's.")
            }
            Reason::Unclosed => ("unclosed-annotation", "is never closed", CLOSE),
            Reason::MissingReference => ("missing-reference", "has no reference", FORMS),
            Reason::WhitespaceAfterSigil => ("whitespace-after-sigil", "has white space before its reference", REMOVE),
            Reason::WhitespaceAfterReference => {
                ("whitespace-after-reference", "has white space after its reference", "Only '}' or ' | ' may follow.")
            }
            Reason::CompactPipe => ("compact-pipe-separator", "has no spaces around its '|'", PIPE),
            Reason::MissingSpaceBeforePipe => ("missing-space-before-pipe", "has no space before its '|'", PIPE),
            Reason::MissingSpaceAfterPipe => ("missing-space-after-pipe", "has no space after its '|'", PIPE),
            Reason::ExtraSpaceBeforePipe => ("extra-space-before-pipe", "has several spaces before its '|'", PIPE),
            Reason::ExtraSpaceAfterPipe => ("extra-space-after-pipe", "has several spaces after its '|'", PIPE),
            Reason::TrailingAfterReference => (
                "trailing-after-reference",
                "has stray text after its reference",
                "Put a label after ' | '. A key has only letters and digits, as in {~tollHouse}.",
            ),
            Reason::NestedCompactPipe => {
                ("invalid-nested-compact-pipe", "lies in a label and has no spaces around its '|'", PIPE)
            }
            Reason::TooDeep => {
                let message = format!("Annotations are nested more than {MAX_DEPTH} deep.");
                let mut diagnostic = Diagnostic::new(Code::ANNOTATION_TOO_DEEP, self.span, message);
                diagnostic.help("Put them side by side instead.");
                return diagnostic;
            }
        };
        let message = format!("This annotation {what} (~gloss-syn-{name}).");
        let mut diagnostic = Diagnostic::new(Code::GLOSS_SYNTAX, self.span, message);
        diagnostic.help(help).fix.clone_from(&self.repair);
        diagnostic
    }
}
