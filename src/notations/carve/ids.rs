//! The ids of headings and the numbers of captions: all that a cross-reference can lead to.

use std::collections::hash_map::Entry;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::attributes;
use super::fault::Fault;
use super::inlines::typography;
use super::safety::is_invisible;
use super::tree::{Anchor, Kind, Node};
use crate::diagnostic::Diagnostics;
use crate::source::Span;

/// Where several have the same key, each map holds the first.
#[derive(Default)]
pub struct Anchors {
    by_id: FxHashMap<String, Rc<Anchor>>,
    by_small_id: FxHashMap<String, Rc<Anchor>>,
    by_heading: FxHashMap<String, Rc<Anchor>>,
}

impl Anchors {
    /// Gives each heading its id and each caption its number.
    pub fn assign(document: &mut Node, diagnostics: &mut Diagnostics) -> Self {
        let mut ids = Ids::explicit(document, diagnostics);
        let mut counts = FxHashMap::<String, usize>::default();
        let mut anchors = Self::default();
        document.walk_mut(&mut |node| {
            let explicit = attributes::id(&node.attributes).map(|id| id.value.clone());
            if let Kind::Heading { id, .. } = &mut node.kind {
                let words = plain(&node.children);
                *id = explicit.unwrap_or_else(|| ids.unused(slug(&words), node.span));
                let anchor = anchors.add(id.clone(), node.children.clone(), node.span);
                anchors.by_heading.entry(folded(&words)).or_insert(anchor);
            } else if let Some(Node { kind: Kind::Caption, children, span, .. }) = node.children.last_mut()
                && let Some(place) = children.iter().position(|child| matches!(child.kind, Kind::CaptionNumber(_)))
            {
                let count = counts.entry(plain(&children[..place]).trim().to_owned()).or_default();
                *count += 1;
                children[place].kind = Kind::CaptionNumber(*count);
                if let Some(id) = explicit {
                    anchors.add(id, children[..=place].to_vec(), span.to(children[place].span));
                }
            }
        });
        anchors
    }

    fn add(&mut self, id: String, text: Vec<Node>, source: Span) -> Rc<Anchor> {
        let anchor = Rc::new(Anchor { size: id.len() + source.len(), id, text });
        self.by_id.entry(anchor.id.clone()).or_insert_with(|| anchor.clone());
        self.by_small_id.entry(anchor.id.to_lowercase()).or_insert_with(|| anchor.clone());
        anchor
    }

    pub fn with_id(&self, id: &str) -> Option<&Rc<Anchor>> {
        self.by_id.get(id).or_else(|| self.by_small_id.get(&id.to_lowercase()))
    }

    pub fn with_heading(&self, words: &str) -> Option<&Rc<Anchor>> {
        self.by_heading.get(&folded(words))
    }

    pub fn ids(&self) -> impl Iterator<Item = &str> {
        self.by_id.keys().map(String::as_str)
    }
}

struct Ids {
    taken: FxHashMap<String, Span>,
    /// The last number that each slug was given, so that many equal headings need no search.
    repeats: FxHashMap<String, usize>,
}

impl Ids {
    fn explicit(document: &Node, diagnostics: &mut Diagnostics) -> Self {
        let mut taken = FxHashMap::default();
        document.walk(&mut |node| {
            let Some(id) = attributes::id(&node.attributes) else { return };
            match taken.entry(id.value.clone()) {
                Entry::Vacant(free) => _ = free.insert(id.span),
                Entry::Occupied(first) => _ = Fault::RepeatedId(&id.value, *first.get()).report(id.span, diagnostics),
            }
        });
        Self { taken, repeats: FxHashMap::default() }
    }

    fn unused(&mut self, slug: String, heading: Span) -> String {
        let mut id = slug.clone();
        while self.taken.contains_key(&id) {
            let number = self.repeats.entry(slug.clone()).or_insert(1);
            *number += 1;
            id = format!("{slug}-{number}");
        }
        self.taken.insert(id.clone(), heading);
        id
    }
}

/// The words that are shown, without notes, symbols and cross-references.
fn plain(inlines: &[Node]) -> String {
    let words = |node: &Node| match &node.kind {
        Kind::Text(text) | Kind::Code(text) | Kind::Math { text, .. } | Kind::Image { alt: text, .. } => text.clone(),
        Kind::Mention(name) => format!("@{name}"),
        Kind::Tag(name) => format!("#{name}"),
        Kind::SoftBreak | Kind::HardBreak => " ".to_owned(),
        Kind::Footnote { .. } => String::new(),
        _ => plain(&node.children),
    };
    inlines.iter().map(words).collect()
}

/// Without smart typography or characters that cannot be seen.
fn as_typed(words: &str) -> String {
    let mut typed = String::with_capacity(words.len());
    for character in words.nfc().filter(|&character| !is_invisible(character)) {
        match typography::undo(character) {
            Some(ascii) => typed += ascii,
            None => typed.push(character),
        }
    }
    typed
}

fn folded(words: &str) -> String {
    as_typed(words).to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ")
}

fn slug(words: &str) -> String {
    let separates = |c: char| c.is_ascii() && !c.is_ascii_alphanumeric() || c.is_whitespace() || c.is_control();
    let typed = as_typed(words);
    let mut parts: Vec<&str> = typed.split(separates).filter(|part| !part.is_empty()).collect();
    if parts.first().is_none_or(|first| first.starts_with(char::is_numeric)) {
        parts.insert(0, "s");
    }
    parts.join("-")
}
