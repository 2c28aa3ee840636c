use std::path::{Path, PathBuf};

use super::console::{Console, Outcome};
use super::flags::Flags;
use super::watch::{Run, watch};
use super::{grammar, input};
use crate::workbench::on_big_stack;
use crate::{Options, notations, syntax_check};

#[derive(clap::Args)]
pub struct Check {
    /// Each world's entry file, a .gloss, .udon, .crv or .peg file, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    flags: Flags,
    /// Check again each time one of the files, or one that they import, is saved
    #[arg(long)]
    watch: bool,
}

impl Check {
    pub fn run(&self, console: &Console) -> Outcome {
        if !self.watch {
            return self.run_once(console, &mut Vec::new());
        }
        watch(console, &self.files, || {
            let mut inputs = self.files.clone();
            let outcome = self.run_once(console, &mut inputs).inspect(|()| console.note("No errors."));
            Run { outcome, inputs, outputs: Vec::new() }
        })
    }

    fn run_once(&self, console: &Console, inputs: &mut Vec<PathBuf>) -> Outcome {
        let options = self.flags.options();
        let mut outcome = Ok(());
        for file in &self.files {
            if file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("peg")) {
                outcome = on_big_stack(|| grammar::check(Some(file), &options, console)).and(outcome);
                continue;
            }
            if notations::of(&file.to_string_lossy()).is_some() {
                outcome = check_notation(file, &options, console).and(outcome);
                continue;
            }
            let compilation = input::compile_noting(file, &options, inputs);
            outcome = console.report(&compilation.diagnostics, &compilation.sources).and(outcome);
        }
        outcome
    }
}

fn check_notation(file: &Path, options: &Options, console: &Console) -> Outcome {
    let mut parsed = syntax_check::run(input::read(file));
    options.levels.apply(&mut parsed.diagnostics);
    console.report(&parsed.diagnostics, &parsed.sources)
}
