//! Sections, choices and branches.

use pretty_assertions::assert_eq;
use urd_compiler::play::Error;

use crate::{Player, play, story_of};

#[test]
fn a_location_offers_its_first_section_and_those_that_no_jump_leads_to() {
    let player = play(
        "== first\n+ On -> second\n== second\n+ Back -> first\n== old_well\n+ Again -> old_well\n== chat\n@bram: Hi.\n\
         # Loft\n== elsewhere\nDust.\n",
    );
    assert_eq!(player.menu(), ["First", "Old well", "Talk to Bram Oake (chat)"]);
}

#[test]
fn speakers_show_their_name_unless_it_is_missing_or_hidden() {
    let mut player = play("* Meet\n  @bram: A.\n  @ida nods.\n  @hood: B.\n  > reveal @hood.name\n  @hood: C.\n");
    assert_eq!(player.pick("Meet").said(), ["Bram Oake: A.", "ida nods.", "hood: B.", "[hood.name Nemo]", "Nemo: C."]);
}

#[test]
fn a_one_shot_choice_goes_and_a_sticky_one_stays() {
    let mut player = play("== talk\nHello.\n* Once\n  One.\n+ Often\n  Many.\n+ Again -> talk\n+ Bye -> end\n");
    assert_eq!(player.pick("Talk").said(), ["Hello."]);
    assert_eq!(player.pick("Once").said(), ["One."], "only a jump plays the opening again");
    assert_eq!(player.pick("Often").menu(), ["Often", "Again", "Bye"]);
    assert_eq!(player.pick("Again").said(), ["Hello."]);
    assert_eq!(player.pick("Bye").menu(), ["Talk"]);
    assert_eq!(player.pick("Talk").why(), ["Once: already taken"]);
}

#[test]
fn nested_choices_gather_and_return_to_the_section() {
    let mut player = play("== talk\n+ Ask\n  Well?\n  * Why\n    * Really\n      Yes.\n  * Go -> end\n  So.\n");
    assert_eq!(player.pick("Talk").pick("Ask").menu(), ["Why", "Go"]);
    assert_eq!(player.pick("Why").pick("Really").said(), ["Yes.", "So."]);
    assert_eq!(player.pick("Ask").menu(), ["Go"]);
    assert!(player.pick("Go").said().is_empty());
    assert_eq!(player.pick("Talk").pick("Ask").said(), ["Well?", "So."]);
    assert_eq!(player.menu(), ["Ask"]);
}

#[test]
fn a_jump_on_the_line_of_a_choice_follows_its_nested_choices() {
    let mut player = play("== talk\n* Ask -> after\n  * Nicely\n    Sure.\n== after\nDone.\n");
    assert_eq!(player.pick("Talk").pick("Ask").pick("Nicely").said(), ["Sure.", "Done."]);
}

#[test]
fn an_exhausted_section_falls_through() {
    let mut player = play("== talk\nHi.\n* A\n* B\n  ? @bram.met == true\nNo more.\n-> after\n== after\nBye.\n");
    assert_eq!(player.pick("Talk").said(), ["Hi."]);
    assert_eq!(player.pick("A").said(), ["No more.", "Bye."]);
    assert!(player.is_over());
}

#[test]
fn a_section_with_nothing_left_leaves_the_menu() {
    let mut player = play("+ Stand\n== talk\n* A\n");
    assert_eq!(player.pick("Talk").pick("A").menu(), ["Stand"]);
    assert_eq!(player.why(), ["Talk > A: already taken"]);
}

#[test]
fn exhaustion_can_be_tested_even_by_the_section_itself() {
    let mut player = play("* Rest\n  ? talk.exhausted\n== talk\n* A\n* Last\n  ? talk.exhausted\n  Phew.\n");
    assert_eq!(player.menu(), ["Talk"]);
    assert_eq!(player.pick("Talk").menu(), ["A"]);
    assert_eq!(player.pick("A").menu(), ["Last", "(leave)"]);
    assert_eq!(player.pick("Last").said(), ["Phew."]);
    assert_eq!(player.menu(), ["Rest"]);
}

#[test]
fn a_long_chain_of_exhaustion_tests_is_followed_to_its_end() {
    let chain: String = (0..3001).map(|n| format!("== s{n}\n+ A -> s{}\n  ? s{0}.exhausted\n", n + 1)).collect();
    assert_eq!(play(&format!("{chain}== s3001\nNothing.\n")).menu(), ["S0"]);
}

#[test]
fn sibling_branches_are_tested_together_and_nested_ones_when_reached() {
    let mut player = play(
        "+ Greet\n  ? @bram.met == false\n  First.\n  > @bram.met = true\n    ? @bram.met == true\n    Inner.\n  \
         ? @bram.met == true\n  Again.\n  ? @bram.trust > 0\n  Both.\n",
    );
    assert_eq!(player.pick("Greet").said(), ["First.", "Inner.", "Both."]);
    assert_eq!(player.pick("Greet").said(), ["Again.", "Both."]);
}

#[test]
fn a_jump_ends_the_body() {
    let mut player = play("+ Try\n  ? @bram.trust > 0\n  One.\n  -> end\n  ? @bram.trust > 0\n  Two.\n");
    assert_eq!(player.pick("Try").said(), ["One."]);
}

#[test]
fn a_choice_is_offered_while_any_of_its_branches_holds() {
    let mut player = play(
        "+ Bow\n  > @bram.trust + 1\n+ Ask\n  ? @bram.trust == 0\n  > @ida.count + 1\n  ? any:\n    @bram.met == true\n    \
         @bram.trust == 2\n  Yes.\n",
    );
    let why =
        "Ask: needs bram.trust == 0 (it is 1), or any of [bram.met == true (it is false), bram.trust == 2 (it is 1)]";
    assert_eq!(player.why(), [why]);
    assert_eq!(player.pick("Bow").pick("Ask").said(), ["Yes."]);
    assert_eq!(player.pick("Bow").menu(), ["Bow"]);
}

#[test]
fn a_gate_between_choices_is_tested_for_each_menu() {
    let mut player = play("== talk\n+ Bow\n  > @bram.trust + 1\n? @bram.trust == 2\n+ Ask\n+ Hum\n");
    assert_eq!(player.pick("Talk").menu(), ["Bow", "Hum"]);
    assert_eq!(player.pick("Bow").menu(), ["Bow", "Ask", "Hum"]);
    assert_eq!(player.pick("Bow").menu(), ["Bow", "Hum"]);
}

#[test]
fn a_branch_keeps_the_choices_that_its_own_effect_would_hide() {
    let mut player = play(
        "== talk\n? @bram.met == false\nWho?\n> @bram.met = true\n+ Me\n+ Bye -> end\n? @bram.met == true\nYou.\n+ Yes\n",
    );
    assert_eq!(player.pick("Talk").pick("Me").menu(), ["Me", "Bye"]);
    assert_eq!(player.pick("Bye").pick("Talk").menu(), ["Yes"]);
}

#[test]
fn a_branch_that_a_choice_closes_still_plays_its_fallthrough() {
    let mut player = play("+ Stand\n== talk\n? @bram.met == false\n+ Meet\n  > @bram.met = true\nSilence.\n");
    assert_eq!(player.pick("Talk").pick("Meet").said(), ["Silence."]);
    assert_eq!(player.why(), ["Talk: needs bram.met == false (it is true)"]);
}

#[test]
fn a_talk_can_be_left_but_a_decision_cannot() {
    let mut player = play("-> up: Loft\n== talk\n+ Hum\n* Dare -> dare\n== dare\n* Yes\n* No\n# Loft\n");
    assert_eq!(player.pick("Talk").pick("(leave)").menu(), ["Talk", "Go up (Loft)"]);
    assert_eq!(player.pick("Talk").pick("Dare").menu(), ["Yes", "No"]);
}

#[test]
fn a_world_needs_no_location() {
    let mut player = Player(
        story_of("* Wave\n? player.seen == true\n* Nod\n== a\n* On -> b\n== b\n> player.seen = true\n").start(0),
    );
    assert_eq!(player.menu(), ["Wave", "A"]);
    assert_eq!(player.pick("A").pick("On").menu(), ["Wave", "Nod"]);
}

#[test]
fn a_loop_of_jumps_is_named_and_shown_once() {
    let mut player =
        play("== talk\n* Go -> lead_in\n== lead_in\nSo.\n-> ping\n== ping\nPing.\n-> pong\n== pong\nPong.\n-> ping\n");
    let error = player.pick("Talk").0.choose(0).unwrap_err();
    assert_eq!(error, Error::Loop(vec!["section mill/ping".into(), "section mill/pong".into()]));
    assert_eq!(player.said(), ["So.", "Ping.", "Pong."]);
    assert!(player.menu().is_empty());
}

#[test]
fn a_loop_of_exits_is_named() {
    let player = play("-> up: Loft\n-> exit:up\n# Loft\n-> down: Yard\n-> exit:down\n");
    assert_eq!(player.0.error(), Some(&Error::Loop(vec!["location yard".into(), "location loft".into()])));
}

#[test]
fn a_loop_that_ends_is_no_error() {
    let mut player = play("== count\n> @ida.count + 1\n? @ida.count < 5000\n-> count\n");
    assert_eq!(player.pick("Count").get("ida.count"), "5000");
}

#[test]
fn lines_after_a_jump_are_warned_of() {
    let warnings =
        |lines| crate::story_of(&crate::source("", &format!("# Yard\n== talk\n+ Pay -> talk\n{lines}"))).warnings();
    assert!(warnings("  > @bram.trust + 1\n  -> talk\n").is_empty());
    assert_eq!(
        warnings("  ? @bram.met == true\n    -> end\n    > @bram.trust + 1\n"),
        ["in the choice 'mill/talk/pay', the lines after a jump are never played"]
    );
}
