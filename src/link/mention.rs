//! Where each name was resolved. Only an editor asks for this.

use super::Linker;
use crate::ast::{self, Scalar, ScalarKind};
use crate::source::Span;
use crate::world::{
    EntityId, ExitId, LocationId, PhaseId, PropertyId, RuleId, SectionId, SequenceId, Subject, TypeId, ValueType, Who,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Type(TypeId),
    Property(PropertyId),
    /// An enum's value, by its place in the list.
    Variant(PropertyId, usize),
    Entity(EntityId),
    Location(LocationId),
    Exit(ExitId),
    Sequence(SequenceId),
    Phase(PhaseId),
    Section(SectionId),
    Rule(RuleId),
    Variable(RuleId),
}

#[derive(Clone, Copy, Debug)]
pub struct Mention {
    /// Without a sigil.
    pub span: Span,
    pub symbol: Symbol,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Declares,
    Names,
    /// The word `target`, which stands for the symbol without spelling it.
    StandsFor,
}

impl Linker<'_, '_> {
    #[inline]
    pub(super) fn mention_as(&mut self, span: Span, symbol: Symbol, role: Role) {
        if let Some(mentions) = &mut self.mentions {
            mentions.push(Mention { span, symbol, role });
        }
    }

    #[inline]
    pub(super) fn mention(&mut self, span: Span, symbol: Symbol) {
        self.mention_as(span, symbol, Role::Names);
    }

    #[inline]
    pub(super) fn mention_subject(&mut self, Subject { name, who }: Subject) {
        match who {
            Who::Entity(entity) => self.mention(name, Symbol::Entity(entity)),
            Who::Candidate(rule) => self.mention(name, Symbol::Variable(rule)),
            Who::UndeclaredPlayer | Who::AnyOf(_) => {}
        }
    }

    /// The enum values in what is given to `property`.
    #[inline]
    pub(super) fn mention_variants(&mut self, property: PropertyId, value: &ast::Value) {
        match value {
            _ if self.mentions.is_none() => {}
            &ast::Value::Scalar(Scalar { span, kind }) if kind != ScalarKind::Entity => {
                if let ValueType::Enum(values) = self.world[property].holds.innermost()
                    && let Some(index) = values.get_index_of(&*kind.content(self.text(span)))
                {
                    self.mention(span, Symbol::Variant(property, index));
                }
            }
            ast::Value::List(_, items) => items.iter().for_each(|item| self.mention_variants(property, item)),
            ast::Value::Scalar(_) | ast::Value::Object(..) => {}
        }
    }
}
