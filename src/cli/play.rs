//! `urd play`: opens a world and hands it to the terminal.

mod keyboard;
mod screen;
mod session;

use std::path::{Path, PathBuf};

use super::console::{self, Console, Failure, Outcome};
use super::flags::WarningFlags;
use super::input;
use crate::play::Story;
use crate::source::decode::decode;
use crate::source::read_limited;

const MAX_DOCUMENT_SIZE: usize = 1 << 30;

#[derive(clap::Args)]
#[command(after_help = "Choices are read from standard input, one a line. Type :help there for the commands.")]
pub struct Play {
    /// The world's entry file, or the JSON that `urd compile --extended` made of it
    file: PathBuf,
    /// Seed the random picks of rules with this instead of the world's seed
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    seed: Option<i64>,
    #[command(flatten)]
    warnings: WarningFlags,
}

impl Play {
    pub fn run(&self, console: &Console) -> Outcome {
        if input::is_standard(&self.file) {
            return Err(Failure::Usage("standard input is for the choices, so the world must be a file".to_owned()));
        }
        let json = if is_document(&self.file) { self.read_document()? } else { self.compile(console)? };
        let story = Story::from_json(&json).map_err(|error| self.refusal(error))?;
        drop(json);
        story.warnings().iter().for_each(|warning| console::tell(&format!("warning: {warning}")));
        let outcome = session::play(story.start(self.seed.unwrap_or(story.seed())));
        // The process is about to end, which frees a large story faster than dropping it would.
        std::mem::forget(story);
        outcome
    }

    fn refusal(&self, cause: impl std::fmt::Display) -> Failure {
        Failure::Other(format!("cannot play '{}': {cause}", self.file.display()))
    }

    fn compile(&self, console: &Console) -> Result<String, Failure> {
        let compilation = input::compile(&self.file, &self.warnings.options().extended(true));
        console.report(&compilation.diagnostics, &compilation.sources)?;
        compilation.to_json().ok_or(Failure::Reported)
    }

    fn read_document(&self) -> Result<String, Failure> {
        if self.file.metadata().is_ok_and(|metadata| metadata.len() > MAX_DOCUMENT_SIZE as u64) {
            return Err(self.refusal(format!("it has more than {MAX_DOCUMENT_SIZE} bytes")));
        }
        let decoded = decode(read_limited(&self.file, MAX_DOCUMENT_SIZE).map_err(|error| self.refusal(error))?);
        match decoded.fault {
            Some(fault) => Err(self.refusal(format!("it is not UTF-8, and looks like {}", fault.likely))),
            None => Ok(decoded.text),
        }
    }
}

/// By its extension, or failing that by its first character.
fn is_document(path: &Path) -> bool {
    let has = |extension| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension));
    let opens_an_object = || read_limited(path, 64).is_ok_and(|start| decode(start).text.trim_start().starts_with('{'));
    has("json") || !has("md") && opens_an_object()
}
