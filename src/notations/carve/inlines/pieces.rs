//! A flat row of pieces to nodes: the delimiter stack, then the joining of text.

use std::borrow::Cow;
use std::ops::Range;

use super::typography;
use crate::notations::carve::attributes::Attribute;
use crate::notations::carve::content::Content;
use crate::notations::carve::tree::{Kind, Node, Style};

pub struct Piece {
    /// In the block's text.
    pub range: Range<usize>,
    pub what: What,
}

/// Whatever is not `Swapped`, a `Quote` or an `Element` in the end is text as written.
pub enum What {
    Text,
    Swapped(Cow<'static, str>),
    Quote,
    Mark,
    NumberSign,
    Becomes,
    Attributes(Vec<Attribute>),
    /// With the number of levels that hold others in it, itself included.
    Element(Box<Node>, usize),
}

impl Piece {
    pub fn element(content: &Content, range: Range<usize>, kind: Kind, inside: Vec<Self>) -> Self {
        let height = inside.iter().map(|piece| piece.height() + 1).max().unwrap_or(0);
        let children = if matches!(kind, Kind::Image { .. }) { Vec::new() } else { join(content, inside) };
        Self { what: What::Element(Box::new(Node::over(kind, content.span(range.clone()), children)), height), range }
    }

    pub fn height(&self) -> usize {
        if let What::Element(_, height) = self.what { height } else { 0 }
    }

    /// A mark may yet close an element.
    pub fn may_take_attributes(&self) -> bool {
        match &self.what {
            What::Element(node, _) => {
                !matches!(node.kind, Kind::SoftBreak | Kind::HardBreak | Kind::Symbol(_) | Kind::Abbreviation(_))
            }
            other => matches!(other, What::Mark | What::Attributes(_)),
        }
    }
}

pub fn style_of(mark: u8) -> Style {
    match mark {
        b'/' => Style::Emphasis,
        b'*' => Style::Strong,
        b'_' => Style::Underline,
        b'~' => Style::Strikethrough,
        b'^' => Style::Superscript,
        b',' => Style::Subscript,
        b'=' => Style::Highlight,
        b'+' => Style::Insertion,
        _ => Style::Deletion,
    }
}

fn neighbours(text: &str, at: usize) -> (Option<char>, Option<char>) {
    (text[..at].chars().next_back(), text[at + 1..].chars().next())
}

fn may_open(text: &str, at: usize) -> bool {
    let ((before, after), mark) = (neighbours(text, at), char::from(text.as_bytes()[at]));
    before.is_none_or(|before| !before.is_ascii_alphanumeric() && before != '_' && before != mark)
        && after.is_some_and(|after| !after.is_whitespace() && after != mark)
}

fn may_close(text: &str, at: usize) -> bool {
    let (before, after) = neighbours(text, at);
    before.is_some_and(|before| !before.is_whitespace()) && after.is_none_or(|after| !after.is_ascii_alphanumeric())
}

/// Pairs the bare marks, other than `literal_mark`, and hands attributes to the elements that they touch.
/// No mark is open twice, so the stack stays short.
pub fn pair(content: &Content, pieces: Vec<Piece>, literal_mark: Option<u8>) -> Vec<Piece> {
    let mut paired: Vec<Piece> = Vec::with_capacity(pieces.len());
    let mut open: Vec<(u8, usize)> = Vec::new();
    for piece in pieces {
        let (at, mark) = (piece.range.start, content.text.as_bytes()[piece.range.start]);
        match (piece.what, paired.last_mut()) {
            (What::Attributes(group), Some(Piece { range, what: What::Element(node, _) })) => {
                range.end = piece.range.end;
                node.span = content.span(range.clone());
                node.attributes.extend(group);
            }
            (What::Mark, _) if Some(mark) != literal_mark => match open.iter().position(|&(other, _)| other == mark) {
                Some(level) if may_close(&content.text, at) => {
                    let inside = paired.split_off(open[level].1 + 1);
                    open.truncate(level);
                    let start = paired.pop().map_or(at, |opener| opener.range.start);
                    paired.push(styled(content, start..at + 1, style_of(mark), inside));
                }
                level => {
                    if level.is_none() && may_open(&content.text, at) {
                        open.push((mark, paired.len()));
                    }
                    paired.push(Piece { range: piece.range, what: What::Text });
                }
            },
            (what, _) => paired.push(Piece { range: piece.range, what }),
        }
    }
    paired
}

/// `/*x*/` has strong outside and emphasis inside.
fn styled(content: &Content, range: Range<usize>, mut style: Style, mut inside: Vec<Piece>) -> Piece {
    let written = &content.text[range.clone()];
    if let [Piece { what: What::Element(only, _), .. }] = &mut inside[..]
        && written.starts_with("/*")
        && written.ends_with("*/")
    {
        (style, only.kind) = (Style::Strong, Kind::Styled(Style::Emphasis));
    }
    Piece::element(content, range, Kind::Styled(style), inside)
}

/// Makes one node of each stretch of text.
pub fn join(content: &Content, pieces: Vec<Piece>) -> Vec<Node> {
    let mut nodes: Vec<Node> = Vec::new();
    let (mut text, mut range) = (String::new(), 0..0);
    let flush = |text: &mut String, range: &Range<usize>, nodes: &mut Vec<Node>| {
        if !text.is_empty() {
            nodes.push(Node::new(Kind::Text(std::mem::take(text)), content.span(range.clone())));
        }
    };
    for piece in pieces {
        let start = if text.is_empty() { piece.range.start } else { range.start };
        match piece.what {
            What::Element(node, _) => {
                flush(&mut text, &range, &mut nodes);
                nodes.push(*node);
            }
            What::Swapped(swapped) => text += &swapped,
            What::Quote => text.push(typography::quote(nodes.last(), &text, &content.text[piece.range.start..])),
            _ => text += &content.text[piece.range.clone()],
        }
        range = start..piece.range.end;
    }
    flush(&mut text, &range, &mut nodes);
    nodes
}
