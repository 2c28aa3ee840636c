//! PARSE alone, on one file.

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::{FileId, Sources};
use crate::view::{self, View};
use crate::{Entry, parse};

pub struct Parsed {
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    /// `None` if the file could not be read, or its frontmatter is never closed.
    pub view: Option<View>,
}

pub fn run(entry: Entry) -> Parsed {
    let mut diagnostics = Diagnostics::default();
    let (sources, is_readable) = entry.load(&mut diagnostics);
    let ast =
        is_readable.then(|| parse::parse(FileId::ENTRY, &sources[FileId::ENTRY].text, &mut diagnostics)).flatten();
    let view = ast.map(|ast| view::file(&ast, FileId::ENTRY, &sources));
    Parsed { diagnostics: diagnostics.into_sorted(&sources), sources, view }
}
