use std::path::PathBuf;

use super::console::{self, Console, Failure, Outcome};
use super::input;
use super::watch::{Run, watch};
use crate::syntax_check::{self, Parsed};

#[derive(clap::Args)]
pub struct Parse {
    /// The file, or - for standard input. Its imports are not followed
    file: PathBuf,
    /// How the tree is written
    #[arg(long, default_value = "json")]
    format: Format,
    /// Run again each time the file or the grammar is saved
    #[arg(long)]
    watch: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Every node and name with its span
    Json,
    /// One node a line, indented
    Tree,
}

impl Parse {
    pub fn run(&self, console: &Console) -> Outcome {
        if !self.watch {
            return self.run_once(console);
        }
        if input::is_standard(&self.file) {
            return Err(Failure::Usage("--watch needs a file, and cannot watch standard input".to_owned()));
        }
        watch(|| Run { outcome: self.run_once(console), inputs: vec![self.file.clone()], outputs: Vec::new() })
    }

    fn run_once(&self, console: &Console) -> Outcome {
        let Parsed { sources, diagnostics, view } = syntax_check::run(input::read(&self.file));
        if let Some(view) = view {
            console::print(|out| match self.format {
                Format::Json => view.write_json(out, &sources),
                Format::Tree => view.write_tree(out, &sources),
            })?;
        }
        console.report(&diagnostics, &sources)
    }
}
