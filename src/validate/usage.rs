//! How each property starts, and where it is tested and set.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::datum::{Datum, Possible};
use crate::ast::{Comparator, Operator};
use crate::source::{Sources, Span};
use crate::world::{
    Advance, Condition, Effect, Owner, PropertyId, PropertyRef, Step, StepKind, Test, Trigger, Value, ValueType, World,
};

#[derive(Default)]
pub struct Usage<'s> {
    pub initial: Possible<'s>,
    pub tests: Vec<(Span, Comparator, Datum<'s>)>,
    /// A `state_change` trigger watches it.
    pub is_watched: bool,
    pub writes: Vec<(Span, Operator, Datum<'s>)>,
    /// Some write stands behind no test of this property that fails at the start.
    pub has_free_write: bool,
    /// How many such tests guard the step that is being visited.
    shut_guards: u32,
}

pub struct Usages<'s> {
    world: &'s World,
    sources: &'s Sources,
    /// By [`PropertyId`].
    pub declared: Vec<Usage<'s>>,
    pub of_undeclared_player: IndexMap<&'s str, Usage<'s>, FxBuildHasher>,
    /// The guards in force, each with the index before which it ends.
    guards: Vec<(usize, PropertyId)>,
}

impl<'s> Usages<'s> {
    pub fn collect(world: &'s World, sources: &'s Sources) -> Self {
        let declared = world.properties.iter().map(|_| Usage::default()).collect();
        let mut usages =
            Self { world, sources, declared, of_undeclared_player: IndexMap::default(), guards: Vec::new() };
        usages.note_initial_values();
        for (owner, body) in world.bodies() {
            match owner {
                Owner::Choice(_) => {}
                // All of an exit's conditions guard all of its effects.
                Owner::Exit(_) => {
                    let tests = body.steps.iter().flat_map(Step::conditions);
                    let guards = body.steps.iter().filter_map(Step::condition);
                    let effects = body.steps.iter().filter_map(|step| Some((step.span, step.effect()?)));
                    usages.note_guarded(tests, guards, effects);
                }
                _ => usages.note_steps(&body.steps),
            }
        }
        for rule in &world.rules {
            let tests = rule.all_conditions().map(|(span, condition)| (*span, condition));
            let effects = rule.effects.iter().map(|(span, effect)| (*span, effect));
            usages.note_guarded(tests, rule.all_conditions().map(|(_, condition)| condition), effects);
            if let Trigger::StateChange(property) = &rule.trigger {
                usages.each(property, |usage, _| usage.is_watched = true);
            }
        }
        for phase in &world.phases {
            if let Some((span, Advance::OnCondition(condition))) = &phase.advance {
                usages.note_test(*span, condition);
            }
        }
        usages
    }

    fn note_initial_values(&mut self) {
        let world = self.world;
        let datum = |value: &Value, holds| match value {
            Value::Literal(literal) => Datum::new(literal, Some(holds), self.sources),
            Value::List(..) | Value::Object(_) => Datum::Unknown,
        };
        let (mut entities, mut overrides) = (vec![0; world.types.len()], vec![0; world.properties.len()]);
        for entity in &world.entities {
            entity.of_type.iter().for_each(|of_type| entities[of_type.index()] += 1);
            for (id, value) in &entity.overrides {
                overrides[id.index()] += 1;
                self.declared[id.index()].initial.add(datum(value, &world[*id].holds));
            }
        }
        for ((property, usage), overrides) in world.properties.iter().zip(&mut self.declared).zip(overrides) {
            if overrides < entities[property.owner.index()].max(1) {
                usage.initial.add(match (&property.default, &property.holds) {
                    (Some(default), holds) => datum(default, holds),
                    (None, ValueType::Boolean) => Datum::Text("false".into()),
                    (None, ValueType::Integer(bounds) | ValueType::Number(bounds)) => Datum::from_number(
                        bounds.map_or(0.0, |bounds| 0f64.max(bounds.min.approximate()).min(bounds.max.approximate())),
                    ),
                    (None, _) => Datum::Unknown,
                });
            }
        }
    }

    fn note_steps(&mut self, steps: &'s [Step]) {
        let outer = self.guards.len();
        for (index, step) in steps.iter().enumerate() {
            self.lift_guards(outer, index);
            if let Some((tests, end)) = step.opens() {
                steps[index..index + tests].iter().filter_map(Step::test).for_each(|test| self.guard(test, end));
            }
            match &step.kind {
                StepKind::Test(..) => step.conditions().for_each(|(span, condition)| self.note_test(span, condition)),
                StepKind::Effect(effect) => self.note_effect(step.span, effect),
                StepKind::Choice(choice) => self.note_steps(&self.world[*choice].body.steps),
                _ => {}
            }
        }
        self.lift_guards(outer, usize::MAX);
    }

    fn note_guarded(
        &mut self,
        tests: impl Iterator<Item = (Span, &'s Condition)>,
        guards: impl Iterator<Item = &'s Condition>,
        effects: impl Iterator<Item = (Span, &'s Effect)>,
    ) {
        tests.for_each(|(span, condition)| self.note_test(span, condition));
        guards.for_each(|&condition| self.guard(&Test::One(condition), 0));
        effects.for_each(|(span, effect)| self.note_effect(span, effect));
        self.lift_guards(0, usize::MAX);
    }

    fn guard(&mut self, test: &Test, end: usize) {
        let shut = match test {
            Test::One(condition) => self.shut_property(condition),
            Test::Any(alternatives) => {
                let mut shut = alternatives.iter().map(|(_, condition)| self.shut_property(condition));
                shut.next().flatten().filter(|&first| shut.all(|other| other == Some(first)))
            }
        };
        if let Some(property) = shut {
            self.declared[property.index()].shut_guards += 1;
            self.guards.push((end, property));
        }
    }

    /// Ends the guards past the first `outer` that stop at or before `index`.
    fn lift_guards(&mut self, outer: usize, index: usize) {
        while self.guards.len() > outer
            && let Some((_, property)) = self.guards.pop_if(|(end, _)| *end <= index)
        {
            self.declared[property.index()].shut_guards -= 1;
        }
    }

    /// The property that the condition tests, if no initial value passes.
    fn shut_property(&self, condition: &Condition) -> Option<PropertyId> {
        let Condition::Compare { property, comparator, value } = condition else { return None };
        let &[id] = self.world.declarations_of(property) else { return None };
        let value = Datum::new(value, Some(&self.world[id].holds), self.sources);
        (!self.declared[id.index()].initial.may_pass(*comparator, &value)).then_some(id)
    }

    fn note_test(&mut self, span: Span, condition: &Condition) {
        let (Condition::Compare { property, comparator, value }, sources) = (condition, self.sources) else { return };
        self.each(property, |usage, holds| usage.tests.push((span, *comparator, Datum::new(value, holds, sources))));
    }

    fn note_effect(&mut self, span: Span, effect: &Effect) {
        let (Effect::Set { property, operator, value }, sources) = (effect, self.sources) else { return };
        self.each(property, |usage, holds| {
            usage.has_free_write |= usage.shut_guards == 0;
            usage.writes.push((span, *operator, Datum::new(value, holds, sources)));
        });
    }

    fn each(&mut self, property: &PropertyRef, mut note: impl FnMut(&mut Usage<'s>, Option<&ValueType>)) {
        match self.world.declarations_of(property) {
            [] => note(self.of_undeclared_player.entry(self.sources.text(property.name)).or_default(), None),
            declared => {
                declared.iter().for_each(|&id| note(&mut self.declared[id.index()], Some(&self.world[id].holds)))
            }
        }
    }
}
