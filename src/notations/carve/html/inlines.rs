//! Inlines as HTML.

use super::Writer;
use super::markup::Fixed;
use crate::notations::carve::attributes::Attribute;
use crate::notations::carve::safety::is_safe_url;
use crate::notations::carve::tree::{Destination, Kind, Node, Style, Target};

/// Extensions that are named after their tag.
const TAGS: &[&str] = &["kbd", "dfn", "abbr", "cite", "samp", "var", "code", "mark", "time"];

#[derive(Clone, Copy, PartialEq)]
enum Within {
    Block,
    Link,
    /// A heading's text as a cross-reference repeats it: without its notes, links and attributes.
    Copy,
}

fn tag_of(style: Style) -> &'static str {
    match style {
        Style::Emphasis => "em",
        Style::Strong => "strong",
        Style::Underline => "u",
        Style::Strikethrough => "s",
        Style::Superscript => "sup",
        Style::Subscript => "sub",
        Style::Highlight => "mark",
        Style::Insertion => "ins",
        Style::Deletion => "del",
    }
}

fn url_of(target: &Target) -> &str {
    if is_safe_url(&target.url) { &target.url } else { "" }
}

fn with_title<'a>(fixed: Fixed<'a>, target: &'a Target) -> Vec<(&'a str, &'a str)> {
    fixed.iter().copied().chain(target.title.as_deref().map(|title| ("title", title))).collect()
}

impl<'d> Writer<'d> {
    pub(super) fn inlines(&mut self, inlines: &'d [Node]) {
        self.each(inlines, Within::Block);
    }

    fn each(&mut self, inlines: &'d [Node], within: Within) {
        inlines.iter().for_each(|inline| self.inline(inline, within));
    }

    fn inline(&mut self, node: &'d Node, within: Within) {
        let written = if within == Within::Copy { &[][..] } else { &node.attributes };
        let mut element = |tag: &str, fixed: Fixed<'_>, text: &[&str], within| {
            self.out.open_with(tag, fixed, written, &[]);
            text.iter().for_each(|text| self.out.text(text));
            self.each(&node.children, within);
            self.out.close(tag);
        };
        match &node.kind {
            Kind::Text(text) => self.out.text(text),
            Kind::SoftBreak => self.out.put("\n"),
            Kind::HardBreak => self.out.put("<br>\n"),
            Kind::Styled(style) => element(tag_of(*style), &[], &[], within),
            Kind::Span => element("span", &[], &[], within),
            Kind::Code(text) => element("code", &[], &[text], within),
            Kind::Math { text, is_display: false } => {
                element("span", &[("class", "math inline")], &["\\(", text, "\\)"], within);
            }
            Kind::Math { text, .. } => element("span", &[("class", "math display")], &["\\[", text, "\\]"], within),
            Kind::EditorComment(text) => element("span", &[("class", "critic-comment")], &[text], within),
            Kind::Extension(name) if TAGS.contains(&&**name) => element(name, &[], &[], within),
            Kind::Extension(name) => element("span", &[("class", &format!("ext-{name}"))], &[], within),
            Kind::Abbreviation(title) if within != Within::Copy => element("abbr", &[("title", title)], &[], within),
            Kind::Link(Destination::Known(target)) if within == Within::Block => {
                element("a", &with_title(&[("href", url_of(target))], target), &[], Within::Link);
            }
            Kind::Link(_) | Kind::Abbreviation(_) => self.each(&node.children, within),
            Kind::Image { .. } => self.image(node, written),
            Kind::CrossReference { found: Some(anchor), .. } if within == Within::Block => {
                self.out.open_with("a", &[("href", &format!("#{}", anchor.id))], written, &[]);
                self.each(&anchor.text, Within::Copy);
                self.out.close("a");
            }
            Kind::CrossReference { found: Some(anchor), .. } => self.each(&anchor.text, Within::Copy),
            Kind::Footnote { label } if within != Within::Copy => self.note_marker(node, label.as_deref()),
            Kind::Mention(name) => self.handle("mention", "@", name, written),
            Kind::Tag(name) => self.handle("tag", "#", name, written),
            Kind::Symbol(name) => self.out.text(&format!(":{name}:")),
            Kind::CaptionNumber(number) => self.out.put(&number.to_string()),
            Kind::RawInline { format, text } if format == "html" => self.raw_html(text),
            _ => {}
        }
    }

    pub(super) fn image(&mut self, image: &Node, written: &[Attribute]) {
        match &image.kind {
            Kind::Image { destination: Destination::Known(target), alt } => {
                self.out.open_with("img", &with_title(&[("src", url_of(target)), ("alt", alt)], target), written, &[]);
            }
            // A cross-reference copies its heading before references are looked up.
            Kind::Image { alt, .. } => self.out.text(alt),
            _ => {}
        }
    }

    fn handle(&mut self, class: &str, sigil: &str, name: &str, written: &[Attribute]) {
        self.out.open_with("span", &[("class", class)], written, &[]);
        self.out.put("<strong>");
        self.out.put(sigil);
        self.out.text(name);
        self.out.put("</strong></span>");
    }
}
