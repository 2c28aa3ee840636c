//! The flags that every compiling command has.

use crate::diagnostic::{Code, UnknownCode};
use crate::options::Options;

#[derive(clap::Args)]
pub struct Flags {
    /// Keep what format 1 cannot hold, under keys that start with x_
    #[arg(long)]
    extended: bool,
    #[command(flatten)]
    warnings: WarningFlags,
}

#[derive(clap::Args)]
pub struct WarningFlags {
    /// Drop warnings with this code (repeatable)
    #[arg(long, value_name = "CODE", value_delimiter = ',')]
    allow: Vec<Code>,
    /// Make warnings with this code errors, or all of them with `warnings` (repeatable)
    #[arg(long, value_name = "CODE|warnings", value_delimiter = ',', value_parser = denied)]
    deny: Vec<Denied>,
}

#[derive(Clone, Copy)]
enum Denied {
    Code(Code),
    Warnings,
}

fn denied(text: &str) -> Result<Denied, UnknownCode> {
    if text == "warnings" { Ok(Denied::Warnings) } else { text.parse().map(Denied::Code) }
}

impl Flags {
    pub fn options(&self) -> Options {
        self.warnings.options().extended(self.extended)
    }
}

impl WarningFlags {
    pub fn options(&self) -> Options {
        let options = self.allow.iter().copied().fold(Options::new(), Options::allow);
        self.deny.iter().fold(options, |options, denied| match *denied {
            Denied::Code(code) => options.deny(code),
            Denied::Warnings => options.deny_warnings(),
        })
    }
}
