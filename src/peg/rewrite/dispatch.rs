//! Looks at the next character before entering a rule that would fail on it: `A / B` → `&'a' A / B`.
//! Entering a rule costs pest several times as much as the look.

use super::super::charset::CharSet;
use super::super::outcome::Outcomes;
use super::super::tree::{Expr, Grammar, Kind};

/// With fewer alternatives the first usually matches, and a guard only adds work.
const FEWEST_ALTERNATIVES: usize = 4;
const MOST_RANGES: usize = 3;

pub fn guard_alternatives(grammar: &mut Grammar) {
    let outcomes = Outcomes::new(grammar);
    for rule in &mut grammar.rules {
        rule.body.edit(&mut |expr| {
            if let Kind::Choice(alternatives) = &mut expr.kind
                && alternatives.len() >= FEWEST_ALTERNATIVES
                && let Some(last) = alternatives.pop()
            {
                let guarded: Vec<_> = alternatives.drain(..).map(|one| (guard(&one, &outcomes), one)).collect();
                *alternatives = guarded.chunk_by(|one, next| one.0.is_some() && one.0 == next.0).map(group).collect();
                alternatives.push(last);
            }
        });
    }
}

fn guard(alternative: &Expr, outcomes: &Outcomes) -> Option<CharSet> {
    let starts_with_rule = matches!(alternative.parts()[0].kind, Kind::Call(_));
    let first = starts_with_rule.then(|| outcomes.of(alternative).matches())?;
    (!first.contains_end() && first.ranges().count() <= MOST_RANGES).then_some(first)
}

fn group(members: &[(Option<CharSet>, Expr)]) -> Expr {
    let body = match members {
        [(_, only)] => only.clone(),
        _ => Kind::Choice(members.iter().map(|(_, member)| member.clone()).collect()).into(),
    };
    match &members[0].0 {
        Some(first) => Kind::Sequence(vec![Kind::And(Box::new(Kind::Class(first.clone()).into())).into(), body]).into(),
        None => body,
    }
}
