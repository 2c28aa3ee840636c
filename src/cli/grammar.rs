//! `urd grammar`: commands that work on a `.peg` itself.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::console::{self, Console, Failure, Outcome};
use super::flags::WarningFlags;
use super::input;
use crate::Options;
use crate::diagnostic::suggest::Suggester;
use crate::diagnostic::words::{either, quote};
use crate::peg::pest_text;
use crate::peg::program::{Plan, Program};
use crate::peg::tree::RuleId;
use crate::workbench::lint::{self, Warnings};
use crate::workbench::load::{self, GrammarFile};
use crate::workbench::on_big_stack;

#[derive(clap::Args)]
pub struct Grammar {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Report what is wrong with a grammar, or can never match
    Check(Check),
    /// Print a grammar in pest's notation
    Translate(Translate),
    /// Print sentences of a grammar's language
    Generate(super::generate::Generate),
    /// Show the inputs whose verdict or tree an edit to a grammar changes
    Diff(super::diff::Diff),
}

impl Grammar {
    pub fn run(&self, console: &Console) -> Outcome {
        on_big_stack(|| match &self.command {
            Command::Check(command) => command.run(console),
            Command::Translate(command) => command.run(console),
            Command::Generate(command) => command.run(console),
            Command::Diff(command) => command.run(console),
        })
    }
}

/// The grammar at `path`, or ours. If it cannot be used, the console is told why.
pub fn read(path: Option<&Path>, console: &Console) -> Result<GrammarFile, Failure> {
    let file = match path {
        Some(path) => load::read_input(input::read(path)).and_then(GrammarFile::from_sources),
        None => GrammarFile::ours(),
    };
    file.map_err(|refused| console.report(&refused.diagnostics, &refused.sources).err().unwrap_or(Failure::Reported))
}

#[derive(clap::Args)]
struct Check {
    /// Each .peg file, or - for standard input [default: the built-in grammar]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    flags: WarningFlags,
}

impl Check {
    fn run(&self, console: &Console) -> Outcome {
        let options = self.flags.options();
        if self.files.is_empty() {
            return check(None, &options, console);
        }
        self.files.iter().map(|path| check(Some(path), &options, console)).fold(Ok(()), Outcome::and)
    }
}

pub fn check(path: Option<&Path>, options: &Options, console: &Console) -> Outcome {
    let file = read(path, console)?;
    let Warnings { mut diagnostics, is_complete } = lint::warnings(&file);
    options.levels.apply(&mut diagnostics);
    if !is_complete {
        console::tell(&format!("note: {} is too large to search in full for parts that never match", file.name));
    }
    console.report(&diagnostics, &file.sources)
}

#[derive(clap::Args)]
struct Translate {
    /// The .peg file, or - for standard input [default: the built-in grammar]
    file: Option<PathBuf>,
}

impl Translate {
    fn run(&self, console: &Console) -> Outcome {
        let GrammarFile { grammar, .. } = read(self.file.as_deref(), console)?;
        let text = pest_text::write(&Program::new(&grammar, &Plan::all_rules(&grammar)));
        console::print(|out| out.write_all(text.as_bytes()))
    }
}

/// The rule that `--rule` names, or the first.
pub fn start_rule(peg: &GrammarFile, name: Option<&str>) -> Result<RuleId, Failure> {
    let Some(name) = name else { return Ok(0) };
    peg.grammar.find(name).ok_or_else(|| {
        let names = peg.grammar.rules.iter().map(|rule| rule.name.as_str());
        let help = match Suggester::default().nearest(name, names.clone()) {
            Some(nearest) => format!("Did you mean {}?", quote(nearest)),
            None => format!("Use {}.", either(names)),
        };
        Failure::Usage(format!("'{}' has no rule {}. {help}", peg.name, quote(name)))
    })
}
