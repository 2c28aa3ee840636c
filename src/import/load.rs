//! Bytes that were read, to a file among the sources.

use std::io::{self, ErrorKind};

use crate::diagnostic::words::quote;
use crate::diagnostic::{Code, Diagnostics};
use crate::notations;
use crate::source::decode::{Decoded, decode, unify_line_ends};
use crate::source::{FileId, MAX_FILE_SIZE, SourceFile, Sources};

/// Adds the file that the user named, and says whether its text is whole.
pub fn load_entry(
    path: String,
    read: io::Result<Vec<u8>>,
    mend_line_ends: fn(String) -> String,
    sources: &mut Sources,
    diagnostics: &mut Diagnostics,
) -> bool {
    match read {
        Ok(bytes) => add_source(path, bytes, mend_line_ends, sources, diagnostics).1,
        Err(error) => {
            let (cause, help) = match error.kind() {
                ErrorKind::NotFound => ("there is no such file".to_owned(), "Check the path and its letter case."),
                ErrorKind::PermissionDenied => ("permission was denied".to_owned(), "Check the file's permissions."),
                _ => (error.to_string(), "Name a source file, or give '-' to read standard input."),
            };
            let message = format!("Cannot read {}: {cause}.", quote(&sources.folder.join(&path).to_string_lossy()));
            let id = sources.add(SourceFile::new(path, String::new()));
            diagnostics.report(Code::UNREADABLE_ENTRY, id.top(), message).help(help);
            false
        }
    }
}

/// Reports an entry file whose name says that it is something else. Nearly any text would pass as prose.
pub fn is_named_as_urd(sources: &Sources, diagnostics: &mut Diagnostics) -> bool {
    let path = &sources[FileId::ENTRY].path;
    let (extension, kind, command) = match notations::of(path) {
        Some(notation) => (notation.extension, notation.name, "'urd check' or 'urd parse'"),
        None if path.to_ascii_lowercase().ends_with(".json") => (".json", "JSON", "'urd play'"),
        None => return true,
    };
    let message = format!("A file whose name ends in {extension} is {kind}, not the source of an Urd world.");
    let found = diagnostics.report(Code::UNREADABLE_ENTRY, FileId::ENTRY.top(), message);
    found.help(format!("Give it to {command}, or name a .urd.md file."));
    false
}

pub fn add_story(path: String, bytes: Vec<u8>, sources: &mut Sources, diagnostics: &mut Diagnostics) -> (FileId, bool) {
    add_source(path, bytes, unify_line_ends, sources, diagnostics)
}

/// Adds a file, and says whether its text is whole. `mend_line_ends` must keep the text's length.
fn add_source(
    path: String,
    bytes: Vec<u8>,
    mend_line_ends: fn(String) -> String,
    sources: &mut Sources,
    diagnostics: &mut Diagnostics,
) -> (FileId, bool) {
    if bytes.len() > MAX_FILE_SIZE {
        let message = format!("File exceeds 1 MB size limit: {} has more than {MAX_FILE_SIZE} bytes.", quote(&path));
        let id = sources.add(SourceFile::new(path, String::new()));
        diagnostics.report(Code::FILE_TOO_LARGE, id.top(), message).help("Split it into several files.");
        return (id, false);
    }
    let Decoded { text, skipped, fault } = decode(bytes);
    let mut file = SourceFile::new(path, mend_line_ends(text));
    file.skipped = skipped;
    let id = sources.add(file);
    if let Some(fault) = &fault {
        let span = id.span(fault.at..fault.at + char::REPLACEMENT_CHARACTER.len_utf8());
        let found =
            diagnostics.report(Code::NOT_UTF8, span, format!("The file is not UTF-8; it looks like {}.", fault.likely));
        found.help("In your editor, choose Save As, plain text, and the encoding UTF-8.");
    }
    (id, fault.is_none())
}
