//! Whether a value suits its property.

use super::Validator;
use crate::ast::ScalarKind;
use crate::diagnostic::Code;
use crate::diagnostic::words::{as_written, either, quote};
use crate::source::Span;
use crate::world::{Bounds, Literal, Number, PropertyId, TypeId, Value, ValueType};

/// Where a value stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Site {
    Default,
    Override,
    Story,
    /// The N of `+ N`.
    Amount,
}

impl Validator<'_> {
    pub(super) fn check_declared_values(&mut self) {
        let world = self.world;
        for (id, property) in (0..).map(PropertyId).zip(&world.properties) {
            property.default.iter().for_each(|value| self.check_value(value, Some(&property.holds), id, Site::Default));
        }
        for (id, value) in world.entities.iter().flat_map(|entity| &entity.overrides) {
            self.check_value(value, Some(&world[*id].holds), *id, Site::Override);
        }
    }

    /// `holds` is `None` in a list of anything.
    fn check_value(&mut self, value: &Value, holds: Option<&ValueType>, property: PropertyId, site: Site) {
        match (value, holds) {
            (_, Some(ValueType::Broken)) => {}
            (Value::Literal(literal), Some(holds)) => _ = self.check_literal(literal, holds, property, site),
            (Value::Literal(literal), None) => _ = self.check_untyped(literal),
            (Value::List(_, items), Some(ValueType::List(_)) | None) => {
                let element = if let Some(ValueType::List(element)) = holds { element.as_deref() } else { None };
                for item in items {
                    if let (Value::List(span, _), Site::Override) = (item, site) {
                        self.report(Code::WRONG_TYPE, *span, "An entity's list cannot hold lists.").help("Flatten it.");
                    } else {
                        self.check_value(item, element, property, site);
                    }
                }
            }
            (Value::List(span, _) | Value::Object(span), _) => {
                let help = "If the brackets are meant as text, put the value in quotes.";
                self.report_mismatch(*span, holds, property, site).help(help);
            }
        }
    }

    /// For a value that gives its own type.
    pub(super) fn check_untyped(&mut self, literal: &Literal) -> Option<()> {
        match literal.kind {
            ScalarKind::Null => {
                let found = self.report(Code::NULL_VALUE, literal.span, "Urd has no null.");
                found.help("Leave the value out, or put the word in quotes if it is text.");
                None
            }
            ScalarKind::Number => self.number(literal.span).map(drop),
            ScalarKind::Boolean | ScalarKind::Quoted | ScalarKind::Entity | ScalarKind::Bare => Some(()),
        }
    }

    fn number(&mut self, span: Span) -> Option<Number> {
        let number = Number::read(self.text(span));
        if number.is_none() {
            self.report(Code::OUT_OF_RANGE, span, "This number does not fit in 64 bits.").help("Use a smaller one.");
        }
        number
    }

    /// `None` if it was reported.
    pub(super) fn check_literal(
        &mut self,
        literal: &Literal,
        holds: &ValueType,
        property: PropertyId,
        site: Site,
    ) -> Option<()> {
        let (span, text) = (literal.span, self.text(literal.span));
        match (holds, literal.kind) {
            (ValueType::Broken, _) | (ValueType::Boolean, ScalarKind::Boolean) => return Some(()),
            (ValueType::Enum(values), kind) if kind != ScalarKind::Entity && values.contains(&*kind.content(text)) => {
                return Some(());
            }
            (_, ScalarKind::Null) => return self.check_untyped(literal),
            (ValueType::Integer(_), ScalarKind::Number) if text.contains('.') => {}
            (ValueType::Integer(bounds) | ValueType::Number(bounds), ScalarKind::Number) => {
                let number = self.number(span)?;
                return bounds
                    .filter(|_| site != Site::Amount)
                    .map_or(Some(()), |bounds| self.check_bounds(number, bounds, span, property));
            }
            (ValueType::String, ScalarKind::Quoted | ScalarKind::Bare) => return Some(()),
            // In frontmatter the declared type decides, so `name: 1984` is text.
            (ValueType::String, ScalarKind::Number | ScalarKind::Boolean) if site != Site::Story => return Some(()),
            (&ValueType::Ref(wanted), ScalarKind::Entity) => {
                return wanted.map_or(Some(()), |wanted| self.check_ref(literal, wanted, property));
            }
            _ => {}
        }
        let meant = match holds {
            ValueType::Enum(values) => {
                self.suggester.nearest(&literal.kind.content(text), values.iter().map(String::as_str)).map(as_written)
            }
            ValueType::Boolean => match text.trim_matches(['"', '\'']).to_ascii_lowercase().as_str() {
                "true" | "yes" | "on" | "1" => Some("true".to_owned()),
                "false" | "no" | "off" | "0" => Some("false".to_owned()),
                _ => self.suggester.nearest(text, ["true", "false"]).map(str::to_owned),
            },
            ValueType::Integer(_) | ValueType::Number(_) => Some(text.trim_matches(['"', '\'', '+']).replace(',', "."))
                .filter(|plain| plain != text && Number::read(plain).is_some()),
            ValueType::Ref(_) if literal.kind == ScalarKind::Bare => Some(format!("@{text}")),
            ValueType::String if literal.kind != ScalarKind::Entity => Some(format!("\"{text}\"")),
            _ => None,
        };
        self.report_mismatch(span, Some(holds), property, site).suggest(meant);
        None
    }

    fn report_mismatch(
        &mut self,
        span: Span,
        holds: Option<&ValueType>,
        property: PropertyId,
        site: Site,
    ) -> &mut crate::Diagnostic {
        let wanted = match holds {
            Some(ValueType::Boolean) => "true or false".to_owned(),
            Some(ValueType::Integer(_)) => "a whole number".to_owned(),
            Some(ValueType::Number(_)) => "a number".to_owned(),
            Some(ValueType::String | ValueType::Broken) => "text".to_owned(),
            Some(ValueType::Enum(values)) => either(values.iter().map(|value| quote(value))),
            Some(ValueType::Ref(_)) => "an @entity".to_owned(),
            Some(ValueType::List(_)) => "a [list]".to_owned(),
            None => "plain values".to_owned(),
        };
        let code = match (site, holds) {
            (Site::Default, _) => Code::BAD_DEFAULT,
            (Site::Override, Some(ValueType::Enum(_))) => Code::BAD_ENUM_OVERRIDE,
            _ => Code::WRONG_TYPE,
        };
        let message = format!("{} takes {wanted}, not {}.", self.property_name(property), quote(self.text(span)));
        let declared = self.world[property].name;
        let found = self.report(code, span, message).help("Change the value, or the property's type.");
        if site == Site::Default { found } else { found.related(declared, "declared here") }
    }

    fn check_bounds(
        &mut self,
        number: Number,
        Bounds { min, max }: Bounds,
        span: Span,
        property: PropertyId,
    ) -> Option<()> {
        if number.compare(min).is_ge() && number.compare(max).is_le() {
            return Some(());
        }
        let message = format!("{number} is outside the range of {}, {min} to {max}.", self.property_name(property));
        self.report(Code::OUT_OF_RANGE, span, message).help("Change the value, or widen the range.");
        None
    }

    fn check_ref(&mut self, literal: &Literal, wanted: TypeId, property: PropertyId) -> Option<()> {
        let (world, who) = (self.world, literal.who?);
        let found = match world.types_of(&who).iter().find(|&&of_type| of_type != wanted) {
            Some(&other) => format!("is of type {}", quote(self.text(world[other].name))),
            None if who == crate::world::Who::UndeclaredPlayer => "has no declared type".to_owned(),
            None => return Some(()),
        };
        let (name, wanted) = (quote(self.text(literal.span)), quote(self.text(world[wanted].name)));
        let message = format!("{} takes an entity of type {wanted}, but {name} {found}.", self.property_name(property));
        self.report(Code::WRONG_REF_TYPE, literal.span, message).help("Name another entity, or declare a plain 'ref'.");
        None
    }
}
