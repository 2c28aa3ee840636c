//! One frontmatter line's nodes to its AST.

use super::Kind;
use super::refusal::Refusal;
use crate::ast::{EntityDecl, Field, Member, PropertyDef, Scalar, ScalarKind, TypeDef, TypeExpr, TypeKind, Value};
use crate::parse::Input;
use crate::source::Span;

type Node<'t> = crate::syntax::Node<'t, Kind>;
type Nodes<'t> = crate::syntax::Nodes<'t, Kind>;
type Lowered<T> = Result<T, Refusal>;

/// Lists, objects or types inside one another.
pub const MAX_DEPTH: usize = 8;

/// A line without those under it.
pub enum Parsed {
    TypesKey,
    EntitiesKey,
    Import(Option<Span>),
    Field(Field),
    Type(TypeDef),
    Property(PropertyDef),
    Entity(EntityDecl),
}

fn next<'t>(parts: &mut Nodes<'t>) -> Lowered<Node<'t>> {
    parts.next().ok_or(Refusal::Grammar)
}

fn deeper(depth: usize) -> Lowered<usize> {
    if depth < MAX_DEPTH { Ok(depth + 1) } else { Err(Refusal::NestedTooDeeply) }
}

impl Input<'_> {
    pub(super) fn entry(self, node: Node<'_>) -> Lowered<Parsed> {
        let parts = &mut node.children();
        Ok(match node.kind() {
            Kind::TypesKey => Parsed::TypesKey,
            Kind::EntitiesKey => Parsed::EntitiesKey,
            Kind::ImportDecl => Parsed::Import(parts.next().map(|path| match path.kind() {
                Kind::QuotedPath => self.span(path).part(1..self.text(path).len() - 1),
                _ => self.trimmed(path),
            })),
            Kind::Field => Parsed::Field(Field {
                key: self.span(next(parts)?),
                value: self.last_value(parts)?,
                fields: Vec::new(),
            }),
            Kind::TypeDef => Parsed::Type(TypeDef {
                name: self.span(next(parts)?),
                traits: parts.map(|name| self.span(name)).collect(),
                properties: Vec::new(),
            }),
            Kind::PropertyDef => Parsed::Property(PropertyDef {
                hidden: parts.take_kind(Kind::Hidden).is_some(),
                name: self.span(next(parts)?),
                declared: self.type_expr(next(parts)?, 0)?,
                default: self.last_value(parts)?,
            }),
            Kind::EntityDecl => Parsed::Entity(EntityDecl {
                name: self.without_sigil(next(parts)?),
                type_name: self.span(next(parts)?),
                overrides: parts.next().map_or(Ok(Vec::new()), |object| self.members(object, 0))?,
            }),

            // No catch-all: a rule that is new to the grammar must be given a place here.
            // These span several lines,
            Kind::FrontmatterBody | Kind::TypesBlock | Kind::EntitiesBlock | Kind::KeyBlock => {
                return Err(Refusal::Grammar);
            }
            // and these are parts of a line, read by the functions below.
            Kind::EnumType | Kind::RefType | Kind::ListType | Kind::NamedType => return Err(Refusal::Grammar),
            Kind::Value | Kind::InnerValue | Kind::List | Kind::Object | Kind::Member => return Err(Refusal::Grammar),
            Kind::Number | Kind::Boolean | Kind::Null | Kind::String | Kind::EntityRef => return Err(Refusal::Grammar),
            Kind::Bare | Kind::InnerBare | Kind::QuotedPath | Kind::Hidden => return Err(Refusal::Grammar),
            Kind::Key | Kind::Word | Kind::Identifier | Kind::TypeName => return Err(Refusal::Grammar),
        })
    }

    /// `enum(mild, sour)`, `ref(Boat)`, `list(string)` or `int(0, 20)`
    fn type_expr(self, node: Node<'_>, depth: usize) -> Lowered<TypeExpr> {
        let parts = &mut node.children();
        let kind = match node.kind() {
            Kind::EnumType => TypeKind::Enum(parts.map(|variant| self.scalar(variant)).collect::<Lowered<_>>()?),
            Kind::RefType => TypeKind::Ref(self.span(next(parts)?)),
            Kind::ListType => TypeKind::List(Box::new(self.type_expr(next(parts)?, deeper(depth)?)?)),
            Kind::NamedType => TypeKind::Named {
                name: self.span(next(parts)?),
                range: parts.next().zip(parts.next()).map(|(min, max)| [self.span(min), self.span(max)]),
            },
            _ => return Err(Refusal::Grammar),
        };
        Ok(TypeExpr { span: self.span(node), kind })
    }

    fn last_value(self, parts: &mut Nodes<'_>) -> Lowered<Option<Value>> {
        parts.next().map(|value| self.value(value, 0)).transpose()
    }

    /// `[ebb, "Low Water"]`, `{ fare: 5 }` or a scalar
    fn value(self, value: Node<'_>, depth: usize) -> Lowered<Value> {
        let node = next(&mut value.children())?;
        Ok(match node.kind() {
            Kind::List => {
                let depth = deeper(depth)?;
                Value::List(
                    self.span(node),
                    node.children().map(|item| self.value(item, depth)).collect::<Lowered<_>>()?,
                )
            }
            Kind::Object => Value::Object(self.span(node), self.members(node, deeper(depth)?)?),
            _ => Value::Scalar(self.scalar(node)?),
        })
    }

    fn members(self, object: Node<'_>, depth: usize) -> Lowered<Vec<Member>> {
        let member = |node: Node<'_>| {
            let parts = &mut node.children();
            Ok(Member { key: self.span(next(parts)?), value: self.value(next(parts)?, depth)? })
        };
        object.children().map(member).collect()
    }

    fn scalar(self, node: Node<'_>) -> Lowered<Scalar> {
        let kind = match node.kind() {
            Kind::Number => ScalarKind::Number,
            Kind::Boolean => ScalarKind::Boolean,
            Kind::Null => ScalarKind::Null,
            Kind::String => ScalarKind::Quoted,
            Kind::EntityRef => ScalarKind::Entity,
            Kind::Bare | Kind::InnerBare | Kind::Identifier => ScalarKind::Bare,
            _ => return Err(Refusal::Grammar),
        };
        Ok(Scalar {
            span: if kind == ScalarKind::Entity { self.without_sigil(node) } else { self.trimmed(node) },
            kind,
        })
    }
}
