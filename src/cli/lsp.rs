use std::io::{self, BufReader, BufWriter, ErrorKind};

use super::console::{Failure, Outcome};
use super::flags::Flags;
use crate::lsp;

#[derive(clap::Args)]
pub struct Lsp {
    #[command(flatten)]
    flags: Flags,
    /// Changes nothing; some editors always pass it
    #[arg(long, hide = true)]
    stdio: bool,
}

impl Lsp {
    pub fn run(&self) -> Outcome {
        match lsp::serve(BufReader::new(io::stdin()), &mut BufWriter::new(io::stdout().lock()), self.flags.options()) {
            Ok(true) => Ok(()),
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Failure::Other(format!("cannot talk to the editor: {error}")))
            }
            Ok(false) | Err(_) => Err(Failure::Other("the editor left without asking for a shutdown".into())),
        }
    }
}
