//! What holds of any input, however broken.

use fastrand::Rng;
use serde_json::Value;
use urd_compiler::MessageFormat;

use crate::compile_one;
use crate::generate::{text, world};

const SPLINTERS: [&str; 32] = [
    "\t",
    "\n",
    "\r",
    "\r\n",
    " ",
    "  ",
    "---\n",
    "#",
    "@",
    "?",
    ">",
    "->",
    "==",
    "*",
    "[",
    "]",
    "{",
    "\"",
    ":",
    ",",
    ".",
    "//",
    "é",
    "灯",
    "🕯",
    "\u{A0}",
    "\u{3000}",
    "\u{FEFF}",
    "→",
    "\x1B[31m",
    "? any:\n",
    "rule a:\n",
];

fn damaged(seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let mut source = text(&world(seed));
    for _ in 0..rng.usize(1..30) {
        let start = source.floor_char_boundary(rng.usize(4..source.len()));
        let end = source.floor_char_boundary(start + rng.usize(0..4));
        source.replace_range(start..end, rng.choice(SPLINTERS).unwrap());
    }
    source
}

fn parse(source: &str) -> Value {
    let output = assert_cmd::cargo_bin_cmd!("urd").args(["parse", "-"]).write_stdin(source).output().unwrap();
    assert!(matches!(output.status.code(), Some(0 | 1)), "{source:?}");
    serde_json::from_slice(&output.stdout).unwrap_or_default()
}

fn range(span: &Value) -> std::ops::Range<usize> {
    span["start"].as_u64().unwrap() as usize..span["end"].as_u64().unwrap() as usize
}

#[test]
fn any_bytes_give_a_document_or_errors_that_are_safe_to_show() {
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let noise = std::iter::repeat_with(|| rng.u8(..)).take(seed as usize % 200).collect();
        let bytes: Vec<u8> = if seed % 3 == 0 { noise } else { damaged(seed).into() };
        let compilation = compile_one(bytes, seed % 2 == 0);
        assert_eq!(compilation.succeeded(), compilation.to_json().is_some());
        for format in [MessageFormat::Human, MessageFormat::Short, MessageFormat::Json] {
            let mut shown = Vec::new();
            compilation.write_diagnostics(&mut shown, format).unwrap();
            assert!(!String::from_utf8(shown).unwrap().contains(|c: char| c.is_control() && c != '\n'), "seed {seed}");
        }
    }
}

/// Checks every span below `node`, and gives how many there are.
fn check_spans(node: &Value, source: &str) -> usize {
    let own = range(&node["span"]);
    assert!(source.get(own.clone()).is_some_and(|text| !text.is_empty()), "{node} in {source:?}");
    let mut count = 1;
    for (key, field) in node.as_object().unwrap() {
        let parts = field.as_array().map_or(std::slice::from_ref(field), Vec::as_slice);
        let mut done = own.start;
        for part in parts.iter().filter(|part| part.is_object() && key != "span") {
            let inner = range(part.get("span").unwrap_or(part));
            assert!(
                done <= inner.start && inner.end <= own.end && source.get(inner.clone()).is_some(),
                "{key} of {node} in {source:?}"
            );
            done = inner.end;
            count += if part.get("span").is_some() { check_spans(part, source) } else { 1 };
        }
    }
    count
}

#[test]
fn spans_lie_in_their_file_on_character_boundaries_and_in_order() {
    let mut checked = 0;
    for source in (0..120).map(damaged) {
        let tree = parse(&source);
        checked += if tree.is_null() { 0 } else { check_spans(&tree, &source) };
        let compilation = compile_one(source.as_str(), false);
        let places: Vec<_> = compilation.diagnostics().iter().map(|found| compilation.locate(found.span)).collect();
        assert!(places.is_sorted_by_key(|place| place.start));
        assert!(places.iter().all(|place| source.get(place.start..place.end).is_some()), "{source:?}");
    }
    assert!(checked > 5000, "{checked}");
}

#[test]
fn damaging_one_line_leaves_the_other_top_level_nodes_alone() {
    for seed in 0..100 {
        let source = text(&world(seed));
        let before = parse(&source);
        let nodes = before["content"].as_array().unwrap();
        let mut rng = Rng::with_seed(seed);
        let victim = range(
            &rng.choice(nodes.iter().filter(|node| node["type"] != "Comment").collect::<Vec<_>>()).unwrap()["span"],
        );
        let lines: Vec<&str> = source[victim.clone()]
            .lines()
            .map(str::trim)
            .filter(|line| line.len() > 3 && !line.starts_with("//"))
            .collect();
        let Some(line) = rng.choice(lines) else { continue };
        let start = line.as_ptr() as usize - source.as_ptr() as usize;
        let mut broken = source.clone();
        broken.replace_range(start..start + line.len(), &"%".repeat(line.len()));

        let after = parse(&broken);
        let others = |tree: &Value| -> Vec<Value> {
            let nodes = tree["content"].as_array().unwrap().iter();
            nodes.filter(|node| !victim.contains(&range(&node["span"]).start)).cloned().collect()
        };
        assert!(after.to_string().contains("ErrorNode"), "{broken}");
        assert_eq!(others(&before), others(&after), "{broken}");
    }
}
