//! The frontmatter's nodes.

use super::View;
use super::story::Viewer;
use crate::ast::{Entry, Field, Frontmatter, Member, Scalar, ScalarKind, TypeDef, TypeExpr, TypeKind, Value};
use crate::source::Span;

pub fn view(viewer: Viewer<'_>, frontmatter: &Frontmatter) -> View {
    let entries = viewer.lines(&frontmatter.entries, |entry, line| viewer.entry(entry, line.span));
    View::new("Frontmatter", frontmatter.span).with("entries", entries)
}

impl Viewer<'_> {
    fn entry(self, entry: &Entry, span: Span) -> View {
        match entry {
            Entry::Import(path) => View::new("ImportDecl", span).with("path", path.filter(|path| path.len() > 0)),
            Entry::Types(types) => View::new("TypesBlock", span)
                .over("types", self.lines(types, |one, line| self.type_def(one, line.span))),
            Entry::Entities(entities) => {
                let entities = self.lines(entities, |entity, line| {
                    let node =
                        View::new("EntityDecl", line.span).with("id", entity.name).with("type_name", entity.type_name);
                    node.with("overrides", self.members(&entity.overrides))
                });
                View::new("EntitiesBlock", span).over("entities", entities)
            }
            Entry::Field(field) if self.0.text(field.key) == "world" => self.field("WorldBlock", field, span),
            Entry::Field(field) => self.field("FrontmatterEntry", field, span),
        }
    }

    fn field(self, kind: &'static str, field: &Field, span: Span) -> View {
        let fields = self.lines(&field.fields, |inner, line| self.field("FrontmatterEntry", inner, line.span));
        let value = field.value.as_ref().map(|value| self.value(value));
        View::new(kind, span).with("key", field.key).with("value", value).over("fields", fields)
    }

    fn type_def(self, definition: &TypeDef, span: Span) -> View {
        let properties = self.lines(&definition.properties, |property, line| {
            View::new("PropertyDef", line.span)
                .with("name", property.name)
                .with("visibility", if property.hidden { "hidden" } else { "visible" })
                .with("property_type", self.type_expr(&property.declared))
                .with("default", property.default.as_ref().map(|default| self.value(default)))
        });
        View::new("TypeDef", span)
            .with("name", definition.name)
            .with("traits", definition.traits.clone())
            .over("properties", properties)
    }

    fn type_expr(self, declared: &TypeExpr) -> View {
        let node = |kind| View::new(kind, declared.span);
        match &declared.kind {
            TypeKind::Enum(values) => {
                node("EnumType").with("values", values.iter().map(|&value| self.scalar(value)).collect::<Vec<_>>())
            }
            TypeKind::Ref(name) => node("RefType").with("ref_type", *name),
            TypeKind::List(element) => node("ListType").with("element_type", self.type_expr(element)),
            TypeKind::Named { name, range } => node("NamedType")
                .with("name", *name)
                .with("min", range.map(|[min, _]| min))
                .with("max", range.map(|[_, max]| max)),
        }
    }

    fn members(self, members: &[Member]) -> Vec<View> {
        let member = |Member { key, value }: &Member| {
            View::new("Member", key.to(value.span())).with("key", *key).with("value", self.value(value))
        };
        members.iter().map(member).collect()
    }

    fn value(self, value: &Value) -> View {
        match value {
            Value::Scalar(scalar) => self.scalar(*scalar),
            Value::List(span, items) => {
                View::new("List", *span).with("items", items.iter().map(|item| self.value(item)).collect::<Vec<_>>())
            }
            Value::Object(span, members) => View::new("Object", *span).with("members", self.members(members)),
        }
    }

    fn scalar(self, Scalar { span, kind }: Scalar) -> View {
        let name = match kind {
            ScalarKind::Number => "Number",
            ScalarKind::Boolean => "Boolean",
            ScalarKind::Null => "Null",
            ScalarKind::Quoted => "String",
            ScalarKind::Entity => "EntityRef",
            ScalarKind::Bare => "Bare",
        };
        View::new(name, span).with("text", kind.content(self.0.text(span)).into_owned())
    }
}
