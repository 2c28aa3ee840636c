use pretty_assertions::assert_eq;

use crate::editor::{CAST, Editor, MAIN, TOLL};

/// Types `line` after `anchor`, and gives the text that an item replaces and the labels.
fn offered(editor: &mut Editor, file: &str, anchor: &str, line: &str) -> String {
    let before = editor.text(file);
    editor.replace(file, anchor, &format!("{anchor}\n{line}"));
    let items = editor.ask_at("completion", file, &format!("{anchor}\n{line}‸"));
    let labels: Vec<_> = items.as_array().into_iter().flatten().map(|item| item["label"].as_str().unwrap()).collect();
    let typed = items.get(0).map(|item| editor.covered(file, &item["textEdit"]["range"])).unwrap_or_default();
    editor.set(file, &before);
    format!("{typed}| {}", labels.join(", "))
}

fn assert_offers(file: &str, anchor: &str, cases: &[(&str, &str)]) {
    let mut editor = Editor::new();
    for (line, expected) in cases {
        assert_eq!(offered(&mut editor, file, anchor, line), *expected, "{line}");
    }
}

#[test]
fn half_typed_lines_of_the_story() {
    assert_offers(
        TOLL,
        "  > @osk.fare - 1",
        &[
            ("@", "| osk, skiff, barge"),
            ("🕯 灯 {@sk", "sk| osk, skiff, barge"),
            ("🕯 {~", "| tollHouse, farBank"),
            ("  ? @osk.", "| name, temper, fare, boat, container"),
            ("  > reveal target.te", "te| name, temper, fare, boat, container"),
            ("? target.", "| "),
            ("  ? @osk.temper == ", "| mild, sour"),
            ("  > target.temper = m", "m| mild, sour"),
            ("  > @skiff.moored = ", "| true, false"),
            ("  > @osk.boat = ", "| @skiff"),
            ("  ? haggle.", "| exhausted"),
            ("? ", "| @osk, @skiff, @barge, player, haggle.exhausted, any:"),
            ("? @skiff not in toll-", "toll-| here, @osk, @skiff, @barge, player, toll-house, far-bank"),
            ("> move @skiff -> Far B", "Far B| here, @osk, @skiff, @barge, player, Toll House, Far Bank"),
            ("  -> ", "| haggle, north, end"),
            ("  -> exit:n", "n| north"),
            ("-> south: Far", "Far| Toll House, Far Bank"),
            ("* Go 🕯 -> h", "h| haggle, north, end, @osk, @skiff, @barge, any"),
            ("* Look -> any ", "| Ferryman, Skiff, Barge"),
            ("? any:\n  @osk.temper != ", "| mild, sour"),
            ("Write to osk@", "| "),
            ("// @", "| "),
            ("? @osk.temper==", "| "),
            ("Plain words ", "| "),
        ],
    );
}

#[test]
fn half_typed_lines_of_rules_and_phases() {
    assert_offers(MAIN, "  > boat.moored = false", &[("  > boat.", "| moored, container")]);
    assert_offers(
        MAIN,
        "  > @osk.temper = mild",
        &[
            ("rule r:\n  actor: @osk ", "| phase_is, action, enter, state_change, always"),
            ("rule r:\n  actor: @osk phase_is ", "| push-off"),
            ("rule r:\n  actor: @osk state_change skiff.", "| moored, container"),
            ("advance: on_", "on_| on_action, on_rule, auto, manual, end, on_condition"),
        ],
    );
}

#[test]
fn half_typed_lines_of_the_frontmatter() {
    assert_offers(
        CAST,
        "  @barge: Barge",
        &[
            ("  @new: ", "| Ferryman, Skiff, Barge"),
            ("  @new: Barge { moored: true, l", "l| moored, load"),
            ("  @new: Ferryman { temper: ", "| mild, sour"),
            ("  @new: Ferryman { name: \"a, ", "| "),
        ],
    );
    assert_offers(
        CAST,
        "    load: int = 0",
        &[("    tow: ref(", "| Ferryman, Skiff, Barge"), ("  Raft [", "| container, portable, mobile, interactable")],
    );
    assert_offers(MAIN, "  name: ferry", &[("  start: ", "| toll-house, far-bank"), ("  entry: ", "| the-crossing")]);
}

#[test]
fn only_what_the_file_imports_is_offered() {
    let mut editor = Editor::new();
    editor.replace(MAIN, "---\n# Far", "entities:\n  @raft: Barge\n---\n# Far");
    assert_eq!(offered(&mut editor, TOLL, "== haggle", "@"), "| osk, skiff, barge");
    assert_eq!(offered(&mut editor, MAIN, "# Far Bank", "@"), "| osk, skiff, barge, raft");
}
