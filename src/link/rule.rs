//! Rules: their actors, triggers and variables.

use super::Linker;
use super::body::{Binding, Scope};
use super::mention::Symbol;
use super::outline::Under;
use super::slug::slug;
use crate::ast::{self, Line, LineKind, RulePart};
use crate::diagnostic::Code;
use crate::diagnostic::words::quote;
use crate::source::Span;
use crate::world::{PhaseId, Rule, RuleId, Selection, Subject, Trigger};

/// Each use of a variable is checked against every type, so their number is bounded.
const MAX_CANDIDATE_TYPES: usize = 64;

impl Linker<'_, '_> {
    pub(super) fn rule(&mut self, name: Span, body: &[Line<RulePart>], under: Under) {
        let text = self.text(name);
        let first = *self.names.rules.entry(text).or_insert(name);
        if first != name {
            self.report_duplicate(Code::DUPLICATE_ENTITY_OR_RULE, &format!("rule {}", quote(text)), name, first);
        }
        let trigger = under.phase.map_or(Trigger::Always, Trigger::Phase);
        let id = self.world.add(Rule {
            name,
            actor: None,
            trigger,
            conditions: Vec::new(),
            selection: None,
            effects: Vec::new(),
        });
        let mut scope = Scope { under, ..Scope::default() };
        for line in body {
            match &line.kind {
                LineKind::Parsed(part) => self.rule_part(id, part, line.span, &mut scope),
                // It may have been the `selects` line.
                LineKind::Error(_) if matches!(scope.variable, Binding::Unbound) => scope.variable = Binding::Hidden,
                LineKind::Error(_) | LineKind::Comment(_) => {}
            }
        }
        if let (Some(phase), Trigger::Phase(named)) = (under.phase, self.world[id].trigger)
            && self.world[phase].id == self.world[named].id
        {
            self.world[phase].rule.get_or_insert(id);
        }
    }

    fn rule_part(&mut self, id: RuleId, part: &RulePart, line: Span, scope: &mut Scope) {
        match part {
            RulePart::Actor { entity, trigger } => {
                self.world[id].actor = self.entity(*entity);
                if let Some(trigger) = trigger.and_then(|(_, trigger)| self.trigger(trigger)) {
                    self.world[id].trigger = trigger;
                }
            }
            RulePart::Select { actor, selection } => {
                if let Some(actor) = actor {
                    self.world[id].actor = self.entity(*actor);
                }
                self.world[id].selection = self.selection(selection);
                scope.variable = if self.world[id].selection.is_some() { Binding::Bound(id) } else { Binding::Hidden };
            }
            RulePart::Where(condition) => {
                let condition = self.condition(condition, *scope).map(|condition| (line, condition));
                let Rule { selection, conditions, .. } = &mut self.world[id];
                selection.as_mut().map_or(conditions, |selection| &mut selection.conditions).extend(condition);
            }
            RulePart::Effect(effect) => {
                let effect = self.effect(effect, *scope);
                self.world[id].effects.extend(effect.map(|effect| (line, effect)));
            }
        }
    }

    fn selection(&mut self, &ast::Selection { variable, ref from }: &ast::Selection) -> Option<Selection> {
        let written = from.len();
        let from: Vec<_> = from.iter().filter_map(|&name| self.entity(name)).collect();
        let mut types: Vec<_> =
            from.iter().flat_map(|candidate| self.world.types_of(&candidate.who)).copied().collect();
        types.sort();
        types.dedup();
        let name = self.text(variable);
        if ["player", "here"].contains(&name) {
            let found = self.report(
                Code::RESERVED_NAME,
                variable,
                format!("'{name}' has a meaning of its own, and cannot be a variable."),
            );
            found.help("Choose another name.");
            return None;
        }
        if name != "target" && self.names.entities.contains_key(name) {
            let message =
                format!("In the output the variable {} cannot be told from the entity of that name.", quote(name));
            self.report(Code::RESERVED_NAME, variable, message).help("Choose another name.").warning();
        }
        if types.len() > MAX_CANDIDATE_TYPES {
            let message = format!("The candidates are of more than {MAX_CANDIDATE_TYPES} types.");
            self.report(Code::TOO_MANY_CANDIDATE_TYPES, variable, message).help("Split the rule.");
            return None;
        }
        let is_untyped = |candidate: &Subject| {
            self.world.types_of(&candidate.who).is_empty() && !self.world.is_player(candidate.who)
        };
        let is_sound = from.len() == written && !from.iter().any(is_untyped);
        is_sound.then_some(Selection { variable, from, types, conditions: Vec::new() })
    }

    fn trigger(&mut self, trigger: ast::Trigger) -> Option<Trigger> {
        Some(match trigger {
            ast::Trigger::Phase(name) => Trigger::Phase(self.phase(name)?),
            ast::Trigger::Action(name) => Trigger::Action(name),
            ast::Trigger::Enter(name) => Trigger::Enter(self.location(self.text(name), name, Code::UNKNOWN_NAME)?),
            ast::Trigger::StateChange { entity, property } => {
                let entity = self.entity(entity)?;
                Trigger::StateChange(self.property_of(entity, property)?)
            }
            ast::Trigger::Always => Trigger::Always,
        })
    }

    fn phase(&mut self, name: Span) -> Option<PhaseId> {
        let id = slug(self.text(name));
        let found = self.names.phases.get(id.as_str()).copied();
        if found.is_none() && !self.damage.hides_locations && !self.damage.hides_heading(&id) {
            let nearest = self.suggester.nearest(&id, self.names.phases.keys().map(|id| &**id)).map(str::to_owned);
            let found =
                self.report(Code::UNKNOWN_PHASE, name, format!("There is no phase {}.", quote(self.text(name))));
            found.help("Name a '###' heading, or its id.").suggest(nearest);
        }
        found.inspect(|&id| self.mention(name, Symbol::Phase(id)))
    }
}
