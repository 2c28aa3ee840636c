use std::path::PathBuf;

use super::build::Build;
use super::console::{Console, Outcome};
use super::flags::Flags;

#[derive(clap::Args)]
pub struct Compile {
    /// The world's entry file, or - for standard input
    file: PathBuf,
    /// Write the JSON here instead of to standard output
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    #[command(flatten)]
    flags: Flags,
    /// Compile again each time a file of the world is saved
    #[arg(long)]
    watch: bool,
}

impl Compile {
    pub fn run(&self, console: &Console) -> Outcome {
        let build = Build {
            file: &self.file,
            output: self.output.as_deref(),
            options: self.flags.options(),
            product: "JSON",
            write: &|compilation, out| compilation.write_json(out),
        };
        if self.watch { build.on_every_save(console) } else { build.once(console) }
    }
}
