//! One world, compiled as the editor has it.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use lsp_types::Range;

use super::documents::{Documents, Overlay};
use super::positions::Positions;
use super::symbols;
use crate::ast::FileAst;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::link::mention::Mention;
use crate::source::{FileId, MAX_FILE_SIZE, Sources, Span};
use crate::world::World;
use crate::{Entry, Options, notations, parse, syntax_check};

pub struct Analysis {
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    /// Empty for another notation, and for a world that is refused before LINK.
    pub world: World,
    pub is_urd: bool,
    files: Vec<File>,
    linked: Vec<Mention>,
    mentions: OnceCell<Vec<Mention>>,
}

struct File {
    path: PathBuf,
    /// An editor hides the byte order mark of a file on disk, but counts one that it has sent.
    is_open: bool,
    positions: OnceCell<Positions>,
}

impl Analysis {
    pub fn new(path: &Path, documents: &Documents, options: &Options) -> Self {
        let entry = Entry::new(path, documents.read(path, MAX_FILE_SIZE + 1));
        let (is_urd, folder) = (notations::of(&entry.name).is_none(), entry.folder.clone());
        let mut linked = Vec::new();
        let (sources, diagnostics, world) = if is_urd {
            let overlay = Overlay { folder: &folder, documents };
            let compiled = crate::run_phases(entry, &overlay, options, Some(&mut linked), &mut |_| {});
            (compiled.sources, compiled.diagnostics, compiled.world.unwrap_or_default())
        } else {
            let mut parsed = syntax_check::run(entry);
            options.levels.apply(&mut parsed.diagnostics);
            (parsed.sources, parsed.diagnostics, World::default())
        };
        let paths = sources.files.iter().map(|file| folder.join(&file.path));
        let files =
            paths.map(|path| File { is_open: documents.open.contains_key(&path), path, positions: OnceCell::new() });
        Self { files: files.collect(), sources, diagnostics, world, is_urd, linked, mentions: OnceCell::new() }
    }

    pub fn file(&self, path: &Path) -> Option<FileId> {
        self.files.iter().position(|file| file.path == path).map(|index| FileId(index as u16))
    }

    pub fn path(&self, file: FileId) -> &PathBuf {
        &self.files[file.index()].path
    }

    pub fn text(&self, span: Span) -> &str {
        self.sources.text(span)
    }

    /// `None` for another notation, and if the frontmatter is never closed.
    pub fn ast(&self, file: FileId) -> Option<FileAst> {
        self.is_urd.then(|| parse::parse(file, &self.sources[file].text, &mut Diagnostics::default()))?
    }

    pub fn positions(&self, id: FileId) -> &Positions {
        let (file, source) = (&self.files[id.index()], &self.sources[id]);
        file.positions.get_or_init(|| Positions::new(&source.text, u32::from(file.is_open && source.skipped > 0)))
    }

    pub fn range(&self, span: Span) -> Range {
        self.positions(span.file).range(span.start, span.end)
    }

    /// Every declaration and use of a name, by file and then by place.
    pub fn mentions(&self) -> &[Mention] {
        self.mentions.get_or_init(|| symbols::all_mentions(&self.linked, &self.world, &self.sources))
    }

    pub fn mentions_in(&self, file: FileId) -> &[Mention] {
        let all = self.mentions();
        &all[all.partition_point(|found| found.span.file < file)..all.partition_point(|found| found.span.file <= file)]
    }

    /// The name under a cursor, which may also stand on its sigil or just after it.
    pub fn mention_at(&self, file: FileId, offset: usize) -> Option<Mention> {
        let is_on_sigil = self.sources[file].text.as_bytes().get(offset).is_some_and(|sign| b"@~".contains(sign));
        let offset = (offset + usize::from(is_on_sigil)) as u32;
        self.mentions_in(file).iter().find(|found| (found.span.start..=found.span.end).contains(&offset)).copied()
    }
}
