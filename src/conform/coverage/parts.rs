//! The parts of a grammar that coverage counts, and which of them a walk keeps.

use rustc_hash::FxHashMap;

use crate::conform::grammar::START;
use crate::peg::tree::{Expr, Extent, Grammar, Kind, RuleId};
use crate::peg::walk::Observer;

#[derive(Clone, Copy, PartialEq)]
pub enum PartKind {
    Rule,
    Alternative,
    Optional,
    Repetition,
}

impl PartKind {
    pub const ALL: [Self; 4] = [Self::Rule, Self::Alternative, Self::Optional, Self::Repetition];

    pub fn name(self) -> &'static str {
        match self {
            Self::Rule => "rule",
            Self::Alternative => "alternative",
            Self::Optional => "optional",
            Self::Repetition => "repetition",
        }
    }
}

pub struct Part {
    pub kind: PartKind,
    pub rule: String,
    pub at: Extent,
    /// The index of the part that this one is written in.
    pub parent: Option<usize>,
    pub is_used: bool,
}

#[derive(Default)]
pub struct Tally {
    parts: Vec<Part>,
    /// The part that is used when the expression at this address matches.
    by_address: FxHashMap<*const Expr, usize>,
    /// The used parts, in the order of their first use, so that backtracking can take the latest back.
    first_uses: Vec<usize>,
}

/// The expressions directly inside `expr` that can take text.
fn outside_lookahead(expr: &Expr) -> &[Expr] {
    if matches!(expr.kind, Kind::And(_) | Kind::Not(_)) { &[] } else { expr.children() }
}

/// All rules but those that the start rule reaches only through a lookahead.
fn counted_rules(grammar: &Grammar) -> Vec<RuleId> {
    let mut can_take_text = vec![false; grammar.rules.len()];
    can_take_text[START] = true;
    let mut pending = vec![&grammar.rules[START].body];
    while let Some(expr) = pending.pop() {
        pending.extend(outside_lookahead(expr));
        if let Kind::Call(rule) = expr.kind
            && !std::mem::replace(&mut can_take_text[rule], true)
        {
            pending.push(&grammar.rules[rule].body);
        }
    }
    let is_reached = grammar.reachable([START]);
    (0..grammar.rules.len()).filter(|&rule| can_take_text[rule] || !is_reached[rule]).collect()
}

impl Tally {
    pub fn new(grammar: &Grammar) -> Self {
        let mut tally = Self::default();
        for rule in counted_rules(grammar).into_iter().map(|rule| &grammar.rules[rule]) {
            let part =
                Part { kind: PartKind::Rule, rule: rule.name.clone(), at: rule.name_at, parent: None, is_used: false };
            tally.add(part, &rule.body);
        }
        tally
    }

    fn add(&mut self, part: Part, witness: &Expr) {
        let index = self.parts.len();
        self.by_address.insert(witness, index);
        self.parts.push(part);
        self.add_inside(witness, index);
    }

    fn add_inside(&mut self, expr: &Expr, parent: usize) {
        for child in outside_lookahead(expr) {
            let (kind, at) = match expr.kind {
                Kind::Choice(_) => (PartKind::Alternative, child.at),
                Kind::Optional(_) => (PartKind::Optional, expr.at),
                Kind::Star(_) | Kind::Plus(_) => (PartKind::Repetition, expr.at),
                _ => {
                    self.add_inside(child, parent);
                    continue;
                }
            };
            let rule = self.parts[parent].rule.clone();
            self.add(Part { kind, rule, at, parent: Some(parent), is_used: false }, child);
        }
    }

    /// Keeps what `walk` used only if it succeeds.
    pub fn attempt(&mut self, walk: impl FnOnce(&mut Self) -> bool) {
        let mark = self.mark();
        if !walk(self) {
            self.rewind(mark);
        }
    }

    pub fn into_parts(self) -> Vec<Part> {
        self.parts
    }
}

impl Observer<'_> for Tally {
    fn took(&mut self, expr: &Expr) {
        if let Some(&part) = self.by_address.get(&std::ptr::from_ref(expr))
            && !std::mem::replace(&mut self.parts[part].is_used, true)
        {
            self.first_uses.push(part);
        }
    }

    fn mark(&self) -> usize {
        self.first_uses.len()
    }

    fn rewind(&mut self, mark: usize) {
        for part in self.first_uses.drain(mark..) {
            self.parts[part].is_used = false;
        }
    }
}
