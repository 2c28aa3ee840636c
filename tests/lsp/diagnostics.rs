use pretty_assertions::assert_eq;
use serde_json::json;

use crate::editor::{CAST, Editor, MAIN, TOLL, WORLD};

const NONE: [&str; 0] = [];

fn quiet() -> Editor {
    Editor::with(&WORLD, &["--extended", "--allow", "URD601,URD602,URD603,URD604,URD605"])
}

#[test]
fn an_imported_file_is_checked_in_its_world_as_it_is_typed() {
    let mut editor = quiet();
    editor.set(TOLL, WORLD[2].1);
    assert_eq!(editor.diagnostics(), NONE);
    assert!(editor.client.diagnostics.contains_key(&editor.uri(TOLL)));
    editor.replace(TOLL, "🕯 -> north", "🕯 -> nort");
    assert_eq!(editor.diagnostics(), ["URD309 lib/toll.urd.md:13 nort"]);
    editor.replace(TOLL, "-> nort\n", "-> north\n");
    assert_eq!(editor.diagnostics(), NONE);
}

#[test]
fn an_unsaved_edit_shows_in_other_files_until_it_is_dropped() {
    let mut editor = quiet();
    editor.replace(CAST, "@barge:", "@raft:");
    assert_eq!(editor.diagnostics(), ["URD301 main.urd.md:19 @barge"]);
    editor.close(CAST);
    assert_eq!(editor.diagnostics(), NONE);
}

#[test]
fn a_file_changed_outside_the_editor_is_read_again() {
    let mut editor = quiet();
    editor.replace(MAIN, "import:", "import: ./new.urd.md\nimport:");
    assert_eq!(editor.diagnostics(), ["URD201 main.urd.md:6 ./new.urd.md"]);
    editor.save("new.urd.md", "");
    editor.client.tell("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    assert_eq!(editor.diagnostics(), NONE);
}

#[test]
fn a_file_joins_the_world_that_comes_to_import_it() {
    let mut editor = quiet();
    editor.set("lib/new.urd.md", "# Jetty\n-> up: Far Bank\n");
    assert!(
        editor.diagnostics().contains(&"URD312 lib/new.urd.md:2 Far Bank".to_owned()),
        "{:?}",
        editor.diagnostics()
    );
    editor.replace(MAIN, "import:", "import: ./lib/new.urd.md\nimport:");
    assert_eq!(editor.diagnostics(), ["URD430 lib/new.urd.md:1 Jetty"]);
}

#[test]
fn a_circle_of_imports_is_reported_once() {
    let mut editor = quiet();
    editor.set(TOLL, WORLD[2].1);
    editor.replace(CAST, "types:", "import: ../main.urd.md\ntypes:");
    assert_eq!(editor.diagnostics(), ["URD202 lib/cast.urd.md:2 ../main.urd.md"]);
}

#[test]
fn columns_hold_with_crlf_and_a_byte_order_mark() {
    let mut editor = quiet();
    editor.set("lone.urd.md", "\u{FEFF}@nobody: 灯\r\n🕯 {@ghost}\r\n");
    let found = editor.diagnostics();
    assert!(found.contains(&"URD301 lone.urd.md:1 @nobody".to_owned()), "{found:?}");
    assert!(found.contains(&"URD332 lone.urd.md:2 @ghost".to_owned()), "{found:?}");
}

#[test]
fn other_notations_are_checked_too() {
    let mut editor = quiet();
    editor.set("note.gloss", "🕯 {@a|b}");
    assert_eq!(editor.diagnostics(), ["URD801 note.gloss:1 {@a|"]);
}

#[test]
fn a_quick_fix_mends_the_line() {
    for (file, right, wrong) in [
        (MAIN, "{@osk | He}", "{@osc | He}"),
        (MAIN, "{@osk | He}", "{@osk|He}"),
        (MAIN, "{~tollHouse}", "{~tolHouse}"),
        (TOLL, "@osk.fare", "@osc.fare"),
        (TOLL, "@osk.fare", "@osk.fear"),
        (TOLL, "== sour", "== suor"),
        (TOLL, "north: Far Bank", "north: Far Bnak"),
        (MAIN, "moored == true", "moored == ture"),
        (CAST, "@skiff: Skiff", "@skiff: Skif"),
    ] {
        let mut editor = quiet();
        let sound = editor.text(file);
        editor.replace(file, right, wrong);
        let at = editor.position(file, &format!("‸{wrong}"));
        let params = json!({ "range": { "start": at, "end": at }, "context": { "diagnostics": [] } });
        let actions = editor.ask("codeAction", file, params).unwrap();
        assert_eq!(actions.as_array().unwrap().len(), 1, "{wrong}");
        editor.apply(&actions[0]["edit"]);
        assert_eq!(editor.text(file), sound);
    }
}
