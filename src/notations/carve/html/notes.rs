//! Footnotes, numbered in the order of their first use.

use rustc_hash::FxHashMap;

use super::{Writer, is_uncaptioned_paragraph, lone_image, shown};
use crate::notations::carve::tree::{Kind, Node};

#[derive(Default)]
pub struct Notes<'d> {
    /// Each label's definition, and its place in `used`.
    defined: FxHashMap<&'d str, (&'d Node, Option<usize>)>,
    /// A definition or an inline note, and the number of markers that lead to it.
    used: Vec<(&'d Node, usize)>,
    /// The offset in the HTML and the depth of the first `::: footnotes`.
    place: Option<(usize, usize)>,
}

impl<'d> Notes<'d> {
    pub fn of(document: &'d Node) -> Self {
        let mut notes = Self::default();
        document.walk(&mut |node| {
            if let Kind::FootnoteDefinition { label } = &node.kind {
                notes.defined.entry(label).or_insert((node, None));
            }
        });
        notes
    }

    pub fn place_at(&mut self, offset: usize, depth: usize) {
        self.place.get_or_insert((offset, depth));
    }

    /// Counts a marker. Gives its note's number, and which of that note's markers it is.
    fn count(&mut self, marker: &'d Node, label: Option<&str>) -> (usize, usize) {
        let mut own = (marker, None);
        let (note, index) = label.and_then(|label| self.defined.get_mut(label)).unwrap_or(&mut own);
        let index = *index.get_or_insert_with(|| {
            self.used.push((note, 0));
            self.used.len() - 1
        });
        self.used[index].1 += 1;
        (index + 1, self.used[index].1)
    }
}

fn marker_id(number: usize, turn: usize) -> String {
    if turn == 1 { format!("fnref{number}") } else { format!("fnref{number}-{turn}") }
}

fn backlinks(number: usize, markers: usize) -> String {
    let link = |turn| {
        let which = if markers > 1 { format!("<sup>{turn}</sup>") } else { String::new() };
        format!("<a href=\"#{}\" role=\"doc-backlink\">↩{which}</a>", marker_id(number, turn))
    };
    (1..=markers).map(link).collect::<Vec<_>>().join(" ")
}

impl<'d> Writer<'d> {
    pub(super) fn note_marker(&mut self, marker: &'d Node, label: Option<&str>) {
        let (number, turn) = self.notes.count(marker, label);
        let (id, href) = (marker_id(number, turn), format!("#fn{number}"));
        self.out.open_with("a", &[("id", &id), ("href", &href), ("role", "doc-noteref")], &marker.attributes, &[]);
        self.out.put(&format!("<sup>{number}</sup></a>"));
    }

    pub(super) fn endnotes(&mut self) {
        if self.notes.used.is_empty() {
            return;
        }
        let (offset, depth) = self.notes.place.unwrap_or((self.out.0.len(), 0));
        let after = self.out.0.split_off(offset);
        // A note may add notes, and markers of earlier ones, so the links back come when all are written.
        let mut bodies = Vec::new();
        while let Some(&(note, _)) = self.notes.used.get(bodies.len()) {
            self.unfinished_note(note, depth + 3);
            bodies.push(self.out.0.split_off(offset));
        }
        self.out.line(depth, "<section role=\"doc-endnotes\">");
        self.out.line(depth + 1, "<hr>");
        self.out.line(depth + 1, "<ol>");
        for (number, (body, &(_, markers))) in (1..).zip(bodies.iter().zip(&self.notes.used)) {
            self.out.line(depth + 2, &format!("<li id=\"fn{number}\">"));
            self.out.put(body);
            self.out.put(&backlinks(number, markers));
            self.out.close_line("p");
            self.out.line(depth + 2, "</li>");
        }
        self.out.line(depth + 1, "</ol>");
        self.out.line(depth, "</section>");
        self.out.put(&after);
    }

    /// Writes a note and leaves its last paragraph open, adding one if it ends in another block.
    fn unfinished_note(&mut self, note: &'d Node, depth: usize) {
        let (mut attributes, mut inlines) = (&[][..], &note.children[..]);
        if matches!(note.kind, Kind::FootnoteDefinition { .. }) {
            let mut blocks: Vec<_> = shown(&note.children).collect();
            let last = blocks.pop_if(|last| is_uncaptioned_paragraph(last) && lone_image(last).is_none());
            blocks.into_iter().for_each(|block| self.block(block, depth));
            (attributes, inlines) = last.map_or((&[][..], &[][..]), |last| (&last.attributes, &last.children));
        }
        self.out.indent(depth);
        self.out.open("p", attributes);
        self.inlines(inlines);
    }
}
