//! What `compile` and `graph` share: a world goes in, and one document comes out, once or on every save.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::console::{Console, Outcome};
use super::input;
use super::output::Destination;
use super::watch::{Run, watch};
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
        let destination = Destination::new(self.output);
        destination.spare(self.product, [self.file.clone()])?;
        watch(console, [self.file], || {
            let mut inputs = Vec::new();
            let outcome = self.deliver(&input::compile_noting(self.file, &self.options, &mut inputs), console);
            match destination.path {
                Some(path) if outcome.is_ok() => console.note(&format!("Wrote '{}'.", path.display())),
                Some(path) if path.is_file() => console.note(&format!("Left '{}' as it was.", path.display())),
                _ => {}
            }
            Run { outcome, inputs, outputs: destination.path.map(Path::to_owned).into_iter().collect() }
        })
    }

    fn deliver(&self, compilation: &Compilation, console: &Console) -> Outcome {
        let destination = Destination::new(self.output);
        destination.spare(self.product, compilation.files().map(|file| compilation.sources.folder.join(file)))?;
        console.report(&compilation.diagnostics, &compilation.sources)?;
        destination.write(|out| (self.write)(compilation, out))
    }
}
