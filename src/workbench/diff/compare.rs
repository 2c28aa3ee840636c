//! What two grammars make of one text.

use std::cell::Cell;

use crate::peg::program::Plan;
use crate::peg::tree::{Expr, Grammar, Kind, RuleId};
use crate::peg::walk::Observer;
use crate::syntax::{Node, Nodes};
use crate::workbench::machine::{Machine, limits};
use crate::workbench::refusal::Refusal;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Verdict {
    Accepted,
    Rejected,
    /// The parse ran out of steps or depth.
    Stopped,
}

/// A node of one tree, where the other has none like it.
pub struct Site<'g> {
    pub rule: &'g str,
    pub start: usize,
    pub end: usize,
}

pub enum Change<'g> {
    Verdict { old: Verdict, new: Verdict },
    Tree { parent: Option<&'g str>, old: Option<Site<'g>>, new: Option<Site<'g>> },
}

/// A change without its offsets.
pub type Signature<'g> = (Verdict, Verdict, [Option<&'g str>; 2]);

impl<'g> Change<'g> {
    pub fn signature(&self) -> Signature<'g> {
        match self {
            Self::Verdict { old, new } => (*old, *new, [None; 2]),
            Self::Tree { old, new, .. } => {
                (Verdict::Accepted, Verdict::Accepted, [old, new].map(|site| site.as_ref().map(|site| site.rule)))
            }
        }
    }
}

pub struct Side<'g> {
    pub machine: Machine<'g>,
    pub start: RuleId,
    /// Expressions tried so far.
    pub steps: Cell<u64>,
}

/// Each node's rule, depth, start and end, children first. Most texts have the same in both grammars, and so
/// need no tree.
type Outline<'g> = Vec<(&'g str, usize, usize, Option<usize>)>;

type Walked<'g> = (Verdict, Outline<'g>);

struct Outliner<'s, 'g> {
    side: &'s Side<'g>,
    nodes: Outline<'g>,
    depth: usize,
    last_call: (usize, Option<usize>),
}

impl<'g> Observer<'g> for Outliner<'_, 'g> {
    fn enter(&mut self, _rule: RuleId, _at: usize) {
        self.depth += 1;
    }

    fn leave(&mut self, _rule: RuleId, start: usize, end: Option<usize>) {
        self.depth -= 1;
        self.last_call = (start, end);
    }

    /// Not `leave`, which also hears of the calls inside a lookahead.
    fn took(&mut self, expr: &'g Expr) {
        if let Kind::Call(rule) = expr.kind {
            let (start, end) = self.last_call;
            self.nodes.push((&self.side.machine.grammar.rules[rule].name, self.depth, start, end));
        }
    }

    fn mark(&self) -> usize {
        self.side.steps.set(self.side.steps.get() + 1);
        self.nodes.len()
    }

    fn rewind(&mut self, mark: usize) {
        self.nodes.truncate(mark);
    }
}

impl<'g> Side<'g> {
    /// Every rule is a node, so that no change is hidden.
    pub fn new(grammar: &'g Grammar, start: RuleId) -> Self {
        let plan = Plan { roots: vec![start], ..Plan::all_rules(grammar) };
        Self { machine: Machine::with_plan(grammar, plan), start, steps: Cell::new(0) }
    }

    pub fn refusal(&self, text: &str) -> Option<Refusal> {
        self.machine.parse(self.start, text).err()
    }

    fn verdict(&self, text: &str) -> Walked<'g> {
        let grammar = self.machine.grammar;
        let root = (grammar.rules[self.start].name.as_str(), 0, 0, None);
        let mut outliner = Outliner { side: self, nodes: vec![root], depth: 0, last_call: (0, None) };
        let verdict = match crate::peg::walk::walk(grammar, self.start, text, limits(text), &mut outliner) {
            Ok(end) if end == Some(text.len()) => Verdict::Accepted,
            Ok(_) => Verdict::Rejected,
            Err(_) => Verdict::Stopped,
        };
        (verdict, outliner.nodes)
    }

    fn site(&self, node: Node<'_, RuleId>) -> Site<'g> {
        Site { rule: &self.machine.grammar.rules[node.kind()].name, start: node.start(), end: node.end() }
    }
}

pub struct Pair<'g> {
    pub old: Side<'g>,
    pub new: Side<'g>,
}

impl<'g> Pair<'g> {
    pub fn steps(&self) -> u64 {
        self.old.steps.get() + self.new.steps.get()
    }

    pub fn compare(&self, text: &str) -> Option<Change<'g>> {
        self.change(text, self.old.verdict(text), self.new.verdict(text))
    }

    /// Most cuts spoil a text, so the grammar that has to accept it is asked first.
    pub fn shows(&self, text: &str, signature: Signature<'g>) -> bool {
        let ask = |side: &Side<'g>, wanted| Some(side.verdict(text)).filter(|(verdict, _)| *verdict == wanted);
        let (old, new) = (|| ask(&self.old, signature.0), || ask(&self.new, signature.1));
        let both = match signature.0 {
            Verdict::Accepted => old().and_then(|old| Some((old, new()?))),
            _ => new().and_then(|new| Some((old()?, new))),
        };
        both.and_then(|(old, new)| self.change(text, old, new)).is_some_and(|change| change.signature() == signature)
    }

    fn change(&self, text: &str, (old, old_outline): Walked<'g>, (new, new_outline): Walked<'g>) -> Option<Change<'g>> {
        if (old, new) != (Verdict::Accepted, Verdict::Accepted) || old_outline == new_outline {
            return (old != new).then_some(Change::Verdict { old, new });
        }
        let [old, new] = [&self.old, &self.new].map(|side| side.machine.parse(side.start, text).ok());
        self.first_change(None, old?.roots(), new?.roots())
    }

    /// A node that only grew or shrank is blamed if nothing inside it explains that.
    fn first_change(
        &self,
        parent: Option<&'g str>,
        mut old_nodes: Nodes<'_, RuleId>,
        mut new_nodes: Nodes<'_, RuleId>,
    ) -> Option<Change<'g>> {
        loop {
            let nodes = (old_nodes.next(), new_nodes.next());
            let (old, new) = (nodes.0.map(|node| self.old.site(node)), nodes.1.map(|node| self.new.site(node)));
            match (nodes, &old, &new) {
                ((None, None), ..) => return None,
                ((Some(left), Some(right)), Some(was), Some(is)) if (was.rule, was.start) == (is.rule, is.start) => {
                    let inner = self.first_change(Some(was.rule), left.children(), right.children());
                    let is_one_sided =
                        matches!(inner, Some(Change::Tree { old: None, .. } | Change::Tree { new: None, .. }));
                    let is_direct = matches!(inner, Some(Change::Tree { parent, .. }) if parent == Some(was.rule));
                    if was.end != is.end && (inner.is_none() || is_one_sided && is_direct) {
                        return Some(Change::Tree { parent, old, new });
                    }
                    if inner.is_some() {
                        return inner;
                    }
                }
                _ => return Some(Change::Tree { parent, old, new }),
            }
        }
    }
}
