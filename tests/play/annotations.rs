use crate::play;

#[test]
fn an_annotation_shows_its_label_or_else_the_name() {
    let mut player = play(
        "{@bram} and {@ida} look to {~oldLoft}, {@bram | he of {~yard}} with {@nobody}. {{@sic} {@a|b}
-> up: Old Loft
  ? @bram.met == true
  ! {@bram} is in the way.
* Wave to {@bram | the miller}
  @ida: Is that {@bram}?
# Old Loft
",
    );
    assert_eq!(player.said()[1], "Bram Oake and ida look to Old Loft, he of Yard with nobody. {@sic} {@a|b}");
    assert_eq!(player.pick("Go up").said(), ["! Bram Oake is in the way."]);
    assert_eq!(player.pick("Wave to the miller").said(), ["ida: Is that Bram Oake?"]);
}

#[test]
fn a_name_is_shown_as_it_is_at_that_moment() {
    let mut player = play(
        "+ Study {@hood}
  > reveal @hood.name
  > @bram.name = \"Old Bram\"
  {@hood} nods to {@bram}.
",
    );
    assert_eq!(player.pick("Study hood").said().last().unwrap(), "Nemo nods to Old Bram.");
    assert_eq!(player.menu(), ["Study Nemo"]);
}

#[test]
fn a_name_too_long_to_repeat_gives_way_to_the_id() {
    let said = |length| play(&format!("> @ida.name = \"{}\"\n{{@ida}}\n", "n".repeat(length))).said().pop().unwrap();
    assert_eq!((said(128), said(129)), ("n".repeat(128), "ida".to_owned()));
}
