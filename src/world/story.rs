//! What the story declares. A span is that of the thing's name.

use std::sync::Arc;

use super::{
    Body, ChoiceId, Condition, Effect, ExitId, LocationId, PhaseId, PropertyRef, RuleId, SectionId, SequenceId, Slot,
    Step, Subject, TypeId,
};
use crate::source::Span;

#[derive(Debug)]
pub struct Location {
    pub id: Arc<str>,
    pub name: Span,
    pub contains: Vec<Subject>,
    pub exits: Vec<ExitId>,
    pub body: Body,
}

#[derive(Debug)]
pub struct Exit {
    pub name: Span,
    pub to: Option<LocationId>,
    pub body: Body,
}

#[derive(Debug)]
pub struct Sequence {
    pub id: Arc<str>,
    pub name: Span,
    pub location: Option<LocationId>,
    pub phases: Vec<PhaseId>,
    pub body: Body,
}

#[derive(Debug)]
pub struct Phase {
    pub id: Arc<str>,
    pub name: Span,
    pub auto: bool,
    /// Its top-level choices, in a section or not.
    pub actions: Vec<ChoiceId>,
    pub rule: Option<RuleId>,
    /// The `advance:` line, and what it says.
    pub advance: Option<(Span, Advance)>,
    pub body: Body,
}

#[derive(Clone, Copy, Debug)]
pub enum Advance {
    Mode(&'static str),
    OnCondition(Condition),
}

#[derive(Debug)]
pub struct Section {
    pub id: Box<str>,
    pub name: Span,
    pub location: Option<LocationId>,
    pub phase: Option<(SequenceId, PhaseId)>,
    pub body: Body,
}

#[derive(Debug)]
pub struct Choice {
    pub id: Arc<str>,
    pub label: Span,
    pub sticky: bool,
    pub aim: Option<Aim>,
    /// Its line repeats the `any Type` of a choice around it.
    pub picks_again: bool,
    pub section: Option<SectionId>,
    pub location: Option<LocationId>,
    /// How many choices it is inside.
    pub depth: u8,
    /// Copies of the `?` lines before it that gate it.
    pub gate: Vec<Step>,
    pub body: Body,
}

impl Choice {
    /// The lines that format 1 puts in its `conditions`, but for those of an exit that it takes.
    pub fn tests(&self) -> impl Iterator<Item = &Step> + Clone {
        self.gate.iter().chain(self.body.in_slot(Slot::Condition))
    }
}

/// What `target` stands for.
#[derive(Clone, Copy, Debug)]
pub enum Aim {
    Entity(Subject),
    AnyOf(TypeId),
}

#[derive(Debug)]
pub struct Rule {
    pub name: Span,
    pub actor: Option<Subject>,
    pub trigger: Trigger,
    pub conditions: Vec<(Span, Condition)>,
    pub selection: Option<Selection>,
    pub effects: Vec<(Span, Effect)>,
}

impl Rule {
    /// Its own `where` lines, then those of its selection.
    pub fn all_conditions(&self) -> impl Iterator<Item = &(Span, Condition)> {
        self.conditions.iter().chain(self.selection.iter().flat_map(|selection| &selection.conditions))
    }
}

#[derive(Debug)]
pub struct Selection {
    pub variable: Span,
    pub from: Vec<Subject>,
    /// The candidates' types, each once.
    pub types: Vec<TypeId>,
    pub conditions: Vec<(Span, Condition)>,
}

#[derive(Clone, Copy, Debug)]
pub enum Trigger {
    Phase(PhaseId),
    Action(Span),
    Enter(LocationId),
    StateChange(PropertyRef),
    Always,
}
