use pretty_assertions::assert_eq;
use serde_json::json;

use crate::editor::{CAST, Editor, MAIN, TOLL, WORLD};

#[test]
fn each_kind_of_name_leads_to_its_declaration() {
    let mut editor = Editor::new();
    for (file, marked, declared) in [
        (TOLL, "‸@osk: Pay", "lib/cast.urd.md:14 osk"),
        (TOLL, "@osk‸.fare", "lib/cast.urd.md:14 osk"),
        (TOLL, "@osk.‸fare", "lib/cast.urd.md:6 fare"),
        (TOLL, "tar‸get.", "lib/cast.urd.md:14 osk"),
        (TOLL, "== so‸ur", "lib/cast.urd.md:5 sour"),
        (TOLL, "🕯 -> ‸north", "lib/toll.urd.md:6 north"),
        (TOLL, "‸haggle.exhausted", "lib/toll.urd.md:8 haggle"),
        (TOLL, "Far ‸Bank", "main.urd.md:9 Far Bank"),
        (TOLL, "./ca‸st", "lib/cast.urd.md:1 "),
        (MAIN, "{@o‸sk", "lib/cast.urd.md:14 osk"),
        (MAIN, "{~toll‸House}", "lib/toll.urd.md:4 Toll House"),
        (MAIN, "start: ‸toll", "lib/toll.urd.md:4 Toll House"),
        (MAIN, "entry: The‸", "main.urd.md:13 The Crossing"),
        (MAIN, "push‸-off", "main.urd.md:14 Push Off"),
        (MAIN, "where ‸boat", "main.urd.md:19 boat"),
        (MAIN, "boat.‸moored", "lib/cast.urd.md:9 moored, lib/cast.urd.md:11 moored"),
        (CAST, "ref(‸Skiff)", "lib/cast.urd.md:8 Skiff"),
        (CAST, "Osk\", ‸temper", "lib/cast.urd.md:5 temper"),
        (TOLL, "Pay ‸first", ""),
    ] {
        assert_eq!(editor.locations("definition", file, marked).join(", "), declared, "{marked}");
    }
}

#[test]
fn references_cross_files_and_spellings() {
    assert_eq!(
        Editor::new().locations("references", TOLL, "# Toll‸ House"),
        [
            "main.urd.md:4 toll-house",
            "main.urd.md:10 tollHouse",
            "main.urd.md:11 Toll House",
            "main.urd.md:15 toll-house",
            "lib/toll.urd.md:4 Toll House",
        ]
    );
}

fn rename(editor: &mut Editor, file: &str, marked: &str, name: &str) -> Result<(), String> {
    let params = json!({ "position": editor.position(file, marked), "newName": name });
    editor.ask("rename", file, params).map(|edit| editor.apply(&edit))
}

#[test]
fn a_rename_changes_every_mention_and_nothing_else() {
    let heading = [("Toll House", "Old Mill"), ("toll-house", "old-mill"), ("tollHouse", "oldMill")];
    for (file, marked, name, changes) in [
        (TOLL, "@‸osk", "@bram", &[("@osk", "@bram")][..]),
        (MAIN, "{~‸toll", "Old Mill", &heading),
        (CAST, "‸moored", "tied", &[("moored", "tied")]),
        (TOLL, "== ‸sour", "grim", &[("sour", "grim")]),
        (CAST, "‸Skiff", "Punt", &[("Skiff", "Punt")]),
        (TOLL, "== ‸haggle", "talk", &[("haggle", "talk")]),
        (TOLL, "-> ‸north", "over", &[("north", "over")]),
        (MAIN, "### ‸Push", "Set Out", &[("Push Off", "Set Out"), ("push-off", "set-out")]),
        (MAIN, "selects ‸boat", "craft", &[("boat from", "craft from"), ("boat.", "craft.")]),
        // As a value of the frontmatter, this heading would be cut at its `#`.
        (MAIN, "## ‸The", "Trip #2", &[("entry: The Crossing", "entry: trip-2"), ("The Crossing", "Trip #2")]),
    ] {
        let mut editor = Editor::new();
        rename(&mut editor, file, marked, name).unwrap();
        for (file, text) in WORLD {
            let expected = changes.iter().fold(text.to_owned(), |text, (old, new)| text.replace(old, new));
            assert_eq!(editor.text(file), expected, "{marked}");
        }
    }
}

#[test]
fn a_rename_that_would_break_the_world_is_refused() {
    let mut editor = Editor::new();
    for (file, marked, name, cause) in [
        (TOLL, "@‸osk", "skiff", "Duplicate entity"),
        (TOLL, "@‸osk", "Old Osk", "Cannot rename to 'Old Osk'"),
        (TOLL, "@‸osk", "player", "word of the language"),
        (TOLL, "@‸osk", "", "Cannot rename"),
        (TOLL, "‸target", "aim", "word of the language"),
        (TOLL, "== ‸haggle", "north", "would change what a name means"),
        (TOLL, "-> ‸north", "end", "would change what a name means"),
        (TOLL, "# ‸Toll", "Far-Bank", "Duplicate location"),
        (TOLL, "# ‸Toll", "2nd Floor", "would have no key"),
        (MAIN, "## ‸The", "Trip\nand more", "Cannot rename"),
        (TOLL, "Pay ‸first", "x", "no declared name"),
    ] {
        let refusal = rename(&mut editor, file, marked, name).unwrap_err();
        assert!(refusal.contains(cause), "{name}: {refusal}");
    }
}

#[test]
fn a_rename_that_would_silence_a_rule_is_refused() {
    let mut editor = Editor::new();
    editor.replace(TOLL, "* Pay ->", "* Pay {@skiff} ->");
    editor.replace(MAIN, "haggle/pay", "haggle/pay-skiff");
    assert!(rename(&mut editor, TOLL, "{@‸skiff", "punt").unwrap_err().contains("triggers the rule at main.urd.md:23"));
}

#[test]
fn a_rename_reaches_every_world_that_shares_the_declaration() {
    let mut editor = Editor::new();
    editor.save("sequel.urd.md", "---\r\nworld: sequel\r\nimport: lib/cast.urd.md\r\n---\r\n== s\r\n@osk: Again?\r\n");
    rename(&mut editor, TOLL, "@‸osk", "bram").unwrap();
    assert!(editor.text("sequel.urd.md").ends_with("== s\r\n@bram: Again?\r\n"));
}
