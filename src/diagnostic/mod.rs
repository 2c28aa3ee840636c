//! What the compiler tells a writer: the record, the table of codes, and the renderers.

mod code;
mod codes;
mod human;
mod levels;
pub mod render;
pub mod suggest;
pub mod words;

use std::borrow::Cow;

pub use code::{Code, UnknownCode};
pub use levels::Levels;

use crate::source::{Sources, Span};

/// Errors stop the output; warnings do not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    Error,
    Warning,
}

impl Severity {
    /// `error` or `warning`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
        }
    }
}

/// One thing that is wrong, or probably not meant.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Diagnostic {
    pub code: Code,
    pub severity: Severity,
    pub message: Cow<'static, str>,
    /// What to do about it.
    pub help: Option<Cow<'static, str>>,
    pub span: Span,
    /// The other site of a conflict, and what stands there.
    pub related: Option<(Span, &'static str)>,
    /// Text to put in place of `span`.
    pub fix: Option<String>,
}

impl Diagnostic {
    pub(crate) fn new(code: Code, span: Span, message: impl Into<Cow<'static, str>>) -> Self {
        Self { code, severity: code.severity(), message: message.into(), help: None, span, related: None, fix: None }
    }

    pub(crate) fn help(&mut self, help: impl Into<Cow<'static, str>>) -> &mut Self {
        self.help = Some(help.into());
        self
    }

    pub(crate) fn related(&mut self, span: Span, label: &'static str) -> &mut Self {
        self.related = Some((span, label));
        self
    }

    pub(crate) fn warning(&mut self) -> &mut Self {
        self.severity = Severity::Warning;
        self
    }

    /// Offers a replacement for the span, in place of any other help.
    pub(crate) fn suggest(&mut self, replacement: Option<impl Into<String>>) -> &mut Self {
        if let Some(replacement) = replacement.map(Into::into) {
            self.help(format!("Did you mean {}?", words::quote(&replacement)));
            self.fix = Some(replacement);
        }
        self
    }

    pub(crate) fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// The diagnostics of a run, as they are found.
#[derive(Debug, Default)]
pub struct Diagnostics {
    pub list: Vec<Diagnostic>,
}

impl Diagnostics {
    pub fn report(&mut self, code: Code, span: Span, message: impl Into<Cow<'static, str>>) -> &mut Diagnostic {
        self.list.push_mut(Diagnostic::new(code, span, message))
    }

    pub fn has_errors(&self) -> bool {
        self.list.iter().any(Diagnostic::is_error)
    }

    /// By file, then place, then severity.
    pub fn into_sorted(mut self, sources: &Sources) -> Vec<Diagnostic> {
        self.list.sort_by_cached_key(|found| (sources.rank(found.span), found.span.start, found.severity));
        self.list
    }
}
