//! A grammar as its author wrote it.

use super::charset::CharSet;

/// A byte range of the `.peg` text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Extent {
    pub start: usize,
    pub end: usize,
}

/// An index into [`Grammar::rules`].
pub type RuleId = usize;

/// At least one rule; the first is the start rule.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub rules: Vec<Rule>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub name: String,
    pub name_at: Extent,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: Kind,
    pub at: Extent,
}

/// Two expressions are equal when they say the same, wherever they stand.
impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Literal(String),
    Class(CharSet),
    Call(RuleId),
    Undefined(String),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Optional(Box<Expr>),
    Star(Box<Expr>),
    Plus(Box<Expr>),
    And(Box<Expr>),
    Not(Box<Expr>),
    /// All text before the first of these literals. Only a rewrite makes one.
    Until(Vec<String>),
}

impl From<Kind> for Expr {
    fn from(kind: Kind) -> Self {
        Self { kind, at: Extent::default() }
    }
}

impl Grammar {
    pub fn find(&self, name: &str) -> Option<RuleId> {
        self.rules.iter().position(|rule| rule.name == name)
    }

    /// For each rule, whether it is one of `roots` or called from one, however indirectly.
    pub fn reachable(&self, roots: impl IntoIterator<Item = RuleId>) -> Vec<bool> {
        let mut reached = vec![false; self.rules.len()];
        let mut pending: Vec<RuleId> = roots.into_iter().collect();
        while let Some(rule) = pending.pop() {
            if !std::mem::replace(&mut reached[rule], true) {
                pending.extend(self.rules[rule].body.calls());
            }
        }
        reached
    }

    /// For each rule, the rules that call it directly.
    pub fn callers(&self) -> Vec<Vec<RuleId>> {
        let mut callers = vec![Vec::new(); self.rules.len()];
        for (caller, rule) in self.rules.iter().enumerate() {
            for callee in rule.body.calls() {
                if callers[callee].last() != Some(&caller) {
                    callers[callee].push(caller);
                }
            }
        }
        callers
    }
}

impl Expr {
    pub fn children(&self) -> &[Expr] {
        match &self.kind {
            Kind::Sequence(parts) | Kind::Choice(parts) => parts,
            Kind::Optional(inner) | Kind::Star(inner) | Kind::Plus(inner) | Kind::And(inner) | Kind::Not(inner) => {
                std::slice::from_ref(inner)
            }
            Kind::Literal(_) | Kind::Class(_) | Kind::Call(_) | Kind::Undefined(_) | Kind::Until(_) => &[],
        }
    }

    pub fn children_mut(&mut self) -> &mut [Expr] {
        match &mut self.kind {
            Kind::Sequence(parts) | Kind::Choice(parts) => parts,
            Kind::Optional(inner) | Kind::Star(inner) | Kind::Plus(inner) | Kind::And(inner) | Kind::Not(inner) => {
                std::slice::from_mut(inner)
            }
            Kind::Literal(_) | Kind::Class(_) | Kind::Call(_) | Kind::Undefined(_) | Kind::Until(_) => &mut [],
        }
    }

    /// The parts of a sequence; any other expression is its own only part.
    pub fn parts(&self) -> &[Expr] {
        if let Kind::Sequence(parts) = &self.kind { parts } else { std::slice::from_ref(self) }
    }

    /// Visits this expression and then all inside it.
    pub fn visit<'e>(&'e self, visitor: &mut impl FnMut(&'e Expr)) {
        visitor(self);
        self.children().iter().for_each(|child| child.visit(visitor));
    }

    /// Edits the innermost expressions first, and this one last.
    pub fn edit(&mut self, editor: &mut impl FnMut(&mut Expr)) {
        self.children_mut().iter_mut().for_each(|child| child.edit(editor));
        editor(self);
    }

    pub fn calls(&self) -> Vec<RuleId> {
        let mut calls = Vec::new();
        self.visit(&mut |expr| {
            if let Kind::Call(rule) = expr.kind {
                calls.push(rule);
            }
        });
        calls
    }

    pub fn size(&self) -> usize {
        1 + self.children().iter().map(Expr::size).sum::<usize>()
    }

    /// The characters that this matches, if it always takes exactly one.
    pub fn as_class(&self) -> Option<CharSet> {
        match &self.kind {
            Kind::Class(class) => Some(class.clone()),
            Kind::Literal(text) => text.parse().ok().map(CharSet::single),
            _ => None,
        }
    }
}
