//! Changes to the world, and the rules that they trigger.

use super::facts::Place;
use super::story::{Effect, EntityId, LocationId, Path};
use super::value::{Kind, Value, sum};
use super::{Event, Game};
use crate::ast::Comparator;
use crate::world::Number;

impl<'s> Game<'s> {
    /// An effect on an unbound variable does nothing.
    pub(super) fn apply(&mut self, effect: &'s Effect, bound: Option<EntityId>) {
        let (Effect::Set(Path { subject, .. }, _)
        | Effect::Add { path: Path { subject, .. }, .. }
        | Effect::Reveal(Path { subject, .. })
        | Effect::Move(subject, _)
        | Effect::Destroy(subject)) = effect;
        let Some(entity) = subject.resolve(bound).filter(|_| self.budget.spend(4)) else { return };
        match effect {
            Effect::Set(path, value) => {
                self.set(entity, &path.name, self.bound_value(entity, path, bound).unwrap_or_else(|| value.clone()));
            }
            Effect::Add { path, amount, subtracts, word } => {
                let is_string = self.story.property(entity, &path.name).is_some_and(|held| held.kind == Kind::String);
                let value = match self.facts.value(entity, &path.name) {
                    _ if is_string => word.clone(),
                    Some(&Value::Number(number)) => Value::Number(sum(number, *amount, *subtracts)),
                    _ => Value::Number(sum(Number::Whole(0), *amount, *subtracts)),
                };
                self.set(entity, &path.name, value);
            }
            Effect::Reveal(path) => self.reveal(entity, &path.name),
            &Effect::Move(_, destination) => {
                self.facts.locate(destination, bound).into_iter().for_each(|place| self.relocate(entity, place));
            }
            Effect::Destroy(_) => self.destroy(entity),
        }
    }

    fn set(&mut self, entity: EntityId, name: &'s str, value: Value) {
        let value = value.within(self.story.property(entity, name).and_then(|property| property.range));
        let unset = Value::empty(value.kind());
        if !self.facts.value(entity, name).unwrap_or(&unset).passes(Comparator::Equal, &value) {
            self.changed(entity, name);
        }
        self.facts.set(entity, name, value);
    }

    fn changed(&mut self, entity: EntityId, name: &str) {
        self.heard.clear();
        if !self.story.rules.is_empty() {
            self.trigger(&format!("state_change {}.{name}", self.story[entity].id));
        }
    }

    fn reveal(&mut self, entity: EntityId, name: &'s str) {
        if self.facts.is_hidden(entity, name) {
            let thing = self.facts.name(entity);
            let value = self.facts.value(entity, name).map(Value::to_string).unwrap_or_default();
            self.facts.reveal(entity, name);
            self.tell(Event::Revelation { thing, property: name.to_owned(), value });
        }
    }

    pub(super) fn relocate(&mut self, thing: EntityId, place: Place) {
        let id = &self.story[thing].id;
        let around: Vec<_> = self.facts.outwards(place).collect();
        self.budget.spend(around.len());
        if !self.facts.exists(thing) {
            self.note(format!("{id} is not moved: it was destroyed."));
        } else if around.contains(&Place::Inside(thing)) {
            self.note(format!("{id} is not moved: it would be inside itself."));
        } else if around.contains(&Place::Destroyed) {
            self.note(format!("{id} is not moved: that place was destroyed."));
        } else {
            self.put(thing, place);
        }
    }

    /// Its contents go with it, but the player is set down where it stood.
    fn destroy(&mut self, thing: EntityId) {
        let player = self.story.player;
        let around: Vec<_> = self.facts.outwards(self.facts.place(player)).collect();
        self.budget.spend(around.len());
        if around.contains(&Place::Inside(thing)) {
            self.put(player, self.facts.place(thing));
        }
        self.put(thing, Place::Destroyed);
    }

    fn put(&mut self, thing: EntityId, place: Place) {
        if self.facts.place(thing) == place {
            return;
        }
        self.facts.put(thing, place);
        self.changed(thing, "container");
        // The thing may be the player, or a boat with the player in it.
        let around = self.facts.outwards(self.facts.place(self.story.player));
        match around.inspect(|_| _ = self.budget.spend(1)).last() {
            Some(Place::Location(location)) if self.location != Some(location) => self.enter(location),
            Some(Place::Location(_)) => {}
            _ => self.location = None,
        }
    }

    pub(super) fn enter(&mut self, location: LocationId) {
        self.location = Some(location);
        self.arrivals.push_back(location);
        self.trigger(&format!("enter {}", self.story[location].id));
    }
}
