//! Writing a file so that it is either whole or as it was.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use super::console::{self, Failure, Outcome};
use super::input;
use crate::notations;

/// Where `-o` sends a command's document.
pub struct Destination<'p> {
    /// `None` is standard output.
    pub path: Option<&'p Path>,
}

impl<'p> Destination<'p> {
    pub fn new(option: Option<&'p Path>) -> Self {
        Self { path: option.filter(|path| !input::is_standard(path)) }
    }

    /// Refuses a path that is one of `sources`, or is named like a source in any notation.
    pub fn spare(&self, product: &str, sources: impl IntoIterator<Item = PathBuf>) -> Outcome {
        let Some(path) = self.path else { return Ok(()) };
        let real = path.canonicalize().unwrap_or_else(|_| behind_links(path));
        let is_source = [path, &real].iter().any(|path| notations::name_of_source(&path.to_string_lossy()).is_some())
            || sources.into_iter().any(|source| source.canonicalize().is_ok_and(|source| source == real));
        if is_source {
            let path = path.display();
            return Err(Failure::Usage(format!("refusing to write {product} to '{path}', which names a source file")));
        }
        Ok(())
    }

    pub fn write(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
        match self.path {
            Some(path) => write_atomically(path, |out| write(out))
                .map_err(|error| Failure::Other(format!("cannot write '{}': {error}", path.display()))),
            None => {
                // In a pipe of the usual 64 KiB, the two ends take turns. For any other output this fails, harmlessly.
                #[cfg(target_os = "linux")]
                let _ = rustix::pipe::fcntl_setpipe_size(io::stdout(), 1 << 20);
                console::print(|out| write(out))
            }
        }
    }
}

pub fn write_atomically(path: &Path, write: impl FnOnce(&mut BufWriter<&File>) -> io::Result<()>) -> io::Result<()> {
    let fill = |file: &File| {
        let mut out = BufWriter::with_capacity(1 << 16, file);
        write(&mut out).and_then(|()| out.flush())
    };
    let existing = fs::metadata(path).ok();
    // A device or a pipe cannot be replaced, only written to.
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return fill(&File::options().write(true).open(path)?);
    }
    let path = behind_links(path);
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Made as any new file is, so that it gets the usual permissions and a plain error.
    let temporary = tempfile::Builder::new().prefix(".urd-").make_in(folder, |path| File::create_new(path))?;
    fill(temporary.as_file())?;
    if let Some(existing) = existing {
        temporary.as_file().set_permissions(existing.permissions())?;
    }
    temporary.persist(path).map(drop).map_err(|error| error.error)
}

/// The file that a chain of symbolic links leads to, whether or not it exists yet.
pub fn behind_links(path: &Path) -> PathBuf {
    const MOST_LINKS: usize = 40;
    let follow = |link: &PathBuf| Some(link.with_file_name(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS).last().unwrap_or_default()
}
