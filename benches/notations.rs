//! Shows that the other notations take linear time: each input at 100 KB and at 1 MB, through the whole process.
//! `cargo bench --bench notations [WORD]` prints the best of three runs of the slowest command.

mod common;

use std::io;
use std::path::Path;
use std::process::ExitCode;
use std::time::Duration;

use common::{MEGABYTE, filled, filter, run};

/// A name, what the input starts with, and its piece of each number.
type Shape = (&'static str, &'static str, fn(usize) -> String);

const PARSE: &str = "parse --message-format short";

const GLOSS: &[Shape] = &[
    ("ordinary text", "", |n| format!("Ask {{@osk{n} | the {{~tollHouse}} man}} about the fare, then wait a while.\n")),
    ("no annotations", "", |_| "Plain words, and {braces}.\n".into()),
    ("unclosed openers", "", |_| "{@a | ".into()),
    ("unclosed heads", "", |_| "{@".into()),
    ("one unclosed reference", "{@", |_| "a".into()),
    ("openers before spaces", "", |_| format!("{{@a{}", " ".repeat(1000))),
    ("deep nesting", "", |n| if n % 2000 < 1000 { "{@a | " } else { "}" }.into()),
    ("escapes", "{@a | ", |_| "\\}{{@".into()),
];

/// An extension, the commands to run, and the inputs.
const NOTATIONS: &[(&str, &[&str], &[Shape])] = &[("gloss", &[PARSE], GLOSS)];

/// `None` if a run crashed.
fn slowest(commands: &[&str], file: &Path) -> io::Result<Option<Duration>> {
    let mut slowest = Duration::ZERO;
    for command in commands {
        let runs = (0..3).map(|_| run(command, file)).collect::<io::Result<Vec<_>>>()?;
        if runs.iter().any(|(_, crash)| crash.is_some()) {
            return Ok(None);
        }
        slowest = slowest.max(runs.iter().map(|&(time, _)| time).min().unwrap_or_default());
    }
    Ok(Some(slowest))
}

fn main() -> io::Result<ExitCode> {
    let (word, folder) = (filter(), tempfile::tempdir()?);
    let mut has_crashed = false;
    println!("{:44} {:>9} {:>9} {:>7}", "ms for", "100 KB", "1 MB", "growth");
    for &(extension, commands, shapes) in NOTATIONS {
        let file = folder.path().join("input").with_extension(extension);
        for &(shape, head, piece) in shapes {
            let name = format!("{extension}: {shape}");
            if !name.contains(&word) {
                continue;
            }
            let time = |size| {
                std::fs::write(&file, filled(size, head, piece, ""))?;
                io::Result::Ok(slowest(commands, &file)?.map(|time| time.as_secs_f64() * 1e3))
            };
            if let Some((small, large)) = time(MEGABYTE / 10)?.zip(time(MEGABYTE)?) {
                println!("{name:44} {small:9.1} {large:9.1} {:6.1}×", large / small);
            } else {
                has_crashed = true;
                println!("{name:44} CRASHED");
            }
        }
    }
    Ok(if has_crashed { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}
