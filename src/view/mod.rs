//! A syntax tree as `urd parse` shows it: as JSON, or as indented text.

mod frontmatter;
mod layout;
mod story;
mod visit;

use std::io::{self, Write};

use serde::ser::{Serialize, SerializeMap, Serializer};

pub use story::file;

use crate::diagnostic::words::printable;
use crate::source::{Sources, Span};
use layout::{DEEPEST_INDENT, Layout};

pub struct View {
    kind: std::borrow::Cow<'static, str>,
    span: Span,
    fields: Vec<(&'static str, Field)>,
}

pub enum Field {
    Null,
    Flag(bool),
    Count(usize),
    Text(std::borrow::Cow<'static, str>),
    /// Text of the source. In JSON its span follows, under the same key with `_span` added.
    Source(Span),
    Sources(Vec<Span>),
    /// A list or a map that holds no nodes.
    Data(serde_json::Value),
    Node(Box<View>),
    Nodes(Vec<View>),
}

impl View {
    pub fn new(kind: impl Into<std::borrow::Cow<'static, str>>, span: Span) -> Self {
        Self { kind: kind.into(), span, fields: Vec::new() }
    }

    pub fn with(mut self, key: &'static str, field: impl Into<Field>) -> Self {
        self.fields.reserve_exact(1);
        self.fields.push((key, field.into()));
        self
    }

    /// Adds the lines under this one, and stretches its span over them.
    pub fn over(mut self, key: &'static str, lines: Vec<Self>) -> Self {
        self.span = lines.last().map_or(self.span, |last| self.span.to(last.span));
        self.with(key, lines)
    }

    pub fn write_json(&self, out: &mut impl Write, sources: &Sources) -> io::Result<()> {
        Json(self, sources).serialize(&mut serde_json::Serializer::with_formatter(&mut *out, Layout::default()))?;
        writeln!(out)
    }

    pub fn write_tree(&self, out: &mut dyn Write, sources: &Sources) -> io::Result<()> {
        self.write_lines(out, sources, 0, "")
    }

    fn write_lines(&self, out: &mut dyn Write, sources: &Sources, depth: usize, role: &str) -> io::Result<()> {
        let at = sources.locate(self.span);
        let separator = if role.is_empty() { "" } else { ": " };
        write!(out, "{:indent$}", "", indent = depth.min(DEEPEST_INDENT) * 2)?;
        if depth > DEEPEST_INDENT {
            write!(out, "[{depth}] ")?;
        }
        write!(out, "{role}{separator}{}", printable(&self.kind))?;
        write!(out, " {}:{}-{}:{}", at.start_line, at.start_col, at.end_line, at.end_col)?;
        for (key, field) in &self.fields {
            match field {
                Field::Null | Field::Node(_) | Field::Nodes(_) => {}
                _ => write!(out, " {key}={}", printable(&serde_json::to_string(&Json(field, sources))?))?,
            }
        }
        writeln!(out)?;
        let has_one_list = self.fields.iter().filter(|(_, field)| matches!(field, Field::Nodes(_))).count() == 1;
        for (key, field) in &self.fields {
            match field {
                Field::Node(node) => node.write_lines(out, sources, depth + 1, key)?,
                Field::Nodes(nodes) => {
                    let role = if has_one_list { "" } else { key };
                    nodes.iter().try_for_each(|node| node.write_lines(out, sources, depth + 1, role))?;
                }
                _ => {}
            }
        }
        Ok(())
    }
}

struct Json<'v, T>(&'v T, &'v Sources);

impl Serialize for Json<'_, View> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let &Self(view, sources) = self;
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry("type", &view.kind)?;
        object.serialize_entry("span", &sources.locate(view.span))?;
        for (key, field) in &view.fields {
            object.serialize_entry(key, &Json(field, sources))?;
            match field {
                Field::Source(span) => object.serialize_entry(&format_args!("{key}_span"), &sources.locate(*span))?,
                Field::Sources(spans) => {
                    let places: Vec<_> = spans.iter().map(|&span| sources.locate(span)).collect();
                    object.serialize_entry(&format_args!("{key}_spans"), &places)?;
                }
                _ => {}
            }
        }
        object.end()
    }
}

impl Serialize for Json<'_, Field> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let &Self(field, sources) = self;
        match field {
            Field::Null => serializer.serialize_none(),
            Field::Flag(flag) => flag.serialize(serializer),
            Field::Count(count) => count.serialize(serializer),
            Field::Text(text) => text.serialize(serializer),
            Field::Source(span) => sources.text(*span).replace('\t', " ").serialize(serializer),
            Field::Sources(spans) => serializer.collect_seq(spans.iter().map(|&span| sources.text(span))),
            Field::Data(data) => data.serialize(serializer),
            Field::Node(node) => Json(&**node, sources).serialize(serializer),
            Field::Nodes(nodes) => serializer.collect_seq(nodes.iter().map(|node| Json(node, sources))),
        }
    }
}

macro_rules! field_from {
    ($($from:ty => $variant:ident,)*) => {$(
        impl From<$from> for Field {
            fn from(value: $from) -> Self {
                Self::$variant(value.into())
            }
        }
    )*};
}

field_from! {
    bool => Flag,
    usize => Count,
    &'static str => Text,
    String => Text,
    Span => Source,
    Vec<Span> => Sources,
    View => Node,
    Vec<View> => Nodes,
}

impl<T: Into<Self>> From<Option<T>> for Field {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}
