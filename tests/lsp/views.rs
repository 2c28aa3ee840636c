use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::editor::{CAST, Editor, MAIN, TOLL};

#[test]
fn hover_shows_types_and_values() {
    let mut editor = Editor::new();
    for (file, marked, shown) in [
        (
            MAIN,
            "{@‸osk",
            "@osk: Ferryman [interactable]\n  name: string = \"🕯 Osk\"\n  temper: enum(mild, sour) = sour\n  \
             fare: int(0, 20) = 5\n  boat: ref(Skiff)\n// starts in Toll House",
        ),
        (TOLL, "@osk.‸fare", "Ferryman [interactable]:\n  fare: int(0, 20) = 3\n// @osk starts with 5"),
        (CAST, "@skiff: ‸Skiff", "Skiff [portable]:\n  moored: bool = true"),
        (MAIN, "back: ‸Toll", "# Toll House\n// id: toll-house\n[@osk, @skiff]\n-> north: Far Bank"),
        (TOLL, "-> ‸haggle", "== haggle\n// id: toll/haggle, with 3 choices\n* Pay\n+ Cross 🕯\n+ Again"),
        (MAIN, "> ‸boat", "selects boat from [@skiff, @barge]\n// of type Skiff, Barge"),
    ] {
        assert_eq!(editor.ask_at("hover", file, marked)["contents"]["value"], format!("```urd\n{shown}\n```"));
    }
}

fn sketch(symbols: &Value) -> String {
    let sketch = |symbol: &Value| {
        let [first, last] = ["start", "end"].map(|end| symbol["range"][end]["line"].as_u64().unwrap() + 1);
        let children = symbol.get("children").map_or(String::new(), |children| format!(" ({})", sketch(children)));
        format!("{} {first}-{last}{children}", symbol["name"].as_str().unwrap())
    };
    symbols.as_array().unwrap().iter().map(sketch).collect::<Vec<_>>().join(", ")
}

#[test]
fn the_outline_nests_as_the_headings_do() {
    let mut editor = Editor::new();
    let mut outline = |file| sketch(&editor.ask("documentSymbol", file, json!({})).unwrap());
    assert_eq!(outline(TOLL), "Toll House 4-16 (north 6-6, haggle 8-16 (Pay 10-12, Cross 🕯 13-13, Again 14-16))");
    assert_eq!(
        outline(MAIN),
        "Far Bank 9-25 (back 11-11, The Crossing 13-25 (Push Off 14-25 (drift 17-21, thank 23-25)))"
    );
    assert!(outline(CAST).ends_with("Barge 10-12 (moored 11-11, load 12-12), @osk 14-14, @skiff 15-15, @barge 16-16"));
}

/// The tokens of a line, counted from 1, as `text=type`.
fn tokens(editor: &mut Editor, file: &str, wanted: u64) -> String {
    let types =
        "namespace type variable parameter property enumMember function event keyword operator string number comment";
    let data: Vec<u64> =
        serde_json::from_value(editor.ask("semanticTokens/full", file, json!({})).unwrap()["data"].take()).unwrap();
    let (mut line, mut column, mut found) = (0, 0, Vec::new());
    for token in data.chunks(5) {
        (line, column) = (line + token[0], token[1] + if token[0] == 0 { column } else { 0 });
        let range = json!({ "start": { "line": line, "character": column }, "end": { "line": line, "character": column + token[2] } });
        if line + 1 == wanted {
            found.push(format!(
                "{}={}",
                editor.covered(file, &range),
                types.split(' ').nth(token[3] as usize).unwrap()
            ));
        }
    }
    found.join(" ")
}

#[test]
fn semantic_tokens_mark_names_and_syntax_but_not_prose() {
    let mut editor = Editor::new();
    for (file, line, expected) in [
        (MAIN, 10, "@osk=variable tollHouse=namespace // 🕯=comment"),
        (MAIN, 20, "where=keyword boat=parameter .=operator moored=property ===operator true=keyword"),
        (TOLL, 11, "?=operator target=keyword .=operator temper=property ===operator sour=enumMember"),
        (TOLL, 13, "+=operator Cross 🕯=string ->=operator north=function"),
        (
            CAST,
            6,
            "fare=property :=operator int=type (=operator 0=number ,=operator 20=number )=operator ==operator 3=number",
        ),
    ] {
        assert_eq!(tokens(&mut editor, file, line), expected);
    }
}
