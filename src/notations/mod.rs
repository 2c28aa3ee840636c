//! Notations other than Urd that are built with the same tools. They know nothing of Urd's phases.

pub mod carve;
pub mod gloss;
pub mod udon;

use crate::diagnostic::Diagnostics;
use crate::source::FileId;
use crate::view::View;

pub struct Notation {
    pub name: &'static str,
    /// How the names of its files end.
    pub extension: &'static str,
    /// The name of its file in `grammar/`, and that file's text.
    pub grammar: (&'static str, &'static str),
    /// The text comes without a byte order mark, and with its line ends as they were saved.
    pub parse: fn(FileId, &str, &mut Diagnostics) -> View,
    /// Its output other than the tree, which a corpus may hold as an expected result.
    pub render: Option<fn(&str) -> String>,
}

pub const ALL: &[Notation] = &[carve::NOTATION, gloss::NOTATION, udon::NOTATION];

/// The notation that a file's name calls for. Any other file is Urd.
pub fn of(path: &str) -> Option<&'static Notation> {
    let path = path.to_ascii_lowercase();
    ALL.iter().find(|notation| path.ends_with(notation.extension))
}

/// The name of the notation that a file's name marks it as, if it marks it as any. That may be Urd.
pub fn name_of_source(path: &str) -> Option<&'static str> {
    of(path).map(|notation| notation.name).or_else(|| path.to_ascii_lowercase().ends_with(".urd.md").then_some("Urd"))
}
