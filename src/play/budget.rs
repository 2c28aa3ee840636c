//! Bounds the work of one turn, and names the loop that used it up.

use std::cell::Cell;

use indexmap::IndexSet;

use super::story::{LocationId, RuleId, SectionId};
use super::{Error, Story};

/// Sections opened, locations entered and rules fired. A loop that counts to thousands is still a story.
pub const MAX_JUMPS: usize = 100_000;
pub const MAX_WORK: usize = 20_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stop {
    Section(SectionId),
    Location(LocationId),
    Rule(RuleId),
}

#[derive(Clone, Debug, Default)]
pub struct Budget {
    work: Cell<usize>,
    /// Each stop, and how many events came before it.
    trail: Vec<(Stop, usize)>,
}

impl Budget {
    /// Says whether there is any left.
    pub fn spend(&self, work: usize) -> bool {
        self.work.set(self.work.get().saturating_add(work));
        self.work.get() <= MAX_WORK && self.trail.len() <= MAX_JUMPS
    }

    pub fn is_spent(&self) -> bool {
        !self.spend(0)
    }

    pub fn renew(&self) {
        self.work.set(0);
    }

    pub fn pass(&mut self, stop: Stop, events: usize) {
        self.trail.push((stop, events));
    }

    /// The error, and how many events there were when the loop had gone round once.
    pub fn blame(&self, story: &Story) -> (Error, Option<usize>) {
        // What merely led into the loop is not in the later half.
        let late: IndexSet<_> = self.trail[self.trail.len() / 2..].iter().map(|&(stop, _)| stop).collect();
        let mut members = IndexSet::new();
        let mut lap = None;
        for &(stop, events) in self.trail.iter().filter(|(stop, _)| late.contains(stop)) {
            if !members.insert(stop) {
                lap.get_or_insert(events);
            }
        }
        let name = |stop| match stop {
            Stop::Section(id) => format!("section {}", story[id].id),
            Stop::Location(id) => format!("location {}", story[id].id),
            Stop::Rule(id) => format!("rule {}", story[id].name),
        };
        (lap.map_or(Error::TooMuchWork, |_| Error::Loop(members.into_iter().map(name).collect())), lap)
    }
}
