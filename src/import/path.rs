//! An import's path, worked out as text.

use crate::diagnostic::words::quote;
use crate::diagnostic::{Code, Diagnostics};
use crate::source::Span;

#[derive(Debug, PartialEq)]
pub enum Fault {
    Empty,
    Absolute,
    Extension,
    Outside,
}

/// The path from the entry file's folder of what the file at `importer` calls `written`.
pub fn resolve(importer: &str, written: &str) -> Result<String, Fault> {
    let written = written.trim();
    match written.as_bytes() {
        [] => return Err(Fault::Empty),
        [b'/' | b'\\', ..] => return Err(Fault::Absolute),
        [drive, b':', ..] if drive.is_ascii_alphabetic() => return Err(Fault::Absolute),
        _ if !written.ends_with(".urd.md") => return Err(Fault::Extension),
        _ => {}
    }
    let mut parts: Vec<&str> = importer.split('/').collect();
    parts.pop();
    for part in written.split(['/', '\\']) {
        match part {
            "" | "." => {}
            ".." => _ = parts.pop().ok_or(Fault::Outside)?,
            // On Windows such a part would start the path anew.
            _ if cfg!(windows) && part.contains(':') => return Err(Fault::Absolute),
            _ => parts.push(part),
        }
    }
    Ok(parts.join("/"))
}

impl Fault {
    pub fn report(self, written: &str, span: Span, diagnostics: &mut Diagnostics) {
        let (code, fault, help) = match self {
            Self::Empty => (Code::EMPTY_IMPORT, "is empty", "Write it on this line, as in 'import: ./cast.urd.md'."),
            Self::Absolute => {
                (Code::ABSOLUTE_IMPORT, "is absolute", "Write it from this file's folder, starting with './'.")
            }
            Self::Extension => {
                (Code::IMPORT_EXTENSION, "does not end in '.urd.md'", "Write one whole file name to a line.")
            }
            Self::Outside => {
                (Code::IMPORT_OUTSIDE, "leaves the entry file's folder", "Move the file into that folder.")
            }
        };
        let named = if written.is_empty() { String::new() } else { format!("{} ", quote(written)) };
        diagnostics.report(code, span, format!("The import path {named}{fault}.")).help(help);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paths_are_normalised_as_text() {
        assert_eq!(resolve("lib/a.urd.md", r"..\x/./y//../b.urd.md").unwrap(), "x/b.urd.md");
        assert_eq!(resolve("lib/a.urd.md", "../../lib/b.urd.md"), Err(Fault::Outside));
        assert_eq!(resolve("a.urd.md", r"C:\b.urd.md"), Err(Fault::Absolute));
    }
}
