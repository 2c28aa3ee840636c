//! Finds the parts of a grammar that can never match, by carrying what is known forward through each rule.

use super::endings::Endings;
use super::facts::{Cause, Fact, Known, resolve};
use super::prover::Prover;
use crate::peg::outcome::Outcomes;
use crate::peg::tree::{Expr, Extent, Grammar, Kind, RuleId};

pub struct Dead {
    pub part: Extent,
    pub rule: RuleId,
    pub cause: Cause,
    /// The repetition or alternative that takes the part's text, and its rule.
    pub blamed: (Extent, RuleId),
    /// Whether it takes others as well to leave the part nothing.
    pub is_shared: bool,
}

/// The dead parts, and whether the budget lasted.
pub fn find(grammar: &Grammar) -> (Vec<Dead>, bool) {
    let outcomes = Outcomes::new(grammar);
    let mut finder = Finder {
        grammar,
        prover: Prover::new(grammar, &outcomes),
        endings: Endings::new(grammar, &outcomes),
        at_calls: vec![Known::unreached(); grammar.rules.len()],
        rule: 0,
        found: Vec::new(),
    };
    let callers = grammar.callers();
    let mut is_done = vec![false; callers.len()];
    for rule in callers_first(grammar) {
        // A part of a rule is dead only if it is dead at every call.
        let has_all_calls = rule != 0 && !callers[rule].is_empty() && callers[rule].iter().all(|&one| is_done[one]);
        let known = if has_all_calls { finder.at_calls[rule].clone() } else { Known::nothing() };
        finder.rule = rule;
        finder.check(&grammar.rules[rule].body, &known, false);
        is_done[rule] = true;
    }
    (finder.found, !finder.prover.is_spent())
}

/// Each rule after its callers, as far as recursion allows.
fn callers_first(grammar: &Grammar) -> Vec<RuleId> {
    fn visit(rule: RuleId, grammar: &Grammar, seen: &mut [bool], order: &mut Vec<RuleId>) {
        if !std::mem::replace(&mut seen[rule], true) {
            grammar.rules[rule].body.calls().into_iter().for_each(|callee| visit(callee, grammar, seen, order));
            order.push(rule);
        }
    }
    let (mut seen, mut order) = (vec![false; grammar.rules.len()], Vec::new());
    (0..seen.len()).for_each(|rule| visit(rule, grammar, &mut seen, &mut order));
    order.reverse();
    order
}

struct Finder<'g> {
    grammar: &'g Grammar,
    prover: Prover<'g>,
    endings: Endings<'g>,
    /// For each rule, what is known at the calls of it that were seen so far.
    at_calls: Vec<Known<'g>>,
    rule: RuleId,
    found: Vec<Dead>,
}

impl<'g> Finder<'g> {
    /// Reports what is dead in `expr`, and says whether all of it is.
    fn check(&mut self, expr: &'g Expr, known: &Known<'g>, is_alternative: bool) -> bool {
        self.prover.spend(known.size());
        if self.prover.is_spent() {
            return false;
        }
        let is_dead = self.judge(expr, known, is_alternative);
        // One cause gives one warning.
        self.check_inside(expr, if is_dead { Known::nothing() } else { known.clone() });
        is_dead
    }

    fn check_inside(&mut self, expr: &'g Expr, mut known: Known<'g>) {
        let rule = self.rule;
        match &expr.kind {
            Kind::Call(callee) => self.at_calls[*callee] = known.or(&self.at_calls[*callee]),
            Kind::Sequence(parts) => {
                for part in parts {
                    if !self.check(part, &known, false) {
                        known = self.endings.of(part, rule).apply(known);
                    } else if self.prover.evaluator.can_fail(part) {
                        known = Known::nothing();
                    }
                    if self.prover.is_spent() {
                        break;
                    }
                }
            }
            Kind::Choice(alternatives) => {
                for written in alternatives {
                    if !self.check(written, &known, true) {
                        known.add(Fact { fails: written, cause: Cause::Alternative, written, rule });
                    }
                }
            }
            Kind::Optional(inner) => self.check_inside(inner, known),
            Kind::Star(inner) | Kind::Plus(inner) => {
                let in_any_round = known.or(&self.endings.of(inner, rule).after_text);
                self.check_inside(inner, in_any_round);
            }
            // A guard such as `![a-z]` after `[a-z]+` is idle, but does no harm.
            Kind::And(inner) | Kind::Not(inner) => self.check_inside(inner, Known::nothing()),
            Kind::Literal(_) | Kind::Class(_) | Kind::Undefined(_) | Kind::Until(_) => {}
        }
    }

    fn judge(&mut self, part: &'g Expr, known: &Known<'g>, is_alternative: bool) -> bool {
        let (resolved, _) = resolve(self.grammar, part, self.rule);
        let optional = match &resolved.kind {
            Kind::Optional(inner) | Kind::Star(inner) if !is_alternative => Some(&**inner),
            _ => None,
        };
        let wanted = optional.unwrap_or(part);
        let mut reasons = Vec::new();
        for case in known.cases() {
            // Only an alternative is called shadowed.
            let counts = |fact: &&Fact| is_alternative || fact.cause == Cause::Repetition;
            let facts: Vec<Fact> = case.iter().filter(counts).copied().collect();
            let Some(needed) = self.prover.refute(wanted, &facts) else { return false };
            reasons.extend(needed);
        }
        let Some(blamed) = reasons.iter().min_by_key(|fact| fact.cause == Cause::Alternative) else { return false };
        // Nothing else is to blame for a part that matches nowhere.
        if self.prover.excludes(wanted, &[]) {
            return false;
        }
        if optional.is_none() || !reasons.iter().all(|fact| self.is_harmless(resolved, fact)) {
            self.found.push(Dead {
                part: part.at,
                rule: self.rule,
                cause: blamed.cause,
                blamed: (blamed.written.at, blamed.rule),
                is_shared: reasons.iter().any(|fact| !std::ptr::eq(fact.written, blamed.written)),
            });
        }
        true
    }

    /// Skipping the same thing twice, or optional white space after other white space, loses no text.
    fn is_harmless(&mut self, optional: &'g Expr, fact: &Fact<'g>) -> bool {
        let inner = &optional.children()[0];
        let is_same = |expr| resolve(self.grammar, expr, self.rule).0 == resolve(self.grammar, fact.fails, self.rule).0;
        if matches!(optional.kind, Kind::Star(_)) && is_same(inner) {
            return true;
        }
        let is_skipped_again = resolve(self.grammar, inner, self.rule).0 == fact.written;
        let starts = self.prover.evaluator.outcome(fact.fails);
        let may_be_space = [' ', '\t', '\n'].into_iter().any(|space| starts.takes.contains(space));
        let skips_space = may_be_space && !starts.takes.contains('e');
        skips_space && (is_skipped_again || self.is_white_space(inner))
    }

    fn is_white_space(&mut self, expr: &Expr) -> bool {
        let called = self.grammar.reachable(expr.calls());
        let bodies = self.grammar.rules.iter().zip(called).filter(|(_, is_called)| *is_called);
        let mut is_white = true;
        for body in bodies.map(|(rule, _)| &rule.body).chain([expr]) {
            self.prover.spend(body.size());
            body.visit(&mut |inner| match &inner.kind {
                Kind::Literal(text) => is_white &= text.trim().is_empty(),
                Kind::Class(class) => {
                    is_white &= class.ranges().flat_map(|(low, high)| low..=high).all(char::is_whitespace)
                }
                _ => {}
            });
        }
        is_white
    }
}
