use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

/// Where the compiler gets its files. A path starts at the entry file's folder and has `/` between its parts.
pub trait Reader {
    /// The file's bytes. Anything after the first `limit` may be left out.
    fn read(&self, path: &str, limit: usize) -> io::Result<Vec<u8>>;

    /// The names in a folder (`""` is the entry file's), used to point out a slip of letter case.
    fn list(&self, _folder: &str) -> Vec<String> {
        Vec::new()
    }
}

/// Reads files under a folder.
#[derive(Clone, Debug)]
pub struct Disk {
    folder: PathBuf,
}

impl Disk {
    pub fn new(folder: impl Into<PathBuf>) -> Self {
        Self { folder: folder.into() }
    }
}

impl Reader for Disk {
    fn read(&self, path: &str, limit: usize) -> io::Result<Vec<u8>> {
        read_limited(&self.folder.join(path), limit)
    }

    fn list(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.folder.join(folder).join(".")).into_iter().flatten().flatten();
        entries.filter_map(|entry| entry.file_name().into_string().ok()).collect()
    }
}

/// Up to `limit` bytes of an ordinary file.
pub fn read_limited(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    // Asked before opening, since opening a named pipe waits for a writer.
    let metadata = fs::metadata(path)?;
    if metadata.is_dir() {
        return Err(io::Error::other("it is a folder"));
    }
    if !metadata.is_file() {
        return Err(io::Error::other("it is a pipe or a device, not an ordinary file"));
    }
    let mut bytes = Vec::with_capacity(metadata.len().min(limit as u64) as usize);
    File::open(path)?.take(limit as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Files held in memory.
#[derive(Clone, Debug, Default)]
pub struct Memory {
    files: BTreeMap<String, Vec<u8>>,
}

impl Memory {
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file, or replaces the one at that path.
    #[must_use]
    pub fn with(mut self, path: impl Into<String>, content: impl Into<Vec<u8>>) -> Self {
        self.files.insert(path.into(), content.into());
        self
    }
}

impl Reader for Memory {
    fn read(&self, path: &str, limit: usize) -> io::Result<Vec<u8>> {
        let bytes = self.files.get(path).ok_or(ErrorKind::NotFound)?;
        Ok(bytes[..bytes.len().min(limit)].to_vec())
    }

    fn list(&self, folder: &str) -> Vec<String> {
        let prefix = if folder.is_empty() { String::new() } else { format!("{folder}/") };
        let inside = self.files.keys().filter_map(|path| path.strip_prefix(&prefix));
        inside.filter_map(|rest| rest.split('/').next()).map(str::to_owned).collect()
    }
}

/// Another reader's files, seen from one of its folders.
pub struct Subfolder<'r> {
    pub folder: &'r str,
    pub reader: &'r dyn Reader,
}

impl Subfolder<'_> {
    fn outer(&self, path: &str) -> String {
        [self.folder, path].into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("/")
    }
}

impl Reader for Subfolder<'_> {
    fn read(&self, path: &str, limit: usize) -> io::Result<Vec<u8>> {
        self.reader.read(&self.outer(path), limit)
    }

    fn list(&self, folder: &str) -> Vec<String> {
        self.reader.list(&self.outer(folder))
    }
}
