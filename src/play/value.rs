//! What a property holds, and how it is compared and changed.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use serde_json::Value as Json;

use crate::ast::{Comparator, ScalarKind};
use crate::world::Number;

#[derive(Clone, Debug)]
pub enum Value {
    /// An enum or ref that was given no value. It equals nothing.
    Unset,
    Flag(bool),
    Number(Number),
    /// A string, an enum's value or an entity's id.
    Word(Arc<str>),
    /// No condition or effect looks inside a list, so it is kept as it is shown.
    List(Arc<str>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Flag,
    Number,
    String,
    Enum,
    Ref,
    List,
}

/// The right side of a condition.
#[derive(Debug)]
pub struct Literal {
    /// As it looks.
    pub value: Value,
    /// As a string or an enum reads it: `5` may be a word.
    pub word: Arc<str>,
}

impl Literal {
    pub fn read(written: &str) -> Self {
        let is_quoted = written.len() > 1 && written.starts_with('"') && written.ends_with('"');
        let word: Arc<str> = if is_quoted { ScalarKind::Quoted.content(written).into() } else { written.into() };
        let value = written.parse().ok().map(Value::Flag).or_else(|| Number::read(written).map(Value::Number));
        Self { value: value.unwrap_or_else(|| Value::Word(word.clone())), word }
    }
}

impl Value {
    pub fn from_json(json: &Json) -> Option<Self> {
        Some(match json {
            Json::Bool(flag) => Self::Flag(*flag),
            Json::Number(number) => {
                Self::Number(number.as_i64().map(Number::Whole).or(number.as_f64().map(Number::Decimal))?)
            }
            Json::String(word) => Self::Word(word.as_str().into()),
            Json::Array(_) => Self::List(json.to_string().into()),
            Json::Null | Json::Object(_) => return None,
        })
    }

    /// What a property of this kind holds if nothing gives it a value.
    pub fn empty(kind: Kind) -> Self {
        match kind {
            Kind::Flag => Self::Flag(false),
            Kind::Number => Self::Number(Number::Whole(0)),
            Kind::String => Self::Word("".into()),
            Kind::Enum | Kind::Ref => Self::Unset,
            Kind::List => Self::List("[]".into()),
        }
    }

    /// The kind of an undeclared property that holds this.
    pub fn kind(&self) -> Kind {
        match self {
            Self::Flag(_) => Kind::Flag,
            Self::Number(_) => Kind::Number,
            Self::Word(_) | Self::Unset => Kind::String,
            Self::List(_) => Kind::List,
        }
    }

    pub fn fits(&self, kind: Kind) -> bool {
        self.kind() == Self::empty(kind).kind()
    }

    pub fn passes(&self, comparator: Comparator, other: &Self) -> bool {
        let order = match (self, other) {
            (Self::Flag(left), Self::Flag(right)) => left.cmp(right),
            (Self::Number(left), Self::Number(right)) => left.compare(*right),
            (Self::Word(left), Self::Word(right)) | (Self::List(left), Self::List(right)) => left.cmp(right),
            _ => return comparator == Comparator::Unequal,
        };
        comparator.accepts(order)
    }

    pub fn within(self, range: Option<(Number, Number)>) -> Self {
        match (&self, range) {
            (Self::Number(number), Some((min, _))) if number.compare(min) == Ordering::Less => Self::Number(min),
            (Self::Number(number), Some((_, max))) if number.compare(max) == Ordering::Greater => Self::Number(max),
            _ => self,
        }
    }
}

/// Rounds to the decimal places of its terms, so that 0.1 + 0.2 is 0.3, as a writer expects.
pub fn sum(left: Number, right: Number, subtracts: bool) -> Number {
    if let (Number::Whole(left), Number::Whole(right)) = (left, right) {
        return Number::Whole(if subtracts { left.saturating_sub(right) } else { left.saturating_add(right) });
    }
    let places_of = |number: Number| number.to_string().split_once('.').map_or(0, |(_, fraction)| fraction.len());
    let places = places_of(left).max(places_of(right));
    let exact = left.approximate() + if subtracts { -right.approximate() } else { right.approximate() };
    let rounded: f64 = format!("{exact:.places$}").parse().unwrap_or(exact);
    // Adding zero takes the sign off -0.
    Number::Decimal(rounded.clamp(f64::MIN, f64::MAX) + 0.0)
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unset => out.write_str("(unset)"),
            Self::Flag(flag) => flag.fmt(out),
            Self::Number(number) => number.fmt(out),
            Self::Word(word) if word.is_empty() || word.contains([' ', ',', '"']) => Json::from(&**word).fmt(out),
            Self::Word(text) | Self::List(text) => text.fmt(out),
        }
    }
}
