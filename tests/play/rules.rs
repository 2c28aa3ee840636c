//! Triggers, order and selection.

use pretty_assertions::assert_eq;
use urd_compiler::play::Error;

use crate::{Player, play, source, story_of};

fn rule(name: &str, trigger: &str, lines: &[&str]) -> String {
    format!("rule {name}:\n  actor: @bram {trigger}\n  {}\n", lines.join("\n  "))
}

fn counter(trigger: &str) -> String {
    rule("tally", trigger, &["> @ida.count + 1"])
}

#[test]
fn always_fires_at_the_start_and_once_a_move() {
    let mut player = play(&format!("{}== talk\n+ Hum\n  > @bram.trust + 1\n  -> talk\n", counter("always")));
    assert_eq!(player.pick("Talk").get("ida.count"), "1");
    assert_eq!(player.pick("Hum").pick("Hum").get("ida.count"), "3");
}

#[test]
fn rules_fire_before_a_jump_is_followed() {
    let anger = rule("anger", "always", &["where @bram.met == true", "> @bram.mood = cross"]);
    let mut player =
        play(&format!("{anger}== a\n* Meet -> b\n  > @bram.met = true\n== b\n? @bram.mood == cross\nGrr.\n"));
    assert_eq!(player.pick("A").pick("Meet").said(), ["Grr."]);
}

#[test]
fn enter_fires_on_each_arrival_and_at_the_start() {
    let mut player = play(&format!("-> up: Loft\n{}# Loft\n-> down: Yard\n", counter("enter Yard")));
    assert_eq!(player.pick("Go up").get("ida.count"), "1");
    assert_eq!(player.pick("Go down").get("ida.count"), "2");
}

#[test]
fn action_takes_an_id_or_its_end() {
    for name in ["mill/talk/ring-twice", "talk/ring-twice", "ring-twice", "ring_twice"] {
        let mut player = play(&format!("{}== talk\n+ Ring twice\n+ Ring\n", counter(&format!("action {name}"))));
        assert_eq!(player.pick("Talk").pick("Ring twice").get("ida.count"), "1", "{name}");
        player.0.choose(1).unwrap();
        assert_eq!(player.get("ida.count"), "1", "{name}");
    }
}

#[test]
fn a_rule_that_waits_for_no_choice_is_warned_of() {
    let warnings = |name| story_of(&source("", &format!("# Yard\n+ Ring\n{}", counter(name)))).warnings();
    assert_eq!(warnings("action rign"), ["the rule 'tally' never fires: no choice has the id 'rign'"]);
    assert!(warnings("action ring").is_empty());
}

#[test]
fn state_change_fires_only_on_a_change() {
    let mut player = play(&format!("+ Bow\n  > @bram.trust + 4\n{}", counter("state_change @bram.trust")));
    assert_eq!(player.pick("Bow").pick("Bow").get("ida.count"), "1");
    let mut player = play(&format!("+ Take\n  > move @rope -> player\n{}", counter("state_change rope.container")));
    assert_eq!(player.pick("Take").pick("Take").get("ida.count"), "1");
}

#[test]
fn phase_is_fires_once_in_its_phase() {
    let mut player = play(&format!("+ Hum\n{}## Day\n### Dawn\n### Noon\n### Dusk\n", counter("phase_is Noon")));
    assert_eq!(player.pick("Begin day").get("ida.count"), "0");
    assert_eq!(player.pick("Continue").pick("Hum").get("ida.count"), "1");
}

#[test]
fn rules_fire_in_declaration_order_whatever_their_trigger() {
    let step = |name, trigger, from: u8| {
        let (test, effect) = (format!("where @ida.count == {from}"), format!("> @ida.count = {}", from + 1));
        rule(name, trigger, &["where @ida.met == true", &test, &effect])
    };
    let rules = [step("z", "always", 0), step("y", "action go", 1), step("x", "always", 3), step("w", "always", 2)];
    assert_eq!(play(&format!("+ Go\n  > @ida.met = true\n{}", rules.concat())).pick("Go").get("ida.count"), "3");
}

#[test]
fn a_destroyed_actor_does_nothing() {
    assert_eq!(
        play(&format!("+ Banish\n  > destroy @bram\n{}", counter("always"))).pick("Banish").get("ida.count"),
        "1"
    );
}

#[test]
fn select_is_uniform_among_the_matches() {
    let lines = ["selects it from [@rope, @rope, @lamp, @coin]", "where it not in here", "> move it -> player"];
    let story = story_of(&source("", &format!("# Yard\n[@coin]\n{}", rule("give", "always", &lines))));
    let held = |thing: &str| (0..1000).filter(|&seed| Player(story.start(seed)).get(thing) == "player").count();
    let ropes = held("rope.container");
    assert!((450..550).contains(&ropes), "{ropes}");
    assert_eq!((held("lamp.container"), held("coin.container")), (1000 - ropes, 0));
}

#[test]
fn a_loop_of_rules_is_named() {
    let rules = [
        rule("up", "state_change @bram.count", &["> @ida.count + 1"]),
        rule("down", "state_change @ida.count", &["> @bram.count - 1"]),
    ];
    let error = play(&format!("+ Go\n  > @bram.count = 1\n{}", rules.concat())).0.choose(0);
    assert_eq!(error, Err(Error::Loop(vec!["rule up".into(), "rule down".into()])));
}
