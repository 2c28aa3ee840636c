use std::ops::Index;
use std::path::PathBuf;
use std::sync::OnceLock;

use serde::Serialize;

use super::{FileId, Span};

#[derive(Debug)]
pub struct SourceFile {
    /// From the entry file's folder, with `/` between the parts.
    pub path: String,
    /// Without a byte order mark. In an Urd file every line ends in `\n`.
    pub text: String,
    /// Bytes on disk before `text`.
    pub skipped: u32,
    /// Its turn in import order.
    pub rank: usize,
    line_starts: OnceLock<Vec<u32>>,
}

/// Lines and columns count from 1, columns and offsets are in bytes, and ends are exclusive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Position<'s> {
    /// The path from the entry file's folder.
    pub file: &'s str,
    pub start_line: usize,
    pub start_col: usize,
    pub end_line: usize,
    pub end_col: usize,
    /// The offset of the first byte.
    pub start: usize,
    /// The offset after the last byte.
    pub end: usize,
}

impl SourceFile {
    pub fn new(path: String, text: String) -> Self {
        Self { path, text, skipped: 0, rank: 0, line_starts: OnceLock::new() }
    }

    /// The file's name without its folder and extension.
    pub fn stem(&self) -> &str {
        let name = self.path.rsplit('/').next().unwrap_or_default();
        let without_extension = || name.rsplit_once('.').map(|(stem, _)| stem);
        let split = name.split_at_checked(name.len().saturating_sub(".urd.md".len()));
        let without_ours =
            split.filter(|(_, extension)| extension.eq_ignore_ascii_case(".urd.md")).map(|(stem, _)| stem);
        without_ours.or_else(without_extension).unwrap_or(name)
    }

    fn line_starts(&self) -> &[u32] {
        let bytes = self.text.as_bytes();
        let ends = || memchr::memchr2_iter(b'\n', b'\r', bytes).filter(|&at| !bytes[at..].starts_with(b"\r\n"));
        let after_newlines = || ends().map(|at| at as u32 + 1);
        self.line_starts.get_or_init(|| std::iter::once(0).chain(after_newlines()).collect())
    }

    /// The line and byte column of an offset, both counted from 0.
    pub fn line_and_column(&self, offset: u32) -> (usize, usize) {
        let starts = self.line_starts();
        let line = starts.partition_point(|&start| start <= offset) - 1;
        (line, (offset - starts[line]) as usize)
    }

    /// The text of a line, counted from 0, without its end.
    pub fn line(&self, line: usize) -> &str {
        let starts = self.line_starts();
        let start = starts.get(line).map_or(self.text.len(), |&start| start as usize);
        &self.text[start..starts.get(line + 1).map_or(self.text.len(), |&next| next as usize - 1)]
    }
}

/// The files of one run, in the order in which they were read.
#[derive(Debug, Default)]
pub struct Sources {
    /// The entry file's folder, as the user named it.
    pub folder: PathBuf,
    pub files: Vec<SourceFile>,
}

impl Sources {
    pub fn add(&mut self, file: SourceFile) -> FileId {
        self.files.push(file);
        FileId(self.files.len() as u16 - 1)
    }

    #[inline]
    pub fn text(&self, span: Span) -> &str {
        &self[span.file].text[span.range()]
    }

    /// The span of an entity's name with its `@`, if it has one.
    pub fn with_sigil(&self, name: Span) -> Span {
        let has_sigil = self[name.file].text[..name.range().start].ends_with('@');
        Span { start: name.start - u32::from(has_sigil), ..name }
    }

    pub fn rank(&self, span: Span) -> usize {
        self[span.file].rank
    }

    pub fn locate(&self, span: Span) -> Position<'_> {
        let file = &self[span.file];
        let (start, end) = (file.line_and_column(span.start), file.line_and_column(span.end));
        Position {
            file: &file.path,
            start_line: start.0 + 1,
            start_col: start.1 + 1,
            end_line: end.0 + 1,
            end_col: end.1 + 1,
            start: (span.start + file.skipped) as usize,
            end: (span.end + file.skipped) as usize,
        }
    }

    /// `path:line`, for a message.
    pub fn cite(&self, span: Span) -> String {
        let file = &self[span.file];
        format!("{}:{}", file.path, file.line_and_column(span.start).0 + 1)
    }
}

impl Index<FileId> for Sources {
    type Output = SourceFile;

    fn index(&self, file: FileId) -> &SourceFile {
        &self.files[file.index()]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stem_has_no_folder_and_no_extension_in_any_letter_case() {
        for (path, stem) in [
            ("lib/inn.urd.md", "inn"),
            ("Inn.URD.MD", "Inn"),
            ("a.b.urd.md", "a.b"),
            ("灯台灯.md", "灯台灯"),
            ("stdin", "stdin"),
        ] {
            assert_eq!(SourceFile::new(path.to_owned(), String::new()).stem(), stem);
        }
    }
}
