//! Finds where a grammar gave up, and what it would have taken there.

use super::tree::{Expr, RuleId};
use super::walk::Observer;

/// More than this many expectations at one place help nobody.
const MOST_MISSES: usize = 64;
/// How many of the outermost open rules a miss remembers.
const OUTER_RULES: usize = 6;

/// One thing that would have let the parse go on.
pub struct Miss<'g> {
    pub expr: &'g Expr,
    /// The rule that `expr` is written in.
    pub rule: RuleId,
    /// The outermost named rule that began at this very place.
    pub named: Option<RuleId>,
    /// The outermost rules that were open, from the start rule inwards.
    pub outer: [Option<RuleId>; OUTER_RULES],
}

pub struct Furthest<'g, 'n> {
    pub at: usize,
    pub misses: Vec<Miss<'g>>,
    /// The rules that the caller has a name for.
    is_named: &'n dyn Fn(RuleId) -> bool,
    open: Vec<(RuleId, usize)>,
}

impl<'n> Furthest<'_, 'n> {
    pub fn new(is_named: &'n dyn Fn(RuleId) -> bool) -> Self {
        Self { at: 0, misses: Vec::new(), is_named, open: Vec::new() }
    }
}

impl<'g> Observer<'g> for Furthest<'g, '_> {
    fn enter(&mut self, rule: RuleId, at: usize) {
        self.open.push((rule, at));
    }

    fn leave(&mut self, _rule: RuleId, _start: usize, _end: Option<usize>) {
        self.open.pop();
    }

    fn missed(&mut self, expr: &'g Expr, at: usize) {
        if at > self.at {
            self.at = at;
            self.misses.clear();
        }
        let Some(&(rule, _)) = self.open.last() else { return };
        if at == self.at && self.misses.len() < MOST_MISSES {
            let begun_here = self.open.iter().rev().take_while(|(_, start)| *start == at);
            let named = begun_here.map(|&(rule, _)| rule).filter(|&rule| (self.is_named)(rule)).last();
            let outer = std::array::from_fn(|depth| self.open.get(depth).map(|&(rule, _)| rule));
            self.misses.push(Miss { expr, rule, named, outer });
        }
    }
}
