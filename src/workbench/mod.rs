//! Tools for any `.peg`, loaded at run time. They speak of the author's rules, never of generated pest.

pub mod diff;
#[cfg(test)]
mod differential;
pub mod generate;
pub mod lint;
pub mod load;
pub mod machine;
pub mod profile;
pub mod refusal;
pub mod trace;
pub mod tree;

/// Enough for [`machine::MAX_DEPTH`] in a debug build. Only the part that is used takes memory.
const STACK_SIZE: usize = 256 << 20;

/// Runs `work` where parsing and walking a deep tree cannot overflow the stack.
pub fn on_big_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::grow(STACK_SIZE, work)
}
