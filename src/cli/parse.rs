use std::path::PathBuf;

use super::console::{self, Console, Outcome};
use super::input;
use crate::diagnostic::Diagnostics;
use crate::source::FileId;
use crate::{parse, view};

#[derive(clap::Args)]
pub struct Parse {
    /// The file, or - for standard input. Its imports are not followed
    file: PathBuf,
    /// How the tree is written
    #[arg(long, default_value = "json")]
    format: Format,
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
        let mut diagnostics = Diagnostics::default();
        let (sources, is_readable) = input::read(&self.file).load(&mut diagnostics);
        if is_readable && let Some(ast) = parse::parse(FileId::ENTRY, &sources[FileId::ENTRY].text, &mut diagnostics) {
            let view = view::file(&ast, FileId::ENTRY, &sources);
            console::print(|out| match self.format {
                Format::Json => view.write_json(out, &sources),
                Format::Tree => view.write_tree(out, &sources),
            })?;
        }
        console.report(&diagnostics.into_sorted(&sources), &sources)
    }
}
