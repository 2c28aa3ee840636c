//! Exits, containment, targets and properties.

use pretty_assertions::assert_eq;

use crate::play;

#[test]
fn an_exit_needs_all_its_tests_and_has_effects() {
    let mut player = play(
        "-> up: Loft\n  ? @bram.met == true\n  ? @rope in player\n  ! Too high.\n  > @ida.count + 1\n-> in: Loft\n  \
         ? @coin in player\n* Meet\n  > @bram.met = true\n* Take\n  > move @rope -> player\n# Loft\nDust.\n",
    );
    assert_eq!(player.pick("Go in").said(), ["! The way is blocked."]);
    assert_eq!(player.pick("Meet").pick("Go up").said(), ["! Too high."]);
    assert_eq!(player.get("ida.count"), "0");
    assert_eq!(player.pick("Take").pick("Go up").said(), ["# Loft", "Dust."]);
    assert_eq!([player.get("ida.count"), player.get("player.container")], ["1", "loft"]);
    assert!(player.is_over());
}

#[test]
fn a_choice_takes_on_the_tests_of_its_exit_unless_it_may_open_it() {
    let mut player = play(
        "-> up: Loft\n  ? @bram.trust > 2\n  ! No.\n== talk\n+ Climb -> up\n+ Beg -> up\n  > @bram.trust + 1\n# Loft\n+ Sit\n",
    );
    assert_eq!(player.pick("Talk").why(), ["Climb: needs bram.trust > 2 (it is 1)"]);
    assert_eq!(player.pick("Beg").said(), ["! No."]);
    assert_eq!(player.pick("Beg").menu(), ["Sit"]);
}

#[test]
fn moving_the_player_ends_the_talk_and_describes_the_place() {
    let mut player = play("== talk\n+ Fall\n  > move player -> Cellar\n  Ouch.\n# Cellar\nDark.\n+ Sit\n");
    assert_eq!(player.pick("Talk").pick("Fall").said(), ["Ouch.", "# Cellar", "Dark."]);
    assert_eq!(player.menu(), ["Sit"]);
}

#[test]
fn a_location_plays_its_branches_on_each_arrival() {
    let mut player =
        play("-> round: Yard\n? @bram.met == false\nNew.\n> @bram.met = true\n? @bram.met == true\nOld.\n");
    assert_eq!(player.said(), ["# Yard", "New."]);
    assert_eq!(player.pick("Go round").said(), ["# Yard", "Old."]);
}

#[test]
fn any_type_picks_among_the_things_at_hand() {
    let mut player = play(
        "[@rope, @bram]\n+ Wear -> any Item\n  ? target.worn == false\n  > target.worn = true\n* Pack\n  > move @sack -> player\n  \
         > move @lamp -> @sack\n  > move @coin -> @bram\n+ Row -> any Box\n",
    );
    assert_eq!(player.why(), ["Row: no Box is at hand"]);
    assert_eq!(player.pick("Pack").pick("Wear").menu(), ["rope", "lamp"]);
    assert_eq!(player.pick("lamp").get("lamp.worn"), "true");
    assert_eq!(player.pick("Wear").why(), ["lamp: needs target.worn == false (it is true)"]);
    assert_eq!(player.pick("rope").menu(), ["Row"]);
}

#[test]
fn a_gate_is_tested_for_each_target() {
    let mut player = play("[@rope, @lamp]\n* Fray\n  > @rope.worn = true\n? target.worn == true\n+ Mend -> any Item\n");
    assert_eq!(player.menu(), ["Fray"]);
    assert_eq!(player.pick("Fray").pick("Mend").menu(), ["rope"]);
}

#[test]
fn a_nested_choice_keeps_the_target_unless_it_asks_again() {
    let mut player = play(
        "[@rope, @lamp]\n== talk\n+ Use -> any Item\n  + Alone\n    > target.worn = true\n  + With -> any Item\n    \
         > @bram.pet = target\n",
    );
    assert_eq!(player.pick("Talk").pick("Use").pick("lamp").pick("Alone").get("lamp.worn"), "true");
    assert_eq!(player.pick("Use").pick("lamp").pick("With").pick("rope").get("bram.pet"), "rope");
}

#[test]
fn containment_is_direct_and_has_no_cycles() {
    let mut player = play(
        "* Pack\n  > move @sack -> player\n  > @boat.container = @sack\n  > move @sack -> @boat\n+ Row\n  ? @boat in player\n\
         + Sit\n  ? @boat in @sack\n  ? @sack not in here\n",
    );
    assert_eq!(player.pick("Pack").said(), ["[sack is not moved: it would be inside itself.]"]);
    assert_eq!(player.menu(), ["Sit"]);
}

#[test]
fn a_vehicle_carries_the_player() {
    let mut player =
        play("[@boat]\n* Sail\n  > move player -> @boat\n  > move @boat -> Lake\n# Lake\n* Sink\n  > destroy @boat\n");
    assert_eq!(player.pick("Sail").said(), ["# Lake"]);
    assert_eq!(player.pick("Sink").get("player.container"), "lake");
}

#[test]
fn a_destroyed_thing_is_gone_for_good() {
    let mut player =
        play("[@rope]\n* Burn\n  > destroy @rope\n  > move @rope -> here\n+ Pull -> @rope\n+ Tie -> any Item\n");
    assert_eq!(
        player.pick("Burn").why(),
        ["Burn: already taken", "Pull: rope was destroyed", "Tie: no Item is at hand"]
    );
    assert_eq!(player.get("rope.worn"), "-");
    assert!(play("+ Die\n  > destroy player\n").pick("Die").is_over());
}

#[test]
fn numbers_stay_within_their_range() {
    let mut player =
        play("+ Up\n  > @bram.trust + 9\n  > @bram.count + 9223372036854775807\n+ Down\n  > @bram.trust - 7\n");
    assert_eq!(player.pick("Up").pick("Up").get("bram.trust"), "5");
    assert_eq!(player.get("bram.count"), i64::MAX.to_string());
    assert_eq!(player.pick("Down").get("bram.trust"), "0");
}

#[test]
fn decimals_add_up_as_written() {
    let mut player = play("* Earn\n  > @bram.purse + 0.2\n* Count\n  ? @bram.purse == 0.3\n  > @bram.purse - 0.3\n");
    assert_eq!(player.pick("Earn").pick("Count").get("bram.purse"), "0");
}

#[test]
fn every_comparator_and_kind_of_value() {
    let holds = |test| {
        !play(&format!(
            "> @ida.name = \"a \\\"b\\\" == c\"\n> @ida.pet = @rope\n> @bram.name = \"5\"\n+ A\n  ? {test}\n"
        ))
        .is_over()
    };
    for (test, expected) in [
        ("@bram.trust < 1", false),
        ("@bram.trust <= 1", true),
        ("@bram.trust > 0", true),
        ("@bram.trust >= 2", false),
        ("@bram.trust != 1", false),
        ("@bram.purse > -1", true),
        ("@bram.mood == calm", true),
        ("@bram.mood != \"calm\"", false),
        ("@ida.name == \"a \\\"b\\\" == c\"", true),
        ("@bram.name == \"5\"", true),
        ("@ida.pet == @rope", true),
        ("@bram.pet == @rope", false),
        ("player.gold == 0", true),
        ("player.brave == true", false),
        ("player in Yard", true),
    ] {
        assert_eq!(holds(test), expected, "{test}");
    }
}

#[test]
fn a_hidden_property_shows_nowhere_until_it_is_revealed() {
    let mut player = play("* Pry\n  > reveal @bram.debt\n+ Collect\n  ? @bram.debt > 99\n");
    assert_eq!(player.get("bram.debt"), "-");
    assert_eq!(player.why(), ["Collect: needs something hidden about bram"]);
    assert_eq!(player.pick("Pry").said(), ["[Bram Oake.debt 77]"]);
    assert_eq!([player.get("bram.debt"), player.get("ida.debt")], ["77", "-"]);
    assert_eq!(player.why()[1], "Collect: needs bram.debt > 99 (it is 77)");
}

#[test]
fn a_choice_reaches_into_a_container_only_if_it_says_so() {
    let mut player = play(
        "[@sack, @lamp]
> move @rope -> @sack
+ Fish out -> any Item
  ? target in @sack
  > move target -> player
+ Prod -> any Item
",
    );
    assert_eq!(player.clone().pick("Prod").menu(), ["lamp"]);
    assert_eq!(player.pick("Fish out").menu(), ["rope"]);
    assert_eq!(player.pick("rope").get("rope.container"), "player");
}
