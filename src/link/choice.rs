//! Choices: their ids and their targets.

use std::sync::Arc;

use super::Linker;
use super::body::{Binding, Scope};
use super::outline::Under;
use super::slug::push_slug;
use crate::ast::{self, Block, Line, Target};
use crate::diagnostic::Code;
use crate::diagnostic::words::quote;
use crate::source::Span;
use crate::world::{Aim, Body, Choice, ChoiceId, Owner, Slot, Step, StepKind};

impl Linker<'_, '_> {
    pub(super) fn choice(
        &mut self,
        choice: &ast::Choice,
        line: &Line<Block>,
        scope: Scope,
        gate_uses_target: bool,
    ) -> ChoiceId {
        let &ast::Choice { sticky, label, target, .. } = choice;
        let Under { section, location, phase, .. } = scope.under;
        let own_aim = match target {
            Some(Target::Entity(name)) => Some(self.entity(name).map(Aim::Entity)),
            Some(Target::AnyOfType(name)) => Some(self.named_type(name, Code::UNKNOWN_TYPE).map(Aim::AnyOf)),
            Some(Target::Jump(_)) => None,
            None => self.has_mistyped_arrow(label, scope).then_some(None),
        };
        self.annotate(label);
        let (id, body, depth) = (self.choice_id(label, scope.under), Body::default(), scope.depth);
        let aim = own_aim.flatten();
        let picks_again =
            matches!((aim, scope.target), (Some(Aim::AnyOf(own)), Binding::Bound(Aim::AnyOf(outer))) if own == outer);
        let gate = Vec::new();
        let added =
            self.world.add(Choice { id, label, sticky, aim, picks_again, section, location, depth, gate, body });
        if let Some(phase) = phase.filter(|_| depth == 0) {
            self.world[phase].actions.push(added);
        }

        let inner = Scope { target: bind(own_aim, scope), depth: depth + 1, ..scope };
        let outer_used = std::mem::replace(&mut self.used_target, gate_uses_target);
        let mut body = self.body(&choice.content, inner, None);
        let inherits = std::mem::replace(&mut self.used_target, outer_used);
        if let Some(Target::Jump(jump)) = target {
            let span = jump.name;
            match self.jump(jump, scope) {
                Some(jump) => {
                    body.steps.push(Step { span, indent: line.indent, slot: Slot::Jump, kind: StepKind::Jump(jump) })
                }
                None => body.is_damaged = true,
            }
        }
        self.finish_body(Owner::Choice(added), body);
        // Only after its steps are placed: a target of its own costs a choice its `goto`, an inherited one does not.
        if let (Binding::Bound(aim), true) = (inner.target, inherits) {
            self.world[added].aim = Some(aim);
        }
        added
    }

    /// A `?` line that gates `next`. Its `target` is that choice's, since it goes into that choice's conditions.
    pub(super) fn gate(
        &mut self,
        test: &Block,
        next: &ast::Choice,
        scope: Scope,
        uses_target: &mut bool,
    ) -> Option<StepKind> {
        let own_aim = match next.target {
            Some(Target::Entity(name)) => Some(self.find_entity(name).map(Aim::Entity)),
            Some(Target::AnyOfType(name)) => Some(self.find_type(name).map(Aim::AnyOf)),
            Some(Target::Jump(_)) | None => None,
        };
        let outer_used = std::mem::replace(&mut self.used_target, *uses_target);
        let step = self.test(test, Scope { target: bind(own_aim, scope), ..scope });
        *uses_target = std::mem::replace(&mut self.used_target, outer_used);
        step
    }

    fn choice_id(&mut self, label: Span, under: Under) -> Arc<str> {
        let world = &self.world;
        let mut id = std::mem::take(&mut self.scratch);
        id.clear();
        // A nameless or repeated heading has had its error; the ids under it would only clash again.
        let is_sound = match under {
            Under { section: Some(section), .. } => {
                id += &world[section].id;
                !id.ends_with('/') && self.find_section(world[section].name) == Some(section)
            }
            Under { phase: Some(phase), sequence, .. } => {
                id.extend([sequence.map_or("", |sequence| &world[sequence].id), "/", &world[phase].id]);
                !world[phase].body.is_damaged
                    && sequence.is_some_and(|id| self.names.sequences.get(&world[id].id) == Some(&id))
            }
            Under { location: Some(location), .. } => {
                id += &world[location].id;
                self.names.locations.get(&world[location].id) == Some(&location)
            }
            Under { .. } => {
                id += self.sources[label.file].stem();
                true
            }
        };
        id.push('/');
        push_slug(&mut id, &world.visible_words(label, self.sources));
        self.scratch = id;
        let id: Arc<str> = self.scratch.as_str().into();
        if id.ends_with('/') {
            self.report_empty_id(label);
        } else if is_sound {
            // Only `sequence/phase` can be the same as a section's `file/name`.
            let is_shared = under.section.is_none() || self.stem_names_a_sequence;
            let known = if is_shared { &mut self.names.choices } else { &mut self.names.own_choices };
            let first = *known.entry(id.clone()).or_insert(label);
            if first != label {
                let found =
                    self.report_duplicate(Code::DUPLICATE_CHOICE, &format!("choice id {}", quote(&id)), label, first);
                found.help("Word the labels differently; punctuation and letter case do not count.");
            }
        }
        id
    }
}

/// `own_aim` is `Some(None)` for a target that names nothing.
fn bind(own_aim: Option<Option<Aim>>, scope: Scope) -> Binding<Aim> {
    own_aim.map_or(scope.target, |aim| aim.map_or(Binding::Hidden, Binding::Bound))
}
