use std::path::PathBuf;

use super::console::{Console, Outcome};
use super::flags::Flags;
use super::input;

#[derive(clap::Args)]
pub struct Check {
    /// Each world's entry file, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    flags: Flags,
}

impl Check {
    pub fn run(&self, console: &Console) -> Outcome {
        let options = self.flags.options();
        let mut outcome = Ok(());
        for file in &self.files {
            let compilation = input::compile(file, &options);
            outcome = console.report(&compilation.diagnostics, &compilation.sources).and(outcome);
        }
        outcome
    }
}
