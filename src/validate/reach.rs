//! What play can get to. The warnings and the graph both ask here, so they agree.

use rustc_hash::FxHashSet;

use super::Validator;
use crate::diagnostic::{Code, Diagnostics};
use crate::source::{Sources, Span};
use crate::world::{Effect, LocationId, Place, Step, Who, World};

/// For each location, whether exits lead there from the start, or from a place to which an effect moves the player.
/// `None` if that cannot be known.
pub fn reached_locations(world: &World) -> Option<Vec<bool>> {
    let start = world.header.start.filter(|_| !world.map_has_gaps)?;
    let effects = world.bodies().flat_map(|(_, body)| &body.steps).filter_map(Step::effect);
    let effects = effects.chain(world.rules.iter().flat_map(|rule| &rule.effects).map(|(_, effect)| effect));
    let mut reached = vec![false; world.locations.len()];
    let mut left = reached.len();
    for root in std::iter::once(start).chain(effects.filter_map(|effect| moves_player_to(world, effect))) {
        let mut pending = vec![root];
        while let Some(location) = pending.pop() {
            if !std::mem::replace(&mut reached[location.index()], true) {
                left -= 1;
                pending.extend(world[location].exits.iter().filter_map(|&exit| world[exit].to));
            }
        }
        // Usually exits reach everything, and the effects need not be searched.
        if left == 0 {
            break;
        }
    }
    Some(reached)
}

/// Where an effect may put the player.
pub fn moves_player_to(world: &World, effect: &Effect) -> Option<LocationId> {
    let may_be_player = |who| world.is_player(who) || matches!(who, Who::Candidate(_));
    match *effect {
        Effect::Move { thing, place: Place::Location(to), .. } if may_be_player(thing.who) => Some(to),
        _ => None,
    }
}

/// The lines of the tests that can never pass, whether or not the user allows that warning.
pub fn impossible_tests(world: &World, sources: &Sources) -> FxHashSet<Span> {
    let mut diagnostics = Diagnostics::default();
    Validator::new(world, sources, true, &mut diagnostics).analyse();
    diagnostics.list.iter().filter(|found| found.code == Code::UNREACHABLE_THRESHOLD).map(|found| found.span).collect()
}
