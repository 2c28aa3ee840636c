//! The editor's buffers, which count before what is on disk.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use lsp_types::{TextDocumentContentChangeEvent, Uri};

use super::positions::Positions;
use super::uri;
use crate::source::{Disk, Reader, read_limited};

#[derive(Clone)]
pub struct Document {
    /// As the editor spells it.
    pub uri: Uri,
    pub version: i32,
    pub text: String,
}

#[derive(Clone, Default)]
pub struct Documents {
    pub open: BTreeMap<PathBuf, Document>,
}

impl Document {
    pub fn apply(&mut self, change: TextDocumentContentChangeEvent) {
        let Some(range) = change.range else { return self.text = change.text };
        let positions = Positions::new(&self.text, 0);
        let start = positions.offset(range.start);
        self.text.replace_range(start..positions.offset(range.end).max(start), &change.text);
    }
}

impl Documents {
    pub fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>> {
        self.open.get(path).map_or_else(|| read_limited(path, limit), |document| Ok(document.text.clone().into_bytes()))
    }

    pub fn uri(&self, path: &Path) -> Option<Uri> {
        self.open.get(path).map(|document| document.uri.clone()).or_else(|| uri::from_path(path))
    }
}

/// The files under a folder, as the editor sees them.
pub struct Overlay<'d> {
    pub folder: &'d Path,
    pub documents: &'d Documents,
}

impl Reader for Overlay<'_> {
    fn read(&self, path: &str, limit: usize) -> io::Result<Vec<u8>> {
        self.documents.read(&self.folder.join(path), limit)
    }

    fn list(&self, folder: &str) -> Vec<String> {
        Disk::new(self.folder).list(folder)
    }
}
