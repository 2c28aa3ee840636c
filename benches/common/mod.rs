//! Making large inputs, and running `urd` on them in 1 GB of address space.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

pub const MEGABYTE: usize = 1 << 20;

/// `head`, then as many pieces as fit in `size` bytes before `tail`.
pub fn filled(size: usize, head: &str, piece: impl Fn(usize) -> String, tail: &str) -> String {
    let mut text = head.to_owned();
    for piece in (0..).map(piece) {
        if text.len() + piece.len() + tail.len() > size {
            break;
        }
        text += &piece;
    }
    text + tail
}

/// The time taken, and the exit status unless it is one that `urd` gives.
pub fn run(way: &str, file: &Path) -> std::io::Result<(Duration, Option<String>)> {
    let mut command = Command::new("sh");
    command.args(["-c", "ulimit -v 1000000; ulimit -t 20; exec \"$@\"", "sh", env!("CARGO_BIN_EXE_urd")]);
    let start = Instant::now();
    let status = command.args(way.split(' ')).arg(file).stdout(Stdio::null()).stderr(Stdio::null()).status()?;
    Ok((start.elapsed(), (!matches!(status.code(), Some(0 | 1))).then(|| status.to_string())))
}

/// The word that picks inputs by name.
pub fn filter() -> String {
    std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default()
}
