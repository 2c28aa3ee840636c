//! The properties and places of entities. Only what play has changed is kept, so a copy is cheap in any world.

use std::collections::{BTreeMap, BTreeSet};

use super::Story;
use super::story::{Destination, EntityId, LocationId};
use super::value::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    Nowhere,
    Destroyed,
    Location(LocationId),
    Inside(EntityId),
}

#[derive(Clone, Debug)]
pub struct Facts<'s> {
    story: &'s Story,
    values: BTreeMap<EntityId, BTreeMap<&'s str, Value>>,
    revealed: BTreeSet<(EntityId, &'s str)>,
    places: BTreeMap<EntityId, Place>,
    /// The same as `places`, by place.
    contents: BTreeSet<(Place, EntityId)>,
}

impl<'s> Facts<'s> {
    pub fn new(story: &'s Story) -> Self {
        let (values, revealed, places, contents) = Default::default();
        let mut facts = Self { story, values, revealed, places, contents };
        facts.put(story.player, story.start.map_or(Place::Nowhere, Place::Location));
        facts
    }

    /// `None` for a property that no type declares and no effect has set.
    pub fn value(&self, entity: EntityId, name: &str) -> Option<&Value> {
        let changed = self.values.get(&entity).and_then(|values| values.get(name));
        let default = || self.story.property(entity, name).map(|property| &property.default);
        changed.or_else(|| self.story[entity].overrides.get(name)).or_else(default)
    }

    pub fn set(&mut self, entity: EntityId, name: &'s str, value: Value) {
        self.values.entry(entity).or_default().insert(name, value);
    }

    pub fn property_names(&self, entity: EntityId) -> Vec<&'s str> {
        match self.story[entity].of_type {
            Some(of_type) => self.story[of_type].properties.keys().map(String::as_str).collect(),
            None => self.values.get(&entity).into_iter().flat_map(BTreeMap::keys).copied().collect(),
        }
    }

    pub fn is_hidden(&self, entity: EntityId, name: &str) -> bool {
        let is_secret = self.story.property(entity, name).is_some_and(|property| property.is_hidden);
        is_secret && !self.revealed.contains(&(entity, name))
    }

    pub fn reveal(&mut self, entity: EntityId, name: &'s str) {
        self.revealed.insert((entity, name));
    }

    /// What the player knows it as.
    pub fn name(&self, entity: EntityId) -> String {
        match self.value(entity, "name") {
            Some(Value::Word(name)) if !name.is_empty() && !self.is_hidden(entity, "name") => name.to_string(),
            _ => self.story[entity].id.clone(),
        }
    }

    pub fn place(&self, entity: EntityId) -> Place {
        let start = || self.story[entity].start.map_or(Place::Nowhere, Place::Location);
        self.places.get(&entity).copied().unwrap_or_else(start)
    }

    pub fn exists(&self, entity: EntityId) -> bool {
        self.place(entity) != Place::Destroyed
    }

    /// The caller makes sure that this closes no cycle.
    pub fn put(&mut self, entity: EntityId, place: Place) {
        if let Some(before) = self.places.insert(entity, place) {
            self.contents.remove(&(before, entity));
        }
        self.contents.insert((place, entity));
    }

    /// The place, then what holds it, and so on outwards.
    pub fn outwards(&self, place: Place) -> impl Iterator<Item = Place> {
        std::iter::successors(Some(place), |place| match *place {
            Place::Inside(holder) => Some(self.place(holder)),
            Place::Nowhere | Place::Destroyed | Place::Location(_) => None,
        })
    }

    pub fn locate(&self, destination: Destination, bound: Option<EntityId>) -> Option<Place> {
        Some(match destination {
            Destination::Here => self.place(self.story.player),
            Destination::Thing(holder) => Place::Inside(holder.resolve(bound)?),
            Destination::Location(location) => Place::Location(location),
        })
    }

    /// What is directly in it, the player aside.
    pub fn contents(&self, place: Place) -> Vec<EntityId> {
        let mut things = match place {
            Place::Location(location) => self.story[location].contains.clone(),
            // Where there are no locations, everything is nowhere together.
            Place::Nowhere => (0..self.story.entities.len()).map(EntityId).collect(),
            Place::Destroyed | Place::Inside(_) => Vec::new(),
        };
        things.retain(|thing| !self.places.contains_key(thing));
        let moved = self.contents.range((place, EntityId(0))..=(place, EntityId(usize::MAX)));
        things.extend(moved.map(|&(_, thing)| thing).filter(|&thing| thing != self.story.player));
        things
    }

    /// What is around the player, and all that the player carries, in bags too. `rummages` adds what is inside the
    /// things around.
    pub fn at_hand(&self, rummages: bool) -> Vec<EntityId> {
        let around = self.outwards(self.place(self.story.player));
        let mut things: Vec<_> = around.flat_map(|place| self.contents(place)).collect();
        let mut next = if rummages { 0 } else { things.len() };
        things.extend(self.contents(Place::Inside(self.story.player)));
        // What the player is inside has given its contents already.
        let entered: BTreeSet<_> = self.outwards(self.place(self.story.player)).collect();
        while let Some(&bag) = things.get(next) {
            if !entered.contains(&Place::Inside(bag)) {
                things.extend(self.contents(Place::Inside(bag)));
            }
            next += 1;
        }
        things
    }
}
