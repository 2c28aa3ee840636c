//! No warning is ever wrong: on random grammars, no input makes a part match that was called dead.

use super::dead;
use crate::peg::tree::{Expr, Extent, Kind};
use crate::peg::walk::{Limits, Observer, walk};
use crate::peg::{self, outcome::Outcomes};
use crate::workbench::on_big_stack;

fn expression(random: &mut fastrand::Rng, depth: usize) -> String {
    const LEAVES: [&str; 12] = ["'a'", "'b'", "'c'", "'ab'", "'aa'", "[ab]", "[^a]", ".", "''", "A", "B", "C"];
    if depth == 0 || random.u8(..5) == 0 {
        return LEAVES[random.usize(..LEAVES.len())].to_owned();
    }
    let (one, two) = (expression(random, depth - 1), expression(random, depth - 1));
    match random.u8(..12) {
        0 => format!("({one})?"),
        1 => format!("({one})*"),
        2 => format!("({one})+"),
        3 => format!("!({one}) {two}"),
        4 => format!("&({one}) {two}"),
        5 => format!("({one})* {two}"),
        6 | 7 => format!("({one} / {two})"),
        8 => format!("({one} {two} / {one} {})", expression(random, 1)),
        _ => format!("{one} {two}"),
    }
}

struct Matched(Vec<Extent>);

impl Observer<'_> for Matched {
    fn took(&mut self, expr: &Expr) {
        if !self.0.contains(&expr.at) {
            self.0.push(expr.at);
        }
    }
}

#[test]
fn no_input_matches_a_part_that_was_called_dead() {
    let mut inputs = vec![String::new()];
    for index in 0..121 {
        inputs.extend(['a', 'b', 'c'].map(|letter| format!("{}{letter}", inputs[index])));
    }
    inputs.extend(["aaaaaaab", "aaaaaaaa", "bbbbbbbc", "abababac"].map(str::to_owned));
    let (mut random, mut checked) = (fastrand::Rng::with_seed(4), 0);
    while checked < 1_500 {
        let text = ["S", "A", "B", "C"].map(|name| format!("{name} <- {}\n", expression(&mut random, 2))).concat();
        let Ok(grammar) = peg::load(&text) else { continue };
        let (found, _) = on_big_stack(|| dead::find(&grammar));
        let (outcomes, mut matched) = (Outcomes::new(&grammar), Matched(Vec::new()));
        for input in inputs.iter().filter(|_| !found.is_empty()) {
            _ = walk(&grammar, 0, input, Limits { steps: 2_000, depth: 200 }, &mut matched);
        }
        for dead in found {
            let mut part = None;
            grammar.rules[dead.rule].body.visit(&mut |expr| part = part.or((expr.at == dead.part).then_some(expr)));
            let part = part.unwrap();
            // An optional part still matches nothing.
            let wanted = match &part.kind {
                Kind::Optional(inner) | Kind::Star(inner) => inner,
                Kind::Call(_) if outcomes.can_be_empty(part) => continue,
                _ => part,
            };
            assert!(!matched.0.contains(&wanted.at), "`{}` matches in\n{text}", &text[part.at.start..part.at.end]);
            checked += 1;
        }
    }
}
