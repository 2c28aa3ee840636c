//! The syntax of one file, in the notation that its name calls for.

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::{FileId, Sources};
use crate::view::{self, View};
use crate::{Entry, notations, parse};

pub struct Parsed {
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    /// `None` if the file could not be read, or its frontmatter is never closed.
    pub view: Option<View>,
}

pub fn run(entry: Entry) -> Parsed {
    let mut diagnostics = Diagnostics::default();
    if let Some(notation) = notations::of(&entry.name) {
        let (sources, is_readable) = entry.load_with(std::convert::identity, &mut diagnostics);
        let view = is_readable.then(|| (notation.parse)(FileId::ENTRY, &sources[FileId::ENTRY].text, &mut diagnostics));
        return Parsed { diagnostics: diagnostics.into_sorted(&sources), sources, view };
    }
    let (sources, is_readable) = entry.load(&mut diagnostics);
    let ast =
        is_readable.then(|| parse::parse(FileId::ENTRY, &sources[FileId::ENTRY].text, &mut diagnostics)).flatten();
    let view = ast.map(|ast| view::file(&ast, FileId::ENTRY, &sources));
    Parsed { diagnostics: diagnostics.into_sorted(&sources), sources, view }
}
