//! Flattens groups, joins neighbouring literals and classes, and drops alternatives that cannot match.

use super::super::charset::CharSet;
use super::super::outcome::Outcomes;
use super::super::tree::{Expr, Grammar, Kind};

pub fn simplify(grammar: &mut Grammar) {
    let outcomes = Outcomes::new(grammar);
    for rule in &mut grammar.rules {
        rule.body.edit(&mut |expr| match &mut expr.kind {
            Kind::Sequence(parts) => *expr = sequence(std::mem::take(parts)),
            Kind::Choice(alternatives) => *expr = choice(std::mem::take(alternatives), &outcomes),
            _ => {}
        });
    }
}

pub fn sequence(parts: Vec<Expr>) -> Expr {
    let mut joined: Vec<Expr> = Vec::new();
    for part in parts {
        let members = if let Kind::Sequence(members) = part.kind { members } else { vec![part] };
        members.into_iter().for_each(|member| push_part(&mut joined, member));
    }
    match joined.len() {
        0 => Kind::Literal(String::new()).into(),
        1 => joined.remove(0),
        _ => Kind::Sequence(joined).into(),
    }
}

fn push_part(parts: &mut Vec<Expr>, part: Expr) {
    match (parts.last_mut().map(|last| &mut last.kind), &part.kind) {
        (_, Kind::Literal(text)) if text.is_empty() => {}
        (Some(Kind::Literal(before)), Kind::Literal(text)) => before.push_str(text),
        // `!'"' [^\n]` → `[^"\n]`
        (Some(Kind::Not(excluded)), Kind::Class(class)) if let Some(excluded) = excluded.as_class() => {
            parts.pop();
            push_part(parts, Kind::Class(class.minus(&excluded)).into());
        }
        _ => parts.push(part),
    }
}

fn choice(alternatives: Vec<Expr>, outcomes: &Outcomes) -> Expr {
    let flat =
        alternatives.into_iter().flat_map(|one| if let Kind::Choice(inner) = one.kind { inner } else { vec![one] });
    let mut kept: Vec<Expr> = Vec::new();
    for alternative in flat {
        let outcome = outcomes.of(&alternative);
        if outcome.matches().is_empty() {
            continue;
        }
        match (kept.last().and_then(Expr::as_class), alternative.as_class()) {
            (Some(before), Some(class)) => {
                kept.pop();
                kept.push(Kind::Class(before.union(&class)).into());
            }
            _ => kept.push(alternative),
        }
        // pest refuses alternatives after one that cannot fail.
        if outcome.fails.is_empty() {
            break;
        }
    }
    match kept.len() {
        0 => Kind::Class(CharSet::default()).into(),
        1 => kept.remove(0),
        _ => Kind::Choice(kept).into(),
    }
}
