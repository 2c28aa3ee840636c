//! Texts that are likely to tell two grammars apart: most go through the rules that were edited.

use crate::peg::charset::CharSet;
use crate::peg::tree::{Expr, Grammar, Kind, RuleId};
use crate::workbench::generate::Generator;

const PER_EDITED_PART: usize = 12;
const FEWEST_ON_EDITS: usize = 400;
const MOST_EDGES: usize = 64;
const MOST_WORK: usize = 10_000_000;

/// The rules of `grammar` that `other` lacks or words differently.
pub fn edited_rules(grammar: &Grammar, other: &Grammar) -> Vec<RuleId> {
    let is_kept = |id: RuleId| {
        let rule = &grammar.rules[id];
        other.find(&rule.name).is_some_and(|twin| is_same((grammar, &rule.body), (other, &other.rules[twin].body)))
    };
    (0..grammar.rules.len()).filter(|&id| !is_kept(id)).collect()
}

fn is_same((ours, left): (&Grammar, &Expr), (theirs, right): (&Grammar, &Expr)) -> bool {
    match (&left.kind, &right.kind) {
        (Kind::Call(one), Kind::Call(other)) => ours.rules[*one].name == theirs.rules[*other].name,
        _ if left.children().is_empty() => left == right,
        (one, other) => {
            std::mem::discriminant(one) == std::mem::discriminant(other)
                && left.children().len() == right.children().len()
                && left.children().iter().zip(right.children()).all(|(a, b)| is_same((ours, a), (theirs, b)))
        }
    }
}

/// The first and last characters of what `class` has more than each class in `twin`, and of its own ranges.
fn edges(class: &CharSet, twin: Option<&Expr>) -> Vec<char> {
    let mut sets = Vec::new();
    twin.inspect(|twin| twin.visit(&mut |expr| sets.extend(expr.as_class().map(|other| class.minus(&other)))));
    sets.sort_by_key(|set| set.ranges().count());
    let ranges = sets.iter().chain([class]).flat_map(CharSet::ranges);
    let edges: indexmap::IndexSet<char> = ranges.flat_map(|(low, high)| [low, high]).collect();
    edges.into_iter().take(MOST_EDGES).collect()
}

pub fn draw(grammar: &Grammar, start: RuleId, other: &Grammar, seed: u64) -> Vec<String> {
    let mut generator = Generator::new(grammar, start, seed);
    let (edited, reached) = (edited_rules(grammar, other), grammar.reachable([start]));
    let (mut on_edits, mut on_edges) = (Vec::new(), Vec::new());
    for (id, part) in generator.map.parts.iter().enumerate() {
        if reached[part.rule] && edited.binary_search(&part.rule).is_ok() {
            on_edits.push((id, None));
            if let Kind::Class(class) = &part.expr.kind {
                let twin = other.find(&grammar.rules[part.rule].name).map(|twin| &other.rules[twin].body);
                on_edges.extend(edges(class, twin).into_iter().map(|edge| (id, Some(edge))));
            }
        }
    }
    let branches = generator.map.branches(start, true).into_iter().chain([start; 50]).map(|branch| (branch, None));
    let goals = (on_edits.iter().chain(&on_edges).copied())
        .chain(branches)
        .chain(on_edits.iter().copied().cycle().take(FEWEST_ON_EDITS.max(on_edits.len() * PER_EDITED_PART)))
        .chain(on_edges.iter().copied().cycle().take(on_edges.len() * 3));
    let mut texts = Vec::new();
    for (part, character) in goals {
        if generator.work > MOST_WORK {
            break;
        }
        texts.extend(generator.probe(part, character));
    }
    texts
}
