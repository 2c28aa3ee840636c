//! When rules are tried, and what one does.

use super::Game;
use super::budget::Stop;
use super::story::RuleId;

impl Game<'_> {
    pub(super) fn trigger(&mut self, trigger: &str) {
        let rules = self.story.rules_on(trigger);
        self.budget.spend(rules.len());
        self.triggered.extend(rules);
    }

    /// Tries the triggered rules in the order of their declaration, then those that their effects triggered, and so on.
    pub(super) fn settle(&mut self) {
        while !self.triggered.is_empty() && !self.budget.is_spent() {
            for rule in std::mem::take(&mut self.triggered) {
                if self.fire(rule) {
                    self.fired.insert(rule);
                    self.run.iter_mut().for_each(|run| _ = run.fired.insert(rule));
                }
            }
        }
    }

    /// As [`Self::settle`], with the rules that wait for a state: `always` once a turn, `phase_is` once a phase.
    pub(super) fn settle_all(&mut self) {
        if std::mem::take(&mut self.is_stirred) {
            let always = self.story.rules_on("always");
            self.budget.spend(always.len());
            self.triggered.extend(always.iter().filter(|rule| !self.fired.contains(rule)));
            if let (Some(run), Some(phase)) = (&self.run, self.phase()) {
                let rules = self.story.rules_on(&format!("phase_is {}", self.story[phase].id));
                self.budget.spend(rules.len());
                self.triggered.extend(rules.iter().filter(|rule| !run.fired.contains(rule)));
            }
        }
        self.settle();
    }

    fn fire(&mut self, id: RuleId) -> bool {
        let rule = &self.story[id];
        if rule.actor.is_some_and(|actor| !self.facts.exists(actor)) || !self.all_hold(&rule.tests, None) {
            return false;
        }
        let mut selected = None;
        if let Some((from, tests)) = &rule.select {
            self.budget.spend(from.len());
            let matches = from.iter().filter(|&&thing| self.facts.exists(thing) && self.all_hold(tests, Some(thing)));
            let matches: Vec<_> = matches.collect();
            if matches.is_empty() {
                return false;
            }
            // Drawn as a u64, so that a seed gives the same game on every platform.
            selected = Some(*matches[self.random.u64(..matches.len() as u64) as usize]);
        }
        self.budget.pass(Stop::Rule(id), self.events.len());
        rule.effects.iter().for_each(|effect| self.apply(effect, selected));
        true
    }
}
