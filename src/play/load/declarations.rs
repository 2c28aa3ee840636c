//! Types and entities.

use super::json::{Loaded, Object, damaged, within};
use super::{Loader, find, unknown};
use crate::diagnostic::words::quote;
use crate::play::story::{Entity, EntityId, Property, Type, TypeId};
use crate::play::value::{Kind, Value};

pub fn of_type(name: &str, of_type: Object<'_>) -> Loaded<Type> {
    let properties = of_type.members("properties")?.into_iter();
    let properties =
        properties.map(|(name, object)| Ok((name.to_owned(), within("property", name, property(object))?)));
    Ok(Type {
        name: name.to_owned(),
        is_container: of_type.strings("traits")?.contains(&"container"),
        properties: properties.collect::<Loaded<_>>()?,
    })
}

fn property(property: Object<'_>) -> Loaded<Property> {
    let kind = match property.string("type")? {
        "boolean" => Kind::Flag,
        "integer" | "number" => Kind::Number,
        "string" => Kind::String,
        "enum" => Kind::Enum,
        "ref" => Kind::Ref,
        "list" => Kind::List,
        other => return unknown("property type", other),
    };
    let bound = |key| {
        property.optional(key, "a number", |json| match Value::from_json(json) {
            Some(Value::Number(number)) => Some(number),
            _ => None,
        })
    };
    let range = bound("min")?.zip(bound("max")?);
    if range.is_some_and(|(min, max)| min.compare(max).is_gt()) {
        return damaged("'min' is above 'max'");
    }
    let default = if property.has("default") { value(property, "default", kind)? } else { Value::empty(kind) };
    let is_hidden = property.optional_string("visibility")?.is_some_and(|visibility| visibility != "visible");
    Ok(Property { kind, default: default.within(range), range, is_hidden })
}

pub fn value(holder: Object<'_>, key: &str, kind: Kind) -> Loaded<Value> {
    let noun = match kind {
        Kind::Flag => "true or false",
        Kind::Number => "a number",
        Kind::String | Kind::Enum | Kind::Ref => "a string",
        Kind::List => "a list",
    };
    holder.required(key, noun, |json| Value::from_json(json).filter(|value| value.fits(kind)))
}

impl Loader<'_> {
    pub(super) fn entities(&mut self) -> Loaded<()> {
        let mut entities = self.names.entities.read_each("entity", |id, entity| self.declare(id, entity))?;
        let player = self.names.entities.index_of("player").unwrap_or_else(|| {
            entities.push(Entity { id: "player".to_owned(), ..Entity::default() });
            entities.len() - 1
        });
        (self.story.entities, self.story.player) = (entities, EntityId(player));
        Ok(())
    }

    fn declare(&self, id: &str, object: Object<'_>) -> Loaded<Entity> {
        let of_type = find(&self.names.types, "type", object.string("type")?, TypeId)?;
        let mut entity = Entity { id: id.to_owned(), of_type: Some(of_type), ..Entity::default() };
        if object.has("properties") {
            let overrides = object.object("properties")?;
            for name in overrides.0.keys() {
                let Some(property) = self.story[of_type].properties.get(name) else {
                    return damaged(format!("its type has no property {}", quote(name)));
                };
                entity.overrides.insert(name.clone(), value(overrides, name, property.kind)?.within(property.range));
            }
        }
        Ok(entity)
    }
}
