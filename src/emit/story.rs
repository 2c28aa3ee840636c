//! The `locations`, `actions`, `sequences` and `dialogue` blocks. Each field takes the steps in its slot.

use serde::ser::{Serialize, SerializeMap};

use super::Emitter;
use super::logic::Walk;
use super::shape::{Either, List, Object, Shape};
use crate::world::{
    Advance, Aim, Body, Choice, Exit, Jump, Location, LocationId, Phase, Section, Sequence, Slot, Step, StepKind,
};

impl Emitter<'_> {
    /// Each step as a paragraph: `osk spits.`, `osk: Pay first.`
    fn push_paragraphs<'a>(&self, out: &mut String, steps: impl Iterator<Item = &'a Step>) {
        for step in steps {
            if !out.is_empty() {
                out.push_str("\n\n");
            }
            match step.kind {
                StepKind::Say { speaker, text } => out.extend([self.text(speaker.name), ": ", self.text(text)]),
                StepKind::Narrate { actor: Some(actor), text } => {
                    out.extend([self.text(actor.name), " ", self.text(text)])
                }
                StepKind::Narrate { actor: None, text } | StepKind::Blocked(text) => out.push_str(self.text(text)),
                _ => {}
            }
        }
    }

    fn paragraphs<'a>(&'a self, body: &'a Body, slot: Slot) -> Option<impl Serialize> {
        body.in_slot(slot).next().map(|_| self.string(move |out| self.push_paragraphs(out, body.in_slot(slot))))
    }

    fn speech<'a>(&'a self, body: &'a Body) -> Option<impl Serialize> {
        body.in_slot(Slot::Speech).next().map(|first| self.object(Speech { first, fallthrough: None }))
    }

    fn sole_condition<'a>(&'a self, body: &'a Body) -> Option<impl Serialize> {
        body.in_slot(Slot::Condition).find_map(Step::condition).map(|condition| self.condition(condition))
    }

    fn goto(&self, body: &Body) -> Option<&str> {
        if let Some(Jump::Section(section)) = body.jump() { Some(&self.world[section].id) } else { None }
    }

    fn choices<'a>(&'a self, body: &'a Body) -> impl Iterator<Item: Serialize> + Clone {
        body.choices().map(|choice| self.object(&self.world[choice]))
    }

    fn choice_conditions<M: SerializeMap>(
        &self,
        out: &mut Object<M>,
        choice: &Choice,
        exit: Option<&Exit>,
    ) -> Result<(), M::Error> {
        let of_exit = exit.map_or(&[][..], |exit| &exit.body.steps);
        self.conditions(out, choice.tests().chain(of_exit.iter().filter(|step| step.slot == Slot::Condition)))
    }

    fn choice_effects<'a>(
        &'a self,
        choice: &'a Choice,
        exit: Option<&'a Exit>,
    ) -> impl Iterator<Item: Serialize> + Clone {
        let effects = choice.body.effects().chain(exit.into_iter().flat_map(|exit| exit.body.effects()));
        let walk = exit.and_then(|exit| exit.to).map(|to| Either::Right(self.object(Walk(to))));
        effects.map(|effect| Either::Left(self.object(effect))).chain(walk)
    }

    fn x_location<M: SerializeMap>(&self, out: &mut Object<M>, location: Option<LocationId>) -> Result<(), M::Error> {
        out.maybe("x_location", location.filter(|_| self.extended).map(|location| &*self.world[location].id))
    }
}

impl Shape for &Location {
    fn write<M: SerializeMap>(self, emit: &Emitter<'_>, out: &mut Object<M>) -> Result<(), M::Error> {
        out.maybe("description", emit.paragraphs(&self.body, Slot::Text))?;
        out.list("contains", self.contains.iter().map(|entity| emit.text(entity.name)))?;
        out.table(
            "exits",
            self.exits.iter().map(|&id| (emit.text(emit.world[id].name), emit.object(&emit.world[id]))),
        )?;
        emit.x_script(out, &self.body)?;
        out.maybe("x_name", emit.extended.then(|| emit.text(self.name)))
    }
}

impl Shape for &Exit {
    fn write<M: SerializeMap>(self, emit: &Emitter<'_>, out: &mut Object<M>) -> Result<(), M::Error> {
        out.maybe("to", self.to.map(|to| &*emit.world[to].id))?;
        out.maybe("condition", emit.sole_condition(&self.body))?;
        out.maybe("blocked_message", emit.paragraphs(&self.body, Slot::Speech))?;
        out.list("effects", self.body.effects().map(|effect| emit.object(effect)))?;
        out.list(
            "x_when",
            self.body.steps.iter().filter_map(Step::test).filter(|_| emit.extended).map(|test| emit.test(test)),
        )
    }
}

#[derive(Clone, Copy)]
pub struct Action<'w>(pub &'w Choice);

impl Shape for Action<'_> {
    fn write<M: SerializeMap>(self, emit: &Emitter<'_>, out: &mut Object<M>) -> Result<(), M::Error> {
        let Self(choice) = self;
        let (stands_alone, exit) = (choice.section.is_none(), emit.world.exit_taken(choice));
        out.maybe("description", stands_alone.then(|| emit.text(choice.label)))?;
        match choice.aim {
            Some(Aim::Entity(entity)) => out.put("target", emit.text(entity.name))?,
            Some(Aim::AnyOf(of_type)) => out.put("target_type", emit.text(emit.world[of_type].name))?,
            None => {}
        }
        emit.choice_conditions(out, choice, exit)?;
        out.put("effects", List(emit.choice_effects(choice, exit)))?;
        if !stands_alone || !emit.extended {
            return Ok(());
        }
        emit.x_script(out, &choice.body)?;
        emit.x_location(out, choice.location)?;
        out.put("x_sticky", choice.sticky)
    }
}

impl Shape for &Sequence {
    fn write<M: SerializeMap>(self, emit: &Emitter<'_>, out: &mut Object<M>) -> Result<(), M::Error> {
        out.maybe("description", emit.paragraphs(&self.body, Slot::Text))?;
        let phase = |id| emit.object(PlacedPhase { phase: &emit.world[id], is_last: self.phases.last() == Some(&id) });
        out.list("phases", self.phases.iter().copied().map(phase))?;
        emit.x_script(out, &self.body)?;
        emit.x_location(out, self.location)
    }
}

#[derive(Clone, Copy)]
struct PlacedPhase<'w> {
    phase: &'w Phase,
    is_last: bool,
}

impl Shape for PlacedPhase<'_> {
    fn write<M: SerializeMap>(self, emit: &Emitter<'_>, out: &mut Object<M>) -> Result<(), M::Error> {
        let Self { phase, is_last } = self;
        out.put("id", &*phase.id)?;
        out.maybe("prompt", emit.paragraphs(&phase.body, Slot::Text))?;
        out.maybe("auto", phase.auto.then_some(true))?;
        match phase.actions[..] {
            [only] => out.put("action", &*emit.world[only].id)?,
            _ => out.list("actions", phase.actions.iter().map(|&action| &*emit.world[action].id))?,
        }
        out.maybe("rule", phase.rule.map(|rule| emit.text(emit.world[rule].name)))?;
        out.list("effects", phase.body.effects().map(|effect| emit.object(effect)))?;
        out.put(
            "advance",
            emit.string(|advance| match &phase.advance {
                Some((_, Advance::OnCondition(condition))) => {
                    advance.push_str("on_condition ");
                    emit.push_condition(advance, condition, "");
                }
                Some((_, Advance::Mode(mode))) => advance.push_str(mode),
                None if !phase.actions.is_empty() => advance.push_str("on_action"),
                None if phase.rule.is_some() => advance.push_str("on_rule"),
                None if is_last => advance.push_str("end"),
                None => advance.push_str(if phase.auto { "auto" } else { "manual" }),
            }),
        )?;
        out.maybe("condition", emit.sole_condition(&phase.body))?;
        emit.x_script(out, &phase.body)
    }
}

impl Shape for &Section {
    fn write<M: SerializeMap>(self, emit: &Emitter<'_>, out: &mut Object<M>) -> Result<(), M::Error> {
        out.put("id", &*self.id)?;
        out.maybe("prompt", emit.speech(&self.body))?;
        out.maybe("description", emit.paragraphs(&self.body, Slot::Text))?;
        emit.conditions(out, self.body.in_slot(Slot::Condition))?;
        out.list("choices", emit.choices(&self.body))?;
        let first = self.body.in_slot(Slot::Fallthrough).next();
        out.maybe("on_exhausted", first.map(|first| emit.object(Speech { first, fallthrough: Some(&self.body) })))?;
        emit.x_script(out, &self.body)?;
        emit.x_location(out, self.location)
    }
}

impl Shape for &Choice {
    fn write<M: SerializeMap>(self, emit: &Emitter<'_>, out: &mut Object<M>) -> Result<(), M::Error> {
        let exit = emit.world.exit_taken(self);
        out.put("id", &*self.id)?;
        out.put("label", emit.text(self.label))?;
        out.put("sticky", self.sticky)?;
        emit.choice_conditions(out, self, exit)?;
        out.maybe("response", emit.speech(&self.body))?;
        out.list("effects", emit.choice_effects(self, exit))?;
        out.maybe("goto", emit.goto(&self.body))?;
        out.list("choices", emit.choices(&self.body))?;
        emit.x_script(out, &self.body)
    }
}

#[derive(Clone, Copy)]
struct Speech<'w> {
    first: &'w Step,
    /// The section whose `on_exhausted` this is.
    fallthrough: Option<&'w Body>,
}

impl Shape for Speech<'_> {
    fn write<M: SerializeMap>(self, emit: &Emitter<'_>, out: &mut Object<M>) -> Result<(), M::Error> {
        let said =
            if let StepKind::Say { speaker, text } = self.first.kind { Some((speaker, emit.text(text))) } else { None };
        out.maybe("speaker", said.map(|(speaker, _)| emit.text(speaker.name)))?;
        let Some(body) = self.fallthrough else { return out.maybe("text", said.map(|(_, text)| text)) };
        out.put(
            "text",
            emit.string(|text| {
                text.extend(said.map(|(_, text)| text));
                emit.push_paragraphs(text, body.in_slot(Slot::Fallthrough).skip(usize::from(said.is_some())));
            }),
        )?;
        out.maybe("goto", emit.goto(body))
    }
}
