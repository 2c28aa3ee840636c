//! What an expression can do, given only the next character.

use super::charset::CharSet;
use super::tree::{Expr, Grammar, Kind};

/// Each set may hold too much, never too little.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outcome {
    /// Next characters at which it may match and take text.
    pub takes: CharSet,
    /// Next characters at which it may match and take nothing.
    pub passes: CharSet,
    /// Next characters at which it may fail.
    pub fails: CharSet,
}

impl Outcome {
    pub fn matches(&self) -> CharSet {
        self.takes.union(&self.passes)
    }

    fn nothing() -> Self {
        Self { passes: CharSet::everything(), ..Self::default() }
    }

    fn then(self, next: &Self) -> Self {
        let mut fails = self.fails.union(&self.passes.intersection(&next.fails));
        if !next.fails.is_empty() {
            fails = fails.union(&self.takes);
        }
        Self {
            takes: self.takes.union(&self.passes.intersection(&next.takes)),
            passes: self.passes.intersection(&next.passes),
            fails,
        }
    }

    fn or(self, other: &Self) -> Self {
        Self {
            takes: self.takes.union(&self.fails.intersection(&other.takes)),
            passes: self.passes.union(&self.fails.intersection(&other.passes)),
            fails: self.fails.intersection(&other.fails),
        }
    }
}

/// The outcome of every rule of a grammar.
pub struct Outcomes(Vec<Outcome>);

impl Outcomes {
    pub fn new(grammar: &Grammar) -> Self {
        let callers = grammar.callers();
        let mut outcomes = Self(vec![Outcome::default(); grammar.rules.len()]);
        let mut pending: std::collections::BTreeSet<usize> = (0..grammar.rules.len()).collect();
        while let Some(rule) = pending.pop_last() {
            let outcome = outcomes.of(&grammar.rules[rule].body);
            if outcome != outcomes.0[rule] {
                outcomes.0[rule] = outcome;
                pending.extend(&callers[rule]);
            }
        }
        outcomes
    }

    pub fn of_sequence(&self, parts: &[Expr]) -> Outcome {
        parts.iter().fold(Outcome::nothing(), |all, part| all.then(&self.of(part)))
    }

    pub fn of(&self, expr: &Expr) -> Outcome {
        let (all, none) = (CharSet::everything, CharSet::default);
        match &expr.kind {
            Kind::Literal(text) => match text.chars().next() {
                None => Outcome::nothing(),
                Some(first) => {
                    let takes = CharSet::single(first);
                    let fails = if text.len() == first.len_utf8() { takes.complement() } else { all() };
                    Outcome { takes, passes: none(), fails }
                }
            },
            Kind::Class(class) => Outcome { takes: class.clone(), passes: none(), fails: class.complement() },
            Kind::Call(rule) => self.0[*rule].clone(),
            Kind::Undefined(_) => Outcome { takes: CharSet::any_char(), passes: none(), fails: all() },
            Kind::Until(_) => Outcome { takes: CharSet::any_char(), passes: all(), fails: none() },
            Kind::Sequence(parts) => self.of_sequence(parts),
            Kind::Choice(alternatives) => {
                let never = Outcome { fails: all(), ..Outcome::default() };
                alternatives.iter().fold(never, |any, alternative| any.or(&self.of(alternative)))
            }
            Kind::Optional(inner) | Kind::Star(inner) => self.of(inner).or(&Outcome::nothing()),
            Kind::Plus(inner) => self.of(inner),
            Kind::And(inner) => {
                let inner = self.of(inner);
                Outcome { takes: none(), passes: inner.matches(), fails: inner.fails }
            }
            Kind::Not(inner) => {
                let inner = self.of(inner);
                Outcome { takes: none(), fails: inner.matches(), passes: inner.fails }
            }
        }
    }

    pub fn can_be_empty(&self, expr: &Expr) -> bool {
        !self.of(expr).passes.is_empty()
    }
}
