//! A grammar rewritten for speed and laid out as pest rules.

use std::collections::HashSet;

use super::rewrite;
use super::tree::{Expr, Grammar, Kind, Rule, RuleId};

/// What the user of a translation needs from it.
pub struct Plan {
    /// For each rule, whether its matches are nodes of the tree.
    pub nodes: Vec<bool>,
    /// The rules at which a parse may start.
    pub roots: Vec<RuleId>,
    /// Characters that the input is known not to hold.
    pub absent: Vec<char>,
    /// What most often comes next at a very wide choice, commonest first. It changes only the speed.
    pub commonest: Vec<char>,
}

impl Plan {
    /// Every rule is a node and a root.
    pub fn all_rules(grammar: &Grammar) -> Self {
        let count = grammar.rules.len();
        Self { nodes: vec![true; count], roots: (0..count).collect(), absent: Vec::new(), commonest: Vec::new() }
    }

    /// A rule is a node unless its name is in capitals, it only chooses between rules, or it is one class.
    pub fn by_convention(grammar: &Grammar) -> Self {
        let is_call = |expr: &Expr| matches!(expr.kind, Kind::Call(_));
        let is_node = |rule: &Rule| {
            rule.name.contains(char::is_lowercase)
                && match &rule.body.kind {
                    Kind::Choice(alternatives) => !alternatives.iter().all(is_call),
                    Kind::Call(_) | Kind::Class(_) => false,
                    _ => true,
                }
        };
        Self { nodes: grammar.rules.iter().map(is_node).collect(), ..Self::all_rules(grammar) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// A node that may hold others.
    Branch,
    /// A node that holds none.
    Leaf,
    /// Leaves no pair.
    Silent,
    /// A text scan. pest makes one fast only in a rule of its own; its pair means nothing.
    Scan,
}

pub struct PestRule {
    /// The rule's place in the grammar, or past its end for a rule that the translation added.
    pub id: RuleId,
    pub role: Role,
    pub body: Expr,
}

pub struct Program {
    pub rules: Vec<PestRule>,
    /// The name in pest of each id.
    pub names: Vec<String>,
}

impl Program {
    /// Translates a grammar that has no faults.
    pub fn new(grammar: &Grammar, plan: &Plan) -> Self {
        let mut grammar = rewrite::all(grammar.clone(), plan);
        let mut roles = roles(&grammar, plan);
        let mut id = 0;
        while id < grammar.rules.len() {
            move_out_helpers(id, &mut grammar, &mut roles);
            id += 1;
        }
        let used = grammar.reachable(plan.roots.iter().copied());
        let names = pest_names(&grammar);
        let rules = grammar.rules.into_iter().enumerate().filter(|(id, _)| used[*id]);
        Self { rules: rules.map(|(id, rule)| PestRule { id, role: roles[id], body: rule.body }).collect(), names }
    }
}

fn roles(grammar: &Grammar, plan: &Plan) -> Vec<Role> {
    // pest makes no pairs inside a look ahead, so calls there do not count.
    let mut taking = grammar.clone();
    for rule in &mut taking.rules {
        rule.body.edit(&mut |expr| {
            if matches!(expr.kind, Kind::And(_) | Kind::Not(_)) {
                expr.kind = Kind::Literal(String::new());
            }
        });
    }
    let callers = taking.callers();
    let nodes: Vec<bool> = (0..callers.len()).map(|id| plan.nodes.get(id) == Some(&true)).collect();
    let mut holds_nodes = vec![false; callers.len()];
    let mut pending: Vec<RuleId> = (0..callers.len()).filter(|&id| nodes[id]).collect();
    while let Some(id) = pending.pop() {
        pending.extend(callers[id].iter().filter(|&&caller| !std::mem::replace(&mut holds_nodes[caller], true)));
    }
    let role = |(&is_node, holds_nodes): (&bool, bool)| match (is_node, holds_nodes) {
        (false, _) => Role::Silent,
        (true, true) => Role::Branch,
        (true, false) => Role::Leaf,
    };
    nodes.iter().zip(holds_nodes).map(role).collect()
}

/// Gives a rule of its own to each scan outside a leaf, and to the body of a `+` that holds another:
/// pest copies that body, which would double the size with each level.
fn move_out_helpers(id: RuleId, grammar: &mut Grammar, roles: &mut Vec<Role>) {
    let mut owner = grammar.rules[id].clone();
    let scans_in_place = matches!(roles[id], Role::Leaf | Role::Scan);
    let mut move_out = |expr: &mut Expr, role: Role, suffix: &str| {
        let body = std::mem::replace(expr, Kind::Call(grammar.rules.len()).into());
        grammar.rules.push(Rule { name: format!("{}_{suffix}", owner.name), name_at: owner.name_at, body });
        roles.push(role);
    };
    owner.body.edit(&mut |expr| match &mut expr.kind {
        Kind::Until(_) if !scans_in_place => move_out(expr, Role::Scan, "scan"),
        Kind::Plus(inner) if plus_depth(inner) > 1 => move_out(inner, Role::Silent, "item"),
        _ => {}
    });
    grammar.rules[id].body = owner.body;
}

fn plus_depth(expr: &Expr) -> usize {
    usize::from(matches!(expr.kind, Kind::Plus(_))) + expr.children().iter().map(plus_depth).max().unwrap_or(0)
}

/// The author's names, except where pest or Rust would give one a meaning of its own.
fn pest_names(grammar: &Grammar) -> Vec<String> {
    const RESERVED: [&str; 14] = [
        "_",
        "ANY",
        "COMMENT",
        "DROP",
        "EOI",
        "NEWLINE",
        "POP",
        "POP_ALL",
        "SOI",
        "WHITESPACE",
        "Self",
        "crate",
        "self",
        "super",
    ];
    let written: HashSet<&String> = grammar.rules.iter().map(|rule| &rule.name).collect();
    let mut taken: HashSet<String> = HashSet::new();
    let name = |(id, rule): (usize, &Rule)| {
        let mut name = rule.name.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
        if RESERVED.contains(&name.as_str()) || ["ASCII", "PEEK", "PUSH"].iter().any(|word| name.starts_with(word)) {
            name.insert_str(0, "r_");
        }
        while (name != rule.name && written.contains(&name)) || !taken.insert(name.clone()) {
            name = format!("{name}_{id}");
        }
        name
    };
    grammar.rules.iter().enumerate().map(name).collect()
}
