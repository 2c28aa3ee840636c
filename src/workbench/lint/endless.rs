//! Recursion with no way out, as in `List <- Item ',' List`.

use crate::peg::tree::{Grammar, RuleId};
use crate::workbench::generate::map::{Map, NEVER};

/// One rule of each circle. A rule that merely calls into one is no fault of its own.
pub fn find(grammar: &Grammar) -> Vec<RuleId> {
    let Map { parts } = Map::new(grammar);
    let mut reached_from = vec![None; parts.len()];
    let mut found = Vec::new();
    for start in (0..grammar.rules.len()).filter(|&rule| parts[rule].cost == NEVER) {
        let mut next = Some(start);
        while let Some(part) = next {
            if let Some(earlier) = reached_from[part] {
                found.extend((earlier == start).then_some(parts[part].rule));
                break;
            }
            reached_from[part] = Some(start);
            next = parts[part].children.iter().copied().find(|&child| parts[child].cost == NEVER);
        }
    }
    found
}
