//! Mermaid's flowcharts.

use std::io::{self, Write};

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{EdgeKind, Graph, NodeKind};

impl Graph {
    pub fn write_mermaid(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "flowchart LR")?;
        let mut classes = IndexMap::<_, _, FxBuildHasher>::default();
        for node in self.nodes_from_start() {
            let (open, close) = match node.kind {
                NodeKind::Location | NodeKind::Section | NodeKind::Phase => ("[", "]"),
                NodeKind::Sequence => ("[[", "]]"),
                NodeKind::Choice => ("(", ")"),
                NodeKind::End | NodeKind::Anywhere => ("([", "])"),
            };
            let paint = node.paint();
            writeln!(out, "  {}{open}\"{}\"{close}:::{}", node.id, label(node.lines()), paint.name)?;
            classes.insert(paint.name, (paint, node.is_reached));
        }
        let mut colours = IndexMap::<_, Vec<_>, FxBuildHasher>::default();
        for (index, edge) in self.edges.iter().enumerate() {
            let arrow = match edge.kind {
                EdgeKind::Exit => "==>",
                EdgeKind::Move | EdgeKind::Return => "-.->",
                EdgeKind::Offer => "---",
                EdgeKind::Jump => "-->",
            };
            let label = Some(label(edge.label.iter().map(String::as_str))).filter(|label| !label.is_empty());
            let label = label.map(|label| format!("|\"{label}\"|")).unwrap_or_default();
            writeln!(out, "  {} {arrow}{label} {}", self.nodes[edge.from].id, self.nodes[edge.to].id)?;
            colours.entry(self.colour(edge)).or_default().push(index.to_string());
        }
        for (name, (paint, is_reached)) in classes {
            let dashes = if is_reached { "" } else { ",stroke-dasharray:4 3" };
            writeln!(
                out,
                "  classDef {name} fill:{},stroke:{},color:{}{dashes}",
                paint.fill, paint.border, paint.text
            )?;
        }
        colours.iter().try_for_each(|(colour, edges)| writeln!(out, "  linkStyle {} stroke:{colour}", edges.join(",")))
    }
}

fn label<'l>(lines: impl Iterator<Item = &'l str>) -> String {
    lines.map(escape).collect::<Vec<_>>().join("<br>")
}

/// A quoted label is still read as HTML, Markdown, maths, icons and directives, so only what is known to be plain stays.
fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for (at, character) in text.char_indices() {
        let (before, after) = (&text[..at], &text[at + character.len_utf8()..]);
        let is_plain = match character {
            // Anywhere in a line, `direction TB` is a statement.
            _ if character.is_whitespace() => !before.ends_with("direction"),
            '_' => before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric),
            // These would start a list.
            '+' | '-' => at > 0,
            '.' | ')' => !before.bytes().all(|byte| byte.is_ascii_digit()),
            ',' | '!' | '?' | '\'' | '@' | '(' | '/' | '=' => true,
            // Mermaid's own stand-ins for a character's code start with these.
            'ﬂ' | '¶' => false,
            _ => !character.is_ascii_punctuation(),
        };
        match character {
            _ if is_plain => escaped.push(character),
            '"' => escaped += "#quot;",
            '<' => escaped += "#lt;",
            '>' => escaped += "#gt;",
            '&' => escaped += "#amp;",
            _ => escaped += &format!("#{};", u32::from(character)),
        }
    }
    escaped
}
