//! Seeded properties: the same cases on every run.

mod damage;
mod fidelity;
mod generate;
mod large;
mod saved;

use urd_compiler::{Compilation, Memory, Options, compile};

fn compile_one(text: impl Into<Vec<u8>>, extended: bool) -> Compilation {
    compile("main.urd.md", &Memory::new().with("main.urd.md", text), &Options::new().extended(extended))
}
