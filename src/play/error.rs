use std::fmt;

use super::budget::{MAX_JUMPS, MAX_WORK};

/// Why a document cannot be played, or a game cannot go on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The document was compiled without `--extended`.
    NotExtended,
    /// The document is not one that the compiler writes. This says where, and how.
    Damaged(String),
    /// These sections, locations and rules lead to one another and never wait for the player.
    Loop(Vec<String>),
    /// One turn took more steps than any story should need.
    TooMuchWork,
    /// The menu has no item at that index.
    NoSuchItem,
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LONGEST_LOOP: usize = 12;
        match self {
            Self::NotExtended => out.write_str(
                "it is in format 1, which keeps no scripts; play the .urd.md file, or compile it with --extended",
            ),
            Self::Damaged(how) => out.write_str(how),
            Self::Loop(names) => {
                out.write_str("a loop never waits for the player: ")?;
                names.iter().take(LONGEST_LOOP).try_for_each(|name| write!(out, "{name} → "))?;
                if names.len() > LONGEST_LOOP {
                    write!(out, "{} more → ", names.len() - LONGEST_LOOP)?;
                }
                out.write_str(names.first().map_or("", String::as_str))
            }
            Self::TooMuchWork => {
                write!(out, "one turn takes more than {MAX_JUMPS} jumps and rules, or {MAX_WORK} steps")
            }
            Self::NoSuchItem => out.write_str("the menu has no such item"),
        }
    }
}

impl std::error::Error for Error {}
