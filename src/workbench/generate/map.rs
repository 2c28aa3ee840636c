//! A grammar's expressions as one graph, with what each costs to write and how far it is from another.

use std::collections::VecDeque;

use crate::peg::tree::{Expr, Grammar, Kind, RuleId};

/// An index into [`Map::parts`].
pub type PartId = usize;

/// The cost of a part with no finite text, and the distance of one that does not lead to the goal.
pub const NEVER: usize = usize::MAX;

pub struct Part<'g> {
    pub expr: &'g Expr,
    pub rule: RuleId,
    /// For a call, the body of the rule.
    pub children: Vec<PartId>,
    parents: Vec<PartId>,
    /// The fewest parts that write it.
    pub cost: usize,
}

pub struct Map<'g> {
    pub parts: Vec<Part<'g>>,
}

impl<'g> Map<'g> {
    /// The body of each rule has the rule's id.
    pub fn new(grammar: &'g Grammar) -> Self {
        let part = |expr, rule| Part { expr, rule, children: Vec::new(), parents: Vec::new(), cost: NEVER };
        let mut parts: Vec<_> = grammar.rules.iter().enumerate().map(|(id, rule)| part(&rule.body, id)).collect();
        let mut id = 0;
        while let Some(&Part { expr, rule, .. }) = parts.get(id) {
            let first = parts.len();
            parts.extend(expr.children().iter().map(|child| part(child, rule)));
            let children = if let Kind::Call(callee) = expr.kind { callee..callee + 1 } else { first..parts.len() };
            children.clone().for_each(|child| parts[child].parents.push(id));
            parts[id].children = children.collect();
            id += 1;
        }
        let mut map = Self { parts };
        let mut pending: VecDeque<PartId> = (0..id).rev().collect();
        while let Some(id) = pending.pop_front() {
            let cost = map.cost_by_children(id);
            if cost < map.parts[id].cost {
                map.parts[id].cost = cost;
                pending.extend(&map.parts[id].parents);
            }
        }
        map
    }

    fn cost_by_children(&self, id: PartId) -> usize {
        let part = &self.parts[id];
        let costs = part.children.iter().map(|&child| self.parts[child].cost);
        let add = |a: usize, b: usize| if a.max(b) == NEVER { NEVER } else { a.saturating_add(b).min(NEVER - 1) };
        match &part.expr.kind {
            Kind::Class(class) if class.ranges().next().is_none() => NEVER,
            Kind::Undefined(_) | Kind::Until(_) => NEVER,
            Kind::Optional(_) | Kind::Star(_) | Kind::Not(_) => 1,
            Kind::Choice(_) => add(1, costs.min().unwrap_or(NEVER)),
            _ => costs.fold(1, add),
        }
    }

    /// For each part, how many steps down it is to `goal`.
    pub fn distances(&self, goal: PartId, through_lookaheads: bool) -> Vec<usize> {
        let mut distances = vec![NEVER; self.parts.len()];
        let mut pending = VecDeque::from([(goal, 0)]);
        while let Some((id, distance)) = pending.pop_front() {
            let part = &self.parts[id];
            if distances[id] == NEVER && part.cost != NEVER && (through_lookaheads || !self.is_lookahead(id)) {
                distances[id] = distance;
                pending.extend(part.parents.iter().map(|&parent| (parent, distance + 1)));
            }
        }
        distances
    }

    pub fn is_any_character(&self, id: PartId) -> bool {
        matches!(&self.parts[id].expr.kind, Kind::Class(class) if class.ranges().eq([('\0', char::MAX)]))
    }

    fn is_lookahead(&self, id: PartId) -> bool {
        matches!(self.parts[id].expr.kind, Kind::And(_) | Kind::Not(_))
    }

    /// The alternatives, optionals and repetitions that a text of `rule` may take or leave.
    pub fn branches(&self, rule: RuleId, through_lookaheads: bool) -> Vec<PartId> {
        let mut is_seen = vec![false; self.parts.len()];
        let (mut pending, mut branches) = (vec![rule], Vec::<PartId>::new());
        while let Some(id) = pending.pop() {
            let part = &self.parts[id];
            if std::mem::replace(&mut is_seen[id], true) || self.is_lookahead(id) && !through_lookaheads {
                continue;
            }
            pending.extend(&part.children);
            if matches!(part.expr.kind, Kind::Choice(_) | Kind::Optional(_) | Kind::Star(_) | Kind::Not(_)) {
                branches.extend(&part.children);
            }
        }
        branches
    }
}
