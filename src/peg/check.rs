//! The mistakes that keep a grammar from running.

use std::collections::{HashMap, VecDeque};

use super::outcome::Outcomes;
use super::tree::{Expr, Extent, Grammar, Kind, RuleId};

#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    pub kind: FaultKind,
    pub at: Extent,
    pub message: String,
}

#[derive(Clone, Debug, PartialEq)]
pub enum FaultKind {
    Notation,
    Undefined { name: String },
    Duplicate { first: Extent },
    LeftRecursion,
    EmptyRepetition,
}

/// Every fault of the grammar, in source order.
pub fn faults(grammar: &Grammar) -> Vec<Fault> {
    let outcomes = Outcomes::new(grammar);
    let mut faults = left_recursions(grammar, &outcomes);
    let mut seen = HashMap::new();
    for rule in &grammar.rules {
        let first = *seen.entry(&rule.name).or_insert(rule.name_at);
        if first != rule.name_at {
            let message = format!("the rule `{}` is defined twice", rule.name);
            faults.push(Fault { kind: FaultKind::Duplicate { first }, at: rule.name_at, message });
        }
        rule.body.visit(&mut |expr| match &expr.kind {
            Kind::Undefined(name) => faults.push(Fault {
                kind: FaultKind::Undefined { name: name.clone() },
                at: expr.at,
                message: format!("the rule `{name}` is not defined"),
            }),
            Kind::Star(inner) | Kind::Plus(inner) if outcomes.can_be_empty(inner) => faults.push(Fault {
                kind: FaultKind::EmptyRepetition,
                at: expr.at,
                message: format!("this repetition in `{}` can match nothing, and would then never end", rule.name),
            }),
            _ => {}
        });
    }
    faults.sort_by_key(|fault| fault.at);
    faults
}

/// A call, and where it is written.
type Edge = (RuleId, Extent);

fn left_recursions(grammar: &Grammar, outcomes: &Outcomes) -> Vec<Fault> {
    let mut edges = vec![Vec::new(); grammar.rules.len()];
    for (rule, calls) in grammar.rules.iter().zip(&mut edges) {
        leading_calls(&rule.body, outcomes, calls);
    }
    let mut reported = vec![false; edges.len()];
    let mut faults = Vec::new();
    for (id, rule) in grammar.rules.iter().enumerate() {
        if reported[id] {
            continue;
        }
        let Some(cycle) = shortest_cycle(id, &edges) else { continue };
        let mut chain = rule.name.clone();
        for &(step, _) in &cycle {
            reported[step] = true;
            chain = format!("{chain} → {}", grammar.rules[step].name);
        }
        let message = format!("left recursion: `{}` calls itself before it takes any text ({chain})", rule.name);
        faults.push(Fault { kind: FaultKind::LeftRecursion, at: cycle[0].1, message });
    }
    faults
}

/// Collects the calls that `expr` can make before it has taken any text.
fn leading_calls(expr: &Expr, outcomes: &Outcomes, calls: &mut Vec<Edge>) {
    if let Kind::Call(rule) = expr.kind {
        calls.push((rule, expr.at));
    }
    for child in expr.children() {
        leading_calls(child, outcomes, calls);
        if matches!(expr.kind, Kind::Sequence(_)) && !outcomes.can_be_empty(child) {
            break;
        }
    }
}

fn shortest_cycle(start: RuleId, edges: &[Vec<Edge>]) -> Option<Vec<Edge>> {
    let mut reached_from: Vec<Option<Edge>> = vec![None; edges.len()];
    let mut pending = VecDeque::from([start]);
    while reached_from[start].is_none() {
        let caller = pending.pop_front()?;
        for &(callee, at) in &edges[caller] {
            if reached_from[callee].is_none() {
                reached_from[callee] = Some((caller, at));
                pending.push_back(callee);
            }
        }
    }
    let mut cycle = Vec::new();
    let mut rule = start;
    while cycle.is_empty() || rule != start {
        let (caller, at) = reached_from[rule]?;
        cycle.push((rule, at));
        rule = caller;
    }
    cycle.reverse();
    Some(cycle)
}
