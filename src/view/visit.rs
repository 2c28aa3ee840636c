use super::{Field, View};
use crate::source::Span;

impl View {
    /// Gives the kind, the key and the span of each piece of source; the key of a node itself is empty.
    pub fn visit_spans(&self, visit: &mut impl FnMut(&str, &str, Span)) {
        visit(&self.kind, "", self.span);
        for (key, field) in &self.fields {
            match field {
                Field::Source(span) => visit(&self.kind, key, *span),
                Field::Sources(spans) => spans.iter().for_each(|&span| visit(&self.kind, key, span)),
                Field::Node(node) => node.visit_spans(visit),
                Field::Nodes(nodes) => nodes.iter().for_each(|node| node.visit_spans(visit)),
                _ => {}
            }
        }
    }
}
