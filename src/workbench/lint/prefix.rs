//! Runs an expression on an input of which only the start is known.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::peg::charset::CharSet;
use crate::peg::outcome::{Outcome, Outcomes};
use crate::peg::tree::{Expr, Grammar, Kind};

/// A piece of the input.
#[derive(Clone, PartialEq)]
pub enum Cell {
    /// One of these characters.
    One(CharSet),
    /// Any number of them.
    Run(CharSet),
}

/// Where a match may end.
#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Nowhere,
    Before(usize),
    Anywhere,
}

/// It may allow too much, never too little.
#[derive(Clone, Copy, PartialEq)]
pub struct Verdict {
    pub may_fail: bool,
    pub end: End,
}

impl Verdict {
    const FAILS: Self = Self { may_fail: true, end: End::Nowhere };
    const UNKNOWN: Self = Self { may_fail: true, end: End::Anywhere };

    fn ends(at: usize) -> Self {
        Self { may_fail: false, end: End::Before(at) }
    }

    fn or(self, next: Self) -> Self {
        let end = match (self.end, next.end) {
            (End::Nowhere, end) | (end, End::Nowhere) => end,
            (one, two) if one == two => one,
            _ => End::Anywhere,
        };
        Self { may_fail: self.may_fail && next.may_fail, end }
    }
}

pub struct Evaluator<'g> {
    grammar: &'g Grammar,
    outcomes: &'g Outcomes,
    cache: FxHashMap<*const Expr, Rc<Outcome>>,
    /// Expressions that may still be tried. This bounds the depth too.
    pub steps: usize,
    /// The first test that the input left open: its cell, and the characters that pass.
    pub question: Option<(usize, CharSet)>,
}

impl<'g> Evaluator<'g> {
    pub fn new(grammar: &'g Grammar, outcomes: &'g Outcomes) -> Self {
        Self { grammar, outcomes, cache: FxHashMap::default(), steps: 0, question: None }
    }

    pub fn outcome(&mut self, expr: &'g Expr) -> Rc<Outcome> {
        self.cache.entry(expr).or_insert_with(|| self.outcomes.of(expr).into()).clone()
    }

    pub fn can_fail(&mut self, expr: &'g Expr) -> bool {
        !self.outcome(expr).fails.is_empty()
    }

    /// Takes one step, if one is left.
    pub fn step(&mut self) -> bool {
        self.steps = self.steps.saturating_sub(1);
        self.steps > 0
    }

    pub fn sequence(&mut self, parts: impl Iterator<Item = &'g Expr>, input: &[Cell], at: usize) -> Verdict {
        let mut all = Verdict::ends(at);
        for part in parts {
            let next = match all.end {
                End::Nowhere => break,
                End::Before(at) => self.expr(part, input, at),
                End::Anywhere if all.may_fail => break,
                End::Anywhere => Verdict { may_fail: self.can_fail(part), end: End::Anywhere },
            };
            all = Verdict { may_fail: all.may_fail || next.may_fail, end: next.end };
        }
        all
    }

    fn expr(&mut self, expr: &'g Expr, input: &[Cell], at: usize) -> Verdict {
        if !self.step() || at > input.len() {
            return Verdict { may_fail: self.can_fail(expr), end: End::Anywhere };
        }
        match &expr.kind {
            Kind::Literal(text) => self.characters(text.chars().map(CharSet::single), input, at),
            Kind::Class(class) => self.characters(std::iter::once(class.clone()), input, at),
            Kind::Call(rule) => self.expr(&self.grammar.rules[*rule].body, input, at),
            Kind::Sequence(parts) => self.sequence(parts.iter(), input, at),
            Kind::Choice(alternatives) => {
                let mut any = Verdict::FAILS;
                for alternative in alternatives {
                    if self.steps == 0 {
                        return Verdict::UNKNOWN;
                    }
                    any = any.or(self.expr(alternative, input, at));
                    if !any.may_fail {
                        break;
                    }
                }
                any
            }
            Kind::Optional(inner) => match self.expr(inner, input, at) {
                verdict if verdict.may_fail => verdict.or(Verdict::ends(at)),
                verdict => verdict,
            },
            Kind::Star(inner) => Verdict { may_fail: false, end: self.repeat(inner, input, at) },
            Kind::Plus(inner) => match self.expr(inner, input, at) {
                Verdict { may_fail, end: End::Before(at) } => Verdict { may_fail, end: self.repeat(inner, input, at) },
                verdict => verdict,
            },
            Kind::And(inner) | Kind::Not(inner) => {
                let Verdict { may_fail, end } = self.expr(inner, input, at);
                let (may_fail, may_pass) = match expr.kind {
                    Kind::And(_) => (may_fail, end != End::Nowhere),
                    _ => (end != End::Nowhere, may_fail),
                };
                Verdict { may_fail, end: if may_pass { End::Before(at) } else { End::Nowhere } }
            }
            Kind::Undefined(_) | Kind::Until(_) => Verdict::UNKNOWN,
        }
    }

    fn repeat(&mut self, inner: &'g Expr, input: &[Cell], mut at: usize) -> End {
        loop {
            if let Some(Cell::Run(run)) = input.get(at) {
                let question = self.question.take();
                let takes_each = self.expr(inner, &[Cell::One(run.clone())], 0) == Verdict::ends(1);
                self.question = question;
                at += usize::from(takes_each);
            }
            match self.expr(inner, input, at) {
                Verdict { end: End::Nowhere, .. } => return End::Before(at),
                Verdict { may_fail: false, end: End::Before(next) } => at = next,
                _ => return End::Anywhere,
            }
        }
    }

    fn characters(&mut self, tests: impl Iterator<Item = CharSet>, input: &[Cell], mut at: usize) -> Verdict {
        let mut may_fail = false;
        for test in tests {
            if !self.step() {
                return Verdict::UNKNOWN;
            }
            let is_open = match input.get(at) {
                Some(Cell::Run(_)) => return Verdict::UNKNOWN,
                Some(Cell::One(cell)) => match cell.minus(&test) {
                    outside if outside == *cell => return Verdict::FAILS,
                    outside => !outside.is_empty(),
                },
                None if test.is_empty() => return Verdict::FAILS,
                None => true,
            };
            if is_open && at <= input.len() {
                self.question.get_or_insert((at, test));
            }
            may_fail |= is_open;
            at += 1;
        }
        Verdict { may_fail, end: End::Before(at) }
    }
}
