//! The open buffers, and the worlds that they belong to.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, Location,
    TextDocumentIdentifier, TextDocumentItem, TextDocumentPositionParams,
};

use super::analysis::Analysis;
use super::documents::{Document, Documents};
use super::entries::Imports;
use super::uri;
use crate::Options;
use crate::link::mention::Mention;
use crate::source::{FileId, Span};

pub struct Workspace {
    pub options: Options,
    pub documents: Documents,
    pub imports: Imports,
    /// By entry file.
    analyses: HashMap<PathBuf, Rc<Analysis>>,
    /// The entry file of each file's world, until anything changes.
    homes: HashMap<PathBuf, PathBuf>,
    /// The buffers opened or edited since diagnostics were last sent; `None` if nothing at all has changed.
    pub touched: Option<BTreeSet<PathBuf>>,
}

pub struct Cursor {
    pub analysis: Rc<Analysis>,
    pub file: FileId,
    pub offset: usize,
}

impl Cursor {
    pub fn mention(&self) -> Option<Mention> {
        self.analysis.mention_at(self.file, self.offset)
    }
}

impl Workspace {
    pub fn new(options: Options) -> Self {
        let (documents, imports, analyses, homes) = Default::default();
        Self { options, documents, imports, analyses, homes, touched: None }
    }

    pub fn open(&mut self, params: DidOpenTextDocumentParams) {
        let TextDocumentItem { uri, version, text, .. } = params.text_document;
        let path = uri::to_path(&uri);
        self.documents.open.insert(path.clone(), Document { uri, version, text });
        self.forget();
        self.touch(path);
    }

    pub fn change(&mut self, params: DidChangeTextDocumentParams) {
        let path = uri::to_path(&params.text_document.uri);
        let Some(document) = self.documents.open.get_mut(&path) else { return };
        document.version = params.text_document.version;
        params.content_changes.into_iter().for_each(|change| document.apply(change));
        self.analyses.retain(|_, analysis| analysis.file(&path).is_none());
        self.homes.clear();
        self.touch(path);
    }

    pub fn close(&mut self, params: &DidCloseTextDocumentParams) {
        let path = uri::to_path(&params.text_document.uri);
        self.documents.open.remove(&path);
        self.imports.forget(&path);
        self.forget();
    }

    fn touch(&mut self, path: PathBuf) {
        self.imports.forget(&path);
        self.touched.get_or_insert_default().insert(path);
    }

    /// Drops all that was compiled, as any file may have changed.
    pub fn forget(&mut self) {
        self.analyses.clear();
        self.homes.clear();
        self.touched.get_or_insert_default();
    }

    fn analyse(&mut self, entry: &Path) -> Rc<Analysis> {
        let analyse = || Rc::new(Analysis::new(entry, &self.documents, &self.options));
        self.analyses.entry(entry.to_owned()).or_insert_with(analyse).clone()
    }

    /// The world in which the file is checked.
    pub fn home(&mut self, path: &Path) -> (Rc<Analysis>, FileId) {
        let find =
            || self.imports.entries(&[path.to_owned()], &self.documents).into_iter().next().unwrap_or(path.to_owned());
        let entry = self.homes.entry(path.to_owned()).or_insert_with(find).clone();
        let analysis = self.analyse(&entry);
        // The import that leads to it may be one that the compiler refuses.
        analysis.file(path).map_or_else(|| (self.analyse(path), FileId::ENTRY), |file| (analysis, file))
    }

    /// Every world that has one of the files.
    pub fn worlds_with(&mut self, files: &[PathBuf]) -> Vec<Rc<Analysis>> {
        self.imports.entries(files, &self.documents).iter().map(|entry| self.analyse(entry)).collect()
    }

    pub fn document(&mut self, document: &TextDocumentIdentifier) -> (Rc<Analysis>, FileId) {
        self.home(&uri::to_path(&document.uri))
    }

    pub fn cursor(&mut self, at: &TextDocumentPositionParams) -> Cursor {
        let (analysis, file) = self.document(&at.text_document);
        Cursor { offset: analysis.positions(file).offset(at.position), analysis, file }
    }

    pub fn location(&self, analysis: &Analysis, span: Span) -> Option<Location> {
        Some(Location::new(self.documents.uri(analysis.path(span.file))?, analysis.range(span)))
    }
}
