//! Parses with a grammar at run time: the translator's program on pest_vm.
//!
//! pest_vm cannot be given a budget of its own, nor be stopped safely, so a budgeted walk goes first.

use pest_meta::ast::RuleType;
use pest_meta::optimizer::{OptimizedExpr, OptimizedRule};
use rustc_hash::FxHashMap;

use super::refusal::Refusal;
use crate::peg::program::{Plan, Program, Role};
use crate::peg::tree::{Expr, Grammar, Kind, RuleId};
use crate::peg::walk::{Limits, Observer, walk};
use crate::syntax::Tree;

/// Expressions open at once.
pub const MAX_DEPTH: usize = 20_000;
const STEPS_FOR_ANY_INPUT: u64 = 20_000_000;
const STEPS_PER_BYTE: u64 = 200;

pub struct Machine<'g> {
    pub grammar: &'g Grammar,
    vm: pest_vm::Vm,
    names: Vec<String>,
    nodes: FxHashMap<String, RuleId>,
}

pub fn limits(input: &str) -> Limits {
    Limits { steps: STEPS_FOR_ANY_INPUT + STEPS_PER_BYTE * input.len() as u64, depth: MAX_DEPTH }
}

impl Observer<'_> for () {}

impl<'g> Machine<'g> {
    /// Every rule is a node, but for those that are one repeated character.
    pub fn new(grammar: &'g Grammar) -> Self {
        Self::with_plan(grammar, Plan { nodes: super::tree::shown_rules(grammar), ..Plan::all_rules(grammar) })
    }

    pub fn with_plan(grammar: &'g Grammar, plan: Plan) -> Self {
        let Program { rules, names } = Program::new(grammar, &plan);
        let is_node = |role| matches!(role, Role::Branch | Role::Leaf);
        let nodes =
            rules.iter().filter(|rule| is_node(rule.role)).map(|rule| (names[rule.id].clone(), rule.id)).collect();
        // Built directly: pest's validator can take exponential time, and our own checks have been made.
        let rules = rules.iter().map(|rule| {
            let ty = match rule.role {
                Role::Branch => RuleType::CompoundAtomic,
                Role::Leaf | Role::Scan => RuleType::Atomic,
                Role::Silent => RuleType::Silent,
            };
            OptimizedRule { name: names[rule.id].clone(), ty, expr: optimized(&rule.body, &names) }
        });
        let wholes = plan.roots.iter().map(|&root| {
            let at_end = OptimizedExpr::NegPred(Box::new(OptimizedExpr::Ident("ANY".to_owned())));
            let expr = OptimizedExpr::Seq(Box::new(OptimizedExpr::Ident(names[root].clone())), Box::new(at_end));
            OptimizedRule { name: whole(&names[root]), ty: RuleType::Silent, expr }
        });
        Self { grammar, vm: pest_vm::Vm::new(rules.chain(wholes).collect()), names, nodes }
    }

    /// The tree of `rule`, one of the plan's roots, if it matches all of `input`.
    pub fn parse(&self, rule: RuleId, input: &str) -> Result<Tree<RuleId>, Refusal> {
        let end = self.observe(rule, input, &mut ())?;
        match self.vm.parse(&whole(&self.names[rule]), input) {
            Ok(pairs) => Ok(Tree::new(pairs, |name| self.nodes.get(name).copied())),
            // It matches, so pest ran short of stack.
            Err(_) if end == Some(input.len()) => Err(Refusal::TooDeep { rule, at: 0 }),
            Err(_) => Err(Refusal::mismatch(self.grammar, rule, input)),
        }
    }

    /// Walks the grammar as written, and gives the end of its match at the start of `input`.
    pub fn observe(
        &self,
        rule: RuleId,
        input: &str,
        observer: &mut impl Observer<'g>,
    ) -> Result<Option<usize>, Refusal> {
        walk(self.grammar, rule, input, limits(input), observer)
            .map_err(|stop| Refusal::stopped(stop, self.grammar, rule, input))
    }
}

/// No translated rule has a space in its name.
fn whole(name: &str) -> String {
    format!("all of {name}")
}

fn optimized(expr: &Expr, names: &[String]) -> OptimizedExpr {
    let boxed = |inner: &Expr| Box::new(optimized(inner, names));
    let each = |members: &[Expr]| members.iter().map(|member| optimized(member, names)).collect();
    match &expr.kind {
        Kind::Literal(text) => OptimizedExpr::Str(text.clone()),
        Kind::Class(class) => {
            let range = |(low, high): (char, char)| OptimizedExpr::Range(low.into(), high.into());
            balanced(class.by_likelihood().into_iter().map(range).collect(), OptimizedExpr::Choice)
        }
        Kind::Call(rule) => OptimizedExpr::Ident(names[*rule].clone()),
        Kind::Undefined(_) => never(),
        Kind::Sequence(parts) if parts.is_empty() => OptimizedExpr::Str(String::new()),
        Kind::Sequence(parts) => balanced(each(parts), OptimizedExpr::Seq),
        Kind::Choice(alternatives) => balanced(each(alternatives), OptimizedExpr::Choice),
        Kind::Optional(inner) => OptimizedExpr::Opt(boxed(inner)),
        Kind::Star(inner) => OptimizedExpr::Rep(boxed(inner)),
        Kind::Plus(inner) => OptimizedExpr::Seq(boxed(inner), Box::new(OptimizedExpr::Rep(boxed(inner)))),
        Kind::And(inner) => OptimizedExpr::PosPred(boxed(inner)),
        Kind::Not(inner) => OptimizedExpr::NegPred(boxed(inner)),
        Kind::Until(stops) => OptimizedExpr::Skip(stops.clone()),
    }
}

fn never() -> OptimizedExpr {
    OptimizedExpr::NegPred(Box::new(OptimizedExpr::Str(String::new())))
}

/// pest joins two expressions at a time. As a balanced tree, a long list stays shallow.
fn balanced(
    mut members: Vec<OptimizedExpr>,
    join: fn(Box<OptimizedExpr>, Box<OptimizedExpr>) -> OptimizedExpr,
) -> OptimizedExpr {
    if members.len() < 2 {
        return members.pop().unwrap_or_else(never);
    }
    let second = members.split_off(members.len() / 2);
    join(Box::new(balanced(members, join)), Box::new(balanced(second, join)))
}
