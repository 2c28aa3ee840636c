//! A file named on the command line, where `-` is standard input.

use std::cell::RefCell;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::source::{Disk, MAX_FILE_SIZE, Reader};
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
    compile_noting(path, options, &mut Vec::new())
}

/// Compiles, and adds each file that was read or looked for to `inputs`.
pub fn compile_noting(path: &Path, options: &Options, inputs: &mut Vec<PathBuf>) -> Compilation {
    let entry = read(path);
    let reader = Noting { disk: Disk::new(&entry.folder), asked_for: RefCell::default() };
    let compilation = crate::compile_entry(entry, &reader, options);
    inputs.push(path.to_owned());
    inputs.extend(reader.asked_for.take().iter().map(|import| compilation.sources.folder.join(import)));
    compilation
}

struct Noting {
    disk: Disk,
    asked_for: RefCell<Vec<String>>,
}

impl Reader for Noting {
    fn read(&self, path: &str, limit: usize) -> io::Result<Vec<u8>> {
        self.asked_for.borrow_mut().push(path.to_owned());
        self.disk.read(path, limit)
    }

    fn list(&self, folder: &str) -> Vec<String> {
        self.disk.list(folder)
    }
}
