//! Types and their properties.

use indexmap::IndexSet;

use super::Linker;
use super::mention::{Role, Symbol};
use crate::ast::{Entry, Line, PropertyDef, Scalar, TypeDef, TypeExpr, TypeKind};
use crate::diagnostic::Code;
use crate::diagnostic::words::quote;
use crate::import::File;
use crate::source::Span;
use crate::world::{Bounds, Number, Property, PropertyId, Trait, Type, TypeId, ValueType};

pub const TYPE_NAMES: [&str; 11] =
    ["bool", "boolean", "int", "integer", "num", "number", "str", "string", "enum", "ref", "list"];

pub fn entries(files: &[File]) -> impl Iterator<Item = &Entry> {
    let frontmatters = files.iter().filter_map(|file| file.ast.frontmatter.as_ref());
    frontmatters.flat_map(|frontmatter| &frontmatter.entries).filter_map(Line::parsed)
}

impl Linker<'_, '_> {
    pub(super) fn declare_types<'a>(&mut self, files: &'a [File]) -> Vec<(TypeId, &'a TypeDef)> {
        let blocks =
            entries(files).filter_map(|entry| if let Entry::Types(types) = entry { Some(types) } else { None });
        blocks
            .flatten()
            .filter_map(Line::parsed)
            .map(|definition| (self.declare_type(definition), definition))
            .collect()
    }

    fn declare_type(&mut self, definition: &TypeDef) -> TypeId {
        let mut declared =
            Type { name: definition.name, traits: Vec::new(), has_bad_trait: false, properties: Vec::new() };
        for &span in &definition.traits {
            let text = self.text(span);
            match Trait::ALL.into_iter().find(|known| known.name() == text) {
                Some(known) if declared.traits.contains(&known) => {
                    self.report(Code::BAD_TRAIT, span, format!("The trait '{text}' is given twice."))
                        .help("Remove one.");
                }
                Some(known) => declared.traits.push(known),
                None => {
                    declared.has_bad_trait = true;
                    let nearest = self.suggester.nearest(text, Trait::ALL.map(Trait::name));
                    let found = self.report(Code::BAD_TRAIT, span, format!("Unknown trait {}.", quote(text)));
                    found.help("The traits are container, portable, mobile and interactable.").suggest(nearest);
                }
            }
        }
        let (name, id) = (self.text(definition.name), self.world.add(declared));
        let first = *self.names.types.entry(name).or_insert(id);
        if first != id {
            let what = format!("type {}", quote(name));
            self.report_duplicate(Code::DUPLICATE_TYPE, &what, definition.name, self.world[first].name);
        }
        id
    }

    pub(super) fn define_types(&mut self, types: Vec<(TypeId, &TypeDef)>) {
        for (owner, definition) in types {
            definition
                .properties
                .iter()
                .filter_map(Line::parsed)
                .for_each(|property| self.define_property(owner, property));
        }
    }

    fn define_property(&mut self, owner: TypeId, definition: &PropertyDef) {
        let &PropertyDef { hidden, name, .. } = definition;
        let text = self.text(name);
        if text == "container" {
            let found = self.report(Code::RESERVED_NAME, name, "Every entity has the property 'container' already.");
            found.help("It says where the entity is. Choose another name.");
            return;
        }
        if let Some(&first) = self.names.properties.get(&(owner, text)) {
            self.report_duplicate(
                Code::GIVEN_TWICE,
                &format!("property {}", quote(text)),
                name,
                self.world[first].name,
            );
            return;
        }
        let holds = self.value_type(&definition.declared);
        let default = definition.default.as_ref().and_then(|default| self.value(default, Some(&holds)));
        let id = self.world.add(Property { name, owner, hidden, holds, default });
        definition.default.iter().for_each(|default| self.mention_variants(id, default));
        self.world[owner].properties.push(id);
        self.names.properties.insert((owner, text), id);
    }

    fn value_type(&mut self, declared: &TypeExpr) -> ValueType {
        match &declared.kind {
            TypeKind::Enum(variants) => self.enum_type(variants, declared.span),
            TypeKind::Ref(name) => match self.named_type(*name, Code::UNKNOWN_REF_TYPE) {
                Some(of_type) => ValueType::Ref(Some(of_type)),
                None => ValueType::Broken,
            },
            TypeKind::List(element) => ValueType::List(Some(Box::new(self.value_type(element)))),
            &TypeKind::Named { name, range } => {
                let holds = match self.text(name) {
                    "int" | "integer" => return ValueType::Integer(range.and_then(|range| self.bounds(range, true))),
                    "num" | "number" => return ValueType::Number(range.and_then(|range| self.bounds(range, false))),
                    "bool" | "boolean" => ValueType::Boolean,
                    "str" | "string" => ValueType::String,
                    "ref" => ValueType::Ref(None),
                    "list" => ValueType::List(None),
                    "enum" => self.enum_type(&[], name),
                    _ => self.unknown_value_type(name),
                };
                if let Some([min, max]) = range {
                    let message = format!("The type {} cannot have a range.", quote(self.text(name)));
                    self.report(Code::BAD_RANGE, min.to(max), message).help("Only int and num take (min, max).");
                }
                holds
            }
        }
    }

    fn unknown_value_type(&mut self, name: Span) -> ValueType {
        let text = self.text(name);
        let meant = match text {
            "float" | "double" | "decimal" => Some("num".to_owned()),
            _ if self.names.types.contains_key(text) => Some(format!("ref({text})")),
            _ => self.suggester.nearest(text, TYPE_NAMES).map(str::to_owned),
        };
        let message = format!("Unknown property type {}, taken as string.", quote(text));
        let found = self.report(Code::UNKNOWN_PROPERTY_TYPE, name, message);
        found.help("The types are bool, int, num, string, enum(…), ref(…) and list(…).").suggest(meant);
        ValueType::String
    }

    fn enum_type(&mut self, variants: &[Scalar], span: Span) -> ValueType {
        if variants.is_empty() {
            self.report(Code::EMPTY_ENUM, span, "This enum has no values.").help("List them, as in enum(mild, sour).");
            return ValueType::Broken;
        }
        let mut values = IndexSet::default();
        for variant in variants {
            let value = variant.kind.content(self.text(variant.span));
            if values.insert(value.to_string()) {
                // The property is added when its type is known.
                let symbol = Symbol::Variant(PropertyId(self.world.properties.len() as u32), values.len() - 1);
                self.mention_as(variant.span, symbol, Role::Declares);
            } else {
                let message = format!("The value {} is given twice.", quote(&value));
                self.report(Code::GIVEN_TWICE, variant.span, message).help("Remove one.");
            }
        }
        ValueType::Enum(Box::new(values))
    }

    fn bounds(&mut self, [low, high]: [Span; 2], must_be_whole: bool) -> Option<Bounds> {
        let (code, message, help) = match [low, high].map(|bound| Number::read(self.text(bound))) {
            [Some(Number::Decimal(_)), _] | [_, Some(Number::Decimal(_))] if must_be_whole => {
                (Code::BAD_RANGE, "The range of an int must have whole numbers.", "Use num for decimals.")
            }
            [Some(min), Some(max)] if min.compare(max).is_gt() => {
                (Code::EMPTY_RANGE, "The minimum is above the maximum.", "Write the smaller number first.")
            }
            [Some(min), Some(max)] => return Some(Bounds { min, max }),
            _ => (Code::OUT_OF_RANGE, "This range does not fit in 64 bits.", "Use smaller numbers."),
        };
        self.report(code, low.to(high), message).help(help);
        None
    }
}
