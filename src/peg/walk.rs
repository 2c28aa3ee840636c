//! Steps through a grammar exactly as written, so that a result can be told in its author's terms.
//! The translated parser gives the verdicts; this gives the reasons.

use super::tree::{Expr, Grammar, Kind, RuleId};

/// Hears what a walk does. Nothing inside `&` or `!` is reported as missed or taken.
pub trait Observer<'g> {
    fn enter(&mut self, _rule: RuleId, _at: usize) {}
    fn leave(&mut self, _rule: RuleId, _start: usize, _end: Option<usize>) {}
    /// A literal, class or lookahead failed.
    fn missed(&mut self, _expr: &'g Expr, _at: usize) {}
    /// An expression matched. [`Observer::rewind`] may still take that back.
    fn took(&mut self, _expr: &'g Expr) {}
    fn mark(&self) -> usize {
        0
    }
    fn rewind(&mut self, _mark: usize) {}
}

#[derive(Clone, Copy)]
pub struct Limits {
    pub steps: u64,
    /// Expressions open at once.
    pub depth: usize,
}

/// Why a walk was given up, with the rule that it was in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    TooManySteps { rule: RuleId, at: usize },
    TooDeep { rule: RuleId, at: usize },
}

/// Where the match of `rule` at the start of `input` ends, or `None` if it fails.
pub fn walk<'g>(
    grammar: &'g Grammar,
    rule: RuleId,
    input: &str,
    limits: Limits,
    observer: &mut impl Observer<'g>,
) -> Result<Option<usize>, Stop> {
    Walker { grammar, input, left: limits, rule, in_lookahead: false, observer }.call(rule, 0)
}

struct Walker<'g, 'w, O> {
    grammar: &'g Grammar,
    input: &'w str,
    left: Limits,
    rule: RuleId,
    in_lookahead: bool,
    observer: &'w mut O,
}

type Step = Result<Option<usize>, Stop>;

impl<'g, O: Observer<'g>> Walker<'g, '_, O> {
    fn call(&mut self, rule: RuleId, at: usize) -> Step {
        let caller = std::mem::replace(&mut self.rule, rule);
        self.observer.enter(rule, at);
        let end = self.expr(&self.grammar.rules[rule].body, at)?;
        self.observer.leave(rule, at, end);
        self.rule = caller;
        Ok(end)
    }

    fn expr(&mut self, expr: &'g Expr, at: usize) -> Step {
        let rule = self.rule;
        self.left.steps = self.left.steps.checked_sub(1).ok_or(Stop::TooManySteps { rule, at })?;
        self.left.depth = self.left.depth.checked_sub(1).ok_or(Stop::TooDeep { rule, at })?;
        let mark = self.observer.mark();
        let end = self.attempt(expr, at)?;
        self.left.depth += 1;
        if self.in_lookahead {
            return Ok(end);
        }
        if end.is_some() {
            self.observer.took(expr);
        } else {
            self.observer.rewind(mark);
            if matches!(expr.kind, Kind::Literal(_) | Kind::Class(_) | Kind::And(_) | Kind::Not(_)) {
                self.observer.missed(expr, at);
            }
        }
        Ok(end)
    }

    fn attempt(&mut self, expr: &'g Expr, at: usize) -> Step {
        let rest = &self.input[at..];
        Ok(match &expr.kind {
            Kind::Literal(text) => rest.starts_with(text.as_str()).then(|| at + text.len()),
            Kind::Class(class) => {
                rest.chars().next().filter(|&next| class.contains(next)).map(|next| at + next.len_utf8())
            }
            Kind::Call(rule) => self.call(*rule, at)?,
            Kind::Undefined(_) => None,
            Kind::Sequence(parts) => {
                let mut end = at;
                for part in parts {
                    let Some(next) = self.expr(part, end)? else { return Ok(None) };
                    end = next;
                }
                Some(end)
            }
            Kind::Choice(alternatives) => {
                for alternative in alternatives {
                    if let Some(end) = self.expr(alternative, at)? {
                        return Ok(Some(end));
                    }
                }
                None
            }
            Kind::Optional(inner) => self.expr(inner, at)?.or(Some(at)),
            Kind::Star(inner) => self.repeat(inner, at)?.or(Some(at)),
            Kind::Plus(inner) => self.repeat(inner, at)?,
            Kind::And(inner) => self.look(inner, at)?.then_some(at),
            Kind::Not(inner) => (!self.look(inner, at)?).then_some(at),
            Kind::Until(stops) => {
                Some(at + stops.iter().filter_map(|stop| rest.find(stop)).min().unwrap_or(rest.len()))
            }
        })
    }

    fn repeat(&mut self, inner: &'g Expr, at: usize) -> Step {
        let mut end = None;
        while let Some(next) = self.expr(inner, end.unwrap_or(at))? {
            end = Some(next);
        }
        Ok(end)
    }

    fn look(&mut self, inner: &'g Expr, at: usize) -> Result<bool, Stop> {
        let outer = std::mem::replace(&mut self.in_lookahead, true);
        let end = self.expr(inner, at)?;
        self.in_lookahead = outer;
        Ok(end.is_some())
    }
}
