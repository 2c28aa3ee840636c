//! A compiler for Urd Schema Markdown: `.urd.md` files in, one `.urd.json` document out.
//!
//! ```
//! use urd_compiler::{Memory, Options, compile};
//!
//! let files = Memory::new().with("main.urd.md", "---\nworld: inn\nstart: Taproom\n---\n# Taproom\nWarm.\n");
//! let compilation = compile("main.urd.md", &files, &Options::new());
//! assert!(compilation.diagnostics().is_empty());
//! assert!(compilation.to_json().unwrap().contains(r#""description": "Warm.""#));
//! ```

#![forbid(unsafe_code)]

mod ast;
#[doc(hidden)]
pub mod cli;
mod compilation;
mod conform;
mod cores;
mod diagnostic;
mod emit;
mod graph;
mod import;
mod link;
mod lsp;
mod notations;
mod options;
mod parse;
#[doc(hidden)]
pub mod peg;
pub mod play;
mod source;
mod syntax;
mod syntax_check;
mod validate;
mod view;
mod workbench;
mod world;

use std::io;
use std::path::Path;

pub use compilation::Compilation;
pub use diagnostic::render::MessageFormat;
pub use diagnostic::{Code, Diagnostic, Severity, UnknownCode};
pub use options::Options;
pub use source::{Disk, Memory, Position, Reader, Span};

/// A streaming parser for UDON, a notation for documents and data.
pub mod udon {
    pub use crate::notations::udon::{Container, Event, EventKind, Fault, Parser};
}

use diagnostic::Diagnostics;
use source::{MAX_FILE_SIZE, Sources};

/// Compiles the world whose entry file is at `path`.
pub fn compile_file(path: impl AsRef<Path>, options: &Options) -> Compilation {
    compile_file_in_laps(path.as_ref(), options, &mut |_| {})
}

/// [`compile_file`] for the benchmark: `lap` hears the name of each phase as that ends. No part of the API.
#[doc(hidden)]
pub fn compile_file_in_laps(path: &Path, options: &Options, lap: &mut dyn FnMut(&'static str)) -> Compilation {
    let entry = Entry::from_disk(path);
    let reader = Disk::new(&entry.folder);
    run_phases(entry, &reader, options, None, lap)
}

/// Compiles the world whose entry file `reader` has at `entry`.
pub fn compile(entry: &str, reader: &dyn Reader, options: &Options) -> Compilation {
    let (folder, name) = entry.rsplit_once('/').unwrap_or(("", entry));
    let entry = Entry { folder: folder.into(), name: name.to_owned(), bytes: reader.read(entry, MAX_FILE_SIZE + 1) };
    compile_entry(entry, &source::Subfolder { folder, reader }, options)
}

/// The file at which a run starts, already read.
struct Entry {
    folder: std::path::PathBuf,
    name: String,
    bytes: io::Result<Vec<u8>>,
}

impl Entry {
    fn from_disk(path: &Path) -> Self {
        Self::new(path, source::read_limited(path, MAX_FILE_SIZE + 1))
    }

    fn new(path: &Path, bytes: io::Result<Vec<u8>>) -> Self {
        let (folder, name) = path.parent().zip(path.file_name()).unwrap_or((Path::new(""), path.as_os_str()));
        Self { folder: folder.to_owned(), name: name.to_string_lossy().into_owned(), bytes }
    }

    /// Starts a run's sources with this file, and says whether its text is whole.
    fn load(self, diagnostics: &mut Diagnostics) -> (Sources, bool) {
        self.load_with(source::decode::unify_line_ends, diagnostics)
    }

    /// `mend_line_ends` must keep the text's length.
    fn load_with(self, mend_line_ends: fn(String) -> String, diagnostics: &mut Diagnostics) -> (Sources, bool) {
        let mut sources = Sources { folder: self.folder, files: Vec::new() };
        let is_readable = import::load_entry(self.name, self.bytes, mend_line_ends, &mut sources, diagnostics);
        (sources, is_readable)
    }
}

fn compile_entry(entry: Entry, reader: &dyn Reader, options: &Options) -> Compilation {
    run_phases(entry, reader, options, None, &mut |_| {})
}

fn run_phases(
    entry: Entry,
    reader: &dyn Reader,
    options: &Options,
    mentions: Option<&mut Vec<link::mention::Mention>>,
    lap: &mut dyn FnMut(&'static str),
) -> Compilation {
    let mut diagnostics = Diagnostics::default();
    let (mut sources, is_readable) = entry.load(&mut diagnostics);
    let is_readable = is_readable && import::is_named_as_urd(&sources, &mut diagnostics);
    let unit = import::import(is_readable, reader, &mut sources, &mut diagnostics);
    lap("import");
    let files = unit.stories.finish(&mut sources, &mut diagnostics);
    lap("parse");
    let world = (!unit.is_refused).then(|| link::link(files, &sources, &mut diagnostics, mentions));
    lap("link");
    if let Some(world) = &world {
        validate::validate(world, &sources, options.extended, &mut diagnostics);
    }
    let mut diagnostics = diagnostics.into_sorted(&sources);
    options.levels.apply(&mut diagnostics);
    lap("validate");
    Compilation { sources, diagnostics, world, extended: options.extended }
}
