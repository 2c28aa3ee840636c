//! Conditions, effects and the values in them.

use std::borrow::Cow;
use std::cmp::Ordering;

use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub enum Condition {
    Comparison { subject: Subject, property: Span, comparator: Comparator, value: Operand },
    Containment { subject: Subject, negated: bool, place: Place },
    Exhaustion { section: Span, whole: Span },
}

#[derive(Clone, Copy, Debug)]
pub enum Effect {
    Set { subject: Subject, property: Span, operator: Operator, value: Operand },
    Move { subject: Subject, place: Place },
    Reveal { subject: Subject, property: Span },
    Destroy { subject: Subject },
}

#[derive(Clone, Copy, Debug)]
pub enum Subject {
    Entity(Span),
    /// `player`, `target` or a rule's variable.
    Word(Span),
}

impl Subject {
    pub fn name(self) -> Span {
        let (Self::Entity(name) | Self::Word(name)) = self;
        name
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Place {
    Entity(Span),
    Here(Span),
    Player(Span),
    Named(Span),
}

impl Place {
    pub fn name(self) -> Span {
        let (Self::Entity(name) | Self::Here(name) | Self::Player(name) | Self::Named(name)) = self;
        name
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Operand {
    Scalar(Scalar),
    /// The value of `container`.
    Place(Place),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparator {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Comparator {
    pub const ALL: [Self; 6] = [Self::Equal, Self::Unequal, Self::Less, Self::AtMost, Self::Greater, Self::AtLeast];

    pub fn sign(self) -> &'static str {
        match self {
            Self::Equal => "==",
            Self::Unequal => "!=",
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Greater => ">",
            Self::AtLeast => ">=",
        }
    }

    pub fn from_sign(sign: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|comparator| comparator.sign() == sign)
    }

    pub fn needs_order(self) -> bool {
        !matches!(self, Self::Equal | Self::Unequal)
    }

    /// Whether the comparison holds when the left side stands in this order to the right.
    pub fn accepts(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::Unequal => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Assign,
    Add,
    Subtract,
}

impl Operator {
    pub fn sign(self) -> &'static str {
        match self {
            Self::Assign => "=",
            Self::Add => "+",
            Self::Subtract => "-",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Scalar {
    /// With its quotes, but without an `@`.
    pub span: Span,
    pub kind: ScalarKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScalarKind {
    Number,
    Boolean,
    Null,
    Quoted,
    Entity,
    Bare,
}

impl ScalarKind {
    /// The text that a scalar of this kind stands for. A backslash before anything but `"` or `\` is itself.
    pub fn content(self, written: &str) -> Cow<'_, str> {
        if self != Self::Quoted {
            return written.into();
        }
        let mut characters = written.chars();
        let (quote, _) = (characters.next(), characters.next_back());
        let inside = characters.as_str();
        let escape = if quote == Some('\'') { '\'' } else { '\\' };
        if !inside.contains(escape) {
            return inside.into();
        }
        let mut characters = inside.chars().peekable();
        let unescaped = std::iter::from_fn(|| {
            let next = characters.next()?;
            characters.next_if(|&after| next == escape && (after == escape || Some(after) == quote)).or(Some(next))
        });
        Cow::Owned(unescaped.collect())
    }
}
