//! Stops looking for characters that the input cannot hold: `[^\r\n]` → `[^\n]`.

use super::super::charset::CharSet;
use super::super::tree::{Grammar, Kind};

pub fn drop_absent_characters(grammar: &mut Grammar, absent: &[char]) {
    let absent = CharSet::from_ranges(absent.iter().map(|&character| (character, character)));
    for rule in &mut grammar.rules {
        rule.body.edit(&mut |expr| match &mut expr.kind {
            Kind::Literal(text) if text.contains(|character| absent.contains(character)) => {
                expr.kind = Kind::Class(CharSet::default());
            }
            Kind::Class(class) if class.contains(char::MAX) => *class = class.union(&absent),
            Kind::Class(class) => *class = class.minus(&absent),
            _ => {}
        });
    }
}
