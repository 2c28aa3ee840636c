//! A file named on the command line, where `-` is standard input.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::source::{Disk, MAX_FILE_SIZE};
use crate::{Compilation, Entry, Options};

pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn read(path: &Path) -> Entry {
    if !is_standard(path) {
        return Entry::from_disk(path);
    }
    let mut bytes = Vec::new();
    let read = io::stdin().take(MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes);
    Entry { folder: PathBuf::new(), name: "stdin".to_owned(), bytes: read.map(|_| bytes) }
}

pub fn compile(path: &Path, options: &Options) -> Compilation {
    let entry = read(path);
    let reader = Disk::new(&entry.folder);
    crate::compile_entry(entry, &reader, options)
}
