//! The lines under a heading, choice or exit, in source order.

use super::{ChoiceId, Condition, Effect, ExitId, SectionId, Subject};
use crate::source::Span;

#[derive(Debug, Default)]
pub struct Body {
    pub steps: Vec<Step>,
    /// A line is missing because of an error, so nothing can be said of the body's shape.
    pub is_damaged: bool,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub span: Span,
    pub indent: u32,
    pub slot: Slot,
    pub kind: StepKind,
}

#[derive(Clone, Debug)]
pub enum StepKind {
    Say {
        speaker: Subject,
        text: Span,
    },
    Narrate {
        actor: Option<Subject>,
        text: Span,
    },
    Blocked(Span),
    Test(Test, Run),
    Effect(Effect),
    Jump(Jump),
    Choice(ChoiceId),
    /// An exit or presence list, which its location holds.
    Declaration,
    /// A line that nothing can hold.
    Stray,
}

#[derive(Clone, Debug)]
pub enum Test {
    One(Condition),
    Any(Vec<(Span, Condition)>),
}

/// A `?` line's part in its run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Run {
    /// The first of `tests` lines, which guard the steps before the index `end`.
    Opens {
        tests: u32,
        end: u32,
    },
    Continues,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Jump {
    Section(SectionId),
    Exit(ExitId),
    End,
}

/// The field of format 1 that a step goes to. EMIT writes steps by their slot, and VALIDATE warns of each
/// that has none, so a step cannot be left out in silence.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Slot {
    #[default]
    Lost,
    /// `description`, or a phase's `prompt`.
    Text,
    /// A section's `prompt`, a choice's `response`, an exit's `blocked_message`.
    Speech,
    Fallthrough,
    Condition,
    /// The next choice's `conditions`.
    Gate,
    Effect,
    Jump,
    Choice,
    /// Its meaning is in the output without it: `-> end`, a repeated jump, a declaration.
    Implied,
}

impl Body {
    pub fn in_slot(&self, slot: Slot) -> impl Iterator<Item = &Step> + Clone {
        self.steps.iter().filter(move |step| step.slot == slot)
    }

    pub fn effects(&self) -> impl Iterator<Item = &Effect> + Clone {
        self.in_slot(Slot::Effect).filter_map(Step::effect)
    }

    pub fn choices(&self) -> impl Iterator<Item = ChoiceId> + Clone {
        self.steps.iter().filter_map(|step| if let StepKind::Choice(choice) = step.kind { Some(choice) } else { None })
    }

    /// The jump that format 1 keeps.
    pub fn jump(&self) -> Option<Jump> {
        self.in_slot(Slot::Jump).find_map(Step::jump)
    }
}

impl Step {
    pub fn test(&self) -> Option<&Test> {
        if let StepKind::Test(test, _) = &self.kind { Some(test) } else { None }
    }

    /// The condition of a plain `?` line.
    pub fn condition(&self) -> Option<&Condition> {
        if let Test::One(condition) = self.test()? { Some(condition) } else { None }
    }

    pub fn effect(&self) -> Option<&Effect> {
        if let StepKind::Effect(effect) = &self.kind { Some(effect) } else { None }
    }

    pub fn jump(&self) -> Option<Jump> {
        if let StepKind::Jump(jump) = self.kind { Some(jump) } else { None }
    }

    pub fn is_choice(&self) -> bool {
        matches!(self.kind, StepKind::Choice(_))
    }

    /// If it opens a run: how many `?` lines that has, and the index before which it ends.
    pub fn opens(&self) -> Option<(usize, usize)> {
        if let StepKind::Test(_, Run::Opens { tests, end }) = self.kind {
            Some((tests as usize, end as usize))
        } else {
            None
        }
    }

    /// Each condition in it, with its own line.
    pub fn conditions(&self) -> impl Iterator<Item = (Span, &Condition)> {
        let alternatives = if let Some(Test::Any(alternatives)) = self.test() { alternatives.as_slice() } else { &[] };
        let plain = self.condition().map(|condition| (self.span, condition));
        plain.into_iter().chain(alternatives.iter().map(|(span, condition)| (*span, condition)))
    }
}
