use std::io::Write;

use super::console::{self, Outcome};
use crate::diagnostic::Code;

const WIDTH: usize = 80;

#[derive(clap::Args)]
pub struct Explain {
    /// A code such as URD112
    code: Option<Code>,
}

impl Explain {
    pub fn run(&self) -> Outcome {
        console::print(|out| match self.code {
            Some(code) => {
                writeln!(out, "{code} ({}): {}\n", code.severity().name(), code.title())?;
                writeln!(out, "{}", textwrap::fill(code.explanation(), WIDTH))
            }
            None => {
                Code::all().try_for_each(|code| writeln!(out, "{code}  {:7}  {}", code.severity().name(), code.title()))
            }
        })
    }
}
