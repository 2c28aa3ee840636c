//! `x_script`: a body as steps, with its branches nested.

use serde::ser::SerializeMap;

use super::Emitter;
use super::shape::{List, Object, Shape};
use crate::world::{Body, Jump, Step, StepKind};

impl Emitter<'_> {
    pub fn x_script<M: SerializeMap>(&self, out: &mut Object<M>, body: &Body) -> Result<(), M::Error> {
        let script = Script { steps: &body.steps, next: 0, end: body.steps.len() };
        out.maybe("x_script", self.extended.then(|| List(script.map(|step| self.object(step)))))
    }
}

/// The steps of one level.
#[derive(Clone, Copy)]
struct Script<'w> {
    steps: &'w [Step],
    next: usize,
    end: usize,
}

#[derive(Clone, Copy)]
struct ScriptStep<'w> {
    steps: &'w [Step],
    index: usize,
}

impl<'w> Iterator for Script<'w> {
    type Item = ScriptStep<'w>;

    fn next(&mut self) -> Option<Self::Item> {
        let index = (self.next..self.end)
            .find(|&index| !matches!(self.steps[index].kind, StepKind::Declaration | StepKind::Stray))?;
        self.next = self.steps[index].opens().map_or(index + 1, |(_, end)| end);
        Some(ScriptStep { steps: self.steps, index })
    }
}

impl Shape for ScriptStep<'_> {
    fn write<M: SerializeMap>(self, emit: &Emitter<'_>, out: &mut Object<M>) -> Result<(), M::Error> {
        let Self { steps, index } = self;
        match &steps[index].kind {
            StepKind::Say { speaker, text } => {
                out.put("say", emit.text(*text))?;
                out.put("speaker", emit.text(speaker.name))
            }
            StepKind::Narrate { actor, text } => {
                out.put("narrate", emit.text(*text))?;
                out.maybe("actor", actor.map(|actor| emit.text(actor.name)))
            }
            StepKind::Blocked(text) => out.put("blocked", emit.text(*text)),
            StepKind::Test(..) => {
                let (tests, end) = steps[index].opens().unwrap_or((1, index + 1));
                out.list(
                    "when",
                    steps[index..index + tests].iter().filter_map(Step::test).map(|test| emit.test(test)),
                )?;
                out.put("then", List(Script { steps, next: index + tests, end }.map(|step| emit.object(step))))
            }
            StepKind::Effect(effect) => out.put("effect", emit.object(effect)),
            StepKind::Jump(Jump::Section(section)) => out.put("goto", &*emit.world[*section].id),
            StepKind::Jump(Jump::Exit(exit)) => out.put("exit", emit.text(emit.world[*exit].name)),
            StepKind::Jump(Jump::End) => out.put("end", true),
            StepKind::Choice(choice) => out.put("choice", &*emit.world[*choice].id),
            StepKind::Declaration | StepKind::Stray => Ok(()),
        }
    }
}
