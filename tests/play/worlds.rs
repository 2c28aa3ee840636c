//! The worlds of the corpus.

use std::collections::HashSet;
use std::path::Path;

use pretty_assertions::assert_eq;
use urd_compiler::play::{Error, Story};
use urd_compiler::{Options, compile_file};

use crate::{Player, story_of};

const CORPUS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/corpus");

fn world(name: &str) -> &'static Story {
    story_of(&std::fs::read_to_string(format!("{CORPUS}/worlds/{name}/main.urd.md")).unwrap())
}

/// Every state that can be reached without the choice `banned`.
fn states(story: &'static Story, banned: &str) -> Vec<Player> {
    let (mut found, mut seen, mut open) = (Vec::new(), HashSet::new(), vec![Player(story.start(0))]);
    while let Some(player) = open.pop() {
        if seen.insert((player.0.things(), player.menu().join("\n"), player.why())) {
            for (index, _) in player.menu().iter().enumerate().filter(|(_, label)| **label != banned) {
                let mut next = player.clone();
                next.0.choose(index).unwrap();
                open.push(next);
            }
            found.push(player);
        }
    }
    found
}

#[test]
fn the_key_puzzle_can_be_won_and_not_without_the_key() {
    let is_out = |player: &Player| player.get("player.container") == "sea-wall";
    assert!(states(world("key-puzzle"), "").iter().any(is_out));
    let keyless = states(world("key-puzzle"), "Take the key");
    assert_eq!(keyless.len(), 2, "before and after the search of the crate");
    assert!(!keyless.iter().any(is_out));
}

#[test]
fn switching_wins_the_game_show_two_times_in_three() {
    let story = world("game-show");
    let (mut by_switching, mut by_staying) = (0, 0);
    for seed in 0..3000 {
        let mut player = Player(story.start(seed));
        // The car is always behind one door, so the luck is in the first pick.
        player.pick("Pick a door").0.choose(fastrand::Rng::with_seed(!seed as u64).usize(..3)).unwrap();
        by_staying += usize::from(player.clone().pick("Stay").menu() == ["Drive home"]);
        assert_eq!(player.pick("Switch").menu().len(), 1);
        by_switching += usize::from(player.pick("").menu() == ["Drive home"]);
    }
    assert!((1900..2100).contains(&by_switching), "{by_switching}");
    assert_eq!(by_switching + by_staying, 3000);
}

/// Plays at random, and gives all that was shown.
pub fn wander(story: &Story, seed: u64) -> (String, Option<Error>) {
    let (mut game, mut random, mut shown) = (story.start(seed as i64), fastrand::Rng::with_seed(seed), String::new());
    for _ in 0..40 {
        shown += &format!("{:?} {:?} {:?}", game.events(), game.things(), game.obstacles());
        if game.menu().is_empty() || game.choose(random.usize(..game.menu().len())).is_err() {
            break;
        }
    }
    (shown, game.error().cloned())
}

#[test]
fn every_world_that_compiles_can_be_played_and_repeats_itself() {
    let files =
        ["worlds", "valid"].into_iter().flat_map(|folder| walkdir::WalkDir::new(Path::new(CORPUS).join(folder)));
    let mut played = 0;
    for path in files.map(|entry| entry.unwrap().into_path()).filter(|path| path.to_string_lossy().ends_with(".urd.md"))
    {
        let Some(json) = compile_file(&path, &Options::new().extended(true)).to_json() else { continue };
        let story = Story::from_json(&json).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        for seed in 0..8 {
            let (shown, error) = wander(&story, seed);
            assert_eq!(error, None, "{}", path.display());
            assert_eq!(shown, wander(&story, seed).0, "{}", path.display());
        }
        played += 1;
    }
    assert!(played >= 10, "{played}");
}
