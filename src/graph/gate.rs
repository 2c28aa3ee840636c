//! Conditions as lines of a label, in the writer's spelling.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::Gating;
use crate::diagnostic::words::clipped;
use crate::source::{Sources, Span};
use crate::world::{Condition, Step, Test};

// One gate can guard any number of edges. These two keep the output linear in the size of the world.
const MOST_LINES: usize = 8;
const LONGEST_LINE: usize = 120;

/// A writer's text as one line of a label.
pub fn line(text: &str) -> String {
    clipped(&text.replace('\t', " "), LONGEST_LINE)
}

#[derive(Clone, Default)]
pub struct Gate {
    /// The first of them.
    lines: Vec<String>,
    all_lines: usize,
    is_shut: bool,
}

impl Gate {
    fn push(&mut self, line: String) {
        self.all_lines += 1;
        self.lines.extend((self.lines.len() < MOST_LINES).then_some(line));
    }

    #[must_use]
    pub fn and(mut self, other: &Self) -> Self {
        self.lines.extend(other.lines.iter().take(MOST_LINES - self.lines.len()).cloned());
        Self { all_lines: self.all_lines + other.all_lines, is_shut: self.is_shut || other.is_shut, ..self }
    }

    fn or(mut self, other: &Self) -> Self {
        let is_shut = self.is_shut && other.is_shut;
        self.push("or".to_owned());
        Self { is_shut, ..self.and(other) }
    }

    /// The same gate, for what lies behind a label that has shown it.
    pub fn unspoken(&self) -> Self {
        Self { is_shut: self.is_shut, ..Self::default() }
    }

    pub fn gating(&self) -> Gating {
        match self {
            Self { is_shut: true, .. } => Gating::Shut,
            Self { all_lines: 0, .. } => Gating::Open,
            _ => Gating::Gated,
        }
    }

    pub fn label(&self) -> impl Iterator<Item = String> {
        let more = self.all_lines - self.lines.len();
        let verdict = (self.is_shut && self.all_lines > 0).then(|| "(never passes)".to_owned());
        self.lines.iter().cloned().chain((more > 0).then(|| format!("… and {more} more"))).chain(verdict)
    }
}

pub struct Gates<'w> {
    pub sources: &'w Sources,
    pub impossible: FxHashSet<Span>,
}

impl<'w> Gates<'w> {
    /// A line that ends in a condition, without its comment.
    pub fn spelling(&self, line: Span, condition: &Condition) -> &'w str {
        let text = self.sources.text(line);
        // A quoted value may hold what looks like a comment.
        let from = if let Condition::Compare { value, .. } = condition { value.span.end - line.start } else { 0 };
        let mut slashes = text.match_indices("//").map(|(at, _)| at);
        let comment = slashes.find(|&at| at >= from as usize && text[..at].ends_with(char::is_whitespace));
        text[..comment.unwrap_or(text.len())].trim()
    }

    pub fn of_lines<'c>(&self, lines: impl IntoIterator<Item = (Span, &'c Condition)>) -> Gate {
        let mut gate = Gate::default();
        for (span, condition) in lines {
            gate.push(line(self.spelling(span, condition)));
            gate.is_shut |= self.impossible.contains(&span);
        }
        gate
    }

    /// The tests among `steps`, all of which must hold.
    pub fn of_tests(&self, steps: &[Step]) -> Gate {
        steps.iter().fold(Gate::default(), |mut gate, step| {
            let Some(Test::Any(alternatives)) = step.test() else { return gate.and(&self.of_lines(step.conditions())) };
            for (index, (span, condition)) in alternatives.iter().enumerate() {
                gate.push(format!("{} {}", if index == 0 { "?" } else { "or" }, line(self.spelling(*span, condition))));
            }
            gate.is_shut |= alternatives.iter().all(|(span, _)| self.impossible.contains(span));
            gate
        })
    }

    /// A choice that starts with a branch is offered while one of its branches holds.
    pub fn of_choice(&self, steps: &[Step]) -> Gate {
        let gates = branches(steps).map(|tests| self.of_tests(&steps[tests]));
        steps.first().and_then(Step::opens).and_then(|_| gates.reduce(|all, gate| all.or(&gate))).unwrap_or_default()
    }
}

/// The `?` lines of each outermost branch.
pub fn branches(steps: &[Step]) -> impl Iterator<Item = Range<usize>> {
    let mut from = 0;
    std::iter::from_fn(move || {
        let (first, (tests, end)) = (from..steps.len()).find_map(|index| Some((index, steps[index].opens()?)))?;
        from = end;
        Some(first..first + tests)
    })
}
