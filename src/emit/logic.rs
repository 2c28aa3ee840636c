//! Conditions, effects and rules.

use serde::ser::{Serialize, SerializeMap};

use super::Emitter;
use super::declarations::Typed;
use super::shape::{Either, Object, Shape};
use crate::ast::Operator;
use crate::source::Span;
use crate::world::{Condition, Effect, LocationId, Place, PropertyRef, Rule, Selection, Step, Test, Trigger, Value};

impl Emitter<'_> {
    fn push_property(&self, out: &mut String, property: &PropertyRef) {
        out.push_str(self.text(property.subject.name));
        out.push('.');
        out.push_str(self.text(property.name));
    }

    fn property<'a>(&'a self, property: &'a PropertyRef) -> impl Serialize {
        self.string(move |out| self.push_property(out, property))
    }

    fn place(&self, place: Place) -> &str {
        match place {
            Place::Here => "player.container",
            Place::Thing(thing) => self.text(thing.name),
            Place::Location(location) => &self.world[location].id,
        }
    }

    /// `gap` stands on each side of the comparator.
    pub fn push_condition(&self, out: &mut String, condition: &Condition, gap: &str) {
        match condition {
            Condition::Compare { property, comparator, value } => {
                self.push_property(out, property);
                out.extend([gap, comparator.sign(), gap, self.text(value.span)]);
            }
            Condition::Inside { thing, comparator, place } => {
                out.extend([self.text(thing.name), ".container", gap, comparator.sign(), gap, self.place(*place)]);
            }
            Condition::Exhausted(section) => out.extend([&self.world[*section].id, ".exhausted"]),
        }
    }

    pub fn condition<'a>(&'a self, condition: &'a Condition) -> impl Serialize + Clone {
        self.string(move |out| self.push_condition(out, condition, " "))
    }

    pub fn test<'a>(&'a self, test: &'a Test) -> impl Serialize {
        match test {
            Test::One(condition) => Either::Left(self.condition(condition)),
            Test::Any(alternatives) => Either::Right(self.object(Any(alternatives))),
        }
    }

    /// The `conditions` field. Where `? any:` stands beside plain conditions, those are what fits.
    pub fn conditions<'a, M: SerializeMap>(
        &'a self,
        out: &mut Object<M>,
        tests: impl Iterator<Item = &'a Step> + Clone,
    ) -> Result<(), M::Error> {
        let plain = tests.clone().filter_map(Step::condition);
        match tests.filter_map(Step::test).next() {
            None => Ok(()),
            Some(Test::Any(alternatives)) if plain.clone().next().is_none() => {
                out.put("conditions", self.object(Any(alternatives)))
            }
            Some(_) => out.list("conditions", plain.map(|condition| self.condition(condition))),
        }
    }
}

#[derive(Clone, Copy)]
struct Any<'w>(&'w [(Span, Condition)]);

impl Shape for Any<'_> {
    fn write<M: SerializeMap>(self, emit: &Emitter<'_>, out: &mut Object<M>) -> Result<(), M::Error> {
        out.list("any", self.0.iter().map(|(_, condition)| emit.condition(condition)))
    }
}

impl Shape for &Effect {
    fn write<M: SerializeMap>(self, emit: &Emitter<'_>, out: &mut Object<M>) -> Result<(), M::Error> {
        match self {
            Effect::Set { property, operator: Operator::Assign, value } => {
                let holds = emit.world.declarations_of(property).first().map(|&declared| &emit.world[declared].holds);
                out.put("set", emit.property(property))?;
                out.put("to", Typed { emit, value: &Value::Literal(*value), holds })
            }
            Effect::Set { property, operator, value } => {
                out.put("set", emit.property(property))?;
                out.put(
                    "to",
                    emit.string(|sum| {
                        emit.push_property(sum, property);
                        sum.extend([" ", operator.sign(), " ", emit.text(value.span)]);
                    }),
                )
            }
            &Effect::Move { thing, place, is_set } => {
                if is_set {
                    out.put("set", emit.string(|name| name.extend([emit.text(thing.name), ".container"])))?;
                } else {
                    out.put("move", emit.text(thing.name))?;
                }
                out.put("to", emit.place(place))
            }
            Effect::Reveal(property) => out.put("reveal", emit.property(property)),
            Effect::Destroy(thing) => out.put("destroy", emit.text(thing.name)),
        }
    }
}

/// The effect of walking through an exit.
#[derive(Clone, Copy)]
pub struct Walk(pub LocationId);

impl Shape for Walk {
    fn write<M: SerializeMap>(self, emit: &Emitter<'_>, out: &mut Object<M>) -> Result<(), M::Error> {
        out.put("move", "player")?;
        out.put("to", &*emit.world[self.0].id)
    }
}

impl Shape for &Rule {
    fn write<M: SerializeMap>(self, emit: &Emitter<'_>, out: &mut Object<M>) -> Result<(), M::Error> {
        out.maybe("actor", self.actor.map(|actor| emit.text(actor.name)))?;
        out.put(
            "trigger",
            emit.string(|trigger| match &self.trigger {
                Trigger::Phase(phase) => trigger.extend(["phase_is ", &emit.world[*phase].id]),
                Trigger::Action(name) => trigger.extend(["action ", emit.text(*name)]),
                Trigger::Enter(location) => trigger.extend(["enter ", &emit.world[*location].id]),
                Trigger::StateChange(property) => {
                    trigger.push_str("state_change ");
                    emit.push_property(trigger, property);
                }
                Trigger::Always => trigger.push_str("always"),
            }),
        )?;
        out.list("conditions", self.conditions.iter().map(|(_, condition)| emit.condition(condition)))?;
        out.maybe("select", self.selection.as_ref().map(|selection| emit.object(selection)))?;
        out.list("effects", self.effects.iter().map(|(_, effect)| emit.object(effect)))
    }
}

impl Shape for &Selection {
    fn write<M: SerializeMap>(self, emit: &Emitter<'_>, out: &mut Object<M>) -> Result<(), M::Error> {
        out.list("from", self.from.iter().map(|candidate| emit.text(candidate.name)))?;
        out.put("as", emit.text(self.variable))?;
        out.list("where", self.conditions.iter().map(|(_, condition)| emit.condition(condition)))
    }
}
