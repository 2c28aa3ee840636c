//! Which sections the player is offered. The graph asks here too, so it shows what play does.

use std::hash::Hash;

use rustc_hash::FxHashSet;

/// The nearest thing that a section is written under, by its index.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Home<File> {
    Phase(usize),
    Location(usize),
    File(File),
}

/// A home offers its first section, and each to which no jump leads. `homes` has one for each section, and `jumps` has
/// each jump into a section from outside it, after the section that it stands in.
pub fn offered_sections<File: Copy + Eq + Hash>(
    homes: &[Home<File>],
    jumps: impl IntoIterator<Item = (Option<usize>, usize)>,
) -> Vec<usize> {
    let (mut led_to, mut led_to_from_outside) = (vec![false; homes.len()], vec![false; homes.len()]);
    for (from, to) in jumps {
        led_to[to] = true;
        led_to_from_outside[to] |= from.is_none_or(|from| homes[from] != homes[to]);
    }
    let mut seen = FxHashSet::default();
    let is_offered = |&section: &usize| {
        let home = homes[section];
        // Outside a location, a jump from elsewhere has said when even the first is played.
        let opens = seen.insert(home) && (matches!(home, Home::Location(_)) || !led_to_from_outside[section]);
        opens || !led_to[section]
    };
    (0..homes.len()).filter(is_offered).collect()
}
