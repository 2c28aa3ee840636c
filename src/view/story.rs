//! The story's nodes, under the names that the language's specification gives them.

use super::{View, frontmatter};
use crate::ast::{
    Advance, Block, Choice, Condition, Effect, FileAst, Line, LineKind, Operand, RulePart, Subject, Target, Trigger,
};
use crate::source::{FileId, Sources, Span};

#[derive(Clone, Copy)]
pub struct Viewer<'s>(pub &'s Sources);

pub fn file(ast: &FileAst, id: FileId, sources: &Sources) -> View {
    let viewer = Viewer(sources);
    View::new("FileAST", id.span(0..sources[id].text.len()))
        .with("path", sources[id].path.clone())
        .with("frontmatter", ast.frontmatter.as_ref().map(|found| frontmatter::view(viewer, found)))
        .with("content", viewer.blocks(&ast.content))
}

impl Viewer<'_> {
    pub fn lines<T>(self, lines: &[Line<T>], view: impl Fn(&T, &Line<T>) -> View) -> Vec<View> {
        let view = |line: &Line<T>| match &line.kind {
            LineKind::Parsed(parsed) => view(parsed, line),
            LineKind::Comment(text) => View::new("Comment", line.span).with("text", self.optional(*text)),
            LineKind::Error(error) => View::new("ErrorNode", line.span)
                .with("raw_text", self.0.text(line.span).to_owned())
                .with("attempted_rule", error.attempted_rule),
        };
        lines.iter().map(view).collect()
    }

    /// No span is empty.
    fn optional(self, text: Span) -> super::Field {
        if text.len() == 0 { "".into() } else { text.into() }
    }

    fn blocks(self, lines: &[Line<Block>]) -> Vec<View> {
        self.lines(lines, |block, line| self.block(block, line.span, line.indent as usize))
    }

    fn block(self, block: &Block, span: Span, indent: usize) -> View {
        let node = |kind| View::new(kind, span);
        let nested = |kind| node(kind).with("indent_level", indent);
        match block {
            Block::LocationHeading(name) => node("LocationHeading").with("display_name", *name),
            Block::SequenceHeading(name) => node("SequenceHeading").with("display_name", *name),
            Block::PhaseHeading { name, auto } => node("PhaseHeading").with("display_name", *name).with("auto", *auto),
            Block::SectionLabel(name) => node("SectionLabel").with("name", *name),
            Block::Advance(Advance::Mode(mode)) => node("Advance").with("mode", *mode),
            Block::Advance(Advance::OnCondition(condition)) => {
                node("Advance").with("mode", "on_condition").with("expr", self.condition(condition))
            }
            Block::Speech { entity, text } => node("EntitySpeech").with("entity_ref", *entity).with("text", *text),
            Block::StageDirection { entity, text } => {
                node("StageDirection").with("entity_ref", *entity).with("text", *text)
            }
            Block::Prose(text) => node("Prose").with("text", *text),
            Block::BlockedMessage(text) => nested("BlockedMessage").with("text", *text),
            Block::Presence(entities) => node("EntityPresence").with("entity_refs", entities.clone()),
            Block::Choice(choice) => self.choice(choice, nested("Choice")),
            Block::Exit { direction, destination, children } => node("ExitDeclaration")
                .with("direction", *direction)
                .with("destination", *destination)
                .over("children", self.blocks(children)),
            Block::Jump(jump) => {
                nested("Jump").with("target", jump.name).with("is_exit_qualified", jump.is_exit_qualified)
            }
            Block::Condition(condition) => nested("Condition").with("expr", self.condition(condition)),
            Block::Any(lines) => {
                nested("OrConditionBlock").over("conditions", self.lines(lines, |one, _| self.condition(one)))
            }
            Block::Effect(effect) => self.effect(effect, nested("Effect")),
            Block::Rule { name, body } => node("RuleBlock")
                .with("name", *name)
                .over("body", self.lines(body, |part, line| self.rule_part(part, line))),
        }
    }

    fn choice(self, choice: &Choice, node: View) -> View {
        let (target, target_type, target_kind) = match choice.target {
            Some(Target::Entity(name)) => (Some(name), None, Some("entity")),
            Some(Target::AnyOfType(name)) => (None, Some(name), Some("type")),
            Some(Target::Jump(jump)) => {
                (Some(jump.name), None, Some(if jump.is_exit_qualified { "exit" } else { "jump" }))
            }
            None => (None, None, None),
        };
        let node = node.with("sticky", choice.sticky).with("label", choice.label).with("target", target);
        node.with("target_type", target_type)
            .with("target_kind", target_kind)
            .over("content", self.blocks(&choice.content))
    }

    fn rule_part(self, part: &RulePart, line: &Line<RulePart>) -> View {
        let node = |kind| View::new(kind, line.span).with("indent_level", line.indent as usize);
        match part {
            RulePart::Actor { entity, trigger } => node("RuleActorLine")
                .with("actor", *entity)
                .with("trigger", trigger.map(|(span, trigger)| trigger_view(span, trigger))),
            RulePart::Select { actor, selection } => node("RuleSelectLine")
                .with("actor", *actor)
                .with("variable", selection.variable)
                .with("entity_refs", selection.from.clone()),
            RulePart::Where(condition) => node("RuleWhereLine").with("expr", self.condition(condition)),
            RulePart::Effect(effect) => self.effect(effect, node("Effect")),
        }
    }

    fn condition(self, condition: &Condition) -> View {
        match *condition {
            Condition::Comparison { subject, property, comparator, value } => {
                View::new("PropertyComparison", written(subject).to(operand(value)))
                    .with("entity_ref", subject.name())
                    .with("property", property)
                    .with("operator", comparator.sign())
                    .with("value", operand(value))
            }
            Condition::Containment { subject, negated, place } => {
                View::new("ContainmentCheck", written(subject).to(place.name()))
                    .with("entity_ref", subject.name())
                    .with("container_ref", place.name())
                    .with("negated", negated)
            }
            Condition::Exhaustion { section, whole } => {
                View::new("ExhaustionCheck", whole).with("section_name", section)
            }
        }
    }

    fn effect(self, effect: &Effect, node: View) -> View {
        let node =
            |effect_type, subject: Subject| node.with("effect_type", effect_type).with("entity_ref", subject.name());
        match *effect {
            Effect::Set { subject, property, operator, value } => node("set", subject)
                .with("property", property)
                .with("target_prop", written(subject).to(property))
                .with("operator", operator.sign())
                .with("value_expr", operand(value)),
            Effect::Move { subject, place } => node("move", subject).with("destination_ref", place.name()),
            Effect::Reveal { subject, property } => {
                node("reveal", subject).with("property", property).with("target_prop", written(subject).to(property))
            }
            Effect::Destroy { subject } => node("destroy", subject),
        }
    }
}

/// The subject with its `@`.
fn written(subject: Subject) -> Span {
    match subject {
        Subject::Entity(name) => Span { start: name.start - 1, ..name },
        Subject::Word(name) => name,
    }
}

fn operand(value: Operand) -> Span {
    match value {
        Operand::Scalar(scalar) => scalar.span,
        Operand::Place(place) => place.name(),
    }
}

fn trigger_view(span: Span, trigger: Trigger) -> View {
    let node = |on| View::new("Trigger", span).with("on", on);
    match trigger {
        Trigger::Phase(name) => node("phase_is").with("name", name),
        Trigger::Action(name) => node("action").with("name", name),
        Trigger::Enter(name) => node("enter").with("name", name),
        Trigger::StateChange { entity, property } => {
            node("state_change").with("entity_ref", entity).with("property", property)
        }
        Trigger::Always => node("always"),
    }
}
