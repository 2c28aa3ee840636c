//! Conditions, effects and rules.

use super::Emitter;
use crate::ast::Operator;
use crate::source::Span;
use crate::world::{Condition, Effect, Place, PropertyRef, Rule, Selection, Step, Test, Trigger, Value};

impl<'w> Emitter<'w> {
    /// `osk` and `fare`
    fn names(&self, property: &PropertyRef) -> (&'w str, &'w str) {
        (self.text(property.subject.name), self.text(property.name))
    }

    fn place(&self, place: Place) -> &'w str {
        match place {
            Place::Here => "player.container",
            Place::Thing(thing) => self.text(thing.name),
            Place::Location(location) => &self.world[location].id,
        }
    }

    /// The string of a condition after `lead`, with `gap` on each side of its comparator.
    #[inline]
    pub fn spaced_condition(&mut self, lead: &'static str, condition: &Condition, gap: &'static str) {
        let ((subject, name), comparator, value) = match condition {
            Condition::Compare { property, comparator, value } => {
                (self.names(property), comparator, self.text(value.span))
            }
            Condition::Inside { thing, comparator, place } => {
                ((self.text(thing.name), "container"), comparator, self.place(*place))
            }
            Condition::Exhausted(section) => {
                return self.json.joined(|text| text.add([lead, &self.world[*section].id, ".exhausted"]));
            }
        };
        self.json.joined(|text| text.add([lead, subject, ".", name, gap, comparator.sign(), gap, value]));
    }

    pub fn condition(&mut self, condition: &Condition) {
        self.spaced_condition("", condition, " ");
    }

    fn condition_lines(&mut self, key: &'static str, lines: &[(Span, Condition)]) {
        self.list(key, lines, |emit, (_, condition)| emit.condition(condition));
    }

    pub fn test(&mut self, test: &Test) {
        match test {
            Test::One(condition) => self.condition(condition),
            Test::Any(alternatives) => self.object(alternatives, |emit, lines| emit.condition_lines("any", lines)),
        }
    }

    /// The `conditions` field. Where `? any:` stands beside plain conditions, those are what fits.
    pub fn conditions<'s>(&mut self, tests: impl Iterator<Item = &'s Step> + Clone) {
        let plain = tests.clone().filter_map(Step::condition);
        match tests.filter_map(Step::test).next() {
            None => {}
            Some(any @ Test::Any(_)) if plain.clone().next().is_none() => {
                self.json.key("conditions");
                self.test(any);
            }
            Some(_) => self.list("conditions", plain, Self::condition),
        }
    }

    fn put_property(&mut self, key: &'static str, (subject, name): (&str, &str)) {
        self.json.key(key).joined(|text| text.add([subject, ".", name]));
    }

    /// The effect's whole object.
    pub fn effect(&mut self, effect: &Effect) {
        self.json.open(b'{');
        match effect {
            Effect::Set { property, operator, value } => {
                let ((subject, name), amount) = (self.names(property), self.text(value.span));
                self.put_property("set", (subject, name));
                self.json.key("to");
                if *operator == Operator::Assign {
                    let holds =
                        self.world.declarations_of(property).first().map(|&declared| &self.world[declared].holds);
                    self.value(&Value::Literal(*value), holds);
                } else {
                    self.json.joined(|sum| sum.add([subject, ".", name, " ", operator.sign(), " ", amount]));
                }
            }
            &Effect::Move { thing, place, is_set } => {
                if is_set {
                    self.put_property("set", (self.text(thing.name), "container"));
                } else {
                    self.put("move", self.text(thing.name));
                }
                self.put("to", self.place(place));
            }
            Effect::Reveal(property) => self.put_property("reveal", self.names(property)),
            Effect::Destroy(thing) => self.put("destroy", self.text(thing.name)),
        }
        self.json.close(b'}');
    }

    pub fn rule(&mut self, rule: &Rule) {
        self.put("actor", rule.actor.map(|actor| self.text(actor.name)));
        let (world, sources) = (self.world, self.sources);
        self.json.key("trigger").joined(|trigger| match &rule.trigger {
            Trigger::Phase(phase) => trigger.add(["phase_is ", &world[*phase].id]),
            Trigger::Action(name) => trigger.add(["action ", sources.text(*name)]),
            Trigger::Enter(location) => trigger.add(["enter ", &world[*location].id]),
            Trigger::StateChange(property) => {
                trigger.add(["state_change ", sources.text(property.subject.name), ".", sources.text(property.name)]);
            }
            Trigger::Always => trigger.add(["always"]),
        });
        self.condition_lines("conditions", &rule.conditions);
        if let Some(selection) = &rule.selection {
            self.json.key("select");
            self.object(selection, Self::selection);
        }
        self.list("effects", &rule.effects, |emit, (_, effect)| emit.effect(effect));
    }

    fn selection(&mut self, selection: &Selection) {
        let sources = self.sources;
        self.strings("from", selection.from.iter().map(|candidate| sources.text(candidate.name)));
        self.put("as", self.text(selection.variable));
        self.condition_lines("where", &selection.conditions);
    }
}
