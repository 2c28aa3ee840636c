//! The `world`, `types` and `entities` blocks.

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::Emitter;
use super::shape::{Object, Shape};
use crate::ast::ScalarKind;
use crate::world::{Entity, Header, Literal, Number, Property, Type, Value, ValueType};

impl Shape for &Header {
    fn write<M: SerializeMap>(self, emit: &Emitter<'_>, out: &mut Object<M>) -> Result<(), M::Error> {
        out.put("name", &self.name)?;
        out.put("urd", "1")?;
        out.maybe("version", self.version.as_ref())?;
        out.maybe("description", self.description.as_ref())?;
        out.maybe("author", self.author.as_ref())?;
        out.maybe("start", self.start.map(|start| &*emit.world[start].id))?;
        out.maybe("entry", self.entry.map(|entry| &*emit.world[entry].id))?;
        out.maybe("seed", self.seed)
    }
}

impl Shape for &Type {
    fn write<M: SerializeMap>(self, emit: &Emitter<'_>, out: &mut Object<M>) -> Result<(), M::Error> {
        out.list("traits", self.traits.iter().map(|known| known.name()))?;
        let properties = self.properties.iter().map(|&id| &emit.world[id]);
        out.table("properties", properties.map(|property| (emit.text(property.name), emit.object(property))))
    }
}

impl Shape for &Property {
    fn write<M: SerializeMap>(self, emit: &Emitter<'_>, out: &mut Object<M>) -> Result<(), M::Error> {
        out.put("type", self.holds.name())?;
        out.maybe("default", self.default.as_ref().map(|value| Typed { emit, value, holds: Some(&self.holds) }))?;
        out.maybe("visibility", self.hidden.then_some("hidden"))?;
        if let ValueType::Enum(values) = &self.holds {
            out.list("values", values.iter())?;
        }
        if let Some(bounds) = self.holds.bounds() {
            out.put("min", plain(bounds.min))?;
            out.put("max", plain(bounds.max))?;
        }
        let ValueType::Ref(Some(of_type)) = self.holds else { return Ok(()) };
        out.put("ref_type", emit.text(emit.world[of_type].name))
    }
}

impl Shape for &Entity {
    fn write<M: SerializeMap>(self, emit: &Emitter<'_>, out: &mut Object<M>) -> Result<(), M::Error> {
        out.maybe("type", self.of_type.map(|of_type| emit.text(emit.world[of_type].name)))?;
        let overrides = self.overrides.iter().map(|(id, value)| (&emit.world[*id], value));
        out.table(
            "properties",
            overrides.map(|(property, value)| {
                (emit.text(property.name), Typed { emit, value, holds: Some(&property.holds) })
            }),
        )
    }
}

/// A value, written as its declared type says, or else as it looks.
pub struct Typed<'e> {
    pub emit: &'e Emitter<'e>,
    pub value: &'e Value,
    pub holds: Option<&'e ValueType>,
}

impl Serialize for Typed<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let &Self { emit, value, holds } = self;
        match value {
            &Value::Literal(Literal { span, kind, .. }) => {
                let (text, is_text) = (emit.text(span), matches!(holds, Some(ValueType::String | ValueType::Enum(_))));
                match kind {
                    ScalarKind::Boolean if !is_text => serializer.serialize_bool(text == "true"),
                    ScalarKind::Number if !is_text && let Some(number) = Number::read(text) => {
                        plain(number).serialize(serializer)
                    }
                    _ => serializer.serialize_str(&kind.content(text)),
                }
            }
            Value::List(_, items) => {
                let holds = if let Some(ValueType::List(element)) = holds { element.as_deref() } else { None };
                serializer.collect_seq(items.iter().map(|value| Typed { emit, value, holds }))
            }
            Value::Object(span) => serializer.serialize_str(emit.text(*span)),
        }
    }
}

/// `2.0` as `2`.
fn plain(number: Number) -> Number {
    const EXACT: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;
    match number {
        Number::Decimal(decimal) if decimal.fract() == 0.0 && decimal.abs() <= EXACT => Number::Whole(decimal as i64),
        _ => number,
    }
}
