//! Each construct gives the right node, fields and span in `urd parse`.

use std::fs;
use std::path::Path;

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::{Value, json};

/// The tree, or null if there is none, and the codes reported.
fn parse(source: &str) -> (Value, Vec<String>) {
    let output =
        cargo_bin_cmd!("urd").args(["parse", "--message-format", "short", "-"]).write_stdin(source).output().unwrap();
    let messages = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.success(), !messages.contains("[error]"), "{messages}");
    let codes = messages.lines().filter_map(|line| Some(line.strip_suffix(')')?.rsplit_once('(')?.1.to_owned()));
    let tree = if output.stdout.is_empty() { Value::Null } else { serde_json::from_slice(&output.stdout).unwrap() };
    (tree, codes.collect())
}

/// An object may have more keys than its pattern. A string stands for a node of that type.
fn fits(value: &Value, pattern: &Value) -> bool {
    match (value, pattern) {
        (Value::Object(node), Value::Object(keys)) => {
            keys.iter().all(|(key, part)| node.get(key).is_some_and(|found| fits(found, part)))
        }
        (Value::Object(node), Value::String(_)) => node.get("type") == Some(pattern),
        (Value::Array(items), Value::Array(parts)) => {
            items.len() == parts.len() && items.iter().zip(parts).all(|(item, part)| fits(item, part))
        }
        _ => value == pattern,
    }
}

#[track_caller]
fn reports(source: &str, codes: &[&str], content: Value) {
    let (tree, found) = parse(source);
    assert_eq!(found, codes, "{source:?}");
    assert!(fits(&tree["content"], &content), "{source:?}\nexpected {content}\nfound {}", tree["content"]);
}

#[track_caller]
fn nodes(source: &str, content: Value) {
    reports(source, &[], content);
}

#[track_caller]
fn node(source: &str, kind: &str, mut fields: Value) {
    fields["type"] = kind.into();
    nodes(source, json!([fields]));
}

#[test]
fn headings_and_labels() {
    node("# Mill Pond", "LocationHeading", json!({"display_name": "Mill Pond"}));
    node("## A Year", "SequenceHeading", json!({"display_name": "A Year"}));
    node("### Thaw", "PhaseHeading", json!({"display_name": "Thaw", "auto": false}));
    node("### Flood (auto)", "PhaseHeading", json!({"display_name": "Flood", "auto": true}));
    node("== talk", "SectionLabel", json!({"name": "talk"}));
}

#[test]
fn text() {
    node("@eel: Who's there?", "EntitySpeech", json!({"entity_ref": "eel", "text": "Who's there?"}));
    node("@eel slips away.", "StageDirection", json!({"entity_ref": "eel", "text": "slips away."}));
    node("[@eel, @net]", "EntityPresence", json!({"entity_refs": ["eel", "net"]}));
    node("! Too steep.", "BlockedMessage", json!({"text": "Too steep."}));
    node("Still water.", "Prose", json!({"text": "Still water."}));
}

#[test]
fn comments() {
    node("// to do", "Comment", json!({"text": "to do"}));
    node("@eel: Hush // softly", "EntitySpeech", json!({"text": "Hush"}));
    node("# Pond // rename", "LocationHeading", json!({"display_name": "Pond"}));
    nodes("# Pond\n// rename", json!([{"display_name": "Pond"}, {"type": "Comment", "text": "rename"}]));
}

#[test]
fn choices() {
    node("* Wade in", "Choice", json!({"sticky": false, "label": "Wade in", "target": null}));
    node("+ Wait", "Choice", json!({"sticky": true, "label": "Wait", "target": null}));
    node("* Poke -> @eel", "Choice", json!({"label": "Poke", "target": "eel", "target_type": null}));
    node("* Net -> any Fish", "Choice", json!({"target": null, "target_type": "Fish"}));
    node("* Chat -> talk", "Choice", json!({"target": "talk", "target_type": null}));
    nodes(
        "* Wade\n\n  ? talk.exhausted\n\n  > reveal @eel.age\nRipples.",
        json!([{"content": ["Condition", "Effect"]}, {"type": "Prose", "text": "Ripples."}]),
    );
}

#[test]
fn conditions() {
    let expr = |source, expr: Value| node(source, "Condition", json!({"expr": expr}));
    expr(
        "? @eel.kind == glass",
        json!({"type": "PropertyComparison", "entity_ref": "eel", "property": "kind", "operator": "==", "value": "glass"}),
    );
    expr(
        "? @eel in here",
        json!({"type": "ContainmentCheck", "entity_ref": "eel", "container_ref": "here", "negated": false}),
    );
    expr("? @eel not in player", json!({"type": "ContainmentCheck", "container_ref": "player", "negated": true}));
    expr("? talk.exhausted", json!({"type": "ExhaustionCheck", "section_name": "talk"}));
    node(
        "? any:\n  @eel in here\n  @eel.size > 1",
        "OrConditionBlock",
        json!({"conditions": ["ContainmentCheck", "PropertyComparison"]}),
    );
}

#[test]
fn effects() {
    let effect = |source, fields| node(source, "Effect", fields);
    effect("> @eel.kind = glass", json!({"effect_type": "set", "target_prop": "@eel.kind", "value_expr": "glass"}));
    effect("> @eel.size + 2", json!({"effect_type": "set", "operator": "+", "value_expr": "2"}));
    effect("> move @eel -> player", json!({"effect_type": "move", "entity_ref": "eel", "destination_ref": "player"}));
    effect("> reveal @eel.age", json!({"effect_type": "reveal", "target_prop": "@eel.age"}));
    effect("> destroy @eel", json!({"effect_type": "destroy", "entity_ref": "eel"}));
}

#[test]
fn jumps_and_exits() {
    node("-> talk", "Jump", json!({"target": "talk", "is_exit_qualified": false}));
    node("-> exit:up", "Jump", json!({"target": "up", "is_exit_qualified": true}));
    let exit = |source, fields| node(source, "ExitDeclaration", fields);
    exit("-> up: Bank", json!({"direction": "up", "destination": "Bank"}));
    exit("-> up: Bank\n  ? @eel in here\n  ! No.", json!({"children": ["Condition", "BlockedMessage"]}));
    exit("-> up: Bank\n\n  ? @eel in here\n\n  ! No.", json!({"children": ["Condition", "BlockedMessage"]}));
    exit("-> up: Bank\n    ? @eel in here", json!({"children": [{"type": "Condition", "indent_level": 2}]}));
    nodes("-> up: Bank\n  @eel: Bye", json!([{"children": []}, "EntitySpeech"]));
}

#[test]
fn rules() {
    node(
        "rule hunt:\n  actor: @heron always\n  selects fish from [@eel]\n    where fish.size < 3\n  > destroy fish",
        "RuleBlock",
        json!({"name": "hunt", "body": [{"actor": "heron"}, {"variable": "fish"}, "RuleWhereLine", "Effect"]}),
    );
}

#[test]
fn whole_files() {
    let expected = [
        (
            "tavern",
            "LocationHeading Prose EntityPresence SectionLabel EntitySpeech Choice Choice Choice Choice Choice \
          SectionLabel EntitySpeech Choice Choice",
        ),
        (
            "game-show",
            "LocationHeading Prose EntityPresence SequenceHeading Prose PhaseHeading EntitySpeech Choice \
          PhaseHeading EntitySpeech RuleBlock PhaseHeading EntitySpeech Choice Choice PhaseHeading Prose RuleBlock \
          PhaseHeading Choice Choice PhaseHeading Prose",
        ),
        (
            "key-puzzle",
            "LocationHeading Prose EntityPresence ExitDeclaration Choice Choice Choice \
          LocationHeading Prose ExitDeclaration",
        ),
        (
            "interrogation",
            "LocationHeading Prose EntityPresence ExitDeclaration SectionLabel EntitySpeech \
          Choice Choice Choice Choice SectionLabel EntitySpeech Choice StageDirection",
        ),
    ];
    for (world, kinds) in expected {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("corpus/worlds/{world}/main.urd.md"));
        nodes(&fs::read_to_string(path).unwrap(), kinds.split(' ').collect());
    }
}

#[test]
fn unclosed_frontmatter_gives_no_tree() {
    assert_eq!(parse("---\nworld: pond\n"), (Value::Null, vec!["URD101".to_owned()]));
}

#[test]
fn a_bad_frontmatter_line_spares_the_rest() {
    let (tree, codes) = parse("---\nworld: pond\n<<: base\n---");
    assert_eq!(codes, ["URD107"]);
    assert!(tree["frontmatter"].to_string().contains(r#""type":"WorldBlock""#), "{tree}");
}

#[test]
fn a_bad_line_spares_its_neighbours() {
    reports("# Pond\n%%% mud\n@eel: Hush", &["URD112"], json!(["LocationHeading", "ErrorNode", "EntitySpeech"]));
    reports(
        "# Pond\n#Mud\nReeds.\n[@eel]\n?mud\n== talk\n@eel: Hush\n>mud\n* Wade\n-> end",
        &["URD112"; 3],
        "LocationHeading ErrorNode Prose EntityPresence ErrorNode SectionLabel EntitySpeech ErrorNode Choice Jump"
            .split(' ')
            .collect(),
    );
}

#[test]
fn malformed_lines_are_never_prose() {
    for source in ["@Eel-2: Hush", "* ", "@Eel: Hush", "?@eel.kind == glass", "#Pond"] {
        reports(source, &["URD112"], json!(["ErrorNode"]));
    }
}

#[test]
fn a_tab_counts_as_one_level_and_one_column() {
    reports("\t* Wade", &["URD102"], json!([{"label": "Wade", "indent_level": 1, "span": {"start_col": 1}}]));
}

#[test]
fn spans() {
    let at = |line: u32, column: u32| json!({"span": {"start_line": line, "start_col": column}});
    nodes("Reeds.", json!([at(1, 1)]));
    nodes(
        "---\nworld: pond\n---\n# Pond\n@eel: Hush\n\n\n\n\n  ? @eel in here",
        json!([at(4, 1), at(5, 1), at(10, 3)]),
    );
    // Columns count bytes, in good lines and bad.
    node("@eel: Blåbär", "EntitySpeech", json!({"span": {"end_col": 15}}));
    reports("@ål: Hej", &["URD112"], json!([{"span": {"end_col": 10}}]));
}
