//! The grammar's nodes together with the text that they matched.

use std::ops::Range;

pub use super::generated::{Kind as Rule, Root};
use crate::syntax::{Node, Tree};

/// What a root matched at some place in a text.
pub struct Matched<'s> {
    tree: Option<Tree<Rule>>,
    text: &'s str,
    base: usize,
}

#[derive(Clone, Copy)]
pub struct Pair<'m> {
    node: Node<'m, Rule>,
    text: &'m str,
    base: usize,
}

impl<'s> Matched<'s> {
    /// The pairs' ranges count from the start of `text`.
    pub fn new(root: Root, text: &'s str, range: Range<usize>) -> Self {
        Self { base: range.start, tree: root.parse(&text[range]), text }
    }

    pub fn nothing() -> Self {
        Self { tree: None, text: "", base: 0 }
    }

    pub fn pairs(&self) -> impl Iterator<Item = Pair<'_>> {
        self.tree.iter().flat_map(Tree::roots).map(|node| Pair { node, text: self.text, base: self.base })
    }

    pub fn first(&self) -> Option<Pair<'_>> {
        self.pairs().next()
    }

    pub fn rule(&self) -> Option<Rule> {
        self.first().map(Pair::rule)
    }

    pub fn first_if(&self, rule: Rule) -> Option<Pair<'_>> {
        self.first().filter(|pair| pair.rule() == rule)
    }
}

impl<'m> Pair<'m> {
    pub fn rule(self) -> Rule {
        self.node.kind()
    }

    pub fn start(self) -> usize {
        self.base + self.node.start()
    }

    pub fn end(self) -> usize {
        self.base + self.node.end()
    }

    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    pub fn text(self) -> &'m str {
        &self.text[self.range()]
    }

    /// The text without so many bytes at its start and its end.
    pub fn inner(self, before: usize, after: usize) -> &'m str {
        &self.text[self.start() + before..self.end() - after]
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        self.node.children().map(move |node| Self { node, ..self })
    }

    pub fn child(self, rule: Rule) -> Option<Self> {
        self.children().find(|child| child.rule() == rule)
    }

    pub fn string(self, rule: Rule) -> Option<String> {
        self.child(rule).map(|child| child.text().to_owned())
    }

    /// What a quoted string says.
    pub fn unquoted(self) -> String {
        let mut characters = self.inner(1, 1).chars().peekable();
        let mut next = || match characters.next()? {
            '\\' => characters.next_if(char::is_ascii_punctuation).or(Some('\\')),
            other => Some(other),
        };
        std::iter::from_fn(&mut next).collect()
    }
}
