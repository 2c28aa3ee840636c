//! The `locations`, `actions`, `sequences` and `dialogue` blocks. Each field takes the steps in its slot.

use super::Emitter;
use crate::world::{
    Advance, Aim, Body, Choice, Exit, Jump, Location, LocationId, Phase, Section, Sequence, Slot, Step, StepKind,
};

impl Emitter<'_> {
    pub fn location(&mut self, location: &Location) {
        let (world, sources) = (self.world, self.sources);
        self.paragraphs("description", &location.body, Slot::Text);
        self.strings("contains", location.contains.iter().map(|entity| sources.text(entity.name)));
        self.table("exits", location.exits.iter().map(|&id| (sources.text(world[id].name), &world[id])), Self::exit);
        self.x_script(&location.body);
        self.put("x_name", self.extended.then(|| self.text(location.name)));
    }

    fn exit(&mut self, exit: &Exit) {
        self.put("to", exit.to.map(|to| &*self.world[to].id));
        self.sole_condition(&exit.body);
        self.paragraphs("blocked_message", &exit.body, Slot::Speech);
        self.list("effects", exit.body.effects(), Self::effect);
        if self.extended {
            self.list("x_when", exit.body.steps.iter().filter_map(Step::test), Self::test);
            if let Some(&Step { kind: StepKind::Blocked(message), .. }) = exit.body.in_slot(Slot::Speech).next() {
                self.x_segments(message);
            }
        }
    }

    pub fn action(&mut self, choice: &Choice) {
        let (stands_alone, exit) = (choice.section.is_none(), self.world.exit_taken(choice));
        self.put("description", stands_alone.then(|| self.text(choice.label)));
        match choice.aim {
            Some(Aim::Entity(entity)) => self.put("target", self.text(entity.name)),
            Some(Aim::AnyOf(of_type)) => self.put("target_type", self.text(self.world[of_type].name)),
            None => {}
        }
        self.choice_conditions(choice, exit);
        self.choice_effects(choice, exit);
        if stands_alone && self.extended {
            self.x_script(&choice.body);
            self.x_location(choice.location);
            self.json.key("x_sticky").scalar(choice.sticky);
            self.x_segments(choice.label);
        }
        if choice.picks_again && self.extended {
            self.json.key("x_picks_again").scalar(true);
        }
    }

    pub fn sequence(&mut self, sequence: &Sequence) {
        self.paragraphs("description", &sequence.body, Slot::Text);
        self.list("phases", &sequence.phases, |emit, id| {
            emit.object(&emit.world[*id], |emit, phase| emit.phase(phase, sequence.phases.last() == Some(id)));
        });
        self.x_script(&sequence.body);
        self.x_location(sequence.location);
    }

    fn phase(&mut self, phase: &Phase, is_last: bool) {
        let world = self.world;
        self.put("id", &*phase.id);
        self.paragraphs("prompt", &phase.body, Slot::Text);
        if phase.auto {
            self.json.key("auto").scalar(true);
        }
        match phase.actions[..] {
            [only] => self.put("action", &*world[only].id),
            _ => self.strings("actions", phase.actions.iter().map(|&action| &*world[action].id)),
        }
        self.put("rule", phase.rule.map(|rule| self.text(world[rule].name)));
        self.list("effects", phase.body.effects(), Self::effect);
        let advance = self.json.key("advance");
        match &phase.advance {
            Some((_, Advance::OnCondition(condition))) => self.spaced_condition("on_condition ", condition, ""),
            Some((_, Advance::Mode(mode))) => advance.string(mode),
            None if !phase.actions.is_empty() => advance.string("on_action"),
            None if phase.rule.is_some() => advance.string("on_rule"),
            None if is_last => advance.string("end"),
            None => advance.string(if phase.auto { "auto" } else { "manual" }),
        }
        self.sole_condition(&phase.body);
        self.x_script(&phase.body);
    }

    pub fn section(&mut self, section: &Section) {
        let body = &section.body;
        self.put("id", &*section.id);
        self.speech("prompt", body, Slot::Speech);
        self.paragraphs("description", body, Slot::Text);
        self.conditions(body.in_slot(Slot::Condition));
        self.choices(body);
        self.speech("on_exhausted", body, Slot::Fallthrough);
        self.x_script(body);
        self.x_location(section.location);
        // A phase lists the choices of its sections, which ties all others to it.
        if let Some((sequence, phase)) = section.phase.filter(|_| self.extended && body.choices().next().is_none()) {
            let world = self.world;
            self.json.key("x_phase").joined(|path| path.add([&world[sequence].id, "/", &world[phase].id]));
        }
    }

    fn choices(&mut self, body: &Body) {
        self.list("choices", body.choices(), |emit, id| emit.object(&emit.world[id], Self::choice));
    }

    fn choice(&mut self, choice: &Choice) {
        let (body, exit) = (&choice.body, self.world.exit_taken(choice));
        self.put("id", &*choice.id);
        self.put("label", self.text(choice.label));
        self.json.key("sticky").scalar(choice.sticky);
        self.choice_conditions(choice, exit);
        self.speech("response", body, Slot::Speech);
        if exit.is_some() || body.effects().next().is_some() {
            self.choice_effects(choice, exit);
        }
        self.goto(body);
        self.choices(body);
        self.x_script(body);
        self.x_segments(choice.label);
    }

    fn choice_conditions(&mut self, choice: &Choice, exit: Option<&Exit>) {
        match exit {
            Some(exit) => self.conditions(choice.tests().chain(exit.body.in_slot(Slot::Condition))),
            None => self.conditions(choice.tests()),
        }
    }

    fn choice_effects(&mut self, choice: &Choice, exit: Option<&Exit>) {
        self.json.key("effects").open(b'[');
        for body in std::iter::once(&choice.body).chain(exit.map(|exit| &exit.body)) {
            for effect in body.effects() {
                self.json.item();
                self.effect(effect);
            }
        }
        if let Some(to) = exit.and_then(|exit| exit.to) {
            self.json.item();
            self.object(to, |emit, to| {
                emit.put("move", "player");
                emit.put("to", &*emit.world[to].id);
            });
        }
        self.json.close(b']');
    }

    fn sole_condition(&mut self, body: &Body) {
        if let Some(condition) = body.in_slot(Slot::Condition).find_map(Step::condition) {
            self.json.key("condition");
            self.condition(condition);
        }
    }

    fn goto(&mut self, body: &Body) {
        if let Some(Jump::Section(section)) = body.jump() {
            self.put("goto", &*self.world[section].id);
        }
    }

    fn speech(&mut self, key: &'static str, body: &Body, slot: Slot) {
        let Some(first) = body.in_slot(slot).next() else { return };
        self.json.key(key).open(b'{');
        if let StepKind::Say { speaker, .. } = first.kind {
            self.put("speaker", self.text(speaker.name));
        }
        self.json.key("text");
        self.join_paragraphs(body.in_slot(slot), false);
        if slot == Slot::Fallthrough {
            self.goto(body);
        }
        self.json.close(b'}');
    }

    fn paragraphs(&mut self, key: &'static str, body: &Body, slot: Slot) {
        if body.in_slot(slot).next().is_some() {
            self.json.key(key);
            self.join_paragraphs(body.in_slot(slot), true);
        }
    }

    /// Each step as a paragraph: `osk spits.`, `osk: Pay first.`
    fn join_paragraphs<'s>(&mut self, steps: impl Iterator<Item = &'s Step>, names_first_speaker: bool) {
        let text_of = |span| self.sources.text(span);
        self.json.joined(|out| {
            for (index, step) in steps.enumerate() {
                if index > 0 {
                    out.add(["\n\n"]);
                }
                match step.kind {
                    StepKind::Say { speaker, text } if index > 0 || names_first_speaker => {
                        out.add([text_of(speaker.name), ": ", text_of(text)])
                    }
                    StepKind::Narrate { actor: Some(actor), text } => {
                        out.add([text_of(actor.name), " ", text_of(text)])
                    }
                    StepKind::Say { text, .. } | StepKind::Narrate { text, .. } | StepKind::Blocked(text) => {
                        out.add([text_of(text)])
                    }
                    _ => {}
                }
            }
        });
    }

    fn x_location(&mut self, location: Option<LocationId>) {
        self.put("x_location", location.filter(|_| self.extended).map(|location| &*self.world[location].id));
    }
}
