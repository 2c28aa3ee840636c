//! Which repetitions have just stopped when an expression has matched.

use super::facts::{Cause, Fact, Known, resolve};
use crate::peg::outcome::Outcomes;
use crate::peg::tree::{Expr, Grammar, Kind, RuleId};

/// Expressions open at once, through calls.
const MOST_DEPTH: usize = 4_000;

/// How the matches of an expression end.
#[derive(Clone)]
pub struct Ending<'g> {
    /// What is known after a match that took text.
    pub after_text: Known<'g>,
    /// If it may take no text: what that adds to what was known before it.
    pub after_nothing: Option<Vec<Fact<'g>>>,
}

impl<'g> Ending<'g> {
    fn empty() -> Self {
        Self { after_text: Known::unreached(), after_nothing: Some(Vec::new()) }
    }

    fn unknown() -> Self {
        Self { after_text: Known::nothing(), after_nothing: None }
    }

    /// What is known after the match, given what was before it.
    pub fn apply(&self, mut before: Known<'g>) -> Known<'g> {
        let Some(facts) = &self.after_nothing else { return self.after_text.clone() };
        facts.iter().for_each(|&fact| before.add(fact));
        before.or(&self.after_text)
    }

    fn then(self, next: Self) -> Self {
        let after_text = next.apply(self.after_text);
        let both = self.after_nothing.zip(next.after_nothing).map(|(first, second)| [first, second].concat());
        Self { after_text, after_nothing: both }.trimmed()
    }

    /// Rules that each call the next twice would double the facts with every level.
    fn trimmed(mut self) -> Self {
        const MOST_FACTS: usize = 256;
        if self.after_text.size() > MOST_FACTS {
            self.after_text = Known::nothing();
        }
        self.after_nothing.iter_mut().for_each(|facts| facts.truncate(MOST_FACTS));
        self
    }

    fn or(self, other: Self) -> Self {
        let after_nothing = match (self.after_nothing, other.after_nothing) {
            (Some(_), Some(_)) => Some(Vec::new()),
            (one, two) => one.or(two),
        };
        Self { after_text: self.after_text.or(&other.after_text), after_nothing }
    }
}

pub struct Endings<'g> {
    grammar: &'g Grammar,
    outcomes: &'g Outcomes,
    of_rules: Vec<Option<Ending<'g>>>,
    depth: usize,
}

impl<'g> Endings<'g> {
    pub fn new(grammar: &'g Grammar, outcomes: &'g Outcomes) -> Self {
        Self { grammar, outcomes, of_rules: vec![None; grammar.rules.len()], depth: 0 }
    }

    pub fn of(&mut self, expr: &'g Expr, rule: RuleId) -> Ending<'g> {
        self.depth += 1;
        let stop =
            |written: &'g Expr, rule| Fact { fails: &written.children()[0], cause: Cause::Repetition, written, rule };
        let ending = match &expr.kind {
            _ if self.depth > MOST_DEPTH => Ending::unknown(),
            Kind::Literal(text) if text.is_empty() => Ending::empty(),
            Kind::And(_) | Kind::Not(_) => Ending::empty(),
            Kind::Literal(_) | Kind::Class(_) | Kind::Undefined(_) | Kind::Until(_) => Ending::unknown(),
            Kind::Call(callee) => self.of_rule(*callee),
            Kind::Sequence(parts) => parts.iter().fold(Ending::empty(), |all, part| all.then(self.of(part, rule))),
            Kind::Choice(alternatives) => {
                let endings = alternatives.iter().map(|alternative| self.of(alternative, rule));
                endings.reduce(Ending::or).unwrap_or_else(Ending::unknown)
            }
            Kind::Optional(inner) => {
                // `(x+)?` is `x*`.
                let (resolved, owner) = resolve(self.grammar, inner, rule);
                let stops = matches!(resolved.kind, Kind::Plus(_)).then(|| stop(resolved, owner));
                self.of(inner, rule).or(Ending { after_nothing: Some(stops.into_iter().collect()), ..Ending::empty() })
            }
            Kind::Star(inner) | Kind::Plus(inner) => {
                let mut after_text = self.of(inner, rule).after_text;
                after_text.add(stop(expr, rule));
                Ending { after_text, after_nothing: matches!(expr.kind, Kind::Star(_)).then(|| vec![stop(expr, rule)]) }
            }
        };
        self.depth -= 1;
        ending
    }

    fn of_rule(&mut self, rule: RuleId) -> Ending<'g> {
        if let Some(ending) = &self.of_rules[rule] {
            return ending.clone();
        }
        let body = &self.grammar.rules[rule].body;
        // What a recursive call sees.
        let after_nothing = self.outcomes.can_be_empty(body).then(Vec::new);
        self.of_rules[rule] = Some(Ending { after_nothing, ..Ending::unknown() });
        let ending = self.of(body, rule);
        self.of_rules[rule].insert(ending).clone()
    }
}
