//! Puts the body of a small rule that makes no node in place of its calls, for later rewrites to see.

use super::super::program::Plan;
use super::super::tree::{Grammar, Kind};

/// Keeps a chain of rules that each call the next twice from growing without bound.
const LARGEST_INLINED: usize = 120;
const ROUNDS: usize = 8;

pub fn inline_silent_rules(grammar: &mut Grammar, plan: &Plan) {
    for _ in 0..ROUNDS {
        // Only bodies that call no other silent rule, so recursion is never unrolled.
        let ready: Vec<_> = (grammar.rules.iter().zip(&plan.nodes))
            .map(|(rule, &is_node)| {
                let is_finished = rule.body.calls().iter().all(|&callee| plan.nodes[callee]);
                (!is_node && is_finished && rule.body.size() <= LARGEST_INLINED).then(|| rule.body.clone())
            })
            .collect();
        for rule in &mut grammar.rules {
            rule.body.edit(&mut |expr| {
                if let Kind::Call(callee) = expr.kind
                    && let Some(body) = &ready[callee]
                {
                    *expr = body.clone();
                }
            });
        }
    }
}
