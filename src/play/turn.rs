//! From the player's move to the next menu.

use super::budget::{Budget, Stop};
use super::cursor::{Cursor, Verdicts};
use super::facts::Place;
use super::game::Talk;
use super::menu::{Asking, Deed};
use super::story::{ChoiceId, EntityId, ExitId, Jump, LocationId, SectionId, Step, action_triggers};
use super::{Event, Game};

/// How a script stopped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flow {
    Done,
    Jump(Jump),
    /// At a choice.
    Menu,
}

impl<'s> Game<'s> {
    pub(super) fn act(&mut self, deed: Deed<'s>) {
        let flow = match deed {
            Deed::Aim(offer, things) => return self.ask_for_target(offer, things),
            Deed::Take(choice, target) => self.take(choice, target),
            Deed::Go(exit) => {
                if self.all_hold(&self.story[exit].tests, None) {
                    self.count_turn();
                    self.count_action(None);
                }
                Flow::Jump(Jump::Exit(exit))
            }
            Deed::Open(section) => Flow::Jump(Jump::Section(section)),
            Deed::Leave => Flow::Jump(Jump::End),
            Deed::Begin(sequence) => {
                self.begin(sequence);
                Flow::Done
            }
            Deed::Continue => {
                self.run.iter_mut().for_each(|run| run.has_acted = true);
                self.count_turn();
                Flow::Done
            }
            Deed::Wait => {
                self.count_turn();
                Flow::Done
            }
        };
        self.play_on(flow);
    }

    fn count_turn(&mut self) {
        self.fired.clear();
        self.is_stirred = true;
    }

    fn take(&mut self, id: ChoiceId, target: Option<EntityId>) -> Flow {
        let choice = &self.story[id];
        self.count_turn();
        self.count_action(choice.phase);
        // Its opening branches are decided before it is spent, which may exhaust a section that they ask after.
        let mut probe = Cursor::new(&choice.script, Verdicts::new(), target);
        probe.next(self);
        let mut cursor = Cursor::new(&choice.script, probe.verdicts, target);
        if !choice.is_sticky {
            self.spent.insert(id);
            self.heard.clear();
        }
        let flow = self.play_to_menu(&mut cursor);
        if flow == Flow::Menu {
            self.nested.push((id, cursor));
        }
        action_triggers(&choice.id).for_each(|trigger| self.trigger(&trigger));
        flow
    }

    pub(super) fn play_on(&mut self, mut flow: Flow) {
        while !self.budget.is_spent()
            && let Some(next) = self.follow(flow)
        {
            flow = next;
        }
        let budget = std::mem::take(&mut self.budget);
        if budget.is_spent() {
            self.halt(&budget);
        }
    }

    fn halt(&mut self, budget: &Budget) {
        let (error, lap) = budget.blame(self.story);
        self.events.truncate(lap.unwrap_or(usize::MAX));
        self.events.shrink_to_fit();
        self.error = Some(error);
        self.ask(Asking::Nothing, Vec::new());
    }

    /// Does the next thing. `None` once there is a menu, or the story is over.
    fn follow(&mut self, flow: Flow) -> Option<Flow> {
        if let Flow::Jump(Jump::Exit(exit)) = flow {
            self.settle();
            self.go(exit);
            return Some(Flow::Done);
        }
        self.settle_all();
        if let Some(location) = self.arrivals.pop_front() {
            let onward = self.arrive(location);
            return Some(if flow == Flow::Done && self.location == Some(location) { onward } else { flow });
        }
        if let Flow::Jump(jump) = flow {
            self.end_talk();
            if let Jump::Section(section) = jump {
                return Some(self.open(section));
            }
        }
        if !self.facts.exists(self.story.player) {
            return self.ask(Asking::Nothing, Vec::new());
        }
        if flow == Flow::Menu {
            let menu = self.nested_menu();
            if !menu.is_empty() {
                return self.ask(Asking::Nested, menu);
            }
        }
        if let Some((_, mut rest)) = self.nested.pop() {
            return Some(self.play_to_end(&mut rest));
        }
        if let Some(talk) = self.talk.clone() {
            return self.resume(talk);
        }
        if self.is_due() {
            return Some(self.advance());
        }
        let menu = self.outer_menu();
        if menu.iter().any(|item| self.leads_somewhere(item)) {
            return self.ask(Asking::Outer, menu);
        }
        if self.waits_for_action() {
            return Some(self.advance());
        }
        if let Some(phase) = self.phase_path() {
            self.note(format!("Nothing is left to do, and the phase {phase} has not ended."));
        }
        self.ask(Asking::Outer, Vec::new())
    }

    fn end_talk(&mut self) {
        self.nested.clear();
        self.talk = None;
    }

    fn go(&mut self, id: ExitId) {
        let exit = &self.story[id];
        if !self.all_hold(&exit.tests, None) {
            self.nested.clear();
            return self.tell(Event::Blocked { text: self.words(&exit.blocked) });
        }
        self.end_talk();
        for effect in &exit.effects {
            self.apply(effect, None);
            self.settle();
        }
        // An exit that leads back to its own location still enters it.
        self.location = None;
        self.relocate(self.story.player, Place::Location(exit.to));
        if self.location.is_none() && self.facts.exists(self.story.player) {
            self.enter(exit.to);
        }
        self.is_stirred = true;
    }

    fn arrive(&mut self, id: LocationId) -> Flow {
        let location = &self.story[id];
        self.budget.pass(Stop::Location(id), self.events.len());
        self.tell(Event::Arrival { location: location.name.clone() });
        let (flow, kept) = self.play_through(&location.offers.script);
        self.location_kept = kept;
        self.budget.spend(location.contains.len());
        let things: Vec<_> = self.facts.contents(Place::Location(id)).iter().map(|&it| self.facts.name(it)).collect();
        if !things.is_empty() {
            self.tell(Event::Presence { things });
        }
        flow
    }

    fn open(&mut self, section: SectionId) -> Flow {
        self.budget.pass(Stop::Section(section), self.events.len());
        self.heard.insert(section);
        let mut cursor = Cursor::new(&self.story[section].script, Verdicts::new(), None);
        let flow = self.play_to_menu(&mut cursor);
        if flow != Flow::Menu {
            return flow;
        }
        let kept = cursor.overturned(self);
        let mut entered = cursor.verdicts;
        entered.retain(|&branch, &mut held| held && self.story[branch].has_choice);
        self.talk = Some(Talk { section, location: self.location, entered, kept, has_asked: false });
        Flow::Done
    }

    /// Shows the open section's menu, or plays its fallthrough.
    fn resume(&mut self, talk: Talk) -> Option<Flow> {
        let section = &self.story[talk.section];
        let ends_phase = talk.has_asked && section.phase.is_some() && section.phase == self.phase() && self.is_due();
        if talk.location != self.location {
            return Some(Flow::Jump(Jump::End));
        }
        let menu = self.section_menu(&talk);
        if !menu.is_empty() && !ends_phase {
            self.talk = Some(Talk { has_asked: true, ..talk });
            return self.ask(Asking::Section, menu);
        }
        // The action that a phase waits for is all that its section offers; a rule or condition cuts the talk short.
        if !menu.is_empty() && !self.waits_for_action() {
            return Some(Flow::Jump(Jump::End));
        }
        let mut cursor = Cursor::new(&section.script, talk.kept, None);
        if cursor.clone().offers(self).next().is_none() {
            // The branch that held the choices has closed since; what follows them there is still the fallthrough.
            cursor.verdicts.extend(talk.entered);
        }
        for _ in 0..cursor.clone().offers(self).count() {
            while cursor.next(self).is_some_and(|step| step.offer().is_none()) {}
        }
        self.talk = None;
        self.heard.insert(talk.section);
        Some(self.play_to_end(&mut cursor))
    }

    /// Plays a script whose choices go on the outer menu. Gives the branches that stand for the visit.
    pub(super) fn play_through(&mut self, script: &'s [Step]) -> (Flow, Verdicts) {
        let mut cursor = Cursor::new(script, Verdicts::new(), None);
        let flow = self.play_to_end(&mut cursor);
        (flow, cursor.overturned(self))
    }

    /// Plays up to the last choice, or all of a script that has none.
    fn play_to_menu(&mut self, cursor: &mut Cursor<'s>) -> Flow {
        let flow = self.play_to_choice(cursor);
        if flow == Flow::Menu {
            for _ in 0..cursor.clone().offers(self).count() {
                if let jump @ Flow::Jump(_) = self.play_to_choice(cursor) {
                    return jump;
                }
            }
        }
        flow
    }

    fn play_to_end(&mut self, cursor: &mut Cursor<'s>) -> Flow {
        std::iter::repeat_with(|| self.play_to_choice(cursor)).find(|&flow| flow != Flow::Menu).unwrap_or(Flow::Done)
    }

    fn play_to_choice(&mut self, cursor: &mut Cursor<'s>) -> Flow {
        while let Some(step) = cursor.next(self) {
            match step {
                Step::Say(speaker, text) => {
                    self.tell(Event::Speech { speaker: self.facts.name(*speaker), text: self.words(text) });
                }
                Step::Narrate(actor, text) => {
                    self.tell(Event::Narration { actor: actor.map(|it| self.facts.name(it)), text: self.words(text) });
                }
                Step::Blocked(text) => self.tell(Event::Blocked { text: self.words(text) }),
                Step::Effect(effect) => {
                    self.apply(effect, cursor.target);
                    self.is_stirred = true;
                    self.settle();
                }
                Step::Jump(jump) => return Flow::Jump(*jump),
                Step::Choice(_) => return Flow::Menu,
                Step::When(..) => {}
            }
        }
        Flow::Done
    }
}
