use std::path::{Path, PathBuf};

use super::console::{self, Console, Failure, Outcome};
use super::flags::Flags;
use super::{input, output};
use crate::Compilation;

#[derive(clap::Args)]
pub struct Compile {
    /// The world's entry file, or - for standard input
    file: PathBuf,
    /// Write the JSON here instead of to standard output
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    #[command(flatten)]
    flags: Flags,
}

impl Compile {
    pub fn run(&self, console: &Console) -> Outcome {
        let compilation = input::compile(&self.file, &self.flags.options());
        let outcome = self.deliver(&compilation, console);
        // The process is about to end, which frees a large world faster than dropping it would.
        std::mem::forget(compilation);
        outcome
    }

    fn deliver(&self, compilation: &Compilation, console: &Console) -> Outcome {
        let path = self.output.as_deref().filter(|path| !input::is_standard(path));
        if let Some(path) = path.filter(|path| is_source(path, compilation)) {
            return Err(Failure::Usage(format!(
                "refusing to write JSON to '{}', which names a source file",
                path.display()
            )));
        }
        console.report(&compilation.diagnostics, &compilation.sources)?;
        match path {
            Some(path) => output::write_atomically(path, |out| compilation.write_json(out))
                .map_err(|error| Failure::Other(format!("cannot write '{}': {error}", path.display()))),
            None => console::print(|out| compilation.write_json(out)),
        }
    }
}

/// A file of this world, or one that is named like a source of any.
fn is_source(path: &Path, compilation: &Compilation) -> bool {
    let real = path.canonicalize().unwrap_or_else(|_| output::behind_links(path));
    let mut sources = compilation.files().filter_map(|file| compilation.sources.folder.join(file).canonicalize().ok());
    [path, &real].iter().any(|path| path.to_string_lossy().to_lowercase().ends_with(".urd.md"))
        || sources.any(|source| source == real)
}
