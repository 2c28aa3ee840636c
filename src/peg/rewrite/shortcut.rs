//! Tries the usual case first, where the next character alone settles it. pest saves and restores its state
//! for each sequence and look ahead, so every one that is skipped counts.
//!
//! The long way moves to a rule of its own, which keeps the generated code small.

use super::super::charset::CharSet;
use super::super::outcome::Outcomes;
use super::super::tree::{Expr, Grammar, Kind, Rule};
use super::simplify::sequence;

/// A shortcut takes no more ranges than this, since each costs a test when it does not apply.
const MOST_RANGES: usize = 3;
/// The tests in a `!…` from which a shortcut pays.
const FEWEST_TESTS: usize = 5;

struct Shortcuts {
    outcomes: Outcomes,
    first_added: usize,
    long_ways: Vec<Rule>,
}

pub fn add_shortcuts(grammar: &mut Grammar) {
    let mut shortcuts =
        Shortcuts { outcomes: Outcomes::new(grammar), first_added: grammar.rules.len(), long_ways: Vec::new() };
    for rule in &mut grammar.rules {
        shortcuts.visit(&mut rule.body, &rule.name);
    }
    grammar.rules.append(&mut shortcuts.long_ways);
}

impl Shortcuts {
    /// From the outside in, so that outcomes are asked only of expressions as they were.
    fn visit(&mut self, expr: &mut Expr, owner: &str) {
        if !matches!(expr.kind, Kind::Sequence(_)) {
            let plain = self.past_escapes(expr);
            expr.children_mut().iter_mut().for_each(|child| self.visit(child, owner));
            if let (Some(plain), Kind::Choice(alternatives)) = (plain, &mut expr.kind) {
                alternatives.insert(0, plain);
            }
            return;
        }
        let (mut rest, mut parts) = (expr.parts(), Vec::new());
        while let Some(next) = rest.first() {
            let Some((short, replaced)) = self.past_refusals(rest).or_else(|| self.past_option(rest)) else {
                self.visit(parts.push_mut(next.clone()), owner);
                rest = &rest[1..];
                continue;
            };
            let long = self.long_way(sequence(rest[..replaced].to_vec()), owner);
            parts.push(Kind::Choice(vec![short, long]).into());
            rest = &rest[replaced..];
        }
        *expr = sequence(parts);
    }

    /// `!'//' [^\n]` → `[0-z] / …`, and `!ODD !SIGIL` → `&[A-z] / …`. Also gives how many parts that replaces.
    fn past_refusals(&self, parts: &[Expr]) -> Option<(Expr, usize)> {
        let refusals = parts.iter().take_while(|part| matches!(part.kind, Kind::Not(_))).count();
        let refused = parts[..refusals].iter().flat_map(Expr::children);
        let may_match =
            refused.clone().map(|refused| self.outcomes.of(refused).matches()).reduce(|all, one| all.union(&one))?;
        match parts.get(refusals).map(|part| &part.kind) {
            Some(Kind::Class(class)) => Some((Kind::Class(usual(class.minus(&may_match))?).into(), refusals + 1)),
            _ if refused.map(tests).sum::<usize>() >= FEWEST_TESTS => {
                Some((Kind::And(Box::new(Kind::Class(usual(may_match.negated())?).into())).into(), refusals))
            }
            _ => None,
        }
    }

    /// `(' '+ Comment?)? ('\n' / !.)` → `'\n' / …`
    fn past_option(&self, parts: &[Expr]) -> Option<(Expr, usize)> {
        let [Expr { kind: Kind::Optional(option), .. }, next, ..] = parts else { return None };
        let Kind::Choice(alternatives) = &next.kind else { return None };
        let Kind::Literal(text) = &alternatives.first()?.kind else { return None };
        let is_apart = !self.outcomes.of(option).matches().contains(text.chars().next()?);
        is_apart.then(|| (alternatives[0].clone(), 2))
    }

    /// `'\\' . / [^"]` → `[#-z] / …`
    fn past_escapes(&self, expr: &Expr) -> Option<Expr> {
        let Kind::Choice(alternatives) = &expr.kind else { return None };
        let (Expr { kind: Kind::Class(class), .. }, before) = alternatives.split_last()? else { return None };
        let plain = before.iter().fold(class.clone(), |plain, one| plain.minus(&self.outcomes.of(one).matches()));
        usual(plain).map(|plain| Kind::Class(plain).into())
    }

    fn long_way(&mut self, body: Expr, owner: &str) -> Expr {
        let known = self.long_ways.iter().position(|rule| rule.body == body);
        let index = known.unwrap_or_else(|| {
            self.long_ways.push(Rule { name: format!("{owner}_rare"), name_at: body.at, body });
            self.long_ways.len() - 1
        });
        Kind::Call(self.first_added + index).into()
    }
}

/// The likeliest part of a class, if ordinary text has much of it.
fn usual(class: CharSet) -> Option<CharSet> {
    let usual = CharSet::from_ranges(class.by_likelihood().into_iter().take(MOST_RANGES));
    (usual.contains('e') || usual.contains('E')).then_some(usual)
}

fn tests(expr: &Expr) -> usize {
    match &expr.kind {
        Kind::Class(class) => class.ranges().count(),
        _ => 1 + expr.children().iter().map(tests).sum::<usize>(),
    }
}
