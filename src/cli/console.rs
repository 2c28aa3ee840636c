//! Standard output and standard error, and how a command ends.

use std::io::{self, BufWriter, ErrorKind, IsTerminal, StdoutLock, Write};
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::diagnostic::Diagnostic;
use crate::diagnostic::render::{self, MessageFormat};
use crate::diagnostic::words::printable;
use crate::source::Sources;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Format {
    /// Source snippets and a closing count
    // An empty URD_MESSAGE_FORMAT is as good as none.
    #[value(alias = "")]
    Human,
    /// One line each
    Short,
    /// One JSON object a line
    Json,
}

pub enum Failure {
    /// The diagnostics have said why.
    Reported,
    Other(String),
    Usage(String),
}

pub type Outcome = Result<(), Failure>;

impl Failure {
    pub fn exit(self) -> ExitCode {
        if let Self::Other(message) | Self::Usage(message) = &self {
            tell(&format!("error: {message}"));
        }
        ExitCode::from(if matches!(self, Self::Usage(_)) { 2 } else { 1 })
    }
}

pub struct Console {
    format: MessageFormat,
}

impl Console {
    pub fn new(format: Format) -> Self {
        let is_set =
            |name, test: fn(&std::ffi::OsStr) -> bool| std::env::var_os(name).is_some_and(|value| test(&value));
        let wants_colour = || {
            io::stderr().is_terminal()
                && !is_set("NO_COLOR", |value| !value.is_empty())
                && !is_set("TERM", |value| value == "dumb")
        };
        let format = match format {
            Format::Human if wants_colour() => MessageFormat::Coloured,
            Format::Human => MessageFormat::Human,
            Format::Short => MessageFormat::Short,
            Format::Json => MessageFormat::Json,
        };
        Self { format }
    }

    pub fn is_json(&self) -> bool {
        matches!(self.format, MessageFormat::Json)
    }

    /// A line for a person, which a program that reads JSON is spared.
    pub fn note(&self, message: &str) {
        if !self.is_json() {
            tell(message);
        }
    }

    /// Writes the diagnostics, and fails if one is an error.
    pub fn report(&self, diagnostics: &[Diagnostic], sources: &Sources) -> Outcome {
        let mut out = BufWriter::new(io::stderr().lock());
        // With standard error closed there is nobody to tell; the exit status still says how it went.
        _ = render::write(&mut out, self.format, diagnostics, sources).and_then(|()| out.flush());
        if diagnostics.iter().any(Diagnostic::is_error) { Err(Failure::Reported) } else { Ok(()) }
    }
}

/// Ends the run as clap would, but safely: its complaints quote arguments, which may be file names from a glob.
pub fn exit_with(error: &clap::Error) -> ! {
    if !error.use_stderr() {
        error.exit();
    }
    error.to_string().lines().for_each(tell);
    std::process::exit(error.exit_code())
}

/// One line on standard error.
pub fn tell(message: &str) {
    _ = writeln!(io::stderr(), "{}", printable(message));
}

static READER_HAS_LEFT: AtomicBool = AtomicBool::new(false);

/// Whether [`print`] has found standard output closed.
pub fn reader_has_left() -> bool {
    READER_HAS_LEFT.load(Ordering::Relaxed)
}

/// Writes to standard output. A reader that stops early, as `head` does, is no failure.
pub fn print(write: impl FnOnce(&mut BufWriter<StdoutLock<'static>>) -> io::Result<()>) -> Outcome {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::Other(format!("cannot write to standard output: {error}")))
        }
        written => {
            READER_HAS_LEFT.fetch_or(written.is_err(), Ordering::Relaxed);
            Ok(())
        }
    }
}
