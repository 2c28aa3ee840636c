//! The tree that a grammar alone gives.

use crate::peg::tree::{Expr, Grammar, Kind, RuleId};
use crate::source::FileId;
use crate::syntax::{Node, Tree};
use crate::view::View;

/// For each rule, whether it is a node. One that is a single character and is repeated, such as `Char` in `Char*`,
/// is not: it would bury the rest.
pub fn shown_rules(grammar: &Grammar) -> Vec<bool> {
    let mut is_single = vec![false; grammar.rules.len()];
    // A few rounds settle any chain of rules that a person would write.
    for _ in 0..4 {
        is_single = grammar.rules.iter().map(|rule| is_one_character(&rule.body, &is_single)).collect();
    }
    let mut pending = Vec::new();
    for rule in &grammar.rules {
        rule.body.visit(&mut |expr| {
            if let Kind::Star(inner) | Kind::Plus(inner) = &expr.kind
                && is_one_character(inner, &is_single)
            {
                pending.extend(inner.calls());
            }
        });
    }
    let mut is_shown = vec![true; grammar.rules.len()];
    while let Some(rule) = pending.pop() {
        if rule != 0 && is_single[rule] && std::mem::take(&mut is_shown[rule]) {
            pending.extend(grammar.rules[rule].body.calls());
        }
    }
    is_shown
}

fn is_one_character(expr: &Expr, is_single: &[bool]) -> bool {
    match &expr.kind {
        Kind::Call(rule) => is_single[*rule],
        Kind::Choice(alternatives) => alternatives.iter().all(|one| is_one_character(one, is_single)),
        Kind::Sequence(parts) => parts.split_last().is_some_and(|(last, before)| {
            is_one_character(last, is_single)
                && before.iter().all(|part| matches!(part.kind, Kind::Not(_) | Kind::And(_)))
        }),
        _ => expr.as_class().is_some(),
    }
}

/// A node with none inside it shows its text.
pub fn view(grammar: &Grammar, tree: &Tree<RuleId>, file: FileId, input: &str) -> View {
    let mut roots: Vec<View> = tree.roots().map(|root| node_view(grammar, root, file, input)).collect();
    match roots.pop() {
        Some(only) if roots.is_empty() => only,
        last => View::new("(input)", file.span(0..input.len()))
            .with("children", roots.into_iter().chain(last).collect::<Vec<_>>()),
    }
}

fn node_view(grammar: &Grammar, node: Node<'_, RuleId>, file: FileId, input: &str) -> View {
    let view = View::new(grammar.rules[node.kind()].name.clone(), file.span(node.start()..node.end()));
    let children: Vec<View> = node.children().map(|child| node_view(grammar, child, file, input)).collect();
    if children.is_empty() {
        view.with("text", input[node.start()..node.end()].to_owned())
    } else {
        view.with("children", children)
    }
}
