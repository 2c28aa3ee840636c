use std::io::{self, Write};
use std::path::PathBuf;

use super::build::Build;
use super::console::{Console, Failure, Outcome};
use super::flags::WarningFlags;
use crate::Compilation;
use crate::graph::{self, Part};

#[derive(clap::Args)]
pub struct Graph {
    /// The world's entry file, or - for standard input
    file: PathBuf,
    /// Write the graph here instead of to standard output
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// The graph's language [default: dot, or mermaid if PATH ends in .mmd or .mermaid]
    #[arg(long)]
    format: Option<Format>,
    /// Draw one part of the world
    #[arg(long, value_name = "PART")]
    only: Option<Part>,
    #[command(flatten)]
    warnings: WarningFlags,
    /// Draw again each time a file of the world is saved
    #[arg(long)]
    watch: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// For Graphviz, as in `urd graph FILE | dot -Tsvg`
    Dot,
    /// A flowchart that many Markdown viewers draw
    Mermaid,
}

impl Graph {
    pub fn run(&self, console: &Console) -> Outcome {
        let extension = self.output.as_ref().and_then(|path| path.extension()).unwrap_or_default();
        let format = match &*extension.to_string_lossy().to_lowercase() {
            image @ ("svg" | "png" | "pdf" | "jpg" | "jpeg") => {
                let advice = format!("for a picture, pipe it to `dot -T{image} -o PATH`");
                return Err(Failure::Usage(format!("the graph is text; {advice}")));
            }
            "mmd" | "mermaid" => self.format.unwrap_or(Format::Mermaid),
            _ => self.format.unwrap_or(Format::Dot),
        };
        let build = Build {
            file: &self.file,
            output: self.output.as_deref(),
            // The picture shows every branch, so what format 1 cannot hold is of no concern.
            options: self.warnings.options().extended(true),
            product: "the graph",
            write: &|compilation, out| self.write(format, compilation, out),
        };
        if self.watch { build.on_every_save(console) } else { build.once(console) }
    }

    fn write(&self, format: Format, compilation: &Compilation, out: &mut dyn Write) -> io::Result<()> {
        let world = compilation.world.as_ref().ok_or(io::ErrorKind::InvalidData)?;
        let graph = graph::Graph::of(world, &compilation.sources, self.only);
        match format {
            Format::Dot => graph.write_dot(out),
            Format::Mermaid => graph.write_mermaid(out),
        }
    }
}
