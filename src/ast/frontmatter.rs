use super::{Line, Scalar};
use crate::source::Span;

#[derive(Debug)]
pub struct Frontmatter {
    pub span: Span,
    pub entries: Vec<Line<Entry>>,
}

#[derive(Debug)]
pub enum Entry {
    /// The path, without quotes.
    Import(Option<Span>),
    Types(Vec<Line<TypeDef>>),
    Entities(Vec<Line<EntityDecl>>),
    Field(Field),
}

#[derive(Debug)]
pub struct Field {
    pub key: Span,
    pub value: Option<Value>,
    pub fields: Vec<Line<Field>>,
}

#[derive(Debug)]
pub struct TypeDef {
    pub name: Span,
    pub traits: Vec<Span>,
    pub properties: Vec<Line<PropertyDef>>,
}

#[derive(Debug)]
pub struct PropertyDef {
    pub hidden: bool,
    pub name: Span,
    pub declared: TypeExpr,
    pub default: Option<Value>,
}

#[derive(Debug)]
pub struct TypeExpr {
    pub span: Span,
    pub kind: TypeKind,
}

#[derive(Debug)]
pub enum TypeKind {
    Enum(Vec<Scalar>),
    Ref(Span),
    List(Box<TypeExpr>),
    Named { name: Span, range: Option<[Span; 2]> },
}

#[derive(Debug)]
pub struct EntityDecl {
    pub name: Span,
    pub type_name: Span,
    pub overrides: Vec<Member>,
}

#[derive(Debug)]
pub struct Member {
    pub key: Span,
    pub value: Value,
}

#[derive(Debug)]
pub enum Value {
    Scalar(Scalar),
    List(Span, Vec<Value>),
    Object(Span, Vec<Member>),
}

impl Value {
    pub fn span(&self) -> Span {
        match self {
            Self::Scalar(Scalar { span, .. }) | Self::List(span, _) | Self::Object(span, _) => *span,
        }
    }
}
