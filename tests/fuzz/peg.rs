//! Any text is a grammar that translates, or has faults that lie inside it.
#![no_main]

use urd_compiler::peg::program::{Plan, Program};
use urd_compiler::peg::{load, pest_text};

libfuzzer_sys::fuzz_target!(|text: &str| {
    match load(text) {
        Ok(grammar) => {
            for plan in [Plan::all_rules(&grammar), Plan::by_convention(&grammar)] {
                assert!(!pest_text::write(&Program::new(&grammar, &plan)).is_empty());
            }
        }
        Err(faults) => assert!(faults.iter().all(|fault| text.get(fault.at.start..fault.at.end).is_some())),
    }
});
