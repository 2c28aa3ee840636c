//! Finds the worlds that a file belongs to. An import cannot leave the entry file's folder, so each entry file
//! lies in the file's own folder or in one above it.

use std::collections::{BTreeSet, HashMap};
use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::documents::Documents;
use super::uri;
use crate::import;
use crate::source::MAX_FILE_SIZE;

#[derive(Default)]
pub struct Imports {
    known: HashMap<PathBuf, (Stamp, Vec<PathBuf>)>,
}

/// What changes when a file on disk does. An open one has none, and is forgotten on each edit.
type Stamp = Option<(u64, Option<SystemTime>)>;

impl Imports {
    pub fn forget(&mut self, path: &Path) {
        self.known.remove(path);
    }

    /// What the file imports directly.
    pub fn of(&mut self, path: &Path, documents: &Documents) -> &[PathBuf] {
        let on_disk = (!documents.open.contains_key(path)).then(|| fs::metadata(path).ok()).flatten();
        let stamp = on_disk.map(|metadata| (metadata.len(), metadata.modified().ok()));
        if self.known.get(path).is_none_or(|(known, _)| *known != stamp) {
            let paths = import::imports_of(uri::with_slashes(path), documents.read(path, MAX_FILE_SIZE + 1));
            self.known.insert(path.to_owned(), (stamp, paths.into_iter().map(PathBuf::from).collect()));
        }
        &self.known[path].1
    }

    /// The files that import one of `files`, at any remove, and that nothing imports: the likeliest first.
    pub fn entries(&mut self, files: &[PathBuf], documents: &Documents) -> Vec<PathBuf> {
        let importers = self.importers(files, documents);
        let mut reaching: BTreeSet<&PathBuf> = files.iter().collect();
        let mut pending: Vec<&PathBuf> = files.iter().collect();
        while let Some(file) = pending.pop() {
            pending.extend(importers.get(file).into_iter().flatten().filter(|&importer| reaching.insert(importer)));
        }
        let holds_a_file =
            |entry: &&PathBuf| entry.parent().is_some_and(|folder| files.iter().any(|file| file.starts_with(folder)));
        let mut entries: Vec<&PathBuf> = reaching.into_iter().filter(holds_a_file).collect();
        entries.sort_by_key(|entry| (!entry.ends_with("main.urd.md"), entry.components().count()));
        let is_outermost = |entry: &&&PathBuf| {
            let mut importers = importers.get(**entry).into_iter().flatten();
            !importers.any(|importer| {
                importer != **entry && importer.parent().is_some_and(|folder| entry.starts_with(folder))
            })
        };
        let outermost: Vec<PathBuf> = entries.iter().filter(is_outermost).map(|&entry| entry.clone()).collect();
        // In a circle of imports every file is imported.
        if outermost.is_empty() { entries.into_iter().take(1).cloned().collect() } else { outermost }
    }

    /// For each file that a possible entry file leads to, those that import it.
    fn importers(&mut self, files: &[PathBuf], documents: &Documents) -> HashMap<PathBuf, Vec<PathBuf>> {
        let folders: BTreeSet<&Path> = files.iter().flat_map(|file| file.ancestors().skip(1)).collect();
        let listed = folders.iter().flat_map(fs::read_dir).flatten().flatten().map(|entry| entry.path());
        let mut seen: BTreeSet<PathBuf> = listed
            .chain(documents.open.keys().cloned())
            .filter(|path| path.to_string_lossy().to_ascii_lowercase().ends_with(".urd.md"))
            .collect();
        let mut pending: Vec<PathBuf> = seen.iter().cloned().collect();
        let mut importers: HashMap<PathBuf, Vec<PathBuf>> = HashMap::new();
        while let Some(file) = pending.pop() {
            for imported in self.of(&file, documents) {
                importers.entry(imported.clone()).or_default().push(file.clone());
                if seen.insert(imported.clone()) {
                    pending.push(imported.clone());
                }
            }
        }
        importers
    }
}
