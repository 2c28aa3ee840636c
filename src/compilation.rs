use std::io::{self, Write};

use crate::diagnostic::Diagnostic;
use crate::diagnostic::render::{self, MessageFormat};
use crate::emit::emit;
use crate::source::{Position, Sources, Span};
use crate::world::World;

/// The result of compiling: its diagnostics and, if none is an error, the document.
#[derive(Debug)]
pub struct Compilation {
    pub(crate) sources: Sources,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) world: Option<World>,
    pub(crate) extended: bool,
}

impl Compilation {
    /// By file in import order, then by place.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether there is no error, and so a document.
    pub fn succeeded(&self) -> bool {
        !self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Where a span of one of this compilation's diagnostics lies.
    pub fn locate(&self, span: Span) -> Position<'_> {
        self.sources.locate(span)
    }

    /// The files that were read, from the entry file's folder. The entry file is the first.
    pub fn files(&self) -> impl Iterator<Item = &str> {
        self.sources.files.iter().map(|file| file.path.as_str())
    }

    pub fn write_diagnostics(&self, mut out: impl Write, format: MessageFormat) -> io::Result<()> {
        render::write(&mut out, format, &self.diagnostics, &self.sources)
    }

    /// Writes the document as it is made, in large pieces.
    /// Fails with [`io::ErrorKind::InvalidData`], writing nothing, if there were errors.
    pub fn write_json(&self, mut out: impl Write) -> io::Result<()> {
        let no_document = || io::Error::new(io::ErrorKind::InvalidData, "the world has errors");
        emit(
            self.world.as_ref().filter(|_| self.succeeded()).ok_or_else(no_document)?,
            &self.sources,
            self.extended,
            &mut out,
        )
    }

    /// The document, or `None` if there were errors.
    pub fn to_json(&self) -> Option<String> {
        let mut bytes = Vec::new();
        self.write_json(&mut bytes).ok()?;
        String::from_utf8(bytes).ok()
    }
}
