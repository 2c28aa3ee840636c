//! `urd grammar generate`

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use super::console::{self, Console, Failure, Outcome};
use super::grammar;
use super::output::write_atomically;
use crate::diagnostic::words::{count, has_unsafe, quote};
use crate::workbench::generate::{Generator, quoted};
use crate::workbench::machine::Machine;

#[derive(clap::Args)]
pub struct Generate {
    /// The .peg file, or - for standard input [default: the built-in grammar]
    file: Option<PathBuf>,
    /// The rule to start at [default: the first]
    #[arg(long, value_name = "R")]
    rule: Option<String>,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "N", default_value = "0")]
    seed: u64,
    /// How many sentences
    #[arg(long, value_name = "N", default_value = "10")]
    count: usize,
    /// How the sentences are written
    #[arg(long, default_value = "text")]
    format: Format,
    /// Write each sentence to a new file in this folder instead
    #[arg(long, value_name = "DIR", conflicts_with = "format")]
    out: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// One a line; all as JSON strings if one has a line break or a control character
    Text,
    /// An array of strings
    Json,
}

impl Generate {
    pub fn run(&self, console: &Console) -> Outcome {
        let file = grammar::read(self.file.as_deref(), console)?;
        let rule = grammar::start_rule(&file, self.rule.as_deref())?;
        let name = quote(&file.grammar.rules[rule].name);
        let generator = Generator::new(&file.grammar, rule, self.seed);
        if generator.is_endless() {
            let cause = "every way through it recurses without end, or needs a character of an empty class";
            return Err(Failure::Other(format!("the rule {name} has no sentence: {cause}")));
        }
        let sentences = generator.sentences(&Machine::new(&file.grammar), self.count);
        if sentences.is_empty() && self.count > 0 {
            let hint = "it may match nothing, or only very long texts. `urd grammar check` may say why";
            return Err(Failure::Other(format!("found no sentence of the rule {name}: {hint}")));
        }
        match &self.out {
            Some(folder) => self.write_files(folder, &sentences)?,
            None => self.print(&sentences)?,
        }
        if sentences.len() < self.count {
            let found = count(sentences.len(), "distinct sentence");
            console::tell(&format!("warning: found only {found} of the rule {name}, not {}", self.count));
        }
        Ok(())
    }

    fn print(&self, sentences: &[String]) -> Outcome {
        let mut strings = sentences.iter().map(|sentence| quoted(sentence));
        console::print(|out| match self.format {
            Format::Json if sentences.is_empty() => writeln!(out, "[]"),
            Format::Json => writeln!(out, "[\n  {}\n]", strings.collect::<Vec<_>>().join(",\n  ")),
            Format::Text if sentences.iter().any(|sentence| has_unsafe(sentence)) => {
                console::tell(
                    "note: each line is a JSON string, since a sentence has a line break or control character",
                );
                strings.try_for_each(|string| writeln!(out, "{string}"))
            }
            Format::Text => sentences.iter().try_for_each(|sentence| writeln!(out, "{sentence}")),
        })
    }

    fn write_files(&self, folder: &Path, sentences: &[String]) -> Outcome {
        let cannot = |path: &Path, error| Failure::Other(format!("cannot write '{}': {error}", path.display()));
        let path_of = |index: usize| folder.join(format!("{}-{:04}.txt", self.seed, index + 1));
        let files: Vec<_> =
            sentences.iter().enumerate().map(|(index, text)| (path_of(index), text.as_bytes())).collect();
        let is_taken =
            |path: &Path, text| path.exists() && !(path.is_file() && fs::read(path).is_ok_and(|old| old == text));
        if let Some((path, _)) = files.iter().find(|(path, text)| is_taken(path, *text)) {
            return Err(Failure::Other(format!("'{}' exists with other text; nothing was written", path.display())));
        }
        fs::create_dir_all(folder).map_err(|error| cannot(folder, error))?;
        for (path, text) in &files {
            write_atomically(path, |out| out.write_all(text)).map_err(|error| cannot(path, error))?;
        }
        console::tell(&format!("wrote {} to '{}'", count(files.len(), "file"), folder.display()));
        Ok(())
    }
}
