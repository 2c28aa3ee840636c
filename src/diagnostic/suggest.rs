//! "Did you mean", at a bounded cost.

use std::cell::Cell;

const MAX_DISTANCE: usize = 2;
/// Letter comparisons for one run. Without a bound, many unknown names against many known ones is quadratic.
const BUDGET: usize = 20_000_000;

pub struct Suggester {
    budget: Cell<usize>,
}

impl Default for Suggester {
    fn default() -> Self {
        Self { budget: Cell::new(BUDGET) }
    }
}

impl Suggester {
    /// The candidate nearest to `name`, whatever the letter case; of equals, the first in the alphabet.
    pub fn nearest<'c>(&self, name: &str, candidates: impl IntoIterator<Item = &'c str>) -> Option<&'c str> {
        let name = name.to_lowercase();
        let length = name.chars().count();
        let mut best = None;
        for candidate in candidates {
            self.spend(1 + candidate.len() / 16)?;
            if candidate.chars().count().abs_diff(length) <= MAX_DISTANCE {
                self.spend(40 + length * length)?;
                let distance = strsim::osa_distance(&name, &candidate.to_lowercase());
                if distance <= MAX_DISTANCE && distance < length && best.is_none_or(|best| (distance, candidate) < best)
                {
                    best = Some((distance, candidate));
                }
            }
        }
        best.map(|(_, candidate)| candidate)
    }

    /// Takes `work` from the budget, or gives `None` if there is not that much left.
    pub fn spend(&self, work: usize) -> Option<()> {
        self.budget.get().checked_sub(work).map(|left| self.budget.set(left))
    }
}
