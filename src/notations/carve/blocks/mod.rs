//! The first pass: lines to blocks, whose text is left unread.

mod fences;
mod lines;
mod lists;
mod table;
mod text;

use std::ops::Range;
use std::rc::Rc;

use super::attributes::{self, Attribute};
use super::fault::{Fault, MAX_DEPTH};
use super::matched::{Matched, Pair, Root, Rule};
use super::tree::{Kind, Node, Target};
use crate::diagnostic::Diagnostics;
use crate::source::{FileId, Span};
use fences::Closers;
use lines::{Container, Line, Lines, Open};

pub fn read(file: FileId, source: &str, diagnostics: &mut Diagnostics) -> Node {
    let (lines, closers) = (Lines::new(source), Closers::default());
    let mut reader = Reader { file, source, lines, closers, depth: 0, was_too_deep: false, diagnostics };
    let mut body = Body { blocks: reader.frontmatter().into_iter().collect(), is_loose: false };
    reader.blocks(&mut body);
    Node::over(Kind::Document, file.span(0..source.len()), body.blocks)
}

struct Reader<'s> {
    file: FileId,
    source: &'s str,
    lines: Lines<'s>,
    closers: Closers,
    depth: usize,
    was_too_deep: bool,
    diagnostics: &'s mut Diagnostics,
}

#[derive(Default)]
struct Body {
    blocks: Vec<Node>,
    /// Whether a paragraph stands after a blank line.
    is_loose: bool,
}

impl Reader<'_> {
    fn frontmatter(&mut self) -> Option<Node> {
        let head = Matched::new(Root::Head, self.source, 0..self.source.len());
        let pair = head.first()?;
        let mut lines = Vec::new();
        while let Some(line) = self.lines.peek().filter(|line| line.first < pair.end()) {
            self.lines.take(line);
            lines.push(line.with_indentation(self.source));
        }
        let text = lines.get(1..lines.len() - 1)?.iter().flat_map(|line| [line, "\n"]).collect();
        Some(Node::new(Kind::Frontmatter { format: pair.string(Rule::Format), text }, self.since(0)))
    }

    /// From this offset to the end of the last text that was taken.
    fn since(&self, start: usize) -> Span {
        self.file.span(start..self.lines.reached.max(start))
    }

    fn report(&mut self, fault: Fault<'_>, range: Range<usize>) {
        fault.report(self.file.span(range), self.diagnostics);
    }

    fn attributes(&self, group: Pair<'_>) -> Vec<Attribute> {
        attributes::read(group, |range| self.file.span(range))
    }

    /// Reads all that the open containers claim.
    fn blocks(&mut self, body: &mut Body) {
        while self.next_shown(body) {}
    }

    /// Reads up to and including a block that shows, and says whether there was one.
    fn next_shown(&mut self, body: &mut Body) -> bool {
        let mut waiting = Vec::new();
        let mut is_after_blank = self.lines.is_after_blank;
        while let Some(line) = self.lines.peek() {
            if line.is_blank() {
                self.lines.take(line);
                is_after_blank = true;
                continue;
            }
            let opening = self.lines.opening(line);
            if let Some((attributes, count)) = opening.first().and_then(|pair| self.attribute_lines(pair)) {
                waiting.extend(attributes);
                self.take_lines(count);
                continue;
            }
            if opening.first().is_none() {
                self.check_for_slip(line);
            }
            let marked = opening.first().and_then(|pair| self.marked_block(line, pair));
            let block = body.blocks.push_mut(marked.unwrap_or_else(|| self.paragraph(line)));
            if !block.is_hidden() {
                // A fence's title yields to one on an attribute line.
                let own = std::mem::replace(&mut block.attributes, waiting);
                if block.attributes.iter().all(|attribute| attribute.name != "title") {
                    block.attributes.extend(own);
                }
                body.is_loose |= is_after_blank && matches!(block.kind, Kind::Paragraph);
                return true;
            }
        }
        if let Some((first, last)) = waiting.first().zip(waiting.last()) {
            Fault::StrayAttributes.report(first.span.to(last.span), self.diagnostics);
        }
        false
    }

    fn check_for_slip(&mut self, line: Line) {
        let range = line.first..line.end;
        if self.source[range.clone()].starts_with(|first: char| first.is_ascii_punctuation()) {
            match Matched::new(Root::Slip, self.source, range.clone()).rule() {
                Some(Rule::BrokenFence) => self.report(Fault::BrokenFence, range),
                Some(_) => self.report(Fault::BrokenAbbreviation, range),
                None => {}
            }
        }
    }

    fn take_lines(&mut self, count: usize) {
        for _ in 0..count {
            self.lines.peek().into_iter().for_each(|line| self.lines.take(line));
        }
    }

    /// The attributes that start on the next line, and the number of lines that they fill.
    fn attribute_lines(&self, pair: Pair<'_>) -> Option<(Vec<Attribute>, usize)> {
        let mut found = match pair.rule() {
            Rule::AttributeLine => {
                return Some((pair.children().flat_map(|group| self.attributes(group)).collect(), 1));
            }
            Rule::AttributesBegun => self.attributes(pair),
            _ => return None,
        };
        let mut count = 1;
        loop {
            let line = self.lines.get(self.lines.at + count).filter(|line| !line.is_blank())?;
            let more = Matched::new(Root::MoreAttributes, self.source, line.first..line.end);
            found.extend(self.attributes(more.first()?));
            count += 1;
            if more.rule() == Some(Rule::AttributesEnded) {
                return (!found.is_empty()).then_some((found, count));
            }
        }
    }

    /// The block that `pair` begins. If it turns out to begin none, no line is taken.
    fn marked_block(&mut self, line: Line, pair: Pair<'_>) -> Option<Node> {
        let is_container = matches!(
            pair.rule(),
            Rule::QuoteMarker | Rule::ItemMarker | Rule::NoteMarker | Rule::TermMarker | Rule::DivFence
        );
        if is_container && self.depth == MAX_DEPTH {
            if !std::mem::replace(&mut self.was_too_deep, true) {
                self.report(Fault::TooDeep, pair.range());
            }
            return None;
        }
        let block = match pair.rule() {
            Rule::HeadingMarker => self.heading(line, pair),
            Rule::QuoteMarker => self.quote(line),
            Rule::ItemMarker => self.list(line, pair)?,
            Rule::TermMarker => self.definition_list(line),
            Rule::NoteMarker => {
                let label = pair.string(Rule::Label)?;
                let body = self.marked_body(Container::Note, line, pair);
                Node::over(Kind::FootnoteDefinition { label }, self.since(line.first), body.blocks)
            }
            Rule::CodeFence => self.code(line, pair)?,
            Rule::CommentFence => self.comment(line, pair)?,
            Rule::DivFence => self.div(line, pair)?,
            Rule::Row => self.table(line, pair)?,
            _ => {
                let kind = one_line_block(pair)?;
                self.lines.take(line);
                Node::new(kind, self.since(line.first))
            }
        };
        let takes_caption = matches!(block.kind, Kind::BlockQuote | Kind::CodeBlock { .. } | Kind::Table { .. });
        Some(if takes_caption { self.with_caption(block) } else { block })
    }

    /// Runs `read` one level deeper, where other fences are in sight.
    fn deeper(&mut self, read: impl FnOnce(&mut Self)) {
        let outer = std::mem::take(&mut self.closers);
        self.depth += 1;
        read(self);
        self.depth -= 1;
        self.closers = outer;
    }

    fn fill(&mut self, open: Open, body: &mut Body) {
        self.lines.open.push(open);
        self.deeper(|reader| reader.blocks(body));
        self.lines.open.pop();
    }

    /// The blocks of a container, the first of which follows its marker.
    fn marked_body(&mut self, container: Container, line: Line, marker: Pair<'_>) -> Body {
        let mut body = Body::default();
        (self.lines.is_after_blank, self.lines.reached) = (false, marker.end());
        let first_line = Some((self.lines.at, line.after(self.source, marker.end())));
        self.fill(Open { container, first_line }, &mut body);
        body
    }

    fn quote(&mut self, line: Line) -> Node {
        let (open, mut body) = (Open { container: Container::Quote, first_line: None }, Body::default());
        self.lines.reached = line.first + 1;
        self.fill(open, &mut body);
        while self.take_plus(line.indent()) {
            self.attach(line.indent(), Rule::QuoteMarker, &mut body);
            self.fill(open, &mut body);
        }
        // A last line of `>` alone is no blank line to what is outside.
        self.lines.is_after_blank = false;
        Node::over(Kind::BlockQuote, self.since(line.first), body.blocks)
    }

    /// Takes a lone `+` in this column, unless it is for the container that this one is attached to.
    fn take_plus(&mut self, column: usize) -> bool {
        let is_attached = matches!(self.lines.open.last(), Some(Open { container: Container::Attached { .. }, .. }));
        let is_plus = |line: &Line| line.indent() == column && self.source[line.first..line.end].trim_end() == "+";
        let plus = self.lines.peek().filter(is_plus).filter(|_| column > 0 || !is_attached);
        plus.map(|line| self.lines.take(line)).is_some()
    }

    /// Reads the block after a lone `+`, unless that line starts with the container's `own` marker.
    fn attach(&mut self, column: usize, own: Rule, body: &mut Body) {
        let is_next = |line: Line| {
            let rule = self.lines.opening(line).rule();
            !line.is_blank() && line.indent() >= column && rule != Some(own) && rule != Some(Rule::Attach)
        };
        if self.lines.peek().is_some_and(is_next) {
            let container = Container::Attached { column, is_in_list: own == Rule::ItemMarker };
            // It sees the same lines as the blocks around it, so what is known of their fences still holds.
            self.lines.open.push(Open { container, first_line: None });
            self.depth += 1;
            self.next_shown(body);
            self.depth -= 1;
            self.lines.open.pop();
        }
    }
}

fn one_line_block(pair: Pair<'_>) -> Option<Kind> {
    Some(match pair.rule() {
        Rule::ThematicBreak => Kind::ThematicBreak,
        Rule::CommentLine => Kind::Comment,
        Rule::LinkDefinition => {
            let target =
                Target { url: pair.string(Rule::Address)?, title: pair.child(Rule::Title).map(Pair::unquoted) };
            Kind::LinkDefinition { label: pair.string(Rule::Label)?, target: Rc::new(target) }
        }
        Rule::AbbreviationDefinition => {
            let expansion = pair.child(Rule::Expansion)?.text().trim_end().into();
            Kind::AbbreviationDefinition { term: pair.string(Rule::Term)?, expansion }
        }
        _ => return None,
    })
}
