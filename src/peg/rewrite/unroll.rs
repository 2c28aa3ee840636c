//! `' '+` → `' ' ' '*`, so that the first one joins its neighbours. pest would give it a sequence of its own.

use super::super::tree::{Grammar, Kind};

pub fn unroll_simple_repetitions(grammar: &mut Grammar) {
    for rule in &mut grammar.rules {
        rule.body.edit(&mut |expr| {
            if let Kind::Plus(inner) = &expr.kind
                && matches!(inner.kind, Kind::Literal(_) | Kind::Class(_))
            {
                expr.kind = Kind::Sequence(vec![(**inner).clone(), Kind::Star(inner.clone()).into()]);
            }
        });
    }
}
