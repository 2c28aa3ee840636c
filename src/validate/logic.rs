//! The types and traits that conditions and effects need.

use super::Validator;
use super::values::Site;
use crate::ast::{Comparator, Operator, ScalarKind};
use crate::diagnostic::Code;
use crate::diagnostic::words::quote;
use crate::source::Span;
use crate::world::{
    Advance, Body, Condition, Effect, Literal, Place, PropertyRef, StepKind, Subject, Trait, ValueType,
};

impl Validator<'_> {
    pub(super) fn check_logic_in(&mut self, body: &Body) {
        for step in &body.steps {
            match &step.kind {
                StepKind::Test(..) => step.conditions().for_each(|(_, condition)| _ = self.check_condition(condition)),
                StepKind::Effect(effect) => _ = self.check_effect(effect),
                _ => {}
            }
        }
    }

    pub(super) fn check_logic_outside_bodies(&mut self) {
        let world = self.world;
        for rule in &world.rules {
            rule.all_conditions().for_each(|(_, condition)| _ = self.check_condition(condition));
            rule.effects.iter().for_each(|(_, effect)| _ = self.check_effect(effect));
        }
        for phase in &world.phases {
            if let Some((_, Advance::OnCondition(condition))) = &phase.advance {
                self.check_condition(condition);
            }
        }
    }

    fn check_condition(&mut self, condition: &Condition) -> Option<()> {
        match condition {
            Condition::Compare { property, comparator, value } => {
                if comparator.needs_order() && !self.is_numeric(property, value) {
                    let is_typed = !self.world.declarations_of(property).is_empty();
                    let culprit =
                        if is_typed || value.kind == ScalarKind::Number { property.span() } else { value.span };
                    return self.report_unordered(property.span(), &quote(self.text(culprit)), *comparator);
                }
                self.check_operand(property, value, Site::Story)
            }
            Condition::Inside { thing, comparator, .. } if comparator.needs_order() => {
                self.report_unordered(thing.name, "a place", *comparator)
            }
            Condition::Inside { place, .. } => self.check_place(place),
            Condition::Exhausted(_) => Some(()),
        }
    }

    fn check_effect(&mut self, effect: &Effect) -> Option<()> {
        match effect {
            Effect::Set { property, operator: Operator::Assign, value } => {
                self.check_operand(property, value, Site::Story)
            }
            Effect::Set { property, value, .. } if self.is_numeric(property, value) => {
                self.check_operand(property, value, Site::Amount)
            }
            Effect::Set { property, operator, .. } => {
                let message = format!(
                    "{} is not a number, so '{}' cannot change it.",
                    quote(self.text(property.span())),
                    operator.sign()
                );
                self.report(Code::ARITHMETIC_ON_NON_NUMBER, property.span(), message).help("Set it with '='.");
                None
            }
            Effect::Move { thing, place, .. } => {
                if let Some(of_type) = self.type_without(thing, &[Trait::Portable, Trait::Mobile]) {
                    let message = format!(
                        "{} cannot be moved: its type {of_type} is neither portable nor mobile.",
                        quote(self.text(thing.name))
                    );
                    self.report(Code::IMMOVABLE, thing.name, message)
                        .help("Add [portable] or [mobile] after the type's name.");
                }
                self.check_place(place)
            }
            Effect::Reveal(property) => {
                if !self.world.declarations_of(property).iter().any(|&declared| self.world[declared].hidden) {
                    let message = format!(
                        "{} is not hidden, so revealing it changes nothing.",
                        quote(self.text(property.span()))
                    );
                    self.report(Code::NOT_HIDDEN, property.span(), message)
                        .help("Put '~' before the property's name in its type.");
                }
                Some(())
            }
            Effect::Destroy(_) => Some(()),
        }
    }

    fn is_numeric(&self, property: &PropertyRef, value: &Literal) -> bool {
        let mut holds = self.world.declarations_of(property).iter().map(|&declared| &self.world[declared].holds);
        if holds.len() == 0 {
            return value.kind == ScalarKind::Number && self.text(property.name) != "container";
        }
        holds.all(|holds| holds.is_numeric() || matches!(holds, ValueType::Broken))
    }

    fn report_unordered(&mut self, span: Span, culprit: &str, comparator: Comparator) -> Option<()> {
        let message = format!("'{}' compares numbers, and {culprit} is not one.", comparator.sign());
        self.report(Code::ORDERED_NON_NUMBER, span, message)
            .help("Use '==' or '!=', or list the values under '? any:'.");
        None
    }

    fn check_operand(&mut self, property: &PropertyRef, value: &Literal, site: Site) -> Option<()> {
        let world = self.world;
        match world.declarations_of(property) {
            [] if self.text(property.name) == "container" => {
                let found = self.report(Code::WRONG_TYPE, value.span, "'container' takes a place.");
                found.help("Write 'player', 'here', an @entity or a location, without quotes.");
                None
            }
            [] => self.check_untyped(value),
            declared => declared.iter().try_for_each(|&id| self.check_literal(value, &world[id].holds, id, site)),
        }
    }

    fn check_place(&mut self, place: &Place) -> Option<()> {
        let Place::Thing(holder) = place else { return Some(()) };
        let Some(of_type) = self.type_without(holder, &[Trait::Container]) else { return Some(()) };
        let message =
            format!("{} cannot hold things: its type {of_type} is not a container.", quote(self.text(holder.name)));
        self.report(Code::NOT_A_CONTAINER, holder.name, message).help("Add [container] after the type's name.");
        None
    }

    /// The name of a type that the subject may have, and that has none of `traits`. The player's has its own check.
    fn type_without(&self, subject: &Subject, traits: &[Trait]) -> Option<String> {
        let mut types = self.world.types_of(&subject.who).iter().map(|&id| &self.world[id]);
        let lacking = types.find(|of_type| !traits.iter().any(|&wanted| of_type.may_have(wanted)))?;
        (!self.world.is_player(subject.who)).then(|| quote(self.text(lacking.name)))
    }
}
