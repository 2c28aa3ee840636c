//! `x_script`: a body as steps, with its branches nested.

use std::ops::Range;

use super::Emitter;
use crate::world::{Body, Jump, Step, StepKind};

impl Emitter<'_> {
    pub fn x_script(&mut self, body: &Body) {
        if self.extended {
            self.script("x_script", &body.steps, 0..body.steps.len());
        }
    }

    fn script(&mut self, key: &'static str, steps: &[Step], mut level: Range<usize>) {
        let indices = std::iter::from_fn(|| {
            let index = level.find(|&index| !matches!(steps[index].kind, StepKind::Declaration | StepKind::Stray))?;
            level.start = steps[index].opens().map_or(index + 1, |(_, end)| end);
            Some(index)
        });
        self.json.key(key);
        self.array(indices, |emit, index| emit.object(index, |emit, index| emit.step(steps, index)));
    }

    fn step(&mut self, steps: &[Step], index: usize) {
        let world = self.world;
        match &steps[index].kind {
            StepKind::Say { speaker, text } => {
                self.put("say", self.text(*text));
                self.put("speaker", self.text(speaker.name));
                self.x_segments(*text);
            }
            StepKind::Narrate { actor, text } => {
                self.put("narrate", self.text(*text));
                self.put("actor", actor.map(|actor| self.text(actor.name)));
                self.x_segments(*text);
            }
            StepKind::Blocked(text) => {
                self.put("blocked", self.text(*text));
                self.x_segments(*text);
            }
            StepKind::Test(..) => {
                let (tests, end) = steps[index].opens().unwrap_or((1, index + 1));
                self.list("when", steps[index..index + tests].iter().filter_map(Step::test), Self::test);
                self.script("then", steps, index + tests..end);
            }
            StepKind::Effect(effect) => {
                self.json.key("effect");
                self.effect(effect);
            }
            StepKind::Jump(Jump::Section(section)) => self.put("goto", &*world[*section].id),
            StepKind::Jump(Jump::Exit(exit)) => self.put("exit", self.text(world[*exit].name)),
            StepKind::Jump(Jump::End) => self.json.key("end").scalar(true),
            StepKind::Choice(choice) => self.put("choice", &*world[*choice].id),
            StepKind::Declaration | StepKind::Stray => {}
        }
    }
}
