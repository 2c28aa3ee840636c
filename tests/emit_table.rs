//! Each construct gives the right JSON, with its keys in the right order.

use std::path::Path;

use pretty_assertions::assert_eq;
use serde_json::{Value, json};
use urd_compiler::{Compilation, Memory, Options, compile, compile_file};

const CAST: &str = "\
types:
  Fish [portable]:
    wet: bool = true
    size: int = 1
    ~kind: enum(glass, silver) = glass
  Net [container]:
entities:
  @eel: Fish
  @net: Net
";

fn document(compilation: &Compilation) -> Value {
    serde_json::from_str(&compilation.to_json().unwrap_or_else(|| panic!("{:#?}", compilation.diagnostics()))).unwrap()
}

fn file(source: &str) -> Value {
    document(&compile("main.urd.md", &Memory::new().with("main.urd.md", source), &Options::new()))
}

fn world(frontmatter: &str, story: &str) -> Value {
    file(&format!("---\nworld: sample\nstart: Pond\n{frontmatter}\n---\n# Pond\n{story}\n"))
}

fn story(text: &str) -> Value {
    world(CAST, text)
}

fn talk(body: &str) -> Value {
    story(&format!("== talk\n{body}\n== bye"))
}

fn section(body: &str) -> Value {
    talk(body)["dialogue"]["main/talk"].take()
}

fn choice(text: &str) -> Value {
    section(text)["choices"][0].take()
}

fn example(name: &str) -> Compilation {
    compile_file(
        Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("corpus/worlds/{name}/main.urd.md")),
        &Options::new(),
    )
}

fn keys(object: &Value) -> Vec<&str> {
    object.as_object().unwrap().keys().map(String::as_str).collect()
}

/// Compares as text, since equal objects may differ in the order of their keys.
#[track_caller]
fn same(found: &Value, expected: Value) {
    assert_eq!(format!("{found:#}"), format!("{expected:#}"));
}

#[test]
fn the_smallest_world_has_no_empty_blocks_or_nulls() {
    same(&world("", ""), json!({"world": {"name": "sample", "urd": "1", "start": "pond"}, "locations": {"pond": {}}}));
    assert_eq!(keys(&file("---\nworld: sample\n---\n")), ["world"]);
}

#[test]
fn world_settings() {
    same(
        &world("seed: 4\nentry: Year\nauthor: Ann\ndescription: Damp.\nversion: 1.10", "## Year\n### Thaw")["world"],
        json!({
            "name": "sample", "urd": "1", "version": "1.10", "description": "Damp.", "author": "Ann",
            "start": "pond", "entry": "year", "seed": 4
        }),
    );
    same(&world("urd: \"2\"", "")["world"]["urd"], json!("1"));
}

#[test]
fn properties() {
    for (declared, expected) in [
        ("it: bool = true", json!({"type": "boolean", "default": true})),
        ("it: int(0, 5) = 2", json!({"type": "integer", "default": 2, "min": 0, "max": 5})),
        ("it: num(0.5, 1.5)", json!({"type": "number", "min": 0.5, "max": 1.5})),
        ("it: str = 12", json!({"type": "string", "default": "12"})),
        ("it: enum(a, b)", json!({"type": "enum", "values": ["a", "b"]})),
        ("~it: enum(a, b)", json!({"type": "enum", "visibility": "hidden", "values": ["a", "b"]})),
        ("it: ref(Box)", json!({"type": "ref", "ref_type": "Box"})),
        ("it: list(int) = [1, 2]", json!({"type": "list", "default": [1, 2]})),
    ] {
        same(
            &world(&format!("types:\n  Box:\n    {declared}"), "")["types"]["Box"],
            json!({"properties": {"it": expected}}),
        );
    }
}

#[test]
fn traits() {
    same(
        &world("types:\n  Oar [portable]:\n  Rock:", "")["types"],
        json!({"Oar": {"traits": ["portable"]}, "Rock": {}}),
    );
}

#[test]
fn entities() {
    same(&story("")["entities"], json!({"eel": {"type": "Fish"}, "net": {"type": "Net"}}));
    let cast = "types:\n  Angler [mobile, container]:\n    name: str\n    luck: int\n    rival: ref(Angler)\n\
                entities:\n  @bo: Angler { name: \"Old Bo\" }\n  @player: Angler { luck: 3, rival: @bo }";
    same(
        &world(cast, "")["entities"],
        json!({
            "bo": {"type": "Angler", "properties": {"name": "Old Bo"}},
            "player": {"type": "Angler", "properties": {"luck": 3, "rival": "bo"}}
        }),
    );
}

#[test]
fn locations() {
    let pond = |body: &str| story(&format!("{body}\n# Far Bank"))["locations"]["pond"].take();
    same(&pond("Still water."), json!({"description": "Still water."}));
    same(&pond("[@net, @eel]"), json!({"contains": ["net", "eel"]}));
    same(&pond("-> up: Far Bank"), json!({"exits": {"up": {"to": "far-bank"}}}));
    same(
        &pond("-> up: Far Bank\n  ? @eel.wet == false\n  ! Too steep.")["exits"]["up"],
        json!({"to": "far-bank", "condition": "eel.wet == false", "blocked_message": "Too steep."}),
    );
}

#[test]
fn conditions() {
    for (written, expected) in [
        ("@eel.kind == glass", json!(["eel.kind == glass"])),
        ("@eel in @net", json!(["eel.container == net"])),
        ("@eel in here", json!(["eel.container == player.container"])),
        ("@eel in player", json!(["eel.container == player"])),
        ("@eel not in player", json!(["eel.container != player"])),
        ("talk.exhausted", json!(["main/talk.exhausted"])),
        ("@eel.size > 0\n  ? @eel in Pond", json!(["eel.size > 0", "eel.container == pond"])),
        ("any:\n    @eel.size > 0\n    @eel.wet == true", json!({"any": ["eel.size > 0", "eel.wet == true"]})),
    ] {
        same(&choice(&format!("* Look\n  ? {written}"))["conditions"], expected);
    }
}

#[test]
fn effects() {
    for (written, expected) in [
        ("@eel.wet = false", json!({"set": "eel.wet", "to": false})),
        ("@eel.kind = silver", json!({"set": "eel.kind", "to": "silver"})),
        ("@eel.size + 3", json!({"set": "eel.size", "to": "eel.size + 3"})),
        ("move @eel -> player", json!({"move": "eel", "to": "player"})),
        ("move @eel -> here", json!({"move": "eel", "to": "player.container"})),
        ("move @eel -> pond", json!({"move": "eel", "to": "pond"})),
        ("reveal @eel.kind", json!({"reveal": "eel.kind"})),
        ("destroy @eel", json!({"destroy": "eel"})),
    ] {
        same(&choice(&format!("* Act\n  > {written}"))["effects"], json!([expected]));
    }
}

#[test]
fn phases() {
    let phase =
        |body: &str| story(&format!("## Year\n### Thaw\n{body}\n### Frost"))["sequences"]["year"]["phases"][0].take();
    for (written, expected) in [
        ("on_action", "on_action"),
        ("on_condition @eel.kind == silver", "on_condition eel.kind==silver"),
        ("on_condition @eel in here", "on_condition eel.container==player.container"),
        ("end", "end"),
    ] {
        same(&phase(&format!("advance: {written}")), json!({"id": "thaw", "advance": expected}));
    }
    same(
        &phase("? @eel.wet == true\nadvance: on_action"),
        json!({"id": "thaw", "advance": "on_action", "condition": "eel.wet == true"}),
    );
}

#[test]
fn a_section_lists_its_choices() {
    same(
        &section("* Wade in\n* Dive\n+ Wait"),
        json!({"id": "main/talk", "choices": [
            {"id": "main/talk/wade-in", "label": "Wade in", "sticky": false},
            {"id": "main/talk/dive", "label": "Dive", "sticky": false},
            {"id": "main/talk/wait", "label": "Wait", "sticky": true}
        ]}),
    );
}

#[test]
fn what_stands_before_the_choices() {
    let prompt = json!({"speaker": "eel", "text": "Hush."});
    for (body, expected) in [
        ("Reeds.", json!({"description": "Reeds."})),
        ("Reeds.\n\nMud.", json!({"description": "Reeds.\n\nMud."})),
        ("@eel: Hush.", json!({"prompt": prompt})),
        ("Reeds.\n@eel: Hush.", json!({"prompt": prompt, "description": "Reeds."})),
        ("? @eel.wet == true", json!({"conditions": ["eel.wet == true"]})),
    ] {
        let mut found = section(&format!("{body}\n+ Wait"));
        found.as_object_mut().unwrap().retain(|key, _| key != "id" && key != "choices");
        same(&found, expected);
    }
}

#[test]
fn what_stands_after_the_choices() {
    let after = |body: &str| section(&format!("* Wade\n{body}"))["on_exhausted"].take();
    same(&after("@eel: Go home."), json!({"speaker": "eel", "text": "Go home."}));
    same(&after("Dusk falls."), json!({"text": "Dusk falls."}));
    same(&after("Dusk falls.\n-> bye"), json!({"text": "Dusk falls.", "goto": "main/bye"}));
}

#[test]
fn jumps() {
    for text in ["* Go -> bye", "* Go\n  -> bye"] {
        same(&choice(text)["goto"], json!("main/bye"));
    }
    for text in ["* Go -> end", "* Go\n  -> end", "* Go -> @eel", "* Go -> any Fish"] {
        assert_eq!(keys(&choice(text)), ["id", "label", "sticky"], "{text}");
    }
}

#[test]
fn a_choice_and_its_action_share_their_logic() {
    let found = talk("* Grab -> @eel\n  ? @eel.wet == false\n  > destroy @eel\n* Net -> any Fish");
    let (conditions, effects) = (json!(["eel.wet == false"]), json!([{"destroy": "eel"}]));
    same(
        &found["dialogue"]["main/talk"]["choices"][0],
        json!({"id": "main/talk/grab", "label": "Grab", "sticky": false, "conditions": conditions, "effects": effects}),
    );
    same(
        &found["actions"],
        json!({
            "main/talk/grab": {"target": "eel", "conditions": conditions, "effects": effects},
            "main/talk/net": {"target_type": "Fish", "effects": []}
        }),
    );
}

#[test]
fn nested_choices() {
    let found = talk("* Wade\n  + Dive");
    same(
        &found["dialogue"]["main/talk"]["choices"][0]["choices"],
        json!([{"id": "main/talk/dive", "label": "Dive", "sticky": true}]),
    );
    assert_eq!(keys(&found["actions"]), ["main/talk/wade", "main/talk/dive"]);
}

#[test]
fn the_same_source_gives_the_same_bytes() {
    assert_eq!(example("interrogation").to_json().unwrap(), example("interrogation").to_json().unwrap());
}

#[test]
fn imports_come_first_and_in_order_of_path() {
    let files = Memory::new()
        .with("main.urd.md", "---\nimport: b.urd.md\nimport: a.urd.md\ntypes:\n  Ant:\n---\n# Hill")
        .with("a.urd.md", "---\ntypes:\n  Wasp:\n---\n# Nest")
        .with("b.urd.md", "---\ntypes:\n  Bee:\n---\n# Hive");
    let found = document(&compile("main.urd.md", &files, &Options::new()));
    assert_eq!(keys(&found["types"]), ["Wasp", "Bee", "Ant"]);
    assert_eq!(keys(&found["locations"]), ["nest", "hive", "hill"]);
}

#[test]
fn the_key_puzzle_is_fully_lowered() {
    let found = document(&example("key-puzzle"));
    assert!(!found.to_string().contains('@'));
    same(&found["actions"]["boathouse/take-the-key"]["conditions"], json!(["brass_key.container == player.container"]));
    same(
        &found["actions"]["boathouse/unlock-the-gate"]["effects"],
        json!([{"set": "gate.locked", "to": false}, {"destroy": "brass_key"}]),
    );
}

#[test]
fn the_game_show_ties_its_rule_to_a_phase() {
    let found = document(&example("game-show"));
    assert_eq!(keys(&found), ["world", "types", "entities", "locations", "rules", "actions", "sequences"]);
    same(&found["sequences"]["the-big-deal"]["phases"][1]["rule"], json!("host_opens_a_goat"));
    same(
        &found["rules"]["host_opens_a_goat"]["select"],
        json!({
            "from": ["left", "middle", "right"], "as": "door",
            "where": ["door.prize == goat", "door.chosen == false", "door.open == false"]
        }),
    );
}

#[test]
fn the_showcase_worlds_have_no_warnings_when_extended() {
    for name in ["tavern", "game-show", "key-puzzle", "interrogation"] {
        let entry = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("corpus/worlds/{name}/main.urd.md"));
        assert_eq!(compile_file(entry, &Options::new().extended(true)).diagnostics(), [], "{name}");
    }
}
