//! Blocks between fences: code, raw text, comments and `:::` blocks.

use super::lines::Line;
use super::{Body, Reader};
use crate::notations::carve::attributes::Attribute;
use crate::notations::carve::content::Content;
use crate::notations::carve::fault::{Fault, MAX_DEPTH};
use crate::notations::carve::matched::{Pair, Rule};
use crate::notations::carve::tree::{Kind, Node};

/// What searches that failed have shown of the lines ahead, so that many unclosed fences cost one search.
#[derive(Default)]
pub struct Closers {
    searches: Vec<Search>,
}

struct Search {
    character: u8,
    /// The line at which it ended.
    end: usize,
    /// The line and length of each bare fence that is longer than all after it.
    longest: Vec<(usize, usize)>,
}

impl Closers {
    fn rule_out(&self, bar: &str, from: usize) -> bool {
        self.searches.iter().any(|search| {
            let next = search.longest.get(search.longest.partition_point(|&(line, _)| line < from));
            search.character == bar.as_bytes()[0]
                && from <= search.end
                && next.is_none_or(|&(_, length)| length < bar.len())
        })
    }
}

fn bar_of(fence: Pair<'_>) -> Option<&str> {
    fence.children().next().map(Pair::text)
}

impl Reader<'_> {
    /// The length of the line, if it is only a bar like the `opener`'s.
    fn bare_fence(&self, line: Line, opener: Pair<'_>) -> Option<usize> {
        let text = self.source[line.first..line.end].trim_end_matches([' ', '\t']);
        let character = opener.text().as_bytes()[0];
        let is_bar = text.len() >= 3 && text.bytes().all(|byte| byte == character);
        (is_bar && self.lines.may_indent(opener.rule(), line)).then_some(text.len())
    }

    /// The line that closes the fence on the next line.
    pub(super) fn closer_of(&mut self, fence: Pair<'_>) -> Option<usize> {
        let (bar, mut index) = (bar_of(fence)?, self.lines.at + 1);
        if self.closers.rule_out(bar, index) || fence.rule() == Rule::DivFence && self.depth == MAX_DEPTH {
            return None;
        }
        let mut longest: Vec<(usize, usize)> = Vec::new();
        while let Some(line) = self.lines.get(index) {
            if let Some(length) = self.bare_fence(line, fence) {
                if length >= bar.len() {
                    return Some(index);
                }
                longest.truncate(longest.partition_point(|&(_, earlier)| earlier > length));
                longest.push((index, length));
            }
            index += 1;
        }
        let character = bar.as_bytes()[0];
        self.closers.searches.retain(|search| search.character != character);
        self.closers.searches.push(Search { character, end: index, longest });
        None
    }

    /// Takes a fenced block and gives the lines inside it. Without a closer it ends with its container.
    fn verbatim(&mut self, first: Line, fence: Pair<'_>, closes: fn(&usize, &usize) -> bool) -> Option<String> {
        let (bar, mut text) = (bar_of(fence)?, String::new());
        self.lines.take(first);
        while let Some(line) = self.lines.peek() {
            self.lines.take(line);
            if self.bare_fence(line, fence).is_some_and(|length| closes(&length, &bar.len())) {
                return Some(text);
            }
            text.extend([line.dedented(self.source, first.indent()).with_indentation(self.source), "\n"]);
        }
        let fault = if self.lines.is_at_closer() { Fault::CutFence } else { Fault::UnclosedFence(bar) };
        self.report(fault, first.first..first.first + bar.len());
        Some(text)
    }

    pub(super) fn code(&mut self, line: Line, fence: Pair<'_>) -> Option<Node> {
        let text = self.verbatim(line, fence, usize::ge)?;
        let kind = match fence.string(Rule::Format) {
            Some(format) => Kind::RawBlock { format, text },
            None => Kind::CodeBlock { language: fence.string(Rule::Language), label: fence.string(Rule::Label), text },
        };
        let title = fence.child(Rule::FenceTitle).map(|title| Attribute {
            name: "title".to_owned(),
            value: title.text().to_owned(),
            span: self.file.span(title.range()),
        });
        Some(Node { attributes: title.into_iter().collect(), ..Node::new(kind, self.since(line.first)) })
    }

    pub(super) fn comment(&mut self, line: Line, fence: Pair<'_>) -> Option<Node> {
        self.verbatim(line, fence, usize::eq)?;
        Some(Node::new(Kind::Comment, self.since(line.first)))
    }

    pub(super) fn div(&mut self, line: Line, fence: Pair<'_>) -> Option<Node> {
        let Some(closer) = self.closer_of(fence) else {
            let bar = bar_of(fence)?;
            self.report(Fault::UnclosedDiv(bar), line.first..line.first + bar.len());
            return None;
        };
        self.lines.take(line);
        let title = fence.child(Rule::FenceTitle).map(|title| self.title(title));
        let mut body = Body { blocks: title.into_iter().collect(), is_loose: false };
        let outer_end = std::mem::replace(&mut self.lines.end, closer);
        let name = if fence.child(Rule::LineBlock).is_some() {
            body.blocks.extend(std::iter::from_fn(|| self.stanza()));
            Some("line-block".to_owned())
        } else {
            self.deeper(|reader| reader.blocks(&mut body));
            if fence.child(Rule::HardBreaks).is_some() {
                body.blocks.iter_mut().for_each(keep_lines);
                Some("hardbreaks".to_owned())
            } else {
                fence.string(Rule::Name)
            }
        };
        self.lines.end = outer_end;
        self.take_lines(1);
        let kind = Kind::Admonition { name, label: fence.string(Rule::Label) };
        Some(Node::over(kind, self.since(line.first), body.blocks))
    }

    fn title(&self, title: Pair<'_>) -> Node {
        let (mut content, span) = (Content::new(self.file), self.file.span(title.range()));
        content.copy(self.source, title.range());
        Node::over(Kind::Title, span, vec![Node::new(Kind::Unread(content), span)])
    }

    /// Lines up to a blank one, with their indentation kept.
    fn stanza(&mut self) -> Option<Node> {
        while let Some(blank) = self.lines.peek().filter(|line| line.is_blank()) {
            self.lines.take(blank);
        }
        let start = self.lines.peek()?.indentation().start;
        let mut content = Content::new(self.file);
        content.keeps_lines = true;
        while let Some(line) = self.lines.peek().filter(|line| !line.is_blank()) {
            content.end_line(self.source);
            content.substitute(&"\u{A0}".repeat(line.indent()), line.indentation());
            content.copy(self.source, line.first..line.end);
            self.lines.take(line);
        }
        Some(self.text_block(Kind::Paragraph, start, content))
    }
}

fn keep_lines(block: &mut Node) {
    if let (Kind::Paragraph, Some(Node { kind: Kind::Unread(content), .. })) = (&block.kind, block.children.first_mut())
    {
        content.keeps_lines = true;
    }
}
