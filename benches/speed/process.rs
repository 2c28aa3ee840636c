//! Measures a whole process, with its output going to a pipe.

use std::ffi::OsString;
use std::io::{self, Read};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use wait4::Wait4;

pub type CommandLine = Vec<OsString>;

#[derive(Clone, Copy, Default)]
pub struct Run {
    pub time: Duration,
    pub peak_bytes: u64,
}

pub fn run(line: &CommandLine) -> io::Result<Run> {
    let start = Instant::now();
    let mut child = Command::new(&line[0]).args(&line[1..]).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
    let mut buffer = vec![0; 1 << 16];
    while child.stdout.as_mut().map_or(Ok(0), |out| out.read(&mut buffer))? > 0 {}
    let used = child.wait4()?;
    if !used.status.success() {
        return Err(io::Error::other(format!("{} ended with {}", line[0].display(), used.status)));
    }
    Ok(Run { time: start.elapsed(), peak_bytes: used.rusage.maxrss })
}

/// Runs the commands in turn, so that a busy moment slows them alike, and gives each one's median.
pub fn medians(lines: &[CommandLine], rounds: usize) -> io::Result<Vec<Run>> {
    let mut runs = vec![Vec::new(); lines.len()];
    for _ in 0..rounds {
        for (line, runs) in lines.iter().zip(&mut runs) {
            runs.push(run(line)?);
        }
    }
    Ok(runs.iter_mut().map(|runs| *runs.select_nth_unstable_by_key(rounds / 2, |run| run.time).1).collect())
}

/// `None` if Valgrind is not installed.
pub fn instructions(line: &CommandLine) -> Option<u64> {
    let mut valgrind = Command::new("valgrind");
    let output = valgrind
        .args(["--tool=callgrind", "--callgrind-out-file=/dev/null"])
        .args(line)
        .stdout(Stdio::null())
        .output()
        .ok()?;
    String::from_utf8_lossy(&output.stderr).rsplit_once("Collected :")?.1.split_whitespace().next()?.parse().ok()
}
