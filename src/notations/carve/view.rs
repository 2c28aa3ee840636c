//! The document as `urd parse` shows it.

use serde_json::Value;

use super::attributes;
use super::tree::{Alignment, Destination, Kind, Node, Style};
use crate::source::Span;
use crate::view::{Field, View};

pub fn of(node: Node) -> View {
    let Node { kind, span, attributes, mut children } = node;
    let mut caption = children.pop_if(|last| matches!(last.kind, Kind::Caption));
    if let (Kind::Paragraph, [image @ Node { kind: Kind::Image { .. }, .. }]) = (&kind, &mut children[..]) {
        image.span = caption.as_ref().map_or(image.span, |caption| image.span.to(caption.span));
        image.children.extend(caption.take());
    }
    let is_set_apart = |first: &Node| matches!(first.kind, Kind::Title | Kind::Frontmatter { .. });
    let head = children.first().is_some_and(is_set_apart).then(|| of(children.remove(0)));
    let caption_key = if matches!(kind, Kind::BlockQuote) { "attribution" } else { "caption" };
    let mut view = with_fields(kind, span, head, children.into_iter().map(of).collect());
    if let Some(caption) = caption {
        view = view.with(caption_key, of(caption));
    }
    if !attributes.is_empty() {
        let merged = attributes::merge(attributes::pairs(&attributes));
        view = view.with("attributes", Field::Data(merged.into_iter().collect::<Value>()));
    }
    view
}

/// Apart from [`of`], so that its large frame is not on the stack once for each level.
fn with_fields(kind: Kind, span: Span, head: Option<View>, mut children: Vec<View>) -> View {
    let new = |name: &'static str| View::new(name, span);
    match kind {
        Kind::Document => new("Document").with("frontmatter", head).with("blocks", children),
        Kind::Frontmatter { format, text } => new("Frontmatter").with("format", format).with("content", text),
        Kind::Heading { level, id } => new("Heading").with("level", level).with("id", id).with("content", children),
        Kind::Paragraph | Kind::Unread(_) => new("Paragraph").with("content", children),
        Kind::CodeBlock { language, label, text } => {
            new("CodeBlock").with("language", language).with("label", label).with("content", text)
        }
        Kind::RawBlock { format, text } => new("RawBlock").with("format", format).with("content", text),
        Kind::BlockQuote => new("BlockQuote").with("blocks", children),
        Kind::List { numbering, is_tight } => new("List")
            .with("kind", if numbering.is_some() { "ordered" } else { "unordered" })
            .with("numbering", numbering.map(|(numbering, _)| numbering.sample()))
            .with("start", numbering.map(|(_, start)| start))
            .with("tight", is_tight)
            .with("items", children),
        Kind::ListItem { checked } => new("ListItem").with("checked", checked).with("blocks", children),
        Kind::DefinitionList => new("DefinitionList").with("items", children),
        Kind::Term => new("Term").with("content", children),
        Kind::Description => new("Description").with("blocks", children),
        Kind::Table { header_rows, alignment } => {
            let rows = children.split_off(header_rows);
            let alignment = alignment.into_iter().map(|column| column.map(Alignment::name)).collect();
            new("Table").with("alignment", Field::Data(alignment)).with("headers", children).with("rows", rows)
        }
        Kind::Row => new("Row").with("cells", children),
        Kind::Cell(cell) => new("Cell")
            .with("header", cell.is_header)
            .with("align", cell.alignment.map(Alignment::name))
            .with("colspan", Some(cell.colspan).filter(|&span| span > 1))
            .with("rowspan", Some(cell.rowspan).filter(|&span| span > 1))
            .with("content", children),
        Kind::ThematicBreak => new("ThematicBreak"),
        Kind::Admonition { name, label } => {
            new("Admonition").with("kind", name).with("label", label).with("title", head).with("blocks", children)
        }
        Kind::Title => new("Title").with("content", children),
        Kind::Caption => new("Caption").with("content", children),
        Kind::Comment => new("Comment"),
        Kind::LinkDefinition { label, target } => {
            with_target(new("LinkDefinition").with("label", label), "url", Destination::Known(target))
        }
        Kind::FootnoteDefinition { label } => new("FootnoteDefinition").with("label", label).with("blocks", children),
        Kind::AbbreviationDefinition { term, expansion } => {
            new("AbbreviationDefinition").with("term", term).with("expansion", expansion.to_string())
        }

        Kind::Text(text) => new("Text").with("content", text),
        Kind::Styled(style) => new(name_of(style)).with("content", children),
        Kind::Code(text) => new("Code").with("content", text),
        Kind::Math { text, is_display } => new("Math").with("display", is_display).with("content", text),
        Kind::RawInline { format, text } => new("RawInline").with("format", format).with("content", text),
        Kind::Link(destination) => with_target(new("Link"), "url", destination).with("content", children),
        Kind::Image { destination, alt } => with_target(new("Image"), "src", destination).with("alt", alt),
        Kind::CrossReference { id, found } => {
            new("CrossReference").with("id", found.map_or(id, |anchor| anchor.id.clone()))
        }
        Kind::Footnote { label } => new("Footnote").with("label", label).with("content", children),
        Kind::Span => new("Span").with("content", children),
        Kind::Extension(name) => new("Extension").with("name", name).with("content", children),
        Kind::Mention(name) => new("Mention").with("name", name),
        Kind::Tag(name) => new("Tag").with("name", name),
        Kind::Symbol(name) => new("Symbol").with("name", name),
        Kind::Abbreviation(title) => new("Abbreviation").with("expansion", title.to_string()).with("content", children),
        Kind::EditorComment(text) => new("EditorComment").with("content", text),
        Kind::CaptionNumber(number) => new("CaptionNumber").with("number", number),
        Kind::SoftBreak => new("SoftBreak"),
        Kind::HardBreak => new("HardBreak"),
    }
}

fn with_target(view: View, key: &'static str, destination: Destination) -> View {
    match destination {
        Destination::Known(target) => view.with(key, target.url.clone()).with("title", target.title.clone()),
        Destination::Reference { .. } => view,
    }
}

fn name_of(style: Style) -> &'static str {
    match style {
        Style::Emphasis => "Emphasis",
        Style::Strong => "Strong",
        Style::Underline => "Underline",
        Style::Strikethrough => "Strikethrough",
        Style::Superscript => "Superscript",
        Style::Subscript => "Subscript",
        Style::Highlight => "Highlight",
        Style::Insertion => "Insertion",
        Style::Deletion => "Deletion",
    }
}
