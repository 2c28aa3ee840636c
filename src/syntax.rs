//! pest's pairs as one flat tree, which is cheap to build and to walk.

use pest::iterators::Pairs;
use pest::{RuleType, Token};

#[derive(Clone, Copy, PartialEq)]
struct Entry<K> {
    kind: K,
    start: u32,
    end: u32,
    /// This node and all inside it.
    size: u32,
}

/// Nodes in preorder.
#[derive(PartialEq)]
pub struct Tree<K> {
    entries: Vec<Entry<K>>,
}

#[derive(Clone, Copy)]
pub struct Node<'t, K> {
    entry: &'t Entry<K>,
    inside: &'t [Entry<K>],
}

#[derive(Clone)]
pub struct Nodes<'t, K> {
    entries: &'t [Entry<K>],
}

impl<K: Copy> Tree<K> {
    /// Keeps the pairs that `kind_of` has a kind for. The others must hold no pairs.
    pub fn new<R: RuleType>(pairs: Pairs<'_, R>, kind_of: impl Fn(R) -> Option<K>) -> Self {
        let tokens = pairs.tokens();
        let mut entries: Vec<Entry<K>> = Vec::with_capacity(tokens.len() / 2);
        // While a node is open, its `size` holds the index of its parent.
        let mut open = 0;
        for token in tokens {
            match token {
                Token::Start { rule, pos } => {
                    if let Some(kind) = kind_of(rule) {
                        let parent = std::mem::replace(&mut open, entries.len() as u32);
                        entries.push(Entry { kind, start: pos.pos() as u32, end: 0, size: parent });
                    }
                }
                Token::End { rule, pos } => {
                    if kind_of(rule).is_some() {
                        let size = entries.len() as u32 - open;
                        let entry = &mut entries[open as usize];
                        entry.end = pos.pos() as u32;
                        open = std::mem::replace(&mut entry.size, size);
                    }
                }
            }
        }
        Self { entries }
    }

    #[allow(clippy::len_without_is_empty, reason = "only a hint for allocating")]
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn roots(&self) -> Nodes<'_, K> {
        Nodes { entries: &self.entries }
    }
}

impl<'t, K: Copy> Node<'t, K> {
    pub fn kind(self) -> K {
        self.entry.kind
    }

    pub fn start(self) -> usize {
        self.entry.start as usize
    }

    pub fn end(self) -> usize {
        self.entry.end as usize
    }

    pub fn children(self) -> Nodes<'t, K> {
        Nodes { entries: self.inside }
    }
}

impl<'t, K: Copy + PartialEq> Nodes<'t, K> {
    /// Takes the next node if it is of this kind.
    pub fn take_kind(&mut self, kind: K) -> Option<Node<'t, K>> {
        if self.entries.first()?.kind == kind { self.next() } else { None }
    }
}

impl<'t, K> Iterator for Nodes<'t, K> {
    type Item = Node<'t, K>;

    fn next(&mut self) -> Option<Self::Item> {
        let (entry, rest) = self.entries.split_first()?;
        let (inside, after) = rest.split_at(entry.size as usize - 1);
        self.entries = after;
        Some(Node { entry, inside })
    }
}
