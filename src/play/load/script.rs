//! `x_script` to steps. The JSON parser bounds how deep this recurses.

use super::json::{Loaded, Object, damaged};
use super::logic::TARGET;
use super::{Loader, find, unknown};
use crate::play::Error;
use crate::play::story::{Branch, BranchId, ChoiceId, Jump, LocationId, Offer, Step};

impl Loader<'_> {
    /// `location` is the one that it was written under, whose exits it may take.
    pub(super) fn script(&mut self, owner: Object<'_>, location: Option<LocationId>) -> Loaded<Vec<Step>> {
        if !owner.has("x_script") {
            // Every script of the document is missing, or only this one.
            return if self.has_scripts { damaged("'x_script' is missing") } else { Err(Error::NotExtended) };
        }
        self.has_scripts = true;
        self.steps(owner, "x_script", location, &mut 0)
    }

    /// `choices` counts those of the script so far.
    fn steps(
        &mut self,
        holder: Object<'_>,
        key: &str,
        location: Option<LocationId>,
        choices: &mut usize,
    ) -> Loaded<Vec<Step>> {
        holder.objects(key)?.into_iter().map(|step| self.step(step, location, choices)).collect()
    }

    fn step(&mut self, step: Object<'_>, location: Option<LocationId>, choices: &mut usize) -> Loaded<Step> {
        Ok(if step.has("say") {
            Step::Say(self.entity(step.string("speaker")?)?, self.passage(step, "say")?)
        } else if step.has("narrate") {
            Step::Narrate(self.entity_at(step, "actor")?, self.passage(step, "narrate")?)
        } else if step.has("blocked") {
            Step::Blocked(self.passage(step, "blocked")?)
        } else if step.has("effect") {
            Step::Effect(self.effect(step.object("effect")?, TARGET)?)
        } else if step.has("when") {
            self.branch(step, location, choices)?
        } else if let Some(id) = step.optional_string("choice")? {
            *choices += 1;
            Step::Choice(Offer { choice: find(&self.names.actions, "action", id, ChoiceId)?, gate: Vec::new() })
        } else if let Some(id) = step.optional_string("goto")? {
            Step::Jump(Jump::Section(self.section_named(id)?))
        } else if let Some(name) = step.optional_string("exit")? {
            match location.and_then(|location| self.exits.get(&(location, name.to_owned()))) {
                Some(&exit) => Step::Jump(Jump::Exit(exit)),
                None => return unknown("exit", name),
            }
        } else if step.flag("end")? {
            Step::Jump(Jump::End)
        } else {
            return damaged("a step is of no known kind");
        })
    }

    fn branch(&mut self, step: Object<'_>, location: Option<LocationId>, choices: &mut usize) -> Loaded<Step> {
        let (tests, before) = (self.tests(step, "when", TARGET)?, *choices);
        let then = self.steps(step, "then", location, choices)?;
        if let ([Step::Choice(Offer { choice, gate })], 1..) = (&then[..], before)
            && gate.is_empty()
        {
            return Ok(Step::Choice(Offer { choice: *choice, gate: tests }));
        }
        self.story.branches.push(Branch { tests, has_choice: *choices > before });
        Ok(Step::When(BranchId(self.story.branches.len() - 1), then))
    }
}
