//! The JSON Schemas in docs/ accept what the compiler writes, and little else.

use std::fs;
use std::path::{Path, PathBuf};

use jsonschema::Validator;
use serde_json::{Value, json};
use urd_compiler::{Options, compile_file};

fn schema(extended: bool) -> Validator {
    let text = if extended {
        include_str!("../docs/urd-world-extended.schema.json")
    } else {
        include_str!("../docs/urd-world.schema.json")
    };
    jsonschema::validator_for(&serde_json::from_str(text).unwrap()).unwrap()
}

fn worlds() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus/worlds")
}

fn document(entry: &Path, extended: bool) -> Value {
    let compilation = compile_file(entry, &Options::new().extended(extended));
    let json = compilation.to_json().unwrap_or_else(|| panic!("{}: {:?}", entry.display(), compilation.diagnostics()));
    serde_json::from_str(&json).unwrap()
}

#[test]
fn every_world_of_the_corpus_is_valid() {
    let entries: Vec<_> = fs::read_dir(worlds())
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .map(|path| if path.is_dir() { path.join("main.urd.md") } else { path })
        .filter(|path| path.to_string_lossy().ends_with(".urd.md"))
        .collect();
    assert!(!entries.is_empty());
    for extended in [false, true] {
        let schema = schema(extended);
        for entry in &entries {
            let document = document(entry, extended);
            let errors: Vec<_> = schema.iter_errors(&document).map(|error| error.to_string()).collect();
            assert!(errors.is_empty(), "{} (extended: {extended}): {errors:#?}", entry.display());
        }
    }
}

#[test]
fn neither_schema_takes_the_other_kind_of_document() {
    for extended in [false, true] {
        assert!(!schema(extended).is_valid(&document(&worlds().join("tavern/main.urd.md"), !extended)));
    }
}

/// Each fault is an object's pointer, a key and the value to give it.
fn assert_refused(extended: bool, faults: &[(&str, &str, Value)]) {
    let (schema, sound) = (schema(extended), document(&worlds().join("every-field.urd.md"), extended));
    assert!(schema.is_valid(&sound));
    for (pointer, key, value) in faults {
        let mut broken = sound.clone();
        broken.pointer_mut(pointer).unwrap_or_else(|| panic!("no {pointer}"))[*key] = value.clone();
        assert!(!schema.is_valid(&broken), "{pointer}/{key} = {value} was accepted");
    }
}

#[test]
fn broken_documents_are_refused() {
    let faults = [
        ("", "extras", json!({})),
        ("", "types", json!({})),
        ("/world", "urd", json!("2")),
        ("/world", "start", json!("The Yard")),
        ("/types/Bell", "traits", json!(["shiny"])),
        ("/types/Bell/properties/rung", "default", json!(0.5)),
        ("/types/Bell/properties/rung", "values", json!(["one"])),
        ("/types/Bell/properties/notes", "type", json!("enum")),
        ("/entities/bell/properties", "owner", json!(null)),
        ("/rules/ever", "trigger", json!("sometimes")),
        ("/rules/ever", "conditions", json!(["@bell.rung == 1"])),
        ("/rules/ever", "effects", json!([{"move": "bell"}])),
        ("/sequences/night-watch", "phases", json!([])),
        ("/sequences/night-watch/phases/0", "advance", json!("on_condition bell.rung == 1")),
        ("/dialogue/every-field~1stair/choices/0", "goto", json!("landing")),
    ];
    assert_refused(false, &faults);
    assert_refused(true, &faults);
}

#[test]
fn broken_scripts_are_refused() {
    let steps = [
        json!({"say": "Nobody says this."}),
        json!({"end": false}),
        json!({"when": [], "then": []}),
        json!({"when": ["bell.rung == 1"], "then": [{"sing": "La."}]}),
    ];
    assert_refused(true, &steps.map(|step| ("/sequences/night-watch", "x_script", json!([step]))));
}
