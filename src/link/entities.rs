//! Entities and the values in the frontmatter.

use super::Linker;
use super::types::entries;
use crate::ast::{self, EntityDecl, Entry, Line, Scalar, ScalarKind};
use crate::diagnostic::Code;
use crate::diagnostic::words::quote;
use crate::import::File;
use crate::world::{Entity, EntityId, Literal, Value, ValueType};

impl Linker<'_, '_> {
    pub(super) fn declare_entities<'a>(&mut self, files: &'a [File]) -> Vec<(EntityId, &'a EntityDecl)> {
        let blocks =
            entries(files).filter_map(|entry| if let Entry::Entities(block) = entry { Some(block) } else { None });
        let declared =
            blocks.flatten().filter_map(Line::parsed).map(|entity| (self.declare_entity(entity), entity)).collect();
        self.world.player = self.names.entities.get("player").copied();
        declared
    }

    fn declare_entity(&mut self, &EntityDecl { name, type_name, .. }: &EntityDecl) -> EntityId {
        let of_type = self.named_type(type_name, Code::UNKNOWN_TYPE);
        let (text, id) = (self.text(name), self.world.add(Entity { name, of_type, overrides: Vec::new() }));
        let first = *self.names.entities.entry(text).or_insert(id);
        if first != id {
            let (span, first) = (self.sources.with_sigil(name), self.sources.with_sigil(self.world[first].name));
            self.report_duplicate(
                Code::DUPLICATE_ENTITY_OR_RULE,
                &format!("entity {}", quote(self.text(span))),
                span,
                first,
            );
        } else if text == "target" {
            let found = self.report(Code::RESERVED_NAME, name, "In the output '@target' cannot be told from 'target'.");
            found.help("'target' is what a choice aims at. Choose another name.").warning();
        }
        id
    }

    pub(super) fn define_entities(&mut self, entities: Vec<(EntityId, &EntityDecl)>) {
        // For each property, the last entity that overrode it, and where.
        let mut given = vec![None; self.world.properties.len()];
        for (id, declaration) in entities {
            let Some(of_type) = self.world[id].of_type else { continue };
            self.world[id].overrides.reserve_exact(declaration.overrides.len());
            for member in &declaration.overrides {
                let Some(property) = self.property(of_type, member.key) else { continue };
                if let Some((_, first)) =
                    given[property.index()].replace((id, member.key)).filter(|&(last, _)| last == id)
                {
                    let what = format!("override {}", quote(self.text(first)));
                    self.report_duplicate(Code::GIVEN_TWICE, &what, member.key, first);
                    continue;
                }
                self.mention_variants(property, &member.value);
                let is_ref = holds_refs(&self.world[property].holds).then_some(&ValueType::Ref(None));
                let value = self.value(&member.value, is_ref);
                self.world[id].overrides.extend(value.map(|value| (property, value)));
            }
        }
    }

    pub(super) fn value(&mut self, value: &ast::Value, holds: Option<&ValueType>) -> Option<Value> {
        Some(match value {
            &ast::Value::Scalar(Scalar { span, kind }) => {
                let is_player =
                    kind == ScalarKind::Bare && self.text(span) == "player" && holds.is_some_and(holds_refs);
                Value::Literal(if kind == ScalarKind::Entity || is_player {
                    Literal { span, kind: ScalarKind::Entity, who: Some(self.entity(span)?.who) }
                } else {
                    Literal { span, kind, who: None }
                })
            }
            ast::Value::List(span, items) => {
                Value::List(*span, items.iter().filter_map(|item| self.value(item, holds)).collect())
            }
            ast::Value::Object(span, _) => Value::Object(*span),
        })
    }
}

fn holds_refs(holds: &ValueType) -> bool {
    matches!(holds.innermost(), ValueType::Ref(_))
}
