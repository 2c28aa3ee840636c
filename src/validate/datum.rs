//! Values as the analysis compares them.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ast::{Comparator, ScalarKind};
use crate::source::Sources;
use crate::world::{Condition, Literal, Number, Place, ValueType, Who, World};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Datum<'s> {
    /// The bits of an `f64`.
    Number(u64),
    Text(Cow<'s, str>),
    Thing(Who),
    /// Known only in play.
    Unknown,
}

impl<'s> Datum<'s> {
    pub fn from_number(number: f64) -> Self {
        // Adding zero turns -0 into 0.
        Self::Number((number + 0.0).to_bits())
    }

    pub fn new(literal: &Literal, holds: Option<&ValueType>, sources: &'s Sources) -> Self {
        let text = sources.text(literal.span);
        match (literal.kind, literal.who) {
            (_, Some(who)) => Self::from_who(who),
            (ScalarKind::Number, _) if holds.is_none_or(ValueType::is_numeric) => {
                Number::read(text).map_or(Self::Unknown, |number| Self::from_number(number.approximate()))
            }
            (kind, _) => Self::Text(kind.content(text)),
        }
    }

    fn from_who(who: Who) -> Self {
        if matches!(who, Who::AnyOf(_) | Who::Candidate(_)) { Self::Unknown } else { Self::Thing(who) }
    }

    pub fn number(&self) -> Option<f64> {
        if let Self::Number(bits) = self { Some(f64::from_bits(*bits)) } else { None }
    }
}

/// The values that a property may have.
#[derive(Clone, Default)]
pub struct Possible<'s> {
    pub values: FxHashSet<Datum<'s>>,
    /// The least and greatest number among them.
    pub extent: Option<(f64, f64)>,
}

impl<'s> Possible<'s> {
    pub fn add(&mut self, datum: Datum<'s>) {
        if let Some(number) = datum.number() {
            self.extent = Some(
                self.extent.map_or((number, number), |(least, greatest)| (least.min(number), greatest.max(number))),
            );
        }
        self.values.insert(datum);
    }

    pub fn may_pass(&self, comparator: Comparator, value: &Datum<'s>) -> bool {
        if *value == Datum::Unknown || self.values.contains(&Datum::Unknown) {
            return true;
        }
        match comparator {
            Comparator::Equal => self.values.contains(value),
            Comparator::Unequal => self.values.len() > 1 || !self.values.contains(value),
            _ => self
                .extent
                .zip(value.number())
                .is_none_or(|(extent, value)| some_between_passes(extent, comparator, value)),
        }
    }
}

pub fn some_between_passes((least, greatest): (f64, f64), comparator: Comparator, value: f64) -> bool {
    [least, greatest, value.max(least).min(greatest)].iter().any(|number| comparator.accepts(number.total_cmp(&value)))
}

/// What conditions that must all hold ask of each property.
#[derive(Default)]
pub struct Demands<'s> {
    by_property: FxHashMap<(&'s str, &'s str), Demand<'s>>,
}

struct Demand<'s> {
    is: Option<Datum<'s>>,
    is_not: FxHashSet<Datum<'s>>,
    least: f64,
    greatest: f64,
}

impl<'s> Demands<'s> {
    /// Says whether the conditions on this one's property can still all hold.
    pub fn add(&mut self, condition: &Condition, world: &'s World, sources: &'s Sources) -> bool {
        let (subject, name, comparator, value, holds) = match condition {
            Condition::Compare { property, comparator, value } => {
                let holds = world.declarations_of(property).first().map(|&declared| &world[declared].holds);
                (property.subject, sources.text(property.name), *comparator, Datum::new(value, holds, sources), holds)
            }
            // `here` may be any location, so it is compared only with itself.
            Condition::Inside { thing, comparator, place } => match *place {
                Place::Here => (*thing, "container here", *comparator, Datum::Text("".into()), None),
                Place::Thing(holder) => (*thing, "container", *comparator, Datum::from_who(holder.who), None),
                Place::Location(id) => (*thing, "container", *comparator, Datum::Text((*world[id].id).into()), None),
            },
            Condition::Exhausted(_) => return true,
        };
        let unbounded =
            || Demand { is: None, is_not: FxHashSet::default(), least: f64::NEG_INFINITY, greatest: f64::INFINITY };
        let demand = self.by_property.entry((sources.text(subject.name), name)).or_insert_with(unbounded);
        value == Datum::Unknown || demand.add(comparator, value, holds)
    }
}

impl<'s> Demand<'s> {
    fn add(&mut self, comparator: Comparator, value: Datum<'s>, holds: Option<&ValueType>) -> bool {
        let number = value.number().unwrap_or(f64::NAN);
        let is_whole = matches!(holds, Some(ValueType::Integer(_)));
        match comparator {
            Comparator::Equal if *self.is.get_or_insert_with(|| value.clone()) != value => return false,
            Comparator::Equal => (self.least, self.greatest) = (self.least.max(number), self.greatest.min(number)),
            Comparator::Unequal => _ = self.is_not.insert(value),
            Comparator::Less => {
                self.greatest = self.greatest.min(if is_whole { number - 1.0 } else { number.next_down() })
            }
            Comparator::AtMost => self.greatest = self.greatest.min(number),
            Comparator::Greater => self.least = self.least.max(if is_whole { number + 1.0 } else { number.next_up() }),
            Comparator::AtLeast => self.least = self.least.max(number),
        }
        let value_count = match holds {
            Some(ValueType::Boolean) => 2,
            Some(ValueType::Enum(values)) => values.len(),
            _ => usize::MAX,
        };
        self.least <= self.greatest
            && self.is_not.len() < value_count
            && !self.is.as_ref().is_some_and(|is| self.is_not.contains(is))
    }
}
