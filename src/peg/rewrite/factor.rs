//! Matches what neighbouring alternatives start with only once: `a b / a c` → `a (b / c)`.

use super::super::tree::{Expr, Grammar, Kind};
use super::simplify::sequence;

pub fn factor_shared_prefixes(grammar: &mut Grammar) {
    for rule in &mut grammar.rules {
        rule.body.edit(&mut |expr| {
            if let Kind::Choice(alternatives) = &mut expr.kind {
                *alternatives =
                    alternatives.chunk_by(|one, next| one.parts()[0] == next.parts()[0]).map(factor).collect();
            }
        });
    }
}

fn factor(group: &[Expr]) -> Expr {
    if let [only] = group {
        return only.clone();
    }
    let first = group[0].parts();
    let shared =
        (0..first.len()).take_while(|&at| group.iter().all(|one| one.parts().get(at) == first.get(at))).count();
    let tails = group.iter().map(|one| sequence(one.parts()[shared..].to_vec())).collect();
    sequence([&first[..shared], &[Kind::Choice(tails).into()]].concat())
}
