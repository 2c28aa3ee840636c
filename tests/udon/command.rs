//! `urd parse` on a file.

use serde_json::{Value, json};

/// The exit code, standard output as JSON, and standard error.
fn parse(name: &str, text: &str, arguments: &[&str]) -> (Option<i32>, Value, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), text).unwrap();
    let mut command = assert_cmd::cargo_bin_cmd!("urd");
    let run = command.current_dir(&folder).args(["parse", name]).args(arguments).output().unwrap();
    (run.status.code(), serde_json::from_slice(&run.stdout).unwrap_or_default(), String::from_utf8(run.stderr).unwrap())
}

const EVENTS: &[&str] = &["--format", "events"];

#[test]
fn events_are_listed_even_after_an_error() {
    let (code, events, messages) = parse("a.udon", "!:sh:\n  echo \"\\\"\n:k [1", EVENTS);
    let expected = json!([
        "DirectiveStart",
        ["Name", "sh"],
        ["Raw", ""],
        ["RawContent", "echo \"\\\""],
        "DirectiveEnd",
        ["Attr", "k"],
        "ArrayStart",
        ["Integer", "1"],
        ["Error", "UnclosedArray"]
    ]);
    assert_eq!((code, events), (Some(1), expected));
    assert!(messages.contains("URD813"), "{messages}");
    assert_eq!(parse("a.UDON", "", EVENTS), (Some(0), json!([]), String::new()));
}

#[test]
fn only_udon_has_events() {
    for (name, more) in [("a.gloss", &[][..]), ("a.urd.md", &[]), ("a.udon", &["--trace"])] {
        let (code, _, message) = parse(name, "", &[EVENTS, more].concat());
        assert_eq!(code, Some(2));
        assert!(message.contains("needs a .udon file"), "{message}");
    }
}

#[test]
fn the_deepest_tree_is_printed() {
    let ladder: String = (0..300).map(|column| format!("{:column$}:k\n", "")).collect();
    for text in [ladder, "|{a ".repeat(20_000), format!(":k {}", "[".repeat(20_000))] {
        let (code, _, messages) = parse("a.udon", &text, &["--message-format", "short"]);
        assert_eq!((code, messages.matches("URD823").count()), (Some(1), 1));
    }
}
