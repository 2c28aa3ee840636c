//! Sentences of a grammar: random, repeatable, and steered toward the parts not yet used.

mod characters;
mod draft;
#[cfg(test)]
mod lowering_tests;
pub mod map;
mod prefix;

use fastrand::Rng;
use indexmap::IndexSet;

use super::machine::{Machine, limits};
use crate::diagnostic::words::is_unsafe;
use crate::peg::tree::{Grammar, RuleId};
use crate::peg::walk::{Limits, walk};
use draft::{Draft, Goal, Style, Writer};
use map::{Map, NEVER, PartId};

/// How often a branch is aimed at before it is taken for one that can never match.
const TRIES_PER_BRANCH: usize = 12;
const USUAL_ROOM: usize = 120;
const MOST_ROOM: usize = 20_000;
/// The search ends after this much work with nothing new.
const MOST_IDLE_WORK: usize = 6_000_000;

pub struct Generator<'g> {
    pub map: Map<'g>,
    rule: RuleId,
    random: Rng,
    /// For each part, whether it is a branch that no sentence has used, and that one still may.
    wanted: Vec<bool>,
    pub work: usize,
}

impl<'g> Generator<'g> {
    pub fn new(grammar: &'g Grammar, rule: RuleId, seed: u64) -> Self {
        let map = Map::new(grammar);
        let wanted = vec![false; map.parts.len()];
        Self { map, rule, random: Rng::with_seed(seed), wanted, work: 0 }
    }

    /// Whether every way through the rule recurses for ever or needs a character of an empty class.
    pub fn is_endless(&self) -> bool {
        self.map.parts[self.rule].cost == NEVER
    }

    /// Up to `count` different sentences, each of which `machine` has parsed.
    pub fn sentences(mut self, machine: &Machine, count: usize) -> Vec<String> {
        let mut branches = self.map.branches(self.rule, false);
        self.random.shuffle(&mut branches);
        branches.iter().for_each(|&branch| self.wanted[branch] = true);
        let mut tries = vec![0; self.wanted.len()];
        let mut found = IndexSet::new();
        let (mut misses, mut repeats, mut work_at_last_find) = (0, 0, 0);
        while found.len() < count && misses < 2_000 + 20 * found.len() && self.work - work_at_last_find < MOST_IDLE_WORK
        {
            branches.retain(|&branch| self.wanted[branch]);
            // Every other try after a miss is free, so that dead branches cannot use up the search.
            let branch = branches.iter().copied().min_by_key(|&branch| tries[branch]).filter(|_| misses % 2 == 0);
            let goal = branch.map(|branch| Goal { distances: self.map.distances(branch, false), character: None });
            if let Some(branch) = branch {
                tries[branch] += 1;
                self.wanted[branch] = tries[branch] < TRIES_PER_BRANCH;
            }
            let style = self.style(misses, repeats);
            misses += 1;
            let Some(Draft { text, used }) = self.draft(style, goal) else { continue };
            if found.contains(&text) {
                repeats += 1;
            } else if self.parses_quickly(machine, &text) {
                found.insert(text);
                (misses, work_at_last_find) = (0, self.work);
            } else {
                self.work += MOST_IDLE_WORK / 100;
                continue;
            }
            used.into_iter().for_each(|part| self.wanted[part] = false);
        }
        found.into_iter().collect()
    }

    /// A grammar that backtracks exponentially would spend seconds on each deep sentence.
    fn parses_quickly(&self, machine: &Machine, text: &str) -> bool {
        let brief = Limits { steps: 200_000 + 200 * text.len() as u64, ..limits(text) };
        walk(machine.grammar, self.rule, text, brief, &mut ()).is_ok() && machine.parse(self.rule, text).is_ok()
    }

    /// Sentences grow longer, and at last less readable, as the plain ones run out.
    fn style(&mut self, misses: usize, repeats: usize) -> Style {
        let is_eager = misses > 3 && self.random.bool();
        let most = if is_eager { (8 + repeats / 4 + misses).min(MOST_ROOM) } else { USUAL_ROOM };
        let room = self.random.u32(if is_eager { 0 } else { 8 }..most as u32) as usize;
        Style { room, is_eager, is_wild: misses > 300 && self.random.bool() }
    }

    /// A text that uses `part`, with `character` for it if it is a class. It is unchecked, and if the way to the part
    /// leads through a `!`, it is a text that only this `!` refuses.
    pub fn probe(&mut self, part: PartId, character: Option<char>) -> Option<String> {
        let goal = Goal { distances: self.map.distances(part, true), character };
        if goal.distances[self.rule] == NEVER {
            return None;
        }
        let style = Style { room: self.random.u32(1..48) as usize, ..Style::default() };
        self.draft(style, Some(goal)).map(|draft| draft.text)
    }

    fn draft(&mut self, style: Style, goal: Option<Goal>) -> Option<Draft> {
        let (draft, work) = Writer::new(&self.map, &mut self.random, style, goal, &self.wanted).write(self.rule);
        self.work += work;
        draft
    }
}

/// A JSON string with nothing in it that a terminal would obey.
pub fn quoted(text: &str) -> String {
    let escape = |character: char| match is_unsafe(character) {
        true => format!("\\u{:04x}", u32::from(character)),
        false => character.to_string(),
    };
    serde_json::Value::from(text).to_string().chars().map(escape).collect()
}
