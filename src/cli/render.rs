use std::path::PathBuf;

use super::console::{Console, Failure, Outcome};
use super::flags::WarningFlags;
use super::input;
use super::output::Destination;
use crate::diagnostic::Diagnostics;
use crate::notations::{self, carve, carve::RawHtml};
use crate::source::FileId;

#[derive(clap::Args)]
pub struct Render {
    /// A Carve file, or - for standard input
    file: PathBuf,
    /// Write the HTML here instead of to standard output
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// Escape raw HTML, for a page that someone else wrote
    #[arg(long)]
    safe: bool,
    #[command(flatten)]
    warnings: WarningFlags,
}

impl Render {
    pub fn run(&self, console: &Console) -> Outcome {
        let name = self.file.to_string_lossy();
        if let Some(other) = notations::name_of_source(&name).filter(|&named| named != carve::NOTATION.name) {
            return Err(Failure::Usage(format!("'{name}' is named as {other}, and only Carve (.crv) can be rendered")));
        }
        let destination = Destination::new(self.output.as_deref());
        destination.spare("HTML", [self.file.clone()])?;

        let mut diagnostics = Diagnostics::default();
        let (sources, is_readable) = input::read(&self.file).load_with(std::convert::identity, &mut diagnostics);
        let text = if is_readable { &sources[FileId::ENTRY].text } else { "" };
        let raw = if self.safe { RawHtml::Escape } else { RawHtml::Pass };
        let html = carve::render(FileId::ENTRY, text, raw, &mut diagnostics);
        let mut diagnostics = diagnostics.into_sorted(&sources);
        self.warnings.options().levels.apply(&mut diagnostics);
        console.report(&diagnostics, &sources)?;
        destination.write(|out| out.write_all(html.as_bytes()))
    }
}
