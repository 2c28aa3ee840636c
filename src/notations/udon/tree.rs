//! Events to a tree. Texts and the white space between them join into one node.

use std::ops::Range;

use super::{Container, Event, EventKind, Fault};
use crate::source::{FileId, Span};
use crate::view::View;

pub struct Builder {
    file: FileId,
    length: usize,
    document: Parts,
    open: Vec<(usize, Parts)>,
}

/// What has been found in a container so far.
#[derive(Default)]
struct Parts {
    name: Option<Span>,
    /// Inline comments may cut them into several.
    arguments: Vec<String>,
    attributes: Vec<View>,
    children: Vec<View>,
    /// A key whose value comes next.
    key: Option<Event>,
    /// A text that may still grow.
    text: Option<Event>,
}

impl Builder {
    pub fn new(file: FileId, length: usize) -> Self {
        Self { file, length, document: Parts::default(), open: Vec::new() }
    }

    pub fn add(&mut self, event: Event) {
        let span = self.file.span(event.span.clone());
        let leaf = |kind, key| View::new(kind, span).with(key, event.text.clone());
        let view = match event.kind {
            EventKind::Start(Container::InterpolatedLine) | EventKind::End(Container::InterpolatedLine) => return,
            // The container that was left out may have been a value.
            EventKind::Fault(Fault::TooDeep) => return self.parts().key = None,
            EventKind::Fault(_) => return,
            EventKind::Start(_) => return self.open.push((event.span.start, Parts::default())),
            EventKind::End(container) => {
                let Some((start, parts)) = self.open.pop() else { return };
                let span = start..event.span.end;
                return self.place(parts.into_view(container, self.file.span(span.clone())), span);
            }
            EventKind::Name => return self.parts().name = Some(span),
            EventKind::Arguments => return self.parts().arguments.push(event.text),
            EventKind::Key => return self.parts().key = Some(event),
            EventKind::Merge => return self.parts().attributes.push(leaf("Merge", "id")),
            EventKind::Text | EventKind::Space | EventKind::RawText => return self.parts().append(event),
            EventKind::Interpolation => leaf("Interpolation", "expression"),
            EventKind::Reference => leaf("Reference", "id"),
            EventKind::Bare => leaf("Bare", "text"),
            EventKind::String => leaf("String", "text"),
            EventKind::Integer => leaf("Integer", "text").with("decimal", decimal(&event.text)),
            EventKind::Float => leaf("Float", "text"),
            EventKind::Rational => leaf("Rational", "text"),
            EventKind::Complex => leaf("Complex", "text"),
            EventKind::True | EventKind::False => {
                View::new("Boolean", span).with("value", event.kind == EventKind::True)
            }
            EventKind::Nil => View::new("Nil", span),
        };
        self.place(view, event.span);
    }

    pub fn finish(self) -> View {
        self.document.under(View::new("Document", self.file.span(0..self.length)), self.file)
    }

    fn parts(&mut self) -> &mut Parts {
        self.open.last_mut().map_or(&mut self.document, |(_, parts)| parts)
    }

    fn place(&mut self, view: View, span: Range<usize>) {
        let file = self.file;
        let parts = self.parts();
        if let Some(key) = parts.key.take() {
            let whole = file.span(key.span.start..key.span.end.max(span.end));
            parts.attributes.push(View::new("Attribute", whole).with("key", key.text).with("value", view));
        } else {
            parts.end_text(file);
            parts.children.push(view);
        }
    }
}

impl Parts {
    fn append(&mut self, more: Event) {
        match &mut self.text {
            Some(text) => {
                text.text += &more.text;
                text.span.end = more.span.end;
            }
            None => self.text = Some(more),
        }
    }

    fn end_text(&mut self, file: FileId) {
        let text = self.text.take();
        self.children.extend(text.map(|text| View::new("Text", file.span(text.span)).with("text", text.text)));
    }

    fn into_view(mut self, container: Container, span: Span) -> View {
        let node = |kind| View::new(kind, span);
        let mut text = || self.text.take().map(|text| text.text).unwrap_or_default();
        let head = match container {
            Container::Comment => return node("Comment").with("text", text()),
            Container::Freeform => return node("Freeform").with("text", text()),
            Container::Raw => return node("Raw").with("label", self.name).with("text", text()),
            Container::InlineRaw => return node("InlineRaw").with("label", self.name).with("text", text()),
            Container::List => return node("List").with("items", self.children),
            Container::Template => return node("Template").with("parts", self.children),
            Container::Element => node("Element").with("name", self.name),
            Container::Embedded => node("Embedded").with("name", self.name),
            Container::Directive => {
                node("Directive").with("name", self.name).with("arguments", self.arguments.join(" "))
            }
            Container::InlineDirective => node("InlineDirective").with("name", self.name),
            Container::Structure | Container::InterpolatedLine => node("Structure"),
        };
        self.under(head, span.file)
    }

    fn under(mut self, head: View, file: FileId) -> View {
        self.end_text(file);
        head.with("attributes", self.attributes).with("children", self.children)
    }
}

/// An integer in plain decimal digits, if it fits 128 bits.
fn decimal(spelling: &str) -> Option<String> {
    let plain = spelling.replace('_', "").to_ascii_lowercase();
    let unsigned = plain.trim_start_matches(['+', '-']);
    let prefixes = [("0x", 16), ("0o", 8), ("0b", 2), ("0d", 10), ("", 10)];
    let (digits, radix) = prefixes.iter().find_map(|&(prefix, radix)| Some((unsigned.strip_prefix(prefix)?, radix)))?;
    let size = u128::from_str_radix(digits, radix).ok()?;
    Some(format!("{}{size}", if plain.starts_with('-') && size > 0 { "-" } else { "" }))
}
