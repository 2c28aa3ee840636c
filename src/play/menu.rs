//! What the player is offered.

use rustc_hash::FxHashSet;

use super::cursor::{Cursor, Verdicts};
use super::game::Talk;
use super::judge::{Failures, Targets};
use super::story::{Advance, ChoiceId, EntityId, ExitId, Jump, Offer, Offers, SectionId, SequenceId, Step};
use super::turn::Flow;
use super::{Game, Text};

/// One line of a menu.
#[derive(Clone, Debug)]
pub struct MenuItem<'s> {
    label: Text,
    pub(super) deed: Deed<'s>,
}

impl MenuItem<'_> {
    pub fn label(&self) -> &Text {
        &self.label
    }
}

#[derive(Clone, Debug)]
pub enum Deed<'s> {
    Take(ChoiceId, Option<EntityId>),
    /// Asks which of these the choice is aimed at.
    Aim(&'s Offer, Vec<EntityId>),
    Go(ExitId),
    Open(SectionId),
    Leave,
    Begin(SequenceId),
    Continue,
    Wait,
}

/// Whose menu is shown.
#[derive(Clone, Copy, Debug)]
pub enum Asking<'s> {
    Nothing,
    /// That of the phase and the location.
    Outer,
    Section,
    Nested,
    Target(&'s Offer),
}

/// What a phase, sequence or location has on the outer menu.
pub struct Source<'g, 's> {
    pub script: &'s [Step],
    pub kept: &'g Verdicts,
    pub sections: &'s [SectionId],
    pub sequences: &'s [SequenceId],
}

impl<'g, 's> Source<'g, 's> {
    fn of(offers: &'s Offers, kept: &'g Verdicts) -> Self {
        Self { script: &offers.script, kept, sections: &offers.sections, sequences: &offers.sequences }
    }
}

fn item<'s>(label: &str, deed: Deed<'s>) -> MenuItem<'s> {
    MenuItem { label: Text::plain(label), deed }
}

impl<'s> Game<'s> {
    /// Ends the turn, so it gives no flow.
    pub(super) fn ask(&mut self, asking: Asking<'s>, menu: Vec<MenuItem<'s>>) -> Option<Flow> {
        (self.asking, self.menu) = (asking, menu);
        None
    }

    pub(super) fn ask_for_target(&mut self, offer: &'s Offer, things: Vec<EntityId>) {
        let pick = |thing| item(&self.facts.name(thing), Deed::Take(offer.choice, Some(thing)));
        self.ask(Asking::Target(offer), things.into_iter().map(pick).collect());
    }

    fn choices(&self, script: &'s [Step], verdicts: &Verdicts, outer: Option<EntityId>) -> Vec<MenuItem<'s>> {
        let offered = |offer: &'s Offer| {
            let deed = match self.available(offer, outer)? {
                Targets::Given(target) => Deed::Take(offer.choice, target),
                Targets::AtHand(_, things) => Deed::Aim(offer, things),
            };
            Some(MenuItem { label: self.words(&self.story[offer.choice].label), deed })
        };
        Cursor::new(script, verdicts.clone(), outer).offers(self).filter_map(offered).collect()
    }

    pub(super) fn nested_menu(&self) -> Vec<MenuItem<'s>> {
        let Some((choice, rest)) = self.nested.last() else { return Vec::new() };
        self.choices(&self.story[*choice].script, &rest.verdicts, rest.target)
    }

    pub(super) fn section_menu(&self, talk: &Talk) -> Vec<MenuItem<'s>> {
        let section = &self.story[talk.section];
        let mut menu = self.choices(&section.script, &talk.kept, None);
        let taken = |item: &MenuItem<'s>| match item.deed {
            Deed::Take(choice, target) => Some((&self.story[choice], target)),
            Deed::Aim(offer, _) => Some((&self.story[offer.choice], None)),
            _ => None,
        };
        // One-shot choices that a jump led to are a decision which the player must make. Others could be a trap.
        let may_trap = section.is_offered || menu.iter().filter_map(taken).any(|(choice, _)| choice.is_sticky);
        let has_way_out = menu.iter().filter_map(taken).any(|(choice, target)| {
            let mut steps = Cursor::new(&choice.script, Verdicts::new(), target).ahead(self);
            match steps.find(|step| matches!(step, Step::Jump(_) | Step::Choice(_))) {
                Some(Step::Jump(Jump::End)) => true,
                // That one can be left in its turn.
                Some(&Step::Jump(Jump::Section(to))) => !section.is_offered && self.story[to].is_offered,
                _ => false,
            }
        });
        let is_elsewhere = |item: &MenuItem<'s>| !matches!(item.deed, Deed::Open(id) if id == talk.section);
        let has_elsewhere = || self.is_due() || self.outer_menu().iter().any(is_elsewhere);
        if !menu.is_empty() && may_trap && !has_way_out && has_elsewhere() {
            menu.push(item("(leave)", Deed::Leave));
        }
        menu
    }

    pub(super) fn sources(&self) -> Vec<Source<'_, 's>> {
        static NONE: Verdicts = Verdicts::new();
        let (story, mut sources) = (self.story, Vec::new());
        if let Some((run, phase)) = self.run.as_ref().zip(self.phase()) {
            sources.push(Source::of(&story[phase].offers, &run.phase_kept));
            let script = &story[run.sequence].script;
            sources.push(Source { script, kept: &run.sequence_kept, sections: &[], sequences: &[] });
        }
        sources.extend(self.location.map(|location| Source::of(&story[location].offers, &self.location_kept)));
        sources.push(Source::of(&story.everywhere, &NONE));
        sources
    }

    pub(super) fn exits(&self) -> &'s [ExitId] {
        self.location.map_or(&[], |location| &self.story[location].exits)
    }

    pub(super) fn outer_menu(&self) -> Vec<MenuItem<'s>> {
        let mut menu = Vec::new();
        for source in self.sources() {
            menu.extend(self.choices(source.script, source.kept, None));
            let sections = source.sections.iter().filter(|&&id| self.has_something(id));
            menu.extend(sections.map(|&id| item(&self.section_label(id), Deed::Open(id))));
            for &id in source.sequences.iter().filter(|id| self.run.is_none() && !self.begun.contains(id)) {
                menu.push(item(&format!("Begin {}", self.story[id].id.replace('-', " ")), Deed::Begin(id)));
            }
        }
        match self.phase().map(|phase| &self.story[phase].advance) {
            Some(Advance::Manual) => menu.push(item("Continue", Deed::Continue)),
            Some(Advance::OnRule(_) | Advance::OnCondition(_)) if !self.story.rules_on("always").is_empty() => {
                menu.push(item("Wait", Deed::Wait));
            }
            _ => {}
        }
        menu.extend(self.exits().iter().map(|&id| item(&self.exit_label(id), Deed::Go(id))));
        menu
    }

    /// Whether opening the section would show or do anything.
    pub(super) fn has_something(&self, section: SectionId) -> bool {
        let mut steps = Cursor::new(&self.story[section].script, Verdicts::new(), None).ahead(self);
        steps.any(|step| match step {
            Step::Choice(offer) => self.available(offer, None).is_some(),
            Step::Jump(Jump::End) => false,
            _ => true,
        })
    }

    /// All but a section that would only repeat itself.
    pub(super) fn leads_somewhere(&self, item: &MenuItem<'s>) -> bool {
        let Deed::Open(section) = item.deed else { return true };
        // Sections that only talk may jump to one another; any of them could have a choice left.
        let (mut next, mut seen) = (Some(section), FxHashSet::default());
        while let Some(section) = next.take().filter(|&section| seen.insert(section)) {
            if !self.heard.contains(&section) {
                return true;
            }
            for step in Cursor::new(&self.story[section].script, Verdicts::new(), None).ahead(self) {
                match step {
                    Step::Choice(offer) if self.available(offer, None).is_some() => return true,
                    Step::Jump(Jump::Exit(exit)) if self.all_hold(&self.story[*exit].tests, None) => return true,
                    Step::Jump(jump) => {
                        next = if let Jump::Section(onward) = *jump { Some(onward) } else { None };
                        break;
                    }
                    _ => {}
                }
            }
        }
        false
    }

    /// If all of the script is in branches and none holds, the tests that fail.
    pub(super) fn shut_by(&self, script: &'s [Step]) -> Failures<'s> {
        let is_all_branches = script.iter().all(|step| matches!(step, Step::When(..)));
        if is_all_branches { self.closed_opening(script, None) } else { Vec::new() }
    }

    pub(super) fn section_label(&self, id: SectionId) -> String {
        let section = &self.story[id];
        let name = section.id.rsplit('/').next().unwrap_or_default().replace('_', " ");
        let steps = Cursor::new(&section.script, Verdicts::new(), None).ahead(self);
        let speaker = steps.take_while(|step| step.offer().is_none()).find_map(|step| match *step {
            Step::Say(speaker, _) if speaker != self.story.player => Some(speaker),
            _ => None,
        });
        match speaker {
            Some(speaker) => format!("Talk to {} ({name})", self.facts.name(speaker)),
            None => name.chars().take(1).flat_map(char::to_uppercase).chain(name.chars().skip(1)).collect(),
        }
    }

    pub(super) fn exit_label(&self, id: ExitId) -> String {
        let exit = &self.story[id];
        format!("Go {} ({})", exit.name.replace('_', " "), self.story[exit.to].name)
    }
}
