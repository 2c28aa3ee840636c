//! A resolved document as HTML: one block a line, and two spaces a level.

mod inlines;
mod markup;
mod notes;
mod table;

use super::attributes::Attribute;
use super::tree::{Kind, Node, Numbering};
use markup::{Fixed, Markup};
use notes::Notes;

const ASIDES: &[&str] = &["note", "tip", "warning", "danger", "info", "success", "example", "quote"];

/// What becomes of blocks and spans that are marked `=html`.
#[derive(Clone, Copy, PartialEq)]
pub enum RawHtml {
    Pass,
    Escape,
}

pub fn write(document: &Node, raw: RawHtml) -> String {
    let mut writer = Writer { out: Markup::default(), raw, notes: Notes::of(document) };
    writer.sections(&document.children);
    writer.endnotes();
    writer.out.0
}

struct Writer<'d> {
    out: Markup,
    raw: RawHtml,
    notes: Notes<'d>,
}

/// The blocks that leave something in the HTML.
fn shown(blocks: &[Node]) -> impl Iterator<Item = &Node> {
    let is_dropped =
        |block: &Node| matches!(&block.kind, Kind::RawBlock { format, text } if format != "html" || text.is_empty());
    blocks.iter().filter(move |block| !block.is_hidden() && !is_dropped(block))
}

/// An image that is alone in its paragraph, and so needs no `<p>`.
fn lone_image(block: &Node) -> Option<&Node> {
    match (&block.kind, block.split_caption().0) {
        (Kind::Paragraph, [image @ Node { kind: Kind::Image { .. }, .. }]) => Some(image),
        _ => None,
    }
}

fn is_uncaptioned_paragraph(block: &Node) -> bool {
    matches!(block.kind, Kind::Paragraph) && block.split_caption().1.is_none()
}

impl<'d> Writer<'d> {
    /// The top level, where each heading opens a section.
    fn sections(&mut self, blocks: &'d [Node]) {
        let mut open: Vec<usize> = Vec::new();
        for block in shown(blocks) {
            let Kind::Heading { level, id } = &block.kind else {
                self.block(block, open.len());
                continue;
            };
            while open.pop_if(|outer| *outer >= *level).is_some() {
                self.out.line(open.len(), "</section>");
            }
            self.open_line(open.len(), "section", &[("id", id)], &[]);
            open.push(*level);
            let others: Vec<_> = block.attributes.iter().filter(|attribute| attribute.name != "id").cloned().collect();
            self.text_line(open.len(), &format!("h{level}"), &others, &[], &block.children);
        }
        (0..open.len()).rev().for_each(|depth| self.out.line(depth, "</section>"));
    }

    fn open_line(&mut self, depth: usize, tag: &str, fixed: Fixed<'_>, written: &[Attribute]) {
        self.out.indent(depth);
        self.out.open_with(tag, fixed, written, &[]);
        self.out.put("\n");
    }

    fn close_line(&mut self, depth: usize, tag: &str) {
        self.out.indent(depth);
        self.out.close_line(tag);
    }

    fn text_line(&mut self, depth: usize, tag: &str, written: &[Attribute], fixed: Fixed<'_>, inlines: &'d [Node]) {
        self.out.indent(depth);
        self.out.open_with(tag, &[], written, fixed);
        self.inlines(inlines);
        self.out.close_line(tag);
    }

    fn blocks(&mut self, blocks: &'d [Node], depth: usize) {
        shown(blocks).for_each(|block| self.block(block, depth));
    }

    fn block(&mut self, block: &'d Node, depth: usize) {
        match block.split_caption() {
            (_, Some(caption)) if !matches!(block.kind, Kind::Table { .. }) => {
                self.open_line(depth, "figure", &[], &block.attributes);
                self.uncaptioned(block, &[], depth + 1);
                self.text_line(depth + 1, "figcaption", &[], &[], &caption.children);
                self.close_line(depth, "figure");
            }
            _ => self.uncaptioned(block, &block.attributes, depth),
        }
    }

    fn uncaptioned(&mut self, block: &'d Node, written: &[Attribute], depth: usize) {
        let children = block.split_caption().0;
        match &block.kind {
            Kind::Paragraph => match lone_image(block) {
                Some(image) => {
                    self.out.indent(depth);
                    self.image(image, &[written, &image.attributes].concat());
                    self.out.put("\n");
                }
                None => self.text_line(depth, "p", written, &[], children),
            },
            Kind::Heading { level, id } => {
                self.text_line(depth, &format!("h{level}"), written, &[("id", id)], children)
            }
            Kind::ThematicBreak => self.open_line(depth, "hr", &[], written),
            Kind::CodeBlock { language, text, .. } => self.code(language.as_deref(), text, written, depth),
            Kind::RawBlock { text, .. } => {
                self.out.indent(depth);
                self.raw_html(text);
            }
            Kind::BlockQuote => self.quote(children, written, depth),
            Kind::List { numbering, is_tight } => self.list(block, *numbering, *is_tight, depth),
            Kind::DefinitionList => {
                self.open_line(depth, "dl", &[], written);
                self.blocks(children, depth + 1);
                self.close_line(depth, "dl");
            }
            Kind::Term => self.text_line(depth, "dt", &[], &[], children),
            Kind::Description if shown(children).count() == 1 => self.item("dd", block, true, depth),
            Kind::Description => {
                self.out.line(depth, "<dd>");
                self.blocks(children, depth + 1);
                self.out.line(depth, "</dd>");
            }
            Kind::Table { header_rows, alignment } => self.table(block, *header_rows, alignment, depth),
            Kind::Admonition { name, label } => self.admonition(block, name.as_deref(), label.as_deref(), depth),
            Kind::Title => self.text_line(depth, "p", &[], &[("class", "admonition-title")], children),
            _ => {}
        }
    }

    fn raw_html(&mut self, html: &str) {
        match self.raw {
            RawHtml::Pass => self.out.raw(html),
            RawHtml::Escape => self.out.text(html),
        }
    }

    fn code(&mut self, language: Option<&str>, text: &str, written: &[Attribute], depth: usize) {
        self.out.indent(depth);
        self.out.open("pre", written);
        let class = language.map(|language| format!("language-{language}"));
        self.out.open_with("code", class.as_deref().map(|class| ("class", class)).as_slice(), &[], &[]);
        self.out.text(if text.is_empty() { "\n" } else { text });
        self.out.put("</code></pre>\n");
    }

    fn quote(&mut self, blocks: &'d [Node], written: &[Attribute], depth: usize) {
        self.out.indent(depth);
        self.out.open("blockquote", written);
        match shown(blocks).collect::<Vec<_>>()[..] {
            [only] if is_uncaptioned_paragraph(only) && lone_image(only).is_none() => self.paragraph_in_line(only),
            ref all => {
                self.out.put(if all.is_empty() { "\n\n" } else { "\n" });
                self.blocks(blocks, depth + 1);
                self.out.indent(depth);
            }
        }
        self.out.close_line("blockquote");
    }

    fn paragraph_in_line(&mut self, paragraph: &'d Node) {
        self.out.open("p", &paragraph.attributes);
        self.inlines(&paragraph.children);
        self.out.close("p");
    }

    fn list(&mut self, list: &'d Node, numbering: Option<(Numbering, usize)>, is_tight: bool, depth: usize) {
        let tag = if numbering.is_some() { "ol" } else { "ul" };
        let (numbering, start) = numbering.unwrap_or((Numbering::Decimal, 1));
        let start = start.to_string();
        let fixed = [("type", numbering.sample()), ("start", &start)];
        let fixed: Vec<_> = fixed.into_iter().filter(|(_, value)| *value != "1").collect();
        self.open_line(depth, tag, &fixed, &list.attributes);
        list.children.iter().for_each(|item| self.item("li", item, is_tight, depth + 1));
        self.close_line(depth, tag);
    }

    /// Its first paragraph shares the line of its tag.
    fn item(&mut self, tag: &str, item: &'d Node, is_tight: bool, depth: usize) {
        self.out.indent(depth);
        self.out.open(tag, &item.attributes);
        if let Kind::ListItem { checked: Some(is_checked) } = item.kind {
            let state = if is_checked { " checked" } else { "" };
            self.out.put(&format!("<input type=\"checkbox\"{state} disabled> "));
        }
        let mut blocks = shown(&item.children).peekable();
        match blocks.next_if(|first| is_uncaptioned_paragraph(first)) {
            Some(first) if (is_tight || lone_image(first).is_some()) && first.attributes.is_empty() => {
                self.inlines(&first.children);
            }
            Some(first) => self.paragraph_in_line(first),
            None => {}
        }
        if blocks.peek().is_some() {
            self.out.put("\n");
            blocks.for_each(|block| self.block(block, depth + 1));
            self.out.indent(depth);
        }
        self.out.close_line(tag);
    }

    fn admonition(&mut self, block: &'d Node, name: Option<&str>, label: Option<&str>, depth: usize) {
        if name == Some("footnotes") {
            self.blocks(&block.children, depth);
            return self.notes.place_at(self.out.0.len(), depth);
        }
        let (tag, class) = match name {
            Some(name) if ASIDES.contains(&name) => ("aside", Some(format!("admonition {name}"))),
            _ => ("div", name.map(str::to_owned)),
        };
        self.open_line(depth, tag, class.as_deref().map(|class| ("class", class)).as_slice(), &block.attributes);
        let titles = block.children.iter().take_while(|child| matches!(child.kind, Kind::Title)).count();
        self.blocks(&block.children[..titles], depth + 1);
        if let Some(label) = label {
            self.out.indent(depth + 1);
            self.out.put("<p class=\"div-label\">");
            self.out.text(label);
            self.out.close_line("p");
        }
        self.blocks(&block.children[titles..], depth + 1);
        if name.is_some() && label.is_none() && shown(&block.children).next().is_none() {
            self.out.put("\n");
        }
        self.close_line(depth, tag);
    }
}
