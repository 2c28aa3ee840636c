//! Documents that the compiler did not write.

use pretty_assertions::assert_eq;
use serde_json::{Value, json};
use urd_compiler::play::{Error, Story};

use crate::worlds::wander;
use crate::{json_of, source};

fn sample() -> Value {
    let body = "# Yard\n[@rope]\n-> up: Yard\n  ? @bram.met == true\n== talk\n+ Hum\n  > @bram.trust + 1\n";
    serde_json::from_str(&json_of(&source("", body))).unwrap()
}

fn refusal(pointer: &str, value: Value) -> String {
    let mut document = sample();
    *document.pointer_mut(pointer).unwrap() = value;
    Story::from_json(&document.to_string()).unwrap_err().to_string()
}

#[test]
fn format_1_is_told_from_damage() {
    let format_1 = include_str!("../../corpus/worlds/tavern/main.urd.json");
    assert_eq!(Story::from_json(format_1).unwrap_err(), Error::NotExtended);
    assert_eq!(refusal("/dialogue/mill~1talk", json!({})), "in the section 'mill/talk', 'x_script' is missing");
}

#[test]
fn damage_is_named_with_its_place() {
    for (pointer, value, expected) in [
        ("/world/start", json!("attic"), "in the block 'world', there is no location 'attic'"),
        ("/world/urd", json!("2"), "in the block 'world', the format is '2', and only '1' is known"),
        ("/locations", json!([]), "in 'locations', invalid type: sequence, expected an object"),
        ("/locations/yard/contains", json!(["yard"]), "in the location 'yard', there is no entity 'yard'"),
        ("/locations/yard/exits/up/to", json!(3), "in the location 'yard', in the exit 'up', 'to' should be a string"),
        ("/locations/yard/x_script", json!([{"when": ["bram"]}]), "in the location 'yard', 'bram' is not a condition"),
        ("/locations/yard/x_script", json!([{"goto": "a"}]), "in the location 'yard', there is no section 'a'"),
        ("/entities/bram/properties", json!({"trust": "x"}), "in the entity 'bram', 'trust' should be a number"),
        (
            "/entities/bram/properties",
            json!({"container": "bram"}),
            "in the entity 'bram', its type has no property 'container'",
        ),
    ] {
        assert_eq!(refusal(pointer, value), expected);
    }
}

#[test]
fn deep_nesting_is_refused() {
    let deep =
        format!("{}{}", r#"[{"when": [], "then": "#.repeat(50_000), "}]".repeat(50_000)).replacen(": }", ": []}", 1);
    let error = Story::from_json(&format!(r#"{{"world": {{}}, "locations": {{"a": {{"x_script": {deep}}}}}}}"#));
    assert_eq!(error.unwrap_err().to_string(), "in the location 'a', the nesting is too deep");
}

#[test]
fn a_choice_may_hold_itself() {
    let mut document = sample();
    document["dialogue"]["mill/talk"]["choices"][0]["x_script"] = json!([{"choice": "mill/talk/hum"}]);
    let story = Story::from_json(&document.to_string()).unwrap();
    let mut game = story.start(0);
    (0..50).for_each(|_| game.choose(0).unwrap());
    assert_eq!(game.menu()[0].label().as_str(), "Hum");
    assert_eq!(game.choose(1), Err(Error::NoSuchItem));
}

fn pointers(value: &Value, path: String, found: &mut Vec<String>) {
    match value {
        Value::Array(items) => {
            items.iter().enumerate().for_each(|(at, item)| pointers(item, format!("{path}/{at}"), found))
        }
        Value::Object(members) => {
            members.iter().for_each(|(key, item)| pointers(item, format!("{path}/{}", key.replace('/', "~1")), found));
        }
        _ => {}
    }
    found.push(path);
}

#[test]
fn unknown_keys_are_ignored() {
    let mut document = sample();
    let plain = wander(&Story::from_json(&document.to_string()).unwrap(), 1);
    for pointer in
        ["", "/world", "/locations/yard", "/locations/yard/exits/up", "/dialogue/mill~1talk/choices/0/x_script/0"]
    {
        document.pointer_mut(pointer).unwrap()["x_other"] = json!([{"a": null}]);
    }
    assert_eq!(wander(&Story::from_json(&document.to_string()).unwrap(), 1), plain);
}

/// Any part of a document is put in the place of any other.
#[test]
fn a_shuffled_document_is_refused_or_played() {
    let (mut random, mut refused, mut played) = (fastrand::Rng::with_seed(1), 0, 0);
    for text in [
        include_str!("../../corpus/worlds/every-field.extended.urd.json"),
        include_str!("../../corpus/worlds/game-show/main.extended.urd.json"),
        include_str!("../../corpus/worlds/interrogation/main.extended.urd.json"),
    ] {
        let (document, mut places): (Value, _) = (serde_json::from_str(text).unwrap(), Vec::new());
        pointers(&document, String::new(), &mut places);
        for seed in 0..200 {
            let [from, to] = [(); 2].map(|()| &places[random.usize(..places.len())]);
            let mut damaged = document.clone();
            *damaged.pointer_mut(to).unwrap() = document.pointer(from).unwrap().clone();
            match Story::from_json(&damaged.to_string()) {
                Ok(story) => played += usize::from(!wander(&story, seed).0.is_empty()),
                Err(_) => refused += 1,
            }
        }
    }
    assert!(refused > 100 && played > 100, "{refused} {played}");
}
