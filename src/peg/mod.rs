//! PEG notation → tree → checks → rewrites → pest. Knows nothing of Urd.
//!
//! `build.rs` compiles this module too, so it uses only `std` and paths that start with `super`.

pub mod charset;
pub mod check;
pub mod dialect;
pub mod furthest;
pub mod notation;
pub mod outcome;
pub mod pest_text;
pub mod program;
mod rewrite;
pub mod tree;
pub mod walk;

use check::Fault;
use tree::Grammar;

/// Reads a grammar and makes sure that it can run.
pub fn load(text: &str) -> Result<Grammar, Vec<Fault>> {
    let grammar = notation::read(text).map_err(|fault| vec![fault])?;
    let faults = check::faults(&grammar);
    if faults.is_empty() { Ok(grammar) } else { Err(faults) }
}
