//! Tells from a translation which rewrites made it, so that the test cannot quietly stop reaching one.

use crate::peg::program::{Plan, Program};
use crate::peg::tree::{Expr, Extent, Grammar, Kind};

pub const REWRITES: [&str; 13] = [
    "absent",
    "commonest first",
    "dispatch",
    "factor",
    "inline",
    "scan",
    "scan past a spaced stop",
    "scan to the line's end",
    "shortcut past an option",
    "shortcut past escapes",
    "shortcut past refusals",
    "shortcut to a class",
    "unroll",
];

fn kinds(parts: &[Expr]) -> Vec<&Kind> {
    parts.iter().map(|part| &part.kind).collect()
}

fn holds(body: &Expr, test: impl Fn(&Kind) -> bool) -> bool {
    let mut found = false;
    body.visit(&mut |expr| found |= test(&expr.kind));
    found
}

/// All but those that a plan's hints cause, which show only beside a translation without the hint.
pub fn signs(grammar: &Grammar, plan: &Plan, program: &Program) -> Vec<&'static str> {
    let mut signs = Vec::new();
    let is_made = |expr: &Expr| expr.at == Extent::default();
    let is_long_way = |rule: usize| rule >= grammar.rules.len() && program.names[rule].contains("_rare");
    for rule in &program.rules {
        rule.body.visit(&mut |expr| {
            let parts = expr.children();
            signs.push(match (&expr.kind, &kinds(parts)[..]) {
                (Kind::Until(_), _) => "scan",
                (Kind::Choice(_), [Kind::Sequence(_), Kind::Until(_)]) => "scan past a spaced stop",
                (Kind::And(_), [Kind::Sequence(_)]) if is_made(expr) => "scan to the line's end",
                (Kind::Choice(_), [Kind::Literal(_), Kind::Call(long)]) if is_long_way(*long) => {
                    "shortcut past an option"
                }
                (Kind::Choice(_), [Kind::And(_), Kind::Call(long)]) if is_long_way(*long) => "shortcut past refusals",
                (Kind::Choice(_), [Kind::Class(_), Kind::Call(long)]) if is_long_way(*long) => "shortcut to a class",
                (Kind::Choice(_), [Kind::Class(_), _, .., Kind::Class(_)]) if is_made(&parts[0]) => {
                    "shortcut past escapes"
                }
                (Kind::Sequence(_), [Kind::And(_), Kind::Choice(_)])
                    if is_made(&parts[0]) && is_made(&parts[0].children()[0]) =>
                {
                    "dispatch"
                }
                _ => return,
            });
        });
        let Some(written) = grammar.rules.get(rule.id).map(|rule| &rule.body) else { continue };
        let is_star = |kind: &Kind| matches!(kind, Kind::Star(_));
        if matches!(written.kind, Kind::Plus(_))
            && matches!(kinds(rule.body.parts())[..], [Kind::Literal(_), Kind::Star(_)])
            && !holds(written, is_star)
        {
            signs.push("unroll");
        }
        if let (Kind::Choice(alternatives), [_, .., Kind::Choice(_)]) = (&written.kind, &kinds(rule.body.parts())[..])
            && alternatives.iter().all(|one| one.parts()[0] == alternatives[0].parts()[0])
        {
            signs.push("factor");
        }
        if matches!(written.parts()[0].kind, Kind::Call(callee) if !plan.nodes[callee] && !rule.body.calls().contains(&callee))
        {
            signs.push("inline");
        }
    }
    signs
}
