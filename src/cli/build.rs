//! What `compile` and `graph` share: a world goes in, and one document comes out, once or on every save.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::console::{self, Console, Failure, Outcome};
use super::watch::{Run, watch};
use super::{input, output};
use crate::{Compilation, Options};

pub struct Build<'b> {
    pub file: &'b PathBuf,
    pub output: Option<&'b Path>,
    pub options: Options,
    /// What the document is, for a message.
    pub product: &'static str,
    pub write: &'b dyn Fn(&Compilation, &mut dyn Write) -> io::Result<()>,
}

impl Build<'_> {
    pub fn once(&self, console: &Console) -> Outcome {
        let compilation = input::compile(self.file, &self.options);
        let outcome = self.deliver(&compilation, console);
        // The process is about to end, which frees a large world faster than dropping it would.
        std::mem::forget(compilation);
        outcome
    }

    pub fn on_every_save(&self, console: &Console) -> Outcome {
        self.spare_sources([self.file.clone()])?;
        watch(console, [self.file], || {
            let mut inputs = Vec::new();
            let outcome = self.deliver(&input::compile_noting(self.file, &self.options, &mut inputs), console);
            match self.path() {
                Some(path) if outcome.is_ok() => console.note(&format!("Wrote '{}'.", path.display())),
                Some(path) if path.is_file() => console.note(&format!("Left '{}' as it was.", path.display())),
                _ => {}
            }
            Run { outcome, inputs, outputs: self.path().map(Path::to_owned).into_iter().collect() }
        })
    }

    /// `None` is standard output.
    fn path(&self) -> Option<&Path> {
        self.output.filter(|path| !input::is_standard(path))
    }

    fn deliver(&self, compilation: &Compilation, console: &Console) -> Outcome {
        self.spare_sources(compilation.files().map(|file| compilation.sources.folder.join(file)))?;
        console.report(&compilation.diagnostics, &compilation.sources)?;
        match self.path() {
            Some(path) => output::write_atomically(path, |out| (self.write)(compilation, out))
                .map_err(|error| Failure::Other(format!("cannot write '{}': {error}", path.display()))),
            None => console::print(|out| (self.write)(compilation, out)),
        }
    }

    /// Refuses an output that is one of `sources`, or is named like a source of any world.
    fn spare_sources(&self, sources: impl IntoIterator<Item = PathBuf>) -> Outcome {
        let Some(path) = self.path() else { return Ok(()) };
        let real = path.canonicalize().unwrap_or_else(|_| output::behind_links(path));
        let is_source = [path, &real].iter().any(|path| path.to_string_lossy().to_lowercase().ends_with(".urd.md"))
            || sources.into_iter().any(|source| source.canonicalize().is_ok_and(|source| source == real));
        if is_source {
            let (product, path) = (self.product, path.display());
            return Err(Failure::Usage(format!("refusing to write {product} to '{path}', which names a source file")));
        }
        Ok(())
    }
}
