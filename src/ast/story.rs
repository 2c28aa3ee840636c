use super::{Condition, Effect, Line};
use crate::source::Span;

/// The span of an entity's name never includes its `@`.
#[derive(Debug)]
pub enum Block {
    LocationHeading(Span),
    SequenceHeading(Span),
    PhaseHeading { name: Span, auto: bool },
    SectionLabel(Span),
    Advance(Advance),
    Speech { entity: Span, text: Span },
    StageDirection { entity: Span, text: Span },
    Prose(Span),
    BlockedMessage(Span),
    Presence(Vec<Span>),
    Choice(Choice),
    Exit { direction: Span, destination: Span, children: Vec<Line<Block>> },
    Jump(Jump),
    Condition(Condition),
    Any(Vec<Line<Condition>>),
    Effect(Effect),
    Rule { name: Span, body: Vec<Line<RulePart>> },
}

#[derive(Debug)]
pub enum Advance {
    Mode(Span),
    OnCondition(Box<Condition>),
}

#[derive(Debug)]
pub struct Choice {
    pub sticky: bool,
    pub label: Span,
    pub target: Option<Target>,
    pub content: Vec<Line<Block>>,
}

#[derive(Clone, Copy, Debug)]
pub enum Target {
    Entity(Span),
    AnyOfType(Span),
    Jump(Jump),
}

#[derive(Clone, Copy, Debug)]
pub struct Jump {
    pub name: Span,
    pub is_exit_qualified: bool,
}

#[derive(Debug)]
pub enum RulePart {
    Actor { entity: Span, trigger: Option<(Span, Trigger)> },
    Select { actor: Option<Span>, selection: Selection },
    Where(Condition),
    Effect(Effect),
}

#[derive(Debug)]
pub struct Selection {
    pub variable: Span,
    pub from: Vec<Span>,
}

#[derive(Clone, Copy, Debug)]
pub enum Trigger {
    Phase(Span),
    Action(Span),
    Enter(Span),
    StateChange { entity: Span, property: Span },
    Always,
}
