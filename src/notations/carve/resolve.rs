//! The last pass: each reference gets what it refers to, or becomes the text that it was written as.

use std::collections::hash_map::Entry;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::fault::Fault;
use super::ids::Anchors;
use super::safety::{is_safe_attribute, is_safe_url};
use super::tree::{Destination, Kind, Node, Target};
use crate::diagnostic::Diagnostics;
use crate::diagnostic::suggest::Suggester;
use crate::diagnostic::words::quote;
use crate::source::Span;

/// The bytes that references may still repeat. Without a bound, the output could grow as the square of the source.
pub struct Allowance(Option<usize>);

impl Allowance {
    pub fn for_source(length: usize) -> Self {
        Self(Some(4 * length + (64 << 10)))
    }

    /// Says whether there was so much left. The first use that overdraws it is reported.
    pub fn spend(&mut self, bytes: usize, span: Span, diagnostics: &mut Diagnostics) -> bool {
        let Some(left) = self.0 else { return false };
        self.0 = left.checked_sub(bytes);
        if self.0.is_none() {
            Fault::TooMuchRepeated.report(span, diagnostics);
        }
        self.0.is_some()
    }
}

pub fn resolve(document: &mut Node, allowance: &mut Allowance, diagnostics: &mut Diagnostics) {
    let anchors = Anchors::assign(document, diagnostics);
    let (links, notes, suggester) = Default::default();
    let mut resolver = Resolver { anchors, links, notes, suggester, allowance, diagnostics };
    document.walk(&mut |node| resolver.gather(node));
    resolver.children(document, Within::default());
    for (label, note) in resolver.notes.iter().filter(|(_, note)| !note.is_used) {
        Fault::UnusedNote(label).report(note.span, resolver.diagnostics);
    }
}

struct Resolver<'r> {
    anchors: Anchors,
    links: FxHashMap<String, (Rc<Target>, Span)>,
    notes: FxHashMap<String, Note>,
    suggester: Suggester,
    allowance: &'r mut Allowance,
    diagnostics: &'r mut Diagnostics,
}

struct Note {
    span: Span,
    is_used: bool,
}

#[derive(Clone, Copy, Default)]
struct Within {
    link: bool,
    inline_note: bool,
}

impl Resolver<'_> {
    /// Notes a definition, and warns of what the HTML will leave out.
    fn gather(&mut self, node: &Node) {
        for attribute in node.attributes.iter().filter(|each| !is_safe_attribute(&each.name, &each.value)) {
            Fault::UnsafeAttribute(&attribute.name).report(attribute.span, self.diagnostics);
        }
        if let Kind::LinkDefinition { target, .. }
        | Kind::Link(Destination::Known(target))
        | Kind::Image { destination: Destination::Known(target), .. } = &node.kind
            && !is_safe_url(&target.url)
        {
            Fault::UnsafeUrl.report(node.span, self.diagnostics);
        }
        match &node.kind {
            Kind::LinkDefinition { label, target } => {
                if let Some((_, earlier)) = self.links.insert(label.clone(), (target.clone(), node.span)) {
                    Fault::ReplacedDefinition(label, earlier).report(node.span, self.diagnostics);
                }
            }
            Kind::FootnoteDefinition { label } => {
                let span = node.span.part(0..label.len() + "[^]".len());
                match self.notes.entry(label.clone()) {
                    Entry::Vacant(free) => _ = free.insert(Note { span, is_used: false }),
                    Entry::Occupied(first) => {
                        Fault::RepeatedNote(label, first.get().span).report(span, self.diagnostics);
                    }
                }
            }
            _ => {}
        }
    }

    fn children(&mut self, parent: &mut Node, within: Within) {
        let mut resolved = Vec::with_capacity(parent.children.len());
        for child in std::mem::take(&mut parent.children) {
            self.node(child, within, &mut resolved);
        }
        parent.children = resolved;
    }

    fn node(&mut self, mut node: Node, mut within: Within, out: &mut Vec<Node>) {
        if let Err(source) = self.look_up(&mut node, within) {
            return push(out, Node::new(Kind::Text(source), node.span));
        }
        match node.kind {
            Kind::Link(_) if within.link => {
                return node.children.into_iter().for_each(|child| self.node(child, within, out));
            }
            Kind::Footnote { label: None } if within.inline_note => {
                push(out, Node::new(Kind::Text("^[".to_owned()), node.span.part(0..2)));
                node.children.into_iter().for_each(|child| self.node(child, within, out));
                let end = node.span.len();
                return push(out, Node::new(Kind::Text("]".to_owned()), node.span.part(end - 1..end)));
            }
            Kind::Link(_) => within.link = true,
            Kind::Footnote { .. } => within = Within { link: false, inline_note: true },
            _ => {}
        }
        self.children(&mut node, within);
        push(out, node);
    }

    /// Fails with the text that must take the node's place.
    fn look_up(&mut self, node: &mut Node, within: Within) -> Result<(), String> {
        let span = node.span;
        match &mut node.kind {
            Kind::Link(destination) | Kind::Image { destination, .. } => {
                if let Destination::Reference { label, is_collapsed, source } = destination {
                    *destination = self.link(label, *is_collapsed, span).ok_or_else(|| std::mem::take(source))?;
                }
            }
            Kind::CrossReference { id, found } => {
                let anchor = self.anchors.with_id(id);
                if anchor.is_none() {
                    let near = self.suggester.nearest(id, self.anchors.ids());
                    report_undefined(Fault::UndefinedId(id), near, span, self.diagnostics);
                }
                let anchor = anchor.filter(|anchor| self.allowance.spend(anchor.size, span, self.diagnostics));
                *found = Some(anchor.ok_or_else(|| format!("</#{id}>"))?.clone());
            }
            Kind::Footnote { label: Some(label) } => {
                match self.notes.get_mut(label) {
                    _ if within.inline_note => {}
                    Some(note) => {
                        note.is_used = true;
                        return Ok(());
                    }
                    None => {
                        let near = self.suggester.nearest(label, self.notes.keys().map(String::as_str));
                        report_undefined(Fault::UndefinedNote(label), near, span, self.diagnostics);
                    }
                }
                return Err(format!("[^{label}]"));
            }
            _ => {}
        }
        Ok(())
    }

    fn link(&mut self, label: &str, is_collapsed: bool, span: Span) -> Option<Destination> {
        if let Some((target, definition)) = self.links.get(label) {
            let is_allowed = self.allowance.spend(definition.len(), span, self.diagnostics);
            return is_allowed.then(|| Destination::Known(target.clone()));
        }
        if let Some(heading) = is_collapsed.then(|| self.anchors.with_heading(label)).flatten() {
            let is_allowed = self.allowance.spend(heading.id.len(), span, self.diagnostics);
            return is_allowed.then(|| Target::destination(format!("#{}", heading.id), None));
        }
        let near = self.suggester.nearest(label, self.links.keys().map(String::as_str));
        report_undefined(Fault::UndefinedLink(label), near, span, self.diagnostics);
        None
    }
}

fn report_undefined(fault: Fault<'_>, near: Option<&str>, span: Span, diagnostics: &mut Diagnostics) {
    let diagnostic = fault.report(span, diagnostics);
    if let Some(near) = near {
        diagnostic.help(format!("Did you mean {}?", quote(near)));
    }
}

/// Text joins the text before it.
fn push(nodes: &mut Vec<Node>, node: Node) {
    match (nodes.last_mut(), &node.kind) {
        (Some(Node { kind: Kind::Text(before), span, .. }), Kind::Text(text)) => {
            *before += text;
            *span = span.to(node.span);
        }
        _ => nodes.push(node),
    }
}
