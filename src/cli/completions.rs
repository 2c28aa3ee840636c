use std::io::Write;

use clap::CommandFactory;

use super::Arguments;
use super::console::{self, Outcome};

#[derive(clap::Args)]
pub struct Completions {
    shell: clap_complete::Shell,
}

impl Completions {
    pub fn run(&self) -> Outcome {
        // clap_complete panics when a write fails, so it never gets the pipe itself.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "urd", &mut script);
        console::print(|out| out.write_all(&script))
    }
}
