//! Graphviz's language.

use std::io::{self, Write};

use super::{EdgeKind, Graph, NodeKind};

/// Graphviz breaks no lines itself.
const WIDTH: usize = 40;

impl Graph {
    pub fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "digraph \"{}\" {{", escape(&self.name))?;
        writeln!(out, "  graph [rankdir=LR, nodesep=0.25, ranksep=0.4, pad=0.2];")?;
        writeln!(out, "  node [fontname=\"Helvetica\", fontsize=11, height=0.3, margin=\"0.14,0.07\"];")?;
        writeln!(out, "  edge [fontname=\"Helvetica\", fontsize=10, arrowsize=0.7];")?;
        for node in self.nodes_from_start() {
            let (shape, corners, size) = match node.kind {
                NodeKind::Location => ("box", "", ", fontsize=14, penwidth=2"),
                NodeKind::Sequence => ("box", "", ", peripheries=2"),
                NodeKind::Section | NodeKind::Phase => ("box", "", ""),
                NodeKind::Choice => ("box", ",rounded", ""),
                NodeKind::End | NodeKind::Anywhere => ("ellipse", "", ", width=0.4, margin=0.03"),
            };
            let name = node.lines().take(1).flat_map(|name| textwrap::wrap(name, WIDTH));
            let (label, paint) = (label(name.chain(node.lines().skip(1).map(Into::into))), node.paint());
            let border = if node.is_reached { "" } else { ",dashed" };
            write!(out, "  {} [label=\"{label}\", shape={shape}, style=\"filled{corners}{border}\"{size}", node.id)?;
            writeln!(
                out,
                ", fillcolor=\"{}\", color=\"{}\", fontcolor=\"{}\"];",
                paint.fill, paint.border, paint.text
            )?;
        }
        for edge in &self.edges {
            let (from, to, colour) = (&self.nodes[edge.from].id, &self.nodes[edge.to].id, self.colour(edge));
            write!(out, "  {from} -> {to} [")?;
            let label = label(edge.label.iter());
            if !label.is_empty() {
                write!(out, "label=\"{label}\", fontcolor=\"{colour}\", ")?;
            }
            let style = match edge.kind {
                EdgeKind::Exit => ", penwidth=2",
                EdgeKind::Move => ", penwidth=2, style=dashed",
                EdgeKind::Offer => ", arrowhead=none",
                EdgeKind::Jump => "",
                EdgeKind::Return => ", style=dashed",
            };
            writeln!(out, "color=\"{colour}\"{style}];")?;
        }
        writeln!(out, "}}")
    }
}

fn label(lines: impl Iterator<Item = impl AsRef<str>>) -> String {
    lines.map(|line| escape(line.as_ref())).collect::<Vec<_>>().join("\\n")
}

/// Even between quotes, Graphviz expands `\N` and `&lt;`.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
