//! Finds out whether a path is spelled as the file system has it.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::source::Reader;

struct Listing {
    names: FxHashSet<String>,
    by_lower_case: Option<FxHashMap<String, String>>,
}

/// Lists each folder once.
pub struct Listings<'r> {
    reader: &'r dyn Reader,
    folders: FxHashMap<String, Listing>,
}

impl<'r> Listings<'r> {
    pub fn new(reader: &'r dyn Reader) -> Self {
        Self { reader, folders: FxHashMap::default() }
    }

    /// The path of a file that differs from `path` in letter case alone, if none has exactly `path`.
    pub fn other_spelling(&mut self, path: &str) -> Option<String> {
        let mut found = String::new();
        for part in path.split('/') {
            let list = |folder: &String| Listing {
                names: self.reader.list(folder).into_iter().collect(),
                by_lower_case: None,
            };
            let Listing { names, by_lower_case } = self.folders.entry(found.clone()).or_insert_with_key(list);
            if !found.is_empty() {
                found.push('/');
            }
            if names.contains(part) {
                found += part;
            } else {
                let index = || names.iter().map(|name| (name.to_lowercase(), name.clone())).collect();
                found += by_lower_case.get_or_insert_with(index).get(&part.to_lowercase())?;
            }
        }
        (found != path).then_some(found)
    }
}
