//! The colours that both formats use.

use super::{Edge, EdgeKind, Gating, Graph, Node, NodeKind};

pub struct Paint {
    /// The name of its class in Mermaid.
    pub name: &'static str,
    pub fill: &'static str,
    pub border: &'static str,
    pub text: &'static str,
}

const INK: &str = "#1f2933";
const RED: &str = "#b42318";

impl Node {
    pub(super) fn paint(&self) -> Paint {
        let (name, fill, border, text) = match self.kind {
            _ if !self.is_reached => ("unreachable", "#fef3f2", RED, RED),
            _ if self.is_start => ("start", "#c9efd4", "#1a7f37", INK),
            NodeKind::Location => ("location", "#dbeafe", "#2456a6", INK),
            NodeKind::Section => ("section", "#fdf0c2", "#9a7b14", INK),
            NodeKind::Sequence | NodeKind::Phase => ("phase", "#ebe2fb", "#6941c6", INK),
            NodeKind::Choice => ("choice", "#ffffff", "#98a2b3", INK),
            NodeKind::End | NodeKind::Anywhere => ("terminal", "#eaecf0", "#667085", INK),
        };
        Paint { name, fill, border, text }
    }
}

impl Graph {
    pub(super) fn colour(&self, edge: &Edge) -> &'static str {
        match (edge.gate, edge.kind) {
            _ if !self.nodes[edge.from].is_reached => RED,
            (Gating::Shut, _) => RED,
            (Gating::Gated, _) => "#a8570a",
            (Gating::Open, EdgeKind::Exit | EdgeKind::Move) => "#2456a6",
            (Gating::Open, EdgeKind::Return) => "#98a2b3",
            (Gating::Open, EdgeKind::Offer | EdgeKind::Jump) => "#475467",
        }
    }
}
