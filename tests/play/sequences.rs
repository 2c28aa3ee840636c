//! Phases, and each way that one ends.

use pretty_assertions::assert_eq;

use crate::{Player, play, source, story_of};

/// A day whose first phase is `first`, and whose last says `Night.`
fn day(yard: &str, first: &str) -> Player {
    Player(story_of(&source("entry: Day\n", &format!("# Yard\n{yard}## Day\n### {first}### Last\nNight.\n"))).start(0))
}

#[test]
fn on_action_waits_for_a_choice_of_the_phase() {
    let mut player = day("+ Hum\n", "Work\n+ Dig\n  * Deep\n    Rock.\n");
    assert_eq!(player.pick("Hum").menu(), ["Dig", "Hum"]);
    assert_eq!(player.pick("Dig").pick("Deep").said(), ["Rock.", "Night."]);
    assert_eq!(player.menu(), ["Hum"]);
}

#[test]
fn on_action_without_choices_takes_any_move() {
    assert_eq!(day("+ Hum\n", "Work\nadvance: on_action\n").pick("Hum").said(), ["Night."]);
}

#[test]
fn on_action_falls_through_when_there_is_nothing_to_do() {
    assert_eq!(day("", "Work\nDawn.\n* Dig\n  ? @rope in player\n").said(), ["# Yard", "Dawn.", "Night."]);
}

#[test]
fn on_rule_waits_for_its_rule() {
    let rule = "rule notice:\n  actor: @bram\n  where @bram.met == true\n  > @bram.trust + 1\n";
    let mut player = day("+ Hum\n+ Wave\n  > @bram.met = true\n", &format!("Work\n{rule}"));
    assert_eq!(player.pick("Hum").why(), ["The end of day/work: needs the rule notice to fire"]);
    assert_eq!(player.pick("Wave").said(), ["Night."]);
    assert_eq!(day("", &format!("Work (auto)\n{rule}")).said(), ["# Yard", "Night."]);
}

#[test]
fn on_condition_waits_for_its_condition() {
    let clock = "rule clock:\n  actor: @ida always\n  > @ida.count + 1\n";
    let mut player = day(clock, "Work\nadvance: on_condition @ida.count >= 3\n");
    assert!(player.pick("Wait").said().is_empty());
    assert_eq!(player.pick("Wait").said(), ["Night."]);
}

#[test]
fn a_phase_that_can_never_end_says_so() {
    let player = day("", "Work\nadvance: on_condition @rope in player\n");
    assert_eq!(player.said(), ["# Yard", "[Nothing is left to do, and the phase day/work has not ended.]"]);
    assert_eq!(player.why(), ["The end of day/work: needs rope in player"]);
}

#[test]
fn auto_does_not_wait() {
    assert_eq!(day("", "Work (auto)\nDawn.\n").said(), ["# Yard", "Dawn.", "Night."]);
    assert_eq!(day("", "Work\nadvance: auto\n* Dig\n").said(), ["# Yard", "Night."]);
}

#[test]
fn manual_waits_to_be_continued() {
    let mut player = day("", "Work\nadvance: manual\n+ Dig\n");
    assert_eq!(player.pick("Dig").menu(), ["Dig", "Continue"]);
    assert_eq!(player.pick("Continue").said(), ["Night."]);
}

#[test]
fn end_ends_the_sequence() {
    assert_eq!(day("", "Work\nDawn.\nadvance: end\n").said(), ["# Yard", "Dawn."]);
    let mut player = day("", "Work\nadvance: end\n+ Dig\n");
    assert!(player.pick("Dig").said().is_empty() && player.is_over());
}

#[test]
fn a_phase_whose_condition_fails_is_skipped() {
    assert_eq!(day("", "Work\n? @bram.met == true\nDawn.\n").said(), ["# Yard", "Night."]);
}

#[test]
fn a_phase_opens_its_section() {
    let mut player = day("", "Work\n== talk\nWell?\n* Yes\n* No\nSo be it.\n");
    assert_eq!(player.menu(), ["Yes", "No"]);
    assert_eq!(player.pick("No").said(), ["So be it.", "Night."]);
    let mut player = day("", "Work\nadvance: on_condition talk.exhausted\n== talk\n* Yes\n* No\nSo be it.\n");
    assert_eq!(player.pick("No").pick("Yes").said(), ["So be it.", "Night."]);
    assert_eq!(day("", "Work\n== talk\n+ More -> talk\n").pick("More").pick("(leave)").said(), ["Night."]);
}

#[test]
fn the_sections_of_a_phase_are_not_those_of_its_location() {
    let player = day(
        "+ Hum\n",
        "Work (auto)\n? @bram.met == true\n-> won\n? @bram.met == false\n-> lost\n== won\nYay.\n== lost\nBoo.\n",
    );
    assert_eq!(player.said(), ["# Yard", "Boo.", "Night."]);
    assert_eq!(player.menu(), ["Hum"]);
}

#[test]
fn another_sequence_is_offered_once_where_it_was_written() {
    let mut player = play("-> up: Loft\n# Loft\n+ Sit\n## Long Nap\nYou yawn.\n### Doze\nZzz.\n");
    assert_eq!(player.menu(), ["Go up (Loft)"]);
    assert_eq!(player.pick("Go up").pick("Begin long nap").said(), ["You yawn.", "Zzz."]);
    assert_eq!(player.menu(), ["Sit"]);
}
