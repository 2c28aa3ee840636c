//! The paths that a file's frontmatter names.

use std::io;

use super::{load, path};
use crate::ast::{Entry, Frontmatter, Line, LineKind, Value};
use crate::diagnostic::Diagnostics;
use crate::parse;
use crate::source::{FileId, Sources, Span};

/// The well-formed paths in order of path, and whether any other import was meant.
pub fn paths(
    frontmatter: &Frontmatter,
    sources: &Sources,
    diagnostics: &mut Diagnostics,
) -> (Vec<(String, Span)>, bool) {
    let (mut paths, mut lacks_import) = (Vec::new(), false);
    for (index, line) in frontmatter.entries.iter().enumerate() {
        let written = match &line.kind {
            LineKind::Parsed(Entry::Import(path)) => *path,
            LineKind::Parsed(Entry::Field(field)) if sources.text(field.key).eq_ignore_ascii_case("import") => {
                field.value.as_ref().map(Value::span)
            }
            LineKind::Error(_) => {
                let text = sources.text(line.span);
                lacks_import |= text.contains("import") || text.contains(".urd.md");
                continue;
            }
            LineKind::Parsed(_) | LineKind::Comment(_) => continue,
        };
        let text = written.map_or("", |span| sources.text(span));
        let span = written.filter(|_| !text.is_empty()).unwrap_or(line.span);
        match path::resolve(&sources[line.span.file].path, text) {
            Ok(path) => paths.push((path, span)),
            Err(fault) => {
                lacks_import = true;
                // The path of a YAML list stands on the next line, which PARSE has reported.
                if written.is_some() || !frontmatter.entries.get(index + 1).is_some_and(Line::is_error) {
                    fault.report(text, span, diagnostics);
                }
            }
        }
    }
    paths.sort();
    (paths, lacks_import)
}

/// The well-formed imports of a file, from the entry file's folder.
pub fn written_imports(file: FileId, sources: &Sources) -> Vec<(String, Span)> {
    let unheard = &mut Diagnostics::default();
    let frontmatter = parse::head(file, &sources[file].text, unheard).ok().flatten();
    frontmatter.map_or_else(Vec::new, |frontmatter| paths(&frontmatter, sources, unheard).0)
}

/// The same for a file outside any world. Its imports are given from wherever `path` starts.
pub fn imports_of(path: String, bytes: io::Result<Vec<u8>>) -> Vec<String> {
    let mut sources = Sources::default();
    let (file, _) = load::add_story(path, bytes.unwrap_or_default(), &mut sources, &mut Diagnostics::default());
    written_imports(file, &sources).into_iter().map(|(path, _)| path).collect()
}
