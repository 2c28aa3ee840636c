//! What the frontmatter declares.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Literal, LocationId, Number, PropertyId, SequenceId, TypeId};
use crate::source::Span;

#[derive(Debug, Default)]
pub struct Header {
    pub name: String,
    pub version: Option<String>,
    pub description: Option<String>,
    pub author: Option<String>,
    pub start: Option<LocationId>,
    pub entry: Option<SequenceId>,
    pub seed: Option<i64>,
}

#[derive(Debug)]
pub struct Type {
    pub name: Span,
    pub traits: Vec<Trait>,
    /// One of its traits was misspelt, so it may be meant to have any.
    pub has_bad_trait: bool,
    pub properties: Vec<PropertyId>,
}

impl Type {
    pub fn may_have(&self, wanted: Trait) -> bool {
        self.has_bad_trait || self.traits.contains(&wanted)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Trait {
    Container,
    Portable,
    Mobile,
    Interactable,
}

impl Trait {
    pub const ALL: [Self; 4] = [Self::Container, Self::Portable, Self::Mobile, Self::Interactable];

    pub fn name(self) -> &'static str {
        match self {
            Self::Container => "container",
            Self::Portable => "portable",
            Self::Mobile => "mobile",
            Self::Interactable => "interactable",
        }
    }
}

#[derive(Debug)]
pub struct Property {
    pub name: Span,
    pub owner: TypeId,
    pub hidden: bool,
    pub holds: ValueType,
    pub default: Option<Value>,
}

#[derive(Debug)]
pub enum ValueType {
    Boolean,
    Integer(Option<Bounds>),
    Number(Option<Bounds>),
    String,
    Enum(Box<IndexSet<String, FxBuildHasher>>),
    Ref(Option<TypeId>),
    List(Option<Box<ValueType>>),
    /// Its declaration has an error, so nothing more is said of its values.
    Broken,
}

#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub min: Number,
    pub max: Number,
}

impl ValueType {
    /// The name in the output.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Boolean => "boolean",
            Self::Integer(_) => "integer",
            Self::Number(_) => "number",
            Self::String | Self::Broken => "string",
            Self::Enum(_) => "enum",
            Self::Ref(_) => "ref",
            Self::List(_) => "list",
        }
    }

    /// What a list holds in the end; for any other type, itself.
    pub fn innermost(&self) -> &Self {
        if let Self::List(Some(element)) = self { element.innermost() } else { self }
    }

    pub fn is_numeric(&self) -> bool {
        matches!(self, Self::Integer(_) | Self::Number(_))
    }

    pub fn bounds(&self) -> Option<Bounds> {
        if let Self::Integer(bounds) | Self::Number(bounds) = self { *bounds } else { None }
    }
}

#[derive(Debug)]
pub struct Entity {
    pub name: Span,
    pub of_type: Option<TypeId>,
    pub overrides: Vec<(PropertyId, Value)>,
}

#[derive(Debug)]
pub enum Value {
    Literal(Literal),
    List(Span, Vec<Value>),
    /// Well-formed, but no property can hold one.
    Object(Span),
}
