//! Conditions and effects, resolved.

use super::{EntityId, LocationId, RuleId, SectionId, TypeId};
use crate::ast::{Comparator, Operator, ScalarKind};
use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub enum Condition {
    Compare {
        property: PropertyRef,
        comparator: Comparator,
        value: Literal,
    },
    /// `in`, `not in`, or a comparison of `container`.
    Inside {
        thing: Subject,
        comparator: Comparator,
        place: Place,
    },
    Exhausted(SectionId),
}

#[derive(Clone, Copy, Debug)]
pub enum Effect {
    Set {
        property: PropertyRef,
        operator: Operator,
        value: Literal,
    },
    /// `move`, or setting `container`.
    Move {
        thing: Subject,
        place: Place,
        is_set: bool,
    },
    Reveal(PropertyRef),
    Destroy(Subject),
}

#[derive(Clone, Copy, Debug)]
pub struct Subject {
    /// Its text is also its name in the output.
    pub name: Span,
    pub who: Who,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Who {
    UndeclaredPlayer,
    Entity(EntityId),
    /// The target of `-> any Type`.
    AnyOf(TypeId),
    /// The variable of this rule.
    Candidate(RuleId),
}

#[derive(Clone, Copy, Debug)]
pub struct PropertyRef {
    pub subject: Subject,
    pub name: Span,
    /// A range of [`World::declarations`](super::World::declarations); empty for `container` and for the
    /// undeclared player.
    pub declared: (u32, u32),
}

impl PropertyRef {
    pub fn span(&self) -> Span {
        self.subject.name.to(self.name)
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Place {
    Here,
    Thing(Subject),
    Location(LocationId),
}

#[derive(Clone, Copy, Debug)]
pub struct Literal {
    pub span: Span,
    pub kind: ScalarKind,
    /// Whom it names, if its kind is `Entity`.
    pub who: Option<Who>,
}
