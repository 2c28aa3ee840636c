//! What is known about the input at a place in a rule.

use crate::peg::tree::{Expr, Grammar, Kind, RuleId};

/// Ways of reaching a place that are kept apart. More are merged.
const MOST_CASES: usize = 16;
/// Rules that only name another are followed this far.
const MOST_ALIASES: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    /// A repetition has just stopped.
    Repetition,
    /// An earlier alternative has just been tried.
    Alternative,
}

/// An expression that is known to fail here.
#[derive(Clone, Copy, Debug)]
pub struct Fact<'g> {
    pub fails: &'g Expr,
    pub cause: Cause,
    /// The repetition or alternative, and the rule that it stands in.
    pub written: &'g Expr,
    pub rule: RuleId,
}

/// All the facts of at least one case hold.
#[derive(Clone, Debug)]
pub struct Known<'g>(Vec<Vec<Fact<'g>>>);

impl<'g> Known<'g> {
    pub fn nothing() -> Self {
        Self(vec![Vec::new()])
    }

    /// No way leads here yet.
    pub fn unreached() -> Self {
        Self(Vec::new())
    }

    pub fn cases(&self) -> &[Vec<Fact<'g>>] {
        &self.0
    }

    pub fn size(&self) -> usize {
        self.0.iter().map(Vec::len).sum()
    }

    pub fn add(&mut self, fact: Fact<'g>) {
        self.0.iter_mut().for_each(|case| case.push(fact));
    }

    /// What is known when this or `other` holds.
    pub fn or(mut self, other: &Self) -> Self {
        if self.0.iter().chain(&other.0).any(Vec::is_empty) {
            return Self::nothing();
        }
        let is_same = |one: &Fact, two: &Fact| std::ptr::eq(one.written, two.written);
        for case in &other.0 {
            let is_kept =
                |kept: &Vec<Fact>| kept.len() == case.len() && kept.iter().zip(case).all(|(a, b)| is_same(a, b));
            if !self.0.iter().any(is_kept) {
                self.0.push(case.clone());
            }
        }
        if self.0.len() > MOST_CASES {
            let is_in_all =
                |fact: &&Fact| self.0.iter().all(|case| case.last().is_some_and(|last| is_same(last, fact)));
            return Self(vec![self.0[0].last().filter(is_in_all).into_iter().copied().collect()]);
        }
        self
    }
}

/// The expression behind any rule names, and the rule that it stands in.
pub fn resolve<'g>(grammar: &'g Grammar, mut expr: &'g Expr, mut rule: RuleId) -> (&'g Expr, RuleId) {
    for _ in 0..MOST_ALIASES {
        let Kind::Call(callee) = expr.kind else { break };
        (expr, rule) = (&grammar.rules[callee].body, callee);
    }
    (expr, rule)
}
