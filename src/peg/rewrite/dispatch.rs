//! Halves a wide choice by the next character: `A / B / C / D` → `&[a-b] (A / B) / C / D`.
//!
//! Alternatives that cannot start alike may change places, since at most one of them can match.

use super::super::charset::CharSet;
use super::super::outcome::Outcomes;
use super::super::tree::{Expr, Grammar, Kind};

/// A look ahead costs pest nearly as much as an alternative that fails, so it must save several.
const FEWEST_SKIPPED: usize = 3;
/// From this many groups, the commonest are tried one by one before the rest are halved.
const VERY_WIDE: usize = 6;

/// Alternatives that may start alike, in their written order.
struct Group {
    first: CharSet,
    members: Vec<(usize, Expr)>,
}

pub fn dispatch_by_first_character(grammar: &mut Grammar, commonest: &[char]) {
    let outcomes = Outcomes::new(grammar);
    for rule in &mut grammar.rules {
        rule.body.edit(&mut |expr| {
            if let Kind::Choice(alternatives) = &mut expr.kind
                && alternatives.len() > FEWEST_SKIPPED + 1
                && !alternatives.iter().all(|one| matches!(one.kind, Kind::Literal(_) | Kind::Class(_)))
            {
                *alternatives = dispatch(std::mem::take(alternatives), commonest, &outcomes);
            }
        });
    }
}

fn dispatch(mut alternatives: Vec<Expr>, commonest: &[char], outcomes: &Outcomes) -> Vec<Expr> {
    // One that takes nearly anything, such as prose, would join all groups into one. It stays behind them.
    let is_wide =
        |first: &CharSet| first.contains_end() || first.ranges().any(|(low, high)| low.is_ascii() && !high.is_ascii());
    let firsts: Vec<CharSet> =
        alternatives.iter().map(|one| outcomes.of(one).matches()).take_while(|first| !is_wide(first)).collect();
    let behind = alternatives.split_off(firsts.len());
    let mut groups: Vec<Group> = Vec::new();
    for (member, first) in alternatives.into_iter().enumerate().zip(firsts) {
        let mut joined = Group { first: first.clone(), members: vec![member] };
        for group in groups.extract_if(.., |group| !group.first.intersection(&first).is_empty()) {
            joined.first = joined.first.union(&group.first);
            joined.members.extend(group.members);
        }
        joined.members.sort_by_key(|&(written, _)| written);
        groups.push(joined);
    }
    groups.sort_by_key(|group| group.first.ranges().next());
    // A lone literal costs less than any look ahead.
    let is_literal = |group: &mut Group| matches!(group.members[..], [(_, Expr { kind: Kind::Literal(_), .. })]);
    let literals: Vec<_> = groups.extract_if(.., is_literal).flat_map(|group| group.members).collect();
    let mut ordered: Vec<Expr> = literals.into_iter().map(|(_, literal)| literal).collect();
    if groups.len() >= VERY_WIDE {
        for &next in commonest {
            let common = groups.extract_if(.., |group| group.first.contains(next));
            ordered.extend(
                common.map(|group| guarded(group.first, group.members.into_iter().map(|(_, member)| member).collect())),
            );
        }
    }
    ordered.into_iter().chain(halve(groups)).chain(behind).collect()
}

fn guarded(next: CharSet, alternatives: Vec<Expr>) -> Expr {
    Kind::Sequence(vec![Kind::And(Box::new(Kind::Class(next).into())).into(), Kind::Choice(alternatives).into()]).into()
}

fn halve(mut groups: Vec<Group>) -> Vec<Expr> {
    let size = |groups: &[Group]| groups.iter().map(|group| group.members.len()).sum::<usize>();
    let total = size(&groups);
    let mut so_far = 0;
    let middle = groups.iter().position(|group| {
        so_far += group.members.len();
        so_far >= FEWEST_SKIPPED.max(total / 2)
    });
    let Some(last_low) = middle.filter(|middle| middle + 1 < groups.len()) else {
        return groups.into_iter().flat_map(|group| group.members).map(|(_, member)| member).collect();
    };
    let high = groups.split_off(last_low + 1);
    let hull = groups
        .iter()
        .flat_map(|group| group.first.ranges())
        .reduce(|hull, range| (hull.0.min(range.0), hull.1.max(range.1)));
    std::iter::once(guarded(CharSet::from_ranges(hull), halve(groups))).chain(halve(high)).collect()
}
