//! The names in conditions and effects.

use super::Linker;
use super::body::{Binding, Scope};
use super::mention::{Role, Symbol};
use crate::ast::{self, Comparator, Operand, Scalar, ScalarKind};
use crate::diagnostic::Code;
use crate::diagnostic::words::quote;
use crate::source::Span;
use crate::world::{Aim, Condition, Effect, Literal, Place, PropertyRef, RuleId, Subject, ValueType, Who};

impl Linker<'_, '_> {
    pub(super) fn condition(&mut self, condition: &ast::Condition, scope: Scope) -> Option<Condition> {
        Some(match *condition {
            ast::Condition::Comparison { subject, property, comparator, value: Operand::Scalar(value) } => {
                let (property, value) = self.property_and_value(subject, property, value, scope)?;
                Condition::Compare { property, comparator, value }
            }
            ast::Condition::Comparison { subject, comparator, value: Operand::Place(place), .. } => {
                let (thing, place) = self.thing_and_place(subject, place, scope)?;
                Condition::Inside { thing, comparator, place }
            }
            ast::Condition::Containment { subject, negated, place } => {
                let (thing, place) = self.thing_and_place(subject, place, scope)?;
                Condition::Inside {
                    thing,
                    comparator: if negated { Comparator::Unequal } else { Comparator::Equal },
                    place,
                }
            }
            ast::Condition::Exhaustion { section, .. } => {
                let id = self.find_section(section).or_else(|| self.unknown_section(section, false, None))?;
                self.mention(section, Symbol::Section(id));
                Condition::Exhausted(id)
            }
        })
    }

    pub(super) fn effect(&mut self, effect: &ast::Effect, scope: Scope) -> Option<Effect> {
        Some(match *effect {
            ast::Effect::Set { subject, property, operator, value: Operand::Scalar(value) } => {
                let (property, value) = self.property_and_value(subject, property, value, scope)?;
                Effect::Set { property, operator, value }
            }
            ast::Effect::Set { subject, value: Operand::Place(place), .. } | ast::Effect::Move { subject, place } => {
                let (thing, place) = self.thing_and_place(subject, place, scope)?;
                Effect::Move { thing, place, is_set: matches!(effect, ast::Effect::Set { .. }) }
            }
            ast::Effect::Reveal { subject, property } => {
                let subject = self.subject(subject, scope)?;
                Effect::Reveal(self.property_of(subject, property)?)
            }
            ast::Effect::Destroy { subject } => Effect::Destroy(self.subject(subject, scope)?),
        })
    }

    fn subject(&mut self, subject: ast::Subject, scope: Scope) -> Option<Subject> {
        match subject {
            ast::Subject::Entity(name) => self.entity(name),
            ast::Subject::Word(name) => match self.bound_word(name, scope) {
                Binding::Bound(subject) => Some(subject),
                Binding::Hidden => None,
                Binding::Unbound => self.unbound_word(name, scope),
            },
        }
    }

    /// `player`, `target` or a rule's variable.
    fn bound_word(&mut self, name: Span, scope: Scope) -> Binding<Subject> {
        let text = self.text(name);
        let is_variable =
            |rule: RuleId| self.world[rule].selection.as_ref().is_some_and(|chosen| self.text(chosen.variable) == text);
        let who = match (text, scope.variable, scope.target) {
            ("player", ..) => self.player(name).who,
            (_, Binding::Bound(rule), _) if is_variable(rule) => Who::Candidate(rule),
            (_, Binding::Hidden, _) | ("target", _, Binding::Hidden) => return Binding::Hidden,
            ("target", _, Binding::Bound(aim)) => {
                self.used_target = true;
                let who = match aim {
                    Aim::Entity(entity) => entity.who,
                    Aim::AnyOf(of_type) => Who::AnyOf(of_type),
                };
                match who {
                    Who::Entity(entity) => self.mention_as(name, Symbol::Entity(entity), Role::StandsFor),
                    Who::AnyOf(of_type) => self.mention_as(name, Symbol::Type(of_type), Role::StandsFor),
                    Who::UndeclaredPlayer | Who::Candidate(_) => {}
                }
                return Binding::Bound(Subject { name, who });
            }
            _ => return Binding::Unbound,
        };
        self.mention_subject(Subject { name, who });
        Binding::Bound(Subject { name, who })
    }

    fn unbound_word(&mut self, name: Span, scope: Scope) -> Option<Subject> {
        let text = self.text(name);
        let variable = match scope.variable {
            Binding::Bound(rule) => self.world[rule].selection.as_ref().map(|selection| self.text(selection.variable)),
            Binding::Unbound | Binding::Hidden => None,
        };
        let entity = self.names.entities.contains_key(text).then(|| format!("@{text}"));
        let meant = entity.or_else(|| self.suggester.nearest(text, variable).map(str::to_owned));
        let help = match text {
            "target" => "It needs a choice above it that ends in '-> @entity' or '-> any Type'.",
            _ => "Write an entity with its '@'. A rule's variable is known from its 'selects' line on.",
        };
        self.report(Code::UNKNOWN_NAME, name, format!("{} stands for nothing here.", quote(text)))
            .help(help)
            .suggest(meant);
        None
    }

    pub(super) fn property_of(&mut self, subject: Subject, name: Span) -> Option<PropertyRef> {
        let start = self.world.declarations.len();
        if matches!(subject.who, Who::Entity(entity) if self.world[entity].of_type.is_none()) {
            return None;
        }
        if self.text(name) != "container" {
            for index in 0..self.world.types_of(&subject.who).len() {
                let declared = self.property(self.world.types_of(&subject.who)[index], name)?;
                self.world.declarations.push(declared);
            }
        }
        Some(PropertyRef { subject, name, declared: (start as u32, self.world.declarations.len() as u32) })
    }

    fn property_and_value(
        &mut self,
        subject: ast::Subject,
        name: Span,
        value: Scalar,
        scope: Scope,
    ) -> Option<(PropertyRef, Literal)> {
        let property = self.subject(subject, scope).and_then(|subject| self.property_of(subject, name));
        let declared = property.as_ref().and_then(|property| self.world.declarations_of(property).first());
        let holds_ref = declared.is_some_and(|&declared| matches!(self.world[declared].holds, ValueType::Ref(_)));
        if let (Some(PropertyRef { declared: (start, end), .. }), Some(_)) = (property, &self.mentions) {
            for index in start..end {
                self.mention_variants(self.world.declarations[index as usize], &ast::Value::Scalar(value));
            }
        }
        let Scalar { span, kind } = value;
        let who = match kind {
            ScalarKind::Entity => Some(self.entity(span)?.who),
            ScalarKind::Bare if holds_ref => match self.bound_word(span, scope) {
                Binding::Bound(subject) => Some(subject.who),
                Binding::Hidden => return None,
                Binding::Unbound => None,
            },
            _ => None,
        };
        Some((property?, Literal { span, kind: if who.is_some() { ScalarKind::Entity } else { kind }, who }))
    }

    fn thing_and_place(&mut self, subject: ast::Subject, place: ast::Place, scope: Scope) -> Option<(Subject, Place)> {
        let thing = self.subject(subject, scope);
        let place = match place {
            ast::Place::Here(_) => Place::Here,
            ast::Place::Player(name) | ast::Place::Entity(name) => Place::Thing(self.entity(name)?),
            ast::Place::Named(name) => match self.bound_word(name, scope) {
                Binding::Bound(subject) => Place::Thing(subject),
                Binding::Hidden => return None,
                Binding::Unbound => Place::Location(self.location(self.text(name), name, Code::UNKNOWN_NAME)?),
            },
        };
        Some((thing?, place))
    }
}
