//! Every line is in the output or named by a diagnostic.

use std::collections::HashSet;

use serde_json::Value;
use urd_compiler::{Compilation, Severity};

use crate::compile_one;
use crate::generate::{text, world};

const WORLDS: u64 = 400;

fn validator(name: &str) -> jsonschema::Validator {
    let schema = std::fs::read_to_string(format!("{}/docs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    jsonschema::validator_for(&serde_json::from_str(&schema).unwrap()).unwrap()
}

fn lost_lines(compilation: &Compilation) -> HashSet<usize> {
    let lost = compilation.diagnostics().iter().filter(|found| found.code.to_string() == "URD501");
    lost.map(|found| compilation.locate(found.span).start_line).collect()
}

fn without_extensions(value: &mut Value) {
    match value {
        Value::Object(members) => {
            members.retain(|key, _| !key.starts_with("x_"));
            members.values_mut().for_each(without_extensions);
        }
        Value::Array(items) => items.iter_mut().for_each(without_extensions),
        _ => {}
    }
}

#[test]
fn each_line_is_in_the_output_or_reported_lost() {
    let schema = validator("urd-world.schema.json");
    let (mut compiled, mut reported) = (0, 0);
    for seed in 0..WORLDS {
        let lines = world(seed);
        let source = text(&lines);
        let compilation = compile_one(source.as_str(), false);
        let Some(json) = compilation.to_json() else {
            let mut errors = compilation.diagnostics().iter().filter(|found| found.severity == Severity::Error);
            assert!(errors.all(|found| found.code.to_string() == "URD503"), "seed {seed}:\n{source}");
            continue;
        };
        assert!(schema.is_valid(&serde_json::from_str(&json).unwrap()), "seed {seed}:\n{json}");
        let lost = lost_lines(&compilation);
        for (number, line) in (1..).zip(&lines).filter(|(_, line)| !line.traces.is_empty()) {
            let is_kept = line.traces.iter().any(|trace| json.contains(trace));
            assert!(is_kept || lost.contains(&number), "seed {seed}: line {number} vanished from\n{source}");
            // A nested action is kept, but its nesting is not.
            let is_choice = line.text.trim_start().starts_with(['*', '+']);
            assert!(
                !is_kept || is_choice || !lost.contains(&number),
                "seed {seed}: line {number} is not lost in\n{source}"
            );
        }
        (compiled, reported) = (compiled + 1, reported + lost.len());
    }
    assert!(compiled > WORLDS / 2 && reported > 1000, "{compiled} worlds, {reported} lost lines");
}

#[test]
fn extended_keeps_each_line_that_belongs_to_something_and_only_adds_keys() {
    let schema = validator("urd-world-extended.schema.json");
    for seed in 0..WORLDS {
        let lines = world(seed);
        let source = text(&lines);
        let compilation = compile_one(source.as_str(), true);
        let json = compilation.to_json().unwrap_or_else(|| panic!("seed {seed}:\n{source}"));
        let lost = lost_lines(&compilation);
        for (number, line) in (1..).zip(&lines).filter(|(_, line)| !line.traces.is_empty()) {
            let is_kept = line.traces.iter().any(|trace| json.contains(trace));
            assert!(
                is_kept != lost.contains(&number) && (is_kept || line.belongs_to_nothing),
                "seed {seed}, line {number} of\n{source}"
            );
        }
        let mut document: Value = serde_json::from_str(&json).unwrap();
        assert!(schema.is_valid(&document), "seed {seed}:\n{json}");
        without_extensions(&mut document);
        if let Some(plain) = compile_one(source, false).to_json() {
            assert_eq!(format!("{document:#}\n"), plain, "seed {seed}");
        }
    }
}
