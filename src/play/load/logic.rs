//! Conditions, effects and rules. `variable` is always the name that stands for the bound entity.

use serde_json::Value as Json;

use super::json::{Loaded, Object, damaged};
use super::{Loader, declarations, find, unknown};
use crate::ast::Comparator;
use crate::diagnostic::words::quote;
use crate::play::story::{
    Check, Condition, Destination, Effect, LocationId, Path, Rule, RuleId, Subject, Test, action_trigger,
};
use crate::play::value::{Literal, Value};
use crate::world::Number;

/// The variable everywhere but in a rule that selects.
pub const TARGET: &str = "target";

impl Loader<'_> {
    /// A list of tests, or one `{"any": […]}`.
    pub(super) fn tests(&self, holder: Object<'_>, key: &str, variable: &str) -> Loaded<Vec<Test>> {
        let tests = match holder.0.get(key) {
            Some(any @ Json::Object(_)) => std::slice::from_ref(any),
            _ => holder.list(key)?,
        };
        let test = |test: &Json| {
            let conditions = match test {
                Json::String(only) => vec![only.as_str()],
                Json::Object(any) => Object(any).strings("any")?,
                _ => Vec::new(),
            };
            if conditions.is_empty() {
                return damaged(format!("{} should hold conditions", quote(key)));
            }
            conditions.into_iter().map(|written| self.condition(written, variable)).collect::<Loaded<_>>().map(Test)
        };
        tests.iter().map(test).collect()
    }

    pub(super) fn condition(&self, written: &str, variable: &str) -> Loaded<Condition> {
        let section = written.strip_suffix(".exhausted").filter(|id| id.contains('/'));
        let check = match section {
            Some(id) => Check::Exhausted(self.section_named(id)?),
            None => self.comparison(written, variable)?,
        };
        Ok(Condition { written: written.into(), check })
    }

    fn comparison(&self, written: &str, variable: &str) -> Loaded<Check> {
        const SIGNS: [char; 4] = ['=', '!', '<', '>'];
        let (path, rest) = written.split_at(written.find(SIGNS).unwrap_or(0));
        let value = rest.trim_start_matches(SIGNS);
        let comparator = Comparator::from_sign(&rest[..rest.len() - value.len()]);
        let value = value.trim();
        let Some(comparator) = comparator.filter(|_| !value.is_empty()) else {
            return damaged(format!("{} is not a condition", quote(written)));
        };
        let path = self.path(path.trim(), value, variable)?;
        if &*path.name != "container" {
            return Ok(Check::Compare(path, comparator, Literal::read(value)));
        }
        let place = self.destination(value, path.subject, variable)?;
        Ok(Check::Inside { thing: path.subject, place, is_negated: comparator != Comparator::Equal })
    }

    fn subject(&self, name: &str, variable: &str) -> Loaded<Subject> {
        let entity = self.entity(name);
        if name == variable { Ok(Subject::Bound(entity.ok())) } else { entity.map(Subject::Entity) }
    }

    fn path(&self, written: &str, value: &str, variable: &str) -> Loaded<Path> {
        let Some((subject, name)) = written.split_once('.') else { return unknown("property", written) };
        let subject = self.subject(subject, variable)?;
        if let Subject::Entity(entity) = subject
            && self.story[entity].of_type.is_some()
            && name != "container"
            && self.story.property(entity, name).is_none()
        {
            return unknown("property", written);
        }
        Ok(Path { subject, name: name.into(), value_is_bound: value == variable })
    }

    /// The document does not tell an entity from a location with the same id. The location is taken if the entity
    /// can hold nothing, or if `thing` is the player.
    fn destination(&self, name: &str, thing: Subject, variable: &str) -> Loaded<Destination> {
        if name == "player.container" {
            return Ok(Destination::Here);
        }
        let story = &self.story;
        let is_player = |subject| matches!(subject, Subject::Entity(entity) if entity == story.player);
        let location = self.names.locations.index_of(name).map(|index| Destination::Location(LocationId(index)));
        match (self.subject(name, variable), location) {
            (Ok(Subject::Entity(holder)), Some(location))
                if is_player(thing) || story[holder].of_type.is_some_and(|id| !story[id].is_container) =>
            {
                Ok(location)
            }
            (Ok(Subject::Bound(_)), Some(location)) if is_player(thing) => Ok(location),
            (Ok(holder), _) => Ok(Destination::Thing(holder)),
            (Err(_), Some(location)) => Ok(location),
            (Err(_), None) => unknown("location or entity", name),
        }
    }

    pub(super) fn effects(&self, holder: Object<'_>, variable: &str) -> Loaded<Vec<Effect>> {
        holder.objects("effects")?.into_iter().map(|effect| self.effect(effect, variable)).collect()
    }

    pub(super) fn effect(&self, effect: Object<'_>, variable: &str) -> Loaded<Effect> {
        if let Some(path) = effect.optional_string("set")? {
            self.assignment(path, effect, variable)
        } else if let Some(thing) = effect.optional_string("move")? {
            self.relocation(self.subject(thing, variable)?, effect, variable)
        } else if let Some(path) = effect.optional_string("reveal")? {
            Ok(Effect::Reveal(self.path(path, "", variable)?))
        } else if let Some(thing) = effect.optional_string("destroy")? {
            Ok(Effect::Destroy(self.subject(thing, variable)?))
        } else {
            damaged("an effect has none of 'set', 'move', 'reveal' and 'destroy'")
        }
    }

    fn relocation(&self, thing: Subject, effect: Object<'_>, variable: &str) -> Loaded<Effect> {
        Ok(Effect::Move(thing, self.destination(effect.string("to")?, thing, variable)?))
    }

    fn assignment(&self, written: &str, effect: Object<'_>, variable: &str) -> Loaded<Effect> {
        let word = effect.0.get("to").and_then(Json::as_str).unwrap_or_default();
        let path = self.path(written, word, variable)?;
        if &*path.name == "container" {
            return self.relocation(path.subject, effect, variable);
        }
        if let Some((sign @ (" + " | " - "), amount)) =
            word.strip_prefix(written).and_then(|rest| rest.split_at_checked(3))
            && let Some(amount) = Number::read(amount)
        {
            return Ok(Effect::Add { path, amount, subtracts: sign == " - ", word: Value::Word(word.into()) });
        }
        let declared = if let Subject::Entity(entity) = path.subject { Some(entity) } else { None };
        let value = match declared.and_then(|entity| self.story.property(entity, &path.name)) {
            Some(property) => declarations::value(effect, "to", property.kind)?,
            None => effect.required("to", "a value", Value::from_json)?,
        };
        Ok(Effect::Set(path, value))
    }

    pub(super) fn rule(&mut self, name: &str, rule: Object<'_>) -> Loaded<()> {
        let select = rule.has("select").then(|| rule.object("select")).transpose()?;
        let variable = select.map_or(Ok(TARGET), |select| select.string("as"))?;
        let selection = |select: Object<'_>| {
            let mut from = select.strings("from")?.into_iter().map(|id| self.entity(id)).collect::<Loaded<Vec<_>>>()?;
            // A candidate that is listed twice gets no second chance.
            from.sort();
            from.dedup();
            Ok((from, self.tests(select, "where", variable)?))
        };
        let added = Rule {
            name: name.to_owned(),
            actor: self.entity_at(rule, "actor")?,
            tests: self.tests(rule, "conditions", variable)?,
            select: select.map(selection).transpose()?,
            effects: self.effects(rule, variable)?,
        };
        let trigger = self.trigger(rule.string("trigger")?)?;
        self.story.triggered.entry(trigger).or_default().push(RuleId(self.story.rules.len()));
        self.story.rules.push(added);
        Ok(())
    }

    fn trigger(&self, trigger: &str) -> Loaded<String> {
        match trigger.split_once(' ') {
            None if trigger == "always" => {}
            Some(("action", name)) => return Ok(action_trigger(name)),
            Some(("enter", id)) => _ = find(&self.names.locations, "location", id, LocationId)?,
            Some(("state_change", path)) => _ = self.path(path, "", "")?,
            Some(("phase_is", _)) => {}
            _ => return unknown("trigger", trigger),
        }
        Ok(trigger.to_owned())
    }
}
