//! IMPORT: reads the entry file and all that it imports, each once, and puts them in order.

mod letter_case;
mod load;
mod path;
mod stories;
mod written;

use std::io::{self, ErrorKind};

use rustc_hash::FxHashMap;

pub use load::{is_named_as_urd, load_entry};
pub use written::{imports_of, written_imports};

use crate::ast::FileAst;
use crate::diagnostic::words::quote;
use crate::diagnostic::{Code, Diagnostics};
use crate::parse;
use crate::source::{FileId, MAX_FILE_SIZE, Reader, Sources, Span};
use letter_case::Listings;
use stories::Stories;

const MAX_CHAIN: usize = 64;
const MAX_FILES: usize = 256;

pub struct Unit {
    /// Each file comes after all that it imports; the entry file last.
    pub stories: Stories,
    /// Whether a fault of the unit as a whole stops it before LINK.
    pub is_refused: bool,
}

pub struct File {
    pub id: FileId,
    pub ast: FileAst,
    pub imports: Vec<FileId>,
    /// It could not be read, or its frontmatter could not, so it may declare anything.
    pub is_opaque: bool,
    /// One of its imports failed, so any name may be meant to come from there.
    pub lacks_import: bool,
}

struct Importer<'r> {
    reader: &'r dyn Reader,
    sources: &'r mut Sources,
    diagnostics: &'r mut Diagnostics,
    known: FxHashMap<String, FileId>,
    stems: FxHashMap<String, FileId>,
    listings: Listings<'r>,
    chain: Vec<FileId>,
    unit: Unit,
    is_full: bool,
}

/// Parses each file's frontmatter, and starts on the stories. The entry file is already in `sources`;
/// `is_readable` says whether its text is whole.
pub fn import(is_readable: bool, reader: &dyn Reader, sources: &mut Sources, diagnostics: &mut Diagnostics) -> Unit {
    let entry = &sources[FileId::ENTRY];
    let mut importer = Importer {
        known: FxHashMap::from_iter([(entry.path.clone(), FileId::ENTRY)]),
        stems: FxHashMap::from_iter([(entry.stem().to_owned(), FileId::ENTRY)]),
        listings: Listings::new(reader),
        chain: Vec::new(),
        unit: Unit { stories: Stories::new(), is_refused: false },
        is_full: false,
        reader,
        sources,
        diagnostics,
    };
    importer.visit(FileId::ENTRY, is_readable);
    importer.unit
}

impl Importer<'_> {
    fn visit(&mut self, id: FileId, is_readable: bool) {
        let mut file = File { id, ast: FileAst::default(), imports: Vec::new(), is_opaque: true, lacks_import: false };
        if is_readable && let Ok(frontmatter) = parse::head(id, &self.sources[id].text, self.diagnostics) {
            file.is_opaque = false;
            self.chain.push(id);
            let paths;
            (paths, file.lacks_import) = frontmatter
                .as_ref()
                .map(|found| written::paths(found, self.sources, self.diagnostics))
                .unwrap_or_default();
            for (path, span) in paths {
                match self.follow(path, span) {
                    Some(imported) => file.imports.push(imported),
                    None => file.lacks_import = true,
                }
            }
            self.chain.pop();
            file.ast.frontmatter = frontmatter;
        }
        self.unit.stories.add(file, self.sources);
    }

    fn follow(&mut self, mut path: String, span: Span) -> Option<FileId> {
        if let Some(&known) = self.known.get(&path) {
            return self.revisit(known, span);
        }
        if self.chain.len() >= MAX_CHAIN {
            let message = format!("This import makes a chain of more than {MAX_CHAIN} files.");
            self.diagnostics
                .report(Code::IMPORTS_TOO_DEEP, span, message)
                .help("Import it from nearer the entry file.");
            return None;
        }
        if self.is_full {
            return None;
        }
        let read = self.reader.read(&path, MAX_FILE_SIZE + 1);
        let other_case = self.listings.other_spelling(&path);
        let bytes = read.map_err(|error| self.report_unread(&error, &path, other_case.as_deref(), span)).ok()?;
        if let Some(true_path) = other_case {
            let message = format!("The file is named {}, in another letter case.", quote(&true_path));
            self.diagnostics
                .report(Code::IMPORT_LETTER_CASE, span, message)
                .help("Spell it so, or other systems will not find it.");
            if let Some(&known) = self.known.get(&true_path) {
                return self.revisit(known, span);
            }
            path = true_path;
        }
        if self.sources.files.len() >= MAX_FILES {
            let message = format!("With this import the world has more than {MAX_FILES} files.");
            self.diagnostics.report(Code::TOO_MANY_FILES, span, message).help("Join some of the smaller files.");
            (self.is_full, self.unit.is_refused) = (true, true);
            return None;
        }
        let (id, is_readable) = load::add_story(path.clone(), bytes, self.sources, self.diagnostics);
        self.known.insert(path, id);
        self.check_stem(id, span);
        self.visit(id, is_readable);
        Some(id)
    }

    fn revisit(&mut self, known: FileId, span: Span) -> Option<FileId> {
        let Some(start) = self.chain.iter().position(|&open| open == known) else { return Some(known) };
        if known == span.file {
            self.diagnostics.report(Code::SELF_IMPORT, span, "This file imports itself.").help("Remove the line.");
            return Some(known);
        }
        let circle: Vec<&str> =
            self.chain[start..].iter().chain([&known]).map(|&id| self.sources[id].path.as_str()).collect();
        let found =
            self.diagnostics.report(Code::IMPORT_CYCLE, span, format!("Circular import: {}.", circle.join(" → ")));
        found.help("Move what they share into a file that both import.");
        None
    }

    fn check_stem(&mut self, id: FileId, span: Span) {
        let file = &self.sources[id];
        let first = *self.stems.entry(file.stem().to_owned()).or_insert(id);
        if first != id {
            let (first, second) = (quote(&self.sources[first].path), quote(&file.path));
            let found =
                self.diagnostics.report(Code::DUPLICATE_STEM, span, format!("{second} has the same name as {first}."));
            found.help("Rename one of them: section ids start with the file's name.");
            self.unit.is_refused = true;
        }
    }

    fn report_unread(&mut self, error: &io::Error, path: &str, other_case: Option<&str>, span: Span) {
        let path = quote(path);
        match error.kind() {
            ErrorKind::NotFound | ErrorKind::NotADirectory => {
                let found = self.diagnostics.report(
                    Code::IMPORT_NOT_FOUND,
                    span,
                    format!("The imported file {path} was not found."),
                );
                match other_case {
                    Some(other) => found.help(format!("{} differs only in letter case.", quote(other))),
                    None => found.help("A path starts at the folder of the file that imports it."),
                };
            }
            ErrorKind::PermissionDenied => {
                self.diagnostics.report(Code::IMPORT_DENIED, span, format!("Permission to read {path} was denied."));
            }
            _ => {
                self.diagnostics.report(Code::IMPORT_UNREADABLE, span, format!("Cannot read {path}: {error}."));
            }
        }
    }
}
