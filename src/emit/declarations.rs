//! The `world`, `types` and `entities` blocks.

use super::Emitter;
use crate::ast::ScalarKind;
use crate::world::{Entity, Header, Literal, Number, Property, Type, Value, ValueType};

impl Emitter<'_> {
    pub fn header(&mut self, header: &Header) {
        let world = self.world;
        self.put("name", &*header.name);
        self.put("urd", "1");
        self.put("version", header.version.as_deref());
        self.put("description", header.description.as_deref());
        self.put("author", header.author.as_deref());
        self.put("start", header.start.map(|start| &*world[start].id));
        self.put("entry", header.entry.map(|entry| &*world[entry].id));
        if let Some(seed) = header.seed {
            self.json.key("seed").scalar(seed);
        }
    }

    pub fn of_type(&mut self, of_type: &Type) {
        let (world, sources) = (self.world, self.sources);
        self.strings("traits", of_type.traits.iter().map(|known| known.name()));
        self.table(
            "properties",
            of_type.properties.iter().map(|&id| (sources.text(world[id].name), &world[id])),
            Self::property,
        );
    }

    fn property(&mut self, property: &Property) {
        self.put("type", property.holds.name());
        if let Some(default) = &property.default {
            self.json.key("default");
            self.value(default, Some(&property.holds));
        }
        self.put("visibility", property.hidden.then_some("hidden"));
        if let ValueType::Enum(values) = &property.holds {
            self.strings("values", values.iter().map(String::as_str));
        }
        if let Some(bounds) = property.holds.bounds() {
            self.json.key("min").scalar(plain(bounds.min));
            self.json.key("max").scalar(plain(bounds.max));
        }
        if let ValueType::Ref(Some(of_type)) = property.holds {
            self.put("ref_type", self.text(self.world[of_type].name));
        }
    }

    pub fn entity(&mut self, entity: &Entity) {
        let world = self.world;
        self.put("type", entity.of_type.map(|of_type| self.text(world[of_type].name)));
        if !entity.overrides.is_empty() {
            self.json.key("properties").open(b'{');
            for (id, value) in &entity.overrides {
                self.json.name(self.sources.text(world[*id].name));
                self.value(value, Some(&world[*id].holds));
            }
            self.json.close(b'}');
        }
    }

    /// A value as its declared type says, or else as it looks.
    pub fn value(&mut self, value: &Value, holds: Option<&ValueType>) {
        match value {
            &Value::Literal(Literal { span, kind, .. }) => {
                let (text, is_text) = (self.text(span), matches!(holds, Some(ValueType::String | ValueType::Enum(_))));
                match kind {
                    ScalarKind::Boolean if !is_text => self.json.scalar(text == "true"),
                    ScalarKind::Number if !is_text && let Some(number) = Number::read(text) => {
                        self.json.scalar(plain(number))
                    }
                    _ => self.json.string(&kind.content(text)),
                }
            }
            Value::List(_, items) => {
                let holds = if let Some(ValueType::List(element)) = holds { element.as_deref() } else { None };
                self.array(items, |emit, item| emit.value(item, holds));
            }
            Value::Object(span) => self.json.string(self.sources.text(*span)),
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
